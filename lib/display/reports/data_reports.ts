/** How data show themselves: a landscape, records and range maps. */
import { extent, sum } from "../../common/compare.ts";
import { notesOf } from "../../common/notes.ts";
import { countOf, formatFixed, formatNumber, listOf } from "../../common/words.ts";
import { describeAmount } from "../../curve/amounts.ts";
import { boxOf } from "../../geo/shapes.ts";
import { hasLocks, isPresenceGrid, type Landscape } from "../../landscape/landscape.ts";
import { type LeftOut, type Occurrences, REASONS } from "../../landscape/occurrences.ts";
import type { Ranges } from "../../landscape/ranges.ts";
import { labelled } from "../labels.ts";
import { type Report, shownNotes } from "../report.ts";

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
  const notes = notesOf(landscape);
  const layout = notes.find(({ kind }) => kind === "rows");
  return {
    heading: layout ? `${labelled(landscape)}. ${layout.text}` : labelled(landscape),
    lines: [anyLocked ? `${size} Locked in: ${locked("in")}. Locked out: ${locked("out")}.` : size],
    notes: notes.filter((note) => note !== layout),
  };
}

function describePlace(latitudes: readonly number[], longitudes: readonly number[]): string {
  const span = (ends: readonly number[]): string => ends.map((end) => `${formatNumber(end)}°`).join(" to ");
  return `at latitudes ${span(latitudes)} and longitudes ${span(longitudes)}`;
}

/** What was kept, and what was left out and why. */
export function occurrencesReport(records: Occurrences): Report {
  const { leftOut, latitudes, longitudes } = records;
  const place = describePlace(extent(latitudes), extent(longitudes));
  const reasons = (Object.keys(leftOut) as (keyof LeftOut)[]).filter((reason) => leftOut[reason] > 0);
  return {
    heading: labelled(records),
    lines: [
      `Kept ${formatFixed(records.recordCount, 0)} of ${countOf(records.rowCount, "row")}: ` +
      `${countOf(records.speciesCount, "species", "species")}, ${place}.`,
    ],
    columns: reasons.length === 0 ? [] : [
      { title: "Left out", cells: reasons.map((reason) => REASONS[reason]), words: true },
      { title: "Rows", cells: reasons.map((reason) => formatFixed(leftOut[reason], 0)) },
    ],
    notes: shownNotes(notesOf(records)),
  };
}

/** Enough names to show that they came from the right column. */
const SHOWN_SPECIES = 5;

/** How many species there are, and where. */
export function rangesReport(ranges: Ranges): Report {
  const polygons = ranges.rangeMaps.flat();
  const { west, south, east, north } = boxOf(polygons);
  const place = describePlace([south, north], [west, east]);
  const species = countOf(ranges.speciesCount, "species", "species");
  return {
    heading: labelled(ranges),
    lines: [
      `Ranges of ${species} in ${countOf(polygons.length, "polygon")}, ${place}.`,
      `Species: ${listOf(ranges.species, "and", SHOWN_SPECIES)}.`,
    ],
    notes: shownNotes(notesOf(ranges)),
  };
}
