/** A landscape as a covering problem, and a solution as units again. */
import { TOLERANCE } from "../common/compare.ts";
import { ceilShare } from "../common/decimal.ts";
import { featureTotals, type Landscape } from "../landscape/landscape.ts";
import type { Counts, Cover } from "./level/cover.ts";

/** What stays the same from one target to the next. */
export interface Problem {
  /** The free units. Its needs are those of no target in particular. */
  readonly cover: Cover;
  /** Each feature's total over all units. */
  readonly totals: Float64Array;
  /** How many units hold each feature. */
  readonly ranges: Int32Array;
  /** The cost of the locked-in units. */
  readonly baseCost: number;
  /** What a target asks of the free units. */
  needAt(target: number): Float64Array;
  /** For each unit, 1 if it is locked in or taken by the solution. */
  select(counts: Counts): Uint8Array;
}

/**
 * Groups the free units into kinds. Each feature's amounts are divided by a power of two and held on a binary
 * grid of 50 bits below its total, so that every later sum of amounts is exact.
 */
export function toProblem(landscape: Landscape): Problem {
  const { holdings, featureCount, unitCount, costs, locks } = landscape;
  const totals = featureTotals(landscape), ranges = new Int32Array(featureCount);
  const largest = new Float64Array(featureCount), whole = Array.from(totals, (total) => total < 2 ** 49);
  holdings.features.forEach((feature, e) => {
    ranges[feature]!++;
    largest[feature] = Math.max(largest[feature]!, holdings.amounts[e]!);
    whole[feature] &&= Number.isInteger(holdings.amounts[e]);
  });
  const powerNear = (value: number): number => value > 0 ? 2 ** Math.round(Math.log2(value)) : 1;
  const scales = largest.map(powerNear), steps = totals.map((total) => powerNear(total) / 2 ** 50);
  const onGrid = (amount: number, feature: number): number =>
    Math.ceil(amount / steps[feature]!) * steps[feature]! / scales[feature]!;

  const secured = new Float64Array(featureCount);
  const kinds = new Map<string, number[]>();
  let baseCost = 0;
  for (let unit = 0; unit < unitCount; unit++) {
    let key = "";
    for (let e = holdings.starts[unit]!; e < holdings.starts[unit + 1]!; e++) {
      const feature = holdings.features[e]!;
      if (locks[unit] === "in") secured[feature]! += onGrid(holdings.amounts[e]!, feature);
      key += `${feature}:${holdings.amounts[e]} `;
    }
    if (locks[unit] === "in") baseCost += costs[unit]!;
    if (locks[unit] !== "free" || key === "") continue;
    if (!kinds.get(key)?.push(unit)) kinds.set(key, [unit]);
  }

  const starts = [0], rows: number[] = [], amounts: number[] = [], first = [0], units: number[] = [];
  for (const members of kinds.values()) {
    for (let e = holdings.starts[members[0]!]!; e < holdings.starts[members[0]! + 1]!; e++) {
      rows.push(holdings.features[e]!);
      amounts.push(onGrid(holdings.amounts[e]!, holdings.features[e]!));
    }
    for (const unit of members.sort((a, b) => costs[a]! - costs[b]!)) units.push(unit);
    starts.push(rows.length);
    first.push(units.length);
  }
  return {
    cover: {
      need: new Float64Array(featureCount),
      starts: new Int32Array(starts),
      rows: new Int32Array(rows),
      amounts: new Float64Array(amounts),
      first: new Int32Array(first),
      costs: Float64Array.from(units, (unit) => costs[unit]!),
    },
    totals,
    ranges,
    baseCost,
    needAt: (target) =>
      totals.map((total, feature) => {
        const need = whole[feature] ? ceilShare(total, target) : total * target / 100 * (1 - TOLERANCE / 2);
        return onGrid(need, feature) - secured[feature]!;
      }),
    select(counts) {
      const selected = Uint8Array.from(locks, (lock) => lock === "in" ? 1 : 0);
      counts.forEach((count, kind) => {
        for (let slot = first[kind]!; slot < first[kind]! + count; slot++) selected[units[slot]!] = 1;
      });
      return selected;
    },
  };
}
