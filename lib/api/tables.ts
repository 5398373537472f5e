/** Saving the table that a result shows. */
import { quote } from "../common/words.ts";
import type { Report, TableData } from "../display/report.ts";
import type { Origin } from "../landscape/landscape.ts";
import { reportOf } from "./boundary/present.ts";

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
