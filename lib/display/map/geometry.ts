/** Planning units as shapes on a map: cells, polygons, or squares at their centres. */
import { extent } from "../../common/compare.ts";
import { longitudeNear } from "../../geo/antimeridian.ts";
import { type Box, boxOf, movedEast, type MultiPolygon } from "../../geo/shapes.ts";
import type { Geometry } from "../../landscape/geometry.ts";
import { boxPath, outliner, rounderFor } from "./paths.ts";

/** Where to draw the units, in the landscape's own coordinates. */
export interface MapGeometry {
  readonly kind: "cells" | "polygons" | "centres";
  /** The units that have something to draw. */
  readonly drawn: readonly number[];
  /** Each unit's centre. */
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly box: Box;
  /** The length on the ground of a step in y, over that of the same step in x. */
  readonly stretch: number;
  /** The height of a typical unit. */
  readonly unitSize: number;
  /** One SVG path that covers these units, given in rising order. */
  outline(units: readonly number[]): string;
}

/** Squares at centres are a little narrower than their spacing, so that they do not pass for a grid. */
const SQUARE_SHARE = 0.85;

/** The spacing of centres is judged from this many of them. */
const SPACING_SAMPLE = 200;

/** The edges of cells are placed to within this share of a cell. */
const CELL_PRECISION = 1e-3;

/** A map is moved across 180° only if that leaves it under this share of its width, so a world map stays as usual. */
const WORTH_MOVING = 2 / 3;

/** A map at a pole is stretched no more than this. */
const MOST_STRETCH = 20;

/** How to draw a geometry. */
export function mapGeometry(geometry: Geometry): MapGeometry {
  const { polygons, degrees } = geometry;
  if (polygons) return fromPolygons(geometry, polygons);
  const x = degrees ? geometry.x.map(gatherer(geometry.x)) : geometry.x;
  return fromCentres({ ...geometry, x });
}

/** The function that moves longitudes by whole turns, so that a region astride 180° is drawn in one piece. */
function gatherer(longitudes: readonly number[]): (longitude: number) => number {
  const sorted = Float64Array.from(longitudes, (longitude) => longitudeNear(longitude, 0)).sort();
  let west = sorted[0]!;
  let width = sorted.at(-1)! - west;
  for (let at = 1; at < sorted.length; at++) {
    const across = 360 - (sorted[at]! - sorted[at - 1]!);
    if (across < width) [west, width] = [sorted[at]!, across];
  }
  const [least, most] = extent(longitudes);
  if (width >= WORTH_MOVING * (most - least)) return (longitude) => longitude;
  return (longitude) => longitudeNear(longitude, west + width / 2);
}

function stretchOf(degrees: boolean, south: number, north: number): number {
  return degrees ? Math.min(MOST_STRETCH, 1 / Math.cos((south + north) / 2 * Math.PI / 180)) : 1;
}

function median(values: readonly number[]): number | undefined {
  return Float64Array.from(values).sort()[values.length >> 1];
}

function fromPolygons(geometry: Geometry, given: readonly MultiPolygon[]): MapGeometry {
  const shapes = geometry.degrees ? gatherShapes(given) : given;
  const drawn = [...shapes.keys()].filter((unit) => shapes[unit]!.length > 0);
  const box = boxOf(shapes.flat());
  const stretch = stretchOf(geometry.degrees, box.south, box.north);
  const unitSize = median(drawn.map((unit) => {
    const { west, south, east, north } = boxOf(shapes[unit]!);
    return Math.max((east - west) / stretch, north - south);
  })) || 1;
  const short = rounderFor(unitSize * CELL_PRECISION);
  const middle = (box.west + box.east) / 2;
  return {
    kind: "polygons",
    drawn,
    x: geometry.x.map((x) => short(geometry.degrees ? longitudeNear(x, middle) : x)),
    y: geometry.y.map(short),
    box,
    stretch,
    unitSize,
    outline: outliner(shapes, box, unitSize),
  };
}

/** Moves each polygon on its own, since a unit that lies across 180° often comes cut in two. */
function gatherShapes(shapes: readonly MultiPolygon[]): readonly MultiPolygon[] {
  const middleOf = (polygon: MultiPolygon[number]): number => {
    const { west, east } = boxOf([polygon]);
    return (west + east) / 2;
  };
  const gather = gatherer(shapes.flat().map(middleOf));
  return shapes.map((shape) =>
    shape.map((polygon) => {
      const middle = middleOf(polygon);
      return movedEast(polygon, Math.round(gather(middle) - middle));
    })
  );
}

function cellSize({ grid, resolution }: Geometry): [width: number, height: number] | null {
  if (grid) return [grid.cellWidth, grid.cellHeight];
  return resolution === null ? null : [resolution, resolution];
}

/** Grid cells keep their own edges. Units known only by their centres become squares as wide as their spacing. */
function fromCentres(geometry: Geometry): MapGeometry {
  const { x, y } = geometry;
  const [west, east] = extent(x);
  const [south, north] = extent(y);
  const stretch = stretchOf(geometry.degrees, south, north);
  const cell = cellSize(geometry);
  const height = cell?.[1] ?? SQUARE_SHARE * spacing(x.map((value) => value / stretch), y);
  const width = cell?.[0] ?? height * stretch;
  const short = rounderFor(Math.min(width, height) * CELL_PRECISION);
  const sideBySide = (unit: number, next: number | undefined): boolean =>
    cell !== null && next !== undefined && y[next] === y[unit] &&
    Math.abs(x[next]! - x[unit]! - width) < width / 2;
  return {
    kind: cell ? "cells" : "centres",
    drawn: [...x.keys()],
    x: x.map(short),
    y: y.map(short),
    box: {
      west: west - width / 2,
      south: south - height / 2,
      east: east + width / 2,
      north: north + height / 2,
    },
    stretch,
    unitSize: height,
    outline(units) {
      const paths: string[] = [];
      for (let at = 0; at < units.length; at++) {
        const first = units[at]!;
        // Neighbours in a row of the grid share one rectangle.
        while (sideBySide(units[at]!, units[at + 1])) at++;
        const left = short(x[first]! - width / 2);
        const right = short(x[units[at]!]! + width / 2);
        paths.push(boxPath(left, short(y[first]! - height / 2), right, short(y[first]! + height / 2)));
      }
      return paths.join("");
    },
  };
}

/** The median distance to the nearest other unit. */
function spacing(x: readonly number[], y: readonly number[]): number {
  const distances: number[] = [];
  for (let unit = 0; unit < x.length; unit += Math.ceil(x.length / SPACING_SAMPLE)) {
    let nearest = Infinity;
    for (let other = 0; other < x.length; other++) {
      const squared = (x[other]! - x[unit]!) ** 2 + (y[other]! - y[unit]!) ** 2;
      if (squared > 0 && squared < nearest) nearest = squared;
    }
    if (nearest < Infinity) distances.push(Math.sqrt(nearest));
  }
  return median(distances) ?? 1;
}
