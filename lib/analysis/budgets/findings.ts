/** What a table of budgets asserts, and its words. */
import type { FindingOf, Sentences } from "../../common/findings.ts";
import { noteOfKind } from "../../common/notes.ts";
import { countOf } from "../../common/words.ts";
import { isRecordedCells, type Landscape, lockedInCost } from "../../landscape/landscape.ts";
import type { NoAreas } from "../../landscape/unit_areas.ts";
import { fits } from "../../network/level/task.ts";
import type { Purchase } from "./affordable_words.ts";
import type { Land } from "./land.ts";

type Ceiling = { ceiling: number };
type Next = { next: number };

/** What a row says under the heading "Limit". */
export const LIMITS = {
  "locks over budget": (): string => "the locked-in units alone are over the budget",
  "stopped": ({ ceiling }: Ceiling): string => `stopped early: up to ${ceiling}% not ruled out`,
  "open": ({ ceiling }: Ceiling): string => `up to ${ceiling}% not ruled out`,
  "dearer": ({ ceiling }: Ceiling): string => `at most ${ceiling}% at any cost`,
  "everything": (): string => "no target is higher",
  "out of reach": ({ next }: Next): string => `locked-out units put ${next}% out of reach`,
  "too dear": ({ next }: Next): string => `${next}% cannot fit`,
} satisfies Sentences<undefined>;

/** What is known of the targets above a purchase's. `reach` is the highest that the locks allow. */
export function limitOf(purchase: Purchase, reach: number, isOfLand = false): FindingOf<typeof LIMITS> {
  const { target, ceiling, partial, budget, curve } = purchase;
  if (!fits(lockedInCost(curve.landscape!), budget)) return { kind: "locks over budget" };
  if (ceiling === null) return { kind: "too dear", next: 0.1 };
  if (partial) return { kind: "stopped", ceiling };
  if (ceiling !== target) return { kind: isOfLand ? "dearer" : "open", ceiling };
  if (target === 100) return { kind: "everything" };
  return { kind: target === reach ? "out of reach" : "too dear", next: Math.round(10 * ceiling + 1) / 10 };
}

const NO_LAND = "Shares of the land cannot be given, because";
const IF_AREAS = "If the costs are areas, these rows are shares of the units' area already.";

export const TABLE = {
  "only records": (): string =>
    "They are not shares of a region's land, which has cells with no records too.",
  "only ranges": (): string =>
    "The planning units are only the cells in some species' range, so these are not shares of a region's land. " +
    "For those, grid the ranges with the option region.",
  "in proportion": (): string =>
    "Each unit's cost is in proportion to its area, so these are shares of the units' area too.",
  "cost is not area": (): string =>
    "A share of the area buys the highest target whose cheapest network was found to fit in it, by the units' " +
    "whole outlines.",
  "no outlines": (): string =>
    `${NO_LAND} the units have no outlines to measure. Read them from a layer of polygons or, for a ` +
    `Marxan project, give that layer as { units }. ${IF_AREAS}`,
  "outlines missing": ({ missing }: { missing: number }): string =>
    `${NO_LAND} ${
      countOf(missing, "unit has", "units have")
    } no outline to measure. Give every unit a polygon. ` +
    IF_AREAS,
  "no coordinate system": (): string =>
    `${NO_LAND} the units have no coordinate system. Give the option crs when you read them. ${IF_AREAS}`,
  "locked out": ({ units }: { units: number }): string =>
    `The whole that a budget is a share of includes ${countOf(units, "locked-out unit")}.`,
} satisfies Sentences<undefined>;

type TableFinding = FindingOf<typeof TABLE>;

/** Whether the grid has only the cells that hold something, and so covers no region. */
function coverFindings(landscape: Landscape): TableFinding[] {
  const { geometry, options } = landscape;
  if (isRecordedCells(landscape)) return [{ kind: "only records" }];
  const isRangeGrid = geometry?.resolution && noteOfKind(landscape, "units");
  return isRangeGrid && !options.region ? [{ kind: "only ranges" }] : [];
}

/** What a reader must know of the whole that the budgets are shares of. */
export function tableFindings(landscape: Landscape, land: Land | NoAreas): TableFinding[] {
  const findings = coverFindings(landscape);
  if (!("byArea" in land)) findings.push(land);
  else if (land.kind !== "cost is area") findings.push({ kind: land.kind });
  const units = landscape.locks.filter((lock) => lock === "out").length;
  if (units > 0) findings.push({ kind: "locked out", units });
  return findings;
}
