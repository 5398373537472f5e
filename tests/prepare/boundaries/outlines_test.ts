import { assert, assertAlmostEquals, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import * as ta from "../../../mod.ts";
import { sum } from "../../../lib/common/compare.ts";
import { WGS84 } from "../../../lib/geo/crs/transform.ts";
import { unitShape } from "../../../lib/landscape/unit_shapes.ts";
import { polygonGeometry } from "../../../lib/prepare/units/polygon_geometry.ts";
import { testWithGdal } from "../../support/gdal.ts";
import { DATA, seededRandom, testWithData } from "../../support/helpers.ts";
import { askGdal, box, geojson, inSystem, ring } from "../../support/layers.ts";
import { listed } from "./support.ts";

/** A degree of the equator, and the first degree of a meridian, in km. */
const ALONG = 111.31949;
const UP = 110.57439;

const ofGeometry = (geometry) => listed({ ids: geometry.x.map((_, unit) => unit + 1), geometry });
const ofShapes = (shapes, crs = null) => ofGeometry(polygonGeometry(shapes, crs));
const read = (shapes, code) =>
  ta.readPlanningUnits(geojson(shapes.map((shape) => ({ shape, frog: 1 })), inSystem(code)));

function assertClose(actual, expected, within = 1e-9) {
  assertEquals(actual.flat().length, expected.flat().length);
  const wanted = expected.flat();
  actual.flat().forEach((value, at) => assertAlmostEquals(value, wanted[at], within));
}

/** Cuts a square into rectangles at whole numbers, so that most corners are T-junctions, and drops some. */
function patchwork(random, west = 0, south = 0, east = 40, north = 40) {
  if ((east - west) * (north - south) < 20) return random() < 0.15 ? [] : [box(west, south, east, north)];
  const within = (low, high) => low + 1 + Math.floor(random() * (high - low - 1));
  if (east - west > north - south) {
    const x = within(west, east);
    return [...patchwork(random, west, south, x, north), ...patchwork(random, x, south, east, north)];
  }
  const y = within(south, north);
  return [...patchwork(random, west, south, east, y), ...patchwork(random, west, y, east, north)];
}

const moved = (shapes, move) =>
  shapes.map(([[line]]) => {
    const corners = [0, 2, 4, 6].flatMap((at) => move(line[at], line[at + 1]));
    return [[[...corners, ...corners.slice(0, 2)]]];
  });

Deno.test("T-junctions and holes count, points do not, and a unit's parts have no edge between them", () => {
  const { outer, edges, unit, notes, warnings } = ofShapes([
    [[ring(0, 0, 4, 4), ring(1, 1, 3, 3)]],
    box(1, 1, 2, 3),
    box(4, 0, 6, 1),
    [...box(4, 1, 5, 4), ...box(5, 1, 6, 4)],
    box(6, 4, 7, 5),
  ]);
  assertClose(edges, [[0, 1, 4], [0, 2, 1], [0, 3, 3], [2, 3, 2]]);
  assertClose(outer, [16, 2, 3, 5, 4]);
  assertEquals([unit, warnings], [null, []]);
  assertStringIncludes(notes, "no coordinate system");
});

Deno.test("a sliver takes its edge from both neighbours, and a tiny unit keeps its own", () => {
  const sliver = ofShapes([box(0, 0, 10, 10), box(10, 0, 10.001, 3), box(10.001, 0, 20, 10)]);
  assertClose(sliver.edges, [[0, 1, 3], [0, 2, 7], [1, 2, 3]]);
  const tiny = ofShapes([box(0, 0, 10, 10), box(10, 0, 10.01, 0.01), box(-10, 0, 0, 10)]);
  assertClose(tiny.edges, [[0, 1, 0.01], [0, 2, 10]]);
});

Deno.test("a real gap parts two units, with a warning if none are neighbours", () => {
  const { edges, outer, warnings } = ofShapes([box(0, 0, 1, 1), box(1.01, 0, 2.01, 1)]);
  assertClose([...edges, ...outer], [4, 4]);
  assertStringIncludes(warnings[0], "No two planning units share an edge");
});

Deno.test("units that overlap, repeat or lie inside another get a warning", () => {
  for (const second of [box(1, 1, 3, 3), box(0, 0, 2, 2), box(0.5, 0.5, 1, 1), box(360.5, 0.5, 361, 1)]) {
    assertStringIncludes(ofShapes([box(0, 0, 2, 2), second], WGS84).warnings[0], "such as 1 with 2");
  }
  assertStringIncludes(ofShapes([[...box(0, 0, 2, 2), ...box(1, 1, 3, 3)]]).warnings[0], "1 with itself");
});

Deno.test("units with no shape are refused, with the way to give one", () => {
  const points = { x: [0, 1], y: [0, 0], degrees: false, resolution: null };
  assertThrows(() => ofGeometry(points), TypeError, "give readPlanningUnits a polygon layer");
  assertThrows(() => ofShapes([box(0, 0, 1, 1), []]), TypeError, "none for 1 unit: 2");
});

Deno.test("units meet across 180°, as cells, as polygons and on Mercator's map", async () => {
  const rim = 20037508.34;
  const [wide, high] = [111319.49, 111325.14];
  for (
    const { edges, outer, unit } of [
      ofGeometry({ x: [179.5, -179.5], y: [0.5, 0.5], degrees: true, resolution: 1 }),
      ofShapes([box(179, 0, 180, 1), box(-180, 0, -179, 1)], WGS84),
      ofShapes([box(179.5, 0, 180.5, 1), box(-179.5, 0, -178.5, 1)], WGS84),
      ofShapes([[...box(179.5, 0, 180, 1), ...box(-180, 0, -179.5, 1)], box(178.5, 0, 179.5, 1)], WGS84),
      listed(await read([box(rim - wide, 0, rim, high), box(-rim, 0, wide - rim, high)], 3857)),
    ]
  ) {
    assertClose(edges, [[0, 1, UP]], 1e-3);
    assertClose(outer, [UP + 2 * ALONG, UP + 2 * ALONG], 0.02);
    assertEquals(unit, "km");
  }
});

Deno.test("the cells of a whole globe have no outer edge, and do not meet at the poles", () => {
  const cells = Array.from({ length: 72 }, (_, cell) => cell);
  const grid = { west: 0, north: 90, cellWidth: 30, cellHeight: 30, columns: 12, rows: 6, cells };
  const { outer, edges } = ofGeometry({ x: cells, y: cells, degrees: true, resolution: null, grid });
  assertEquals([sum(outer), edges.length], [0, 72 + 60]);
  assertAlmostEquals(edges.find(([one, other]) => one === 24 && other === 36)[2], 30 * ALONG, 0.01);
});

Deno.test("cells have the same boundaries as their outlines", () => {
  const random = seededRandom(1);
  for (const [west, width, columns] of [[140, 0.1, 20], [175, 0.5, 20], [-180, 20, 18], [0, 20, 9]]) {
    const cells = Array.from({ length: 4 * columns }, (_, cell) => cell).filter(() => random() < 0.7);
    const x = cells.map((cell) => west + (cell % columns + 0.5) * width);
    const y = cells.map((cell) => 60 - (Math.floor(cell / columns) + 0.5) * width);
    const grid = { west, north: 60, cellWidth: width, cellHeight: width, columns, rows: 4, cells };
    const raster = { x, y, degrees: true, resolution: null, grid };
    const records = {
      x: x.map((east) => east > 180 ? east - 360 : east),
      y,
      degrees: true,
      resolution: width,
    };
    const expected = ofShapes(cells.map((_, unit) => unitShape(raster, unit)), WGS84);
    assert(expected.edges.length > 10);
    for (const { edges, outer } of [ofGeometry(raster), ofGeometry(records)]) {
      assertClose([...edges, ...outer], [...expected.edges, ...expected.outer], 1e-3);
    }
  }
});

Deno.test("cells of records that would reach past 180° end there, and meet", () => {
  for (const [resolution, centre, end] of [[0.7, 180.25, 179.9], [8, 180, 176]]) {
    const y = resolution / 2;
    const { edges, outer } = ofGeometry({ x: [centre, -centre], y: [y, y], degrees: true, resolution });
    const expected = ofShapes([box(end, 0, 180, resolution), box(-180, 0, -end, resolution)], WGS84);
    assertEquals(edges.length, 1);
    assertClose([...edges, ...outer], [...expected.edges, ...expected.outer], 1e-3);
  }
});

Deno.test("a grid that goes more than once round the globe gets a warning", () => {
  const cells = Array.from({ length: 13 }, (_, cell) => cell);
  const grid = { west: -195, north: 30, cellWidth: 30, cellHeight: 30, columns: 13, rows: 1, cells };
  const { warnings } = ofGeometry({ x: cells, y: cells, degrees: true, resolution: null, grid });
  assertStringIncludes(warnings[0], "1 with 13");
});

const BY_GEOS = `
shapes = [shape(polygons).Boundary() for polygons in given]
shared = [[a, b, shapes[a].Intersection(shapes[b])] for a in range(len(shapes)) for b in range(a + 1, len(shapes))]
edges = [[a, b, line.Length()] for a, b, line in shared if line.GetDimension() == 1 and not line.IsEmpty()]
answer = {"edges": edges, "outer": [
    line.Length() - sum(length for a, b, length in edges if unit in (a, b)) for unit, line in enumerate(shapes)]}
`;

testWithGdal(
  "a patchwork has the edges that GEOS finds, also when it is turned and its corners are rounded",
  async () => {
    for (const seed of [1, 2, 3]) {
      const random = seededRandom(seed);
      const shapes = patchwork(random);
      const expected = await askGdal(BY_GEOS, shapes);
      assert(expected.edges.length > 200);
      for (const [angle, noise] of [[0, 0], [0.6, 0], [0, 2e-3], [2, 2e-3]]) {
        const { edges, outer, warnings } = ofShapes(moved(shapes, (x, y) => [
          x * Math.cos(angle) - y * Math.sin(angle) + noise * random(),
          x * Math.sin(angle) + y * Math.cos(angle) + noise * random(),
        ]));
        assertClose(edges, expected.edges, 1e-9 + 10 * noise);
        assertClose(outer, expected.outer, 1e-9 + 10 * noise);
        assertEquals(warnings, []);
      }
    }
  },
);

const PERIMETER_BY_PROJ = `
answer = []
for code, polygons in given:
    outline = shape(polygons)
    x, y, _ = moved(outline.Centroid(), code, 4326, 1).GetPoint()
    local = f"+proj=aeqd +lon_0={x} +lat_0={y} +datum=WGS84"
    answer.append(moved(outline, code, local, outline.Boundary().Length() / 400).Boundary().Length() / 1000)
`;

testWithGdal("lengths are those on the ground, whatever the system", async () => {
  const cases = [
    [4326, box(20, 70, 20.5, 70.2)],
    [3857, box(1e6, 9e6, 1.04e6, 9.02e6)],
    [3577, box(1e6, -4.8e6, 1.03e6, -4.79e6)],
    [2263, box(1e6, 2e5, 1.03e6, 2.1e5)],
    [3031, box(-1e4, -1e4, 1e4, 1e4)],
  ];
  const expected = await askGdal(PERIMETER_BY_PROJ, cases);
  for (const [at, [code, shape]] of cases.entries()) {
    assertAlmostEquals(listed(await read([shape], code)).outer[0] / expected[at], 1, 1e-5, `EPSG:${code}`);
  }
});

Deno.test("an equal-area grid's stated sides are not used where they are far from true", async () => {
  const { crs } = (await read([box(0, 6e6, 1e4, 6.01e6)], 6933)).geometry;
  const grid = {
    west: 0,
    north: 6.01e6,
    cellWidth: 1e4,
    cellHeight: 1e4,
    columns: 2,
    rows: 1,
    cells: [0, 1],
  };
  const { edges } = ofGeometry({
    x: [5e3, 15e3],
    y: [6.005e6, 6.005e6],
    degrees: false,
    resolution: null,
    crs,
    grid,
  });
  assertClose(edges, ofShapes([box(0, 6e6, 1e4, 6.01e6), box(1e4, 6e6, 2e4, 6.01e6)], crs).edges);
  assert(edges[0][2] > 14);
});

testWithData("the reef's hexagons and Victoria's cells have their known lengths", async () => {
  const reef = listed(await ta.readPlanningUnits(`${DATA}/polygons/reef/hex_planning_units.shp`));
  const shared = sum(reef.edges.map(([, , length]) => length));
  assertClose([reef.edges.length, shared, sum(reef.outer) + 2 * shared], [1800, 15269, 33235], 0.5);
  assertEquals(reef.warnings, []);
  const victoria = listed(await ta.readRasters(`${DATA}/rasters/victoria/vic_cost.tif`));
  for (const [, , length] of victoria.edges) assertAlmostEquals(length, 4.2728, 5e-5);
  assertAlmostEquals(sum(victoria.outer) / victoria.edges[0][2] + 2 * victoria.edges.length, 4 * 12988, 1e-3);
});
