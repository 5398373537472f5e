/** The cheapest network for one target: relax, round, search the core, then branch if asked or cheap. */
import { TOLERANCE } from "../../common/compare.ts";
import type { Solver } from "../../solver/highs.ts";
import { costStepOf, roundUp, withCountRow } from "./bounds.ts";
import { costOf, type Counts, type Cover, covers, kindSizes, restrict, shortfalls } from "./cover.ts";
import type { Deadline } from "./deadline.ts";
import { branchAndBound } from "./integer_program.ts";
import { localSearch } from "./local_search.ts";
import { coreOf, type Pricing, unitsWithin } from "./prices.ts";
import { rarityFirst } from "./rarity.ts";
import { relax } from "./relaxation.ts";
import { complete, prune } from "./repair.ts";
import { ROUGH_ROUND, type Solution, type Task } from "./task.ts";

/** A quick solve stops at this gap. */
const QUICK_GAP = 2e-4;
/** The local search's work in a quick solve whose gap stays at 1% or more, and the most for one walk. */
const QUICK_WORK = 96e6, WALK_WORK = 12e6;
/** Walks take turns with these cores: so many kinds for each row that has a price, so many more, and so many for each round. */
const CORES = [[1, 50, 0], [1.2, 50, 100], [1, 50, 0], [1.2, 250, 2000]] as const;
/** HiGHS's checkpoints in a quick solve. */
const QUICK_CHECKPOINTS = 30;
/** A quick solve also branches when the problem has no more matrix entries than this. */
const SMALL_PROBLEM = 3000;

/** Solves one level. Without a limit on `seconds`, the result depends on nothing but the arguments. */
export function solveLevel(solver: Solver, units: Cover, task: Task, deadline: Deadline): Solution {
  const whole = { ...units, need: task.need };
  const open = restrict(whole, certainUnits(whole), kindSizes(whole)), { cover } = open;
  const finish = (counts: Counts, bound: number): Solution => {
    const cost = costOf(whole, counts);
    const proven = open.fixedCost + bound;
    return { counts, bound: cost - proven > TOLERANCE / 10 * proven ? proven : cost, prices: task.need };
  };
  const greedy = task.ranges && rarityFirst(whole, task.ranges);
  if (cover.need.length === 0) return finish(greedy ?? prune(whole, open.lift(kindSizes(cover))), 0);

  const { pricing, fractions } = relax(solver, cover, deadline);
  const level = new Level(solver, cover, pricing, task, task.baseCost + open.fixedCost, deadline);
  if (greedy) return finish(greedy, level.bound);
  level.offer(Int32Array.from(fractions, Math.round));
  if (task.start) {
    level.offer(open.project(task.start.counts));
    level.raise(task.start.bound - open.fixedCost);
  }
  if (task.round !== ROUGH_ROUND) level.improve(fractions);
  return finish(prune(whole, open.lift(level.counts)), level.bound);
}

/** The units that cost nothing, and those without which some need cannot be met. */
function certainUnits(cover: Cover): Counts {
  const sizes = kindSizes(cover), lack = shortfalls(cover, sizes);
  return sizes.map((size, kind) => {
    let count = 0;
    while (count < size && cover.costs[cover.first[kind]! + count] === 0) count++;
    for (let e = cover.starts[kind]!; e < cover.starts[kind + 1]!; e++) {
      count = Math.max(count, size - Math.floor(-lack[cover.rows[e]!]! / cover.amounts[e]!));
    }
    return count;
  });
}

/** The best solution and the best bound so far, and the steps that bring them together. */
class Level {
  counts: Counts;
  cost: number;
  bound = 0;
  readonly #costStep: number;

  constructor(
    private readonly solver: Solver,
    private readonly cover: Cover,
    private readonly pricing: Pricing,
    private readonly task: Task,
    private readonly fixedCost: number,
    private readonly deadline: Deadline,
  ) {
    this.counts = kindSizes(cover);
    this.cost = costOf(cover, this.counts);
    this.#costStep = costStepOf(cover);
    this.raise(pricing.bound);
  }

  /** Completes and prunes any counts, and keeps them if they are the cheapest yet. */
  offer(rough: Counts): void {
    const counts = prune(this.cover, complete(this.cover, rough, this.pricing.prices));
    const cost = costOf(this.cover, counts);
    if (cost < this.cost) [this.counts, this.cost] = [counts, cost];
  }

  raise(bound: number): void {
    this.bound = Math.max(this.bound, roundUp(bound, this.#costStep));
  }

  improve(fractions: Float64Array): void {
    const { round, gap } = this.task, small = this.cover.rows.length <= SMALL_PROBLEM;
    if (this.#done) return;
    const counted = withCountRow(this.cover, fractions);
    const pricing = counted ? relax(this.solver, counted, this.deadline).pricing : this.pricing;
    this.raise(pricing.bound);
    const share = small ? 1 / 8 : 1, budget = share * QUICK_WORK * (gap === null ? 3 ** round : 4);
    for (let walk = 1000 * round, spent = 0; !this.#done; walk++) {
      // Work goes to the levels whose gaps are wide.
      const work = Math.min(
        share * WALK_WORK * 2 ** round,
        budget * Math.min(1, this.#gap / 0.01) ** 1.5 - spent,
      );
      if (work < 1) break;
      this.#walk(walk, work);
      spent += work;
    }

    // On a large problem the full program is slow to start, so a fixed budget reaches it only in round 2.
    if (gap === null && round < 2 && !small) return;
    const checkpoints = gap === null ? QUICK_CHECKPOINTS * 6 ** (small ? round : round - 1) : Infinity;
    if (!this.#done && !this.#branch(counted ?? this.cover, pricing, checkpoints, false) && !this.#done) {
      this.#branch(counted ?? this.cover, pricing, checkpoints, true);
    }
  }

  get #gap(): number {
    return (this.cost - this.bound) / (this.cost + this.fixedCost);
  }

  get #wantedGap(): number {
    return Math.max(TOLERANCE / 100, this.task.gap ?? (this.task.round === 0 ? QUICK_GAP : 0));
  }

  get #done(): boolean {
    const { goal } = this.task;
    if (goal !== undefined && (this.cost + this.fixedCost <= goal || this.bound + this.fixedCost > goal)) {
      return true;
    }
    return this.#gap <= this.#wantedGap || this.deadline.passed;
  }

  /** Searches the most undecided units, and those where the best solution goes against the prices. */
  #walk(seed: number, work: number): void {
    const { cover, pricing, counts } = this, [each, more, growth] = CORES[seed % CORES.length]!;
    const priced = pricing.prices.filter((price) => price > 0).length;
    const { least, most } = coreOf(cover, pricing, each * priced + more + growth * this.task.round);
    const core = restrict(
      cover,
      least.map((count, kind) => Math.min(count, counts[kind]!)),
      most.map((count, kind) => Math.max(count, counts[kind]!)),
    );
    const prices = Float64Array.from(core.parentRows, (row) => pricing.prices[row]!);
    const goal = (this.bound + this.fixedCost) / (1 - this.#wantedGap) - this.fixedCost - core.fixedCost;
    this.offer(core.lift(localSearch(core.cover, core.project(counts), prices, { work, goal, seed })));
  }

  /** Returns false if the solver's answer missed a need by less than its tolerance. */
  #branch(cover: Cover, pricing: Pricing, checkpoints: number, strict: boolean): boolean {
    // Going against a unit's reduced cost adds that much to the bound, so beyond this width no better network does.
    const known = this.cost, width = Math.max(0, known - this.#costStep - pricing.bound) + 1e-9 * known;
    const { least, most } = unitsWithin(cover, pricing, width);
    const open = restrict(cover, least, most);
    const slack = (this.task.gap ?? 0) * (this.bound + this.fixedCost);
    const plan = { slack, checkpoints, deadline: this.deadline, costStep: this.#costStep, strict };
    const { counts, bound } = branchAndBound(this.solver, open.cover, open.project(this.counts), plan);
    if (counts) this.offer(open.lift(counts));
    this.raise(Math.min(known, open.fixedCost + bound));
    return !counts || covers(open.cover, counts);
  }
}
