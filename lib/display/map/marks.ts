/** What every map draws with: coloured units, their legend and hover text, and the coast. */
import { countOf } from "../../common/words.ts";
import { type Crs, describeCrs } from "../../geo/crs/transform.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import { type Attributes, COLOURS } from "../figures/plot.ts";
import { coastIn } from "./coast.ts";
import type { View } from "./frame.ts";
import type { MapGeometry } from "./geometry.ts";

/** A kind of unit, as the legend has it. */
export interface Kind {
  readonly name: string;
  readonly colour: string;
}

export const KINDS = {
  selected: { name: "Selected", colour: COLOURS.blue },
  free: { name: "Not selected", colour: "#d0d0d0" },
  in: { name: "Locked in", colour: COLOURS.orange },
  out: { name: "Locked out", colour: COLOURS.ink },
} as const;

/** In pixels. Scattered units are drawn at least this wide, so that they can be seen. */
const LEAST_SIZE = 2.2;

/** But units may fill no more than this share of the map, so that enlarged ones do not hide their neighbours. */
const MOST_INK = 0.25;

/** In pixels. Polygons that are larger than this are parted by a fine white line. */
const PARTED_SIZE = 8;

/** The pixels by which units are widened, through an outline in their own colour. */
function enlargement(map: MapGeometry, view: View): number {
  const room = Math.sqrt(MOST_INK * view.width * view.height / map.drawn.length);
  const lacking = Math.min(LEAST_SIZE, room) - map.unitSize * view.scale;
  return Math.max(0, Math.floor(10 * lacking) / 10);
}

export function shapeMaker(
  map: MapGeometry,
  view: View,
): (units: readonly number[], colour: string) => Attributes {
  const parted = map.kind === "polygons" && map.unitSize * view.scale > PARTED_SIZE;
  const width = enlargement(map, view);
  return (units, colour) => ({
    type: "path",
    path: map.outline(units),
    layer: "between",
    fillcolor: colour,
    fillrule: "nonzero",
    line: parted ? { color: "#ffffff", width: 0.5 } : { color: colour, width },
  });
}

/** What a reader needs to know about the drawing. */
export function remarksOn(map: MapGeometry, view: View, crs: Crs | null): string[] {
  const remarks: string[] = [];
  const missing = map.x.length - map.drawn.length;
  if (missing > 0) remarks.push(`Not drawn, for lack of an outline: ${countOf(missing, "unit")}.`);
  if (map.kind === "centres") remarks.push("Squares mark the units' centres.");
  else if (enlargement(map, view) > 0) remarks.push("Units are enlarged to be seen.");
  if (crs && !crs.degrees) remarks.push(`Projection: ${describeCrs(crs)}.`);
  return remarks;
}

export function legendKey({ name, colour }: Kind): Attributes {
  return {
    type: "scatter",
    mode: "markers",
    name,
    x: [null],
    y: [null],
    marker: { symbol: "square", size: 12, color: colour },
  };
}

export function coastTraces(view: View, crs: Crs): Attributes[] {
  const coast = coastIn(view.box, crs);
  if (coast.x.length === 0) return [];
  return [{
    type: "scatter",
    mode: "lines",
    name: "Coastline (Natural Earth)",
    ...coast,
    line: { color: COLOURS.grey, width: 0.8 },
    hoverinfo: "skip",
  }];
}

/** An unseen line through the centres gives every unit hover text, at the price of one element. */
export function hoverTrace(
  map: MapGeometry,
  { ids }: Landscape,
  describe: (unit: number) => string,
): Attributes {
  return {
    type: "scatter",
    mode: "lines",
    meta: "hover only",
    x: map.drawn.map((unit) => map.x[unit]),
    y: map.drawn.map((unit) => map.y[unit]),
    customdata: map.drawn.map((unit) => ids[unit]),
    text: map.drawn.map(describe),
    hovertemplate: "Unit %{customdata:d} at %{x}, %{y}<br>%{text}<extra></extra>",
    line: { width: 0 },
    showlegend: false,
  };
}
