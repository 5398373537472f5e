/** What a result tells the page that the runner writes, as data beside its HTML. */
import { type Noted, notesOf } from "../common/notes.ts";
import type { Origin } from "../common/provenance.ts";
import { inNotebookTerms } from "./advice.ts";
import { isWarning, REMINDER, type Report } from "./report.ts";

/** The form of an output that holds a summary. No front end draws it. */
export const SUMMARY_TYPE = "application/x-target-area+json";

/** What belongs at the top of a page. */
export interface Summary {
  /** The recommendation of a choice, or the verdict of a design or of a comparison of studies. */
  readonly answer?: string;
  /** The text of each warning, with those of the data behind the result. */
  readonly warnings: readonly string[];
  /** The label of data that are not observations. */
  readonly origin: string | null;
}

/** The summary of a result that shows this report. */
export function summaryOf(result: Partial<Noted & { origin: Origin | null }>, report: Report): Summary {
  const shown = (report.notes ?? []).filter(isWarning).filter(({ kind }) => kind !== REMINDER);
  const carried = notesOf(result).filter(isWarning).map(({ text }) => inNotebookTerms(text));
  return {
    ...(report.isAnswer && { answer: report.heading }),
    warnings: [...new Set([...shown.map(({ text }) => text), ...carried])],
    origin: report.data?.labels.origin ?? result.origin ?? null,
  };
}
