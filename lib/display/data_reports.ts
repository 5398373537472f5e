/** How landscapes and networks show themselves. */
import type { FeatureCoverage } from "../analysis/coverage.ts";
import { sum } from "../common/compare.ts";
import { countOf, formatFixed } from "../common/words.ts";
import type { Curve, Point } from "../curve/curve.ts";
import type { Landscape } from "../landscape/landscape.ts";
import { areaTitle, formatterFor, labelled, withUnit } from "./labels.ts";
import { type Report, shownNotes } from "./report.ts";

/** The size of a landscape. */
export function landscapeReport(landscape: Landscape): Report {
  const { unitCount, featureCount, presence, locks, costs, unit } = landscape;
  const locked = (lock: string): string => formatFixed(locks.filter((found) => found === lock).length, 0);
  const total = unit === "cells" ? "each counted as 1" : `${withUnit(sum(costs), landscape)} in all`;
  return {
    heading: labelled(landscape),
    lines: [
      presence
        ? `${countOf(unitCount, "cell")}, ${total}, with ${countOf(featureCount, "species", "species")}.`
        : `${countOf(unitCount, "planning unit")}, ${total}, with ${countOf(featureCount, "feature")}. ` +
          `Locked in: ${locked("in")}. Locked out: ${locked("out")}.`,
    ],
    notes: shownNotes(landscape.notes),
  };
}

const SHOWN_FEATURES = 100;

/** Each feature's requirement and the amount held. */
export function coverageReport(all: readonly FeatureCoverage[], curve: Curve, point: Point): Report {
  const rows = all.slice(0, SHOWN_FEATURES), presence = curve.landscape!.presence;
  const amount = formatterFor(rows.flatMap(({ total, required, held }) => [total, required, held]));
  const area = formatterFor(rows.map((row) => row.dependentArea)), unit = presence ? " (cells)" : "";
  const size = curve.unit === "cells" ? "" : `${countOf(point.network!.length, "unit")}; `;
  const drivers = all.filter((row) => row.drivesArea).length;
  return {
    heading: `Network for ${point.target}%: ${labelled(curve)}`,
    lines: [
      `${size}${withUnit(point.area, curve)}. Features that drive the area: ` +
      `${formatFixed(drivers, 0)} of ${formatFixed(all.length, 0)}.`,
    ],
    columns: [
      { title: presence ? "Species" : "Feature", cells: rows.map((row) => row.feature), words: true },
      { title: `Total${unit}`, cells: rows.map((row) => amount(row.total)) },
      { title: `Required${unit}`, cells: rows.map((row) => amount(row.required)) },
      { title: `Held${unit}`, cells: rows.map((row) => amount(row.held)) },
      {
        title: "Share held",
        cells: rows.map(({ held, total }) => total > 0 ? `${formatFixed(100 * held / total, 1)}%` : "–"),
      },
      { title: "Drives the area", cells: rows.map((row) => row.drivesArea ? "yes" : ""), words: true },
      { title: `${areaTitle(curve)} it depends on`, cells: rows.map((row) => area(row.dependentArea)) },
    ],
    notes: [
      "A feature drives the area if it would fall short without some selected unit. The last column adds up those " +
      "units, and one unit can count for several features. Another network of the same size may differ.",
      ...all.length > rows.length
        ? [
          `The first ${rows.length} features are shown. The result lists all ${
            formatFixed(all.length, 0)
          }: pass it to console.table.`,
        ]
        : [],
    ],
  };
}
