/** Amounts as they come, in any order, and then as holdings. Time and memory grow linearly with their number. */
import type { Holdings } from "../../landscape/landscape.ts";

/** Small projects are the most common, and the lists double as they fill. */
const FIRST_CAPACITY = 1024;

/** A growing list of unit, feature and amount, with the line that each came from. */
export class AmountList {
  length = 0;
  #units: Int32Array = new Int32Array(FIRST_CAPACITY);
  #features: Int32Array = new Int32Array(FIRST_CAPACITY);
  #lines: Int32Array = new Int32Array(FIRST_CAPACITY);
  #amounts: Float64Array = new Float64Array(FIRST_CAPACITY);

  add(unit: number, feature: number, amount: number, line: number): void {
    if (this.length === this.#units.length) {
      this.#units = new Int32Array(doubled(this.#units));
      this.#features = new Int32Array(doubled(this.#features));
      this.#lines = new Int32Array(doubled(this.#lines));
      this.#amounts = new Float64Array(doubled(this.#amounts));
    }
    this.#units[this.length] = unit;
    this.#features[this.length] = feature;
    this.#lines[this.length] = line;
    this.#amounts[this.length++] = amount;
  }

  /** Sorted by unit and feature. A repeated pair keeps its last amount, and amounts of 0 are left out. */
  toHoldings(
    unitCount: number,
    featureCount: number,
  ): { holdings: Holdings; repeats: number; firstRepeat: number } {
    const asRead = new Int32Array(this.length).map((_, entry) => entry);
    const order = sortedBy(this.#units, unitCount, sortedBy(this.#features, featureCount, asRead));
    const starts = new Array<number>(unitCount + 1).fill(0);
    let repeats = 0;
    let firstRepeat = Infinity;
    let count = 0;
    order.forEach((entry, at) => {
      const next = order[at + 1] ?? -1;
      if (this.#units[next] === this.#units[entry] && this.#features[next] === this.#features[entry]) {
        repeats++;
        firstRepeat = Math.min(firstRepeat, this.#lines[next]!);
      } else if (this.#amounts[entry] !== 0) {
        order[count++] = entry;
        starts[this.#units[entry]! + 1]!++;
      }
    });
    for (let unit = 0; unit < unitCount; unit++) starts[unit + 1]! += starts[unit]!;
    const features = Array.from({ length: count }, (_, at) => this.#features[order[at]!]!);
    const amounts = Array.from({ length: count }, (_, at) => this.#amounts[order[at]!]!);
    return { holdings: { starts, features, amounts }, repeats, firstRepeat };
  }
}

/** A list's memory at twice its size. The list itself is emptied, so the two are never held together. */
function doubled(list: Int32Array | Float64Array): ArrayBuffer {
  return (list.buffer as ArrayBuffer).transfer(2 * list.byteLength);
}

/** A counting sort of entries by their keys, which run from 0 to below `keyCount`. Equal keys keep their order. */
function sortedBy(keys: Int32Array, keyCount: number, entries: Int32Array): Int32Array {
  const next = new Int32Array(keyCount + 1);
  for (const entry of entries) next[keys[entry]! + 1]!++;
  for (let key = 0; key < keyCount; key++) next[key + 1]! += next[key]!;
  const sorted = new Int32Array(entries.length);
  for (const entry of entries) sorted[next[keys[entry]!]!++] = entry;
  return sorted;
}
