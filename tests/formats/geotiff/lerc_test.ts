import { assertEquals, assertRejects } from "@std/assert";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { decodeLerc } from "../../../lib/formats/geotiff/lerc.ts";
import { testWithGdal } from "../../support/gdal.ts";
import { folderWith, ROOT } from "../../support/helpers.ts";
import { askGdal } from "../../support/layers.ts";
import { gdal, readWhole } from "../../support/rasters.ts";

const fault = (name) => join(ROOT, "tests/fixtures/faults/formats", name);

testWithGdal("LERC gives GDAL's values over the whole range of each type", async () => {
  const ranges = {
    Byte: [[0, 255], [200, 203]],
    UInt16: [[0, 65535], [65000, 65535]],
    Int16: [[-32768, 32767], [-300, -200]],
    UInt32: [[0, 2 ** 32 - 1], [3e9, 3e9 + 99], [7e4, 7e4 + 3], [2 ** 31, 2 ** 31 + 2 ** 29]],
    Int32: [[-(2 ** 31), 2 ** 31 - 1], [-2e9, -2e9 + 99], [0, 2 ** 29]],
    Float32: [[-1e6, 1e6], [0, 3]],
    Float64: [[-1e15, 1e15], [5, 5]],
  };
  using folder = folderWith();
  const script = `
import numpy as np
random = np.random.default_rng(1)
answer = []
for kind, ranges in given.items():
    for least, most in ranges:
        for options in [["INTERLEAVE=PIXEL"], ["INTERLEAVE=BAND", "MAX_Z_ERROR=2"]]:
            answer.append({"file": f"{len(answer)}.tif"})
            driver = gdal.GetDriverByName("GTiff")
            image = driver.Create(answer[-1]["file"], 40, 20, 2, gdal.GetDataTypeByName(kind), ["COMPRESS=LERC"] + options)
            image.WriteArray(random.integers(least, most, (2, 20, 40), endpoint=True).astype(float))
            image = None`;
  const specs = await askGdal(script, ranges, folder.path);
  specs.push({ file: fault("lerc_uint32.tif") });
  for (const [at, { bands }] of (await gdal("read", specs, folder.path)).entries()) {
    const path = at < specs.length - 1 ? folder.file(specs[at].file) : specs[at].file;
    assertEquals((await readWhole(path)).values, bands, specs[at].file);
  }
  assertEquals("getUInt32" in DataView.prototype, false);
});

testWithGdal("bands with a blob each keep their own gaps", async () => {
  const planes = [[1, 2, 3, 4], [5, NaN, 7, 8], [NaN, NaN, NaN, NaN], [9, 8, 7, 6], [NaN, 2, 4, NaN]];
  const values = planes.map((plane) => plane.map(String));
  using folder = folderWith();
  const spec = {
    file: "a.tif",
    columns: 2,
    rows: 2,
    bands: 5,
    values,
    options: "COMPRESS=LERC INTERLEAVE=BAND",
  };
  await gdal("write", [spec], folder.path);
  const script = `
image = gdal.Open("a.tif")
answer = [[int(image.GetRasterBand(band + 1).GetMetadataItem(f"BLOCK_{item}_0_0", "TIFF")) for item in ["OFFSET", "SIZE"]]
          for band in range(5)]`;
  const file = Deno.readFileSync(folder.file("a.tif"));
  const blobs = (await askGdal(script, null, folder.path)).map(([start, size]) =>
    file.subarray(start, start + size)
  );
  const samples = new Float32Array((await decodeLerc(Buffer.concat(blobs))).buffer);
  assertEquals([...samples], [0, 1, 2, 3].flatMap((pixel) => planes.map((plane) => plane[pixel])));
});

Deno.test("a stack whose bands have different gaps is read, and a later LERC is refused as not supported", async () => {
  const file = Deno.readFileSync(fault("lerc_stack.tif"));
  const { values } = await readWhole(file);
  assertEquals(values.map((band) => [...band.keys()].filter((cell) => band[cell] === null)), [[0], [27]]);
  file[Buffer.from(file).indexOf("Lerc2") + 6] = 6;
  await assertRejects(
    () => readWhole(file),
    TypeError,
    "is compressed with LERC 2.6, which is not supported",
  );
});
