/** Records from a notebook's own rows, and from records to a landscape. */
import { checkOptions, checkValue } from "../common/options.ts";
import { occurrencesReport } from "../display/reports/records_report.ts";
import type { Landscape } from "../landscape/landscape.ts";
import type { Occurrences } from "../landscape/occurrences.ts";
import defer * as creating from "../prepare/records/create_occurrences.ts";
import { grid, GRID_RULES, type GridOptions } from "../prepare/records/grid.ts";
import { narrow } from "../prepare/records/narrow.ts";
import { RECORD_RULES, type RecordOptions } from "../prepare/records/options.ts";
import { expectKind } from "./boundary/arguments.ts";
import { present, presentLandscape } from "./boundary/present.ts";

export type { RecordOptions } from "../prepare/records/options.ts";
export type { NameUse } from "../landscape/occurrences.ts";

/**
 * Makes records from rows that are already in a notebook. Their fields are read as the columns of a file are.
 *
 * ```ts
 * import { createOccurrences } from "../../mod.ts";
 *
 * console.log(createOccurrences([
 *   { species: "Alpha una Smith", latitude: -17.1, longitude: 145.2 },
 *   { species: "Beta duo", latitude: -17.4, longitude: 145.6 },
 * ], { origin: "synthetic" }));
 * ```
 */
export function createOccurrences(rows: Iterable<object>, options: RecordOptions = {}): Occurrences {
  checkOptions("createOccurrences", options, RECORD_RULES);
  return present(creating.occurrencesOf(rows, options), occurrencesReport);
}

/**
 * Lays a grid over records. Each cell that holds a record becomes a planning unit.
 *
 * ```ts
 * import { gridOccurrences, readOccurrences } from "../../mod.ts";
 *
 * const records = await readOccurrences("data/synthetic/records.csv");
 * console.log(gridOccurrences(records, { resolution: 0.1 }));
 * ```
 */
export function gridOccurrences(records: Occurrences, options: GridOptions): Landscape {
  expectKind("gridOccurrences", "records", records);
  checkOptions("gridOccurrences", options ?? {}, GRID_RULES);
  checkValue("gridOccurrences", "resolution", options?.resolution, GRID_RULES.resolution);
  return presentLandscape(grid(narrow("gridOccurrences", records, options), options));
}
