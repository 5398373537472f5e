/** The options that choose features: `leaveOut`, and those of `addFeatures`. */
import { info, type Note } from "../../common/notes.ts";
import { nearest, type Rule, type Rules } from "../../common/options.ts";
import { listSome, quote } from "../../common/words.ts";
import { AMOUNTS, type Amounts } from "../layers.ts";

/** The option that every maker of a landscape takes. */
export interface LeaveOutOptions {
  /** The names of features to leave out. */
  readonly leaveOut?: readonly string[];
}

export const LEAVE_OUT: Rule = {
  expected: 'a list of names, such as ["town"]',
  accepts: (value) => Array.isArray(value) && value.every((name) => typeof name === "string"),
};

/** The positions of the features that `leaveOut` does not name. A name that matches none is an error. */
export function featuresKept(
  call: string,
  features: readonly string[],
  leaveOut: readonly string[],
): number[] {
  const unwanted = new Set(leaveOut.map((name) => name.normalize()));
  checkFeatureNames(call, "leaveOut", unwanted, features);
  const kept = [...features.keys()].filter((feature) => !unwanted.has(features[feature]!.normalize()));
  if (kept.length === 0) throw new RangeError(`${call}: leaveOut names every feature. Keep at least one.`);
  return kept;
}

/** The note for the option `leaveOut`. */
export function leftOutNotes(leaveOut: readonly string[] = []): Note[] {
  if (leaveOut.length === 0) return [];
  return [info("features left out", `Left out, as asked: ${listSome(leaveOut)}.`)];
}

/** The options of `addFeatures`. `leaveOut` may name features that were there before, and new ones. */
export interface AddFeaturesOptions extends LeaveOutOptions {
  /** "area" multiplies each raster's values by their cells' km², unless the layer says otherwise. */
  readonly amounts?: Amounts;
}

export const ADD_FEATURES_RULES: Rules<AddFeaturesOptions> = { amounts: AMOUNTS, leaveOut: LEAVE_OUT };

/** Throws if an option gives a name, with its accents composed, that no feature has. */
export function checkFeatureNames(
  call: string,
  option: string,
  names: Iterable<string>,
  features: readonly string[],
): void {
  const [unknown] = new Set(names).difference(new Set(features.map((name) => name.normalize())));
  if (unknown === undefined) return;
  throw new RangeError(
    `${call}: ${option} names ${quote(unknown)}, but there is no such feature. ` +
      `Did you mean ${quote(nearest(unknown, features))}?`,
  );
}
