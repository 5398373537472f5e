/** A compact network that is changed one unit at a time. */
import { byRows, type Counts, shortfalls, supply } from "../level/cover.ts";
import { type CompactProblem, scoreOf } from "./problem.ts";

/** A solution, with the shortfall of each row and what each unit would add. */
export class SearchState {
  readonly taken: Counts;
  readonly shortfall: Float64Array;
  /** By how much the score is higher with each unit than without it. */
  readonly marginalScores: Float64Array;
  score: number;

  constructor(readonly problem: CompactProblem, start: Counts) {
    this.taken = start.slice();
    this.shortfall = shortfalls(problem.cover, start);
    this.score = scoreOf(problem, start);
    const { starts, neighbours, weights } = problem.adjacency;
    this.marginalScores = problem.cover.costs.map((cost, unit) => {
      for (let e = starts[unit]!; e < starts[unit + 1]!; e++) {
        cost += start[neighbours[e]!] ? -weights[e]! : weights[e]!;
      }
      return cost;
    });
  }

  /** Takes a unit, or gives it up. */
  flip(unit: number): void {
    const { starts, neighbours, weights } = this.problem.adjacency;
    const sign = this.taken[unit] ? -1 : 1;
    this.taken[unit]! += sign;
    this.score += sign * this.marginalScores[unit]!;
    supply(this.problem.cover, this.shortfall, unit, sign);
    for (let e = starts[unit]!; e < starts[unit + 1]!; e++) {
      this.marginalScores[neighbours[e]!]! -= 2 * sign * weights[e]!;
    }
  }

  /** Meets every need, and then makes each change of one unit that lowers the score and still meets them. */
  repairAndImprove(): void {
    for (let row = 0; row < this.shortfall.length; row++) {
      while (this.shortfall[row]! > 0) this.flip(this.#bestHolder(row));
    }
    const { taken, marginalScores } = this;
    const helps = (unit: number): boolean =>
      taken[unit] ? marginalScores[unit]! > 0 && this.#isSpare(unit) : marginalScores[unit]! < 0;
    // Marginal scores gather rounding error, so the passes end when the score no longer truly falls.
    for (let before = Infinity; this.score < before * (1 - 1e-12);) {
      before = this.score;
      const helpful: number[] = [];
      for (let unit = 0; unit < taken.length; unit++) if (helps(unit)) helpful.push(unit);
      for (const unit of helpful.sort((a, b) => marginalScores[b]! - marginalScores[a]!)) {
        if (helps(unit)) this.flip(unit);
      }
    }
  }

  #isSpare(unit: number): boolean {
    const { starts, rows, amounts } = this.problem.cover;
    for (let e = starts[unit]!; e < starts[unit + 1]!; e++) {
      if (this.shortfall[rows[e]!]! + amounts[e]! > 0) return false;
    }
    return true;
  }

  /** The unit that is not taken, and fills a row's shortfall for the least rise in score. */
  #bestHolder(row: number): number {
    const { starts, kinds, amounts } = byRows(this.problem.cover);
    let best = -1;
    let bestRate = Infinity;
    for (let e = starts[row]!; e < starts[row + 1]!; e++) {
      const rate = this.marginalScores[kinds[e]!]! / Math.min(amounts[e]!, this.shortfall[row]!);
      if (this.taken[kinds[e]!] || (best >= 0 && rate >= bestRate)) continue;
      best = kinds[e]!;
      bestRate = rate;
    }
    return best;
  }
}
