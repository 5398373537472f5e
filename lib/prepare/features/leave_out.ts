/** The option `leaveOut`. */
import { noted, notesOf, withNotes } from "../../common/notes.ts";
import { nearest, type Rule } from "../../common/options.ts";
import { quote } from "../../common/words.ts";
import { arePresences, keepFeatures, type Landscape } from "../../landscape/landscape.ts";
import { freeUnitNotes, leftOutNotes } from "./notes.ts";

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

/** Applies the option `leaveOut`, and records it. The units stay as they are. Those in `gone` were never read. */
export function leaveOutFeatures(
  call: string,
  landscape: Landscape,
  leaveOut: readonly string[] = [],
  gone: readonly string[] = [],
): Landscape {
  if (leaveOut.length === 0) return landscape;
  return {
    ...keepFeatures(landscape, featuresKept(call, [...landscape.features, ...gone], leaveOut)),
    ...noted([...notesOf(landscape), ...leftOutNotes(leaveOut)]),
    options: { ...landscape.options, leaveOut: [...leaveOut] },
  };
}

/** The last step of a maker: applies `leaveOut`, checks that something is left, and tells presences from amounts. */
export function finished(
  call: string,
  subject: string,
  whole: Landscape,
  leaveOut?: readonly string[],
  gone?: readonly string[],
): Landscape {
  const landscape = leaveOutFeatures(call, whole, leaveOut, gone);
  if (landscape.holdings.amounts.length === 0) {
    throw new RangeError(`${subject}: every amount is 0, so there is nothing for a network to hold.`);
  }
  return {
    ...withNotes(landscape, freeUnitNotes(landscape)),
    presence: !landscape.featuresByArea && arePresences(landscape.holdings),
  };
}
