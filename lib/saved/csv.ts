/** Curves and networks as tables for R, Excel and Marxan. */
import { baseOf, type Curve, type Point, solvedLevels } from "../curve/curve.ts";
import { toCsv, unitForCsv } from "../formats/table/csv.ts";
import { type Landscape, membership } from "../landscape/landscape.ts";

/** One row a level. Labels are columns, since R and Excel would stumble on comment lines. */
export function curveToCsv(curve: Curve): string {
  const { points, baseArea, unit, origin, partial } = curve;
  const bounded = solvedLevels(curve).some((point) => point.lowerBound !== null);
  const rows = baseArea > 0 ? [baseOf(curve), ...points] : points;
  const columns: Record<string, (point: Point) => string | number> = {
    target: (point) => point.target,
    area: (point) => point.area,
    ...(bounded && { lower_bound: (point) => point.lowerBound! }),
    unit: () => unitForCsv(unit),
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

/** Marxan's solution file: one row for each unit. Units that have names get a third column. */
export function networkToCsv(landscape: Landscape, network: readonly number[]): string {
  const selected = membership(landscape, network);
  const { ids, unitNames } = landscape;
  const rows = ids.map((id, unit) => [id, selected[unit]!]);
  if (!unitNames) return toCsv(["PUID", "SOLUTION"], rows);
  return toCsv(["PUID", "SOLUTION", "NAME"], rows.map((row, unit) => [...row, unitNames[unit]]));
}
