/** The rules for targets, as options. */
import { isRecord, NOT_NEGATIVE, POSITIVE, type Rules } from "../../common/options.ts";
import { isSource, type Source } from "../../formats/files/source.ts";
import type { Rarity } from "../../landscape/rules.ts";

/** A percentage for each of some features by name, or "project" for a Marxan project's own targets. */
export type FixedTargets = Readonly<Record<string, number>> | "project";

/** Rules for targets that differ by feature. Amounts are in the features' own unit. */
export interface TargetOptions<Fixed = FixedTargets | Source> {
  /** A feature whose total is at most `full` needs all of it. Its share falls to the swept level at `common`. */
  readonly rare?: Rarity;
  /** The least amount of each feature, or all of one that has less. */
  readonly atLeast?: number;
  /** The most that is asked of any feature. */
  readonly atMost?: number;
  /** Percentages that replace all else: by name, from a table of names and targets, or "project". */
  readonly fixed?: Fixed;
}

export function isPercentage(value: unknown): boolean {
  return typeof value === "number" && value >= 0 && value <= 100;
}

export const TARGET_RULES: Rules<TargetOptions> = {
  rare: {
    expected: "two totals above 0, the first the smaller, as in { full: 1000, common: 250000 }",
    accepts: (value) =>
      isRecord(value) && Object.keys(value).length === 2 &&
      [value.full, value.common].every(POSITIVE.accepts) && Number(value.full) < Number(value.common),
  },
  atLeast: NOT_NEGATIVE,
  atMost: POSITIVE,
  fixed: {
    expected: 'percentages from 0 to 100 by name, as in { koala: 60 }, a table of them, or "project"',
    accepts: (value) => isSource(value) || (isRecord(value) && Object.values(value).every(isPercentage)),
  },
};

/** Some options, less the rules. */
export function withoutRules<Options extends TargetOptions>(
  { rare: _rare, atLeast: _atLeast, atMost: _atMost, fixed: _fixed, ...others }: Options,
): Omit<Options, keyof TargetOptions> {
  return others;
}
