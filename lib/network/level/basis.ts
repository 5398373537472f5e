/**
 * The inverse of a simplex basis, held explicitly.
 *
 * A basis has one *position* for each row. A position holds a kind, or the surplus of a row that is not *tight*.
 * The inverse has a dense column only for each tight row, so a pivot costs at most rows × tight rows, and far less
 * when its vectors are sparse.
 */
import type { SparseVector } from "./sparse_vector.ts";

/** Entries of the inverse under this are rounding error. */
const NOISE = 1e-12;

/** Keeps a steepest-edge weight positive when its updates cancel. */
const LEAST_WEIGHT = 1e-8;

export class Basis {
  /** For each row, the position of its surplus, or −1 if it is tight. */
  readonly surplusAt: Int32Array;
  /** For each position, the squared length of its row of the inverse: the dual steepest-edge weight. */
  readonly weights: Float64Array;
  /** Multiplications so far. */
  work = 0;
  readonly #columns: Float64Array[] = [];
  readonly #tightRows: number[] = [];
  /** For each position, the row whose surplus it holds, or −1. */
  readonly #surplusOf: Int32Array;

  /** The basis in which no row is tight. `metric` is the squared length of a unit step in each row's price. */
  constructor(private readonly metric: Float64Array) {
    this.surplusAt = Int32Array.from(metric.keys());
    this.#surplusOf = this.surplusAt.slice();
    this.weights = metric.slice();
    const none = new Float64Array(0);
    metric.forEach(() => this.#columns.push(none));
  }

  /** Adds to `values`, by position, what it takes to supply `amount` of a row. */
  addSolution(row: number, amount: number, values: Float64Array): void {
    if (this.surplusAt[row]! >= 0) {
      values[this.surplusAt[row]!]! -= amount;
      return;
    }
    const column = this.#columns[row]!;
    for (let position = 0; position < column.length; position++) {
      values[position]! += amount * column[position]!;
    }
    this.work += column.length;
  }

  /** Writes one row of the inverse: the change of prices that makes only that position worth 1 more. */
  readRow(position: number, into: SparseVector): void {
    const { values, places } = into;
    into.clear();
    for (const row of this.#tightRows) {
      const value = this.#columns[row]![position]!;
      if (Math.abs(value) <= NOISE) continue;
      values[row] = value;
      places[into.size++] = row;
    }
    const own = this.#surplusOf[position]!;
    if (own < 0) return;
    values[own] = -1;
    places[into.size++] = own;
  }

  /** The prices at which each position is worth its cost. */
  pricesFor(costs: Float64Array): Float64Array {
    const prices = new Float64Array(costs.length);
    for (const row of this.#tightRows) {
      const column = this.#columns[row]!;
      let price = 0;
      for (let position = 0; position < costs.length; position++) {
        price += costs[position]! * column[position]!;
      }
      prices[row] = price;
    }
    return prices;
  }

  /**
   * Replaces what is at `position`. `inverseRow` is from {@link readRow}, and `entering` is the solution for the
   * new column, which is the surplus of `freedRow`, or a kind if that is −1.
   */
  pivot(position: number, inverseRow: SparseVector, entering: SparseVector, freedRow: number): void {
    const { weights, metric } = this;
    const { values, places, size } = entering;
    if (this.#surplusOf[position]! >= 0) this.#tighten(this.#surplusOf[position]!, position);
    const pivot = values[position]!;
    let pivotWeight = 0;
    for (let at = 0; at < inverseRow.size; at++) {
      const row = inverseRow.places[at]!;
      const column = this.#columns[row]!;
      const factor = inverseRow.values[row]! / pivot;
      const length = metric[row]!;
      for (let e = 0; e < size; e++) {
        const other = places[e]!;
        const before = column[other]!;
        const after = before - factor * values[other]!;
        column[other] = after;
        weights[other]! += length * (after * after - before * before);
      }
      column[position] = factor;
      pivotWeight += length * factor * factor;
    }
    weights[position] = pivotWeight;
    for (let e = 0; e < size; e++) weights[places[e]!] = Math.max(LEAST_WEIGHT, weights[places[e]!]!);
    this.work += 2 * inverseRow.size * size;
    this.#surplusOf[position] = freedRow;
    if (freedRow < 0) return;
    this.surplusAt[freedRow] = position;
    this.#tightRows.splice(this.#tightRows.indexOf(freedRow), 1);
  }

  #tighten(row: number, position: number): void {
    if (this.#columns[row]!.length === 0) this.#columns[row] = new Float64Array(this.metric.length);
    this.#columns[row]!.fill(0)[position] = -1;
    this.surplusAt[row] = -1;
    this.#tightRows.push(row);
  }
}
