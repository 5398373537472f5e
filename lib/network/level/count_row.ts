/**
 * Grid cells cost nearly the same, so a relaxation that takes 23.2 of them is well short of the 24 that any network
 * has. One more row, which says so, raises the bound.
 */
import { extent } from "../../common/compare.ts";
import { roundUp } from "./cost_step.ts";
import { type Cover, kindCount } from "./cover.ts";
import type { Level, Priced } from "./level.ts";
import { relax, relaxExactly, relaxNearly } from "./relaxation.ts";

/** Counting units helps only if the dearest costs at most this many times the cheapest. */
const NEARLY_EQUAL_COSTS = 2;
/** The multipliers are slow to price a row that holds every unit, so up to this many rows get the simplex method. */
const MOST_ROWS_FOR_SIMPLEX = 400;

function withCountRow(cover: Cover, fewest: number): Cover {
  const starts = cover.starts.map((start, kind) => start + kind);
  const rows = new Int32Array(starts.at(-1)!).fill(cover.need.length);
  const amounts = new Float64Array(rows.length).fill(1);
  for (let kind = 0; kind < kindCount(cover); kind++) {
    for (let e = cover.starts[kind]!; e < cover.starts[kind + 1]!; e++) {
      rows[e + kind] = cover.rows[e]!;
      amounts[e + kind] = cover.amounts[e]!;
    }
  }
  return { ...cover, starts, rows, amounts, need: Float64Array.from([...cover.need, fewest]) };
}

/**
 * The level's problem with the row, and its prices. It is `null` unless the row raises the `units` that the
 * relaxation takes by the share `leastGain`.
 */
export function countUnits(level: Level, units: number, leastGain: number): Priced | null {
  const { cover, counts, pricing: { prices }, aim: { deadline } } = level;
  const [cheapest, dearest] = extent(cover.costs);
  const helps = (count: number): boolean => count > units * (1 + leastGain);
  if (cheapest === dearest || dearest > NEARLY_EQUAL_COSTS * cheapest || !helps(Math.ceil(units))) {
    return null;
  }
  const byCount = { ...cover, costs: cover.costs.map(() => 1) };
  const start = { counts, prices: prices.map((price) => price / dearest) };
  const fewest = roundUp(relax(byCount, deadline, start).pricing.bound, 1);
  if (!helps(fewest)) return null;
  const counted = withCountRow(cover, fewest);
  const exact = cover.need.length <= MOST_ROWS_FOR_SIMPLEX ? relaxExactly(counted, deadline, 2) : null;
  const { pricing } = exact ??
    relaxNearly(counted, deadline, { counts, prices: Float64Array.from([...prices, 0]) });
  return { cover: counted, pricing };
}
