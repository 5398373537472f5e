/** A landscape as a covering problem, and a solution as units again. */
import { TOLERANCE } from "../common/compare.ts";
import { ceilShare } from "../common/decimal.ts";
import type { Landscape } from "../landscape/landscape.ts";
import { groupIntoKinds } from "./kinds.ts";
import type { Counts, Cover } from "./level/cover.ts";

/** What stays the same from one target to the next. */
export interface Problem {
  /** The free units, in memory that workers share. Its needs are those of no target in particular. */
  readonly cover: Cover;
  /** Each feature's total over all units. */
  readonly totals: Float64Array;
  /** What the free units hold of each feature, on the scale of the needs. */
  readonly available: Float64Array;
  /** How many units hold each feature. */
  readonly ranges: Int32Array;
  /** The cost of the locked-in units. */
  readonly baseCost: number;
  /** What a target asks of the free units. */
  needAt(target: number): Float64Array;
  /** For each unit, 1 if it is locked in or taken by the solution. */
  select(counts: Counts): Uint8Array;
}

/** Amounts are held on a binary grid of this many bits below their feature's total, so that sums are exact. */
const GRID_BITS = 50;

/** What one pass over the holdings tells about each feature. */
interface Survey {
  readonly totals: Float64Array;
  readonly ranges: Int32Array;
  readonly largest: Float64Array;
  /** 1 where some amount is not a whole number. */
  readonly fractional: Uint8Array;
}

function survey({ holdings: { features, amounts }, featureCount }: Landscape): Survey {
  const totals = new Float64Array(featureCount);
  const ranges = new Int32Array(featureCount);
  const largest = new Float64Array(featureCount);
  const fractional = new Uint8Array(featureCount);
  for (let entry = 0; entry < features.length; entry++) {
    const feature = features[entry]!;
    const amount = amounts[entry]!;
    totals[feature]! += amount;
    ranges[feature]!++;
    if (amount > largest[feature]!) largest[feature] = amount;
    if (!Number.isInteger(amount)) fractional[feature] = 1;
  }
  return { totals, ranges, largest, fractional };
}

function powerNear(value: number): number {
  return value > 0 ? 2 ** Math.round(Math.log2(value)) : 1;
}

function sharedIntegers(length: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(length * Int32Array.BYTES_PER_ELEMENT));
}

function sharedNumbers(length: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(length * Float64Array.BYTES_PER_ELEMENT));
}

/**
 * Groups the free units into kinds. Each feature's amounts are divided by a power of two and rounded up to its
 * grid. That rules out no network, so a bound for the problem is a bound for the landscape.
 */
export function toProblem(landscape: Landscape): Problem {
  const { holdings, featureCount, unitCount, costs, locks } = landscape;
  const { totals, ranges, largest, fractional } = survey(landscape);
  const scales = largest.map(powerNear);
  const steps = totals.map((total, feature) => powerNear(total / scales[feature]!) / 2 ** GRID_BITS);
  const onGrid = (amount: number, feature: number): number =>
    Math.ceil(amount / scales[feature]! / steps[feature]!) * steps[feature]!;

  const secured = new Float64Array(featureCount);
  const lockedIn = new Uint8Array(unitCount);
  let baseCost = 0;
  for (let unit = 0; unit < unitCount; unit++) {
    if (locks[unit] !== "in") continue;
    lockedIn[unit] = 1;
    baseCost += costs[unit]!;
    for (let entry = holdings.starts[unit]!; entry < holdings.starts[unit + 1]!; entry++) {
      secured[holdings.features[entry]!]! += onGrid(holdings.amounts[entry]!, holdings.features[entry]!);
    }
  }

  const { units, first } = groupIntoKinds(landscape);
  const starts = sharedIntegers(first.length);
  for (let kind = 0; kind + 1 < first.length; kind++) {
    const unit = units[first[kind]!]!;
    starts[kind + 1] = starts[kind]! + holdings.starts[unit + 1]! - holdings.starts[unit]!;
  }
  const cover = {
    need: new Float64Array(featureCount),
    starts,
    rows: sharedIntegers(starts.at(-1)!),
    amounts: sharedNumbers(starts.at(-1)!),
    first: sharedIntegers(first.length),
    costs: sharedNumbers(units.length),
  };
  cover.first.set(first);
  units.forEach((unit, slot) => cover.costs[slot] = costs[unit]!);
  const available = new Float64Array(featureCount);
  for (let kind = 0; kind + 1 < first.length; kind++) {
    const size = first[kind + 1]! - first[kind]!;
    let entry = holdings.starts[units[first[kind]!]!]!;
    for (let at = starts[kind]!; at < starts[kind + 1]!; at++, entry++) {
      const feature = holdings.features[entry]!;
      cover.rows[at] = feature;
      cover.amounts[at] = onGrid(holdings.amounts[entry]!, feature);
      available[feature]! += size * cover.amounts[at]!;
    }
  }

  const required = (feature: number, target: number): number => {
    const total = totals[feature]!;
    const exact = !fractional[feature] && total < 2 ** (GRID_BITS - 1);
    return exact ? ceilShare(total, target) : total * target / 100 * (1 - TOLERANCE / 2);
  };
  return {
    cover,
    totals,
    available,
    ranges,
    baseCost,
    needAt: (target) => secured.map((held, feature) => onGrid(required(feature, target), feature) - held),
    select(counts) {
      const selected = lockedIn.slice();
      for (let kind = 0; kind < counts.length; kind++) {
        for (let slot = first[kind]!; slot < first[kind]! + counts[kind]!; slot++) selected[units[slot]!] = 1;
      }
      return selected;
    },
  };
}
