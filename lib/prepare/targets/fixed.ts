/** Fixed targets, as the caller gives them and as a Marxan project does. */
import { atMost } from "../../common/compare.ts";
import { type Note, noteOfKind, warning } from "../../common/notes.ts";
import { nearest } from "../../common/options.ts";
import type { InputFile } from "../../common/provenance.ts";
import { listOf, quote, singleSpaced } from "../../common/words.ts";
import { featureTotals, type Landscape } from "../../landscape/landscape.ts";

/** A fixed target for one name. `place` opens an error about it. */
export interface NamedTarget {
  readonly name: string;
  readonly percent: number;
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
  const percents = new Map<string, number>();
  for (const { name, percent, place } of targets) {
    if (!names.has(singleSpaced(name))) {
      throw new RangeError(
        `${place}: there is no feature called ${quote(name)}. Did you mean ${quote(nearest(name, known))}?`,
      );
    }
    const earlier = percents.get(singleSpaced(name)) ?? percent;
    if (earlier !== percent) {
      throw new RangeError(
        `${place}: ${quote(name)} has two targets, ${earlier}% and ${percent}%. Give one.`,
      );
    }
    percents.set(singleSpaced(name), percent);
  }
  return ({ features }, notes) => {
    notes.push(...remarks);
    return features.map((name) => percents.get(singleSpaced(name)) ?? null);
  };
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
  const targets = Object.entries(given).map(([name, percent]) => ({
    name,
    percent,
    place: `${call}, fixed`,
  }));
  const most = targets.reduce((greatest, { percent }) => Math.max(greatest, percent), 0);
  const doubt = `Fixed targets are percentages, so ${most} is ${most}%. Write 30 for 30%.`;
  const remarks = lookLikeFractions([most]) ? [warning("fractions", doubt)] : [];
  return {
    percentsFor: byName(targets, known, remarks),
    recorded: targets.map(({ name, percent }) => `${name}: ${percent}`),
  };
}

/** The targets of the Marxan project that a landscape was read from. */
export function fixedByProject(call: string): Fixed {
  const percentsFor: Fixed["percentsFor"] = (landscape, notes) => {
    const { projectTargets, features, title } = landscape;
    if (!projectTargets) {
      const unread = noteOfKind(landscape, UNREAD);
      const why = unread?.text ??
        `${title} has no targets from readMarxan. Give them by name, or as a table.`;
      throw new RangeError(`${call}: fixed is "project", but that cannot be done. ${why}`);
    }
    const totals = featureTotals(landscape);
    const percents = projectTargets.map((target, feature) => {
      if ("percent" in target) return target.percent;
      return target.amount === 0 ? 0 : 100 * target.amount / totals[feature]!;
    });
    const excessive = features.filter((_, at) =>
      percents[at] === Infinity || !atMost(percents[at] ?? 0, 100)
    );
    if (excessive.length > 0) {
      const text = `The project asks for more than there is of ${listOf(excessive, "and", 10)}. ` +
        "Each such target was cut to 100%.";
      notes.push(warning("targets cut", text, "some of the project's targets were cut to 100%"));
    }
    return percents.map((percent) => Math.min(100, percent));
  };
  return { percentsFor, recorded: ["project"] };
}
