/** The edges and areas of the cells of a latitude and longitude grid. */
import { extent } from "../common/compare.ts";
import { toDecimal } from "../common/decimal.ts";
import type { GridFrame } from "./shapes.ts";

/** Cell boundaries along one axis. */
export interface Ruler {
  /** The lower edge of cell `index`; a half index gives a centre. */
  edge(index: number): number;
  /** The cell that holds a coordinate. A cell holds its lower edge. */
  cell(coordinate: number): number;
}

/**
 * Edges are a whole number divided by a whole number, so each is the very double that its decimal numeral parses
 * to. Comparing a coordinate with them is then the same as comparing the decimals. Cell 0 begins at 0 or, on a
 * `shifted` ruler, half a cell above it.
 */
export function rulerFor(resolution: number, shifted = false): Ruler {
  const [numerator, denominator] = asFraction(resolution);
  // Halves are exact in binary, so a shifted edge is still rounded only once.
  const offset = shifted ? 0.5 : 0;
  const edge = (index: number): number => (index + offset) * numerator / denominator;
  return {
    edge,
    cell(coordinate) {
      const guess = Math.floor(coordinate / resolution - offset);
      if (coordinate < edge(guess)) return guess - 1;
      return coordinate >= edge(guess + 1) ? guess + 1 : guess;
    },
  };
}

function asFraction(resolution: number): [number, number] {
  // Twelve digits forgive a resolution that was computed, such as 0.1 + 0.2.
  const { digits, exponent } = toDecimal(Number(resolution.toPrecision(12)));
  if (exponent >= -9) return [Number(digits), 10 ** -exponent];
  const seconds = Math.round(resolution * 3600);
  if (Math.abs(resolution * 3600 - seconds) < 1e-9 * seconds) return [seconds, 3600];
  throw new RangeError(
    `Cannot place exact cell edges for a resolution of ${resolution}°. ` +
      "Give at most nine decimals, or whole arc-seconds such as 1 / 120.",
  );
}

/** The mean length of a degree of latitude. */
export const METRES_PER_DEGREE = 111_133;

export const EQUATORIAL_RADIUS_KM = 6378.137;
const FLATTENING = 1 / 298.257223563;
export const ECCENTRICITY = Math.sqrt(FLATTENING * (2 - FLATTENING));
export const RADIANS = Math.PI / 180;

/** The area in km², on the WGS 84 ellipsoid, between two latitudes and across `width` degrees of longitude. */
export function cellArea(south: number, north: number, width: number): number {
  const fromEquator = (latitude: number): number => {
    const sine = Math.sin(Math.max(-90, Math.min(90, latitude)) * RADIANS);
    const scaled = ECCENTRICITY * sine;
    return sine / (1 - scaled * scaled) + Math.atanh(scaled) / ECCENTRICITY;
  };
  const polarRadius = EQUATORIAL_RADIUS_KM * (1 - FLATTENING);
  return polarRadius ** 2 / 2 * width * RADIANS * (fromEquator(north) - fromEquator(south));
}

/** The smallest grid that holds square cells with these centres, and the number of each in it. */
export function gridRound(
  x: readonly number[],
  y: readonly number[],
  resolution: number,
): GridFrame & { cells: number[] } {
  const [westmost, eastmost] = extent(x);
  const [southmost, northmost] = extent(y);
  const steps = (distance: number): number => Math.round(distance / resolution);
  // Fourteen digits turn 145.29999999999998 back into 145.3.
  const tidy = (edge: number): number => Number(edge.toPrecision(14));
  const columns = steps(eastmost - westmost) + 1;
  return {
    west: tidy(westmost - resolution / 2),
    north: tidy(northmost + resolution / 2),
    cellWidth: resolution,
    cellHeight: resolution,
    columns,
    rows: steps(northmost - southmost) + 1,
    cells: x.map((_, unit) => steps(northmost - y[unit]!) * columns + steps(x[unit]! - westmost)),
  };
}
