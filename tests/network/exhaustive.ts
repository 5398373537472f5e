/** Awkward small landscapes, and their cheapest networks by exhaustive search in whole numbers. */
import { toHoldings } from "../../lib/landscape/landscape.ts";
import { Deadline } from "../../lib/network/level/deadline.ts";

export const noDeadline = () => new Deadline(Infinity, new Int32Array(1));

/** Ways to draw whole numbers. Each takes a generator, and gives a function that draws one number. */
export const SIZES = {
  "equal": () => () => 1,
  "small": (random) => () => 1 + Math.floor(6 * random()),
  "nearly equal": (random) => {
    const spread = 10 ** (3 + 6 * random());
    return () => 1e12 + Math.round(spread * (2 * random() - 1));
  },
  "nearly equal, or nearly half": (random) => {
    const draw = SIZES["nearly equal"](random);
    return () => Math.round(draw() / (random() < 0.3 ? 2 : 1));
  },
  "over twelve orders of magnitude": (random) => () => Math.round(10 ** (12 * random())),
};

/** Units of `{ cost, amounts }`. Costs are scaled at random, so that they are often not whole. */
export function drawUnits(random, { count, features, amounts, costs }) {
  const amount = SIZES[amounts](random);
  const cost = SIZES[costs](random);
  const scale = random() < 0.5 ? 1 : 10 ** (-12 * random());
  const units = Array.from({ length: count }, () => ({
    cost: scale * cost(),
    amounts: Array.from({ length: features }, () => random() < 0.6 ? amount() : 0),
  }));
  // Twins make kinds of several units.
  return units.map((unit, at) => at > 0 && random() < 0.15 ? { ...unit, amounts: units[0].amounts } : unit);
}

/** As much of a landscape as a problem needs. */
export function bareLandscape(units) {
  return {
    unitCount: units.length,
    featureCount: units[0].amounts.length,
    costs: units.map(({ cost }) => cost),
    locks: units.map(() => "free"),
    holdings: toHoldings(units.map(({ amounts }) => amounts.entries())),
  };
}

/** The least cost of holding a whole percentage of every feature, to the tolerance that the manual states. */
export function cheapest(units, target) {
  const totals = units[0].amounts.map((_, f) => units.reduce((sum, { amounts }) => sum + amounts[f], 0));
  let best = Infinity;
  const visit = (next, cost, held) => {
    if (cost >= best) return;
    if (held.every((amount, f) => 100 * amount >= target * totals[f] * (1 - 1e-9))) best = cost;
    else if (next < units.length) {
      visit(next + 1, cost + units[next].cost, held.map((amount, f) => amount + units[next].amounts[f]));
      visit(next + 1, cost, held);
    }
  };
  visit(0, 0, totals.map(() => 0));
  return best;
}
