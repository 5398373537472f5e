/** Species records, as points. */
import { distinctRising } from "../common/compare.ts";
import type { Noted } from "../common/notes.ts";
import type { InputFile, Origin, RecordedOptions } from "../common/provenance.ts";
import type { MultiPolygon } from "../geo/shapes.ts";

/** How many rows were left out, by reason. A row counts once, under the first reason that applies. */
export interface LeftOut {
  /** The row says that the species was absent. */
  readonly absent: number;
  /** The latitude or the longitude is missing. */
  readonly noCoordinates: number;
  /** The coordinates cannot be read or are out of range, and `invalidRows` is "skip". */
  readonly invalidCoordinates: number;
  /** The point is 0, 0: the usual stand-in for an unknown place. */
  readonly zeroCoordinates: number;
  /** The record is of a fossil. */
  readonly fossil: number;
  /** The record is of a captive animal or a cultivated plant. */
  readonly captive: number;
  /** The name is missing, or is not that of one species. */
  readonly notSpecies: number;
  /** The stated uncertainty is above `maxUncertainty`. */
  readonly tooUncertain: number;
}

/** One spelling of a name, and what became of it. */
export interface NameUse {
  /** The name as the rows write it. */
  readonly spelling: string;
  /** How many rows have it, among those that no earlier reason left out. */
  readonly rows: number;
  /** The species that it counts as; `null` if it was left out. */
  readonly species: string | null;
  /** "merged" if the species is spelt in another way. */
  readonly outcome: "kept" | "merged" | "left out";
  /** The rule that decided, such as "cut to species" or "hybrid formula". */
  readonly rule: string;
}

/** Species records. The lists `speciesIndex`, `latitudes`, `longitudes` and `uncertainties` run in step. */
export interface Occurrences extends Noted {
  /** A name for figures and tables. */
  readonly title: string;
  /** Set when the data are not observations. */
  readonly origin: Origin | null;
  /** The number of data rows in the file: those kept and those left out. */
  readonly rowCount: number;
  /** The number of records kept. */
  readonly recordCount: number;
  /** The number of species among them. */
  readonly speciesCount: number;
  /** The rows left out. */
  readonly leftOut: LeftOut;
  /** The species' names, sorted. */
  readonly species: readonly string[];
  /** Each spelling and what became of it, with the commonest first. */
  readonly names: readonly NameUse[];
  /** Each record's position in `species`. */
  readonly speciesIndex: Int32Array;
  /** Each record's latitude in degrees. */
  readonly latitudes: Float64Array;
  /** Each record's longitude in degrees. */
  readonly longitudes: Float64Array;
  /** Each record's uncertainty in metres: NaN if it states none, `Infinity` if it is obscured by an unknown distance. */
  readonly uncertainties: Float64Array;
  /** The region that the records were cut to, in degrees on WGS 84, if they were. */
  readonly region?: MultiPolygon;
  /** The file that was read. */
  readonly inputs: readonly InputFile[];
  /** The options that it was read with. */
  readonly options: RecordedOptions;
}

/** The kind of the notes that say which records were cut before gridding. */
export const NARROWED = "records narrowed";

/** Each reason for leaving a row out, in words. */
export const REASONS: Readonly<Record<keyof LeftOut, string>> = {
  absent: "an absence",
  noCoordinates: "no coordinates",
  invalidCoordinates: "invalid coordinates",
  zeroCoordinates: "at 0, 0",
  fossil: "a fossil",
  captive: "captive or cultivated",
  notSpecies: "not identified to species",
  tooUncertain: "uncertainty too large",
};

/**
 * The records at these positions, in that order, without the species that have none left. The counts of rows, and
 * the notes, still describe the reading of the file.
 */
export function subsetOf(records: Occurrences, positions: ArrayLike<number>): Occurrences {
  const chosen = Int32Array.from(positions);
  const pick = (values?: Float64Array): Float64Array =>
    new Float64Array(chosen).map((record) => values?.[record] ?? NaN);
  const speciesIndex = chosen.map((record) => records.speciesIndex[record]!);
  const kept = distinctRising(speciesIndex);
  const renumbered = new Int32Array(records.speciesCount);
  kept.forEach((species, position) => renumbered[species] = position);
  return {
    ...records,
    recordCount: positions.length,
    speciesCount: kept.length,
    species: kept.map((species) => records.species[species]!),
    speciesIndex: speciesIndex.map((species) => renumbered[species]!),
    latitudes: pick(records.latitudes),
    longitudes: pick(records.longitudes),
    uncertainties: pick(records.uncertainties),
  };
}
