/** What a budget buys: the highest equal target whose network fits, by bisection over tenths of a point. */
import { sum } from "../common/compare.ts";
import { say } from "../common/findings.ts";
import { inherit, listNotes } from "../common/notes.ts";
import type { Curve } from "../curve/curve.ts";
import type { Landscape } from "../landscape/landscape.ts";
import { requireChoice } from "../landscape/requirements.ts";
import { type Effort, fits, ROUGH_ROUND } from "../network/level/task.ts";
import { tidy } from "../network/solved_levels.ts";
import { Sweep } from "../network/sweep.ts";
import { ruleSentences } from "../selection/rule_findings.ts";
import { purchaseCaveats, purchaseFindings } from "./affordable_findings.ts";
import { PURCHASE, purchaseNote } from "./affordable_words.ts";
import type { BudgetOptions } from "./options.ts";

/** The numbers of what a budget buys. */
export interface Purchase {
  /** The highest target, to 0.1, for which a network was found that fits; `null` if none was. */
  readonly target: number | null;
  /** That network's area, or cost, locked-in units included; `null` with no target. */
  readonly area: number | null;
  /** The highest target that the lower bounds do not rule out; `null` if they rule out even 0.1%. */
  readonly ceiling: number | null;
  /** The budget, in the landscape's unit. */
  readonly budget: number;
  /** The budget as a percentage of the landscape, if it was given so. */
  readonly share: number | null;
  /** Whether the search was stopped early. `target` still fits and `ceiling` still holds. */
  readonly partial: boolean;
  /** The level `target` with its network, or else the least network, and the levels that prove the ceiling. */
  readonly curve: Curve;
}

/** What a budget buys. */
export interface Affordable extends Purchase {
  /** What it buys, in a sentence or two. */
  readonly verdict: string;
  /** What the share is a share of, what is left open, and the notes on the data. */
  readonly notes: readonly string[];
}

const CALL = "findAffordableTarget";

/** Targets are searched in tenths of a point, from 1 to this. */
const TENTHS = 1000;

/** Rounds past the quick solve, unless `rounds` says otherwise. */
const BUDGET_ROUNDS = 1;

/** The greatest whole number from `low` up to under `high` that passes, given that `low` does and `high` does not. */
async function lastThat(
  passes: (tenths: number) => Promise<boolean> | boolean,
  low: number,
  high: number,
): Promise<number> {
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (await passes(middle)) low = middle;
    else high = middle;
  }
  return low;
}

/** What is known so far, in tenths: the highest target that fits (0 for none), and the lowest that cannot. */
class Bracket {
  fits = 0;

  constructor(private readonly sweep: Sweep, private readonly budget: number, public ruledOut: number) {}

  get closed(): boolean {
    return this.ruledOut - this.fits <= 1;
  }

  /** Bisects for each end in turn. A target that this effort leaves open lies between the two. */
  async narrow(stage: string, effort: Effort): Promise<void> {
    const tried = new Set<number>();
    const probe = async (tenths: number): Promise<void> => {
      if (!tried.has(tenths) && this.sweep.secondsLeft(tenths / 10) > 0) {
        await this.sweep.solve(`${stage}: ${tenths / 10}%`, [tenths / 10], { ...effort, goal: this.budget });
      }
      tried.add(tenths);
      this.learn(tenths);
    };
    await lastThat((tenths) => probe(tenths).then(() => tenths <= this.fits), this.fits, this.ruledOut);
    await lastThat((tenths) => probe(tenths).then(() => tenths < this.ruledOut), this.fits, this.ruledOut);
  }

  /** Takes in what is known of one target. */
  learn(tenths: number): void {
    const point = this.sweep.pointAt(tenths / 10);
    if (!point) return;
    if (fits(point.area, this.budget)) this.fits = Math.max(this.fits, tenths);
    else if (!fits(point.lowerBound!, this.budget)) this.ruledOut = Math.min(this.ruledOut, tenths);
  }
}

function budgetOf(landscape: Landscape, { area, share }: BudgetOptions): number {
  if ((area === undefined) === (share === undefined)) {
    throw new TypeError(
      `${CALL}: give one budget, either { share: 30 } in percent of the landscape, or { area: … } in ${landscape.unit}.`,
    );
  }
  return area ?? tidy(sum(landscape.costs) * share! / 100);
}

/** The levels that show the answer: the one that fits, the next, and the one whose bound proves the ceiling. */
function evidenceFrom(sweep: Sweep, { fits, ruledOut }: Bracket): Curve {
  const targets = [...new Set([fits, fits + 1, ruledOut])].map((tenths) => tenths / 10);
  return sweep.curve(targets.filter((target) => target > 0 && sweep.pointAt(target)));
}

/** Searches with rough solves first, and works harder only between the target that fits and the ceiling. */
export async function afford(landscape: Landscape, options: BudgetOptions): Promise<Affordable> {
  const { area, share, signal, gap, rounds = BUDGET_ROUNDS } = options;
  const budget = budgetOf(landscape, options);
  requireChoice(CALL, landscape, "no target for a budget to buy");
  const recorded = { area: area ?? null, share: share ?? null, rounds };
  using sweep = new Sweep(CALL, landscape, { ...options, targets: [0.1], targetUnit: "percent" }, recorded);
  const reach = await lastThat((tenths) => sweep.canMeet(tenths / 10), 1, TENTHS + 1);
  const bracket = new Bracket(sweep, budget, reach + 1);
  const efforts: Effort[] = [];
  for (let round = ROUGH_ROUND; round <= rounds; round++) efforts.push({ gap: null, round });
  if (gap !== undefined) efforts.push({ gap, round: 0 });
  for (const effort of efforts) {
    if (bracket.closed || signal?.aborted) break;
    await bracket.narrow(`${landscape.title}, within the budget`, effort);
  }
  // A solve ends as soon as it fits or cannot, so the network that is reported is now made as cheap as it can be.
  const reported = Math.max(bracket.fits, 1) / 10;
  const levels = landscape.rules ? [0, reported] : [reported];
  await sweep.solve(`${landscape.title}, at ${reported}%`, levels, { gap: gap ?? null, round: 0 });
  bracket.learn(Math.max(bracket.fits, 1));
  const target = bracket.fits === 0 ? null : bracket.fits / 10;
  const purchase: Purchase = {
    target,
    area: target === null ? null : sweep.pointAt(target)!.area,
    ceiling: bracket.ruledOut === 1 ? null : (bracket.ruledOut - 1) / 10,
    budget,
    share: share ?? null,
    partial: !bracket.closed && (signal?.aborted ?? false),
    curve: evidenceFrom(sweep, bracket),
  };
  const notes = purchaseCaveats(purchase, options).map((finding) => purchaseNote(finding, purchase));
  const sentences = purchaseFindings(purchase, reach / 10).map((finding) => say(PURCHASE, finding, purchase));
  return {
    ...purchase,
    verdict: [...sentences, ...ruleSentences(purchase.curve, target)].join(" "),
    notes: listNotes([...notes, ...inherit(purchase.curve.notes)]),
  };
}
