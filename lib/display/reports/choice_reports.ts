/** How choices, alone or at several resolutions, show themselves. */
import type { Comparison, ResolutionResult } from "../../analysis/compare_resolutions.ts";
import { detailsOf, type Note, warning } from "../../common/notes.ts";
import { formatRSquared } from "../../common/rounding.ts";
import { formatFixed, listOf } from "../../common/words.ts";
import { isStraight } from "../../curve/shape.ts";
import { slopeUnit } from "../../curve/slopes.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import type { Choice } from "../../selection/choice.ts";
import { isBreakEven, shownTarget } from "../../selection/decision.ts";
import type { Obstacle } from "../../selection/obstacles.ts";
import { type Reading, rivalsOf } from "../../selection/reading.ts";
import { describeOutcomes } from "../../selection/terms.ts";
import { caveatsOf, formatterFor } from "../labels.ts";
import { type Report, type ReportColumn, shownNotes, shownOf } from "../report.ts";
import { dearFeatureLines, stepAbove } from "./slope_shares.ts";

/** The verdict and its reasons. */
export function choiceReport(choice: Choice): Report {
  const { verdict, reasons, notes, slopes, curve } = choice;
  return {
    heading: verdict,
    points: [...reasons, ...dearFeatureLines(stepAbove(curve, shownTarget(choice)))],
    notes: shownNotes(notes),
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
  "solver error": "not singled out",
};

/** "30%", or "none". */
export function nameOf(target: number | null): string {
  return target === null ? "none" : `${target}%`;
}

/** A reading in a few words: "30%", "10% (only the lowest level)", "15% (or 20%)". */
function describeReading(reading: Reading): string {
  const { target, obstacle, ties } = reading;
  const rivals = rivalsOf(reading);
  const stretch = ties.length > 1 ? `flat from ${ties[0]}%` : "";
  const remarks = [
    obstacle ? BRIEF_OBSTACLES[obstacle] : stretch,
    rivals.length > 0 && obstacle !== "straight curve" ? `or ${describeOutcomes(rivals)}` : "",
  ].filter((remark) => remark !== "");
  return remarks.length > 0 ? `${nameOf(target)} (${remarks.join("; ")})` : nameOf(target);
}

/** What the reading that was asked for is called in a legend or over a column. */
export function readingTitle(choice: Choice): string {
  if (choice.totalArea === null) return "As printed";
  return isBreakEven(choice) ? "Break-even" : "In shares";
}

/** Both readings in a few words: "as printed 30%; break-even 65%". */
export function briefly(choice: Choice): string {
  const { breakEvenReading } = choice;
  const first = `${readingTitle(choice).toLowerCase()} ${describeReading(choice)}`;
  if (!breakEvenReading || isBreakEven(choice)) return first;
  return `${first}; break-even ${describeReading(breakEvenReading)}`;
}

/** The side of a result's cells: "0.05°" or "2 km". */
export function sizeOf({ resolution, resolutionUnit }: ResolutionResult): string {
  return resolutionUnit ? `${resolution} ${resolutionUnit}` : `${resolution}°`;
}

/** A result's shape. One step that is a cell longer makes a line convex or concave, which alone would mislead. */
export function shapeWords({ shape, curve }: ResolutionResult): string {
  const bends = shape === "convex" || shape === "concave";
  return bends && isStraight(curve) ? `nearly straight (${shape})` : shape;
}

/** What a comparison is of. */
export function comparisonTitle(comparison: Comparison): { title: string; caveats: string[] } {
  const curve = comparison[0]?.curve;
  const partial = comparison.some((result) => result.curve.partial);
  return {
    title: curve?.title.replace(/ at [^ ]+(°(?!.*°)| km$)/, "") ?? "No results",
    caveats: caveatsOf({ origin: curve?.origin ?? null, partial }),
  };
}

function comparisonColumns(comparison: Comparison): ReportColumn[] {
  const column = (title: string, cell: (result: ResolutionResult) => string, words = false): ReportColumn => (
    { title, cells: comparison.map(cell), words }
  );
  const slope = formatterFor(comparison.map(({ fit }) => fit.slope));
  const inShares = comparison.some(({ choice }) => choice.totalArea !== null);
  const columns = [column("Resolution", sizeOf)];
  if (comparison[0]?.curve.landscape) {
    columns.push(column("Cells", ({ curve }) => formatFixed(curve.landscape!.unitCount, 0)));
  }
  columns.push(
    column("Line's slope", ({ fit }) => slope(fit.slope)),
    column("R²", ({ fit }) => formatRSquared(fit.rSquared)),
    column("Shape", (result) => shapeWords(result) + (result.curve.partial ? " (partial curve)" : ""), true),
    column("As printed", ({ choice }) => inShares ? nameOf(choice.asPrinted) : describeReading(choice), true),
  );
  if (inShares && !comparison.every(({ choice }) => isBreakEven(choice))) {
    columns.push(column("In shares", ({ choice }) => describeReading(choice), true));
  }
  columns.push(
    column(
      "Break-even",
      ({ choice }) => choice.breakEvenReading ? describeReading(choice.breakEvenReading) : "–",
      true,
    ),
  );
  return columns;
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
    comparison.every(({ curve }) => detailsOf(curve.notes).some(({ text }) => text === note.text));
  const shared = detailsOf(comparison[0]?.curve.notes ?? []).filter(sharedBy);
  const warnings = comparison.flatMap((result) =>
    detailsOf(result.curve.notes)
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
    "Solver error cannot change a target, unless others follow it after “or”, or its curve is partial or too straight.",
    ...shownOf(shared),
  ];
}

/** One row for each resolution. */
export function comparisonReport(comparison: Comparison): Report {
  const { title, caveats } = comparisonTitle(comparison);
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
  }));
  return {
    heading: `Resolutions: ${title}${caveats.length > 0 ? ` (${caveats.join(", ")})` : ""}`,
    lines: first
      ? [`Each line is a least-squares fit of area on target. Its slope is in ${slopeUnit(first, null)}.`]
      : [],
    columns: comparisonColumns(comparison),
    notes: comparisonNotes(comparison),
    data: { rows, labels: { origin: first?.origin ?? null, unit: first?.unit } },
  };
}
