import { assertAlmostEquals, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import { featureTotals } from "../../../lib/landscape/landscape.ts";
import * as ta from "../../../mod.ts";
import { testWithGdal } from "../../support/gdal.ts";
import { bytes, DATA, folderWith, ROOT, seededRandom, testWithData } from "../../support/helpers.ts";
import { amountsOf, askGdal, box, geojson, star, tangle, warningsOf } from "../../support/layers.ts";
import { asciiGrid, gdal } from "../../support/rasters.ts";

const FAULT = join(ROOT, "tests/fixtures/faults/spatial/polygon_features");

function assertAmounts(landscape, expected, tolerance) {
  assertEquals([landscape.unitCount, landscape.featureCount], [expected.length, expected[0].length]);
  amountsOf(landscape).forEach((row, unit) =>
    row.forEach((amount, feature) => assertAlmostEquals(amount, expected[unit][feature], tolerance))
  );
}

function assertTotals(landscape, expected, tolerance) {
  assertEquals(landscape.features, Object.keys(expected));
  featureTotals(landscape).forEach((total, at) =>
    assertAlmostEquals(total, expected[landscape.features[at]], tolerance)
  );
}

Deno.test("vegetation polygons give the km² of each type in each unit", async () => {
  const units = await ta.readPlanningUnits(join(FAULT, "units.gpkg"), { features: [] });
  const land = await ta.addFeatures(units, { file: join(FAULT, "vegetation.gpkg"), classes: "TYPE" });
  assertEquals(land.features, ["heath", "swamp"]);
  assertAmounts(land, [[1, 0], [0.5, 0.25], [0, 0.5], [0, 0.5]], 1e-3);
  assertEquals(units.featureCount, 0);
});

const SHARED_AREAS = `
def true_area(geometry):
    return moved(geometry, 4326, "+proj=cea +datum=WGS84", 0.01).Area() / 1e6 if geometry.Area() > 0 else 0
covers = [shape(polygons) for polygons in given["covers"]]
units = [moved(shape(polygons), given["crs"], 4326, given["step"]).MakeValid() for polygons in given["units"]]
answer = [[true_area(unit.Intersection(cover)) for cover in covers] for unit in units]
`;

testWithGdal("polygons over units in any system have GEOS's areas, and overlaps count once", async () => {
  const random = seededRandom(8);
  const covers = [tangle(random), tangle(random)];
  const file = geojson(covers.flatMap((cover, at) => cover.map((polygon) => ({ shape: [polygon], at }))));
  const starsOf = (size) => [3, 5, 7].map((at) => [[star(random, at * size, at * size, size, 2 * size)]]);
  const read = (polygons, crs) =>
    ta.readPlanningUnits(geojson(polygons.map((shape) => ({ shape }))), { features: [], crs });
  const landscapes = [
    await read(starsOf(1), 4326),
    await read(starsOf(1e5), 3857),
    await ta.createUnits({ region: geojson([{ shape: box(1, 1, 9, 9) }]), area: 1e5, shape: "hexagon" }),
  ];
  for (const units of landscapes) {
    const { polygons, crs } = units.geometry;
    const given = { covers, units: polygons, crs: crs.definition, step: crs.degrees ? 1 : 500 };
    assertAmounts(
      await ta.addFeatures(units, { file, classes: "at" }),
      await askGdal(SHARED_AREAS, given),
      0.5,
    );
  }
});

testWithGdal("a class raster over hexagons has the areas of its pixels as GEOS cuts them", async () => {
  using folder = folderWith();
  const spec = { file: "a.tif", type: "Byte", most: 3, noData: 0, columns: 9, rows: 7 };
  const [{ bands: [codes] }] = await gdal("write", [spec], folder.path);
  const pixel = (cell) => {
    const [west, north] = [145 + 0.1 * (cell % 9), -16 - 0.1 * Math.floor(cell / 9)];
    return box(west, north - 0.1, west + 0.1, north);
  };
  const covers = [1, 2, 3].map((code) => codes.flatMap((value, cell) => value === code ? pixel(cell) : []));
  const region = geojson([{ shape: box(145.03, -16.66, 145.88, -16.02) }]);
  const units = await ta.createUnits({ region, area: 400, shape: "hexagon" });
  const given = { covers, units: units.geometry.polygons, crs: units.geometry.crs.definition, step: 500 };
  const land = await ta.addFeatures(units, { file: folder.file("a.tif"), classes: true });
  assertEquals(land.features, ["a: 1", "a: 2", "a: 3"]);
  // Within one pixel, a share is of its area in degrees.
  assertAmounts(land, await askGdal(SHARED_AREAS, given), 0.03);
});

Deno.test("cells of records and of rasters take features, on both sides of 180°", async () => {
  const records = await ta.readOccurrences(
    bytes("species,lat,lon\nMade upus,-16.5,179.5\nMade upus,-16.5,-179.5"),
  );
  const landscapes = [
    ta.gridOccurrences(records, { resolution: 1 }),
    await ta.readRasters(bytes(asciiGrid([[1, 1]], { west: 179, south: -17 })), { crs: 4326 }),
  ];
  const polygons = geojson([{ shape: [...box(179.5, -18, 180, -15), ...box(-180, -18, -179.5, -15)] }]);
  const raster = bytes(asciiGrid([[0, 7, 7, 0]], { west: 179, south: -17, size: 0.5 }));
  for (const cells of landscapes) {
    const land = await ta.addFeatures(cells, [
      { file: polygons, name: "reef" },
      { file: raster, name: "sand", crs: 4326 },
    ]);
    assertAmounts(land, cells.costs.map((area) => [1, area / 2, 7]), 1e-3);
  }
});

Deno.test("polygons with no class are reported, and a name that is taken is told apart or refused", async () => {
  const units = await ta.createUnits({ region: geojson([{ shape: box(0, 0, 1, 1) }]), area: 5000 });
  const file = geojson([{ shape: box(0, 0, 1, 0.5), type: "heath" }, {
    shape: box(0, 0.5, 1, 1),
    type: null,
  }]);
  const land = await ta.addFeatures(units, { file, classes: "type" });
  assertEquals(land.features, ["heath"]);
  assertStringIncludes(warningsOf(land).join(), "1 row");
  const named = await ta.addFeatures(land, { file, classes: "type", name: "1990" });
  assertEquals(named.features, ["heath", "1990: heath"]);
  await assertRejects(() => ta.addFeatures(named, { file, classes: "type", name: "1990" }), Error, "name");
});

Deno.test("units with no outline, and polygons that miss the units, are errors", async () => {
  const far = geojson([{ shape: box(50, 50, 51, 51) }]);
  const plain = ta.createLandscape({ costs: [1], amounts: [[1]] });
  await assertRejects(() => ta.addFeatures(plain, far), TypeError, "no outlines");
  const units = await ta.createUnits({ region: geojson([{ shape: box(0, 0, 1, 1) }]), area: 5000 });
  await assertRejects(() => ta.addFeatures(units, far), RangeError, "overlaps the units");
});

testWithData("Zion's land cover and elevation have the known areas", async () => {
  const cover = { file: join(DATA, "rasters/zion/nlcd.tif"), classes: true };
  const heights = { file: join(DATA, "rasters/zion/srtm.tif"), breaks: [1500, 2000, 2500] };
  const region = join(DATA, "outlines/zion.gpkg");
  const inPark = {
    Developed: 4.18,
    Barren: 97.696,
    Forest: 296.502,
    Shrubland: 202.476,
    Herbaceous: 0.234,
    Cultivated: 0.062,
    Wetlands: 0.675,
  };
  const bands = {
    "srtm: under 1500": 101.073,
    "srtm: 1500 to 2000": 339.005,
    "srtm: 2000 to 2500": 160.137,
    "srtm: 2500 or more": 1.67,
  };
  assertTotals(await ta.readRasters(cover, { region, aggregate: 30 }), inPark, 1e-3);
  assertTotals(await ta.readRasters(heights, { region, aggregate: 10 }), bands, 1e-3);
  // Made units follow the outline, and not the cells whose centre is inside it.
  const hexagons = await ta.createUnits({ region, area: 1, shape: "hexagon" });
  assertTotals(await ta.addFeatures(hexagons, [cover, heights]), { ...inPark, ...bands }, 0.2);
});

testWithData("reefs and overlapping park zones have the known areas in the reef's hexagons", async () => {
  const path = (name) => join(DATA, "polygons/reef", name);
  const units = await ta.readPlanningUnits(path("hex_planning_units.shp"), { features: [] });
  const land = await ta.addFeatures(units, [path("reefs.shp"), {
    file: path("IUCN_IorII.shp"),
    classes: "IUCN",
  }]);
  assertTotals(land, { reefs: 4112.87, IA: 458.02, II: 28501.81 }, 0.01);
  const holders = land.features.map((_, at) => amountsOf(land).filter((row) => row[at] > 0).length);
  assertEquals(holders, [187, 32, 405]);
});
