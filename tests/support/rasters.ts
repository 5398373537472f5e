import { join } from "node:path";
import { Finder } from "../../lib/formats/files/find.ts";
import { rastersIn } from "../../lib/formats/raster/find_rasters.ts";
import { openRaster } from "../../lib/formats/raster/open_raster.ts";
import { wholeOf } from "../../lib/geo/grid.ts";
import { PYTHON } from "./gdal.ts";
import { mustRun } from "./helpers.ts";

/** Runs a task of gdal_rasters.py on each of `specs`. */
export async function gdal(task, specs, cwd) {
  const script = join(import.meta.dirname, "gdal_rasters.py");
  return JSON.parse((await mustRun(PYTHON, [script, task, JSON.stringify(specs)], { cwd })).out);
}

/** A raster, with all the values of each band. No data is null. */
export async function readWhole(source) {
  const { files } = rastersIn("test", new Finder("test").find(source));
  const raster = await openRaster(files[0], null);
  const { columns, rows } = raster.grid;
  const values = raster.bands.map(() => new Array(columns * rows));
  await raster.scan([...raster.bands.keys()], wholeOf(raster.grid), (band, row, column, run) => {
    run.forEach((value, at) =>
      values[band][row * columns + column + at] = Number.isNaN(value) ? null : value
    );
  });
  return { ...raster, values };
}

/** An ASCII grid of these rows, from north to south. No data is null. */
export function asciiGrid(rows, { west = 0, south = 0, size = 1 } = {}) {
  return `ncols ${rows[0].length}\nnrows ${rows.length}\nxllcorner ${west}\nyllcorner ${south}\n` +
    `cellsize ${size}\nNODATA_value -9999\n` +
    rows.map((row) => `${row.map((value) => value ?? -9999).join(" ")}\n`).join("");
}

/** Something of each unit, laid out as the rows of the landscape's grid. A cell that is no unit is null. */
export function laidOut({ geometry: { grid } }, byUnit) {
  const rows = Array.from({ length: grid.rows }, () => new Array(grid.columns).fill(null));
  grid.cells.forEach((cell, unit) =>
    rows[Math.floor(cell / grid.columns)][cell % grid.columns] = byUnit[unit]
  );
  return rows;
}

/** Each unit's amount of one feature. */
export function amountsOf({ holdings: { starts, features, amounts } }, feature = 0) {
  return starts.slice(1).map((end, unit) => {
    const at = features.slice(starts[unit], end).indexOf(feature);
    return at < 0 ? 0 : amounts[starts[unit] + at];
  });
}
