/** How records show themselves. */
import { extent } from "../../common/compare.ts";
import { notesOf } from "../../common/notes.ts";
import { countOf, formatFixed, formatNumber } from "../../common/words.ts";
import { type LeftOut, type Occurrences, REASONS } from "../../landscape/occurrences.ts";
import { labelled } from "../labels.ts";
import { type Report, shownNotes } from "../report.ts";

/** What was kept, and what was left out and why. */
export function occurrencesReport(records: Occurrences): Report {
  const span = (values: Float64Array): string =>
    extent(values).map((value) => `${formatNumber(value)}°`).join(" to ");
  const reasons = Object.entries(records.leftOut).filter(([, count]) => count > 0) as [
    keyof LeftOut,
    number,
  ][];
  return {
    heading: labelled(records),
    lines: [
      `Kept ${formatFixed(records.recordCount, 0)} of ${countOf(records.rowCount, "row")}: ` +
      `${countOf(records.speciesCount, "species", "species")}, at latitudes ${span(records.latitudes)} and ` +
      `longitudes ${span(records.longitudes)}.`,
    ],
    columns: reasons.length === 0 ? [] : [
      { title: "Left out", cells: reasons.map(([reason]) => REASONS[reason]), words: true },
      { title: "Rows", cells: reasons.map(([, count]) => formatFixed(count, 0)) },
    ],
    notes: shownNotes(notesOf(records)),
  };
}
