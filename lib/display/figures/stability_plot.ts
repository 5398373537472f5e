/** The trials of both readings, on one axis of targets. */
import { readingIn, type ReadingKey, type Trial } from "../../analysis/stability/agreement.ts";
import type { Stability } from "../../analysis/stability/assess.ts";
import type { TrialKind } from "../../analysis/stability/variations.ts";
import { conclusionsOf, inWords, readingKeys } from "../../analysis/stability/verdict.ts";
import { describeOutcomes } from "../../selection/terms.ts";
import { nameOf } from "../reports/choice_reports.ts";
import { titleOf } from "../reports/planning_reports.ts";
import { type Attributes, COLOURS, faded, fitLegend, frame, plain, type Plot, targetAxis } from "./plot.ts";
import { BREAK_EVEN_STYLE, PRINTED_STYLE, type Style } from "./reading_marks.ts";

/** The pixels of one row. */
const ROW_HEIGHT = 40;

/** Trials of one kind that gave the same target for one reading, and so share a mark. */
interface Cluster {
  readonly row: number;
  readonly target: number | null;
  readonly trials: readonly Trial[];
}

/** One reading's rows: a heading, then one for each kind. Rows are counted down from 0. */
interface Panel {
  readonly key: ReadingKey;
  readonly top: number;
  readonly style: Style;
  readonly singledOut: boolean;
}

function panelsOf({ choice }: Stability, kinds: readonly TrialKind[]): Panel[] {
  return readingKeys(choice).map((key, position) => {
    const singledOut = readingIn(choice, key)!.singledOut;
    const style = key === "target" && choice.totalArea === null ? PRINTED_STYLE : BREAK_EVEN_STYLE;
    return {
      key,
      top: position * (kinds.length + 1),
      singledOut,
      style: singledOut ? style : { ...style, colour: COLOURS.grey },
    };
  });
}

function clustersOf({ trials }: Stability, { key, top }: Panel, kinds: readonly TrialKind[]): Cluster[] {
  return kinds.flatMap((kind, position) => {
    const byTarget = Map.groupBy(trials.filter((trial) => trial.kind === kind), (trial) => trial[key]);
    return [...byTarget].map(([target, trials]) => ({ row: top + position + 1, target, trials }));
  });
}

function hoverText({ trials, target }: Cluster, key: ReadingKey): string {
  const lines = trials.map(({ label, readings }) => {
    const { outcomes } = readings[key]!;
    return outcomes.length > 1 ? `${label} (within solver error, ${describeOutcomes(outcomes)})` : label;
  });
  return [nameOf(target), ...lines].map(plain).join("<br>");
}

/** A numbered disc for each cluster. Trials with no target sit at `noneAt`. */
function discs(clusters: readonly Cluster[], { key, style }: Panel, noneAt: number): Attributes {
  const agrees = clusters.map(({ trials }) => trials[0]!.readings[key]!.agrees);
  return {
    type: "scatter",
    mode: "markers+text",
    name: `${key} trials`,
    showlegend: false,
    x: clusters.map(({ target }) => target ?? noneAt),
    y: clusters.map(({ row }) => row),
    text: clusters.map(({ trials }) => `${trials.length}`),
    textfont: { size: 11, color: agrees.map((agreed) => agreed ? "#ffffff" : COLOURS.ink) },
    marker: {
      size: clusters.map(({ trials }) => Math.min(30, 12 + 3.5 * Math.sqrt(trials.length))),
      color: agrees.map((agreed) => agreed ? style.colour : "#ffffff"),
      opacity: 1,
      line: { color: style.colour, width: 1.5 },
    },
    cliponaxis: false,
    hoverinfo: "text",
    hovertext: clusters.map((cluster) => hoverText(cluster, key)),
  };
}

/** A bar under each cluster, over the targets that solver error leaves open for its trials. */
function openRanges(
  clusters: readonly Cluster[],
  key: ReadingKey,
  noneAt: number,
): (readonly [number, number] | null)[] {
  return clusters.flatMap(({ row, trials }) => {
    const outcomes = trials.flatMap(({ readings }) => readings[key]!.outcomes).map((outcome) =>
      outcome ?? noneAt
    );
    const ends = [Math.min(...outcomes), Math.max(...outcomes)];
    return ends[0] === ends[1] ? [] : [...ends.map((end) => [end, row] as const), null];
  });
}

/** A line at the choice, in a band that reaches one step each way. */
function choiceShapes({ choice }: Stability, { key, top, style }: Panel, rows: number): Attributes[] {
  const level = choice.slopes.findIndex(({ target }) => target === choice[key]);
  if (level < 0) return [];
  const [x0, at, x1] = choice.slopes.slice(level - 1, level + 2).map(({ target }) => target);
  const span = { y0: top + 0.45, y1: top + rows + 0.5, layer: "below" };
  return [
    { ...span, type: "rect", x0, x1, fillcolor: faded(style.colour, 0.14), line: { width: 0 } },
    { ...span, type: "line", x0: at, x1: at, line: { color: style.colour, width: 1.5 } },
  ];
}

function heading(stability: Stability, { key, top, singledOut }: Panel): Attributes {
  const { choice, partial } = stability;
  const stable = key === "target" ? stability.stable : stability.breakEvenStable;
  const failure = partial ? "not fully tested" : "not stable";
  const status = stable ? "stable" : failure;
  return {
    xref: "paper",
    x: 0.005,
    xanchor: "left",
    y: top + 0.05,
    showarrow: false,
    bgcolor: "#ffffff",
    text: `<b>${titleOf(choice, key)}: ${nameOf(choice[key])}</b>, ${
      singledOut ? status : "not singled out"
    }`,
  };
}

function legendKey(name: string, marker: Attributes): Attributes {
  return { type: "scatter", mode: "markers", name, x: [null], y: [null], marker: { size: 13, ...marker } };
}

/** The stability figure. */
export function stabilityPlot(stability: Stability): Plot {
  const { choice, trials } = stability;
  const kinds = [...new Set(trials.map(({ kind }) => kind))];
  const panels = panelsOf(stability, kinds);
  const clusters = panels.map((panel) => clustersOf(stability, panel, kinds));
  const last = choice.slopes.at(-1)!.target;
  const noneAt = 1.08 * last;
  const open = panels.flatMap(({ key }, at) => openRanges(clusters[at]!, key, noneAt));
  const anyNone = clusters.flat().some(({ target }) => target === null) ||
    open.some((end) => end?.[0] === noneAt);

  const rows = panels.length * (kinds.length + 1);
  const subtitle = `${
    inWords(conclusionsOf(stability), stability.choice)
  } This is sensitivity, not a confidence interval. Each disc counts its trials.`;
  const layout = frame(
    choice.curve.title,
    subtitle,
    { x: targetAxis([choice.curve]), y: "What was varied" },
    rows * ROW_HEIGHT,
  );
  const step = last > 50 ? 10 : last / 10;
  const ticks = Array.from(
    { length: Math.floor(last / step) + 1 },
    (_, tick) => Number((tick * step).toPrecision(3)),
  );
  Object.assign(layout.xaxis, {
    range: [0, (anyNone ? 1.13 : 1.05) * last],
    tickvals: anyNone ? [...ticks, noneAt] : ticks,
    ticktext: anyNone ? [...ticks, "none"] : ticks,
  });
  Object.assign(layout.yaxis, {
    range: [rows - 0.4, -0.4],
    tickvals: panels.flatMap(({ top }) => kinds.map((_, position) => top + position + 1)),
    ticktext: panels.flatMap(() => kinds),
  });
  layout.margin.l += 16;
  layout.shapes = panels.flatMap((panel) => choiceShapes(stability, panel, kinds.length));
  layout.annotations = panels.map((panel) => heading(stability, panel));

  const openTrace = {
    type: "scatter",
    mode: "lines",
    name: "Left open by solver error",
    x: open.map((end) => end?.[0] ?? null),
    y: open.map((end) => end?.[1] ?? null),
    line: { color: COLOURS.orange, width: 3 },
    hoverinfo: "skip",
  };
  const data = [
    legendKey("One step from the choice", { symbol: "square", color: faded(COLOURS.grey, 0.25) }),
    legendKey("Trials within the coarser step", { color: COLOURS.ink }),
    legendKey("Trials beyond it", { color: "#ffffff", line: { color: COLOURS.ink, width: 1.5 } }),
    ...open.length > 0 ? [openTrace] : [],
    ...panels.map((panel, at) => discs(clusters[at]!, panel, noneAt)),
  ];
  return fitLegend({ data, layout });
}
