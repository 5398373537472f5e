/** Records from a layer of points. Its attributes are read as the columns of a table are. */
import type { Source } from "../../formats/files/source.ts";
import { onlyLayer } from "../../formats/layer/choose_layers.ts";
import { searchSource } from "../../formats/layer/find_layers.ts";
import { asOption, readPoints, requireCrs } from "../../formats/layer/layer.ts";
import { noColumn } from "../../formats/table/columns.ts";
import type { Ring } from "../../geo/shapes.ts";
import type { Occurrences } from "../../landscape/occurrences.ts";
import { textOf } from "./create_occurrences.ts";
import type { ReadOccurrencesOptions } from "./options.ts";
import { inWgs84 } from "./projected_places.ts";
import { neededColumns, type RecordTable } from "./record_columns.ts";
import { RecordList } from "./record_list.ts";
import type { PlaceReader } from "./row_places.ts";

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
    throw noColumn({ name, header }, "for species", 'Name it with { species: "…" }.');
  }
  const table: RecordTable = {
    name,
    header,
    delimiter: null,
    options,
    where: (row) => row ? `${name}, row ${row}` : name,
  };
  let point: Ring | undefined;
  const inHand: PlaceReader = {
    sources: ["places from the layer's points"],
    read() {
      if (!point) return "noCoordinates";
      const [longitude, latitude] = point as [number, number];
      return longitude === 0 && latitude === 0 ? "zeroCoordinates" : { latitude, longitude, text: "" };
    },
    notes: () => [],
  };
  const places = inWgs84(inHand, requireCrs(layer, asOption), table);
  const list = new RecordList(table, { projected: false, readerFor: () => places });
  layer.shapes.forEach((shape, at) => {
    const texts = fields.map(({ values }) => textOf(values[at]));
    for (point of shape.length > 0 ? shape.flat() : [undefined]) list.add(texts, layer.rows[at]!);
  });
  return list.finish({
    title: options.title ?? layer.title ?? "Records",
    origin: options.origin ?? layer.origin,
    inputs: layer.inputs,
    notes: layer.notes,
  });
}
