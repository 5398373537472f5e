/** Solves compact networks of one landscape in workers, and measures and checks each. */
import type { Note } from "../../common/notes.ts";
import { listOf } from "../../common/words.ts";
import type { Compactness, Point } from "../../curve/curve.ts";
import { type Landscape, membership } from "../../landscape/landscape.ts";
import { Requirements } from "../../landscape/requirements.ts";
import type { UnitLayout } from "../../network/compact/problem.ts";
import type { Cover } from "../../network/level/cover.ts";
import type { Effort, Solution, Task } from "../../network/level/task.ts";
import type { CompactOptions, SweepOptions } from "../../network/options.ts";
import { solveBatch } from "../../network/pool.ts";
import { unitCover } from "../../network/problem.ts";
import { tidy } from "../../network/solved_levels.ts";
import { memoryNotes } from "../../network/solving_notes.ts";
import { boundariesOf } from "../../prepare/boundaries/boundaries.ts";

/** A level whose network is known, with its shape. */
export interface CompactPoint extends Point {
  readonly network: readonly number[];
  readonly compact: Compactness;
}

/** One network to seek. */
export interface Order extends Effort {
  /** A network for the target, which the answer is no worse than. */
  readonly start: Point;
  readonly penalty: number;
  /** Costs to search under, in place of the true ones. The search then starts afresh, and its bound is of no use. */
  readonly costs?: Float64Array;
}

/** Seeks and measures the networks of one landscape. */
export class Designer {
  readonly layout: UnitLayout;
  /** The unit of length, if it is known. */
  readonly lengthUnit: string | null;
  readonly #boundaryNotes: readonly Note[];
  readonly #outOfMemoryAt: number[] = [];
  readonly #requirements: Requirements;
  readonly #cover: Cover;

  constructor(
    private readonly call: string,
    readonly landscape: Landscape,
    private readonly options: SweepOptions & CompactOptions,
  ) {
    const { outer, ones, others, lengths, unit, notes } = boundariesOf(call, landscape);
    const { outerEdges = 1 } = options;
    this.layout = {
      outer: outer.map((length) => outerEdges * length),
      ones,
      others,
      lengths,
      least: Int32Array.from(landscape.locks, (lock) => Number(lock === "in")),
      most: Int32Array.from(landscape.locks, (lock) => Number(lock !== "out")),
    };
    this.lengthUnit = unit;
    this.#boundaryNotes = notes;
    this.#requirements = new Requirements(landscape);
    this.#cover = unitCover(landscape);
  }

  /** The notes on the boundaries, and on the solves so far. */
  get notes(): Note[] {
    return [...this.#boundaryNotes, ...memoryNotes(this.#outOfMemoryAt)];
  }

  /** The networks for some orders, in their order. Those that a stopped run did not reach are left out. */
  async solve(stage: string, orders: readonly Order[], seconds = Infinity): Promise<CompactPoint[]> {
    const { onProgress } = this.options;
    const taskFor = (at: number): Task => {
      const { start, penalty, costs, ...effort } = orders[at]!;
      return {
        ...effort,
        seconds,
        need: this.#requirements.shortfalls(start.target, () => false),
        baseCost: 0,
        start: costs
          ? undefined
          : { counts: Int32Array.from(membership(this.landscape, start.network!)), bound: 0 },
        compact: { layout: this.layout, penalty, costs },
      };
    };
    const found: CompactPoint[] = [];
    let done = 0;
    const onSolved = (at: number, { counts, bound, outOfMemory }: Solution): void => {
      const { start: { target }, penalty } = orders[at]!;
      if (outOfMemory) this.#outOfMemoryAt.push(target);
      found[at] = this.measure(target, counts, penalty, bound);
      onProgress?.({ stage, done: ++done, total: orders.length, target });
    };
    onProgress?.({ stage, done, total: orders.length, target: null });
    const batch = { cover: this.#cover, targets: [...orders.keys()], taskFor, onSolved };
    await solveBatch(batch, this.options).catch((cause: Error) => {
      throw new Error(`${this.call}: the search for a compact network failed (${cause.message}).`, { cause });
    });
    return found.filter(Boolean);
  }

  /** A network as a level. It throws unless the network holds the target by the landscape's own amounts. */
  measure(target: number, taken: ArrayLike<number>, boundaryPenalty: number, bound: number): CompactPoint {
    const { ids, costs, features } = this.landscape;
    const unmet = this.#requirements.unmet(target, (unit) => taken[unit] === 1);
    if (unmet.length > 0) {
      throw new Error(`a network falls short for ${listOf(unmet.map((at) => features[at]!), "and", 5)}`);
    }
    const area = tidy(costs.reduce((total, cost, unit) => total + cost * taken[unit]!, 0));
    const boundary = tidy(boundaryOf(this.layout, taken));
    const score = tidy(area + boundaryPenalty * boundary);
    const patches = patchesOf(this.layout, taken);
    return {
      target,
      area,
      lowerBound: null,
      network: ids.filter((_, unit) => taken[unit]),
      compact: { boundary, patches, boundaryPenalty, score, scoreBound: Math.min(score, bound) },
    };
  }

  /** The same for a level of cheapest networks. A bound on the cost is one on any score. */
  measureCheapest({ target, network, lowerBound }: Point, penalty = 0): CompactPoint {
    return this.measure(target, membership(this.landscape, network!), penalty, lowerBound!);
  }
}

/** The outer length of each unit that `taken` marks with 1, and each shared edge with just one side among them. */
function boundaryOf({ outer, ones, others, lengths }: UnitLayout, taken: ArrayLike<number>): number {
  let boundary = outer.reduce((total, length, unit) => total + length * taken[unit]!, 0);
  lengths.forEach((length, edge) => {
    if (taken[ones[edge]!] !== taken[others[edge]!]) boundary += length;
  });
  return boundary;
}

/** The number of groups of those units that shared edges join. */
function patchesOf({ outer, ones, others }: UnitLayout, taken: ArrayLike<number>): number {
  const parents = Int32Array.from(outer.keys());
  const rootOf = (unit: number): number => {
    while (parents[unit] !== unit) {
      parents[unit] = parents[parents[unit]!]!;
      unit = parents[unit]!;
    }
    return unit;
  };
  ones.forEach((one, edge) => {
    if (taken[one] && taken[others[edge]!]) parents[rootOf(one)] = rootOf(others[edge]!);
  });
  return parents.filter((parent, unit) => taken[unit] && parent === unit).length;
}
