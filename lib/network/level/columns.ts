/** Turns ranges of units into solver columns, and the solver's values back into counts. */
import type { Columns } from "../../solver/highs.ts";
import type { Counts, Cover } from "./cover.ts";

/** Columns that add units to a solution (sign 1) or take them out of it (sign −1). */
export interface UnitColumns extends Columns {
  readonly kinds: readonly number[];
  readonly signs: readonly number[];
}

/**
 * One column for each run of equally costly units between the counts `from` and `to`: added where `to` is the
 * greater, removed where it is the smaller. Costs are divided by `costScale`.
 */
export function columnsBetween(cover: Cover, from: Counts, to: Counts, costScale: number): UnitColumns {
  const kinds: number[] = [], signs: number[] = [], costs: number[] = [], upper: number[] = [];
  const starts = [0], rows: number[] = [], values: number[] = [];
  for (let kind = 0; kind < from.length; kind++) {
    const sign = Math.sign(to[kind]! - from[kind]!);
    const end = cover.first[kind]! + Math.max(from[kind]!, to[kind]!);
    for (
      let slot = cover.first[kind]! + Math.min(from[kind]!, to[kind]!), next = slot;
      slot < end;
      slot = next
    ) {
      while (next < end && cover.costs[next] === cover.costs[slot]) next++;
      kinds.push(kind);
      signs.push(sign);
      costs.push(sign * cover.costs[slot]! / costScale);
      upper.push(next - slot);
      for (let e = cover.starts[kind]!; e < cover.starts[kind + 1]!; e++) {
        rows.push(cover.rows[e]!);
        values.push(sign * cover.amounts[e]!);
      }
      starts.push(rows.length);
    }
  }
  return { kinds, signs, costs, upper, starts, rows, values };
}

/** A power of two near the median cost. Dividing by it is exact, and brings costs to about 1. */
export function costScaleOf({ costs }: Cover): number {
  const positive = costs.filter((cost) => cost > 0).sort();
  return positive.length === 0 ? 1 : 2 ** Math.round(Math.log2(positive[positive.length >> 1]!));
}
