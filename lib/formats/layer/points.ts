/** A layer of points. */
import { basename } from "node:path";
import { warning } from "../../common/notes.ts";
import { listOf } from "../../common/words.ts";
import type { Polygon } from "../../geo/shapes.ts";
import type { Contents, FoundLayer, Request } from "./contents.ts";
import { type Layer, readLayer } from "./layer.ts";
import type { LayerOptions } from "./options.ts";
import { conditionsOf, noRowMeets } from "./where.ts";

/** Each point is given as a polygon of one vertex, so that `where` and the coordinate system work as for any layer. */
export function readPoints(found: FoundLayer, options: LayerOptions): Layer {
  const read = (request: Request): Contents => {
    const contents = found.read(request);
    const others = [...contents.otherKinds].filter((kind) => kind !== "points");
    if (contents.holdsPolygons) others.push("polygons");
    if (contents.points.size === 0) {
      const held = others.length > 0 ? `${listOf(others)}, and ` : "";
      throw new SyntaxError(
        `${found.name} holds ${held}no points. Give a layer of points, or read polygons with readRanges or readPlanningUnits.`,
      );
    }
    const where = conditionsOf(options);
    if (where && request.pick?.(contents.fields).size === 0) {
      throw noRowMeets(found.name, [contents], where, "point");
    }
    const passed = warning(
      "not points",
      `Passed over the ${listOf(others)} in ${basename(found.name)}: only points count.`,
    );
    return {
      ...contents,
      shapes: contents.rows.map((row) => verticesOf(contents.points.get(row) ?? [])),
      otherKinds: new Set(),
      notes: others.length > 0 ? [...contents.notes, passed] : contents.notes,
    };
  };
  return readLayer({ ...found, read }, options);
}

function verticesOf(points: readonly number[]): Polygon[] {
  return Array.from({ length: points.length / 2 }, (_, at) => [points.slice(2 * at, 2 * at + 2)]);
}
