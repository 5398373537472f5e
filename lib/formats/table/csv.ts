/** Rows as CSV for R and Excel. */
import Papa from "npm:papaparse@5.7.2";

/** CSV in which text that a spreadsheet would run as a formula is marked as text. Infinity is written as R writes it. */
export function toCsv(fields: readonly string[], data: readonly (readonly unknown[])[]): string {
  const rows = data.map((row) => row.map((value) => value === Infinity ? "Inf" : value));
  const text: string = Papa.unparse([fields, ...rows], { newline: "\n", escapeFormulae: /^[=+\-@\t\r]/ });
  return `${text}\n`;
}

/** A unit in ASCII. Excel reads a CSV file in the local code page, which would garble "²". */
export function unitForCsv(unit: string): string {
  return unit.replace(/^(k?m)²$/, "$12");
}

/** One column for each field that holds a single value in some row. Lists and objects are left out. */
export function objectsToCsv(rows: readonly object[]): string {
  const isSingle = (value: unknown): boolean =>
    value === null || !["object", "undefined"].includes(typeof value);
  const fields = new Set<string>();
  for (const row of rows) {
    for (const [name, value] of Object.entries(row)) if (isSingle(value)) fields.add(name);
  }
  const names = [...fields];
  return toCsv(names, rows.map((row) => names.map((name) => Reflect.get(row, name))));
}
