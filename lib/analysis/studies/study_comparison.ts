/** A comparison of two studies: the numbers, and the words that go with them. */
import { sayAll } from "../../common/findings.ts";
import { distinctNotes, info, inherit, type Note, type Noted, noted } from "../../common/notes.ts";
import { hasBounds } from "../../selection/reading.ts";
import { sourceCaveat } from "../../selection/terms.ts";
import type { Solver } from "../../solver/highs.ts";
import type { Compared } from "./compare_studies.ts";
import { STUDIES, studiesFindings } from "./words.ts";

/** What differs between two studies. */
export interface StudyComparison extends Compared, Noted {
  /** One sentence on the suggestions and the costs. */
  readonly verdict: string;
  /** Paragraphs on each suggestion, on the totals that they are read against, and on the networks. */
  readonly details: readonly string[];
}

function gapNote({ studies }: Compared): Note {
  const isBounded = studies.every(({ curve }) => hasBounds(curve));
  return info(
    "gaps",
    isBounded
      ? "Each network may cost a little more than the cheapest. A difference within those two gaps is too close to tell."
      : "A curve without lower bounds is taken as exact, so a difference may come from the search for its networks.",
  );
}

/** Adds the words to the numbers. */
export function explainComparison(solver: Solver, compared: Compared): StudyComparison {
  const { studies, origin, rows } = compared;
  const partial = studies.some(({ curve }) => curve.partial);
  const warnings = studies.flatMap(({ curve }) => inherit(curve))
    .filter(({ severity }) => severity === "warning");
  const onGaps = rows.some(({ difference }) => difference) ? [gapNote(compared)] : [];
  const [opening, ...details] = studiesFindings(solver, compared).map((findings) =>
    sayAll(STUDIES, findings, compared)
  );
  return {
    ...compared,
    verdict: `${opening}${sourceCaveat({ origin, partial })}.`,
    details,
    ...noted([...onGaps, ...distinctNotes(warnings)]),
  };
}
