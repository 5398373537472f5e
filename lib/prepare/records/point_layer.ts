/** Records from a layer of points. Its attributes are read as the columns of a table are. */
import { info, type Note } from "../../common/notes.ts";
import { listOf, quote } from "../../common/words.ts";
import type { Source } from "../../formats/files/source.ts";
import { onlyLayer } from "../../formats/layer/choose_layers.ts";
import { searchSource } from "../../formats/layer/find_layers.ts";
import { asOption, readPoints, requireCrs } from "../../formats/layer/layer.ts";
import { datumNotes, describeCrs, sameCrs, transformer, WGS84 } from "../../geo/crs/crs.ts";
import type { Crs } from "../../geo/crs/transform.ts";
import type { Occurrences } from "../../landscape/occurrences.ts";
import { textOf } from "./create_occurrences.ts";
import type { ReadOccurrencesOptions } from "./options.ts";
import { neededColumns, type RecordTable } from "./record_columns.ts";
import { RecordList } from "./record_list.ts";
import { invalidPlace, type NoPlace, type Place, type PlaceReader } from "./row_places.ts";

/** A record for each point. `notTable` is why the source is no table, which is the error if it is no layer either. */
export function occurrencesOfPoints(
  call: string,
  source: Source,
  options: ReadOccurrencesOptions,
  notTable?: Error,
): Occurrences {
  const search = searchSource(call, source);
  if (search.layers.length === 0 && notTable) throw notTable;
  const layer = readPoints(onlyLayer(search, options, asOption), options);
  const { name, fields } = layer;
  const misplaced = (["latitude", "longitude"] as const).find((axis) => options[axis] !== undefined);
  if (misplaced) {
    throw new TypeError(`${call}: ${name} is a layer of points, so the option ${misplaced} does not apply.`);
  }
  const header = fields.map((field) => field.name);
  if (neededColumns(header, "species", options).length === 0) {
    const columns = listOf(header.map(quote), "and", 12) || "its columns";
    throw new SyntaxError(
      `${name}: found no column for species among ${columns}. Name it with { species: "…" }.`,
    );
  }
  const table: RecordTable = {
    name,
    header,
    delimiter: null,
    where: (row) => row ? `${name}, row ${row}` : name,
  };
  const places = new PointReader(table, requireCrs(layer, asOption), options);
  const list = new RecordList(table, options, { projected: false, readerFor: () => places });
  layer.shapes.forEach((shape, at) => {
    const texts = fields.map(({ values }) => textOf(values[at]));
    for (const point of shape.length > 0 ? shape.flat() : [undefined]) {
      places.point = point;
      list.add(texts, layer.rows[at]!);
    }
  });
  return list.finish({
    title: options.title ?? layer.title ?? "Records",
    origin: options.origin ?? layer.origin,
    inputs: layer.inputs,
    notes: layer.notes,
  });
}

/** Gives the point in hand as the place of a row. */
class PointReader implements PlaceReader {
  readonly sources = ["places from the layer's points"];
  point: readonly number[] | undefined;
  readonly #toDegrees: ReturnType<typeof transformer>;

  constructor(
    private readonly table: RecordTable,
    private readonly crs: Crs,
    private readonly options: ReadOccurrencesOptions,
  ) {
    this.#toDegrees = transformer(crs, WGS84);
  }

  read(_fields: unknown, row: number): Place | NoPlace {
    if (!this.point) return "noCoordinates";
    const [x, y] = this.point as [number, number];
    if (x === 0 && y === 0) return "zeroCoordinates";
    const [east, latitude] = this.#toDegrees(x, y);
    const longitude = east > 180 ? east - 360 : east;
    if (Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180) return { latitude, longitude, text: "" };
    const fault = `the point ${x}, ${y} has no place in ${describeCrs(this.crs)}.`;
    return invalidPlace(this.table.where(row), fault, true, this.options);
  }

  notes(): Note[] {
    if (sameCrs(this.crs, WGS84)) return [];
    return [
      info("crs", `Converted the coordinates from ${describeCrs(this.crs)} to WGS 84.`),
      ...datumNotes(this.crs, WGS84),
    ];
  }
}
