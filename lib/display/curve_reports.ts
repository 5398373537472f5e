/** How curves, slope tables and choices show themselves. */
import type { Comparison } from "../analysis/compare_resolutions.ts";
import { atMost } from "../common/compare.ts";
import { countOf, formatFixed, formatShare, listOf } from "../common/words.ts";
import type { Curve } from "../curve/curve.ts";
import type { CurveDifference } from "../curve/difference.ts";
import { type Slope, slopeUnit } from "../curve/slopes.ts";
import type { Choice } from "../selection/choice.ts";
import { areaTitle, caveatsOf, formatterFor, labelled, withUnit } from "./labels.ts";
import type { Report, ReportColumn } from "./report.ts";

function targetColumn({ points }: Curve): ReportColumn {
  return { title: "Target", cells: points.map(({ target }) => `${target}%`) };
}

function sourceColumns({ points }: Curve): ReportColumn[] {
  const cells = points.map(({ slopeSource }) => slopeSource ?? "");
  return cells.some(Boolean) ? [{ title: "Slope is", cells, words: true }] : [];
}

/** The levels, with their bounds and provenance. */
export function curveReport(curve: Curve): Report {
  const { points, provenance } = curve, format = formatterFor(points.map(({ area }) => area));
  const bounds: ReportColumn[] = points.every(({ lowerBound }) => lowerBound === null) ? [] : [
    {
      title: "Lower bound",
      cells: points.map(({ area, lowerBound }) =>
        format(lowerBound, lowerBound === area ? undefined : Math.floor)
      ),
    },
    {
      title: "Gap",
      cells: points.map(({ area, lowerBound }) =>
        lowerBound === area ? "optimal" : formatShare((area - lowerBound!) / area, Math.ceil)
      ),
    },
  ];
  const sizes = curve.landscape && curve.unit !== "cells"
    ? [{ title: "Units", cells: points.map(({ network }) => formatFixed(network!.length, 0)) }]
    : [];
  const inputs = provenance?.inputs.map(({ name, sha256 }) => `${name} (SHA-256 ${sha256.slice(0, 12)}…)`) ??
    [];
  const { targetArea, highs } = provenance?.versions ?? {};
  return {
    heading: labelled(curve),
    lines: [`${countOf(points.length, "level")}. At a target of 0%: ${withUnit(curve.baseArea, curve)}.`],
    columns: [
      targetColumn(curve),
      { title: areaTitle(curve), cells: points.map(({ area }) => format(area)) },
      ...bounds,
      ...sizes,
      ...sourceColumns(curve),
    ],
    notes: [
      ...curve.notes,
      ...inputs.length > 0
        ? [`From ${listOf(inputs)}, with target-area ${targetArea}${highs ? ` and HiGHS ${highs}` : ""}.`]
        : [],
    ],
  };
}

/** Each slope between its two means. */
export function slopesReport(slopes: readonly Slope[], curve: Curve, totalArea?: number | null): Report {
  const format = formatterFor(slopes.map(({ slope }) => slope)),
    area = formatterFor(slopes.map((row) => row.area));
  const unit = slopeUnit(curve, totalArea);
  const verdict = ({ eligible, slope, meanBelow, meanAbove }: Slope): string =>
    eligible
      ? "yes"
      : meanBelow === null
      ? "no: first level"
      : meanAbove === null
      ? "no: last level"
      : atMost(meanBelow, slope)
      ? "no: over the mean above"
      : "no: under the mean below";
  return {
    heading: `Slopes: ${labelled(curve)}`,
    lines: [
      unit
        ? `Slopes and means are in ${unit}.`
        : "Slopes have no unit: each target is a share of the total area.",
    ],
    columns: [
      targetColumn(curve),
      { title: areaTitle(curve), cells: slopes.map((row) => area(row.area)) },
      { title: "Mean below", cells: slopes.map(({ meanBelow }) => format(meanBelow)) },
      { title: "Slope", cells: slopes.map(({ slope }) => format(slope)) },
      { title: "Mean above", cells: slopes.map(({ meanAbove }) => format(meanAbove)) },
      { title: "Eligible", cells: slopes.map(verdict), words: true },
      ...sourceColumns(curve),
    ],
    notes: curve.notes.filter((note) => note.startsWith("Warning:")),
  };
}

/** Two curves side by side. */
export function differenceReport(rows: readonly CurveDifference[], reference: Curve, other: Curve): Report {
  const area = formatterFor(rows.flatMap((row) => [row.referenceArea, row.area])),
    title = areaTitle(reference);
  return {
    heading: `${labelled(other)} against ${labelled(reference)}`,
    columns: [
      { title: "Target", cells: rows.map(({ target }) => `${target}%`) },
      { title: `${title}, reference`, cells: rows.map((row) => area(row.referenceArea)) },
      { title, cells: rows.map((row) => area(row.area)) },
      { title: "Extra", cells: rows.map((row) => area(row.extra)) },
      {
        title: "Extra share",
        cells: rows.map(({ extraShare }) =>
          extraShare === null ? "–" : `${formatFixed(100 * extraShare, 1)}%`
        ),
      },
    ],
  };
}

/** The verdict and its reasons. */
export function choiceReport({ verdict, reasons, notes }: Choice): Report {
  return { heading: verdict, points: reasons, notes };
}

/** A choice in a few words: "20%, certain". */
export function briefly({ target, certain, contenders, couldBeNone }: Choice): string {
  const name = (outcome: number | null): string => outcome === null ? "none" : `${outcome}%`;
  const rivals = [...contenders, ...couldBeNone ? [null] : []].filter((outcome) => outcome !== target).map(
    name,
  );
  const trust = certain
    ? ", certain"
    : rivals.length > 3
    ? ", not certain"
    : rivals.length > 0
    ? `, not certain (or ${listOf(rivals, "or")})`
    : "";
  return name(target) + trust;
}

/** R² to three decimals, rounded down so that only a straight line shows 1. */
export function formatRSquared(value: number): string {
  return formatFixed(Math.floor(value * 1000 + 1e-9) / 1000, 3);
}

/** What a comparison is of. */
export function comparisonTitle(comparison: Comparison): { title: string; caveats: string[] } {
  const curve = comparison[0]?.curve;
  const partial = comparison.some((result) => result.curve.partial);
  return {
    title: curve?.title.replace(/ at [^ ]+°(?!.*°)/, "") ?? "No results",
    caveats: caveatsOf({ origin: curve?.origin ?? null, partial }),
  };
}

/** One row for each resolution. */
export function comparisonReport(comparison: Comparison): Report {
  const { title, caveats } = comparisonTitle(comparison),
    { unfinished } = comparison,
    first = comparison[0]?.curve;
  const column = (
    title: string,
    cell: (result: Comparison[number]) => string,
    words = false,
  ): ReportColumn => (
    { title, cells: comparison.map(cell), words }
  );
  const slope = formatterFor(comparison.map(({ fit }) => fit.slope));
  const shared = first?.notes.filter((note) => comparison.every(({ curve }) => curve.notes.includes(note))) ??
    [];
  return {
    heading: `Resolutions: ${title}${caveats.length > 0 ? ` (${caveats.join(", ")})` : ""}`,
    lines: first
      ? [`Each line is a least-squares fit of area on target. Its slope is in ${slopeUnit(first, null)}.`]
      : [],
    columns: [
      column("Resolution", ({ resolution }) => `${resolution}°`),
      ...first?.landscape ? [column("Cells", ({ curve }) => formatFixed(curve.landscape!.unitCount, 0))] : [],
      column("Line's slope", ({ fit }) => slope(fit.slope)),
      column("R²", ({ fit }) => formatRSquared(fit.rSquared)),
      column("Shape", ({ shape }) => shape, true),
      column(
        "Chosen target",
        ({ choice }) => briefly(choice) + (choice.curve.partial ? " (partial curve)" : ""),
        true,
      ),
    ],
    notes: [
      ...unfinished.length > 0
        ? [`Warning: the run ended before ${listOf(unfinished.map((size) => `${size}°`))}.`]
        : [],
      ...comparison.flatMap(({ resolution, choice }) =>
        choice.notes.filter((note) => /^(Warning|flatSlope)/.test(note)).map((note) =>
          `At ${resolution}°: ${note}`
        )
      ),
      "Certainty concerns solver error only, not gaps in the survey.",
      ...shared,
    ],
  };
}
