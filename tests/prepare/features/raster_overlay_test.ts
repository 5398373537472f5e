import { assertAlmostEquals, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import { sum } from "../../../lib/common/compare.ts";
import { Finder } from "../../../lib/formats/files/find.ts";
import { crsFrom, WGS84 } from "../../../lib/geo/crs/crs.ts";
import { reproject } from "../../../lib/geo/reproject.ts";
import { rectangle } from "../../../lib/geo/shapes.ts";
import { rasterFeatures } from "../../../lib/prepare/features/add_features.ts";
import { describeLayers } from "../../../lib/prepare/layers.ts";
import { openRegion } from "../../../lib/prepare/region.ts";
import { polygonGeometry } from "../../../lib/prepare/units/polygon_geometry.ts";
import { testWithGdal } from "../../support/gdal.ts";
import { bytes, DATA, folderWith, testWithData } from "../../support/helpers.ts";
import { amountsOf, asciiGrid, gdal } from "../../support/rasters.ts";

const box = (west, south, east, north) => rectangle({ west, south, east, north });

async function overlayRasters(call, source, polygons, crs) {
  const found = await rasterFeatures(
    new Finder(call),
    describeLayers(call, source),
    polygonGeometry(polygons, crs),
  );
  return { ...found, features: found.names.flat() };
}

Deno.test("an amount is the sum of each cell's value times its share inside the unit", async () => {
  const coarse = bytes(asciiGrid([[4, 8], [2, null]]));
  const fine = bytes(asciiGrid(Array(200).fill(Array(200).fill(1)), { size: 0.01 }));
  const units = [box(0.5, 0.5, 1.5, 1.5), [[[0, 2, 2, 2, 0, 1, 0, 2]]], [], box(5, 5, 6, 6)];
  const overlay = await overlayRasters("test", [coarse, fine], units, WGS84);
  assertEquals(amountsOf(overlay, 0), [3.5, 5, 0, 0]);
  amountsOf(overlay, 1).forEach((amount, unit) => assertAlmostEquals(amount, [1e4, 1e4, 0, 0][unit], 1e-6));
  assertEquals(
    overlay.notes.map(({ kind, severity }) => `${severity}: ${kind}`),
    ["warning: coordinate system assumed", "warning: units off the raster", "warning: units off the raster"],
  );
});

Deno.test("rasters that cannot be laid over the units are refused", async () => {
  using folder = folderWith({ "a.asc": asciiGrid([[1, -1]]), "a.prj": "EPSG:4326" });
  const overlay = (shape, crs) => () => overlayRasters("test", folder.path, [shape], crs);
  await assertRejects(overlay(box(0, 0, 1, 1), null), RangeError, "Give theirs as the option crs");
  await assertRejects(overlay(box(0, 0, 2, 1), WGS84), RangeError, "an amount cannot be negative");
  const { message } = await assertRejects(
    overlay(box(5, 5, 6, 6), WGS84),
    RangeError,
    "no raster overlaps the units",
  );
  assertStringIncludes(message, "x 5 to 6");
});

testWithGdal("units in another system take GDAL's values from a tiled raster, across 180°", async () => {
  using folder = folderWith();
  const spec = { file: "a.tif", bands: 2, columns: 40, rows: 40, transform: [178, 0.1, 0, -16, 0, -0.1] };
  const [{ bands }] = await gdal(
    "write",
    [{ ...spec, options: "TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=16" }],
    folder.path,
  );
  const fiji = crsFrom(3460, "test");
  const overlay = await overlayRasters("test", folder.path, [
    reproject(box(179.7, -19.5, 181.5, -17.8), WGS84, fiji),
  ], fiji);
  const inside = (cell) => cell % 40 >= 17 && cell % 40 < 35 && cell >= 18 * 40 && cell < 35 * 40;
  bands.forEach((values, band) => {
    assertAlmostEquals(amountsOf(overlay, band)[0] / sum(values.filter((_, cell) => inside(cell))), 1, 1e-5);
  });
});

Deno.test("units on the far side of the world take nothing from a raster in a UTM zone", async () => {
  using folder = folderWith({
    "a.asc": asciiGrid([[5]], { west: 3e5, south: 8e6, size: 1e4 }),
    "a.prj": "28355",
  });
  const units = [box(144, -19, 146, -17), box(-35, -2, -31, 2), box(55, -2, 59, 2)];
  const amounts = amountsOf(await overlayRasters("test", folder.path, units, WGS84));
  assertEquals(amounts, [5, 0, 0]);
});

testWithData("Queensland's three models, each on its own grid", async () => {
  const { shapes, crs } = openRegion("test", join(DATA, "polygons/queensland/QLD_cost_road.shp"));
  const overlay = await overlayRasters("test", join(DATA, "rasters/queensland"), shapes, crs);
  assertEquals(overlay.features.map((name, feature) => [name, sum(amountsOf(overlay, feature)).toFixed(3)]), [
    ["beach_stone_curlew_GLM", "7903.544"],
    ["brushtailed_rockwallaby_GLM", "10522.198"],
    ["Koala_GLM", "6844.576"],
  ]);
});
