/** How the results on features show themselves: a gap analysis, and what makes a step dear. */
import type { FeatureCoverage } from "../../analysis/features/coverage.ts";
import type { SlopeShare } from "../../analysis/features/slope_shares.ts";
import { formatPercentage, formatTenths } from "../../common/rounding.ts";
import { countOf, formatFixed } from "../../common/words.ts";
import { describeArea } from "../../curve/amounts.ts";
import type { Curve, Point } from "../../curve/curve.ts";
import { isPresenceGrid } from "../../landscape/landscape.ts";
import { areaTitle, formatterFor, labelled } from "../labels.ts";
import type { Report, ReportColumn } from "../report.ts";

type Rows = readonly FeatureCoverage[];

/** The columns of amounts. A unit that all share goes in their titles, and otherwise in a column of its own. */
function amountColumns(rows: Rows, hasReserves: boolean): ReportColumn[] {
  const units = new Set(rows.map(({ amountUnit }) => amountUnit));
  const [shared] = units.size === 1 ? units : [];
  const format = formatterFor(rows.flatMap(({ total, required, held }) => [total, required, held]));
  const column = (title: string, key: "total" | "required" | "lockedIn" | "gap" | "held"): ReportColumn => (
    { title: shared ? `${title} (${shared})` : title, cells: rows.map((row) => format(row[key])) }
  );
  const ownUnits = {
    title: "Unit",
    cells: rows.map(({ amountUnit }) => amountUnit ?? "its file's"),
    words: true,
  };
  return [
    ...units.size > 1 ? [ownUnits] : [],
    column("Total", "total"),
    column("Required", "required"),
    ...hasReserves ? [column("Locked in", "lockedIn"), column("Gap", "gap")] : [],
    column("Held", "held"),
  ];
}

/** Each feature's own target, what the locked-in units hold of it, and what the network does. */
export function coverageReport(rows: Rows, curve: Curve, point: Point): Report {
  const landscape = curve.landscape!;
  const purpose = point.target === 0 ? "the rules alone" : `${point.target}%`;
  const hasReserves = landscape.locks.includes("in");
  const area = formatterFor(rows.map((row) => row.dependentArea));
  const size = curve.unit === "cells" ? "" : `${countOf(point.network!.length, "unit")}: `;
  const share = (some: Rows): string => `${formatFixed(some.length, 0)} of ${formatFixed(rows.length, 0)}`;
  const met = `Features whose targets the locked-in units already meet: ${
    share(rows.filter(({ gap }) => gap === 0))
  }.`;
  const ruleColumns = [
    { title: "Own target", cells: rows.map(({ ownTarget }) => formatTenths(ownTarget)) },
    { title: "Set by", cells: rows.map(({ rule }) => rule), words: true },
  ];
  return {
    heading: `Network for ${purpose}: ${labelled(curve)}`,
    lines: [
      `${size}${describeArea(point, curve)}. Features that drive the area: ${
        share(rows.filter((row) => row.drivesArea))
      }.`,
      ...hasReserves ? [met] : [],
    ],
    columns: [
      {
        title: isPresenceGrid(landscape) ? "Species" : "Feature",
        cells: rows.map((row) => row.feature),
        words: true,
      },
      ...landscape.rules ? ruleColumns : [],
      ...amountColumns(rows, hasReserves),
      {
        title: "Share held",
        cells: rows.map(({ held, total }) => total > 0 ? formatTenths(100 * held / total) : "–"),
      },
      { title: "Drives the area", cells: rows.map((row) => row.drivesArea ? "yes" : ""), words: true },
      { title: `${areaTitle(curve)} it depends on`, cells: rows.map((row) => area(row.dependentArea)) },
    ],
    notes: [
      "A feature drives the area if it would fall short without some selected unit. The last column adds up those " +
      "units, and one unit can count for several features. Another network of the same size may differ.",
      ...rows.every(({ amountUnit }) => amountUnit === null)
        ? ["Amounts are in the unit of each feature's own file."]
        : [],
    ],
    fold: { title: "How to read this table" },
    data: { rows: rows.map((row) => ({ target: point.target, ...row })), labels: { origin: curve.origin } },
  };
}

function formatPart(share: number): string {
  if (share < 1) return "under 1%";
  return share > 99 ? formatPercentage(share, 100) : `${formatFixed(share, 0)}%`;
}

/** Every feature's share in the step from one level to the next. */
export function slopeSharesReport(
  shares: readonly SlopeShare[],
  curve: Curve,
  from: number,
  to: number,
): Report {
  return {
    heading: `What makes the step from ${from}% to ${to}% dear: ${labelled(curve)}`,
    lines: shares.length === 0 ? ["In the linear relaxation, this step costs nothing."] : [],
    columns: shares.length === 0 ? [] : [
      { title: "Feature", cells: shares.map(({ feature }) => feature), words: true },
      { title: "Share of the step's cost", cells: shares.map(({ share }) => formatPart(share)) },
    ],
    notes: [
      "These are estimates from the linear relaxation, in which part of a unit can be bought. Features that lie in " +
      "the same units can trade shares, so leaving one out may save less than its share.",
    ],
    data: { rows: shares.map((row) => ({ from, to, ...row })), labels: { origin: curve.origin } },
  };
}
