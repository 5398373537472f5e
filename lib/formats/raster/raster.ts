/** A raster file, whatever its format. */
import type { Note } from "../../common/notes.ts";
import type { InputFile } from "../../common/provenance.ts";
import type { Crs } from "../../geo/crs/transform.ts";
import type { Affine, RasterGrid, Window } from "../../geo/grid.ts";
import type { ClassTable } from "./categories.ts";

/** Receives the values of one band along part of one row. The array is used again for the next part. */
export type RunVisitor = (band: number, row: number, column: number, values: Float64Array) => void;

/** Streams some bands, in any order of rows and bands. It gives just the cells of the window, which lies on the raster. */
export type Scan = (bands: readonly number[], window: Window, visit: RunVisitor) => Promise<void>;

/** What a file says of one band. */
export interface BandFacts {
  description?: string;
  noData?: number;
  scale?: number;
  offset?: number;
  /** The names of its stored values. */
  classTable?: ClassTable;
  coloured?: boolean;
}

/** What a file, or a file beside it, says of a raster. */
export interface Facts {
  readonly affine?: Affine;
  /** Reads the coordinate system. It throws a `DefinitionError` if that cannot be used. */
  readonly crs?: () => Crs;
  /** By position. A band of which nothing is said may be absent. */
  readonly bands: readonly (BandFacts | undefined)[];
  readonly synthetic: boolean;
}

/** A strip or a tile, and a scan that is quick for it. */
export interface Part {
  readonly window: Window;
  readonly scan: Scan;
}

/** A raster as its format stores it. The values of `scan` are not yet scaled or masked. */
export interface Stored extends Facts {
  readonly columns: number;
  readonly rows: number;
  readonly bandCount: number;
  readonly scan: Scan;
  /** Whether its type holds only whole numbers. */
  readonly wholeNumbers?: boolean;
  /** The parts in which a band was written, from the one that takes the most bytes down. */
  readonly fullestParts?: (band: number) => AsyncIterable<Part>;
  /** A band that is 0 where no band has data. */
  readonly mask?: Scan;
  /** The band that is marked as transparency. */
  readonly alpha?: number;
  readonly notes: readonly Note[];
}

/** A raster whose header has been read and checked. Its values are read when they are asked for. */
export interface Raster {
  /** How to name it in an error. */
  readonly name: string;
  /** How to name it in a note: without its folder. */
  readonly label: string;
  readonly grid: RasterGrid;
  /** Each band's description, which may be empty. */
  readonly bands: readonly string[];
  readonly synthetic: boolean;
  /** For each band, the names that the file gives to its values. It is empty where there are none. */
  readonly categories: readonly ReadonlyMap<number, string>[];
  /** For each band, the title of the column from which those names come, if that was a guess. */
  readonly guessedColumns: readonly (string | undefined)[];
  /** Whether it has a colour table, as maps of classes do. */
  readonly coloured: boolean;
  /** Why the coordinate system that it states cannot be used, as a clause, if no other was given. */
  readonly crsFault: string | null;
  /** Whether its coordinate system came from the option `crs`. */
  readonly crsGiven: boolean;
  /** The values of the option `noData`. */
  readonly noDataGiven: readonly number[];
  readonly notes: readonly Note[];
  /** The file, then those beside it that were read. */
  readonly inputs: readonly InputFile[];
  /** No data comes as NaN. */
  readonly scan: Scan;
}
