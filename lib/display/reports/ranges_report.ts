/** How range maps show themselves. */
import { notesOf } from "../../common/notes.ts";
import { countOf, formatNumber, listOf } from "../../common/words.ts";
import { boxOf } from "../../geo/shapes.ts";
import type { Ranges } from "../../landscape/ranges.ts";
import { labelled } from "../labels.ts";
import { type Report, shownNotes } from "../report.ts";

/** Enough names to show that they came from the right column. */
const SHOWN_SPECIES = 5;

/** How many species there are, and where. */
export function rangesReport(ranges: Ranges): Report {
  const polygons = ranges.rangeMaps.flat();
  const { west, south, east, north } = boxOf(polygons);
  const span = (from: number, to: number): string => `${formatNumber(from)}° to ${formatNumber(to)}°`;
  return {
    heading: labelled(ranges),
    lines: [
      `Ranges of ${countOf(ranges.speciesCount, "species", "species")} in ${
        countOf(polygons.length, "polygon")
      }, ` +
      `at latitudes ${span(south, north)} and longitudes ${span(west, east)}.`,
      `Species: ${listOf(ranges.species, "and", SHOWN_SPECIES)}.`,
    ],
    notes: shownNotes(notesOf(ranges)),
  };
}
