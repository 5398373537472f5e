/** What a reader of a landscape should know about the rasters that made it. */
import { info, type Note, warning } from "../../common/notes.ts";
import { countOf, listOf } from "../../common/words.ts";
import { stemOf } from "../../formats/files/file.ts";
import type { Raster } from "../../formats/raster/raster.ts";
import type { Holdings } from "../../landscape/landscape.ts";
import type { Layer } from "../features/bands.ts";
import { absentFeatures } from "../features/notes.ts";
import type { ReadRastersOptions } from "./options.ts";

/** Words in a file's name that suggest costs, locks or planning units. */
const NOT_A_FEATURE =
  /(?<![a-z])(costs?|lock(ed|s)?(in|out)?|pus?|pas?|planning.?units?|protected.?areas?)(?![a-z])/i;

/** The grids that Maxent writes beside a species' own. */
const MAXENT_EXTRA = /_(stddev|clamping|novel|novel_limiting|lowerci)\.asc$/i;

/** Some rasters in a note. */
export function listRasters(rasters: readonly Raster[]): string {
  return listOf(rasters.map(({ label }) => label), "and", 5);
}

/** A warning about the features that came with a folder, and whose files are named like something else. */
export function doubtfulFeatureNotes(layers: readonly Layer[], found: ReadonlySet<Raster>): Note[] {
  const doubtful = layers.filter(({ raster }) =>
    found.has(raster) && (NOT_A_FEATURE.test(raster.label) || MAXENT_EXTRA.test(raster.label))
  );
  if (doubtful.length === 0) return [];
  const named = doubtful.map(({ name, raster }) =>
    name === stemOf(raster.label) ? name : `${name} (${raster.label})`
  );
  const text = `Taken as features, though named like costs, locks or a model's diagnostics: ` +
    `${listOf(named, "and", 5)}. Give such a file as cost, lockedIn or lockedOut, or name it in leaveOut.`;
  return [warning("doubtful features", text, "some layers may not be features")];
}

/** A note of the features that no unit holds. */
export function emptyFeatureNotes(features: readonly string[], holdings: Holdings): Note[] {
  const empty = absentFeatures(features, holdings);
  if (empty.length === 0) return [];
  const text = `No unit holds ${countOf(empty.length, "feature")}: ${listOf(empty, "and", 5)}.`;
  return [info("empty features", text)];
}

/** What the units are. `costed` says that a cost layer made them, and `placed` that their system is known. */
export function unitNotes({ cost }: ReadRastersOptions, costed: boolean, placed: boolean): Note[] {
  const notes = costed
    ? []
    : [info("units", "The planning units are the cells where any feature has a value.")];
  if (placed) return notes;
  const lack = "The rasters have no coordinate system";
  const advice = "Give it as the option crs, as in { crs: 4326 } for longitude and latitude.";
  if (cost !== undefined) {
    return [
      ...notes,
      info("no coordinate system", `${lack}, so their place on Earth is not known. ${advice}`),
    ];
  }
  const text = `${lack}, so every cell costs 1, whatever its area. ${advice}`;
  return [...notes, warning("no coordinate system", text, "cells counted, not measured")];
}

/** What the option `threshold` did. */
export function thresholdNotes({ threshold }: ReadRastersOptions): Note[] {
  if (threshold === undefined) return [];
  const level = typeof threshold === "number" ? `${threshold} or more` : "at least its own threshold";
  const text = `A feature is present where its value is ${threshold === 0 ? "above 0" : level}.`;
  return [info("threshold", text, "presences by threshold")];
}

/** What the option `aggregate` did. `unit` is that of the costs. */
export function aggregateNotes({ threshold, aggregate = 1 }: ReadRastersOptions, unit: string): Note[] {
  if (aggregate === 1) return [];
  const size = `${aggregate} × ${aggregate} cells`;
  const costs = unit === "cells" ? "It costs 1." : "Its cost is the sum of theirs.";
  const features = threshold === undefined
    ? "Its amounts are the sums of theirs; for presences, give a threshold."
    : "It holds a feature if any of them does.";
  return [
    info("aggregated", `Each unit is a block of up to ${size}. ${costs} ${features}`, `blocks of ${size}`),
  ];
}

/** What the option `align` did to the rasters that were not on the grid of `first`. */
export function alignNotes(
  { threshold }: ReadRastersOptions,
  strays: readonly Raster[],
  first: Raster,
): Note[] {
  if (strays.length === 0) return [];
  const rule = threshold === undefined
    ? "A feature's value in each cell is shared among the cells that it overlaps, so its total is kept."
    : "The threshold applies to a feature's mean in each new cell.";
  const text = `Brought to the grid of ${first.label} by area: ${listRasters(strays)}. ${rule}`;
  return [info("aligned", text, "layers aligned by area")];
}
