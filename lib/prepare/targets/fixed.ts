/** Fixed targets, as the caller gives them and as a Marxan project does. */
import { atMost, extent } from "../../common/compare.ts";
import { type Note, noteOfKind, warning } from "../../common/notes.ts";
import { nearest } from "../../common/options.ts";
import type { InputFile } from "../../common/provenance.ts";
import { listOf, listSome, quote, singleSpaced } from "../../common/words.ts";
import { amountUnits, featureTotals, type Landscape } from "../../landscape/landscape.ts";
import type { ProjectTarget } from "../../landscape/rules.ts";

/** A fixed target: a percentage, or an amount, which may be stated in a unit of area of so many km². */
export type FixedTarget = ProjectTarget & { readonly km2?: number };

/** A fixed target for one name. `place` opens an error about it. */
export interface NamedTarget {
  readonly name: string;
  readonly target: FixedTarget;
  readonly place: string;
}

/** Fixed targets, and where they came from. */
export interface Fixed {
  /** A percentage for each feature of a landscape, or `null`. */
  percentsFor(landscape: Landscape, notes: Note[]): (number | null)[];
  readonly recorded: readonly string[];
  readonly inputs?: readonly InputFile[];
}

/** The kind of the note that says why a project's targets are not known. */
export const UNREAD = "project targets unread";

/** Looks targets up by name. One for a name that is not among `known` is an error, as are two that differ. */
export function byName(
  targets: readonly NamedTarget[],
  known: readonly string[],
  remarks: readonly Note[],
): Fixed["percentsFor"] {
  const names = new Set(known.map(singleSpaced));
  const found = new Map<string, NamedTarget>();
  const describe = (target: FixedTarget): string =>
    "percent" in target ? `${target.percent}%` : `${target.amount}`;
  for (const named of targets) {
    const { name, target, place } = named;
    if (!names.has(singleSpaced(name))) {
      throw new RangeError(
        `${place}: there is no feature called ${quote(name)}. Did you mean ${quote(nearest(name, known))}?`,
      );
    }
    const both = [found.get(singleSpaced(name))?.target ?? target, target].map(describe);
    if (both[0] !== both[1]) {
      throw new RangeError(`${place}: ${quote(name)} has two targets, ${listOf(both)}. Give one.`);
    }
    found.set(singleSpaced(name), named);
  }
  return (landscape, notes) => {
    notes.push(...remarks);
    const units = amountUnits(landscape);
    const own = landscape.features.map((name, at) =>
      inOwnUnit(found.get(singleSpaced(name)), units[at] ?? null, notes)
    );
    return asPercents(landscape, own, "table", notes);
  };
}

const UNIT_ASSUMED = warning(
  "target unit",
  "The table gives targets in a unit of area. The features' own amounts state no unit, and were taken to be in the same.",
  "targets taken to be in the features' unit",
);

/** A target in the unit of its feature's amounts. */
function inOwnUnit(
  named: NamedTarget | undefined,
  unit: string | null,
  notes: Note[],
): ProjectTarget | undefined {
  if (!named?.target.km2 || "percent" in named.target) return named?.target;
  const { name, target: { amount, km2 }, place } = named;
  if (unit === "km²") return { amount: amount * km2 };
  if (unit !== null) {
    throw new RangeError(
      `${place}: the target is an area, but ${quote(name)} is counted in ${unit}. Give a percentage, or a ` +
        `number of ${unit} under the header "amount".`,
    );
  }
  if (!notes.includes(UNIT_ASSUMED)) notes.push(UNIT_ASSUMED);
  return { amount };
}

/** Each feature's target as a percentage of its total, and no more than 100. `asker` is what set them. */
function asPercents(
  landscape: Landscape,
  targets: readonly (ProjectTarget | undefined)[],
  asker: "project" | "table",
  notes: Note[],
): (number | null)[] {
  const totals = featureTotals(landscape);
  const percents = targets.map((target, feature) => {
    if (!target || "percent" in target) return target?.percent ?? null;
    return target.amount === 0 ? 0 : 100 * target.amount / totals[feature]!;
  });
  const excessive = landscape.features.filter((_, at) =>
    percents[at] === Infinity || !atMost(percents[at] ?? 0, 100)
  );
  if (excessive.length > 0) {
    const text = `The ${asker} asks for more than there is of ${listSome(excessive)}. ` +
      "Each such target was cut to 100%.";
    notes.push(warning("targets cut", text, `some of the ${asker}'s targets were cut to 100%`));
  }
  return percents.map((percent) => percent && Math.min(100, percent));
}

/** Whether percentages might all have been meant as fractions. */
export function lookLikeFractions(percents: readonly number[]): boolean {
  return percents.some((percent) => percent > 0) && percents.every((percent) => percent <= 1);
}

/** The targets that were given in braces. */
export function fixedByName(
  call: string,
  given: Readonly<Record<string, number>>,
  known: readonly string[],
): Fixed {
  const entries = Object.entries(given);
  const targets = entries.map(([name, percent]) => ({ name, target: { percent }, place: `${call}, fixed` }));
  const [, most] = extent(Object.values(given));
  const doubt = `Fixed targets are percentages, so ${most} is ${most}%. Write 30 for 30%.`;
  const remarks = lookLikeFractions([most]) ? [warning("fractions", doubt)] : [];
  return {
    percentsFor: byName(targets, known, remarks),
    recorded: entries.map((entry) => entry.join(": ")),
  };
}

/** The targets of the Marxan project that a landscape was read from. */
export function fixedByProject(call: string): Fixed {
  const percentsFor: Fixed["percentsFor"] = (landscape, notes) => {
    const { projectTargets, title } = landscape;
    if (!projectTargets) {
      const unread = noteOfKind(landscape, UNREAD);
      const why = unread?.text ??
        `${title} has no targets from readMarxan. Give them by name, or as a table.`;
      throw new RangeError(`${call}: fixed is "project", but that cannot be done. ${why}`);
    }
    return asPercents(landscape, projectTargets, "project", notes);
  };
  return { percentsFor, recorded: ["project"] };
}
