/** Ways to raise a lower bound that the linear relaxation misses. */
import { extent, sum } from "../../common/compare.ts";
import { type Cover, kindCount } from "./cover.ts";
import { estimatePrices } from "./prices.ts";

/** The greatest common divisor of the costs if all are whole numbers, and otherwise 0. */
export function costStepOf({ costs }: Cover): number {
  let step = 0;
  for (let cost of costs) {
    if (!Number.isSafeInteger(cost)) return 0;
    while (cost > 0) [step, cost] = [cost, step % cost];
  }
  return step;
}

/** A bound raised to the next multiple of `step`, unless it is above one by mere rounding error. */
export function roundUp(bound: number, step: number): number {
  if (step === 0 || !Number.isFinite(bound)) return bound;
  return Math.ceil(bound / step - Math.min(0.5, 1e-5 + 1e-9 * bound / step)) * step;
}

/**
 * Grid cells cost nearly the same, so a relaxation that takes 23.2 of them is well short of the 24 that any
 * network has. Returns the problem with one more row that says so, or `null` where that would gain little.
 */
export function withCountRow(cover: Cover, fractions: Float64Array): Cover | null {
  const [cheapest, dearest] = extent(cover.costs), taken = sum(fractions);
  if (cheapest === dearest || dearest > 2 * cheapest || taken > 500) return null;
  const fewest = roundUp(estimatePrices({ ...cover, costs: cover.costs.map(() => 1) }, 400).bound, 1);
  if (fewest < taken * 1.001) return null;
  const starts = cover.starts.map((start, kind) => start + kind);
  const rows = new Int32Array(starts.at(-1)!).fill(cover.need.length);
  const amounts = new Float64Array(rows.length).fill(1);
  for (let kind = 0; kind < kindCount(cover); kind++) {
    rows.set(cover.rows.subarray(cover.starts[kind], cover.starts[kind + 1]), starts[kind]);
    amounts.set(cover.amounts.subarray(cover.starts[kind], cover.starts[kind + 1]), starts[kind]);
  }
  return { ...cover, starts, rows, amounts, need: Float64Array.from([...cover.need, fewest]) };
}
