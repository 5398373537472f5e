/** Rows whose amounts are equal or nearly so, as hexagons are after an overlay, in a form that solvers can see. */
import { type Cover, largestAmounts } from "./cover.ts";

/** A row is restated if its amounts differ, over all the units that it needs, by less than this share of one. */
const NEARLY = 1 / 8;

/**
 * An equivalent problem. A row that takes at least k nearly equal units is met by any k + 1, and by k if their
 * excesses over the smallest amount add up to enough. That stays true when the smallest amount is replaced by
 * 2 (k + 1) times the largest excess, and the differences are then plain. If any k units do, the row just counts.
 * All the arithmetic is exact, since amounts lie on a binary grid.
 */
export function restateNearEqualRows(cover: Cover): Cover {
  const { rows, amounts } = cover;
  const largest = largestAmounts(cover);
  const smallest = largest.slice();
  for (let e = 0; e < rows.length; e++) {
    if (amounts[e]! < smallest[rows[e]!]!) smallest[rows[e]!] = amounts[e]!;
  }
  const need = cover.need.slice();
  // An amount becomes base + scale × its excess, in the rows that have a base.
  const bases = new Float64Array(need.length);
  const scales = new Float64Array(need.length);
  for (let row = 0; row < need.length; row++) {
    const spread = largest[row]! - smallest[row]!;
    const count = Math.ceil(need[row]! / largest[row]!);
    const excessNeeded = need[row]! - count * smallest[row]!;
    const countsAlready = spread === 0 && excessNeeded === 0 && largest[row] === 1;
    if (countsAlready || (count + 1) * spread >= NEARLY * smallest[row]!) continue;
    const base = 2 * (count + 1) * spread;
    scales[row] = excessNeeded > 0 ? 2 ** -Math.round(Math.log2(base)) : 0;
    bases[row] = excessNeeded > 0 ? base * scales[row]! : 1;
    need[row] = count * bases[row]! + excessNeeded * scales[row]!;
  }
  if (bases.every((base) => base === 0)) return cover;
  const restated = amounts.map((amount, e) => {
    const row = rows[e]!;
    return bases[row] === 0 ? amount : bases[row]! + scales[row]! * (amount - smallest[row]!);
  });
  return { ...cover, need, amounts: restated };
}
