/** How a landscape shows itself. */
import { sum } from "../../common/compare.ts";
import { notesOf } from "../../common/notes.ts";
import { countOf, formatFixed } from "../../common/words.ts";
import { describeAmount } from "../../curve/amounts.ts";
import { hasLocks, isPresenceGrid, type Landscape } from "../../landscape/landscape.ts";
import { labelled } from "../labels.ts";
import type { Report } from "../report.ts";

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
