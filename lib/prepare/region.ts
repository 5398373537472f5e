/** A study region, from layers of polygons. */
import { basename } from "node:path";
import { distinctNotes, type Note } from "../common/notes.ts";
import type { InputFile, Origin } from "../common/provenance.ts";
import { openParts, placing, requireCrs, withFile } from "../formats/layer/layer.ts";
import { pointTest } from "../geo/contains.ts";
import { type Crs, datumNotes, WGS84 } from "../geo/crs/transform.ts";
import { reproject } from "../geo/reproject.ts";
import type { MultiPolygon } from "../geo/shapes.ts";
import { checkRole, describeLayers, type Layers, polygonSource } from "./layers.ts";

/** All the land inside any polygon of some layers, in the coordinate system of the first. */
export interface Region {
  /** The name of its file, or of the first. */
  readonly name: string;
  /** The shape of each row that has one. They may overlap: `shapes.flat()` is one shape that counts overlaps once. */
  readonly shapes: MultiPolygon[];
  readonly crs: Crs;
  readonly origin: Origin | null;
  readonly inputs: readonly InputFile[];
  readonly notes: Note[];
  /** Whether a point is inside. In degrees, 190° and −170° are the same place. */
  contains(x: number, y: number): boolean;
}

/** Reads a region. A layer with no coordinate system is an error. */
export function openRegion(call: string, source: Layers): Region {
  const layers = describeLayers(call, source).flatMap((layer) => {
    checkRole(call, layer, "these polygons");
    return openParts(call, polygonSource(layer));
  });
  const crs = requireCrs(layers[0]!, withFile);
  const notes = layers.flatMap((layer) => [...layer.notes, ...datumNotes(requireCrs(layer, withFile), crs)]);
  const shapes = layers.flatMap((layer) =>
    layer.shapes.filter((shape) => shape.length > 0).map((shape) =>
      placing(layer, () => reproject(shape, layer.crs!, crs))
    )
  );
  let test: Region["contains"] | undefined;
  return {
    name: basename(layers[0]!.name),
    shapes,
    crs,
    origin: layers.find(({ origin }) => origin)?.origin ?? null,
    inputs: layers.flatMap(({ inputs }) => inputs),
    notes: distinctNotes(notes),
    contains: (x, y) => (test ??= pointTest(shapes.flat(), crs.degrees))(x, y),
  };
}

/** A region as one shape in degrees on WGS 84. */
export function inDegrees(region: Region): MultiPolygon {
  return placing(region, () => reproject(region.shapes.flat(), region.crs, WGS84));
}
