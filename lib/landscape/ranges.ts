/** Species' ranges, as polygons. */
import type { Noted } from "../common/notes.ts";
import type { InputFile, Origin, RecordedOptions } from "../common/provenance.ts";
import type { MultiPolygon } from "../geo/shapes.ts";

/** Range maps. The lists `species` and `rangeMaps` run in step. */
export interface Ranges extends Noted {
  /** A name for figures and tables. */
  readonly title: string;
  /** Set when the data are not observations. */
  readonly origin: Origin | null;
  /** The number of species. */
  readonly speciesCount: number;
  /** The species' names, sorted. */
  readonly species: readonly string[];
  /** Each species' polygons, in degrees on WGS 84. They may overlap, and their longitudes may pass 180°. */
  readonly rangeMaps: readonly MultiPolygon[];
  /** The files that were read. */
  readonly inputs: readonly InputFile[];
  /** The options that they were read with. */
  readonly options: RecordedOptions;
}
