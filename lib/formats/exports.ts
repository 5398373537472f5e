/** Curves and networks as files for R, Excel, QGIS and Marxan. */
import Papa from "npm:papaparse@5.7.2";
import type { Curve, Point } from "../curve/curve.ts";
import { rulerFor } from "../landscape/cells.ts";
import { type Landscape, membership } from "../landscape/landscape.ts";

/** CSV in which text that a spreadsheet would run as a formula is marked as text. */
function toCsv(fields: readonly string[], data: readonly (readonly (string | number)[])[]): string {
  const text: string = Papa.unparse([fields, ...data], { newline: "\n", escapeFormulae: /^[=+\-@\t\r]/ });
  return `${text}\n`;
}

/** One row a level. Labels are columns, since R and Excel would stumble on comment lines. */
export function curveToCsv({ points, baseArea, unit, origin, partial }: Curve): string {
  const bounded = points.some((point) => point.lowerBound !== null);
  const rows: Point[] = [
    ...baseArea > 0 ? [{ target: 0, area: baseArea, lowerBound: baseArea }] : [],
    ...points,
  ];
  const columns: Record<string, (point: Point) => string | number> = {
    target: (point) => point.target,
    area: (point) => point.area,
    ...(bounded && { lower_bound: (point) => point.lowerBound! }),
    // Excel reads a CSV file in the local code page, which would garble "²".
    unit: () => unit.replace(/^(k?m)²$/, "$12"),
    ...(points.some((point) => point.slopeSource) && { slope_source: (point) => point.slopeSource ?? "" }),
    ...(origin && { data_origin: () => origin }),
    ...(partial && { curve_status: () => "partial" }),
  };
  // Without the sign, targets that are all 1% or less would read back as fractions.
  if (points.every((point) => point.target <= 1)) columns.target = (point) => `${point.target}%`;
  return toCsv(
    Object.keys(columns),
    rows.map((point) => Object.values(columns).map((value) => value(point))),
  );
}

/** Marxan's solution file: one row for each unit. */
export function networkToCsv(landscape: Landscape, network: readonly number[]): string {
  const selected = membership(landscape, network);
  return toCsv(["PUID", "SOLUTION"], landscape.ids.map((id, unit) => [id, selected[unit]!]));
}

/** The selected units as GeoJSON: polygons for grid cells, and points for Marxan's units. */
export function networkToGeoJson(curve: Curve, landscape: Landscape, point: Point): string {
  const { geometry, holdings, origin } = landscape;
  if (!geometry?.degrees) {
    throw new TypeError(
      `saveNetwork: GeoJSON needs longitudes and latitudes, and these units have ${
        geometry ? "planar" : "no"
      } ` +
        "coordinates. Save a .csv, and join it to your planning units by PUID.",
    );
  }
  const ruler = geometry.resolution === null ? null : rulerFor(geometry.resolution);
  const shapeOf = (x: number, y: number): object => {
    if (!ruler) return { type: "Point", coordinates: [x, y] };
    const sides = (centre: number, limit: number): number[] =>
      [0, 1].map((step) => Math.max(-limit, Math.min(limit, ruler.edge(ruler.cell(centre) + step))));
    const [west, east] = sides(x, 180), [south, north] = sides(y, 90);
    return {
      type: "Polygon",
      coordinates: [[[west, south], [east, south], [east, north], [west, north], [west, south]]],
    };
  };
  const selected = membership(landscape, point.network!);
  const features = landscape.ids.flatMap((id, unit) =>
    !selected[unit] ? [] : JSON.stringify({
      type: "Feature",
      geometry: shapeOf(geometry.x[unit]!, geometry.y[unit]!),
      properties: {
        id,
        target: point.target,
        cost: landscape.costs[unit],
        locked_in: landscape.locks[unit] === "in",
        feature_count: holdings.starts[unit + 1]! - holdings.starts[unit]!,
        ...(origin && { data_origin: origin }),
      },
    })
  );
  const { target, area, lowerBound } = point,
    about = { target, area, lowerBound, unit: curve.unit, origin, ...curve.provenance };
  return `{"type":"FeatureCollection","name":${JSON.stringify(curve.title)},"provenance":${
    JSON.stringify(about)
  },` +
    `"features":[\n${features.join(",\n")}\n]}\n`;
}
