/** A study region, from a layer of polygons. */
import type { Note } from "../common/notes.ts";
import type { InputFile, Origin } from "../common/provenance.ts";
import { openLayer, requireCrs, withFile } from "../formats/layer/layer.ts";
import type { LayerSource } from "../formats/layer/options.ts";
import { pointTest } from "../geo/contains.ts";
import type { Crs } from "../geo/crs/transform.ts";
import type { MultiPolygon } from "../geo/shapes.ts";

/** All the land inside any polygon of a layer, in the layer's own coordinate system. */
export interface Region {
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
export function openRegion(call: string, source: LayerSource): Region {
  const layer = openLayer(call, source);
  const crs = requireCrs(layer, withFile);
  const shapes = layer.shapes.filter((shape) => shape.length > 0);
  let test: Region["contains"] | undefined;
  return {
    shapes,
    crs,
    origin: layer.origin,
    inputs: layer.inputs,
    notes: [...layer.notes],
    contains: (x, y) => (test ??= pointTest(shapes.flat(), crs.degrees))(x, y),
  };
}
