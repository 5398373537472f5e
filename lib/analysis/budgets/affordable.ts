/** What a budget buys: the highest equal target whose network fits, sought in tenths of a point. */
import { distinctRising, sum } from "../../common/compare.ts";
import { say } from "../../common/findings.ts";
import { inherit, type Noted, noted } from "../../common/notes.ts";
import { listTargets } from "../../common/words.ts";
import type { Curve, Point } from "../../curve/curve.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import { requireChoice } from "../../landscape/requirements.ts";
import { type Effort, fits, ROUGH_ROUND } from "../../network/level/task.ts";
import { tidy } from "../../network/solved_levels.ts";
import { Sweep } from "../../network/sweep.ts";
import { ruleSentences } from "../../selection/rule_findings.ts";
import type { BudgetOptions } from "../inputs/options.ts";
import { purchaseCaveats, purchaseFindings } from "./affordable_findings.ts";
import { PURCHASE, type Purchase, purchaseNote } from "./affordable_words.ts";
import { lastThat, likelyTenths, type Measured, probeBetween } from "./tenths.ts";

/** What a budget buys. */
export interface Affordable extends Purchase, Noted {
  /** What it buys, in a sentence or two. */
  readonly verdict: string;
}

const CALL = "findAffordableTarget";

/** Targets are searched in tenths of a point, from 1 to this. */
const TENTHS = 1000;

/** Rounds past the quick solve, unless `rounds` says otherwise. */
const BUDGET_ROUNDS = 1;

/** One budget: an amount, and the percentage of the landscape's cost that it is, if it was given so. */
export type Budget = Pick<Purchase, "budget" | "share">;

/** A percentage of the cost of all the planning units, as a budget. */
export function budgetOfShare({ costs }: Landscape, share: number): Budget {
  return { budget: tidy(sum(costs) * share / 100), share };
}

/** A sweep for budgets, which solves no level until it is asked to. */
export function sweepForBudgets(call: string, landscape: Landscape, options: BudgetOptions): Sweep {
  const { area = null, share = null, rounds = BUDGET_ROUNDS } = options;
  requireChoice(call, landscape, "no target for a budget to buy");
  const settings = { ...options, targets: [0.1], targetUnit: "percent" } as const;
  return new Sweep(call, landscape, settings, { area, share, rounds });
}

/** A measure of each level that a sweep has solved. */
export function measuredIn(sweep: Sweep, measure: (point: Point) => number): Measured[] {
  return sweep.solved.map((target) => ({
    tenths: Math.round(10 * target),
    value: measure(sweep.pointAt(target)!),
  }));
}

/** The search for what one budget buys, in a sweep. It may seek only the ceiling. */
export class BudgetSearch {
  /** In tenths: the highest target that fits (0 for none), the lowest that cannot, and the highest within reach. */
  #fits = 0;
  #ruledOut = TENTHS + 1;
  #reach = TENTHS;
  #stopped = false;

  constructor(
    private sweep: Sweep,
    private readonly budget: Budget,
    private readonly options: BudgetOptions,
    private readonly onlyCeiling = false,
  ) {}

  /** The highest target that the locks allow. */
  get reach(): number {
    return this.#reach / 10;
  }

  /** Searches with rough solves first, and works harder only between the target that fits and the ceiling. */
  async run(title: string): Promise<void> {
    const { sweep, options: { signal, gap, rounds = BUDGET_ROUNDS } } = this;
    this.#reach = await lastThat((tenths) => sweep.canMeet(tenths / 10), 1, TENTHS + 1);
    this.#ruledOut = this.#reach + 1;
    this.#learnAll();
    const efforts: Effort[] = [];
    for (let round = ROUGH_ROUND; round <= rounds; round++) efforts.push({ gap: null, round });
    if (gap !== undefined) efforts.push({ gap, round: 0 });
    for (const effort of efforts) {
      if (this.#closed || signal?.aborted) break;
      await this.#narrow(`${title}, within the budget`, effort);
    }
    // A solve ends as soon as it fits or cannot, so the network that is reported is now made as cheap as it can be.
    const reported = Math.max(this.#fits, 1) / 10;
    const levels = sweep.landscape.rules ? [0, reported] : [reported];
    const isShown = !this.onlyCeiling || this.#ruledOut === 1;
    if (isShown) await sweep.solve(`${title}, at ${reported}%`, levels, { gap: gap ?? null, round: 0 });
    this.#stopped = signal?.aborted ?? false;
  }

  /** What the budget buys, by all that its sweep has solved, or one that has taken that in. */
  result(sweep: Sweep = this.sweep): Affordable {
    this.sweep = sweep;
    this.#learnAll();
    const target = this.#fits === 0 ? null : this.#fits / 10;
    const purchase: Purchase = {
      target,
      area: target === null ? null : this.sweep.pointAt(target)!.area,
      ceiling: this.#ruledOut === 1 ? null : (this.#ruledOut - 1) / 10,
      ...this.budget,
      partial: this.#stopped && !this.#closed,
      curve: this.#evidence(),
    };
    const notes = purchaseCaveats(purchase, this.options).map((finding) => purchaseNote(finding, purchase));
    const sentences = purchaseFindings(purchase, this.reach).map((finding) =>
      say(PURCHASE, finding, purchase)
    );
    return {
      ...purchase,
      verdict: [...sentences, ...ruleSentences(purchase.curve, target)].join(" "),
      ...noted([...notes, ...inherit(purchase.curve)]),
    };
  }

  get #closed(): boolean {
    return this.#ruledOut - this.#fits <= 1;
  }

  /** Seeks both ends at once. A target that this effort leaves open lies between the two. */
  async #narrow(stage: string, effort: Effort): Promise<void> {
    const { sweep, budget: { budget } } = this;
    const tried: number[] = [];
    for (let step = 0; !this.options.signal?.aborted; step++) {
      const probes = this.#nextProbes(tried, step);
      if (probes.length === 0) return;
      const targets = probes.map((tenths) => tenths / 10).filter((target) => sweep.secondsLeft(target) > 0);
      await sweep.solve(`${stage}: ${listTargets(targets)}`, targets, {
        ...effort,
        goal: budget,
        onlyBound: this.onlyCeiling,
      });
      tried.push(...probes);
      for (const tenths of probes) this.#learn(tenths);
    }
  }

  /** A tenth to try for each end that is not yet found. */
  #nextProbes(tried: readonly number[], step: number): number[] {
    const probeFor = (measure: "area" | "lowerBound", low: number, high: number): number[] => {
      if (high - low <= 1) return [];
      const known = measuredIn(this.sweep, (point) => point[measure]!);
      const from = [low, high].find((end) => tried.includes(end));
      // With nothing solved, a share of the cost is taken to buy about that share of every feature.
      const { budget, share } = this.budget;
      const guess = known.length === 0 && share ? Math.round(10 * share) : likelyTenths(known, budget, from);
      return [probeBetween(low, high, guess, step)];
    };
    const open = tried.filter((tenths) => tenths > this.#fits && tenths < this.#ruledOut);
    const lowerEnd = this.onlyCeiling ? [] : probeFor("area", this.#fits, Math.min(this.#ruledOut, ...open));
    const upperEnd = probeFor("lowerBound", Math.max(this.#fits, ...open), this.#ruledOut);
    return distinctRising([...lowerEnd, ...upperEnd]);
  }

  /** Takes in what is known of one target. */
  #learn(tenths: number): void {
    const { budget } = this.budget;
    const point = this.sweep.pointAt(tenths / 10);
    if (!point) return;
    if (fits(point.area, budget)) this.#fits = Math.max(this.#fits, tenths);
    else if (!fits(point.lowerBound!, budget)) this.#ruledOut = Math.min(this.#ruledOut, tenths);
  }

  /** Takes in the solved levels that are whole tenths. Under rules, 0.1% may be solved as level 0. */
  #learnAll(): void {
    for (const target of this.sweep.solved) this.#learn(Math.max(1, Math.round(10 * target)));
  }

  /** The levels that show the answer: the one that fits, the next, and the one whose bound proves the ceiling. */
  #evidence(): Curve {
    const targets = [...new Set([this.#fits, this.#fits + 1, this.#ruledOut])].map((tenths) => tenths / 10);
    return this.sweep.curve(targets.filter((target) => target > 0 && this.sweep.pointAt(target)));
  }
}

function budgetOf(landscape: Landscape, { area, share }: BudgetOptions): Budget {
  if ((area === undefined) === (share === undefined)) {
    throw new TypeError(
      `${CALL}: give one budget, either { share: 30 } in percent of the landscape, or { area: … } in ${landscape.unit}.`,
    );
  }
  return area === undefined ? budgetOfShare(landscape, share!) : { budget: area, share: null };
}

/** What one budget buys. */
export async function afford(landscape: Landscape, options: BudgetOptions): Promise<Affordable> {
  const budget = budgetOf(landscape, options);
  const sweep = sweepForBudgets(CALL, landscape, options);
  const search = new BudgetSearch(sweep, budget, options);
  await search.run(landscape.title);
  return search.result();
}
