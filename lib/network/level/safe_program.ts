/**
 * A covering problem as an integer program on which HiGHS's bound can be trusted.
 *
 * HiGHS takes numbers within about 1e-6 of each other for equal, and drops those under 1e-9. Given amounts that
 * differ by about that much, it cuts off networks that exist. So it gets only rows of small whole numbers, which
 * admit every solution of the true rows, and costs that are never above the true ones.
 */
import { type Problem, sparseColumns } from "../../solver/highs.ts";
import { commonDivisor } from "./cost_step.ts";
import { byRows, type Counts, type Cover, kindCount, shortfalls } from "./cover.ts";

/** No coefficient is above this, so a tolerance of 1e-6 is never near the difference between two sums. */
const LARGEST_COEFFICIENT = 2 ** 12;
/** Costs are scaled so that the best known solution costs about this, which puts HiGHS's 1e-6 at 1e-12 of it. */
const SCALED_TOTAL = 2 ** 20;
/** A scaled cost under this is too near HiGHS's tolerances, and becomes 0. */
const LEAST_SCALED_COST = 1e-3;
/** HiGHS can prefer the dearer of two costs that are 3e-9 apart, so those within this share are made equal. */
const LEAST_COST_DIFFERENCE = 1e-7;
/** What is taken off HiGHS's bound, in scaled cost: ten times its tolerance. */
const BOUND_MARGIN = 1e-5;

/** A run of equally costly units of one kind, from its `offset`th unit. */
interface Column {
  readonly kind: number;
  readonly offset: number;
  readonly size: number;
  readonly cost: number;
}

function columnsOf(cover: Cover): Column[] {
  const { first, costs } = cover;
  const columns: Column[] = [];
  for (let kind = 0; kind < kindCount(cover); kind++) {
    let from = first[kind]!;
    for (let to = from + 1; to <= first[kind + 1]!; to++) {
      if (to < first[kind + 1]! && costs[to] === costs[from]) continue;
      columns.push({ kind, offset: from - first[kind]!, size: to - from, cost: costs[from]! });
      from = to;
    }
  }
  return columns;
}

/** The costs, each lowered to the first of its run of nearly equal ones. */
function withoutNearTies(costs: readonly number[]): number[] {
  const lowered = new Map<number, number>();
  let least = 0;
  for (const cost of Float64Array.from(costs).sort()) {
    if (cost > least * (1 + LEAST_COST_DIFFERENCE)) least = cost;
    lowered.set(cost, least);
  }
  return costs.map((cost) => lowered.get(cost)!);
}

/** The amount that becomes 1 in a row: one that divides them all if that is not too fine, or else a power of two. */
function grainOf(amounts: Float64Array, need: number): number {
  const largest = amounts.reduce((a, b) => Math.max(a, b), 0);
  // An amount that meets the need alone may be raised to any size, so it has no say.
  const divisor = amounts.reduce((found, amount) => amount < need ? commonDivisor(amount, found) : found, 0);
  if (divisor === 0) return need;
  if (largest <= LARGEST_COEFFICIENT * divisor) return divisor;
  return 2 ** Math.ceil(Math.log2(largest)) / LARGEST_COEFFICIENT;
}

/** The program, and the way back from its values and bounds. */
export class SafeProgram {
  readonly #columns: readonly Column[];
  readonly #columnsOfKind: number[][];
  readonly #entries: [row: number, value: number][][];
  readonly #needs: number[] = [];
  readonly #switchCosts: number[] = [];
  readonly #costScale: number;

  /** Only solutions that cost at most `ceiling` are of interest. Rows are most exact near `reference`. */
  constructor(private readonly cover: Cover, reference: Counts, ceiling: number, costStep: number) {
    this.#columns = columnsOf(cover);
    this.#columnsOfKind = Array.from(reference, () => []);
    this.#columns.forEach(({ kind }, column) => this.#columnsOfKind[kind]!.push(column));
    this.#entries = this.#columns.map(() => []);
    const scale = 2 ** Math.round(Math.log2(ceiling / SCALED_TOTAL));
    this.#costScale = Math.max(scale, costStep);
    const values = this.valuesOf(reference);
    for (let row = 0; row < cover.need.length; row++) this.#addRow(row, values);
  }

  get problem(): Problem {
    const costs = [...this.#columns.map(({ cost }) => cost), ...this.#switchCosts];
    const scaled = costs.map((cost) => Math.min(2 * SCALED_TOTAL, cost / this.#costScale));
    return {
      ...sparseColumns(this.#entries),
      costs: withoutNearTies(scaled).map((cost) => cost < LEAST_SCALED_COST ? 0 : cost),
      upper: costs.map((_, column) => this.#columns[column]?.size ?? 1),
      integer: costs.map((_, column) => column < this.#columns.length),
      rowLower: this.#needs,
    };
  }

  /** Adds a column from 0 to 1, which is paid for wherever it is needed to bring one of some sums up to its least. */
  addSwitch(
    cost: number,
    sums: readonly { terms: readonly [column: number, value: number][]; least: number }[],
  ): void {
    this.#switchCosts.push(cost);
    this.#entries.push(sums.map(({ terms, least }) => {
      const row = this.#needs.push(least) - 1;
      for (const [column, value] of terms) this.#entries[column]!.push([row, value]);
      return [row, 1];
    }));
  }

  valuesOf(counts: Counts): number[] {
    return this.#columns.map(({ kind, offset, size }) => Math.max(0, Math.min(size, counts[kind]! - offset)));
  }

  countsOf(values: Float64Array): Counts {
    const counts = new Int32Array(kindCount(this.cover));
    this.#columns.forEach(({ kind }, column) => counts[kind]! += Math.round(values[column]!));
    return counts;
  }

  /** The lower bound on the true cost that a bound of HiGHS's gives. */
  boundOf(scaled: number): number {
    return (scaled - BOUND_MARGIN) * this.#costScale;
  }

  /** Adds again each row that `counts` leave short, rounded around them. False if that does not rule them out. */
  ruleOut(counts: Counts): boolean {
    const values = this.valuesOf(counts);
    let ruledOut = false;
    shortfalls(this.cover, counts).forEach((lack, row) => {
      if (lack > 0 && !this.#addRow(row, values)) ruledOut = true;
    });
    return ruledOut;
  }

  /**
   * Adds a row in whole grains, and returns whether `reference` meets it. An amount is rounded up if the reference
   * leaves its units out. Otherwise it is rounded down, and the need falls by all that this could lose. Either way
   * no solution is lost, and the error grows only with the distance from the reference.
   */
  #addRow(row: number, reference: readonly number[]): boolean {
    const { starts, kinds, amounts } = byRows(this.cover);
    const need = this.cover.need[row]!;
    const grain = grainOf(amounts.subarray(starts[row], starts[row + 1]), need);
    let lost = 0;
    let held = 0;
    for (let e = starts[row]!; e < starts[row + 1]!; e++) {
      const amount = amounts[e]!;
      const rest = amount % grain;
      for (const column of this.#columnsOfKind[kinds[e]!]!) {
        const { size } = this.#columns[column]!;
        const taken = reference[column]!;
        const down = amount < need && (size - taken) * rest < taken * (grain - rest);
        const value = down ? Math.floor(amount / grain) : Math.ceil(amount / grain);
        if (down) lost += size * rest;
        if (value > 0) this.#entries[column]!.push([this.#needs.length, value]);
        held += taken * value;
      }
    }
    this.#needs.push(Math.ceil((need - lost) / grain));
    return held >= this.#needs.at(-1)!;
  }
}
