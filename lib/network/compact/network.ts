/** A compact network that is changed one unit at a time. */
import { byRows, type Counts, shortfalls, supply } from "../level/cover.ts";
import { type Neighbours, type Patchwork, scoreOf } from "./patchwork.ts";

/** A solution, with what each row lacks and what each unit would add. */
export class Network {
  readonly taken: Counts;
  readonly lack: Float64Array;
  /** By how much the score is higher with each unit than without it. */
  readonly burdens: Float64Array;
  score: number;

  constructor(readonly problem: Patchwork, readonly graph: Neighbours, start: Counts) {
    this.taken = start.slice();
    this.lack = shortfalls(problem.cover, start);
    this.score = scoreOf(problem, start);
    const { starts, neighbours, weights } = graph;
    this.burdens = problem.cover.costs.map((cost, unit) => {
      for (let e = starts[unit]!; e < starts[unit + 1]!; e++) {
        cost += start[neighbours[e]!] ? -weights[e]! : weights[e]!;
      }
      return cost;
    });
  }

  /** Takes a unit, or gives it up. */
  flip(unit: number): void {
    const { starts, neighbours, weights } = this.graph;
    const sign = this.taken[unit] ? -1 : 1;
    this.taken[unit]! += sign;
    this.score += sign * this.burdens[unit]!;
    supply(this.problem.cover, this.lack, unit, sign);
    for (let e = starts[unit]!; e < starts[unit + 1]!; e++) {
      this.burdens[neighbours[e]!]! -= 2 * sign * weights[e]!;
    }
  }

  /** Meets every need, and then makes each change of one unit that lowers the score and still meets them. */
  finish(): void {
    for (let row = 0; row < this.lack.length; row++) {
      while (this.lack[row]! > 0) this.flip(this.#bestHolder(row));
    }
    const { taken, burdens } = this;
    const helps = (unit: number): boolean =>
      taken[unit] ? burdens[unit]! > 0 && this.#isSpare(unit) : burdens[unit]! < 0;
    // Burdens gather rounding error, so the passes end when the score no longer truly falls.
    for (let before = Infinity; this.score < before * (1 - 1e-12);) {
      before = this.score;
      const helpful: number[] = [];
      for (let unit = 0; unit < taken.length; unit++) if (helps(unit)) helpful.push(unit);
      for (const unit of helpful.sort((a, b) => burdens[b]! - burdens[a]!)) if (helps(unit)) this.flip(unit);
    }
  }

  #isSpare(unit: number): boolean {
    const { starts, rows, amounts } = this.problem.cover;
    for (let e = starts[unit]!; e < starts[unit + 1]!; e++) {
      if (this.lack[rows[e]!]! + amounts[e]! > 0) return false;
    }
    return true;
  }

  /** The unit that is not taken, and fills a row's lack for the least burden. */
  #bestHolder(row: number): number {
    const { starts, kinds, amounts } = byRows(this.problem.cover);
    let best = -1;
    let bestRate = Infinity;
    for (let e = starts[row]!; e < starts[row + 1]!; e++) {
      const rate = this.burdens[kinds[e]!]! / Math.min(amounts[e]!, this.lack[row]!);
      if (this.taken[kinds[e]!] || (best >= 0 && rate >= bestRate)) continue;
      best = kinds[e]!;
      bestRate = rate;
    }
    return best;
  }
}
