/** How a table of budgets shows itself. */
import type { BudgetRow, Budgets } from "../../analysis/budgets/compare_budgets.ts";
import { sum } from "../../common/compare.ts";
import { notesOf } from "../../common/notes.ts";
import { formatTenths } from "../../common/rounding.ts";
import { formatFixed, formatNumber } from "../../common/words.ts";
import { sourceCaveat } from "../../selection/terms.ts";
import { type Report, type ReportColumn, shownNotes } from "../report.ts";

/** The kinds of note without which the table would be misread. */
const NEEDED_TO_READ = ["only records", "only ranges", "cost is not area", "locked in"];

/** A budget and a network are rounded alike, so that one which fits never looks larger. */
function formatAmount(amount: number): string {
  return amount < 1000 ? formatNumber(amount) : formatFixed(amount, 0);
}

function describeBudget({ share, budget, curve: { unit } }: BudgetRow): string {
  if (unit === "cost") return `${share}% of the cost (${formatAmount(budget)})`;
  return `${share}% of the ${unit === "km²" ? "area" : unit} (${formatAmount(budget)}\u00a0${unit})`;
}

function describeTarget({ target, ceiling }: BudgetRow): string {
  if (target !== null) return `${formatFixed(target, 1)}%`;
  return ceiling === null ? "none" : "none found";
}

/** What each network takes, and what share of the whole that is. */
function takenColumn(unit: string, amounts: readonly (number | null)[], whole: number): ReportColumn {
  const describe = (amount: number | null): string => {
    if (amount === null) return "";
    if (whole === 0) return formatAmount(amount);
    return `${formatAmount(amount)} (${formatTenths(100 * amount / whole)})`;
  };
  return { title: `Network's ${unit}`, cells: amounts.map(describe) };
}

function savedRow(row: BudgetRow, costUnit: string): object {
  const { measure, share, shareOf, budget, curve, target, ceiling, limit, networkCost, networkKm2 } = row;
  // Spreadsheets misread the raised digit.
  const plain = (unit: string): string => unit.replace("²", "2");
  const budgetUnit = plain(curve.unit);
  const network = { networkCost, costUnit: plain(costUnit), networkKm2 };
  return { measure, share, shareOf, budget, budgetUnit, target, ceiling, limit, ...network };
}

/** One row for each budget. */
export function budgetsReport(budgets: Budgets): Report {
  const { rows, landKm2, partial } = budgets;
  const { curve } = rows[0]!;
  const landscape = curve.landscape!;
  const { unit, origin } = landscape;
  const columns: ReportColumn[] = [
    { title: "Budget", cells: rows.map(describeBudget), words: true },
    { title: "Target", cells: rows.map(describeTarget) },
    { title: "Higher targets", cells: rows.map(({ limit }) => limit), words: true },
  ];
  if (unit !== "km²") {
    columns.push(takenColumn(unit, rows.map(({ networkCost }) => networkCost), sum(landscape.costs)));
    // Where cost is area, a network all but fills its budget.
    if (landKm2 !== null) columns.push(takenColumn("km²", rows.map(({ networkKm2 }) => networkKm2), landKm2));
  }
  const source = sourceCaveat({ ...curve, partial: false });
  const wholes = rows[0]!.shareOf + (rows.some((row) => row.curve.unit !== unit) ? ", or of their area" : "");
  const { needed = [], others = [] } = Object.groupBy(
    shownNotes(notesOf(budgets)),
    ({ kind }) => NEEDED_TO_READ.includes(kind) ? "needed" : "others",
  );
  return {
    heading: `The highest target found to fit each budget${
      landscape.rules ? ", with the rules" : ""
    }${source}`,
    lines: [[`Budgets are shares of ${wholes}.`, ...needed.map(({ text }) => text)].join(" ")],
    columns,
    notes: others,
    fold: { title: "Notes on the budgets" },
    data: { rows: rows.map((row) => savedRow(row, unit)), labels: { origin, partial } },
  };
}
