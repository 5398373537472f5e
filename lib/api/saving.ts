/** The calls that write files. */
import { checkOptions } from "../common/options.ts";
import type { Origin } from "../common/provenance.ts";
import { quote } from "../common/words.ts";
import { type Curve, networkAt } from "../curve/curve.ts";
import type { UnitRank } from "../curve/ranks.ts";
import type { Report, TableData } from "../display/report.ts";
import type { Choice } from "../selection/choice.ts";
import { asCurve, targetOf } from "./boundary/arguments.ts";
import { withSettings } from "./boundary/choices.ts";
import { reportOf } from "./boundary/present.ts";
import { checkRanks, RANKS_RULE } from "./boundary/rankings.ts";

/**
 * Writes a curve as `.csv`, or as `.json` that `readCurve` restores whole, networks included. The JSON of a choice
 * keeps its settings too, for `readChoice`.
 *
 * ```ts
 * import { loadQueensland, saveCurve } from "../../mod.ts";
 *
 * await saveCurve(await loadQueensland(), "out/queensland.csv");
 * ```
 */
export async function saveCurve(curve: Curve | Choice, path: string | URL): Promise<void> {
  const checked = withSettings("saveCurve", curve);
  await (await import("../formats/files/write_file.ts")).saveAs("saveCurve", path, {
    ".csv": async () => (await import("../saved/csv.ts")).curveToCsv(checked),
    ".json": async () => (await import("../saved/curve_json.ts")).curveToJson(checked),
  });
}

/**
 * Writes the network for one target as `.geojson` in WGS 84, as a GeoTIFF (`.tif`) if the units are the cells of a
 * grid, or as `.csv` in the form of Marxan's solution file. With `ranks`, from `rankUnits`, each unit of a `.geojson`
 * or a `.csv` carries its rank.
 *
 * ```ts
 * import { buildCurve, readMarxan, saveNetwork } from "../../mod.ts";
 *
 * const curve = await buildCurve(await readMarxan("data/synthetic/marxan"), { targets: [30] });
 * await saveNetwork(curve, 30, "out/network.csv");
 * ```
 */
export async function saveNetwork(
  curve: Curve | Choice,
  target: number | null,
  path: string | URL,
  options: { readonly ranks?: readonly UnitRank[] } = {},
): Promise<void> {
  const checked = asCurve("saveNetwork", curve);
  const { landscape, point } = networkAt("saveNetwork", checked, targetOf(curve, target));
  checkOptions("saveNetwork", options, { ranks: RANKS_RULE });
  const { ranks } = options;
  if (ranks) checkRanks("saveNetwork", ranks, landscape, point);
  const geoTiff = async (): Promise<Uint8Array> => {
    if (ranks) throw new TypeError("saveNetwork: a GeoTIFF cannot carry ranks. Save a .geojson or a .csv.");
    return (await import("../saved/network_geotiff.ts")).networkToGeoTiff(checked, landscape, point);
  };
  await (await import("../formats/files/write_file.ts")).saveAs("saveNetwork", path, {
    ".csv": async () => (await import("../saved/csv.ts")).networkToCsv(landscape, point, ranks),
    ".geojson": async () =>
      (await import("../saved/network_geojson.ts")).networkToGeoJson(checked, landscape, point, ranks),
    ".tif": geoTiff,
    ".tiff": geoTiff,
  });
}

/**
 * Writes a table as `.csv`, with every row and every digit: slopes, coverage, a comparison, the trials of a test of
 * stability, or any list of rows, such as `records.names`.
 *
 * ```ts
 * import { computeSlopes, loadQueensland, saveTable } from "../../mod.ts";
 *
 * await saveTable(computeSlopes(await loadQueensland()), "out/slopes.csv");
 * ```
 */
export async function saveTable(table: object, path: string | URL): Promise<void> {
  const { rows, labels: { unit, origin, partial } } = dataOf(table);
  const { objectsToCsv, unitForCsv } = await import("../formats/table/csv.ts");
  const { saveAs } = await import("../formats/files/write_file.ts");
  const labels = {
    ...(unit && { unit: unitForCsv(unit) }),
    ...(origin && { data_origin: origin }),
    ...(partial && { curve_status: "partial" }),
  };
  await saveAs("saveTable", path, { ".csv": () => objectsToCsv(rows.map((row) => ({ ...row, ...labels }))) });
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

function dataOf(table: unknown): TableData {
  const report = isObject(table) ? reportOf(table) : undefined;
  if (report?.data) return report.data;
  if (report?.columns?.length) {
    return { rows: shownRows(report), labels: { origin: (table as { origin?: Origin }).origin ?? null } };
  }
  if (Array.isArray(table) && table.length > 0 && table.every(isObject)) {
    return { rows: table, labels: { origin: null } };
  }
  throw new TypeError(
    "saveTable: expected a result that shows a table, such as that of computeSlopes or computeCoverage, or a list " +
      `of rows, but found ${report ? "a result with no table" : quote(table)}.`,
  );
}

function shownRows({ columns = [] }: Report): object[] {
  return columns[0]!.cells.map((_, at) =>
    Object.fromEntries(columns.map(({ title, cells }) => [title, cells[at]]))
  );
}
