/** A network on a grid, as a GeoTIFF. */
import { checkLimit } from "../common/limits.ts";
import type { Curve, Point } from "../curve/curve.ts";
import { toGeoTiff } from "../formats/geotiff/write_geotiff.ts";
import { gridRound } from "../geo/cells.ts";
import { type Landscape, membership } from "../landscape/landscape.ts";
import { crsOf } from "../landscape/unit_shapes.ts";
import { descriptionOf, provenanceOf } from "./network_about.ts";

const NO_DATA = 255;

/** One band, which is 1 in selected units, 0 in the others, and no data where there is no unit. */
export function networkToGeoTiff(curve: Curve, landscape: Landscape, point: Point): Uint8Array {
  const { geometry } = landscape;
  const grid = geometry?.grid ??
    (geometry?.resolution && gridRound(geometry.x, geometry.y, geometry.resolution));
  if (!geometry || !grid) {
    const others = geometry && crsOf(geometry) ? "a .geojson or a .csv" : "a .csv";
    throw new TypeError(`saveNetwork: a GeoTIFF needs units that are the cells of a grid. Save ${others}.`);
  }
  const size = grid.columns * grid.rows;
  checkLimit("pixels", size, "saveNetwork: the grid that holds these units", "Save a .geojson.");
  const values = new Uint8Array(size).fill(NO_DATA);
  membership(landscape, point.network!).forEach((selected, unit) => values[grid.cells[unit]!] = selected);
  return toGeoTiff({
    frame: grid,
    crs: crsOf(geometry),
    values,
    noData: NO_DATA,
    description: descriptionOf(curve, point),
    bandName: `Network for ${point.target}%`,
    metadata: {
      target: String(point.target),
      ...(curve.origin && { data_origin: curve.origin }),
      provenance: JSON.stringify(provenanceOf(curve, point)),
    },
    compress: true,
  });
}
