/** A table of records, streamed into compact lists. */
import { checkLimit } from "../../common/limits.ts";
import { countOf, listOf } from "../../common/words.ts";
import { type LeftOut, type Occurrences, REASONS } from "../../landscape/occurrences.ts";
import { openTable } from "../table/open_table.ts";
import { type ReadOccurrencesOptions, recorded } from "../options.ts";
import { RowReader, wantedForRecords } from "./record_rows.ts";
import { type File, fingerprint, titleOf } from "../table/source.ts";
import { SpeciesNames } from "./species_names.ts";
import { saysSynthetic } from "../table/table.ts";

/** Reads records. Memory grows with the records kept, not with the size of the file. */
export async function occurrencesFrom(file: File, options: ReadOccurrencesOptions): Promise<Occurrences> {
  const table = await openTable(file, wantedForRecords(options), options);
  const reader = new RowReader(table, options), spellings = new SpeciesNames(table.name);
  const leftOut = {
    absent: 0,
    noCoordinates: 0,
    invalidCoordinates: 0,
    zeroCoordinates: 0,
    notSpecies: 0,
    tooUncertain: 0,
  };
  // Whether a name is a species is known only at the end, so a record that is too uncertain waits here as NaN.
  const ids: number[] = [], latitudes: number[] = [], longitudes: number[] = [];
  let rowCount = 0;
  const tableNotes = await table.read((fields, line) => {
    checkLimit("records", ++rowCount, table.name, "Download a smaller region or fewer species.");
    const row = reader.read(fields, line);
    if (typeof row === "string") return void leftOut[row]++;
    ids.push(spellings.idOf(row.name));
    latitudes.push(row.tooUncertain ? NaN : row.latitude + 0);
    longitudes.push(row.longitude + 0);
  });

  const { names, notes: nameNotes } = spellings.resolve(reader.fullNames), present = new Set<string>();
  let recordCount = 0;
  ids.forEach((id, at) => {
    if (names[id] === null) return leftOut.notSpecies++;
    if (Number.isNaN(latitudes[at])) return leftOut.tooUncertain++;
    present.add(names[id]!);
    ids[recordCount] = id;
    latitudes[recordCount] = latitudes[at]!;
    longitudes[recordCount++] = longitudes[at]!;
  });
  if (recordCount === 0) throw nothingLeft(table.name, leftOut);
  checkLimit("features", present.size, table.name, "Is the right column taken for the species?");
  ids.length = latitudes.length = longitudes.length = recordCount;
  const species = [...present].sort(), positions = new Map(species.map((name, at) => [name, at]));
  const positionOfId = names.map((name) => positions.get(name!)!);
  return {
    title: options.title ?? titleOf(file, "Records"),
    origin: saysSynthetic(table.preamble) ? "synthetic" : null,
    rowCount,
    recordCount,
    speciesCount: species.length,
    leftOut,
    species,
    speciesIndex: new Int32Array(ids).map((id) => positionOfId[id]!),
    latitudes: new Float64Array(latitudes),
    longitudes: new Float64Array(longitudes),
    notes: [reader.note, ...tableNotes, ...nameNotes],
    inputs: [await fingerprint(file)],
    options: recorded(options),
  };
}

function nothingLeft(name: string, leftOut: LeftOut): RangeError {
  const reasons = Object.entries(leftOut).filter(([, count]) => count > 0)
    .map(([reason, count]) => `${countOf(count, "row")} (${REASONS[reason as keyof LeftOut]})`);
  return new RangeError(
    reasons.length === 0
      ? `${name} has a header but no records.`
      : `${name} has no usable records. Left out: ${listOf(reasons)}.`,
  );
}
