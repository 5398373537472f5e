/** A landscape with fewer features. */
import { detailsOf, info, listNotes } from "../../common/notes.ts";
import { nearest, type Rule } from "../../common/options.ts";
import { listOf, quote } from "../../common/words.ts";
import type { Landscape } from "../../landscape/landscape.ts";

/** The option that every maker of a landscape takes. */
export interface LeaveOutOptions {
  /** The names of features to leave out. */
  readonly leaveOut?: readonly string[];
}

export const LEAVE_OUT: Rule = {
  expected: 'a list of names, such as ["town"]',
  accepts: (value) => Array.isArray(value) && value.every((name) => typeof name === "string"),
};

/** The same units, with only the features at these positions, which are in rising order. */
export function keepFeatures(landscape: Landscape, kept: readonly number[]): Landscape {
  const { holdings } = landscape;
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
    holdings: { starts, features, amounts },
  };
}

/** The positions of the features that `leaveOut` does not name. A name that matches none is an error. */
export function featuresKept(
  call: string,
  features: readonly string[],
  leaveOut: readonly string[],
): number[] {
  const unwanted = new Set(leaveOut.map((name) => name.normalize()));
  const known = new Set(features.map((name) => name.normalize()));
  for (const name of unwanted) {
    if (known.has(name)) continue;
    throw new RangeError(
      `${call}: leaveOut names ${quote(name)}, but there is no such feature. ` +
        `Did you mean ${quote(nearest(name, features))}?`,
    );
  }
  const kept = [...features.keys()].filter((feature) => !unwanted.has(features[feature]!.normalize()));
  if (kept.length === 0) throw new RangeError(`${call}: leaveOut names every feature. Keep at least one.`);
  return kept;
}

/** Applies the option `leaveOut`, and records it. The units stay as they are. */
export function leaveOutFeatures(
  call: string,
  landscape: Landscape,
  leaveOut: readonly string[] = [],
): Landscape {
  if (leaveOut.length === 0) return landscape;
  const note = info("features left out", `Left out, as asked: ${listOf(leaveOut, "and", 10)}.`);
  return {
    ...keepFeatures(landscape, featuresKept(call, landscape.features, leaveOut)),
    notes: listNotes([...detailsOf(landscape.notes), note]),
    options: { ...landscape.options, leaveOut: [...leaveOut] },
  };
}
