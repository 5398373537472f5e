/** GDAL, as the writer of test files and the judge of answers. */
import { run } from "./helpers.ts";

/** Debian's GDAL binds only to the system's Python. */
export const PYTHON = "/usr/bin/python3";

const succeeds = (command, args) => run(command, args).then(({ code }) => code === 0, () => false);

export const HAS_GDAL = await succeeds("gdalinfo", ["--version"]) &&
  await succeeds(PYTHON, ["-c", "from osgeo import gdal_array, ogr"]);

export function testWithGdal(name, fn) {
  Deno.test({ name: `${name} (needs gdal-bin and python3-gdal)`, ignore: !HAS_GDAL, fn });
}
