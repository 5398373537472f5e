/** Planning units, and the features that they hold. */
import { sum } from "../common/compare.ts";
import { type Noted, noteOfKind } from "../common/notes.ts";
import type { InputFile, Origin, RecordedOptions } from "../common/provenance.ts";
import { type BoundaryFile, keepEdges } from "./boundary_file.ts";
import type { Geometry } from "./geometry.ts";
import type { ProjectTarget, TargetRules } from "./rules.ts";

/** What each unit holds: unit u has `amounts[e]` of `features[e]`, for e from `starts[u]` up to `starts[u + 1]`. */
export interface Holdings {
  /** Where each unit's entries begin, and where the last unit's end. */
  readonly starts: readonly number[];
  /** Positions in the landscape's list of features. */
  readonly features: readonly number[];
  /** Amounts, all above 0. */
  readonly amounts: readonly number[];
}

/** Planning units with their costs and features. The lists `ids`, `costs` and `locks` run in step. */
export interface Landscape extends Noted {
  /** A name for figures and tables. */
  readonly title: string;
  /** Set when the data are not observations. */
  readonly origin: Origin | null;
  /** The unit of cost: "km²", "cells" or "cost". */
  readonly unit: string;
  /** The number of planning units. */
  readonly unitCount: number;
  /** The number of species or other features. */
  readonly featureCount: number;
  /** Whether amounts are mere presences, so that requirements are whole cells. */
  readonly presence: boolean;
  /** Each unit's id: the file's own or else 1, 2, 3, …, which for gridded records run from south-west to north-east. */
  readonly ids: readonly number[];
  /** What the file calls each unit, where that is text and the ids are row numbers. */
  readonly unitNames?: readonly string[];
  /** Each unit's cost. */
  readonly costs: readonly number[];
  /** Whether each unit is free, locked in or locked out. */
  readonly locks: readonly ("free" | "in" | "out")[];
  /** The features' names. */
  readonly features: readonly string[];
  /** How much of each feature each unit holds. */
  readonly holdings: Holdings;
  /** The names of the features whose amounts are in km², if there are any. */
  readonly featuresByArea?: readonly string[];
  /** The rules that give some features a target of their own, from `setTargets`. */
  readonly rules?: TargetRules;
  /** A Marxan project's own target for each of its features. They count only with `fixed: "project"`. */
  readonly projectTargets?: readonly ProjectTarget[];
  /** A Marxan project's boundary file. It counts only for compact networks. */
  readonly boundaryFile?: BoundaryFile;
  /** Where the units lie, if known. */
  readonly geometry: Geometry | null;
  /** The files that were read. */
  readonly inputs: readonly InputFile[];
  /** The options given when reading and gridding. */
  readonly options: RecordedOptions;
}

/** Each feature's total over the units for which `includes` is true. */
export function featureTotals(
  { holdings, featureCount, unitCount }: Landscape,
  includes: (unit: number) => boolean = () => true,
): Float64Array {
  const totals = new Float64Array(featureCount);
  for (let unit = 0; unit < unitCount; unit++) {
    if (!includes(unit)) continue;
    for (let e = holdings.starts[unit]!; e < holdings.starts[unit + 1]!; e++) {
      totals[holdings.features[e]!]! += holdings.amounts[e]!;
    }
  }
  return totals;
}

/** Whether there is a landscape, and some unit of it is locked in or out. */
export function hasLocks(landscape: Landscape | null): boolean {
  return landscape?.locks.some((lock) => lock !== "free") ?? false;
}

/** The cost of the locked-in units. */
export function lockedInCost({ costs, locks }: Landscape): number {
  return sum(costs.filter((_, unit) => locks[unit] === "in"));
}

/** Whether the units are the cells of a grid. */
export function isGrid(geometry: Geometry | null): boolean {
  return Boolean(geometry?.resolution ?? geometry?.grid);
}

/** Whether the units are the cells of a grid, and the features are species that are present or not. */
export function isPresenceGrid({ presence, geometry }: Landscape): boolean {
  return presence && isGrid(geometry);
}

/** Whether the units are only the cells that hold records. */
export function isRecordedCells(landscape: Landscape): boolean {
  return noteOfKind(landscape, "recorded cells") !== undefined;
}

/** The sum, over the units of a network, of values that run in step with the landscape's units. */
export function sumOver(landscape: Landscape, network: readonly number[], values: readonly number[]): number {
  const selected = membership(landscape, network);
  return sum(values.filter((_, unit) => selected[unit]));
}

/** For each unit, 1 if its id is in `network`. */
export function membership({ ids }: Landscape, network: readonly number[]): Uint8Array {
  // A network almost always lists its units in the landscape's order, and one pass then finds them.
  const selected = new Uint8Array(ids.length);
  let found = 0;
  for (let unit = 0; unit < ids.length && found < network.length; unit++) {
    if (ids[unit] !== network[found]) continue;
    selected[unit] = 1;
    found++;
  }
  if (found === network.length) return selected;
  const chosen = new Set(network);
  return Uint8Array.from(ids, (id) => chosen.has(id) ? 1 : 0);
}

/** Builds holdings from one map of feature to amount for each unit. Amounts of 0 are left out. */
export function toHoldings(units: Iterable<Iterable<readonly [number, number]>>): Holdings {
  const starts = [0];
  const features: number[] = [];
  const amounts: number[] = [];
  for (const unit of units) {
    for (const [feature, amount] of [...unit].sort((a, b) => a[0] - b[0])) {
      if (amount === 0) continue;
      features.push(feature);
      amounts.push(amount);
    }
    starts.push(features.length);
  }
  return { starts, features, amounts };
}

/** The same units, with only the features at these positions, which are in rising order. */
export function keepFeatures(landscape: Landscape, kept: readonly number[]): Landscape {
  const { holdings, rules, projectTargets } = landscape;
  const positions = new Int32Array(landscape.featureCount).fill(-1);
  kept.forEach((feature, position) => positions[feature] = position);
  const starts = [0];
  const features: number[] = [];
  const amounts: number[] = [];
  for (let unit = 0; unit < landscape.unitCount; unit++) {
    for (let entry = holdings.starts[unit]!; entry < holdings.starts[unit + 1]!; entry++) {
      const position = positions[holdings.features[entry]!]!;
      if (position < 0) continue;
      features.push(position);
      amounts.push(holdings.amounts[entry]!);
    }
    starts.push(features.length);
  }
  return {
    ...landscape,
    featureCount: kept.length,
    features: kept.map((feature) => landscape.features[feature]!),
    ...(rules?.fixed && { rules: { ...rules, fixed: kept.map((feature) => rules.fixed![feature] ?? null) } }),
    ...(projectTargets && { projectTargets: kept.flatMap((feature) => projectTargets[feature] ?? []) }),
    holdings: { starts, features, amounts },
  };
}

/** The same features, with only the units at these positions, which are in rising order. */
export function keepUnits(landscape: Landscape, kept: readonly number[]): Landscape {
  if (kept.length === landscape.unitCount) return landscape;
  const { holdings, geometry, unitNames, boundaryFile } = landscape;
  const pick = <T>(values: readonly T[]): T[] => kept.map((unit) => values[unit]!);
  const entries = (values: readonly number[]): number[] =>
    kept.flatMap((unit) => values.slice(holdings.starts[unit], holdings.starts[unit + 1]));
  const starts = [0];
  for (const unit of kept) starts.push(starts.at(-1)! + holdings.starts[unit + 1]! - holdings.starts[unit]!);
  return {
    ...landscape,
    unitCount: kept.length,
    ids: pick(landscape.ids),
    ...(unitNames && { unitNames: pick(unitNames) }),
    costs: pick(landscape.costs),
    locks: pick(landscape.locks),
    holdings: { starts, features: entries(holdings.features), amounts: entries(holdings.amounts) },
    ...(boundaryFile && { boundaryFile: keepEdges(boundaryFile, kept) }),
    geometry: geometry && {
      ...geometry,
      x: pick(geometry.x),
      y: pick(geometry.y),
      ...(geometry.grid && { grid: { ...geometry.grid, cells: pick(geometry.grid.cells) } }),
      ...(geometry.polygons && { polygons: pick(geometry.polygons) }),
    },
  };
}

/** The unit of each feature's amounts; `null` where only the file knows it. */
export function amountUnits(landscape: Landscape): (string | null)[] {
  const byArea = new Set(landscape.featuresByArea);
  const counted = isPresenceGrid(landscape) ? "cells" : "planning units";
  return landscape.features.map((name) => {
    if (byArea.has(name)) return "km²";
    return landscape.presence ? counted : null;
  });
}

/** The words after a target that say that rules apply too. */
export function scopeOfTarget(landscape: Landscape | null): string {
  return landscape?.rules ? " and the rules" : "";
}
