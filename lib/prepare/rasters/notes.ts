/** What a reader of a landscape should know about the rasters that made it. */
import { attempt } from "../../common/attempt.ts";
import { same } from "../../common/compare.ts";
import { info, type Note, warning } from "../../common/notes.ts";
import { formatPercentage } from "../../common/rounding.ts";
import { listSome } from "../../common/words.ts";
import type { Raster } from "../../formats/raster/raster.ts";
import { repeatAcross } from "../../geo/antimeridian.ts";
import { type Crs, datumNotes, WGS84 } from "../../geo/crs/transform.ts";
import { type RasterGrid, ringOf, wholeOf } from "../../geo/grid.ts";
import { areaInDegrees } from "../../geo/measure.ts";
import { reproject } from "../../geo/reproject.ts";
import { boxOf, type MultiPolygon, rectangle } from "../../geo/shapes.ts";
import { commonArea } from "../../geo/trapezoids.ts";
import { type Band, byRaster } from "../features/bands.ts";
import { byGrid, LEAST_LOSS, listRasters } from "../overlay/rasters.ts";
import type { Region } from "../region.ts";
import { givesPresences } from "./amounts.ts";
import type { ReadRastersOptions } from "./options.ts";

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
export function thresholdNotes(bands: readonly Band[]): Note[] {
  const cut = bands.filter(({ threshold }) => threshold !== undefined);
  if (cut.length === 0) return [];
  const thresholds = new Set(cut.map(({ threshold }) => threshold));
  const [threshold] = thresholds;
  const which = cut.length === bands.length
    ? "A feature"
    : `Each of ${listSome(cut.map(({ name }) => name), 5)}`;
  const level = thresholds.size === 1 ? `${threshold} or more` : "at least its own threshold";
  const text = `${which} is present where its value is ` +
    `${thresholds.size === 1 && threshold === 0 ? "above 0" : level}.`;
  return [info("threshold", text, "presences by threshold")];
}

/** What the option `aggregate` did. `unit` is that of the costs. */
export function aggregateNotes(bands: readonly Band[], aggregate: number, unit: string): Note[] {
  if (aggregate === 1) return [];
  const size = `${aggregate} × ${aggregate} cells`;
  const costs = unit === "cells" ? "It costs 1." : "Its cost is the sum of theirs.";
  const features = rulesFor(
    bands,
    "Its amounts are the sums of theirs.",
    "It holds a presence if any of them does.",
  );
  return [
    info("aggregated", `Each unit is a block of up to ${size}. ${costs} ${features}`, `blocks of ${size}`),
  ];
}

/** What the option `align` did to the rasters that were not on the grid of `first`. */
export function alignNotes(bands: readonly Band[], strays: readonly Raster[], first: Raster): Note[] {
  if (strays.length === 0) return [];
  const rule = rulesFor(
    bands,
    "A feature's value in each cell is shared among the cells that it overlaps, so its total is kept.",
    "The threshold applies to a feature's mean in each new cell.",
  );
  const text = `Brought to the grid of ${first.label} by area: ${listRasters(strays)}. ${rule}`;
  return [info("aligned", text, "layers aligned by area")];
}

/** The sentence for amounts, for presences, or both, as the bands have them. */
function rulesFor(bands: readonly Band[], forAmounts: string, forPresences: string): string {
  return [...new Set(bands.map((band) => givesPresences(band) ? forPresences : forAmounts))].join(" ");
}

/** The share of a region that lies within a grid's edges; `null` if those edges have no place on Earth. */
function shareWithin(outline: MultiPolygon, grid: RasterGrid): number | null {
  const box = boxOf(outline);
  const rim = attempt(() => reproject([[ringOf(grid.affine, wholeOf(grid))]], grid.crs!, WGS84), RangeError);
  if (!rim) return null;
  const edges = repeatAcross(rim, box);
  if (same(commonArea(rectangle(box), edges), commonArea(rectangle(box)))) return 1;
  return areaInDegrees(outline, edges) / areaInDegrees(outline);
}

/** The region's own notes, and a warning for each grid of costs or features that covers only part of it. */
export function regionNotes(region: Region, crs: Crs, bands: readonly Band[]): Note[] {
  const outline = reproject(region.shapes.flat(), region.crs, WGS84);
  const partly = byGrid([...byRaster(bands).keys()]).flatMap((alike) => {
    const { grid } = alike[0]!;
    const share = shareWithin(outline, { ...grid, crs: grid.crs ?? crs }) ?? 1;
    if (share > 1 - LEAST_LOSS) return [];
    const text =
      `The grid of ${listRasters(alike)} covers only ${formatPercentage(share, 1)} of the region, ` +
      `${region.name}. Nothing is counted in the rest.`;
    return [warning("region partly covered", text, "rasters cover only part of the region")];
  });
  return [...region.notes, ...datumNotes(region.crs, crs), ...partly];
}
