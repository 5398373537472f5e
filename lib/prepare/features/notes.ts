/** What every maker of a landscape says about its features. */
import { info, type Note } from "../../common/notes.ts";
import { formatPercentage } from "../../common/rounding.ts";
import { listOf } from "../../common/words.ts";
import type { Holdings } from "../../landscape/landscape.ts";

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
