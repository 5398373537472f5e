/** The option `amounts`: whether a cell counts in full, or by its area. */
import { extent } from "../../common/compare.ts";
import { info, type Note, warning, withNotes } from "../../common/notes.ts";
import { formatDigits } from "../../common/rounding.ts";
import { cellArea } from "../../geo/cells.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import type { Amounts } from "../layers.ts";

/** Cells are uneven if the largest is over this many times the smallest. */
const UNEVEN = 1.25;

/** The warning for cells that count alike, if the largest is too many times the smallest. */
export function unevenCellNotes(ratio: number): Note[] {
  if (ratio <= UNEVEN) return [];
  const text =
    `The largest cell has ${formatDigits(ratio, 3)} times the area of the smallest, but each counts in ` +
    "full. A network can then meet a target with small cells, and hold less than that share of a range's area. " +
    'To measure by area, give { amounts: "area" }. To go on as it is, give { amounts: "plain" }.';
  return [warning("uneven cells", text, "cells of unequal area count alike")];
}

/** Presences in cells of latitude and longitude, whose km² are `areas`, as the option `amounts` has them. */
export function measured(
  landscape: Landscape,
  areas: readonly number[],
  amounts: Amounts | undefined,
): Landscape {
  const { holdings, options } = landscape;
  const { starts } = holdings;
  const { y, resolution } = landscape.geometry!;
  if (amounts === "plain") return { ...landscape, options: { ...options, amounts } };
  if (amounts === undefined) {
    // A cell that is cut short at 180° says nothing of the grid, so only latitudes are compared.
    const latitudes = new Set(y.filter((_, unit) => starts[unit + 1]! > starts[unit]!));
    const [least, most] = extent(
      latitudes.values().map((middle) => cellArea(middle - resolution! / 2, middle + resolution! / 2, 1)),
    );
    return withNotes(landscape, unevenCellNotes(most / least));
  }
  const weighted = new Array<number>(holdings.amounts.length).fill(NaN);
  areas.forEach((area, unit) => weighted.fill(area, starts[unit], starts[unit + 1]));
  const text = "A species' amount in a cell is the cell's km², so a target is a share of its range's area.";
  return {
    ...withNotes(landscape, [info("by area", text, "amounts measured by area")]),
    presence: false,
    featuresByArea: landscape.features,
    holdings: { ...holdings, amounts: weighted },
    options: { ...options, amounts },
  };
}
