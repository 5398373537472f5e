/** New costs for the units of a landscape. */
import { sum } from "../../common/compare.ts";
import { info, inherit, type Note, noted, warning } from "../../common/notes.ts";
import { checkValue, QUANTITY_RULE } from "../../common/options.ts";
import { distinctInputs } from "../../common/provenance.ts";
import { formatPercentage } from "../../common/rounding.ts";
import { countOf, formatFixed, listSome } from "../../common/words.ts";
import { Finder } from "../../formats/files/find.ts";
import { recordedSource } from "../../formats/layer/options.ts";
import type { Raster } from "../../formats/raster/raster.ts";
import { featureTotals, keepUnits, type Landscape } from "../../landscape/landscape.ts";
import { measureUnits } from "../../landscape/unit_areas.ts";
import { crsOf } from "../../landscape/unit_shapes.ts";
import { openSingle } from "../features/bands.ts";
import { areaByCell } from "../features/measure.ts";
import { checkRole, describeLayers, type LayerDescription, type Layers } from "../layers.ts";
import type { Receiver } from "../overlay/overlay.ts";
import { describeLosses, LEAST_LOSS } from "../overlay/rasters.ts";
import { layOverUnits, noOverlap, outlinedGeometry } from "../overlay/unit_overlay.ts";
import { costGapNotes, scanCosts } from "./cost_raster.ts";
import { type CostOptions, type Costs, isCostList } from "./options.ts";

const CALL = "setCosts";

/** The kinds of note that say where earlier costs came from. */
const ON_COSTS = ["cost", "no costs", "cost partly known"];

/** Each unit's cost, or `null` where it has none. */
interface Costing {
  readonly costs: readonly (number | null)[];
  readonly unit: string;
  readonly recorded: string | string[];
  readonly notes: readonly Note[];
  readonly raster?: Raster;
}

function fromList(costs: ArrayLike<number>, { unitCount }: Landscape): Costing {
  if (costs.length !== unitCount) {
    throw new RangeError(
      `${CALL}: there are ${countOf(costs.length, "cost")} for ${countOf(unitCount, "unit")}. Give one for ` +
        "each, in the order of ids.",
    );
  }
  const list = Array.from(costs);
  list.forEach((cost, unit) => checkValue(CALL, `costs[${unit}]`, cost, QUANTITY_RULE));
  return { costs: list, unit: "cost", recorded: "a list", notes: [info("cost", "Costs are from a list.")] };
}

function fromAreas(landscape: Landscape): Costing {
  const geometry = outlinedGeometry(CALL, landscape);
  const crs = crsOf(geometry);
  if (!crs) {
    throw new RangeError(
      `${CALL}: the units have no coordinate system, so their areas are not known. Give the option crs when you read them.`,
    );
  }
  return {
    costs: measureUnits(geometry, crs),
    unit: "km²",
    recorded: "area",
    notes: [info("cost", "Each unit costs the true area of its outline, in km².")],
  };
}

async function fromRaster(
  landscape: Landscape,
  layers: Layers,
  options: CostOptions,
  signal?: AbortSignal,
): Promise<Costing> {
  const geometry = outlinedGeometry(CALL, landscape);
  const [layer, ...more] = describeLayers(CALL, layers) as [LayerDescription];
  if (more.length > 0) {
    throw new RangeError(`${CALL}: costs must be one raster, but the list has ${more.length + 1}.`);
  }
  checkRole(CALL, layer, "a raster of costs for setCosts");
  const combine = layer.combine ?? options.combine ?? "sum";
  const finder = new Finder(CALL, signal);
  const band = await openSingle(finder, "costs", layer);
  const sums = new Float64Array(landscape.unitCount);
  const weights = new Float64Array(landscape.unitCount);
  const valued = new Float64Array(landscape.unitCount);
  const notes: Note[] = [];
  const meeting = await layOverUnits(finder, geometry, [band.raster], async (_alike, grid, overlay) => {
    const weightOf = combine === "mean" && grid.crs ? areaByCell(grid, grid.crs) : (): number => 1;
    const add: Receiver = (cost, cell, unit, share) => {
      const weight = share * weightOf(cell);
      sums[unit]! += cost * weight;
      weights[unit]! += weight;
      valued[unit]! += share / overlay.sizeOf(unit);
    };
    notes.push(...await scanCosts(CALL, band, overlay, add));
  });
  if (!meeting.overlaps) throw noOverlap(CALL, geometry, band.raster);
  const costs = Array.from(sums, (total, unit) => {
    if (valued[unit] === 0 || geometry.polygons?.[unit]?.length === 0) return null;
    return combine === "mean" ? total / weights[unit]! : total;
  });
  const rule = combine === "mean" ? "the mean, by area," : "the sum";
  return {
    costs,
    unit: "cost",
    recorded: recordedSource({ ...layer, ...(combine === "mean" && { combine }) }),
    notes: [
      info("cost", `A unit costs ${rule} of the values of ${band.raster.label} in it.`),
      ...meeting.notes,
      ...notes,
      ...partlyKnownNotes(valued, combine),
    ],
    raster: band.raster,
  };
}

/** A sum over part of a unit makes it look cheap, and so draws networks to it. */
function partlyKnownNotes(valued: Float64Array, combine: "sum" | "mean"): Note[] {
  const partly = valued.filter((share) => share > 0 && share < 1 - LEAST_LOSS);
  if (partly.length === 0) return [];
  const text = `The cost layer covers only part of ${countOf(partly.length, "unit")}: on average ` +
    `${formatPercentage(sum(partly), partly.length)} of each.`;
  if (combine === "mean") return [info("cost partly known", `${text} The mean is of that part.`)];
  return [
    warning(
      "cost partly known",
      `${text} The rest adds nothing to the sum.`,
      "some units are only partly costed",
    ),
  ];
}

/** A unit with no cost is no unit, as in the readers. */
function droppedNotes(landscape: Landscape, { costs }: Costing): Note[] {
  const dropped = [...costs.keys()].filter((unit) => costs[unit] === null);
  if (dropped.length === 0) return [];
  if (dropped.length === costs.length) {
    throw new RangeError(`${CALL}: the layer has a cost for no unit. Check that it covers them.`);
  }
  const totals = featureTotals(landscape);
  const lost = featureTotals(landscape, (unit) => costs[unit] === null);
  const lockedIn = dropped.filter((unit) => landscape.locks[unit] === "in").length;
  const ids = listSome(dropped.map((unit) => String(landscape.ids[unit])));
  const text = `Left out ${formatFixed(dropped.length, 0)} of ${countOf(costs.length, "unit")}, which have ` +
    `no cost (${ids}).`;
  return [
    warning(
      "no cost",
      lockedIn > 0 ? `${text} Of those, ${formatFixed(lockedIn, 0)} were locked in.` : text,
      "units with no cost left out",
    ),
    ...costGapNotes(
      describeLosses(landscape.features.map((name, feature) => [name, lost[feature]! / totals[feature]!])),
    ),
  ];
}

function costingOf(
  landscape: Landscape,
  costs: Costs,
  options: CostOptions,
  signal?: AbortSignal,
): Costing | Promise<Costing> {
  const isList = isCostList(costs, landscape.unitCount);
  if (!isList && costs !== "area" && costs !== "count") return fromRaster(landscape, costs, options, signal);
  if (options.combine) throw new TypeError(`${CALL}: combine is for a raster of costs. Leave it out.`);
  if (isList) return fromList(costs, landscape);
  if (costs === "area") return fromAreas(landscape);
  return {
    costs: landscape.ids.map(() => 1),
    unit: "cells",
    recorded: "count",
    notes: [info("cost", "Each unit costs 1.")],
  };
}

/** The same landscape with other costs, less the units that have none. */
export async function withCosts(
  landscape: Landscape,
  given: Costs,
  options: CostOptions,
  signal?: AbortSignal,
): Promise<Landscape> {
  const costing = await costingOf(landscape, given, options, signal);
  const { costs, unit, recorded, raster } = costing;
  const earlier = inherit(landscape).filter(({ kind }) => !ON_COSTS.includes(kind));
  const kept = [...costs.keys()].filter((at) => costs[at] !== null);
  return {
    ...keepUnits(landscape, kept),
    origin: landscape.origin ?? (raster?.synthetic ? "synthetic" : null),
    unit,
    costs: kept.map((at) => costs[at]!),
    ...noted([...earlier, ...costing.notes, ...droppedNotes(landscape, costing)]),
    inputs: distinctInputs([...landscape.inputs, ...raster?.inputs ?? []]),
    options: { ...landscape.options, cost: recorded },
  };
}
