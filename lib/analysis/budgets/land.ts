/** What a landscape tells of the areas of its units. */
import { same, sum } from "../../common/compare.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import { type NoAreas, unitAreas } from "../../landscape/unit_areas.ts";

/** The landscape with each unit's km² as its cost, and whether that is the same problem as with its own costs. */
export interface Land {
  readonly kind: "cost is area" | "in proportion" | "cost is not area";
  readonly byArea: Landscape;
}

function inProportion(costs: readonly number[], areas: readonly number[]): boolean {
  const rate = sum(costs) / sum(areas);
  return rate > 0 && costs.every((cost, unit) => same(cost, rate * areas[unit]!));
}

/** Measures the units' outlines, unless their costs are areas already. */
export function landOf(landscape: Landscape): Land | NoAreas {
  if (landscape.unit === "km²") return { kind: "cost is area", byArea: landscape };
  const areas = unitAreas(landscape.geometry);
  if ("kind" in areas) return areas;
  const byArea = { ...landscape, unit: "km²", costs: areas, options: { ...landscape.options, cost: "area" } };
  return { kind: inProportion(landscape.costs, areas) ? "in proportion" : "cost is not area", byArea };
}
