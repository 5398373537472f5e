/** What hovering over a planning unit says. */
import { listOf } from "../../common/words.ts";
import { exactAmountsOf } from "../../landscape/exact_amounts.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import { type Attributes, plain } from "../figures/plot.ts";
import type { MapGeometry } from "./geometry.ts";

/** How many of a unit's features are named. */
const MOST_NAMED = 3;

/** Longer names are cut to this many characters. */
const LONGEST_NAME = 40;

/** A map of more units than this has no hover text. Each is too small to point at, and the text would outweigh the map. */
const MOST_UNITS = 100_000;

function shortened(name: string): string {
  return plain(name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name);
}

/** The function that names a unit's main features: those of whose totals it holds the largest shares. */
function mainFeatures(landscape: Landscape): (unit: number) => string {
  const exact = exactAmountsOf(landscape);
  const { starts, features, amounts } = exact;
  const totals = exact.totals.map((total, feature) => exact.onGrid(total, feature));
  const names = landscape.features.map(shortened);
  const shareOf = (entry: number): number => amounts[entry]! / totals[features[entry]!]!;
  return (unit) => {
    const count = starts[unit + 1]! - starts[unit]!;
    if (count === 0) return "No features";
    const largest: number[] = [];
    for (let entry = starts[unit]!; entry < starts[unit + 1]!; entry++) {
      if (largest.length === MOST_NAMED && shareOf(entry) <= shareOf(largest.at(-1)!)) continue;
      largest.push(entry);
      largest.sort((a, b) => shareOf(b) - shareOf(a)).splice(MOST_NAMED);
    }
    const others = count > MOST_NAMED ? [`${count - MOST_NAMED} more`] : [];
    return `Holds ${listOf([...largest.map((entry) => names[features[entry]!]!), ...others])}`;
  };
}

/** What a unit is called, and what it holds. */
export type UnitLabels = (unit: number) => { readonly name: string | number; readonly holds: string };

/** The labels of a landscape's units. */
export function unitLabels(landscape: Landscape): UnitLabels {
  const { ids, unitNames } = landscape;
  const featuresIn = mainFeatures(landscape);
  return (unit) => ({ name: unitNames ? shortened(unitNames[unit]!) : ids[unit]!, holds: featuresIn(unit) });
}

/**
 * The function that gives every unit hover text, which opens with what `describe` says of it. An unseen line through the
 * centres does so at the price of one element.
 */
export function hoverTracer(
  map: MapGeometry,
  labelOf: UnitLabels,
): (describe: (unit: number) => string) => Attributes[] {
  if (map.drawn.length > MOST_UNITS) return () => [];
  const labels = map.drawn.map(labelOf);
  const format = typeof labels[0]?.name === "number" ? ":d" : "";
  return (describe) => [{
    type: "scatter",
    mode: "lines",
    meta: "hover only",
    x: map.drawn.map((unit) => map.x[unit]),
    y: map.drawn.map((unit) => map.y[unit]),
    customdata: labels.map(({ name }) => name),
    text: map.drawn.map((unit, at) => `${describe(unit)}<br>${labels[at]!.holds}`),
    hovertemplate: `Unit %{customdata${format}} at %{x}, %{y}<br>%{text}<extra></extra>`,
    line: { width: 0 },
    showlegend: false,
  }];
}
