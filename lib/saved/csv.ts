/** Curves and networks as tables for R, Excel and Marxan. */
import { baseOf, type Curve, type Point, solvedLevels } from "../curve/curve.ts";
import type { UnitRank } from "../curve/ranks.ts";
import { objectsToCsv, toCsv, unitForCsv } from "../formats/table/csv.ts";
import { type Landscape, membership } from "../landscape/landscape.ts";
import { rankFields } from "./network_about.ts";

/** One row a level. Labels are columns, since R and Excel would stumble on comment lines. */
export function curveToCsv(curve: Curve): string {
  const { points, baseArea, unit, origin, partial } = curve;
  const bounded = solvedLevels(curve).some((point) => point.lowerBound !== null);
  const rows = baseArea > 0 ? [baseOf(curve), ...points] : points;
  const columns: Record<string, (point: Point) => string | number> = {
    target: (point) => point.target,
    area: (point) => point.area,
    ...(bounded && { lower_bound: (point) => point.lowerBound! }),
    ...(points.some((point) => point.compact) && {
      boundary: (point) => point.compact?.boundary ?? "",
      patches: (point) => point.compact?.patches ?? "",
      score: (point) => point.compact?.score ?? "",
      score_bound: (point) => point.compact?.scoreBound ?? "",
    }),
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

/** Marxan's solution file: one row for each unit. Names and ranks add columns, and ranks bring their labels. */
export function networkToCsv(landscape: Landscape, point: Point, ranks?: readonly UnitRank[]): string {
  const { ids, unitNames, origin } = landscape;
  const selected = membership(landscape, point.network!);
  return objectsToCsv(ids.map((id, unit) => ({
    PUID: id,
    SOLUTION: selected[unit],
    NAME: unitNames?.[unit],
    ...(ranks && { ...rankFields(ranks[unit]!, point.target), data_origin: origin ?? undefined }),
  })));
}
