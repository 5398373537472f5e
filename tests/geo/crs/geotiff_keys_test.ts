import { assert, assertEquals, assertThrows } from "@std/assert";
import { join } from "node:path";
import { KEYS } from "../../../lib/formats/geotiff/keys.ts";
import { crsReaderOf } from "../../../lib/formats/geotiff/read_keys.ts";
import { DefinitionError } from "../../../lib/geo/crs/definition.ts";
import { transformer, WGS84 } from "../../../lib/geo/crs/transform.ts";
import { pointAt } from "../../../lib/geo/grid.ts";
import { testWithGdal } from "../../support/gdal.ts";
import { folderWith, ROOT } from "../../support/helpers.ts";
import { gdal, readWhole } from "../../support/rasters.ts";

const FAULTS = join(ROOT, "tests/fixtures/faults/formats");
const SHORT = 3;
const DOUBLE = 12;

/** A TIFF of one cell with these keys. A measure is given in a list, and a code alone. */
function tiffWith(keys) {
  const sorted = Object.entries({ model: 1, rasterType: 1, ...keys }).sort(([a], [b]) => KEYS[a] - KEYS[b]);
  const measures = [0];
  const table = sorted.flatMap(([key, value]) =>
    Array.isArray(value) ? [KEYS[key], 34736, 1, measures.push(value[0]) - 1] : [KEYS[key], 0, 1, value]
  );
  const tags = [
    ...[[256, 1], [257, 1], [258, 8], [262, 1], [273, 8], [279, 1]].map((
      [tag, value],
    ) => [tag, SHORT, [value]]),
    [33550, DOUBLE, [1, 1, 0]],
    [33922, DOUBLE, [0, 0, 0, 4e5, 3e5, 0]],
    [34735, SHORT, [1, 1, 0, sorted.length, ...table]],
    [34736, DOUBLE, measures],
  ];
  const file = new Uint8Array(1024);
  const view = new DataView(file.buffer);
  file.set([73, 73, 42, 0, 8, 0, 0, 0, tags.length]);
  let free = 256;
  tags.forEach(([tag, type, values], index) => {
    const entry = 10 + 12 * index;
    const data = new Uint8Array((type === SHORT ? Uint16Array : Float64Array).from(values).buffer);
    file.set(new Uint8Array(Uint16Array.of(tag, type, values.length).buffer), entry);
    if (data.length <= 4) return file.set(data, entry + 8);
    view.setUint32(entry + 8, free, true);
    file.set(data, free);
    free += data.length;
  });
  return file;
}

/** Checks each file's place against GDAL's, and gives the code that it was found to have. */
async function codesOf(files) {
  const codes = [];
  for (const [at, { place }] of (await gdal("read", files.map((file) => ({ file })))).entries()) {
    const { grid: { affine, crs } } = await readWhole(files[at]);
    const [longitude, latitude] = transformer(crs, WGS84)(...pointAt(affine, 0.5, 0.5));
    assert(
      Math.hypot(longitude - place[0], latitude - place[1]) < 5e-5,
      `${files[at]}: ${longitude}, ${latitude}`,
    );
    codes.push(crs.epsg);
  }
  return codes;
}

testWithGdal(
  "a raster in Cape / Lo19, and one whose keys override its code, lie where GDAL puts them",
  async () => {
    assertEquals(await codesOf([join(FAULTS, "cape_lo19.tif"), join(FAULTS, "code_overridden.tif")]), [
      22279,
      null,
    ]);
  },
);

testWithGdal("keys that restate a code keep it, and those that say something else override it", async () => {
  const zone = { method: 1, originLongitude: [15], originScale: [0.9996], falseEasting: [5e5] };
  const cases = [
    [32633, { projected: 32633, geographic: 4326, ellipsoid: 7030, ...zone }],
    [27700, { projected: 27700, geographic: 4277, radius: [6377563.396], inverseFlattening: [299.3249646] }],
    [27572, { projected: 27572, geographic: 4807 }],
    [3857, { projected: 3857, geographic: 4326, method: 7, originScale: [1] }],
    [2314, { projected: 2314, lengthUnit: 9005 }],
    [null, { projected: 32633, ...zone, falseEasting: [0] }],
    [null, { projected: 32633, method: 10, centreLongitude: [20], centreLatitude: [5] }],
    [null, { projected: 2263, ...zone }],
    [null, { projected: 27700, geographic: 4326 }],
    [null, { projected: 32633, lengthUnit: 9002 }],
    [null, { projected: 32633, lengthUnit: 32767, lengthUnitSize: [2] }],
  ];
  using folder = folderWith(Object.fromEntries(cases.map(([, keys], at) => [`${at}.tif`, tiffWith(keys)])));
  assertEquals(await codesOf(cases.map((_, at) => folder.file(`${at}.tif`))), cases.map(([code]) => code));
});

Deno.test("keys that contradict a code in a way that cannot be followed are refused", () => {
  for (
    const [values, reason] of [
      [{ radius: 6378388 }, "its ellipsoid is not that of its code, 32633"],
      [{ ellipsoid: 7022 }, "its ellipsoid is not that of its code, 32633"],
      [{ method: 25 }, "its projection is not stated, or is not supported"],
      [{ method: 1, angleUnit: 9105 }, "its angles are not degrees"],
      [{ lengthUnit: 9005 }, "its unit of length, number 9005, is not known"],
    ]
  ) {
    const given = { model: 1, projected: 32633, ...values };
    const number = (...keys) => keys.map((key) => given[key]).find((value) => value !== undefined);
    assertThrows(
      crsReaderOf({ number, code: number, numbers: () => [], citations: "" }),
      DefinitionError,
      reason,
    );
  }
});
