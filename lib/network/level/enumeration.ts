/**
 * Depth-first search for a solution of a few units, such as those that replace one. Each unit taken leaves less to
 * fill, so the amounts are cut afresh at every step, which tightens the bound far more than a branch of the relaxation.
 */
import { type Counts, type Cover, kindCount, supply } from "./cover.ts";
import type { Level } from "./level.ts";
import type { Restriction } from "./restriction.ts";

/** A kind that may still be taken: the cost of its next unit, and the priced need that the unit would fill. */
interface Candidate {
  readonly kind: number;
  readonly cost: number;
  readonly worth: number;
}

/** The candidates that the search may price, which takes some tens of milliseconds. */
const MOST_WORK = 1e6;

function holds({ starts, rows }: Cover, kind: number, row: number): boolean {
  for (let e = starts[kind]!; e < starts[kind + 1]!; e++) if (rows[e] === row) return true;
  return false;
}

class Enumeration {
  work = 0;
  readonly #counts: Counts;

  constructor(
    private readonly level: Level,
    private readonly part: Restriction,
    private readonly prices: Float64Array,
  ) {
    this.#counts = new Int32Array(kindCount(part.cover));
  }

  /** Seeks a cheaper solution that adds some of `kinds` to the units taken, which cost `paid` and leave `lack`. */
  visit(kinds: readonly number[], paid: number, lack: Float64Array): void {
    const { level, part } = this;
    if (lack.every((amount) => amount <= 0)) return void level.offer(part.lift(this.#counts));
    const open = this.#promising(kinds, paid, lack);
    if (open.length === 0) return;
    const row = this.#scarcestRow(open, lack);
    const holders = open.filter(({ kind }) => holds(part.cover, kind, row))
      .sort((a, b) => b.worth / b.cost - a.worth / a.cost);
    // Every solution takes one of these. Once a holder has been tried, the later branches do without it.
    const left = open.map(({ kind }) => kind);
    for (const { kind, cost } of holders) {
      if (this.work > MOST_WORK) return;
      const after = lack.slice();
      supply(part.cover, after, kind, 1);
      this.#counts[kind]!++;
      if (!level.rulesOut(paid + cost)) this.visit(left, paid + cost, after);
      this.#counts[kind]!--;
      left.splice(left.indexOf(kind), 1);
    }
  }

  /** The kinds whose next unit could be part of a cheaper solution, by a Lagrangian bound. */
  #promising(kinds: readonly number[], paid: number, lack: Float64Array): Candidate[] {
    const { level, prices, part: { cover: { starts, rows, amounts, first, costs } } } = this;
    const candidates: Candidate[] = [];
    let gains = 0;
    let leastRate = Infinity;
    this.work += kinds.length + lack.length;
    for (const kind of kinds) {
      const slot = first[kind]! + this.#counts[kind]!;
      if (slot === first[kind + 1] || level.rulesOut(paid + costs[slot]!)) continue;
      let worth = 0;
      for (let e = starts[kind]!; e < starts[kind + 1]!; e++) {
        if (lack[rows[e]!]! > 0) worth += prices[rows[e]!]! * Math.min(amounts[e]!, lack[rows[e]!]!);
      }
      for (let next = slot; next < first[kind + 1]! && costs[next]! < worth; next++) {
        gains += worth - costs[next]!;
      }
      leastRate = Math.min(leastRate, costs[slot]! / worth);
      candidates.push({ kind, cost: costs[slot]!, worth });
    }
    // Where no unit is worth its cost, all prices can rise until one is.
    const scale = leastRate > 1 && leastRate < Infinity ? leastRate : 1;
    const owed = lack.reduce((total, amount, row) => total + prices[row]! * Math.max(0, amount), 0);
    const bound = paid + scale * owed - gains;
    return candidates.filter(({ cost, worth }) => !level.rulesOut(bound + Math.max(0, cost - scale * worth)));
  }

  /** The unmet row that the fewest candidates hold. */
  #scarcestRow(candidates: readonly Candidate[], lack: Float64Array): number {
    const { starts, rows } = this.part.cover;
    const holders = lack.map((amount) => amount > 0 ? 0 : Infinity);
    for (const { kind } of candidates) {
      for (let e = starts[kind]!; e < starts[kind + 1]!; e++) holders[rows[e]!]!++;
    }
    return holders.indexOf(holders.reduce((fewest, count) => Math.min(fewest, count)));
  }
}

/** Proves a level's best solution, or finds a better one and proves that, unless the work runs out. */
export function enumerate(level: Level): void {
  const part = level.undecidedPart(level);
  const enumeration = new Enumeration(level, part, part.projectPrices(level.pricing.prices));
  enumeration.visit([...Array(kindCount(part.cover)).keys()], part.fixedCost, part.cover.need);
  if (enumeration.work <= MOST_WORK) level.raise(level.cost);
}
