import * as ta from "../../mod.ts";
import { crsFrom } from "../../lib/geo/crs/crs.ts";
import { boxOf } from "../../lib/geo/shapes.ts";

function system(definition) {
  if (definition === undefined) return { degrees: false };
  const crs = crsFrom(definition, "test");
  return { crs, degrees: crs.degrees };
}

/** The geometry of some cells of a grid, by default all. */
export function gridGeometry(frame, crs, cells = [...Array(frame.columns * frame.rows).keys()]) {
  return {
    x: cells.map((cell) => frame.west + (cell % frame.columns + 0.5) * frame.cellWidth),
    y: cells.map((cell) => frame.north - (Math.floor(cell / frame.columns) + 0.5) * frame.cellHeight),
    resolution: null,
    grid: { ...frame, cells },
    ...system(crs),
  };
}

export function polygonGeometry(polygons, crs) {
  const boxes = polygons.map(boxOf);
  return {
    x: boxes.map(({ west, east }) => (west + east) / 2),
    y: boxes.map(({ south, north }) => (south + north) / 2),
    resolution: null,
    polygons,
    ...system(crs),
  };
}

/** A clockwise ring, as shapefiles have them. */
export const square = (x, y, side) => [x, y, x, y + side, x + side, y + side, x + side, y, x, y];

/** A curve with these networks, by target, on units 1, 2, 3, … that each cost 1. No solver is run. */
export function curveOn(geometry, networks, more = {}) {
  const units = { costs: geometry.x.map(() => 1), amounts: geometry.x.map(() => [1]) };
  const landscape = { ...ta.createLandscape({ ...units, ...more }), geometry };
  const points = Object.entries(networks).map(([target, network]) => (
    { target: Number(target), area: network.length, lowerBound: network.length, network }
  ));
  return { title: landscape.title, origin: landscape.origin, unit: "cost", points, landscape };
}
