import { assert, assertAlmostEquals, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import * as ta from "../../mod.ts";
import { trueArea } from "../../lib/geo/measure.ts";
import { testWithGdal } from "../support/gdal.ts";
import { bytes, folderWith, mustRun, ROOT } from "../support/helpers.ts";
import { geojson, inSystem } from "../support/layers.ts";
import { curveOn, gridGeometry, polygonGeometry, square } from "../support/maps.ts";

const FRAME = { west: 1_400_000, north: -1_900_000, cellWidth: 4000, cellHeight: 2500, columns: 3, rows: 2 };

async function saved(curve, target) {
  using folder = folderWith();
  await ta.saveNetwork(curve, target, folder.file("n.geojson"));
  return JSON.parse(Deno.readTextFileSync(folder.file("n.geojson")));
}

const everyUnit = (geometry, more) =>
  saved(curveOn(geometry, { 100: geometry.x.map((_, at) => at + 1) }, more), 100);

/** GDAL's measures of each feature: in degrees, or after it has moved them to the system `epsg`. */
async function measured(collection, epsg) {
  using folder = folderWith({ "n.geojson": JSON.stringify({ ...collection, name: "n" }) });
  const shape = epsg ? `ST_Transform(geometry, ${epsg})` : "geometry";
  const sql =
    `SELECT ST_IsValid(geometry) AS valid, ST_IsPolygonCCW(geometry) AS wound, ST_Area(${shape}) AS area,
    MbrMinX(${shape}) AS west, MbrMaxX(${shape}) AS east, MbrMaxY(${shape}) AS north FROM n`;
  const args = ["-f", "GeoJSON", "/vsistdout/", folder.file("n.geojson"), "-dialect", "SQLite", "-sql", sql];
  const rows = JSON.parse((await mustRun("ogr2ogr", args)).out).features.map(({ properties }) => properties);
  assertEquals(rows.map(({ valid, wound }) => [valid, wound]), collection.features.map(() => [1, 1]));
  return rows;
}

testWithGdal("GDAL finds projected cells where they were", async () => {
  const collection = await saved(
    curveOn(gridGeometry(FRAME, 3577), { 30: [1, 6] }, { origin: "synthetic" }),
    30,
  );
  const rows = await measured(collection, 3577);
  [[1_400_000, -1_900_000], [1_408_000, -1_902_500]].forEach(([west, north], at) => {
    assertAlmostEquals(rows[at].west, west, 0.05);
    assertAlmostEquals(rows[at].north, north, 0.05);
    assertAlmostEquals(rows[at].area / 1e7, 1, 1e-4);
  });
  assert(collection.description.startsWith("Synthetic"));
  assertEquals(collection.features[1].properties, {
    id: 6,
    target: 30,
    cost: 1,
    locked_in: false,
    feature_count: 1,
    data_origin: "synthetic",
  });
});

testWithGdal("polygons keep their holes and parts, however they were wound", async () => {
  const collection = await everyUnit(
    polygonGeometry(
      [[[square(10, 10, 4), square(11, 11, 1)]], [[square(20, 0, 1)], [square(22, 0, 2)]]],
      4326,
    ),
  );
  assertEquals(collection.features.map(({ geometry }) => geometry.type), ["Polygon", "MultiPolygon"]);
  assertEquals((await measured(collection)).map(({ area }) => area), [15, 5]);
});

testWithGdal("shapes are cut at 180°, and stay valid where a bay or a hole lies across it", async () => {
  const bay = [178, 0, 182, 0, 182, 1, 179, 1, 179, 2, 182, 2, 182, 3, 178, 3, 178, 0];
  const shapes = [[[bay]], [[square(178, 10, 4), square(179, 11, 2)]], [[square(181.1, 0, 1)]], [[
    square(179, 5, 1),
  ]]];
  const collection = await everyUnit(polygonGeometry(shapes, 4326));
  assertEquals((await measured(collection)).map(({ west, east, area }) => [west, east, area]), [
    [-180, 180, 9],
    [-180, 180, 12],
    [-178.9, -177.9, 1],
    [179, 180, 1],
  ]);
  assertEquals(collection.features[0].geometry.coordinates.length, 3);
});

testWithGdal("projected cells across 180° and round a pole keep their area", async () => {
  const cell = (west, north, side) => ({
    west,
    north,
    cellWidth: side,
    cellHeight: side,
    columns: 1,
    rows: 1,
  });
  const across = await everyUnit(gridGeometry(cell(2_080_000, 4_000_000, 1e5), 3460));
  const [fiji] = await measured(across, 3460);
  assertEquals(across.features[0].geometry.type, "MultiPolygon");
  assertAlmostEquals(fiji.area / 1e10, 1, 1e-5);
  const pole = await everyUnit(gridGeometry(cell(-500, 500, 1000), 3031));
  const [{ west, east, north }] = await measured(pole);
  assertEquals([west, east], [-180, 180]);
  assertAlmostEquals(north, -89.99349, 1e-5);
});

Deno.test("a cell of records that overhangs 180° ends there", async () => {
  const records = await ta.readOccurrences(bytes("species,lat,lon\na,1,179.95"));
  const curve = await ta.buildCurve(ta.gridOccurrences(records, { resolution: 0.7 }), { targets: [50] });
  const [ring] = (await saved(curve, 50)).features[0].geometry.coordinates;
  assertEquals([...new Set(ring.map(([x]) => x))].sort(), [179.9, 180]);
});

Deno.test("centres are points in degrees, and an unknown outline is no geometry", async () => {
  const centres = async (x, y, crs) => {
    const { geometry } = ta.createLandscape({ costs: [1], amounts: [[1]], x: [x], y: [y], crs });
    return (await everyUnit(geometry)).features[0].geometry;
  };
  // The false origin of zone 55 south lies on the equator, at 147° E.
  assertEquals(await centres(500_000, 10_000_000, 32755), { type: "Point", coordinates: [147, 0] });
  assertEquals((await centres(190.1, 5, 4326)).coordinates, [-169.9, 5]);
  assertEquals(
    (await everyUnit(polygonGeometry([[[square(1, 1, 1)]], []], 4326))).features[1].geometry,
    null,
  );
});

Deno.test("the file says when no datum shift is known", async () => {
  const { provenance } = await everyUnit(polygonGeometry([[[square(1, 1, 1)]]], "+proj=longlat +ellps=intl"));
  assertStringIncludes(provenance.notes[0], "No datum shift is known");
});

Deno.test("units with no known place are refused", async () => {
  await assertRejects(
    () => everyUnit(gridGeometry(FRAME)),
    TypeError,
    "coordinate system of these units is not known",
  );
});

testWithGdal("cells on the rim of a world map are valid, and have the area that they cost", async () => {
  const sea = await ta.readRasters(join(ROOT, "tests/fixtures/faults/spatial/world_edge/sea.tif"));
  const rows = await measured(await everyUnit(sea.geometry), 6933);
  assertEquals(rows.length, sea.unitCount);
  rows.forEach(({ area }, unit) => assertAlmostEquals(area / 1e6 / sea.costs[unit], 1, 1e-5));
});

testWithGdal("polygons stay valid where the rim or a pole cuts through them", async () => {
  const bay = [10, 0, 19, 0, 19, 1, 12, 1, 12, 2, 19, 2, 19, 3, 10, 3, 10, 0].map((value) => value * 1e6);
  const holed = [square(-18e6, -2e6, 4e6), square(-17.5e6, -1e6, 2e6)];
  const wedge = [0, 0, 1e5, 2e4, -3e4, 1e5, 0, 0];
  for (
    const [crs, polygons] of [
      ["+proj=eqearth +datum=WGS84", [[bay], holed, [square(-1e6, 8e6, 2e6)]]],
      ["+proj=sinu +lon_0=150 +datum=WGS84", [[bay], [square(-1e6, 9e6, 2e6)]]],
      ["+proj=robin +datum=WGS84", [[bay], [square(5e6, 3e6, 3e6)]]],
      [6931, [[wedge], [square(-4e4, 0, 1e5)], [square(-2e5, -2e5, 4e5), square(-1e5, -1e5, 2e5)]]],
    ]
  ) {
    const geometry = polygonGeometry(polygons.map((polygon) => [polygon]), crs);
    const rows = await measured(await everyUnit(geometry), 6933);
    rows.forEach(({ area }, unit) => {
      assertAlmostEquals(area / 1e6 / trueArea([polygons[unit]], geometry.crs), 1, 1e-4, `${crs}, ${unit}`);
    });
  }
});

Deno.test("a unit that is wholly off its map costs nothing and has no geometry", async () => {
  const rows = [7.2e6, 7.4e6].map((south) => ({ shape: [[square(0, south, 1e5)]], frog: 1 }));
  const units = await ta.readPlanningUnits(geojson(rows, inSystem(6933)));
  assertEquals(units.costs.map(Math.round), [10_000, 0]);
  const { features } = await everyUnit(units.geometry);
  assertEquals(features.map(({ geometry }) => geometry?.type), ["Polygon", undefined]);
});
