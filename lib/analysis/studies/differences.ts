/** What two studies were made from and with, where that differs. */
import { createHash } from "node:crypto";
import type { InputFile, RecordedOptions } from "../../common/provenance.ts";
import type { Curve } from "../../curve/curve.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import type { Choice } from "../../selection/choice.ts";

/** One thing in which two studies differ. */
export interface Difference {
  /** What sort of thing it is. */
  readonly kind: "input" | "option" | "version" | "result";
  /** The name of the file, the option, the program or the result. */
  readonly name: string;
  /** Its value in the first study, which for an input is its SHA-256; `null` if that study has none. */
  readonly before: RecordedOptions[string];
  /** The same for the second study. */
  readonly after: RecordedOptions[string];
}

/** One side of a comparison. */
export interface Study {
  /** Its curve. */
  readonly curve: Curve;
  /** The choice from that curve; `null` if it has too few levels. */
  readonly choice: Choice | null;
}

/** Something of the first study and of the second. */
export type Pair<T> = readonly [T, T];

/** The same function of each of a pair. */
export function both<T, U>([first, second]: Pair<T>, valueOf: (item: T) => U): Pair<U> {
  return [valueOf(first), valueOf(second)];
}

/** The name of the input that stands for data that came from no file. */
export const OWN_DATA = "planning units and amounts";

/** The values that differ, by name. One that is missing counts as `null`. */
export function differencesIn(
  kind: Difference["kind"],
  [first, second]: Pair<RecordedOptions>,
): Difference[] {
  const names = new Set([...Object.keys(first), ...Object.keys(second)]);
  const valueIn = (values: RecordedOptions, name: string): Difference["before"] =>
    Object.hasOwn(values, name) ? values[name] ?? null : null;
  return [...names]
    .map((name) => ({ kind, name, before: valueIn(first, name), after: valueIn(second, name) }))
    .filter(({ before, after }) => JSON.stringify(before) !== JSON.stringify(after));
}

/** Files in different folders may have one name. */
function hashesByName(inputs: readonly InputFile[]): RecordedOptions {
  const named = [...Map.groupBy(inputs, ({ name }) => name)];
  return Object.fromEntries(
    named.map(([name, files]) => [name, files.map((file) => file.sha256).sort().join(" ")]),
  );
}

/** A file that was only renamed is the same input. */
function fileDifferences(curves: Pair<Curve>): Difference[] {
  const all = differencesIn(
    "input",
    both(curves, ({ provenance }) => hashesByName(provenance?.inputs ?? [])),
  );
  const wasRenamed = ({ before, after }: Difference): boolean =>
    (before === null || after === null) &&
    all.some((other) => other.before === after && other.after === before);
  return all.filter((difference) => !wasRenamed(difference));
}

function optionsOf({ curve: { provenance, points }, choice }: Study): RecordedOptions {
  const settings = choice && { flatSlope: null, totalArea: null, ...choice.settings };
  return { targets: points.map(({ target }) => target), ...provenance?.options, ...settings };
}

function versionsOf({ provenance }: Curve): RecordedOptions {
  return {
    "target-area": provenance?.versions.targetArea ?? null,
    HiGHS: provenance?.versions.highs ?? null,
  };
}

function hashOf({ ids, costs, locks, features, holdings, rules }: Landscape): string {
  const hash = createHash("sha256").update(JSON.stringify([locks, features, rules?.fixed]));
  for (const numbers of [ids, costs, holdings.starts, holdings.features, holdings.amounts]) {
    hash.update(Float64Array.from(numbers));
  }
  return hash.digest("hex");
}

/** The inputs, options and versions that differ. Data from no file are compared if nothing else explains them. */
export function sourceDifferences(studies: Pair<Study>): Difference[] {
  const curves = both(studies, ({ curve }) => curve);
  const files = fileDifferences(curves);
  const options = differencesIn("option", both(studies, optionsOf));
  const isUnexplained = files.length === 0 && curves.every(({ landscape }) => landscape) &&
    differencesIn("option", both(curves, ({ landscape }) => landscape!.options)).length === 0;
  const data = isUnexplained
    ? differencesIn("input", both(curves, ({ landscape }) => ({ [OWN_DATA]: hashOf(landscape!) })))
    : [];
  return [...files, ...data, ...options, ...differencesIn("version", both(curves, versionsOf))];
}
