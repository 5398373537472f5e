/**
 * Branch and bound that trusts no solver. A branch is closed only by a Lagrangian bound, or because all its units
 * together miss a need, which is decided exactly. It has no cuts, so it suits few rows or few units.
 */
import { byRows, costOf, type Counts, type Cover, covers, kindSizes, rounded, shortfalls } from "./cover.ts";
import { Heap } from "./heap.ts";
import type { Level } from "./level.ts";
import { priceOut } from "./prices.ts";
import { repair } from "./repair.ts";
import type { Restriction } from "./restriction.ts";
import { Simplex } from "./simplex.ts";

/** The limits that a branch puts on one kind, on top of those of its parent. */
interface Branch {
  readonly parent: Branch | null;
  readonly kind: number;
  readonly least: number;
  readonly most: number;
}

/** Where to cut a branch in two: up to `count` units of a kind, or more. */
interface Split {
  readonly kind: number;
  readonly count: number;
}

/** The two halves of a branch that is still open. */
type Fork = readonly [Branch, Branch];

/** The work of a branch apart from its simplex steps: this much, and so many passes over the matrix. */
const BRANCH_WORK = 2000;
const PASSES_PER_BRANCH = 3;
/** Every so many branches, the relaxation is rounded to a solution. */
const ROUND_EVERY = 2;

class Tree {
  readonly #cover: Cover;
  readonly #simplex: Simplex;
  readonly #sizes: Counts;
  readonly #forks: Fork[] = [];
  /** Positions in the list of forks, by their bounds. */
  readonly #open = new Heap();
  #current: Branch | null = null;
  #visits = 0;

  constructor(
    private readonly level: Level,
    private readonly part: Restriction,
    simplex: Simplex,
    private readonly mostWork: number,
  ) {
    this.#cover = part.cover;
    this.#simplex = simplex;
    this.#sizes = kindSizes(part.cover);
  }

  /** Always splits the branch of least bound, which is therefore a bound on the level. */
  search(): void {
    const { level } = this;
    this.#visit(null, 0);
    while (true) {
      const bound = this.#open.firstKey;
      level.raise(bound);
      if (level.done || this.#work >= this.mostWork) return;
      const fork = this.#forks[this.#open.firstItem]!;
      this.#open.dropFirst();
      for (const half of fork) this.#visit(half, bound);
    }
  }

  get #work(): number {
    return this.#simplex.work + this.#visits * (BRANCH_WORK + PASSES_PER_BRANCH * this.#cover.rows.length);
  }

  #visit(branch: Branch | null, parentBound: number): void {
    const { level, part } = this;
    const simplex = this.#simplex;
    this.#moveTo(branch);
    this.#visits++;
    if (!covers(this.#cover, simplex.limits.most)) return;
    simplex.solve(this.mostWork, level.aim.deadline);
    const prices = simplex.prices();
    const bound = Math.max(parentBound, part.fixedCost + priceOut(this.#cover, prices, simplex.limits).bound);
    if (level.rulesOut(bound)) return;
    const fraction = this.#costliestFraction();
    if (!fraction || this.#visits % ROUND_EVERY === 0) this.#offer(this.#rounded(), prices);
    if (level.rulesOut(bound)) return;
    const split = fraction ?? this.#anySplit();
    if (!split) return;
    const { kind, count } = split;
    const fork: Fork = [
      { parent: branch, kind, least: simplex.limits.least[kind]!, most: count },
      { parent: branch, kind, least: count + 1, most: simplex.limits.most[kind]! },
    ];
    this.#open.add(this.#forks.push(fork) - 1, bound);
  }

  #moveTo(branch: Branch | null): void {
    const wanted = new Map<number, Branch>();
    for (let step = branch; step; step = step.parent) {
      if (!wanted.has(step.kind)) wanted.set(step.kind, step);
    }
    for (let step = this.#current; step; step = step.parent) {
      if (!wanted.has(step.kind)) this.#simplex.limit(step.kind, 0, this.#sizes[step.kind]!);
    }
    for (const { kind, least, most } of wanted.values()) this.#simplex.limit(kind, least, most);
    this.#current = branch;
  }

  /** The relaxation's counts, to the nearest whole numbers within the limits. */
  #rounded(): Counts {
    const { least, most } = this.#simplex.limits;
    const counts = rounded(this.#simplex.fractions());
    return counts.map((count, kind) => Math.max(least[kind]!, Math.min(most[kind]!, count)));
  }

  #offer(rough: Counts, prices: Float64Array): void {
    const counts = repair(this.#cover, rough, prices);
    if (this.part.fixedCost + costOf(this.#cover, counts) < this.level.cost) {
      this.level.offer(this.part.lift(counts));
    }
  }

  /** The kind whose rounding moves most cost. */
  #costliestFraction(): Split | undefined {
    const { first, costs } = this.#cover;
    const { least, most } = this.#simplex.limits;
    let best;
    let bestScore = 0;
    for (const { kind, count: fraction } of this.#simplex.undecided()) {
      const count = Math.floor(fraction);
      if (count < least[kind]! || count >= most[kind]!) continue;
      const score = costs[first[kind]! + count]! * (fraction - count) * (count + 1 - fraction);
      if (score <= bestScore) continue;
      best = { kind, count };
      bestScore = score;
    }
    return best;
  }

  /**
   * A split for a branch whose relaxation looks whole, yet does not close it: a need is missed by less than the
   * simplex method can see. There is none if every count is fixed, and that one solution has been offered.
   */
  #anySplit(): Split | undefined {
    const { least, most } = this.#simplex.limits;
    const counts = this.#rounded();
    const row = shortfalls(this.#cover, counts).findIndex((lack) => lack > 0);
    const { starts, kinds } = byRows(this.#cover);
    const helper = row < 0
      ? undefined
      : kinds.subarray(starts[row], starts[row + 1]).find((kind) => counts[kind]! < most[kind]!);
    const kind = helper ?? least.findIndex((count, other) => count < most[other]!);
    return kind < 0 ? undefined : { kind, count: Math.min(counts[kind]!, most[kind]! - 1) };
  }
}

/**
 * Raises the level's bound, and may improve its solution. `part` must hold every cheaper solution. A
 * `simplex` that has solved its relaxation saves doing that again, and is of no use afterwards.
 */
export function searchTree(
  level: Level,
  part: Restriction,
  work: number,
  simplex = new Simplex(part.cover),
): void {
  new Tree(level, part, simplex, simplex.work + work).search();
}
