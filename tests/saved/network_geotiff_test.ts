import { assert, assertAlmostEquals, assertEquals, assertRejects } from "@std/assert";
import * as ta from "../../mod.ts";
import { sameCrs, transformer, WGS84 } from "../../lib/geo/crs/crs.ts";
import { testWithGdal } from "../support/gdal.ts";
import { bytes, folderWith, mustRun, seededRandom } from "../support/helpers.ts";
import { curveOn, gridGeometry, polygonGeometry, square } from "../support/maps.ts";

const SMALL = { west: 1_400_000, north: -1_900_000, cellWidth: 4000, cellHeight: 2500, columns: 3, rows: 2 };

/** What GDAL makes of a saved network. It must have nothing to complain of. */
async function opened(curve, target, { name = "n.tif", withValues = true } = {}) {
  using folder = folderWith();
  await ta.saveNetwork(curve, target, folder.file(name));
  const { out, err } = await mustRun("gdalinfo", ["-json", folder.file(name)]);
  assertEquals(err, "");
  if (!withValues) return JSON.parse(out);
  await mustRun("gdal_translate", ["-of", "ENVI", folder.file(name), folder.file("raw")]);
  return { ...JSON.parse(out), values: [...Deno.readFileSync(folder.file("raw"))] };
}

testWithGdal("GDAL reads a raster's grid, system, values and labels", async () => {
  const title = 'Ça & <b>"là"</b> &amp; |';
  const curve = curveOn(gridGeometry(SMALL, 3577, [4, 0, 2, 3]), { 50: [1, 3] }, {
    title,
    origin: "synthetic",
  });
  const found = await opened({ ...curve, unit: title }, 50, { name: "n.TIFF" });
  assertEquals(found.values, [0, 255, 1, 0, 1, 255]);
  assertEquals([found.size, found.geoTransform], [[3, 2], [1_400_000, 4000, 0, -1_900_000, 0, -2500]]);
  assert(found.coordinateSystem.wkt.endsWith('ID["EPSG",3577]]'));
  assertEquals([found.bands[0].noDataValue, found.bands[0].description], [255, "Network for 50%"]);
  const { TIFFTAG_IMAGEDESCRIPTION, data_origin, target, provenance } = found.metadata[""];
  assertEquals(
    TIFFTAG_IMAGEDESCRIPTION,
    `Synthetic data, not observations. Network for a target of 50%: ${title}`,
  );
  assertEquals([data_origin, target, JSON.parse(provenance).unit], ["synthetic", "50", title]);
});

testWithGdal(
  "a grid of several strips keeps every value, and gets no system that it did not have",
  async () => {
    const random = seededRandom(4);
    const expected = Array.from({ length: 401 * 333 }, () => random() < 0.9 ? 255 : Math.round(random()));
    const cells = [...expected.keys()].filter((cell) => expected[cell] !== 255);
    const network = cells.flatMap((cell, unit) => expected[cell] === 1 ? [unit + 1] : []);
    const geometry = gridGeometry({ ...SMALL, columns: 401, rows: 333 }, undefined, cells);
    const found = await opened(curveOn(geometry, { 30: network }), 30);
    assertEquals([found.values, found.coordinateSystem], [expected, undefined]);
  },
);

testWithGdal("gridded records are written with exact edges", async () => {
  const records = await ta.readOccurrences(
    bytes("species,lat,lon\na,-17.05,145.3\na,-17.25,145.51\nb,-17.25,145.5"),
  );
  const found = await opened(
    await ta.buildCurve(ta.gridOccurrences(records, { resolution: 0.1 }), { targets: [50] }),
    50,
  );
  assertEquals(found.geoTransform, [145.3, 0.1, 0, -17, 0, -0.1]);
  assertEquals(found.values, [0, 255, 255, 255, 255, 255, 255, 255, 1]);
  assert(found.coordinateSystem.wkt.endsWith('ID["EPSG",4326]]'));
});

/** Systems with no EPSG code, each with a place that it suits. */
const SYSTEMS = [
  ["+proj=laea +lat_0=45 +lon_0=-100 +a=6370997 +b=6370997 +units=m", -121, 47],
  ["+proj=aea +lat_0=-5 +lon_0=132 +lat_1=-18 +lat_2=-36 +x_0=1000 +y_0=-2000 +ellps=GRS80", 145, -17],
  [
    "+proj=lcc +lat_0=37 +lon_0=-81 +lat_1=38 +lat_2=39 +x_0=600000 +y_0=50 +datum=NAD83 +units=us-ft",
    -80,
    38,
  ],
  ["+proj=lcc +lat_0=46 +lon_0=2 +lat_1=46 +lat_2=46 +k_0=0.999 +ellps=clrk80 +pm=2.337229", 5, 44],
  [
    "+proj=utm +zone=55 +south +ellps=aust_SA +towgs84=-117.808,-51.536,137.784,0.303,0.446,0.234,-0.29",
    146,
    -18,
  ],
  [
    "+proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996 +x_0=400000 +y_0=-100000 +ellps=intl +towgs84=-87,-98,-121",
    0,
    52,
  ],
  ["+proj=merc +lon_0=100 +lat_ts=0 +k_0=0.99 +datum=WGS84", 146, -18],
  ["+proj=merc +lon_0=100 +lat_ts=-41 +datum=WGS84", 146, -18],
  ["+proj=cea +lon_0=10 +lat_ts=30 +datum=WGS84", 20, -30],
  ["+proj=aeqd +lat_0=10 +lon_0=20 +x_0=5 +datum=WGS84", 22, 12],
  ["+proj=eqdc +lat_0=30 +lon_0=10 +lat_1=43 +lat_2=62 +datum=WGS84", 15, 50],
  ["+proj=sterea +lat_0=52 +lon_0=5 +k_0=0.9999 +x_0=155000 +y_0=463000 +datum=WGS84", 6, 53],
  ["+proj=cass +lat_0=10 +lon_0=-61 +x_0=86501 +y_0=65379 +datum=WGS84", -61.2, 10.5],
  ["+proj=poly +lat_0=-1 +lon_0=-54 +x_0=5000000 +y_0=10000000 +datum=WGS84", -50, -10],
  ["+proj=sinu +lat_0=0 +lon_0=15 +R=6371007.181", 30, 5],
  ["+proj=stere +lat_0=-90 +lon_0=70 +lat_ts=-71 +datum=WGS84", 80, -68],
  ["ESRI:54009", 146, -18],
  ["+proj=longlat +ellps=intl +towgs84=-87,-98,-121", 10, 45],
];

testWithGdal("GDAL puts a grid with no EPSG code in the right place", async () => {
  for (const [definition, longitude, latitude] of SYSTEMS) {
    const { crs } = gridGeometry(SMALL, definition);
    const [west, north] = transformer(WGS84, crs)(longitude, latitude);
    const frame = { ...SMALL, west, north, cellWidth: 1, cellHeight: 1 };
    const found = await opened(curveOn(gridGeometry(frame, definition), { 10: [1] }), 10, {
      withValues: false,
    });
    const [x, y] = found.wgs84Extent.coordinates[0][0];
    assertAlmostEquals(x, longitude, 1e-6, definition);
    assertAlmostEquals(y, latitude, 1e-6, definition);
  }
});

Deno.test("readRasters opens what was saved, with its system and its label", async () => {
  using folder = folderWith();
  for (const [definition, longitude, latitude] of SYSTEMS) {
    const [west, north] = transformer(WGS84, gridGeometry(SMALL, definition).crs)(longitude, latitude);
    const geometry = gridGeometry({ ...SMALL, west, north, cellWidth: 1, cellHeight: 1 }, definition, [0, 5]);
    await ta.saveNetwork(curveOn(geometry, { 10: [2] }, { origin: "synthetic" }), 10, folder.file("n.tif"));
    const { origin, holdings, geometry: { crs, x, y } } = await ta.readRasters(folder.file("n.tif"));
    assertEquals([origin, x.toSorted(), y.toSorted()], [
      "synthetic",
      geometry.x.toSorted(),
      geometry.y.toSorted(),
    ]);
    assertEquals(holdings.amounts, [1]);
    assert(sameCrs(crs, geometry.crs), definition);
  }
});

Deno.test("units that are no grid, and a grid too large to open, are refused with a way out", async () => {
  const polygons = curveOn(polygonGeometry([[[square(1, 1, 1)]]], 4326), { 50: [1] });
  await assertRejects(
    () => ta.saveNetwork(polygons, 50, "out/n.tif"),
    TypeError,
    "Save a .geojson or a .csv",
  );
  const far = curveOn({ x: [0.0005, 50.0005], y: [0.0005, 50.0005], degrees: true, resolution: 0.001 }, {
    50: [1],
  });
  await assertRejects(
    () => ta.saveNetwork(far, 50, "out/n.tif"),
    RangeError,
    "pixels in one band. Save a .geojson",
  );
});
