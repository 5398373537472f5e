/** Turns records into a landscape of grid cells. */
import { checkLimit } from "../common/limits.ts";
import { numberRule, oneOf, type Rules } from "../common/options.ts";
import { cellArea, rulerFor } from "./cells.ts";
import { type Landscape, toHoldings } from "./landscape.ts";
import type { Occurrences } from "./occurrences.ts";

/** How to lay a grid over records. */
export interface GridOptions {
  /** The side of a cell, in degrees. */
  readonly resolution: number;
  /** What a cell costs: its area in km² (the default), or 1. */
  readonly cost?: "area" | "count";
}

export const GRID_RULES: Rules<GridOptions> = {
  resolution: numberRule(
    "a cell size in degrees, from 0.00001 to 90",
    (value) => value >= 1e-5 && value <= 90,
  ),
  cost: oneOf("area", "count"),
};

/** Whether a grid is moved by half a cell, along each axis. */
export interface Shift {
  readonly east: boolean;
  readonly north: boolean;
}

/** The cells that hold records, each with the species recorded in it. The order of the records does not matter. */
export function grid(
  records: Occurrences,
  { resolution, cost = "area" }: GridOptions,
  shift?: Shift,
): Landscape {
  const across = rulerFor(resolution, shift?.east);
  const up = rulerFor(resolution, shift?.north);
  const westmost = across.cell(-180);
  const width = across.cell(180) - westmost + 1;
  const cells = new Map<number, Set<number>>();
  const subject = `${records.title} at ${resolution}°`, advice = "Use a coarser resolution.";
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
  return {
    title: subject,
    origin: records.origin,
    unit: cost === "area" ? "km²" : "cells",
    unitCount: keys.length,
    featureCount: records.speciesCount,
    presence: true,
    ids: keys.map((_, unit) => unit + 1),
    costs: rows.map((row) => cost === "area" ? cellArea(up.edge(row), up.edge(row + 1), resolution) : 1),
    locks: keys.map(() => "free"),
    features: records.species,
    holdings: toHoldings(keys.values().map((key) => cells.get(key)!.values().map((species) => [species, 1]))),
    geometry: {
      x: columns.map((column) => across.edge(column + 0.5)),
      y: rows.map((row) => up.edge(row + 0.5)),
      degrees: true,
      resolution,
    },
    notes: [
      "Only cells with records are planning units, and a species' range is the cells where it was recorded.",
    ],
    inputs: records.inputs,
    options: { ...records.options, resolution, cost },
  };
}
