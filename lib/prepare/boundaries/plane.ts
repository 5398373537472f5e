/** How the plane of a geometry's coordinates stands to the ground. */
import { equalAreaScale } from "../../geo/cell_areas.ts";
import { METRES_PER_DEGREE } from "../../geo/cells.ts";
import { type Crs, projectionOf } from "../../geo/crs/transform.ts";
import { worldMapOf } from "../../geo/crs/world_map.ts";
import { type LineLength, trueLengths } from "../../geo/globe.ts";
import type { Geometry } from "../../landscape/geometry.ts";
import { crsOf } from "../../landscape/unit_shapes.ts";

/** The scale of a plane, and the way that lines in it are measured. */
export interface Plane {
  /** The rough length of a unit of the coordinates; `null` if they have no known place. */
  readonly metresPerUnit: number | null;
  /** The x after which the map repeats, if it does. */
  readonly period: number | null;
  readonly lengthOf: LineLength;
  /** What the lengths are, to end a sentence. */
  readonly description: string;
}

/** The cells of an equal-area grid have the sides that it states, as they have its area, if those are this true. */
const MOST_DISTORTION = 0.02;

/** A projection's scale changes slowly, so it is checked at about this many cells. */
const CELLS_CHECKED = 500;

/** The scale along a cylinder's equator is found over this many of its units. */
const STEP = 1000;

/** The plane in which a geometry's units lie. */
export function planeOf(geometry: Geometry): Plane {
  const crs = crsOf(geometry);
  if (!crs) {
    const description = "in the unit of their coordinates, since they have no coordinate system";
    return { metresPerUnit: null, period: null, lengthOf: flatLengths(1), description };
  }
  const metresPerUnit = crs.degrees ? METRES_PER_DEGREE : projectionOf(crs.definition).to_meter ?? 1;
  const period = periodOf(crs);
  const onGround = trueLengths(crs, metresPerUnit);
  const stated = flatLengths(metresPerUnit / 1000);
  if (equalAreaScale(crs) !== null && sidesAgree(geometry, stated, onGround)) {
    const description = "in km as the equal-area grid states them, which is true to " +
      `${100 * MOST_DISTORTION}%`;
    return { metresPerUnit, period, lengthOf: stated, description };
  }
  return { metresPerUnit, period, lengthOf: onGround, description: "in km on the WGS 84 ellipsoid" };
}

function flatLengths(scale: number): LineLength {
  return (_x, _y, across, up) => scale * Math.sqrt(across * across + up * up);
}

function periodOf(crs: Crs): number | null {
  if (crs.degrees) return 360;
  const map = worldMapOf(crs);
  const isCylinder = map?.reachAt(map.equator) === Infinity;
  if (!isCylinder) return null;
  const { middle, equator, locate } = map;
  return 360 * STEP / (locate(middle + STEP, equator)[0] - locate(middle, equator)[0]);
}

/** Whether the units are the cells of a grid, whose sides are much the same by both measures. */
function sidesAgree({ grid, x, y }: Geometry, stated: LineLength, onGround: LineLength): boolean {
  if (!grid) return false;
  const agree = (...line: Parameters<LineLength>): boolean =>
    Math.abs(stated(...line) / onGround(...line) - 1) <= MOST_DISTORTION;
  const stride = Math.ceil(x.length / CELLS_CHECKED);
  return x.every((east, unit) => {
    const isChecked = unit % stride === 0 || unit === x.length - 1;
    return !isChecked ||
      (agree(east, y[unit]!, grid.cellWidth, 0) && agree(east, y[unit]!, 0, grid.cellHeight));
  });
}
