/** A landscape as a covering problem, and a solution as units again. */
import { cached } from "../common/cached.ts";
import { sharedIntegers, sharedNumbers } from "../common/shared_memory.ts";
import { unsampled } from "../landscape/feature_sample.ts";
import { exactAmountsOf } from "../landscape/exact_amounts.ts";
import { type Landscape, lockedInCost } from "../landscape/landscape.ts";
import { Requirements } from "../landscape/requirements.ts";
import { groupIntoKinds, type Kinds } from "./kinds.ts";
import { type Counts, type Cover, kindSizes, shortfalls } from "./level/cover.ts";

/** What stays the same from one target to the next. */
export interface Problem {
  /** The free units, in memory that workers share. Its needs are those of no target in particular. */
  readonly cover: Cover;
  /** What the targets ask, and whether units meet it. */
  readonly requirements: Requirements;
  /** What the free units hold of each feature, on the scale of the needs. */
  readonly available: Float64Array;
  /** The cost of the locked-in units. */
  readonly baseCost: number;
  /** What a target asks of the free units. */
  needAt(target: number): Float64Array;
  /** For each unit, 1 if it is locked in or taken by the solution. */
  select(counts: Counts): Uint8Array;
  /** How many units of each kind are among those that are marked with 1. */
  count(selected: Uint8Array): Counts;
}

/** The free units as a cover. It is made once, for every call on a landscape and every sample of its features. */
const freeUnitsOf = cached((landscape: Landscape): Kinds & Pick<Problem, "cover" | "available"> => {
  const { featureCount, costs } = landscape;
  const holdings = exactAmountsOf(landscape);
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
  for (let kind = 0; kind + 1 < first.length; kind++) {
    let entry = holdings.starts[units[first[kind]!]!]!;
    for (let at = starts[kind]!; at < starts[kind + 1]!; at++, entry++) {
      cover.rows[at] = holdings.features[entry]!;
      cover.amounts[at] = holdings.amounts[entry]!;
    }
  }
  return { units, first, cover, available: shortfalls(cover, kindSizes(cover)).map(Math.abs) };
});

/** Groups the free units into kinds, with their amounts on the grid of the requirements. */
export function toProblem(landscape: Landscape): Problem {
  const { units, first, cover, available } = freeUnitsOf(unsampled(landscape));
  const requirements = new Requirements(landscape);
  const lockedIn = Uint8Array.from(landscape.locks, (lock) => lock === "in" ? 1 : 0);
  const heldByLocks = requirements.heldBy((unit) => lockedIn[unit] === 1);
  return {
    cover,
    requirements,
    available,
    baseCost: lockedInCost(landscape),
    needAt: (target) => requirements.shortfallsOf(target, heldByLocks),
    select(counts) {
      const selected = lockedIn.slice();
      for (let kind = 0; kind < counts.length; kind++) {
        for (let slot = first[kind]!; slot < first[kind]! + counts[kind]!; slot++) selected[units[slot]!] = 1;
      }
      return selected;
    },
    count(selected) {
      const counts = new Int32Array(first.length - 1);
      for (let kind = 0; kind < counts.length; kind++) {
        for (let slot = first[kind]!; slot < first[kind + 1]!; slot++) {
          counts[kind]! += selected[units[slot]!]!;
        }
      }
      return counts;
    },
  };
}

/** Every unit as a kind of its own, locked or not. */
export function unitCover(landscape: Landscape): Cover {
  const { starts, features, amounts } = exactAmountsOf(landscape);
  return {
    need: new Float64Array(landscape.featureCount),
    starts,
    rows: features,
    amounts,
    first: Int32Array.from(starts.keys()),
    costs: Float64Array.from(landscape.costs),
  };
}
