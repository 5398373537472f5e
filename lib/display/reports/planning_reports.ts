/** How a test of stability, and what a budget buys, show themselves. */
import type { Affordable } from "../../analysis/affordable.ts";
import { type ReadingKey, talliesOf, type Trial } from "../../analysis/stability/agreement.ts";
import type { Stability } from "../../analysis/stability/assess.ts";
import {
  conclusionsOf,
  describeRange,
  inWords,
  qualificationsOf,
  readingKeys,
} from "../../analysis/stability/verdict.ts";
import type { Choice } from "../../selection/choice.ts";
import { type Report, type ReportColumn, shownNotes } from "../report.ts";
import { nameOf, readingTitle } from "./choice_reports.ts";

/** What one of a choice's readings is called. */
export function titleOf(choice: Choice, key: ReadingKey): string {
  return key === "target" ? readingTitle(choice) : "Break-even";
}

function readingColumns({ choice, trials }: Stability, key: ReadingKey): ReportColumn[] {
  const tallies = talliesOf(trials, key);
  const columns = [
    {
      title: `${titleOf(choice, key)} (${nameOf(choice[key])})`,
      cells: tallies.map(({ targets }) => describeRange(targets)),
    },
    { title: "Agree", cells: tallies.map(({ agreeing, trials }) => `${agreeing} of ${trials}`) },
  ];
  if (tallies.every(({ open }) => open === 0)) return columns;
  return [...columns, { title: "Left open", cells: tallies.map(({ open }) => `${open}`) }];
}

function rowOf({ readings, ...trial }: Trial): object {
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
  const { choice, trials, notes } = stability;
  const kinds = { title: "Varied", cells: talliesOf(trials, "target").map(({ kind }) => kind), words: true };
  const tested = trials.length > 0;
  return {
    heading: inWords(conclusionsOf(stability), choice),
    lines: tested ? [inWords(qualificationsOf(stability), choice)] : [],
    columns: tested ? [kinds, ...readingKeys(choice).flatMap((key) => readingColumns(stability, key))] : [],
    notes: shownNotes(notes),
    data: { rows: trials.map(rowOf), labels: { origin: choice.curve.origin } },
  };
}

/** What a budget buys. */
export function affordableReport(affordable: Affordable): Report {
  const { verdict, notes, curve, share, budget, target, area, ceiling, partial } = affordable;
  return {
    heading: verdict,
    notes: shownNotes(notes),
    data: {
      rows: [{ share, budget, target, area, ceiling }],
      labels: { unit: curve.unit, origin: curve.origin, partial },
    },
  };
}
