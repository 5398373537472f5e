/** Turns records into a landscape of grid cells. */
import { sum } from "../../common/compare.ts";
import { checkLimit } from "../../common/limits.ts";
import { info, inherit, type Note, warning } from "../../common/notes.ts";
import { numberRule, oneOf, type Rules } from "../../common/options.ts";
import { countOf, formatFixed, formatNumber, listOf } from "../../common/words.ts";
import { cellArea, METRES_PER_DEGREE, rulerFor } from "../../geo/cells.ts";
import { type Landscape, toHoldings } from "../../landscape/landscape.ts";
import { type LeftOut, NARROWED, type Occurrences, REASONS } from "../../landscape/occurrences.ts";
import { measured } from "../features/by_area.ts";
import { LEAVE_OUT, type LeaveOutOptions } from "../features/options.ts";
import { AMOUNTS, type Amounts, LAYERS, type Layers } from "../layers.ts";
import { makeLandscape } from "../make_landscape.ts";

/** How to lay a grid over records or range maps. */
export interface GridOptions extends LeaveOutOptions {
  /** The side of a cell, in degrees. */
  readonly resolution: number;
  /** What a cell costs: its area in km² (the default), or 1. */
  readonly cost?: "area" | "count";
  /** Polygons. Records outside them are left out; for range maps, the units are the cells whose centre is inside. */
  readonly region?: Layers;
  /** "area" measures a range in the km² of its cells. By default, each cell counts as 1. */
  readonly amounts?: Amounts;
}

export const GRID_RULES: Rules<GridOptions> = {
  resolution: numberRule(
    "a cell size in degrees, from 0.00001 to 90",
    (value) => value >= 1e-5 && value <= 90,
  ),
  cost: oneOf("area", "count"),
  region: LAYERS,
  amounts: AMOUNTS,
  leaveOut: LEAVE_OUT,
};

const RECORDED_CELLS = info(
  "recorded cells",
  "Only cells with records are planning units, and a species' range is the cells where it was recorded.",
  "only cells with records are units",
);

/** Whether a grid is moved by half a cell, along each axis. */
export interface Shift {
  readonly east: boolean;
  readonly north: boolean;
}

/**
 * The cells that hold records, each with the species recorded in it. The order of the records does not matter.
 * The options `region` and `leaveOut` are applied beforehand, by `narrow`.
 */
export function grid(
  records: Occurrences,
  { resolution, cost = "area", amounts }: GridOptions,
  shift?: Shift,
): Landscape {
  const across = rulerFor(resolution, shift?.east);
  const up = rulerFor(resolution, shift?.north);
  const westmost = across.cell(-180);
  const width = across.cell(180) - westmost + 1;
  const cells = new Map<number, Set<number>>();
  const subject = `${records.title} at ${resolution}°`;
  const advice = "Use a coarser resolution.";
  let pairs = 0;
  records.speciesIndex.forEach((species, record) => {
    // No cell lies north of the pole, and 180° E is 180° W.
    const row = up.cell(Math.min(records.latitudes[record]!, 90 - 1e-12));
    const longitude = records.longitudes[record]!;
    const key = row * width + across.cell(longitude === 180 ? -180 : longitude) - westmost;
    let cell = cells.get(key);
    if (!cell) {
      cells.set(key, cell = new Set());
      checkLimit("units", cells.size, subject, advice);
    }
    if (!cell.has(species)) checkLimit("amounts", ++pairs, subject, advice);
    cell.add(species);
  });
  const keys = [...cells.keys()].sort((a, b) => a - b);
  const rows = keys.map((key) => Math.floor(key / width));
  const columns = keys.map((key, unit) => key - rows[unit]! * width + westmost);
  // A cell that reaches past 180° ends there, as the records beyond lie in another.
  const widthOf = (column: number): number =>
    resolution - Math.max(0, across.edge(column + 1) - 180) - Math.max(0, -180 - across.edge(column));
  const areas = rows.map((row, unit) => cellArea(up.edge(row), up.edge(row + 1), widthOf(columns[unit]!)));
  const gridded = makeLandscape("gridOccurrences", subject, {
    title: subject,
    origin: records.origin,
    unit: cost === "area" ? "km²" : "cells",
    costs: cost === "area" ? areas : areas.map(() => 1),
    features: records.species,
    holdings: toHoldings(keys.values().map((key) => cells.get(key)!.values().map((species) => [species, 1]))),
    geometry: {
      x: columns.map((column) => across.edge(column + 0.5)),
      y: rows.map((row) => up.edge(row + 0.5)),
      degrees: true,
      resolution,
      ...(records.region && { region: records.region }),
    },
    notes: [
      RECORDED_CELLS,
      ...vagueness(records, resolution),
      ...rowsUsed(records),
      ...carried(records),
    ],
    inputs: records.inputs,
    options: { ...records.options, resolution, cost },
  });
  return measured(gridded, areas, amounts);
}

/** What became of the file's rows. The records have shown it already, and the methods paragraph needs it. */
function rowsUsed({ rowCount, leftOut }: Occurrences): Note[] {
  // Records that a program put together for itself may have no counts.
  if (!leftOut) return [];
  const dropped = (Object.entries(leftOut) as [keyof LeftOut, number][]).filter(([, count]) => count > 0);
  const kept = rowCount - sum(dropped.map(([, count]) => count));
  const reasons = listOf(dropped.map(([reason, count]) => `${formatFixed(count, 0)} (${REASONS[reason]})`));
  const text = dropped.length === 0
    ? `Reading kept every row: ${countOf(rowCount, "record")}.`
    : `Reading kept ${formatFixed(kept, 0)} of ${countOf(rowCount, "row")}, and left out ${reasons}.`;
  return [{ ...info("rows used", text), inherited: true }];
}

/** Warns of the records that may belong in another cell. */
function vagueness({ uncertainties, recordCount }: Occurrences, resolution: number): Note[] {
  const side = resolution * METRES_PER_DEGREE;
  // Records that a program put together for itself may have no uncertainties.
  const vague = uncertainties?.length === recordCount ? uncertainties.filter((metres) => metres > side) : [];
  if (vague.length === 0) return [];
  const obscured = vague.filter((metres) => metres === Infinity).length;
  const measured = vague.length - obscured;
  const are = (count: number): string => countOf(count, "record is", "records are");
  const kilometres = formatNumber(Number((side / 1000).toPrecision(2)));
  const facts = [
    measured > 0 &&
    `${are(measured)} vaguer than a cell, which is about ${kilometres} km from north to south.`,
    obscured > 0 && `${are(obscured)} obscured by an unknown distance, and may be vaguer than a cell.`,
  ].filter((fact) => fact !== false);
  const advice =
    `Such a record may be in the wrong cell. Read with { maxUncertainty: ${Math.ceil(side)} } to leave ` +
    "them out, or use a coarser resolution.";
  return [warning("vague records", `${facts.join(" ")} ${advice}`, "some records are vaguer than a cell")];
}

/** The records' notes that bear on a landscape. Those of `narrow` have not been shown before, so they are its own. */
function carried(records: Occurrences): Note[] {
  return inherit(records).flatMap((note) => {
    if (note.kind === NARROWED) return [{ ...note, inherited: false }];
    return note.label || note.severity === "warning" ? [note] : [];
  });
}
