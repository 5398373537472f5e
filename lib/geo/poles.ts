/** Makes polygons in degrees of the images of projected rings, which may touch a pole or circle it. */
import { clipOnGlobe, gatherRings, longitudeNear } from "./antimeridian.ts";
import { clipToBox } from "./clip.ts";
import { boxOf, closeRing, type Polygon, rectangle, type Ring, WORLD } from "./shapes.ts";

/** A ring in degrees. */
export interface Image {
  /** Its points, with continuous longitudes. */
  readonly line: Ring;
  /** The latitudes of the poles that lie inside it. */
  readonly poles: readonly number[];
}

/** A point beyond this latitude, which is 20 cm from a pole, is on it. Nearer in, longitudes are noise. */
const ON_POLE = 90 - 2e-6;

/** How far a line's last longitude lies from its first, in whole turns of 360°. */
function driftOf(line: Ring): number {
  return 360 * Math.round((line.at(-2)! - line[0]!) / 360);
}

/** The pole on which a line's point lies; 0 if it is on neither. */
function poleAt(line: Ring, at: number): number {
  return Math.abs(line[at + 1]!) > ON_POLE ? 90 * Math.sign(line[at + 1]!) : 0;
}

function polesTouched(line: Ring): number[] {
  const { south, north } = boxOf([[line]]);
  return [...south < -ON_POLE ? [-90] : [], ...north > ON_POLE ? [90] : []];
}

/** The ring of a line that touches a pole: it arrives by one meridian, runs along the pole, and leaves by another. */
function alongPole(line: Ring): Ring {
  const touch = line.findIndex((_, at) => at % 2 === 0 && poleAt(line, at) !== 0);
  const turned = [...line.slice(touch), ...line.slice(2, touch + 2)];
  const ring: number[] = [];
  for (let at = 2; at < turned.length - 2; at += 2) {
    if (poleAt(turned, at)) continue;
    const longitude = longitudeNear(turned[at]!, ring.at(-2) ?? 0);
    if (poleAt(turned, at - 2)) ring.push(longitude, poleAt(turned, at - 2));
    ring.push(longitude, turned[at + 1]!);
    if (poleAt(turned, at + 2)) ring.push(longitude, poleAt(turned, at + 2));
  }
  return closeRing(ring);
}

/** The ring, from −180° to 180°, of all that lies between a pole and a line that circles it. */
function capOf(line: Ring, pole: number): Ring {
  const drift = driftOf(line);
  const { west, east } = boxOf([[line]]);
  const laps = Math.ceil((Math.max(-west, east) + 180) / 360);
  const unrolled: number[] = [];
  for (let lap = -laps; lap <= laps; lap++) {
    for (let at = 0; at < line.length - 2; at += 2) unrolled.push(line[at]! + lap * drift, line[at + 1]!);
  }
  unrolled.push(unrolled.at(-2)!, pole, unrolled[0]!, pole);
  return clipToBox([[closeRing(unrolled)]], WORLD)[0]![0]!;
}

/** The rings that bound an image's inside, and whether they run from −180° to 180°. */
function ringsOf({ line, poles }: Image): { rings: Polygon; round: boolean } {
  const touched = polesTouched(line);
  const held = poles.filter((pole) => !touched.includes(pole));
  if (touched.length > 0 && held.length === 0) return { rings: [alongPole(line)], round: false };
  if (driftOf(line) !== 0) return { rings: [capOf(line, held[0] ?? 90 * Math.sign(line[1]!))], round: true };
  const rings = gatherRings([line]);
  if (held.length + touched.length < 2) return { rings, round: false };
  // A ring with both poles on its inner side goes round what it leaves out.
  return { rings: [...rectangle(WORLD)[0]!, ...clipOnGlobe([rings], WORLD).flat()], round: true };
}

/** The polygon of an outer ring and its holes. One that goes right round the globe runs from −180° to 180°. */
export function polygonOnGlobe(images: readonly Image[]): Polygon {
  const parts = images.map(ringsOf).filter(({ rings }) => rings[0]!.length > 0);
  if (!parts[0]?.round) return gatherRings(parts.flatMap(({ rings }) => rings));
  return parts.flatMap(({ rings, round }) => round ? rings : clipOnGlobe([rings], WORLD).flat());
}
