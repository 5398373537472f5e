/** Landscapes small enough to list every network of. */
import * as ta from "../../mod.ts";
import { box, geojson } from "../support/layers.ts";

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

/** The same with presences or equal costs, which make ties, and with units that cost nothing or hold nothing. */
export function awkwardInput(random) {
  const { costs, amounts, locks } = smallInput(random, { units: 11, features: 1 + Math.floor(5 * random()) });
  const [presences, equal, free] = [random() < 0.5, random() < 0.4, random() < 0.3];
  const isSpare = (unit, chance) => unit >= amounts[0].length && random() < chance;
  return {
    costs: costs.map((cost) => free && random() < 0.4 ? 0 : equal ? 30 : cost),
    amounts: amounts.map((row, unit) => {
      const empty = isSpare(unit, 0.1);
      return row.map((amount) => empty ? 0 : presences ? Math.sign(amount) : amount);
    }),
    locks: locks.map((lock, unit) => isSpare(unit, 0.1) ? "in" : lock),
  };
}

/** A landscape on which a quick solve leaves gaps. */
export function largeInput(random, units = 300) {
  return {
    costs: Array.from({ length: units }, () => 100 + 20 * random()),
    amounts: Array.from({ length: units }, () => Array.from({ length: 20 }, () => random() ** 2)),
    locks: Array(units).fill("free"),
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

/** The cost of the unlocked units that hold some feature. */
export const occupiedCost = ({ costs, locks, amounts }) =>
  costs.reduce(
    (sum, cost, unit) => sum + (locks[unit] === "free" && amounts[unit].some(Boolean) ? cost : 0),
    0,
  );

export const steps = (step, last = 95) =>
  Array.from({ length: Math.floor(last / step) }, (_, k) => step * (k + 1));

/** The input as a layer of polygons side by side on the equator, each 0.01° high and `widths` hundredths wide. */
export function layerOf({ costs, amounts, locks }, widths) {
  return geojson(costs.map((cost, unit) => ({
    shape: widths[unit] ? box(unit / 4, 0, unit / 4 + widths[unit] / 100, 0.01) : null,
    id: unit + 1,
    cost,
    status: { free: 0, in: 2, out: 3 }[locks[unit]],
    ...Object.fromEntries(amounts[unit].map((amount, f) => [`f${f}`, amount])),
  })));
}

/** At the equator, 0.01° is 1.113195 km from west to east, and 1.105743 km from south to north. */
export const KM2_PER_WIDTH = 1.113195 * 1.105743;

export const randomWidths = ({ costs }, random) => costs.map(() => 1 + Math.floor(20 * random()));
