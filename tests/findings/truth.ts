/** What is true of a curve, from its raw numbers. It shares no code with the module. */
import { breakEvenOf } from "../support/helpers.ts";
import { enumerate } from "../support/oracle.ts";
import { atMost, near, total } from "./ledger.ts";

const mean = (values) => total(values) / values.length;

function rSquared(xs, ys) {
  const spread = (a, b) => total(a.map((value, k) => (value - mean(a)) * (b[k] - mean(b))));
  return new Set(ys).size === 1 ? 1 : spread(xs, ys) ** 2 / spread(xs, xs) / spread(ys, ys);
}

/** The levels in one reading. `choose` gives that reading's target for any areas. */
function readingOf(raw, options, choose, random) {
  const { targets, areas, baseArea, lowerBounds = areas } = raw;
  const slopes = targets.map((target, k) =>
    100 * (areas[k] - (areas[k - 1] ?? baseArea)) / (target - (targets[k - 1] ?? 0)) /
    (options.totalArea ?? 100)
  );
  const { eligible } = enumerate(raw, options);
  const rows = targets.map((target, k) => ({
    k,
    target,
    slope: slopes[k],
    below: mean(slopes.slice(0, k)),
    above: mean(slopes.slice(k + 1)),
    eligible: eligible[k],
  }));
  const target = choose(raw);
  const hasGaps = areas.some((area, k) => lowerBounds[k] < area);
  const inBox = () => areas.map((area, k) => area - Math.floor(3 * random()) / 2 * (area - lowerBounds[k]));
  return {
    rows,
    target,
    flatSlope: options.flatSlope ?? 1,
    flatIsMeant: options.totalArea !== undefined || (options.flatSlope ?? 1) !== 1,
    inShares: options.totalArea !== undefined,
    at: (wanted) => rows.find((row) => row.target === wanted),
    chosen: rows.find((row) => row.target === target),
    hasGaps,
    /** The answers of some curves between the bounds. */
    sampled: new Set([
      target,
      ...Array.from({ length: hasGaps ? 12 : 0 }, () => choose({ ...raw, areas: inBox() })),
    ]),
  };
}

/** The eligible levels that the program cannot tell from the chosen one, in any unit of area. */
export function tiesIn({ rows, chosen, flatSlope, flatIsMeant, inShares }) {
  if (inShares && flatSlope === 1 && atMost(chosen.slope, 1)) return [chosen];
  const objective = ({ slope }) => flatIsMeant ? Math.max(slope, flatSlope) : slope;
  return rows.filter((row) => row.eligible && near(objective(row), objective(chosen)));
}

/** Whether two steps in a row before level k, the first aside, are on average a quarter steeper than it. */
export function followsSteepStretch({ rows }, k) {
  const means = rows.slice(2, k).map(({ slope }, at) => (slope + rows[at + 1].slope) / 2);
  return means.some((mean) => mean > 0 && atMost(1.25 * rows[k].slope, mean));
}

/**
 * `raw` has the curve's targets, areas, baseArea and lowerBounds, and `input` the costs, amounts and locks of its
 * landscape, if it has one.
 */
export function truthOf(raw, input, options, random) {
  const { targets, areas, baseArea } = raw;
  const costOf = (test) => total(input.costs.filter((_, unit) => test(unit)));
  const isFree = (unit) => input.locks[unit] === "free";
  const occupied = input
    ? costOf((unit) => isFree(unit) && input.amounts[unit].some(Boolean))
    : raw.landscapeArea;
  const given = options.totalArea === "landscape" ? occupied : options.totalArea;
  const model = { flatSlope: options.flatSlope, totalArea: given };
  const totalArea = (given ?? occupied) || null;
  const heldIn = (test) =>
    input.amounts[0].map((_, f) => total(input.amounts.map((row, unit) => test(unit) ? row[f] : 0)));
  const rSquaredWith0 = rSquared([0, ...targets], [baseArea, ...areas]);
  return {
    ...raw,
    name: JSON.stringify({ raw, input, options }),
    input,
    options,
    occupied,
    totalArea,
    whole: input ? total(input.costs) : raw.landscapeArea,
    unlocked: input && costOf(isFree),
    featureTotals: input && heldIn(() => true),
    lockedInHold: input && heldIn((unit) => input.locks[unit] === "in"),
    rSquared: Math.min(rSquared(targets, areas), rSquaredWith0),
    leads: totalArea && targets.map((target, k) => target - 100 * (areas[k] - baseArea) / totalArea),
    asked: readingOf(raw, model, (curve) => enumerate(curve, model).target, random),
    paper: readingOf(raw, {}, (curve) => enumerate(curve, {}).target, random),
    shares: totalArea && readingOf(raw, { totalArea }, (curve) => breakEvenOf(curve, totalArea), random),
    answerFor: (curve, settings = model) => enumerate({ ...raw, ...curve }, settings),
  };
}
