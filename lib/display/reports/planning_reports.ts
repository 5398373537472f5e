/** How a test of stability, and what a budget buys, show themselves. */
import type { Affordable } from "../../analysis/budgets/affordable.ts";
import { type ReadingKey, talliesOf, type Trial } from "../../analysis/stability/agreement.ts";
import type { Stability } from "../../analysis/stability/assess.ts";
import { describeRange } from "../../analysis/stability/verdict.ts";
import { notesOf } from "../../common/notes.ts";
import { capitalised } from "../../common/words.ts";
import { isBreakEven } from "../../selection/decision.ts";
import { nameOf, readingName } from "../../selection/terms.ts";
import { type Report, type ReportColumn, shownNotes } from "../report.ts";

const THINNING =
  "Thinning the records makes more species rare, which tends to raise the result of the paper's rule.";

/** What each kind of trial suggests, and the range of each reading. */
function trialColumns({ choice, trials }: Stability): ReportColumn[] {
  const rangeColumn = (title: string, key: ReadingKey): ReportColumn => (
    { title, cells: talliesOf(trials, key).map(({ targets }) => describeRange(targets)) }
  );
  const tallies = talliesOf(trials, "suggested");
  const columns = [
    { title: "Varied", cells: tallies.map(({ kind }) => kind), words: true },
    rangeColumn("Suggested", "suggested"),
    { title: "Within one step", cells: tallies.map(({ agreeing, trials }) => `${agreeing} of ${trials}`) },
  ];
  if (!isBreakEven(choice)) columns.push(rangeColumn(capitalised(readingName(choice)), "target"));
  if (choice.breakEvenReading) columns.push(rangeColumn("Break-even", "breakEven"));
  return columns;
}

/** The columns of this table are those of its first release, which programs read by position. */
function rowOf({ readings, suggested: _suggested, ...trial }: Trial): object {
  return {
    ...trial,
    agrees: readings.target.agrees,
    breakEvenAgrees: readings.breakEven?.agrees,
    targetCouldBe: readings.target.outcomes.map(nameOf).join(" or "),
    breakEvenCouldBe: readings.breakEven?.outcomes.map(nameOf).join(" or "),
  };
}

/** The findings, and one row for each kind of trial. */
export function stabilityReport(stability: Stability): Report {
  const { choice, trials } = stability;
  const thinning = trials.some(({ kind }) => kind === "records") ? [THINNING] : [];
  return {
    heading: stability.verdict,
    columns: trials.length > 0 ? trialColumns(stability) : [],
    notes: [...shownNotes(notesOf(stability)), ...thinning],
    fold: { title: "Each kind of rerun", table: true },
    data: { rows: trials.map(rowOf), labels: { origin: choice.curve.origin } },
  };
}

/** What a budget buys. */
export function affordableReport(affordable: Affordable): Report {
  const { verdict, curve, share, budget, target, area, ceiling, partial } = affordable;
  return {
    heading: verdict,
    notes: shownNotes(notesOf(affordable)),
    data: {
      rows: [{ share, budget, target, area, ceiling }],
      labels: { unit: curve.unit, origin: curve.origin, partial },
    },
  };
}
