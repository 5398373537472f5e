/** The frame of a map: fitted to its units, in true proportions, with axes that suit its coordinate system. */
import { type Crs, projectionOf } from "../../geo/crs/transform.ts";
import type { Box } from "../../geo/shapes.ts";
import { type Attributes, frame } from "../figures/plot.ts";
import type { Labels } from "../labels.ts";
import type { MapGeometry } from "./geometry.ts";

/** What part of the plane a map shows, and how large. */
export interface View {
  readonly box: Box;
  readonly stretch: number;
  /** In pixels. */
  readonly width: number;
  readonly height: number;
  /** The pixels in a step of 1 along y. */
  readonly scale: number;
}

/** In pixels. The width leaves room for coordinates of eight digits, and the height fits a laptop's screen. */
const MOST_WIDTH = 632;
const MOST_HEIGHT = 600;

/** The space round the units, as a share of the map's longer side. */
const PADDING = 1 / 40;

/** A narrower strip is widened to this share of its length, to leave room for its axis. */
const NARROWEST = 1 / 4;

/** The smallest view that shows every unit. */
export function viewOf({ box, stretch }: MapGeometry): View {
  const across = (box.east - box.west) / stretch;
  const up = box.north - box.south;
  const longer = Math.max(across, up) || 1;
  const paddingFor = (side: number): number => Math.max(PADDING * longer, (NARROWEST * longer - side) / 2);
  const sideways = paddingFor(across);
  const upwards = paddingFor(up);
  const scale = Math.min(MOST_WIDTH / (across + 2 * sideways), MOST_HEIGHT / (up + 2 * upwards));
  return {
    box: {
      west: box.west - sideways * stretch,
      south: box.south - upwards,
      east: box.east + sideways * stretch,
      north: box.north + upwards,
    },
    stretch,
    width: Math.round(scale * (across + 2 * sideways)),
    height: Math.round(scale * (up + 2 * upwards)),
    scale,
  };
}

/** Whether x and y run west and south, as in South Africa's systems. */
export function isReversed(crs: Crs | null): boolean {
  return crs !== null && projectionOf(crs.definition).axis.startsWith("ws");
}

function axisTitles(crs: Crs | null): { x: string; y: string } {
  if (!crs) return { x: "x", y: "y" };
  if (crs.degrees) return { x: "Longitude (°)", y: "Latitude (°)" };
  const [x, y] = isReversed(crs) ? ["Westing", "Southing"] : ["Easting", "Northing"];
  const unit = unitName(projectionOf(crs.definition).to_meter ?? 1);
  return { x: `${x} (${unit})`, y: `${y} (${unit})` };
}

function unitName(metres: number): string {
  // Three decimals take the survey foot for a foot.
  const names: Record<string, string> = { "1.000": "m", "1000.000": "km", "0.305": "ft" };
  return names[metres.toFixed(3)] ?? `units of ${Number(metres.toPrecision(6))} m`;
}

/** The layout of a map with nothing on it. */
export function mapFrame(labels: Labels, view: View, crs: Crs | null): Attributes {
  const { west, south, east, north } = view.box;
  const layout = frame(labels, axisTitles(crs), view.height);
  const axis = (range: number[]): Attributes => ({
    range: isReversed(crs) ? range.reverse() : range,
    constrain: "domain",
    mirror: true,
    exponentformat: "none",
  });
  Object.assign(layout.xaxis, axis([west, east]));
  Object.assign(layout.yaxis, axis([south, north]), { scaleanchor: "x", scaleratio: view.stretch });
  Object.assign(layout.legend, { itemclick: false, itemdoubleclick: false });
  return layout;
}
