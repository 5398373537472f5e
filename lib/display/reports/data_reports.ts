/** How landscapes and networks show themselves. */
import type { FeatureCoverage } from "../../analysis/coverage.ts";
import { sum } from "../../common/compare.ts";
import { detailsOf } from "../../common/notes.ts";
import { countOf, formatFixed } from "../../common/words.ts";
import { describeAmount, describeArea } from "../../curve/amounts.ts";
import type { Curve, Point } from "../../curve/curve.ts";
import { hasLocks, isPresenceGrid, type Landscape } from "../../landscape/landscape.ts";
import { areaTitle, formatterFor, labelled } from "../labels.ts";
import { type Report, shownOf } from "../report.ts";

/** The size of a landscape. */
export function landscapeReport(landscape: Landscape): Report {
  const { unitCount, featureCount, locks, costs, unit } = landscape;
  const locked = (lock: string): string => formatFixed(locks.filter((found) => found === lock).length, 0);
  const total = unit === "cells" ? "each counted as 1" : `${describeAmount(sum(costs), unit)} in all`;
  const features = featureCount === 0
    ? "no features yet: addFeatures gives it some"
    : countOf(featureCount, "feature");
  const size = isPresenceGrid(landscape)
    ? `${countOf(unitCount, "cell")}, ${total}, with ${countOf(featureCount, "species", "species")}.`
    : `${countOf(unitCount, "planning unit")}, ${total}, with ${features}.`;
  const anyLocked = hasLocks(landscape);
  // A wrong guess at the layout of a table spoils all else, so it is said first.
  const notes = detailsOf(landscape.notes);
  const layout = notes.find(({ kind }) => kind === "rows");
  return {
    heading: layout ? `${labelled(landscape)}. ${layout.text}` : labelled(landscape),
    lines: [anyLocked ? `${size} Locked in: ${locked("in")}. Locked out: ${locked("out")}.` : size],
    notes: shownOf(notes.filter((note) => note !== layout)),
  };
}

/** Each feature's requirement and the amount held. */
export function coverageReport(rows: readonly FeatureCoverage[], curve: Curve, point: Point): Report {
  const ofSpecies = isPresenceGrid(curve.landscape!);
  const amount = formatterFor(rows.flatMap(({ total, required, held }) => [total, required, held]));
  const area = formatterFor(rows.map((row) => row.dependentArea));
  const unit = ofSpecies ? " (cells)" : "";
  const size = curve.unit === "cells" ? "" : `${countOf(point.network!.length, "unit")}: `;
  const drivers = rows.filter((row) => row.drivesArea).length;
  return {
    heading: `Network for ${point.target}%: ${labelled(curve)}`,
    lines: [
      `${size}${describeArea(point, curve)}. Features that drive the area: ` +
      `${formatFixed(drivers, 0)} of ${formatFixed(rows.length, 0)}.`,
    ],
    columns: [
      { title: ofSpecies ? "Species" : "Feature", cells: rows.map((row) => row.feature), words: true },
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
    ],
    data: { rows: rows.map((row) => ({ target: point.target, ...row })), labels: { origin: curve.origin } },
  };
}
