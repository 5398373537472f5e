/** The maps of a design's alternatives: how many take each unit, and a few side by side. */
import type { Designed } from "../../analysis/design/design.ts";
import { essentialLevels } from "../../analysis/importance/essential.ts";
import { distinctRising, sum } from "../../common/compare.ts";
import { countOf, countPatches, listOf } from "../../common/words.ts";
import { describeAmount } from "../../curve/amounts.ts";
import { levelAt } from "../../curve/curve.ts";
import { membership, scopeOfTarget } from "../../landscape/landscape.ts";
import { Requirements } from "../../landscape/requirements.ts";
import type { CaptionedPlot } from "../figures/plot.ts";
import { labelled } from "../labels.ts";
import { BLUES, ESSENTIAL, type Kind, KINDS, mapOf, type ValueClass } from "./marks.ts";
import { sideBySide } from "./panels.ts";

/** No more maps than this can be read in one figure. */
const MOST_PANELS = 4;

/** The colours of the fewest networks, up to all but one, and then of all. */
const SHADES = { some: ["#a9cdea", "#6aa7d8", BLUES[1]!], all: BLUES[2]! } as const;

function membershipsOf({ alternatives, target }: Designed): Uint8Array[] {
  return alternatives.map(({ curve }) => membership(curve.landscape!, levelAt(curve, target)!.network!));
}

/** Classes for the counts from 1 to `all`, from the least. The last holds `all` alone. */
function countClasses(all: number): ValueClass[] {
  const { some } = SHADES;
  const tops = distinctRising(some.map((_, at) => Math.ceil((at + 1) * (all - 1) / some.length))).filter(
    Boolean,
  );
  const classes = tops.map((top, at): ValueClass => {
    const span = distinctRising([(tops[at - 1] ?? 0) + 1, top]).join(" to ");
    return { name: `In ${span} of ${all}`, colour: some[at]!, top };
  });
  return [...classes, { name: all === 1 ? "In the network" : `In all ${all}`, colour: SHADES.all, top: all }];
}

/** The map of how many of the alternatives take each unit. */
export function frequencyPlot(design: Designed): CaptionedPlot {
  const { curve, target } = design;
  const landscape = curve.landscape!;
  const map = mapOf("plotImportance", landscape);
  const networks = membershipsOf(design);
  const counts = landscape.ids.map((_, unit) => sum(networks.map((taken) => taken[unit]!)));
  const essential = essentialLevels(landscape, new Requirements(landscape), [target]);
  const classes = countClasses(networks.length);
  const none: Kind = { ...KINDS.free, name: "In none" };
  const kindOf = (unit: number): Kind => {
    const lock = landscape.locks[unit]!;
    if (lock !== "free") return KINDS[lock];
    if (essential[unit] !== null) return ESSENTIAL;
    return counts[unit] === 0 ? none : classes.find(({ top }) => counts[unit]! <= top)!;
  };
  const found = countOf(networks.length, "compact network");
  const onEssential = landscape.ids.some((_, unit) => kindOf(unit) === ESSENTIAL)
    ? "No network for this target can do without an essential unit."
    : "No unlocked unit is essential.";
  const caption =
    `${labelled(curve)}: how many of ${found} for a target of ${target}%${scopeOfTarget(landscape)} ` +
    `take each unit. The counts describe only these networks, which were made to differ. ${onEssential}`;
  const order = [ESSENTIAL, ...classes.toReversed(), KINDS.in, KINDS.out, none];
  const describe = (unit: number): string =>
    classes.includes(kindOf(unit) as ValueClass) ? `In ${counts[unit]} of ${found}` : kindOf(unit).name;
  return map.plotKinds(curve, caption, order, kindOf, describe);
}

/** The first few alternatives, side by side. */
export function alternativesPlot(design: Designed): CaptionedPlot {
  const { curve, target, alternatives } = design;
  const landscape = curve.landscape!;
  const map = mapOf("plotAlternatives", landscape);
  const shown = alternatives.slice(0, MOST_PANELS);
  const sizes = shown.map(({ cost, patches }, at) =>
    `${at + 1} takes ${describeAmount(cost, curve.unit)} in ${countPatches(patches)}`
  );
  const which = shown.length < alternatives.length ? `the first ${shown.length} of ` : "";
  const caption =
    `${labelled(curve)}: ${which}${countOf(alternatives.length, "compact network")} for a target of ` +
    `${target}%${scopeOfTarget(landscape)}. Network ${listOf(sizes)}.`;
  const order = [KINDS.selected, KINDS.in, KINDS.out, KINDS.free];
  return sideBySide(
    membershipsOf(design).slice(0, MOST_PANELS).map((taken) =>
      map.plotKinds(curve, caption, order, (unit) => {
        const lock = landscape.locks[unit]!;
        return lock === "free" && taken[unit] ? KINDS.selected : KINDS[lock];
      })
    ),
  );
}
