/** A landscape as a covering problem, and a solution as units again. */
import { type Landscape, lockedInCost } from "../landscape/landscape.ts";
import { Requirements } from "../landscape/requirements.ts";
import { groupIntoKinds } from "./kinds.ts";
import type { Counts, Cover } from "./level/cover.ts";
import { takeMemory } from "./spare_workers.ts";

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

function sharedIntegers(length: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(length * Int32Array.BYTES_PER_ELEMENT));
}

function sharedNumbers(length: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(length * Float64Array.BYTES_PER_ELEMENT));
}

/** Groups the free units into kinds, with their amounts on the grid of the requirements. */
export function toProblem(landscape: Landscape): Problem {
  const { holdings, featureCount, costs, locks } = landscape;
  const requirements = new Requirements(landscape);
  const lockedIn = Uint8Array.from(locks, (lock) => lock === "in" ? 1 : 0);
  const heldByLocks = requirements.heldBy((unit) => lockedIn[unit] === 1);
  const { units, first } = groupIntoKinds(landscape);
  const starts = sharedIntegers(first.length);
  for (let kind = 0; kind + 1 < first.length; kind++) {
    const unit = units[first[kind]!]!;
    starts[kind + 1] = starts[kind]! + holdings.starts[unit + 1]! - holdings.starts[unit]!;
  }
  const entries = starts.at(-1)!;
  const cover = {
    need: new Float64Array(featureCount),
    starts,
    rows: new Int32Array(takeMemory(entries * Int32Array.BYTES_PER_ELEMENT), 0, entries),
    amounts: new Float64Array(takeMemory(entries * Float64Array.BYTES_PER_ELEMENT), 0, entries),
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
      cover.amounts[at] = requirements.onGrid(holdings.amounts[entry]!, feature);
      available[feature]! += size * cover.amounts[at]!;
    }
  }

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

/** Every unit as a kind of its own, locked or not, in memory that workers share. */
export function unitCover({ holdings, costs, featureCount }: Landscape, requirements: Requirements): Cover {
  const cover = {
    need: new Float64Array(featureCount),
    starts: sharedIntegers(holdings.starts.length),
    rows: sharedIntegers(holdings.features.length),
    amounts: sharedNumbers(holdings.amounts.length),
    first: Int32Array.from(holdings.starts.keys()),
    costs: Float64Array.from(costs),
  };
  cover.starts.set(holdings.starts);
  cover.rows.set(holdings.features);
  holdings.amounts.forEach((amount, at) => cover.amounts[at] = requirements.onGrid(amount, cover.rows[at]!));
  return cover;
}
