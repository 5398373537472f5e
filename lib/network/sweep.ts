/** The levels of one landscape as they are solved, and the curve that they make. */
import { sum, TOLERANCE } from "../common/compare.ts";
import { VERSION } from "../common/version.ts";
import { listOf, listTargets } from "../common/words.ts";
import { checkTargets, type Curve, inCall, type Point } from "../curve/curve.ts";
import type { Landscape, RecordedOptions } from "../landscape/landscape.ts";
import { costOf, type Counts } from "./level/cover.ts";
import type { BuildOptions } from "./options.ts";
import { Pool, WorkerFailure } from "./pool.ts";
import { type Problem, toProblem } from "./problem.ts";
import { reachableTargets } from "./reach.ts";
import { prune } from "./level/repair.ts";
import { unmetFeatures } from "./requirements.ts";
import type { Solution, Task } from "./level/solve_level.ts";

const DEFAULT_TARGETS = Array.from({ length: 19 }, (_, k) => 5 * (k + 1));

/** A solved level. */
interface Result {
  readonly counts: Counts;
  readonly network: readonly number[];
  readonly area: number;
  readonly lowerBound: number;
}

/** Solves levels in workers, checks each network, and keeps the best of each. Close it when done. */
export class Sweep implements Disposable {
  /** The targets that can be met, in rising order. */
  readonly targets: readonly number[];
  readonly #problem: Problem;
  readonly #pool: Pool;
  readonly #notes: readonly string[];
  readonly #results = new Map<number, Result>();
  readonly #secondsSpent = new Map<number, number>();

  constructor(
    private readonly call: string,
    private readonly landscape: Landscape,
    private readonly options: BuildOptions,
    private readonly recorded: RecordedOptions = {},
  ) {
    const wanted = checkTargets(options.targets ?? DEFAULT_TARGETS, options.targetUnit, inCall(call))
      .filter((target) => target > 0).sort((a, b) => a - b);
    if (wanted.length === 0) throw new RangeError(`${call}: targets must hold a percentage above 0.`);
    this.#problem = toProblem(landscape);
    ({ targets: this.targets, notes: this.#notes } = reachableTargets(
      call,
      landscape,
      this.#problem,
      wanted,
    ));
    this.#pool = new Pool(this.#problem.cover, options.workers ?? Math.min(4, navigator.hardwareConcurrency));
  }

  /** The seconds of `timeLimit` that a level has left. */
  secondsLeft(target: number): number {
    return (this.options.timeLimit ?? Infinity) - (this.#secondsSpent.get(target) ?? 0);
  }

  /** Solves or improves some levels. Any error carries the finished levels as `curve`. */
  async solve(stage: string, targets: readonly number[], effort: Pick<Task, "gap" | "round">): Promise<void> {
    const { onProgress, signal, method } = this.options, { cover, baseCost, ranges } = this.#problem;
    const startedAt = new Map<number, number>();
    const taskFor = (target: number): Task => {
      const known = this.#results.get(target);
      startedAt.set(target, performance.now());
      return {
        ...effort,
        need: this.#problem.needAt(target),
        baseCost,
        seconds: this.secondsLeft(target),
        ...(method === "rarity" && { ranges }),
        ...(known && { start: { counts: known.counts, slack: known.area - known.lowerBound } }),
      };
    };
    let done = 0;
    const onSolved = (target: number, { counts, slack }: Solution): void => {
      const seconds = (performance.now() - startedAt.get(target)!) / 1000;
      this.#secondsSpent.set(target, (this.#secondsSpent.get(target) ?? 0) + seconds);
      this.#keep(target, counts, slack === 0 ? Infinity : baseCost + costOf(cover, counts) - slack);
      onProgress?.({ stage, done: ++done, total: targets.length, target });
    };
    try {
      onProgress?.({ stage, done, total: targets.length, target: null });
      await this.#pool.run(targets, taskFor, onSolved, signal);
    } catch (error) {
      throw this.#withFinishedLevels(error);
    }
    this.#shareBetweenLevels();
  }

  /** The curve of the levels solved so far. */
  curve(): Curve {
    const { landscape, options: { method = "optimal", gap, timeLimit } } = this;
    const points = this.targets.flatMap((target): Point[] => {
      const result = this.#results.get(target);
      return result
        ? [{ target, area: result.area, lowerBound: result.lowerBound, network: result.network }]
        : [];
    });
    const missing = this.targets.filter((target) => !this.#results.has(target));
    const wide = points.filter(({ area, lowerBound }) =>
      area - lowerBound! > ((gap ?? 1) + TOLERANCE) * area
    );
    const notes = [
      missing.length > 0 &&
      `Warning: this curve is partial. The run ended before solving ${listTargets(missing)}.`,
      wide.length > 0 &&
      `The gap of ${gap} was not reached at ${listTargets(wide.map(({ target }) => target))}.`,
      timeLimit !== undefined && "A time limit was set, so a rerun may give slightly different numbers.",
      method === "rarity" && "These networks come from the rarity-first greedy rule, and may waste area.",
    ].filter((note) => note !== false);
    const highs = this.#pool.version;
    return {
      title: method === "rarity" ? `${landscape.title}, rarity first` : landscape.title,
      origin: landscape.origin,
      unit: landscape.unit,
      baseArea: tidy(this.#problem.baseCost),
      points,
      partial: missing.length > 0,
      notes: [...notes, ...this.#notes, ...landscape.notes],
      landscape,
      provenance: {
        inputs: landscape.inputs,
        options: {
          ...landscape.options,
          targets: this.targets,
          method,
          gap: gap ?? null,
          timeLimit: timeLimit ?? null,
          ...this.recorded,
        },
        versions: { targetArea: VERSION, ...(highs && { highs }) },
      },
    };
  }

  [Symbol.dispose](): void {
    this.#pool.close();
  }

  /** Checks a network against the landscape's own amounts, and records it. */
  #keep(target: number, counts: Counts, bound: number): void {
    const { landscape } = this, selected = this.#problem.select(counts);
    const unmet = unmetFeatures(landscape, this.#problem.totals, selected, target);
    if (unmet.length > 0) {
      throw new WorkerFailure(
        target,
        `its network falls short for ${listOf(unmet, "and", 5)}, so it was discarded`,
      );
    }
    const area = tidy(sum(landscape.costs.filter((_, unit) => selected[unit])));
    const network = landscape.ids.filter((_, unit) => selected[unit]);
    this.#results.set(target, { counts, network, area, lowerBound: Math.min(area, tidy(bound)) });
  }

  /** A network for a higher target also meets a lower one, and a bound for a lower target holds for a higher one. */
  #shareBetweenLevels(): void {
    const solved = this.targets.filter((target) => this.#results.has(target));
    const result = (k: number): Result => this.#results.get(solved[k]!)!;
    for (let k = solved.length - 2; k >= 0; k--) {
      if (result(k).area <= result(k + 1).area) continue;
      const cover = { ...this.#problem.cover, need: this.#problem.needAt(solved[k]!) };
      this.#keep(solved[k]!, prune(cover, result(k + 1).counts), result(k).lowerBound);
    }
    for (let k = 1; k < solved.length; k++) {
      const lowerBound = Math.max(result(k).lowerBound, result(k - 1).lowerBound);
      this.#results.set(solved[k]!, { ...result(k), lowerBound });
    }
  }

  #withFinishedLevels(cause: unknown): Error & { curve: Curve } {
    this.#shareBetweenLevels();
    const detail = cause instanceof Error ? cause.message : String(cause);
    const what = !(cause instanceof WorkerFailure)
      ? `the run failed (${detail}).`
      : /memory|alloc|\bOOM\b/i.test(detail)
      ? `the solver ran out of memory at ${cause.target}% (${detail}). Use fewer workers, a wider gap or larger units.`
      : `the worker that was solving ${cause.target}% failed (${detail}).`;
    const kept =
      `Finished levels: ${this.#results.size} of ${this.targets.length}. recoverCurve() returns them.`;
    return Object.assign(new Error(`${this.call}: ${what} ${kept}`, { cause }), { curve: this.curve() });
  }
}

/** Fifteen digits: the sum of 0.1 and 0.2 is 0.3. */
function tidy(value: number): number {
  return Number(value.toPrecision(15));
}
