/** Landscapes small enough to list every network of. */
import * as ta from "../../mod.ts";

/** Whole costs and amounts, so that the enumeration is exact. */
export function smallInput(random, { units = 10, features = 3, locks = true } = {}) {
  const whole = (below) => Math.floor(random() * below);
  return {
    costs: Array.from({ length: units }, () => 2 + whole(40)),
    amounts: Array.from(
      { length: units },
      (_, unit) =>
        Array.from({ length: features }, (_, f) => unit === f % units ? 2 + whole(8) : whole(2) * whole(9)),
    ),
    locks: Array.from(
      { length: units },
      (_, unit) => locks && unit >= features && random() < 0.2 ? ["in", "out"][whole(2)] : "free",
    ),
  };
}

export const landscapeFrom = (input) => ta.createLandscape(input);

/** Every network that obeys the locks, with its cost and the highest target that it meets, in tenths of a point. */
export function allNetworks({ costs, amounts, locks }) {
  const networks = [];
  const heldBy = (taken) => amounts[0].map((_, f) => taken.reduce((sum, unit) => sum + amounts[unit][f], 0));
  const totals = heldBy([...costs.keys()]);
  for (let bits = 0; bits < 2 ** costs.length; bits++) {
    if (locks.some((lock, unit) => lock === (bits >> unit & 1 ? "out" : "in"))) continue;
    const taken = [...costs.keys()].filter((unit) => bits >> unit & 1);
    networks.push({
      cost: taken.reduce((sum, unit) => sum + costs[unit], 0),
      tenths: Math.min(...heldBy(taken).map((held, f) => Math.floor(1000 * held / totals[f]))),
    });
  }
  return networks;
}

/** The exact curve at those of the targets that can be met. */
export function exactCurve(input, wanted) {
  const networks = allNetworks(input);
  const least = (target) =>
    Math.min(...networks.filter(({ tenths }) => tenths >= 10 * target).map(({ cost }) => cost));
  const targets = wanted.filter((target) => least(target) < Infinity);
  return { targets, areas: targets.map(least), baseArea: least(0) };
}

export const unlockedCost = ({ costs, locks }) =>
  costs.reduce((sum, cost, unit) => sum + (locks[unit] === "free" ? cost : 0), 0);

export const steps = (step, last = 95) =>
  Array.from({ length: Math.floor(last / step) }, (_, k) => step * (k + 1));
