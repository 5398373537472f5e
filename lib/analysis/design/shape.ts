/** The shape of a network. `taken` has 1 for each of its units. */
import type { UnitLayout } from "../../network/compact/problem.ts";

/** The outer length of each of its units, and each shared edge with just one side in it. */
export function boundaryOf({ outer, ones, others, lengths }: UnitLayout, taken: ArrayLike<number>): number {
  let boundary = outer.reduce((total, length, unit) => total + length * taken[unit]!, 0);
  lengths.forEach((length, edge) => {
    if (taken[ones[edge]!] !== taken[others[edge]!]) boundary += length;
  });
  return boundary;
}

/** The number of groups of its units that shared edges join. */
export function patchesOf({ outer, ones, others }: UnitLayout, taken: ArrayLike<number>): number {
  const parents = Int32Array.from(outer.keys());
  const rootOf = (unit: number): number => {
    while (parents[unit] !== unit) {
      parents[unit] = parents[parents[unit]!]!;
      unit = parents[unit]!;
    }
    return unit;
  };
  ones.forEach((one, edge) => {
    if (taken[one] && taken[others[edge]!]) parents[rootOf(one)] = rootOf(others[edge]!);
  });
  return parents.filter((parent, unit) => taken[unit] && parent === unit).length;
}
