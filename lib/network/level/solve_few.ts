/**
 * The cheapest few units that meet a small need, such as that of replacing one unit, among many thousands. Nearly all
 * of them are too dear or are outdone by cheaper ones, so only a shortlist is solved.
 */
import type { Solver } from "../../solver/highs.ts";
import { costOf, type Cover, covers, kindSizes, noLimits } from "./cover.ts";
import type { Deadline } from "./deadline.ts";
import { repair } from "./repair.ts";
import { solveLevel } from "./solve_level.ts";
import type { Solution, Task } from "./task.ts";

/** A unit, and what it would fill of each row that has a need. */
interface Candidate {
  readonly unit: number;
  readonly cost: number;
  readonly fills: Float64Array;
  /** A bit for each of those rows that it holds. Beyond 32 rows, several share one. */
  readonly mask: number;
}

/** A solution is sought among the candidates each time that they have grown by this factor. */
const GROWTH = 2;

/** Units among which there is a cheapest solution, gathered from the cheapest upwards. */
class Shortlist {
  readonly candidates: Candidate[] = [];
  /** The cost of the cheapest solution that has been found among them. */
  ceiling = Infinity;
  readonly #together: Float64Array;
  #nextTrial = 4;

  constructor(private readonly need: Float64Array) {
    this.#together = new Float64Array(need.length);
  }

  /** Takes in the next cheapest unit, which is under the ceiling, unless it is outdone. `fills` is copied. */
  consider(unit: number, cost: number, fills: Float64Array, mask: number): void {
    if (this.#isOutdone(cost, fills, mask)) return;
    this.candidates.push({ unit, cost, fills: fills.slice(), mask });
    if (fillsAsMuch(fills, this.need)) this.ceiling = cost;
    if (this.candidates.length < this.#nextTrial) return;
    this.#nextTrial = GROWTH * this.candidates.length;
    const cover = coverOf(this.candidates, this.need);
    if (!covers(cover, kindSizes(cover))) return;
    const greedy = repair(cover, noLimits(cover).least, this.need.map((amount) => 1 / amount));
    this.ceiling = Math.min(this.ceiling, costOf(cover, greedy));
  }

  /**
   * A cheaper candidate that fills as much of every row can take a unit's place, unless it is taken too. So the unit is
   * of use only along with all of those, and not at all if they meet every need that it serves, or reach the ceiling.
   */
  #isOutdone(cost: number, fills: Float64Array, mask: number): boolean {
    const { candidates, need } = this;
    const together = this.#together;
    for (let row = 0; row < need.length; row++) together[row] = 0;
    let paid = cost;
    for (let at = candidates.length - 1; at >= 0; at--) {
      const other = candidates[at]!;
      if ((other.mask & mask) !== mask || !fillsAsMuch(other.fills, fills)) continue;
      paid += other.cost;
      let isSpare = true;
      for (let row = 0; row < need.length; row++) {
        together[row]! += other.fills[row]!;
        if (fills[row]! > 0 && together[row]! < need[row]!) isSpare = false;
      }
      if (isSpare || paid >= this.ceiling) return true;
    }
    return false;
  }
}

function fillsAsMuch(one: Float64Array, other: Float64Array): boolean {
  for (let row = 0; row < one.length; row++) if (one[row]! < other[row]!) return false;
  return true;
}

/** The shortlist for some needs. `placeOf` gives each row's place among them, or −1. */
function candidatesIn(
  { starts, rows, amounts, costs }: Cover,
  placeOf: Int32Array,
  need: Float64Array,
): Candidate[] {
  const shortlist = new Shortlist(need);
  const fills = new Float64Array(need.length);
  for (let unit = 0; unit < costs.length && costs[unit]! < shortlist.ceiling; unit++) {
    let mask = 0;
    for (let e = starts[unit]!; e < starts[unit + 1]!; e++) {
      const row = placeOf[rows[e]!]!;
      if (row < 0) continue;
      fills[row] = Math.min(amounts[e]!, need[row]!);
      mask |= 1 << row;
    }
    if (mask === 0) continue;
    shortlist.consider(unit, costs[unit]!, fills, mask);
    for (let row = 0; row < fills.length; row++) fills[row] = 0;
  }
  return shortlist.candidates;
}

function coverOf(candidates: readonly Candidate[], need: Float64Array): Cover {
  const starts = [0];
  const rows: number[] = [];
  const amounts: number[] = [];
  for (const { fills } of candidates) {
    for (let row = 0; row < fills.length; row++) {
      if (fills[row] === 0) continue;
      rows.push(row);
      amounts.push(fills[row]!);
    }
    starts.push(rows.length);
  }
  return {
    need,
    starts: new Int32Array(starts),
    rows: new Int32Array(rows),
    amounts: new Float64Array(amounts),
    first: new Int32Array([...starts.keys()]),
    costs: new Float64Array(candidates.map(({ cost }) => cost)),
  };
}

/** Solves a task in which each unit is a kind of its own, the cheapest first. The solution lists the units that it takes. */
export async function solveFew(
  loadSolver: () => Promise<Solver>,
  units: Cover,
  task: Task,
  deadline: Deadline,
): Promise<Solution> {
  const need = task.need.filter((amount) => amount > 0);
  let places = 0;
  const placeOf = Int32Array.from(task.need, (amount) => amount > 0 ? places++ : -1);
  const candidates = candidatesIn(units, placeOf, need);
  const { counts, bound } = await solveLevel(
    loadSolver,
    coverOf(candidates, need),
    { ...task, need },
    deadline,
  );
  const taken = candidates.filter((_, at) => counts[at] === 1).map(({ unit }) => unit);
  return { counts: new Int32Array(taken), bound };
}
