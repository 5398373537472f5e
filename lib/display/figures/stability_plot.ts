/** How many reruns suggest each target. */
import type { Trial } from "../../analysis/stability/agreement.ts";
import type { Stability } from "../../analysis/stability/assess.ts";
import type { TrialKind } from "../../analysis/stability/variations.ts";
import { distinctRising } from "../../common/compare.ts";
import { countOf } from "../../common/words.ts";
import { describeOutcomes, nameOf, type TargetOrNone } from "../../selection/terms.ts";
import { labelled } from "../labels.ts";
import { type Attributes, type CaptionedPlot, COLOURS, frame, plain } from "./plot.ts";

/** In pixels. A plot of few rows is still high enough for the title of its axis. */
const ROW_HEIGHT = 24;
const LEAST_HEIGHT = 120;

/** These differ in lightness, so that they can be told apart in grey. */
const KINDS: Readonly<Record<TrialKind, { name: string; colour: string }>> = {
  spacing: { name: "Other levels", colour: COLOURS.ink },
  grid: { name: "Grid moved", colour: "#f3cf7a" },
  records: { name: "90% of the records", colour: COLOURS.blue },
  features: { name: "90% of the features", colour: COLOURS.blue },
};

function hoverText(trials: readonly Trial[]): string {
  const lines = trials.map(({ label, readings: { suggested: { outcomes } } }) =>
    outcomes.length > 1 ? `${label} (could be ${describeOutcomes(outcomes)})` : label
  );
  return lines.map(plain).join("<br>");
}

function barsOf(kind: TrialKind, trials: readonly Trial[], rows: readonly TargetOrNone[]): Attributes {
  const groups = [...Map.groupBy(trials, ({ suggested }) => rows.indexOf(suggested))];
  return {
    type: "bar",
    orientation: "h",
    name: KINDS[kind].name,
    x: groups.map(([, alike]) => alike.length),
    y: groups.map(([row]) => row),
    width: 0.7,
    marker: { color: KINDS[kind].colour },
    hoverinfo: "text",
    hovertext: groups.map(([, alike]) => hoverText(alike)),
  };
}

/** The stability figure. */
export function stabilityPlot({ choice, trials, counts }: Stability): CaptionedPlot {
  const { curve, recommendation: { target } } = choice;
  const outcomes = [target, ...counts.map((count) => count.target)];
  const targets = distinctRising(outcomes.filter((outcome) => outcome !== null));
  const rows: TargetOrNone[] = outcomes.includes(null) ? [null, ...targets] : targets;
  const height = Math.max(LEAST_HEIGHT, rows.length * ROW_HEIGHT);
  const layout = frame(curve, { x: "Number of reruns", y: "Suggested target" }, height);
  layout.barmode = "stack";
  const most = counts[0]!.trials;
  Object.assign(layout.xaxis, { range: [0, 1.05 * most], ...(most < 8 && { dtick: 1 }) });
  Object.assign(layout.yaxis, {
    range: [-0.6, rows.length - 0.4],
    showgrid: false,
    tickvals: [...rows.keys()],
    ticktext: rows.map((row) => row === target ? `<b>${nameOf(row)} *</b>` : nameOf(row)),
  });
  return {
    data: [...Map.groupBy(trials, ({ kind }) => kind)].map(([kind, alike]) => barsOf(kind, alike, rows)),
    layout,
    caption:
      `${labelled(curve)}: the targets that ${
        countOf(trials.length, "rerun")
      } suggest, by what was varied. ` +
      "The asterisk marks the answer of the full analysis.",
  };
}
