/** Planning units as squares on a map. */
import { extent } from "../common/compare.ts";
import type { Geometry } from "../landscape/geometry.ts";

/** Where to draw the units. */
export interface MapGeometry {
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** The length on the ground of a step in y, over that of the same step in x. */
  readonly stretch: number;
  readonly xRange: readonly [number, number];
  readonly yRange: readonly [number, number];
  /** One SVG path that covers these units, given in rising order. */
  outline(units: readonly number[]): string;
}

/** Grid cells keep their own edges. Units known only by their centres become squares as wide as their spacing. */
export function mapGeometry(geometry: Geometry): MapGeometry {
  const { y, degrees, resolution } = geometry;
  const width = (values: readonly number[]): number => extent(values).reduce((low, high) => high - low);
  // A region astride 180° is drawn in one piece.
  const shifted = geometry.x.map((value) => value < 0 ? value + 360 : value);
  const x = degrees && width(shifted) < width(geometry.x) / 2 ? shifted : geometry.x;
  const [south, north] = extent(y), [west, east] = extent(x);
  const stretch = degrees ? 1 / Math.max(0.05, Math.cos((south + north) / 2 * Math.PI / 180)) : 1;
  const dy = (resolution ?? 0.85 * spacing(x.map((value) => value / stretch), y)) / 2;
  const dx = resolution === null ? dy * stretch : dy;
  const places = Math.max(0, Math.min(12, 3 - Math.floor(Math.log10(dy))));
  const short = (value: number): number => Number(value.toFixed(places));
  return {
    x: x.map(short),
    y: y.map(short),
    stretch,
    xRange: [west - dx, east + dx],
    yRange: [south - dy, north + dy],
    outline(units) {
      let path = "";
      for (let at = 0; at < units.length; at++) {
        const first = units[at]!;
        // Neighbours in a row of the grid share one rectangle.
        while (
          resolution !== null && y[units[at + 1]!] === y[first] &&
          Math.abs(x[units[at + 1]!]! - x[units[at]!]! - resolution) < dx
        ) at++;
        const left = short(x[first]! - dx), right = short(x[units[at]!]! + dx);
        path += `M${left},${short(y[first]! - dy)}H${right}V${short(y[first]! + dy)}H${left}Z`;
      }
      return path;
    },
  };
}

/** The median distance to the nearest other unit, over a sample of up to 200. */
function spacing(x: readonly number[], y: readonly number[]): number {
  const distances: number[] = [];
  for (let unit = 0; unit < x.length; unit += Math.ceil(x.length / 200)) {
    let nearest = Infinity;
    for (let other = 0; other < x.length; other++) {
      const squared = (x[other]! - x[unit]!) ** 2 + (y[other]! - y[unit]!) ** 2;
      if (squared > 0 && squared < nearest) nearest = squared;
    }
    if (nearest < Infinity) distances.push(Math.sqrt(nearest));
  }
  return distances.sort((a, b) => a - b)[distances.length >> 1] ?? 1;
}
