/** The best network and bound of each level, checked against the landscape. */
import { same } from "../common/compare.ts";
import { listOf } from "../common/words.ts";
import type { Point } from "../curve/curve.ts";
import { type Landscape, membership } from "../landscape/landscape.ts";
import { FULL_LEVEL } from "../landscape/requirements.ts";
import { costOf, type Counts } from "./level/cover.ts";
import { prune } from "./level/repair.ts";
import { type Effort, fits, ROUGH_ROUND, type Solution } from "./level/task.ts";
import { WorkerFailure } from "./pool.ts";
import type { Problem } from "./problem.ts";

/** A solution, and the last round of work that it has had in full. */
interface Worked extends Solution {
  readonly round: number;
}

/** A checked solution. Its `cost` and `bound` leave out the locked-in units, and its `area` counts them. */
interface Solved extends Worked {
  readonly cost: number;
  readonly area: number;
  readonly network: readonly number[];
}

/** Fifteen digits: the sum of 0.1 and 0.2 is 0.3. */
export function tidy(value: number): number {
  return Number(value.toPrecision(15));
}

/**
 * The levels that are solved so far, by target. Under rules, many targets may ask the very same. They are then one
 * level, which is kept under the first of them that was met.
 */
export class SolvedLevels {
  readonly #levels = new Map<number, Solved>();
  readonly #seconds = new Map<number, number>();
  readonly #standIns = new Map<number, number>();
  readonly #firstToAsk = new Map<string, number>();

  constructor(private readonly landscape: Landscape, private readonly problem: Problem) {}

  /** A target of each solved level, in rising order. */
  get targets(): number[] {
    return [...this.#levels.keys()].sort((a, b) => a - b);
  }

  /** A target of each of these levels that an effort may improve: not proven, nor clear of its goal, nor given that much work before. */
  worthSolving(targets: readonly number[], { gap, round, goal }: Effort): number[] {
    return [...new Set(targets.map((target) => this.#standInFor(target)))].filter((target) => {
      const level = this.#levels.get(target);
      if (!level) return true;
      if (
        goal !== undefined && (fits(level.area, goal) || !fits(this.problem.baseCost + level.bound, goal))
      ) return false;
      return level.bound < level.cost && (gap !== null || round > level.round);
    });
  }

  /** The seconds that solves of the level have taken. */
  secondsAt(target: number): number {
    return this.#seconds.get(this.#standInFor(target)) ?? 0;
  }

  /** Counts the time of a solve. */
  spend(target: number, seconds: number): void {
    this.#seconds.set(this.#standInFor(target), this.secondsAt(target) + seconds);
  }

  /** What a further solve of the level can go on from. */
  solutionAt(target: number): Solution | undefined {
    const level = this.#levelAt(target);
    return level && { counts: level.counts, bound: level.bound, relaxed: level.relaxed };
  }

  pointAt(target: number): Point | undefined {
    const level = this.#levelAt(target);
    if (!level) return undefined;
    const { area, network, bound, cost } = level;
    const lowerBound = bound >= cost ? area : Math.min(area, tidy(this.problem.baseCost + bound));
    return { target, area, lowerBound, network };
  }

  /**
   * Records a solution, which has had the whole of `round`. Throws unless its network holds the target by the
   * landscape's own amounts.
   */
  keep(target: number, solution: Solution, round: number = ROUGH_ROUND): void {
    this.#levels.set(this.#standInFor(target), {
      ...solution,
      ...this.#checked(target, solution.counts),
      round: Math.max(round, this.#levelAt(target)?.round ?? round),
    });
  }

  /** Takes in a level that has had its quick solve. One whose network does not bear out its area and target is passed over. */
  adopt(point: Point, target: number = point.target): void {
    const { landscape, problem } = this;
    const { area, lowerBound, network } = point;
    if (!network || lowerBound === null) return;
    const counts = problem.count(membership(landscape, network));
    const cost = costOf(problem.cover, counts);
    const selected = problem.select(counts);
    const unmet = problem.requirements.unmet(target, (unit) => selected[unit] === 1);
    if (unmet.length > 0 || !same(problem.baseCost + cost, area)) return;
    const bound = lowerBound === area ? cost : Math.max(0, lowerBound - problem.baseCost);
    this.keep(target, { counts, bound }, 0);
  }

  /** Takes the cheaper network and the higher bound of each level that another holds, for the same landscape. */
  takeBestOf(other: SolvedLevels): void {
    for (const [target, theirs] of other.#levels) {
      const own = this.#levelAt(target) ?? theirs;
      const best = own.area < theirs.area ? own : theirs;
      const bound = Math.max(own.bound, theirs.bound);
      this.#levels.set(this.#standInFor(target), {
        ...best,
        bound,
        round: Math.max(own.round, theirs.round),
      });
      this.#seconds.set(this.#standInFor(target), Math.max(this.secondsAt(target), other.secondsAt(target)));
    }
  }

  /** A network for a higher target also meets a lower one, and a bound for a lower target holds for a higher one. */
  share(): void {
    const [lowest] = this.targets;
    if (this.landscape.rules && lowest !== undefined && !this.pointAt(0)) {
      // The run was stopped before level 0, which every slope is measured from.
      const cover = { ...this.problem.cover, need: this.problem.needAt(0) };
      this.keep(0, { counts: prune(cover, this.#levels.get(lowest)!.counts), bound: 0 });
    }
    const { targets } = this;
    const levelAt = (k: number): Solved => this.#levels.get(targets[k]!)!;
    for (let k = targets.length - 2; k >= 0; k--) {
      if (levelAt(k).area <= levelAt(k + 1).area) continue;
      const cover = { ...this.problem.cover, need: this.problem.needAt(targets[k]!) };
      this.keep(targets[k]!, { ...levelAt(k), counts: prune(cover, levelAt(k + 1).counts) });
    }
    for (let k = 1; k < targets.length; k++) {
      this.#levels.set(targets[k]!, {
        ...levelAt(k),
        bound: Math.max(levelAt(k).bound, levelAt(k - 1).bound),
      });
    }
  }

  #levelAt(target: number): Solved | undefined {
    return this.#levels.get(this.#standInFor(target));
  }

  #standInFor(target: number): number {
    if (!this.landscape.rules || target === FULL_LEVEL) return target;
    if (!this.#standIns.has(target)) {
      const asked = this.problem.requirements.stated(target).join();
      if (!this.#firstToAsk.has(asked)) this.#firstToAsk.set(asked, target);
      this.#standIns.set(target, this.#firstToAsk.get(asked)!);
    }
    return this.#standIns.get(target)!;
  }

  #checked(target: number, counts: Counts): Pick<Solved, "cost" | "area" | "network"> {
    const { landscape, problem } = this;
    const selected = problem.select(counts);
    const unmet = problem.requirements.unmet(target, (unit) => selected[unit] === 1);
    if (unmet.length > 0) {
      const names = listOf(unmet.map((feature) => landscape.features[feature]!), "and", 5);
      throw new WorkerFailure(target, `its network falls short for ${names}, so it was discarded`);
    }
    const network: number[] = [];
    let area = 0;
    for (let unit = 0; unit < selected.length; unit++) {
      if (selected[unit] === 0) continue;
      network.push(landscape.ids[unit]!);
      area += landscape.costs[unit]!;
    }
    return { cost: costOf(problem.cover, counts), area: tidy(area), network };
  }
}
