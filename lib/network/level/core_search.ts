/** Local search over the *core* of a level: the units that its prices leave most in doubt. */
import { anneal, BLOCK_WORK_PER_ENTRY } from "./anneal.ts";
import { costOf, type Counts } from "./cover.ts";
import type { Level } from "./level.ts";
import { localSearch } from "./local_search.ts";
import { absoluteReducedCosts, type Pricing, unitsWithin } from "./prices.ts";
import { restrict, type Restriction } from "./restriction.ts";

/** The size of a core, in kinds. */
interface CoreSize {
  /** The relaxation leaves up to one kind undecided for each row that has a price. */
  readonly perPricedRow: number;
  readonly more: number;
  /** Later rounds have the work to search further from the relaxation. */
  readonly perRound: number;
}

/** A local search in a narrow core takes many cheap steps, and finds most savings. */
const NARROW: CoreSize = { perPricedRow: 1, more: 50, perRound: 0 };
/** A little wider, for when the narrow core holds no better network. */
const MIDDLE: CoreSize = { perPricedRow: 1.2, more: 50, perRound: 100 };
/** A wide core holds the odd unit whose amounts fit a remainder. */
const WIDE: CoreSize = { perPricedRow: 1.2, more: 500, perRound: 2000 };

/** Annealing moves the prices, so it needs the units that they may come to favour. */
const FOR_ANNEALING: CoreSize = { perPricedRow: 3, more: 200, perRound: 200 };

/** The settings of one local search. See `SearchPlan` for the weight step. */
interface SearchSettings {
  readonly core: CoreSize;
  readonly weightStep: number;
}

/** A missing presence is a whole unit's worth, so a larger step would drown the prices. */
const SETTINGS_FOR_PRESENCES: readonly SearchSettings[] = [
  { core: NARROW, weightStep: 0.002 },
  { core: MIDDLE, weightStep: 0.002 },
];

/** A row of amounts is often short by a sliver, which only a large weight makes worth filling. */
const SETTINGS_FOR_AMOUNTS: readonly SearchSettings[] = [
  { core: NARROW, weightStep: 0.1 },
  { core: WIDE, weightStep: 0.03 },
  { core: MIDDLE, weightStep: 0.003 },
  { core: WIDE, weightStep: 0.1 },
  { core: MIDDLE, weightStep: 0.03 },
];

/** The work of a local search that mends most of what rounding wastes, in about a millisecond. */
export const SHORT_SEARCH = 5e5;

/** No round takes this many local searches, so each local search has a seed of its own. */
const SEEDS_PER_ROUND = 2 ** 16;

/** Improves a level by local searches, which take turns with the settings that suit it. */
export class CoreSearch {
  /** Whether all amounts are presences. */
  readonly counting: boolean;
  readonly #pricing: Pricing;
  readonly #absoluteReducedCosts: Float64Array;
  readonly #pricedRows: number;
  #runs = 0;
  #seeds = 0;

  constructor(private readonly level: Level, private readonly round: number) {
    this.counting = level.cover.amounts.every((amount) => amount === 1);
    this.#pricing = level.pricing;
    this.#absoluteReducedCosts = absoluteReducedCosts(level.cover, level.pricing);
    this.#pricedRows = level.pricing.prices.filter((price) => price > 0).length;
  }

  /** Searches from the best solution, or from another. Returns the work spent. */
  run(work: number, from: Counts = this.level.counts): number {
    const { level } = this;
    if (level.done) return 0;
    const settings = this.counting ? SETTINGS_FOR_PRESENCES : SETTINGS_FOR_AMOUNTS;
    const { core: size, weightStep } = settings[this.#runs++ % settings.length]!;
    const core = this.#coreAround(from, size);
    const plan = {
      work,
      weightStep,
      goal: level.goodEnough - core.fixedCost,
      seed: this.#nextSeed(),
      deadline: level.aim.deadline,
    };
    const found = localSearch(core.cover, core.project(from), core.projectPrices(this.#pricing.prices), plan);
    if (core.fixedCost + costOf(core.cover, found) < level.cost) level.offer(core.lift(found));
    return work;
  }

  /**
   * Anneals the core for so many blocks, and searches from there: a way to networks that no local search from the best one
   * reaches. Returns the work spent.
   */
  restart(blocks: number, work: number): number {
    const { level } = this;
    const core = this.#coreAround(level.counts, FOR_ANNEALING);
    const start = { prices: core.projectPrices(this.#pricing.prices), counts: core.project(level.counts) };
    const counts = anneal(core.cover, start, {
      blocks,
      seed: this.#nextSeed(),
      deadline: level.aim.deadline,
    });
    return blocks * BLOCK_WORK_PER_ENTRY * core.cover.rows.length +
      this.run(work, level.offer(core.lift(counts)));
  }

  #nextSeed(): number {
    return this.round * SEEDS_PER_ROUND + this.#seeds++;
  }

  /** The most undecided units, and those where `counts` go against the prices. */
  #coreAround(counts: Counts, { perPricedRow, more, perRound }: CoreSize): Restriction {
    const { cover } = this.level;
    const size = Math.floor(perPricedRow * this.#pricedRows + more + perRound * Math.max(0, this.round));
    const { least, most } = unitsWithin(cover, this.#pricing, this.#absoluteReducedCosts[size] ?? Infinity);
    for (let kind = 0; kind < counts.length; kind++) {
      least[kind] = Math.min(least[kind]!, counts[kind]!);
      most[kind] = Math.max(most[kind]!, counts[kind]!);
    }
    return restrict(cover, { least, most });
  }
}
