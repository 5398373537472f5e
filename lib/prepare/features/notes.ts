/** What every maker of a landscape says about its features. */
import { info, type Note, noteOfKind, warning } from "../../common/notes.ts";
import { formatPercentage } from "../../common/rounding.ts";
import { listOf } from "../../common/words.ts";
import type { Holdings, Landscape } from "../../landscape/landscape.ts";

/** The note for the option `leaveOut`. */
export function leftOutNotes(leaveOut: readonly string[] = []): Note[] {
  if (leaveOut.length === 0) return [];
  return [info("features left out", `Left out, as asked: ${listOf(leaveOut, "and", 10)}.`)];
}

/** The features that no unit holds, other than those that are to be left out. */
export function absentFeatures(
  features: readonly string[],
  holdings: Holdings,
  leaveOut: readonly string[] = [],
): string[] {
  const held = new Uint8Array(features.length);
  for (const feature of holdings.features) held[feature] = 1;
  const unwanted = new Set(leaveOut.map((name) => name.normalize()));
  return features.filter((name, feature) => !held[feature] && !unwanted.has(name));
}

/** The note for those features. */
export function absentNotes(absent: readonly string[]): Note[] {
  if (absent.length === 0) return [];
  return [
    info("absent features", `No unit holds any of ${listOf(absent, "or", 10)}, so no target asks for it.`),
  ];
}

/** A smaller share of anything than this is not reported as lost. */
export const LEAST_LOSS = 1e-3;

/** "75% of fish", for each feature whose loss is worth telling. The greatest come first. */
export function describeLosses(losses: readonly (readonly [name: string, share: number])[]): string[] {
  return losses.filter(([, share]) => share >= LEAST_LOSS).sort((a, b) => b[1] - a[1])
    .map(([name, share]) => `${formatPercentage(share, 1)} of ${name}`);
}

/** A cell or a polygon that lies off its map has no area, so a network would get what it holds for nothing. */
export function freeUnitNotes(landscape: Landscape): Note[] {
  const { unit, costs, ids, holdings: { starts } } = landscape;
  if (unit !== "km²" || noteOfKind(landscape, "no area")) return [];
  const free = ids.filter((_, at) => costs[at] === 0 && starts[at + 1]! > starts[at]!).map(String);
  if (free.length === 0) return [];
  const text = `Some units have no area, but hold features, which every network then gets for nothing: ` +
    `${listOf(free, "and", 10)}. Check whether they lie off the map of their projection.`;
  return [warning("no area", text, "units with no area hold features")];
}
