/** What a result tells the page that the runner writes, as data beside its HTML. */
import { detailsOf } from "../common/notes.ts";
import type { Origin } from "../common/provenance.ts";
import type { Report } from "./report.ts";

/** The form of an output that holds a summary. No front end draws it. */
export const SUMMARY_TYPE = "application/x-target-area+json";

/** What belongs at the top of a page. */
export interface Summary {
  /** The verdict of a choice, a test of stability or a design, and which of them it is. */
  readonly verdict?: { readonly of: string; readonly text: string };
  /** The text of each warning, with those of the data behind the result. */
  readonly warnings: readonly string[];
  /** The label of data that are not observations. */
  readonly origin: string | null;
}

/** The fields of a result that a summary draws on. */
interface Result {
  readonly verdict?: string;
  readonly notes?: readonly string[];
  readonly origin?: Origin | null;
}

/** The results whose verdicts can open a page, each with a field that gives it away. */
const VERDICTS = { choice: "contenders", stability: "trials", design: "tradeOff" };

/** The summary of a result that shows this report. */
export function summaryOf(result: Result, report: Report): Summary {
  const of = Object.entries(VERDICTS).find(([, field]) => field in result)?.[0];
  const shown = (report.notes ?? []).filter((note) => typeof note !== "string");
  const warnings = [...shown, ...detailsOf(result.notes ?? [])].filter((note) => note.severity === "warning");
  return {
    ...(of && result.verdict && { verdict: { of, text: result.verdict } }),
    warnings: [...new Set(warnings.map(({ text }) => text))],
    origin: report.data?.labels.origin ?? result.origin ?? null,
  };
}
