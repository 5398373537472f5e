/** The levels of one landscape as they are solved, and the curve that they make. */
import { info, inherit, type Note, noted } from "../common/notes.ts";
import type { RecordedOptions } from "../common/provenance.ts";
import { VERSION } from "../common/version.ts";
import { checkTargets, type Curve, inCall, isCheapest, type Point, solvedLevels } from "../curve/curve.ts";
import type { Landscape } from "../landscape/landscape.ts";
import { FULL_LEVEL, requireRulesInReach } from "../landscape/requirements.ts";
import { HIGHS_VERSION, isOutOfMemory } from "../solver/highs.ts";
import type { Effort, Solution, Task } from "./level/task.ts";
import type { BuildOptions } from "./options.ts";
import { solveBatch, WorkerFailure } from "./pool.ts";
import { type Problem, toProblem } from "./problem.ts";
import { endNote, flatStartNotes, outOfReach, withinReach } from "./reach.ts";
import { SolvedLevels, tidy } from "./solved_levels.ts";
import { gapNotes, isWithinGap, memoryNotes, partialNotes } from "./solving_notes.ts";

const DEFAULT_TARGETS = Array.from({ length: 19 }, (_, k) => 5 * (k + 1));

/** The percentages above 0 that some options ask for, in rising order. */
export function wantedTargets(
  call: string,
  { targets = DEFAULT_TARGETS, targetUnit }: BuildOptions,
): number[] {
  return checkTargets(targets, targetUnit, inCall(call)).filter((target) => target > 0).sort((a, b) => a - b);
}

/** Solves levels in workers, checks each network, and keeps the best of each. */
export class Sweep {
  /** The targets of the options that can be met, in rising order. */
  readonly targets: readonly number[];
  /** The lowest target of the options that cannot be met, if there is one. */
  readonly #beyond: number | undefined;
  readonly #problem: Problem;
  readonly #levels: SolvedLevels;
  readonly #outOfMemoryAt: number[] = [];

  constructor(
    private readonly call: string,
    readonly landscape: Landscape,
    private readonly options: BuildOptions,
    private readonly recorded: RecordedOptions = {},
  ) {
    if (landscape.featureCount === 0) {
      throw new RangeError(`${call}: ${landscape.title} has no features yet. Give it some with addFeatures.`);
    }
    const wanted = wantedTargets(call, options);
    if (wanted.length === 0 && !landscape.rules) {
      throw new RangeError(`${call}: targets must hold a percentage above 0.`);
    }
    requireRulesInReach(call, landscape);
    this.#problem = toProblem(landscape);
    this.targets = wanted.filter((target) => this.canMeet(target));
    this.#beyond = wanted[this.targets.length];
    if (this.#beyond !== undefined && this.targets.length === 0) {
      throw outOfReach(call, landscape, this.#problem, this.#beyond);
    }
    this.#levels = new SolvedLevels(landscape, this.#problem);
  }

  /**
   * Takes in the levels of an earlier curve of the same landscape, so that they are not solved again. Those of a
   * greedy or a compact curve are not taken, nor those outside the gap of the options.
   */
  startFrom(curve: Curve | undefined): void {
    if (!curve || !isCheapest(curve)) return;
    if (curve.full) this.#levels.adopt(curve.full, FULL_LEVEL);
    for (const point of solvedLevels(curve)) {
      if (isWithinGap(point, this.options.gap)) this.#levels.adopt(point);
    }
  }

  /**
   * Does some jobs at once, and then keeps the best of what they found. Each has a copy of the levels that are solved so
   * far, so what it finds does not depend on how fast the others are.
   */
  async sideBySide<Item, Result>(
    items: readonly Item[],
    job: (item: Item, copy: Sweep) => Promise<Result>,
  ): Promise<Result[]> {
    const copies = items.map(() => new Sweep(this.call, this.landscape, this.options, this.recorded));
    for (const copy of copies) copy.#levels.takeBestOf(this.#levels);
    const results = await Promise.all(items.map((item, at) => job(item, copies[at]!)));
    for (const copy of copies) {
      this.#levels.takeBestOf(copy.#levels);
      this.#outOfMemoryAt.push(...copy.#outOfMemoryAt);
    }
    this.#levels.share();
    return results;
  }

  /** A target of each level that is solved, in rising order. */
  get solved(): readonly number[] {
    return this.#levels.targets.filter((target) => target !== FULL_LEVEL);
  }

  /** Whether some network meets a target, which may be any percentage above 0. */
  canMeet(target: number): boolean {
    return !this.landscape.locks.includes("out") || withinReach(this.#problem, target);
  }

  /** The level at a target, if it is solved. */
  pointAt(target: number): Point | undefined {
    return this.#levels.pointAt(target);
  }

  /** The seconds of `timeLimit` that a level has left. */
  secondsLeft(target: number): number {
    return (this.options.timeLimit ?? Infinity) - this.#levels.secondsAt(target);
  }

  /**
   * Solves or improves the levels at any targets that can be met, and those that rules add. No level gets the same
   * round twice. A failure carries the finished ones as `curve`.
   */
  async solve(stage: string, wanted: readonly number[], effort: Effort): Promise<void> {
    const { onProgress, method } = this.options;
    const targets = this.#levels.worthSolving(this.#withEnds(wanted), effort);
    const beyond = targets.find((target) => !this.canMeet(target));
    if (beyond !== undefined) throw outOfReach(this.call, this.landscape, this.#problem, beyond);
    const taskFor = (target: number): Task => ({
      ...effort,
      need: this.#problem.needAt(target),
      baseCost: this.#problem.baseCost,
      seconds: this.secondsLeft(target),
      start: this.#levels.solutionAt(target),
      ...(method === "rarity" && { ranges: this.#problem.requirements.ranges }),
    });
    let done = 0;
    const onSolved = (target: number, solution: Solution, seconds: number): void => {
      this.#levels.spend(target, seconds);
      if (solution.outOfMemory) this.#outOfMemoryAt.push(Math.min(target, 100));
      // A gap, a goal or the clock may end a solve before its round is spent.
      const inFull = effort.gap === null && effort.goal === undefined && this.secondsLeft(target) > 0;
      this.#levels.keep(target, solution, inFull ? effort.round : undefined);
      onProgress?.({ stage, done: ++done, total: targets.length, target: Math.min(target, 100) });
    };
    try {
      onProgress?.({ stage, done, total: targets.length, target: null });
      await solveBatch({ cover: this.#problem.cover, targets, taskFor, onSolved }, this.options);
    } catch (error) {
      throw this.#withFinishedLevels(error);
    }
    this.#levels.share();
  }

  /** The curve at some targets, in rising order. It is partial if one of them is not solved. */
  curve(targets: readonly number[] = this.targets): Curve {
    const { landscape, options: { method = "optimal", gap, timeLimit } } = this;
    const points = targets.flatMap((target) => this.pointAt(target) ?? []);
    const base = landscape.rules && this.pointAt(0);
    const full = landscape.rules && this.pointAt(FULL_LEVEL);
    const due = landscape.rules ? [0, ...targets] : targets;
    return {
      title: method === "rarity" ? `${landscape.title}, rarity first` : landscape.title,
      origin: landscape.origin,
      unit: landscape.unit,
      baseArea: base?.area ?? tidy(this.#problem.baseCost),
      ...(base && { base }),
      ...(full && { full: Object.assign(full, { target: 100 }) }),
      points,
      partial: due.some((target) => !this.pointAt(target)),
      ...noted([
        ...this.#notesOnSolving(due, solvedLevels({ base, points })),
        ...this.#notesOnLocks(targets),
        ...inherit(landscape),
      ]),
      landscape,
      provenance: {
        inputs: landscape.inputs,
        options: {
          ...landscape.options,
          targets,
          method,
          gap: gap ?? null,
          timeLimit: timeLimit ?? null,
          ...this.recorded,
        },
        versions: { targetArea: VERSION, highs: HIGHS_VERSION },
      },
    };
  }

  /** Under rules, level 0 and the full level are solved too. Break-even's total lies between them, so they go together. */
  #withEnds(wanted: readonly number[]): readonly number[] {
    if (!this.landscape.rules) return wanted;
    const ends = this.targets.length > 0 ? [0, FULL_LEVEL] : [0];
    return [...ends.filter((end) => wanted.includes(0) || !this.pointAt(end)), ...wanted];
  }

  #notesOnSolving(targets: readonly number[], points: readonly Point[]): Note[] {
    const { method, gap, timeLimit } = this.options;
    const missing = targets.filter((target) => !this.pointAt(target));
    const notes = [...partialNotes(missing), ...gapNotes(points, gap), ...memoryNotes(this.#outOfMemoryAt)];
    if (timeLimit !== undefined) {
      const text = "A time limit was set, so a rerun may give slightly different numbers.";
      notes.push(info("time limit", text, "time limit set"));
    }
    if (method === "rarity") {
      const text = "These networks come from the rarity-first greedy rule, and may waste area.";
      notes.push(info("greedy rule", text, "greedy networks"));
    }
    return notes;
  }

  #notesOnLocks(targets: readonly number[]): Note[] {
    const flat = flatStartNotes(this.landscape, this.#problem, targets);
    const last = targets.at(-1);
    if (this.#beyond === undefined || last === undefined || last < this.targets.at(-1)!) return flat;
    return [endNote(this.landscape, this.#problem, last, this.#beyond), ...flat];
  }

  #withFinishedLevels(cause: unknown): Error & { curve: Curve } {
    this.#levels.share();
    const curve = this.curve();
    const kept =
      `Finished levels: ${curve.points.length} of ${this.targets.length}. recoverCurve() returns them.`;
    return Object.assign(new Error(`${this.call}: ${describeFailure(cause)} ${kept}`, { cause }), { curve });
  }
}

/** A curve under rules with its full level, which files of format version 3 lack. */
export async function withFullLevel(call: string, curve: Curve): Promise<Curve> {
  const { landscape, points, provenance } = curve;
  const method = provenance?.options.method === "rarity" ? "rarity" : "optimal";
  const sweep = new Sweep(call, landscape!, { targets: [points[0]!.target], targetUnit: "percent", method });
  await sweep.solve(curve.title, [], { gap: null, round: 0 });
  return { ...curve, full: sweep.curve([]).full };
}

function describeFailure(cause: unknown): string {
  const detail = cause instanceof Error ? cause.message : String(cause);
  if (!(cause instanceof WorkerFailure)) return `the run failed (${detail}).`;
  const target = Math.min(cause.target, 100);
  if (isOutOfMemory(detail)) {
    return `the solver ran out of memory at ${target}% (${detail}). ` +
      "Use fewer workers, a wider gap or larger units.";
  }
  return `the worker that was solving ${target}% failed (${detail}).`;
}
