/** What a landscape tells of the areas of its units. */
import { same, sum } from "../../common/compare.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import { crsOf, unitShape } from "../../landscape/unit_shapes.ts";

/** Why the units' areas are not known. */
export type NoAreas =
  | { readonly kind: "no outlines" | "no coordinate system" }
  | { readonly kind: "outlines missing"; readonly missing: number };

/** The landscape with each unit's km² as its cost, and whether that is the same problem as with its own costs. */
export interface Land {
  readonly kind: "cost is area" | "in proportion" | "cost is not area";
  readonly byArea: Landscape;
}

function whyNoAreas({ geometry, ids }: Landscape): NoAreas | null {
  const missing = ids.filter((_, unit) => !geometry || !unitShape(geometry, unit)).length;
  if (missing === ids.length) return { kind: "no outlines" };
  if (missing > 0) return { kind: "outlines missing", missing };
  return crsOf(geometry!) ? null : { kind: "no coordinate system" };
}

function inProportion(costs: readonly number[], areas: readonly number[]): boolean {
  const rate = sum(costs) / sum(areas);
  return rate > 0 && costs.every((cost, unit) => same(cost, rate * areas[unit]!));
}

/** Measures the units' outlines, unless their costs are areas already. */
export async function landOf(landscape: Landscape): Promise<Land | NoAreas> {
  if (landscape.unit === "km²") return { kind: "cost is area", byArea: landscape };
  const unknown = whyNoAreas(landscape);
  if (unknown) return unknown;
  const { withCosts } = await import("../../prepare/costs/set_costs.ts");
  const byArea = await withCosts(landscape, "area", {});
  return { kind: inProportion(landscape.costs, byArea.costs) ? "in proportion" : "cost is not area", byArea };
}
