/** Gives the units of a landscape their outlines, from a layer with the same ids. */
import { basename } from "node:path";
import { info, type Note, noted, notesOf, warning } from "../../common/notes.ts";
import { countOf, listSome, quote } from "../../common/words.ts";
import { type Field, wholeId } from "../../formats/layer/contents.ts";
import { type Layer, openLayer, withFile } from "../../formats/layer/layer.ts";
import type { LayerSource } from "../../formats/layer/options.ts";
import { fieldNamed } from "../../formats/layer/where.ts";
import { type Column, noColumn } from "../../formats/table/columns.ts";
import { rankColumns } from "../../formats/table/roles.ts";
import { longitudeNear } from "../../geo/antimeridian.ts";
import { transformer } from "../../geo/crs/transform.ts";
import { boxOf, encloses, type Polygon } from "../../geo/shapes.ts";
import type { Geometry } from "../../landscape/geometry.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import { crsOf } from "../../landscape/unit_shapes.ts";
import { noPlaceNote, polygonGeometry } from "./polygon_geometry.ts";

/** The landscape with the polygons of a layer, joined by its column `id`. Ids that are on one side only are reported in notes. */
export function joinUnits(call: string, landscape: Landscape, source: LayerSource, id?: Column): Landscape {
  const layer = openLayer(call, source);
  const unitOf = new Map(landscape.ids.map((own, unit) => [own, unit]));
  const field = id === undefined ? likeliestField(layer, unitOf) : fieldNamed(layer.name, layer, "id", id);
  const polygons = landscape.ids.map((): Polygon[] => []);
  const strangers: string[] = [];
  const repeated = new Set<number>();
  field.values.forEach((value, row) => {
    const unit = unitOf.get(wholeId(value) ?? NaN);
    if (unit === undefined) return void strangers.push(value === null ? "no id" : quote(value));
    if (polygons[unit]!.length > 0) repeated.add(landscape.ids[unit]!);
    polygons[unit] = polygons[unit]!.concat(layer.shapes[row]!);
  });
  const bare = landscape.ids.filter((_, unit) => polygons[unit]!.length === 0);
  if (bare.length === landscape.unitCount) {
    throw new SyntaxError(
      `${layer.name}: the column ${quote(field.name)} holds ${listSome(strangers)}, and none of the unit ` +
        `ids ${listSome(bare)}. Choose another column with the option id.`,
    );
  }

  const file = basename(layer.name);
  const notes = [
    ...layer.notes,
    info("joined", `Outlines are from ${file}, joined by its column ${quote(field.name)}.`),
  ];
  if (bare.length > 0) {
    const text = `${file} has no polygon for ${countOf(bare.length, "unit")}: ${listSome(bare)}. Such a ` +
      "unit still counts.";
    notes.push(warning("units without polygons", text, "some units have no outline"));
  }
  if (strangers.length > 0) {
    const text = `Passed over ${countOf(strangers.length, "row")} of ${file} whose id is no unit's: ` +
      `${listSome(strangers)}.`;
    notes.push(warning("polygons without units", text));
  }
  if (repeated.size > 0) {
    const text = `Joined the rows of ${file} that share an id, for ${countOf(repeated.size, "unit")}: ` +
      `${listSome(repeated)}.`;
    notes.push(info("repeated ids", text));
  }
  if (!layer.crs) notes.push(noPlaceNote(`${file} states`, withFile));
  const geometry = withPoints(polygonGeometry(polygons, layer.crs), landscape.geometry, notes);
  return {
    ...landscape,
    origin: landscape.origin ?? layer.origin,
    geometry,
    ...noted([...notesOf(landscape), ...notes]),
    inputs: [...landscape.inputs, ...layer.inputs],
  };
}

/**
 * The column with the likeliest name that holds most of the ids. The best match is not taken, since a column of row
 * numbers can hold every id and still pair each with the wrong polygon.
 */
function likeliestField({ name, fields }: Layer, unitOf: ReadonlyMap<number, number>): Field {
  const header = fields.map((field) => field.name);
  const candidates = rankColumns(header, "id").map((column) => fields[column]!);
  const fits = ({ values }: Field): boolean => {
    const found = new Set(values.map(wholeId).filter((id) => unitOf.has(id ?? NaN)));
    return 2 * found.size > Math.min(unitOf.size, values.length);
  };
  const field = candidates.find(fits) ?? candidates[0];
  if (field) return field;
  throw noColumn({ name, header }, "of unit ids", 'Name it with { id: "…" }.');
}

/** Uses the points that the units had: to place those with no outline, and to check that the ids were paired rightly. */
function withPoints(geometry: Geometry, points: Geometry | null, notes: Note[]): Geometry {
  const from = points && crsOf(points);
  if (!points || !from || !geometry.crs) return geometry;
  const transform = transformer(from, geometry.crs);
  const x = [...geometry.x];
  const y = [...geometry.y];
  let outlined = 0;
  let astray = 0;
  geometry.polygons!.forEach((shape, unit) => {
    const [east, north] = transform(points.x[unit]!, points.y[unit]!);
    if (shape.length === 0) {
      x[unit] = east;
      y[unit] = north;
      return;
    }
    const near = geometry.degrees ? longitudeNear(east, x[unit]!) : east;
    outlined++;
    if (!encloses(boxOf(shape), { west: near, south: north, east: near, north })) astray++;
  });
  // A few points may be rounded or misplaced, but not most.
  if (2 * astray > outlined) {
    notes.push(warning(
      "ids may be mismatched",
      `For ${countOf(astray, "unit")}, the project's xloc and yloc lie outside the polygon with ` +
        "the same id. Check the option id, and the layer's coordinate system.",
      "outlines may be mismatched",
    ));
  }
  return { ...geometry, x, y };
}
