/** Maps of the whole world whose parallels are level lines, along which longitudes are evenly spaced. */
import { type Crs, degreesOf, projectionOf, transformer } from "./transform.ts";

/** A world map, in the longitudes and latitudes of its own datum. */
export interface WorldMap {
  /** The x of its central meridian. */
  readonly middle: number;
  /** The y of its equator. */
  readonly equator: number;
  /**
   * How far the map reaches to each side of its middle at a y; −1 beyond a pole. A cylinder has no rim: what passes
   * one side comes round on the other.
   */
  reachAt(y: number): number;
  /**
   * A point's longitude and latitude. Longitudes run on from side to side with no leap at 180°. A point beyond a pole
   * or the rim is drawn back to it, so that a ring's image encloses just the part that is on the map.
   */
  locate(x: number, y: number): [number, number];
}

const CYLINDERS = ["cea", "eqc", "merc"];
const WITH_RIM = ["moll", "eck4", "eck6", "eqearth", "robin", "sinu"];

/** No grid reaches this many times as far from the middle as its map does. What does is in some other system. */
export const MOST_OVERHANG = 2;

/** The map of a system; `null` if it is of another kind. */
export function worldMapOf(crs: Crs): WorldMap | null {
  const { projName, long0 } = projectionOf(crs.definition);
  const wraps = CYLINDERS.includes(projName);
  if (!wraps && !WITH_RIM.includes(projName)) return null;
  const meridian = long0 * 180 / Math.PI;
  const project = transformer(degreesOf(crs), crs);
  const unproject = transformer(crs, degreesOf(crs));
  const [middle, equator] = project(meridian, 0);
  const unitsPerDegree = (latitude: number): number => (project(meridian + 90, latitude)[0] - middle) / 90;
  const atEquator = unitsPerDegree(0);
  // Mercator's poles are infinitely far.
  const toPole = project(meridian, 90)[1] - equator || Infinity;

  // A cylinder may be numbered from 0° to 360°.
  const farSide = wraps ? 360 : 180;

  const latitudeAt = (y: number): number => {
    const found = Math.abs((y - equator) / toPole) < 1 ? unproject(middle, y)[1] : NaN;
    return Math.abs(found) < 90 ? found : 90 * Math.sign((y - equator) * toPole);
  };

  return {
    middle,
    equator,
    reachAt(y) {
      if (Math.abs((y - equator) / toPole) > 1) return -1;
      return wraps ? Infinity : 180 * Math.abs(unitsPerDegree(latitudeAt(y)));
    },
    locate(x, y) {
      const overhang = Math.max(
        Math.abs((y - equator) / toPole),
        Math.abs((x - middle) / atEquator / farSide),
      );
      if (!(overhang < MOST_OVERHANG)) return [NaN, NaN];
      const latitude = latitudeAt(y);
      if (wraps) return [meridian + (x - middle) / atEquator, latitude];
      // Where the pole is a point, this may be 0 / 0.
      const east = (x - middle) / unitsPerDegree(latitude) || 0;
      return [meridian + Math.max(-180, Math.min(180, east)), latitude];
    },
  };
}
