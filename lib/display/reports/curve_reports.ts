/** How curves and slope tables show themselves. */
import { atMost } from "../../common/compare.ts";
import { inherit, notesOf } from "../../common/notes.ts";
import { formatShare, formatTenths } from "../../common/rounding.ts";
import { capitalised, countOf, formatFixed, isTiny, LEAST_PERCENT, listOf } from "../../common/words.ts";
import { boundaryName, describeAmount, gapOf, landShare, wholeArea } from "../../curve/amounts.ts";
import { type Curve, solvedLevels } from "../../curve/curve.ts";
import type { CurveDifference } from "../../curve/difference.ts";
import { type Slope, slopeUnit } from "../../curve/slopes.ts";
import { areaTitle, formatterFor, labelled } from "../labels.ts";
import { type Report, type ReportColumn, shownNotes } from "../report.ts";

function targetColumn({ points }: Curve): ReportColumn {
  return { title: "Target", cells: points.map(({ target }) => `${target}%`) };
}

function sourceColumns({ points }: Curve): ReportColumn[] {
  const cells = points.map(({ slopeSource }) => slopeSource ?? "");
  return cells.some(Boolean) ? [{ title: "Slope is", cells, words: true }] : [];
}

function areaColumns(curve: Curve): ReportColumn[] {
  const { points } = curve;
  const format = formatterFor(points.map(({ area }) => area));
  const areas = { title: areaTitle(curve), cells: points.map(({ area }) => format(area)) };
  if (points.every(({ lowerBound }) => lowerBound === null)) return [areas];
  const bounds = points.map(({ area, lowerBound }) =>
    format(lowerBound, lowerBound === area ? undefined : Math.floor)
  );
  const gaps = points.map(({ area, lowerBound }) => formatGap(area, lowerBound!));
  return [areas, { title: "Lower bound", cells: bounds }, { title: "Gap", cells: gaps }];
}

function compactColumns(curve: Curve): ReportColumn[] {
  const shapes = curve.points.flatMap(({ compact }) => compact ?? []);
  if (shapes.length === 0) return [];
  const length = formatterFor(shapes.map(({ boundary }) => boundary));
  const score = formatterFor(shapes.map((shape) => shape.score));
  return [
    { title: capitalised(boundaryName(curve)), cells: shapes.map(({ boundary }) => length(boundary)) },
    { title: "Patches", cells: shapes.map(({ patches }) => formatFixed(patches, 0)) },
    { title: "Score", cells: shapes.map((shape) => score(shape.score)) },
    { title: "Score's gap", cells: shapes.map(({ score, scoreBound }) => formatGap(score, scoreBound)) },
  ];
}

function formatGap(found: number, bound: number): string {
  if (bound === found) return "optimal";
  const share = (found - bound) / found;
  return isTiny(100 * share) ? `<${LEAST_PERCENT}%` : formatShare(share, Math.ceil);
}

function sizeColumns(curve: Curve): ReportColumn[] {
  const { points, landscape, unit } = curve;
  const whole = wholeArea(curve);
  const columns: ReportColumn[] = [];
  if (landscape && unit !== "cells") {
    columns.push({ title: "Units", cells: points.map(({ network }) => formatFixed(network!.length, 0)) });
  }
  if (whole !== null) {
    const title = unit === "cost" ? "Share of all cost" : "Share of landscape";
    columns.push({ title, cells: points.map(({ area }) => formatTenths(100 * area / whole)) });
  }
  const ofLand = points.map((point) => landShare(point, curve));
  if (unit === "cost" && ofLand.length > 0 && !ofLand.includes(null)) {
    columns.push({ title: "Share of the land", cells: ofLand.map((share) => formatTenths(100 * share!)) });
  }
  return columns;
}

/** Past this many input files, the rest are counted. */
const MOST_INPUTS = 4;

function provenanceLines({ provenance }: Curve): string[] {
  if (!provenance || provenance.inputs.length === 0) return [];
  const inputs = provenance.inputs.map(({ name, sha256 }) => `${name} (SHA-256 ${sha256.slice(0, 12)}…)`);
  const { targetArea, highs } = provenance.versions;
  const solver = highs ? ` and HiGHS ${highs}` : "";
  return [`From ${listOf(inputs, "and", MOST_INPUTS)}, with target-area ${targetArea}${solver}.`];
}

/** The levels, with their bounds and provenance. */
export function curveReport(curve: Curve): Report {
  const { points, baseArea, base, unit } = curve;
  const shown = { ...curve, points: solvedLevels(curve) };
  return {
    heading: labelled(curve),
    lines: [
      `${countOf(points.length, "level")}${base ? " above 0%" : ""}. At a target of 0%: ${
        describeAmount(baseArea, unit, gapOf(base))
      }.`,
    ],
    columns: [
      targetColumn(shown),
      ...areaColumns(shown),
      ...compactColumns(shown),
      ...sizeColumns(shown),
      ...sourceColumns(shown),
    ],
    notes: [...notesOf(curve), ...provenanceLines(curve)],
    fold: { title: "Notes and sources" },
    data: { rows: shown.points.map(({ compact, ...point }) => ({ ...point, ...compact })), labels: curve },
  };
}

function describeEligibility({ eligible, slope, meanBelow, meanAbove }: Slope): string {
  if (eligible) return "yes";
  if (meanBelow === null) return "no: first level";
  if (meanAbove === null) return "no: last level";
  return atMost(meanBelow, slope) ? "no: over the mean above" : "no: under the mean below";
}

/** Each slope between its two means. */
export function slopesReport(slopes: readonly Slope[], curve: Curve, totalArea?: number | null): Report {
  const format = formatterFor(
    slopes.flatMap(({ meanBelow, slope, meanAbove }) => [meanBelow, slope, meanAbove]),
  );
  const area = formatterFor(slopes.map((row) => row.area));
  const unit = slopeUnit(curve, totalArea);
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
      { title: "Eligible", cells: slopes.map(describeEligibility), words: true },
      ...sourceColumns(curve),
    ],
    notes: shownNotes(inherit(curve)),
    data: {
      rows: slopes.map((row, level) => ({ ...row, slopeSource: curve.points[level]!.slopeSource })),
      labels: curve,
    },
  };
}

/** Two curves side by side. */
export function differenceReport(rows: readonly CurveDifference[], reference: Curve, other: Curve): Report {
  const area = formatterFor(rows.flatMap((row) => [row.referenceArea, row.area]));
  const title = areaTitle(reference);
  return {
    heading: `${labelled(other)} against ${labelled(reference)}`,
    columns: [
      { title: "Target", cells: rows.map(({ target }) => `${target}%`) },
      { title: `${title}, reference`, cells: rows.map((row) => area(row.referenceArea)) },
      { title, cells: rows.map((row) => area(row.area)) },
      { title: "Extra", cells: rows.map((row) => area(row.extra)) },
      {
        title: "Extra share",
        cells: rows.map(({ extraShare }) => extraShare === null ? "–" : formatTenths(100 * extraShare)),
      },
    ],
    data: {
      rows,
      labels: {
        unit: other.unit,
        origin: other.origin ?? reference.origin,
        partial: other.partial || reference.partial,
      },
    },
  };
}
