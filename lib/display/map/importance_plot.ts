/** The map of which units matter. A unit has the colour of a class only if it is proven to lie in that class. */
import { distinctRising } from "../../common/compare.ts";
import { formatDigits, roundDigits } from "../../common/rounding.ts";
import { countOf, formatFixed } from "../../common/words.ts";
import { solvedLevels } from "../../curve/curve.ts";
import type { Ranking, UnitRank } from "../../curve/ranks.ts";
import { scopeOfTarget } from "../../landscape/landscape.ts";
import { type CaptionedPlot, COLOURS } from "../figures/plot.ts";
import { labelled } from "../labels.ts";
import { describeReplacement, replacementTitle } from "../reports/ranks_report.ts";
import { BLUES, ESSENTIAL, type Kind, KINDS, mapOf, type ValueClass } from "./marks.ts";

const NOTHING: Kind = { name: "Replacing adds 0", colour: "#9cc6e8" };
const SAVING: Kind = { name: "Replacing or dropping saves", colour: "#fdf6b2" };
const UNPROVEN: Kind = { name: "Selected, class not proven", colour: COLOURS.purple };

/** The significant digits of the top of a class. */
const EDGE_DIGITS = 2;

/** Classes that share out the different costs above 0 about equally, from the cheapest. */
function costClasses(ranks: readonly UnitRank[]): ValueClass[] {
  const costs = distinctRising(ranks.map(({ replacementCost }) => replacementCost ?? 0))
    .filter((cost) => cost > 0 && cost < Infinity);
  if (costs.length === 0) return [];
  const tops = distinctRising(
    BLUES.map((_, at) =>
      roundDigits(costs[Math.ceil((at + 1) * costs.length / BLUES.length) - 1]!, EDGE_DIGITS, Math.ceil)
    ),
  );
  const whole = [...costs, ...tops].every(Number.isInteger);
  return tops.map((top, at) => (
    { name: `Replacing adds ${describeSpan(tops[at - 1] ?? 0, top, whole)}`, colour: BLUES[at]!, top }
  ));
}

/** The costs above `bottom`, up to `top`. Where all are whole numbers, it names the first. */
function describeSpan(bottom: number, top: number, whole: boolean): string {
  if (!whole) return `over ${formatDigits(bottom, EDGE_DIGITS)}, up to ${formatDigits(top, EDGE_DIGITS)}`;
  return distinctRising([bottom + 1, top]).map((cost) => formatFixed(cost, 0)).join(" to ");
}

function classOf(cost: number, classes: readonly ValueClass[]): Kind {
  if (cost === Infinity) return ESSENTIAL;
  if (cost === 0) return NOTHING;
  return cost < 0 ? SAVING : classes.find(({ top }) => cost <= top)!;
}

function captionOf({ curve, landscape, point }: Ranking): string {
  const scope = scopeOfTarget(landscape);
  const measure = curve.unit === "cost" ? "cost" : `area, in ${curve.unit},`;
  return `${
    labelled(curve)
  }: which units matter for a target of ${point.target}%${scope}. Every network for it needs each essential ` +
    `unit. Other selected units show what replacing each one adds to this network's ${measure} with the rest ` +
    "kept. Boundary does not count.";
}

/** The function that gives a unit's hover text. */
function describer(ranking: Ranking): (unit: number) => string {
  const { curve, landscape, ranks } = ranking;
  const networks = countOf(solvedLevels(curve).length, "network");
  return (unit) => {
    const rank = ranks[unit]!;
    const status = rank.proven === null
      ? KINDS[landscape.locks[unit]!].name
      : `${replacementTitle(ranking)}: ${describeReplacement(rank)}`;
    const essential = rank.essentialFrom === null ? [] : [`Essential from ${rank.essentialFrom}%`];
    return [status, ...essential, `In ${rank.levelsSelected} of ${networks}`].join("<br>");
  };
}

/** The map of a ranking. */
export function importancePlot(ranking: Ranking): CaptionedPlot {
  const { curve, landscape, ranks } = ranking;
  const classes = costClasses(ranks);
  const kindOf = (unit: number): Kind => {
    const { replacementCost, replacementBound, proven } = ranks[unit]!;
    if (proven === null) return KINDS[landscape.locks[unit]!];
    if (replacementCost === null) return UNPROVEN;
    const kind = classOf(replacementCost, classes);
    return kind === classOf(replacementBound!, classes) ? kind : UNPROVEN;
  };
  const order = [
    ESSENTIAL,
    ...classes.toReversed(),
    NOTHING,
    SAVING,
    UNPROVEN,
    KINDS.in,
    KINDS.out,
    KINDS.free,
  ];
  const map = mapOf("plotImportance", landscape);
  return map.plotKinds(curve, captionOf(ranking), order, kindOf, describer(ranking));
}
