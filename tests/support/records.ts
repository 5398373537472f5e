/** Short ways to read records in tests. */
import { join } from "node:path";
import * as ta from "../../mod.ts";
import { bytes, ROOT } from "./helpers.ts";

export const readLines = (lines, options) => ta.readOccurrences(bytes(lines.join("\n")), options);

export const readFault = (name, options) =>
  ta.readOccurrences(join(ROOT, "tests/fixtures/faults/records", name), options);

export const placesOf = (records) =>
  Array.from(records.latitudes, (latitude, at) => [latitude, records.longitudes[at]]);

export const warningsOf = (result) => result.notes.filter((note) => note.startsWith("Warning:")).join("\n");

export const readTableFault = (name, options) => readFault(`../tables/${name}`, options);
