/** Groups the free units that hold the same amounts. */
import { type ExactAmounts, exactAmountsOf } from "../landscape/exact_amounts.ts";
import type { Holdings, Landscape } from "../landscape/landscape.ts";

/** Kind k has the units from `units[first[k]]` up to `units[first[k + 1]]`, cheapest first. */
export interface Kinds {
  readonly units: Int32Array;
  readonly first: Int32Array;
}

const NUMBER = new Float64Array(1);
const NUMBER_BITS = new Int32Array(NUMBER.buffer);

function hashOf({ starts, features, amounts }: ExactAmounts, unit: number): number {
  let hash = 0;
  for (let entry = starts[unit]!; entry < starts[unit + 1]!; entry++) {
    NUMBER[0] = amounts[entry]!;
    hash = Math.imul(hash ^ features[entry]!, 0x21f0aaad) ^ NUMBER_BITS[0]!;
    hash = Math.imul(hash ^ (hash >>> 15), 0x735a2d97) ^ NUMBER_BITS[1]!;
    hash = Math.imul(hash ^ (hash >>> 15), 0x21f0aaad);
    hash ^= hash >>> 15;
  }
  return hash;
}

function holdSame({ starts, features, amounts }: Holdings, one: number, other: number): boolean {
  if (starts[one + 1]! - starts[one]! !== starts[other + 1]! - starts[other]!) return false;
  for (let entry = starts[one]!, twin = starts[other]!; entry < starts[one + 1]!; entry++, twin++) {
    if (features[entry] !== features[twin] || amounts[entry] !== amounts[twin]) return false;
  }
  return true;
}

/** The kinds, in the order of their first units. Units that hold nothing are in none. */
export function groupIntoKinds(landscape: Landscape): Kinds {
  const { unitCount, costs, locks } = landscape;
  const holdings = exactAmountsOf(landscape);
  // A hash table with open addressing, at most half full, of each kind's first unit.
  const table = new Int32Array(2 ** Math.ceil(Math.log2(2 * unitCount + 2))).fill(-1);
  const kindOf = new Int32Array(unitCount).fill(-1);
  const sizes: number[] = [];
  for (let unit = 0; unit < unitCount; unit++) {
    if (locks[unit] !== "free" || holdings.starts[unit] === holdings.starts[unit + 1]) continue;
    let place = hashOf(holdings, unit) & (table.length - 1);
    while (table[place]! >= 0 && !holdSame(landscape.holdings, table[place]!, unit)) {
      place = (place + 1) & (table.length - 1);
    }
    if (table[place]! < 0) {
      table[place] = unit;
      kindOf[unit] = sizes.push(0) - 1;
    }
    kindOf[unit] = kindOf[table[place]!]!;
    sizes[kindOf[unit]!]!++;
  }
  const first = new Int32Array(sizes.length + 1);
  sizes.forEach((size, kind) => first[kind + 1] = first[kind]! + size);
  const units = new Int32Array(first.at(-1)!);
  const next = first.slice();
  kindOf.forEach((kind, unit) => {
    if (kind >= 0) units[next[kind]!++] = unit;
  });
  sizes.forEach((size, kind) => {
    if (size > 1) units.subarray(first[kind], first[kind + 1]).sort((a, b) => costs[a]! - costs[b]! || a - b);
  });
  return { units, first };
}
