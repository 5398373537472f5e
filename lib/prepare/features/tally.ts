/** Sparse sums of each feature by place, in memory that grows with the sums that are not 0. */
import { checkLimit } from "../../common/limits.ts";
import type { Holdings } from "../../landscape/landscape.ts";

const FIRST_CAPACITY = 64;

/** A full list is merged, and then given this much room for each entry, so that merging costs O(1) an entry. */
const GROWTH = 1.5;

interface FeatureSums {
  places: Int32Array;
  amounts: Float64Array;
  length: number;
  /** Its length when it was last merged. */
  merged: number;
  /** Whether every sum counts as 1. */
  readonly presences: boolean;
}

/** The sums of many features. Amounts may arrive in any order, as they do from tiles and interleaved bands. */
export class Tally {
  readonly #lists: FeatureSums[] = [];
  /** While a list is merged: each place's position in it, plus 1. */
  readonly #slots: Int32Array;
  #pairs = 0;

  /** `subject` and `advice` open and close the error for too many sums. */
  constructor(featureCount: number, placeCount: number, readonly subject: string, readonly advice = "") {
    this.#slots = new Int32Array(placeCount);
    for (let feature = 0; feature < featureCount; feature++) this.addFeature();
  }

  /** Starts another feature, and returns its number. */
  addFeature(presences = false): number {
    checkLimit("features", this.#lists.length + 1, this.subject, "Are the values the codes of classes?");
    return this.#lists.push({
      places: new Int32Array(),
      amounts: new Float64Array(),
      length: 0,
      merged: 0,
      presences,
    }) - 1;
  }

  add(feature: number, place: number, amount: number): void {
    const list = this.#lists[feature]!;
    if (list.length > 0 && list.places[list.length - 1] === place) {
      list.amounts[list.length - 1]! += amount;
      return;
    }
    if (list.length === list.places.length) this.#makeRoom(list);
    list.places[list.length] = place;
    list.amounts[list.length++] = amount;
  }

  /** Visits once each place to which a feature was added. */
  forEach(feature: number, visit: (place: number, sum: number) => void): void {
    const list = this.#lists[feature]!;
    this.#merge(list);
    for (let at = 0; at < list.length; at++) visit(list.places[at]!, list.amounts[at]!);
  }

  /** The sums by unit, of the features in `order`, which are numbered afresh. */
  toHoldings(
    unitCount: number,
    unitOf = (place: number): number => place,
    order: readonly number[] = [...this.#lists.keys()],
  ): Holdings {
    const starts = new Int32Array(unitCount + 1);
    for (const feature of order) this.forEach(feature, (place) => starts[unitOf(place) + 1]!++);
    for (let unit = 0; unit < unitCount; unit++) starts[unit + 1]! += starts[unit]!;
    const next = starts.slice();
    const features = new Array<number>(starts[unitCount]!).fill(0);
    const amounts = new Array<number>(starts[unitCount]!).fill(1);
    for (const [position, feature] of order.entries()) {
      const { presences } = this.#lists[feature]!;
      this.forEach(feature, (place, sum) => {
        const entry = next[unitOf(place)]!++;
        features[entry] = position;
        if (!presences) amounts[entry] = sum;
      });
    }
    return { starts: Array.from(starts), features, amounts };
  }

  #merge(list: FeatureSums): void {
    if (list.merged === list.length) return;
    const { places, amounts } = list;
    let kept = 0;
    for (let at = 0; at < list.length; at++) {
      const slot = this.#slots[places[at]!]!;
      if (slot > 0) amounts[slot - 1]! += amounts[at]!;
      else {
        places[kept] = places[at]!;
        amounts[kept] = amounts[at]!;
        this.#slots[places[at]!] = ++kept;
      }
    }
    for (let at = 0; at < kept; at++) this.#slots[places[at]!] = 0;
    this.#pairs += kept - list.merged;
    list.length = kept;
    list.merged = kept;
    checkLimit("amounts", this.#pairs, this.subject, this.advice);
  }

  #makeRoom(list: FeatureSums): void {
    this.#merge(list);
    const capacity = Math.max(FIRST_CAPACITY, Math.ceil(GROWTH * list.length));
    if (capacity <= list.places.length) return;
    const { places, amounts } = list;
    list.places = new Int32Array(capacity);
    list.amounts = new Float64Array(capacity);
    list.places.set(places);
    list.amounts.set(amounts);
  }
}
