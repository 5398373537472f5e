/** Shapes in degrees that cross 180°. Their longitudes are kept continuous: 179, 180, 181. */
import { clipToBox } from "./clip.ts";
import { type Box, boxOf, movedEast, type MultiPolygon, type Polygon, type Ring } from "./shapes.ts";

/**
 * An edge that spans more degrees than this is taken to go the short way round, unless the caller knows better. A
 * smaller figure would turn a hand-drawn box round Eurasia inside out.
 */
const LONGEST_EDGE = 270;

/** The longitude of the same meridian that is nearest to `reference`. */
export function longitudeNear(longitude: number, reference: number): number {
  return longitude - 360 * Math.round((longitude - reference) / 360);
}

/** Whether a ring leaps from one side of the map to the other. An edge along a pole, or right round, is no leap. */
export function leaps(ring: Ring, longest = LONGEST_EDGE): boolean {
  for (let at = 2; at < ring.length; at += 2) {
    const span = Math.abs(ring[at]! - ring[at - 2]!);
    const alongPole = Math.abs(ring[at - 1]! + ring[at + 1]!) > 180 - 1e-3;
    if (span > longest && span < 360 - 1e-3 && !alongPole) return true;
  }
  return false;
}

/** A polygon whose rings no longer leap. */
export function withoutLeaps(polygon: Polygon, longest = LONGEST_EDGE): Polygon {
  if (!polygon.some((ring) => leaps(ring, longest))) return polygon;
  return gatherRings(polygon.map((ring) => {
    if (!leaps(ring, longest)) return ring;
    const line = [...ring];
    for (let at = 2; at < line.length; at += 2) line[at] = longitudeNear(line[at]!, line[at - 2]!);
    return line;
  }));
}

/** Makes a polygon of continuous lines: closes any that circles a pole, and moves the holes to the outer ring. */
export function gatherRings(lines: readonly Ring[]): Polygon {
  const rings = lines.map(closeRoundPole);
  const outer = boxOf([rings.slice(0, 1)]);
  return rings.flatMap((ring, at) => at === 0 ? [ring] : repeatAcross([[ring]], outer).flat());
}

function closeRoundPole(line: Ring): Ring {
  const start = line[0]!;
  const end = line.at(-2)!;
  if (Math.abs(end - start) < 180) return [...line.slice(0, -2), start, line[1]!];
  const { south, north } = boxOf([[line]]);
  const pole = south + north > 0 ? 90 : -90;
  return [...line, end, pole, start, pole, start, line[1]!];
}

/**
 * Each polygon at every turn of the globe at which it reaches between two longitudes. A shape from 179° to 181° then
 * meets both ends of a world grid, and one at −170° meets a grid that runs from 0° to 360°.
 */
export function repeatAcross(shape: MultiPolygon, { west, east }: Pick<Box, "west" | "east">): MultiPolygon {
  return shape.flatMap((polygon) => {
    const own = boxOf([polygon]);
    const copies: Polygon[] = [];
    for (let turn = Math.floor((west - own.east) / 360) + 1; own.west + 360 * turn < east; turn++) {
      copies.push(movedEast(polygon, 360 * turn));
    }
    return copies;
  });
}

/** The part of a shape in degrees that lies in a box, at whichever turn of the globe. */
export function clipOnGlobe(shape: MultiPolygon, box: Box): MultiPolygon {
  return clipToBox(repeatAcross(shape, box), box);
}
