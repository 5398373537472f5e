/** How a comparison of two studies shows itself. */
import type { StudyRow } from "../../analysis/studies/compare_studies.ts";
import { both, type Difference, OWN_DATA } from "../../analysis/studies/differences.ts";
import type { StudyComparison } from "../../analysis/studies/study_comparison.ts";
import { inEach } from "../../analysis/studies/study_comparison.ts";
import { notesOf } from "../../common/notes.ts";
import { listOf } from "../../common/words.ts";
import { areaTitle, formatterFor } from "../labels.ts";
import { type Report, shownNotes } from "../report.ts";

/** Past this many, files are counted. */
const MOST_FILES = 5;

/** A longer value of an option is cut to this many characters. */
const LONGEST_VALUE = 80;

function written(value: Difference["before"]): string {
  const text = Array.isArray(value) ? value.join(", ") : String(value ?? "not set");
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
}

function fileSentences({ differences, names }: StudyComparison): string[] {
  const inputs = differences.filter(({ kind }) => kind === "input");
  if (inputs.some(({ name }) => name === OWN_DATA)) return [`The ${OWN_DATA} differ.`];
  const byChange = Map.groupBy(inputs, ({ before, after }) => {
    if (before === null || after === null) return `Only ${names[before === null ? 1 : 0]} read`;
    return "The contents differ in";
  });
  return [...byChange].map(([change, files]) =>
    `${change} ${listOf(files.map(({ name }) => name), "and", MOST_FILES)}.`
  );
}

/** A sentence for each input, option and version that differs. */
function sourceSentences(comparison: StudyComparison): string[] {
  const settings = comparison.differences.filter(({ kind }) => kind === "option" || kind === "version");
  return [
    ...fileSentences(comparison),
    ...settings.map(({ kind, name, before, after }) =>
      `The ${kind === "option" ? "option" : "version of"} ${name} is ${
        inEach(both([before, after], written), comparison)
      }.`
    ),
  ];
}

function judgementOf({ difference, differs }: StudyRow): string {
  if (difference === null) return "–";
  if (differs) return difference > 0 ? "more" : "less";
  return difference === 0 ? "equal" : "too close to tell";
}

/** The verdict, what differs, and both curves. */
export function studiesReport(comparison: StudyComparison): Report {
  const { verdict, details, rows, names, studies, origin } = comparison;
  const costs = [rows.map(({ before }) => before), rows.map(({ after }) => after)] as const;
  const differences = rows.map(({ difference }) => difference);
  const areSubtracted = differences.some((difference) => difference !== null);
  const cellsOf = (values: (number | null)[]): string[] => {
    const format = formatterFor(areSubtracted ? costs.flat() : values);
    return values.map((value) => format(value));
  };
  const units = both(studies, ({ curve }) => curve.unit);
  const judged = [
    { title: "Difference", cells: cellsOf(differences) },
    { title: "Which is", cells: rows.map(judgementOf), words: true },
  ];
  return {
    heading: verdict,
    isAnswer: true,
    lines: [...details, sourceSentences(comparison).join(" ")],
    columns: [
      { title: "Target", cells: rows.map(({ target }) => `${target}%`) },
      ...studies.map(({ curve }, side) => ({
        title: `${areaTitle(curve)} in ${names[side]}`,
        cells: cellsOf(costs[side]!),
      })),
      ...areSubtracted ? judged : [],
    ],
    notes: shownNotes(notesOf(comparison)),
    data: {
      rows: rows.map((row) => ({ ...row, unitBefore: units[0], unitAfter: units[1] })),
      labels: { origin, partial: studies.some(({ curve }) => curve.partial) },
    },
  };
}
