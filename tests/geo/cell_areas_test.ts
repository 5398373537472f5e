import { assertAlmostEquals, assertEquals } from "@std/assert";
import { cellAreasOf } from "../../lib/geo/cell_areas.ts";
import { crsFrom } from "../../lib/geo/crs/crs.ts";
import { northUp } from "../../lib/geo/grid.ts";
import { testWithGdal } from "../support/gdal.ts";
import { gdal } from "../support/rasters.ts";

/** The area of the cell in column 7 and row 13, whose south-west corner is given. */
function areaOf(definition, west, south, side) {
  const crs = crsFrom(definition, "test");
  const affine = northUp(west - 7 * side, south + 14 * side, side, side);
  return cellAreasOf({ columns: 20, rows: 20, affine, crs }, crs)(7, 13);
}

testWithGdal("a cell's area is the one that GDAL measures on the ellipsoid", async () => {
  const cells = [
    ["EPSG:4326", 145, -60, 0.5],
    ["EPSG:3857", 16e6, -8e6, 1000],
    ["EPSG:3857", 20037e3, 5e6, 50e3],
    ["EPSG:3112", 1.7e6, -3.2e6, 5124],
    ["EPSG:28356", 2e5, 7e6, 30],
    ["EPSG:2263", 1e6, 2e5, 1000],
    ["EPSG:3031", -5e3, -5e3, 1e4],
    ["EPSG:3577", 1e6, -3e6, 250],
    ["EPSG:6933", 1e6, 5e6, 25e3],
    ["ESRI:54009", 1e7, -3e6, 1e4],
  ];
  const specs = cells.map(([crs, west, south, side]) => ({
    crs,
    box: [west, south, west + side, south + side],
  }));
  for (const [at, expected] of (await gdal("area", specs)).entries()) {
    assertAlmostEquals(areaOf(...cells[at]) / expected, 1, 2e-5, cells[at].join());
  }
});

Deno.test("cells of an equal-area grid cost exactly the same", () => {
  assertEquals(areaOf(3577, 1e6, -3e6, 250), 0.0625);
  assertEquals(areaOf("+proj=laea +lat_0=45 +lon_0=-100 +R=6370997", -1.8e6, 6e5, 4000), 16);
});
