/** What several budgets buy, as shares of the cost and of the land. */
import { distinctRising, sum } from "../../common/compare.ts";
import { say } from "../../common/findings.ts";
import { info, inherit, type Note, type Noted, noted, notesOf } from "../../common/notes.ts";
import { checkValue } from "../../common/options.ts";
import { type Curve, levelAt } from "../../curve/curve.ts";
import { type Landscape, sumOver } from "../../landscape/landscape.ts";
import { tidy } from "../../network/solved_levels.ts";
import type { Sweep } from "../../network/sweep.ts";
import { ruleSentences } from "../../selection/rule_findings.ts";
import { BUDGET_RULES, type BudgetsOptions } from "../inputs/options.ts";
import { type Affordable, budgetOfShare, BudgetSearch, sweepForBudgets } from "./affordable.ts";
import { describeWhole } from "./affordable_words.ts";
import { limitOf, LIMITS, TABLE, tableFindings } from "./findings.ts";
import { landOf } from "./land.ts";
import { cheapestWithin } from "./land_search.ts";

/** What one budget of a table buys. `budget`, `area` and `curve` are in km² if the measure is land. */
export interface BudgetRow extends Affordable {
  /** "land" if the budget is in km², and otherwise "cost". Either way, the network is the cheapest that was found. */
  readonly measure: "cost" | "land";
  /** The budget, as a percentage of `shareOf`. */
  readonly share: number;
  /** The whole in words, such as "the area of the 392 cells that hold records". */
  readonly shareOf: string;
  /** What is known of higher targets, in a few words. */
  readonly limit: string;
  /** What the network costs, in the landscape's own unit; `null` with no target. */
  readonly networkCost: number | null;
  /** The network's area in km²; `null` with no target, or if the units' areas are not known. */
  readonly networkKm2: number | null;
}

/** What several budgets buy. */
export interface Budgets extends Noted {
  /** A row for each share in rising order and then, where cost is not area, one for each share of the land. */
  readonly rows: readonly BudgetRow[];
  /** The area of all the planning units in km², locked ones included; `null` if it is not known. */
  readonly landKm2: number | null;
  /** Whether the run was stopped before some row was settled. Its target still fits, and its ceiling still holds. */
  readonly partial: boolean;
}

/** One landscape, by its own costs and by area. */
interface Measures {
  readonly own: Landscape;
  readonly byArea: Landscape | null;
}

const CALL = "compareBudgets";

/** Aichi Target 11, Target 3 of the Kunming-Montreal framework, and Half-Earth. */
const DEFAULT_SHARES = [17, 30, 50];

function sharesOf({ shares = DEFAULT_SHARES }: BudgetsOptions): number[] {
  const given = Array.from(shares);
  for (const share of given) checkValue(CALL, "each share", share, BUDGET_RULES.share);
  if (given.length === 0) {
    throw new RangeError(`${CALL}: shares is empty. Give percentages, such as [17, 30, 50].`);
  }
  return distinctRising(given);
}

function totalOf(landscape: Landscape | null, network: readonly number[] | undefined): number | null {
  return landscape && network ? tidy(sumOver(landscape, network, landscape.costs)) : null;
}

function rowOf(bought: Affordable, reach: number, { own, byArea }: Measures): BudgetRow {
  const { curve, target } = bought;
  const network = levelAt(curve, target)?.network;
  return {
    ...bought,
    measure: curve.unit === "km²" ? "land" : "cost",
    share: bought.share!,
    shareOf: describeWhole(curve.landscape!),
    limit: say(LIMITS, limitOf(bought, reach, curve.unit !== own.unit), undefined),
    networkCost: totalOf(own, network),
    networkKm2: totalOf(byArea, network),
  };
}

/** Searches for every share of one measure. The rows are read later, once the sweep has all that it will get. */
function searchShares(sweep: Sweep, options: BudgetsOptions, onlyCeilings = false): Promise<BudgetSearch[]> {
  return sweep.sideBySide(sharesOf(options), async (share, copy) => {
    const search = new BudgetSearch(copy, budgetOfShare(sweep.landscape, share), options, onlyCeilings);
    await search.run(`${share}% of ${describeWhole(sweep.landscape)}`);
    return search;
  });
}

/** The rows' own notes, and what their verdicts say of the rules whatever the target, each once. */
function notesOfRows(rows: readonly BudgetRow[]): Note[] {
  const { unit } = rows[0]!.curve;
  const notes = rows.flatMap((row) => {
    const { curve } = row;
    const rules = ruleSentences(curve, null).join(" ");
    return [
      ...notesOf(row).filter(({ inherited, kind }) =>
        !inherited && (kind !== "locked in" || curve.unit === unit)
      ),
      ...rules ? [info("rules", rules)] : [],
    ];
  });
  return [...new Map(notes.map((note) => [note.text, note])).values()];
}

/** The table for a landscape. `curve` has the levels that are already solved with its own costs. */
export async function tabulateBudgets(
  landscape: Landscape,
  options: BudgetsOptions,
  curve?: Curve,
): Promise<Budgets> {
  const land = landOf(landscape);
  const measures = { own: landscape, byArea: "byArea" in land ? land.byArea : null };
  const byCost = sweepForBudgets(CALL, landscape, options);
  byCost.startFrom(curve);
  // The search by area only sets the ceilings of the shares of land.
  const byArea = land.kind === "cost is not area" ? sweepForBudgets(CALL, land.byArea, options) : undefined;
  const [searches, ceilings] = await Promise.all([
    searchShares(byCost, options),
    byArea ? searchShares(byArea, options, true) : [],
  ]);
  const ofLand = await byCost.sideBySide(
    ceilings,
    (search, copy) => cheapestWithin(copy, search.result(byArea), search.reach, options),
  );
  const purchases = [...searches.map((search) => search.result(byCost)), ...ofLand];
  const rows = purchases.map((bought) => rowOf(bought, searches[0]!.reach, measures));
  const own = tableFindings(landscape, land).map((finding) =>
    info(finding.kind, say(TABLE, finding, undefined))
  );
  return {
    rows,
    landKm2: measures.byArea && tidy(sum(measures.byArea.costs)),
    partial: rows.some(({ partial }) => partial),
    ...noted([...own, ...notesOfRows(rows), ...inherit(landscape)]),
  };
}
