/** How choices, alone or at several resolutions, show themselves. */
import { describeRange } from "../../analysis/stability/verdict.ts";
import type { Comparison, ResolutionResult } from "../../analysis/target/compare_resolutions.ts";
import { type Note, notesOf, warning } from "../../common/notes.ts";
import { formatRSquared } from "../../common/rounding.ts";
import { countOf, formatFixed, listOf } from "../../common/words.ts";
import { isStraight, shapeNameOf } from "../../curve/shape.ts";
import { slopeUnit } from "../../curve/slopes.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import { type Choice, readingParagraphs } from "../../selection/choice.ts";
import type { Obstacle } from "../../selection/obstacles.ts";
import { type Reading, rivalsOf } from "../../selection/reading.ts";
import { describeOutcomes, nameOf } from "../../selection/terms.ts";
import { formatterFor, labelled } from "../labels.ts";
import { type Report, type ReportColumn, shownNotes } from "../report.ts";

/** The recommendation, both readings, and their reasons. The notes on the data come with the answer, in full. */
export function choiceReport(choice: Choice): Report {
  const { recommendation, reasons, slopes, curve } = choice;
  return {
    heading: recommendation.text,
    isAnswer: true,
    lines: readingParagraphs(choice),
    points: reasons,
    notes: notesOf(choice),
    fold: { title: "The reasons, and how far the networks are proven" },
    data: { rows: slopes, labels: curve },
  };
}

const BRIEF_OBSTACLES: Record<Obstacle, string> = {
  "no target": "",
  "nothing to choose": "every target is fixed",
  "straight curve": "curve too straight",
  "unit of area": "set by the unit",
  "beyond the last level": "no steep step follows",
  "lowest level": "only the lowest level",
  "highest level": "only the highest level",
  "distant tie": "only wins a tie",
  "partial curve": "levels missing",
  "solver error": "",
};

/** One of a choice's readings in a few words: "30%", "10% (only the lowest level)", "15% (or 20%)". */
function describeReading({ curve }: Choice, reading: Reading | null): string {
  if (!reading) return "–";
  const { target, obstacle, ties } = reading;
  const rivals = isStraight(curve) ? [] : rivalsOf(reading);
  const stretch = ties.length > 1 ? `flat from ${ties[0]}%` : "";
  const remarks = [
    obstacle ? BRIEF_OBSTACLES[obstacle] : stretch,
    rivals.length > 0 ? `or ${describeOutcomes(rivals)}` : "",
  ].filter((remark) => remark !== "");
  return remarks.length > 0 ? `${nameOf(target)} (${remarks.join("; ")})` : nameOf(target);
}

function breakEvenCell(choice: Choice): string {
  const { breakEvenReading, curve } = choice;
  const isBeyond = breakEvenReading?.obstacle === "beyond the last level";
  return isBeyond
    ? `not reached by ${curve.points.at(-1)!.target}%`
    : describeReading(choice, breakEvenReading);
}

/** A suggestion in a few words: "65% (55% to 70%)", "75% (weak; 45% to 75%)", "none". */
export function briefly({ recommendation: { target, range, weak } }: Choice): string {
  const remarks = [...weak ? ["weak"] : [], ...range && range[0] < range[1] ? [describeRange(range)] : []];
  return remarks.length > 0 ? `${nameOf(target)} (${remarks.join("; ")})` : nameOf(target);
}

/** The side of a result's cells: "0.05°" or "2 km". */
export function sizeOf({ resolution, resolutionUnit }: ResolutionResult): string {
  return resolutionUnit ? `${resolution} ${resolutionUnit}` : `${resolution}°`;
}

/** What a comparison is of, with its caveats. */
export function comparisonTitle(comparison: Comparison): string {
  const curve = comparison[0]?.curve;
  const title = curve?.title.replace(/ at [^ ]+(°(?!.*°)| km$)/, "") ?? "No results";
  const partial = comparison.some((result) => result.curve.partial);
  return labelled({ title, origin: curve?.origin ?? null, partial });
}

function comparisonColumns(comparison: Comparison): ReportColumn[] {
  const column = (title: string, cell: (result: ResolutionResult) => string, words = false): ReportColumn => (
    { title, cells: comparison.map(cell), words }
  );
  const slope = formatterFor(comparison.map(({ fit }) => fit.slope));
  const shapeOf = ({ curve, choice }: ResolutionResult): string =>
    shapeNameOf(curve, choice.slopes) + (curve.partial ? " (partial curve)" : "");
  const hasCells = Boolean(comparison[0]?.curve.landscape);
  return [
    column("Resolution", sizeOf),
    ...hasCells ? [column("Cells", ({ curve }) => formatFixed(curve.landscape!.unitCount, 0))] : [],
    column("Suggested target", ({ choice }) => briefly(choice), true),
    column("The paper's rule", ({ choice }) => describeReading(choice, choice.paperReading), true),
    column("Break-even", ({ choice }) => breakEvenCell(choice), true),
    column("Shape", shapeOf, true),
    column("Line's slope", ({ fit }) => slope(fit.slope)),
    column("R²", ({ fit }) => formatRSquared(fit.rSquared)),
  ];
}

const RULES_IN_CELLS = warning(
  "rules in cells",
  'the amounts in the rules are cells, and so ask for a different area at each resolution. For km², give { amounts: "area" }.',
);

function countsCells(landscape: Landscape | null): boolean {
  const { rare, atLeast, atMost } = landscape?.rules ?? {};
  return (rare ?? atLeast ?? atMost) !== undefined && landscape!.presence;
}

/** The notes that all the curves share, once, and the other warnings with the resolutions that they concern. */
function comparisonNotes(comparison: Comparison): (Note | string)[] {
  const sharedBy = (note: Note): boolean =>
    comparison.every(({ curve }) => notesOf(curve).some(({ text }) => text === note.text));
  const shared = notesOf(comparison[0]?.curve ?? {}).filter(sharedBy);
  const warnings = comparison.flatMap((result) =>
    notesOf(result.curve)
      .filter((note) => note.severity === "warning" && !sharedBy(note))
      .map((note) => ({ result, kind: note.kind, text: note.label ? `${note.label}.` : note.text }))
  );
  const own = [...Map.groupBy(warnings, ({ text }) => text)].map(([text, alike]) =>
    warning(alike[0]!.kind, `at ${listOf(alike.map(({ result }) => sizeOf(result)))}, ${text}`)
  );
  const missed = listOf(comparison.unfinished.map((size) => `${size}°`));
  return [
    ...missed ? [warning("unfinished", `the run ended before ${missed}.`)] : [],
    ...own,
    ...comparison.length > 1 && countsCells(comparison[0]!.curve.landscape) ? [RULES_IN_CELLS] : [],
    "Better networks could not change a reading, unless others follow it after “or”, or its curve is partial or too " +
    "straight.",
    ...shownNotes(shared),
  ];
}

function conclusionOf(comparison: Comparison): string {
  if (comparison.length === 0) return "No cell size was finished.";
  const sizes = [...new Set([comparison[0]!, comparison.at(-1)!].map(sizeOf))].join(" to ");
  const suggested = describeRange(comparison.map(({ choice }) => choice.recommendation.target));
  const count = countOf(comparison.length, "cell size");
  return `At ${count} (${sizes}), the analysis of ${comparisonTitle(comparison)} suggests ${suggested}.`;
}

/** One row for each resolution. */
export function comparisonReport(comparison: Comparison): Report {
  const first = comparison[0]?.curve;
  const rows = comparison.map(({ resolution, resolutionUnit, curve, choice, fit, shape }) => ({
    resolution,
    ...resolutionUnit && { resolutionUnit },
    cells: curve.landscape?.unitCount,
    ...fit,
    shape,
    target: choice.target,
    singledOut: choice.singledOut,
    certain: choice.certain,
    breakEven: choice.breakEven,
    breakEvenSingledOut: choice.breakEvenReading?.singledOut,
    breakEvenCertain: choice.breakEvenReading?.certain,
    partial: curve.partial,
    suggested: choice.recommendation.target,
  }));
  return {
    heading: conclusionOf(comparison),
    columns: comparisonColumns(comparison),
    notes: [
      ...first ? [`Each line is a least-squares fit. Its slope is in ${slopeUnit(first, null)}.`] : [],
      ...comparisonNotes(comparison),
    ],
    fold: { title: "Each cell size", table: true },
    data: { rows, labels: { origin: first?.origin ?? null, unit: first?.unit } },
  };
}
