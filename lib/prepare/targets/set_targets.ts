/** Adds rules for targets to a landscape, with the notes that describe them. */
import { info, type Note, noted, notesOf, warning } from "../../common/notes.ts";
import { distinctInputs, recordedOptions } from "../../common/provenance.ts";
import { countOf, formatPercent, listOf } from "../../common/words.ts";
import { isSource } from "../../formats/files/source.ts";
import { amountUnits, type Landscape } from "../../landscape/landscape.ts";
import { requireRulesInReach } from "../../landscape/requirements.ts";
import { describeQuantity, type TargetRules } from "../../landscape/rules.ts";
import { type Fixed, fixedByName, fixedByProject } from "./fixed.ts";
import type { TargetOptions } from "./options.ts";

/** Gives a landscape some rules. Each replaces the one of its kind that is there, and fixed targets add up. */
export type RuleSetter = (landscape: Landscape) => Landscape;

/** The same landscape, with notes that describe its rules as they now bear on its features. */
export function withRulesDescribed(landscape: Landscape): Landscape {
  if (!landscape.rules) return landscape;
  const others = notesOf(landscape).filter(({ kind }) => !ON_TARGETS.includes(kind));
  return { ...landscape, ...noted([...ruleNotes(landscape), ...others]) };
}

function withRules(call: string, landscape: Landscape, options: TargetOptions, fixed?: Fixed): Landscape {
  const { rare, atLeast, atMost } = options;
  const notes: Note[] = [];
  const percents = fixed?.percentsFor(landscape, notes) ?? [];
  const merged = landscape.features.map((_, at) => percents[at] ?? landscape.rules?.fixed?.[at] ?? null);
  const rules: TargetRules = {
    ...landscape.rules,
    ...(rare && { rare: { full: rare.full, common: rare.common } }),
    ...(atLeast !== undefined && { atLeast }),
    ...(atMost !== undefined && { atMost }),
    ...(merged.some((percent) => percent !== null) && { fixed: merged }),
  };
  if (Object.keys(rules).length === 0) return landscape;
  if ((rules.atLeast ?? 0) > (rules.atMost ?? Infinity)) {
    throw new RangeError(`${call}: atLeast, ${rules.atLeast}, is above atMost, ${rules.atMost}. Lower it.`);
  }
  const recorded = fixed && [landscape.options.fixed as string[] ?? [], fixed.recorded].flat();
  const ruled: Landscape = {
    ...landscape,
    rules,
    ...noted([...notes, ...notesOf(landscape)]),
    inputs: distinctInputs([...landscape.inputs, ...fixed?.inputs ?? []]),
    options: { ...landscape.options, ...recordedOptions({ rare, atLeast, atMost, fixed: recorded }) },
  };
  requireRulesInReach(call, ruled);
  return withRulesDescribed(ruled);
}

/**
 * Checks the rules against the names of the features, once for any number of landscapes. It is a promise only if a
 * table must be read.
 */
export function ruleSetter(
  call: string,
  options: TargetOptions,
  names: readonly string[],
): RuleSetter | Promise<RuleSetter> {
  const { fixed } = options;
  const using = (targets?: Fixed): RuleSetter => (landscape) => withRules(call, landscape, options, targets);
  if (fixed === undefined) return using();
  if (fixed === "project") return using(fixedByProject(call));
  if (!isSource(fixed)) return using(fixedByName(call, fixed, names));
  return import("./fixed_table.ts").then(({ fixedByTable }) => fixedByTable(call, fixed, names)).then(using);
}

/** The kinds of note that say what the targets are. New rules outdate them. */
const ON_TARGETS: readonly string[] = [
  "rules",
  "rule units",
  "targets replaced",
  "untargeted features",
];

/** Past this many fixed targets, they are counted. */
const MOST_NAMED = 5;

function fixedSentences({ features, options }: Landscape, fixed: TargetRules["fixed"] = []): string[] {
  const named = features.flatMap((name, at) =>
    (fixed[at] ?? null) === null ? [] : `${name} at ${formatPercent(fixed[at]!)}`
  );
  if (named.length === 0) return [];
  if (String(options.fixed) === "project") return ["Targets are fixed at the project's own."];
  const which = named.length > MOST_NAMED ? countOf(named.length, "feature") : listOf(named);
  return [`Targets are fixed for ${which}.`];
}

function amountSentences({ rare, atLeast, atMost }: TargetRules, unit: string | null): string[] {
  const amount = (value: number): string => describeQuantity(value, unit);
  const sentences: string[] = [];
  if (rare) {
    sentences.push(
      `A feature with a total of up to ${amount(rare.full)} needs all of it, and the share falls on a ` +
        `logarithmic scale to the swept level at ${amount(rare.common)} (after Rodrigues et al. 2004).`,
    );
  }
  if (atLeast !== undefined) {
    sentences.push(`A feature needs at least ${amount(atLeast)}, or all of it if it has less.`);
  }
  if (atMost !== undefined) sentences.push(`No more than ${amount(atMost)} is asked of a feature.`);
  if (sentences.length > 0 && !unit) {
    sentences.push("These amounts are in the unit of each feature's own file.");
  }
  return sentences;
}

/** The notes on the rules of a landscape, if it has any. */
function ruleNotes(landscape: Landscape): Note[] {
  const { rules, projectTargets, options } = landscape;
  if (!rules) return [];
  const units = new Set(amountUnits(landscape).filter((_, at) => (rules.fixed?.[at] ?? null) === null));
  const [unit = null] = units.size === 1 ? units : [];
  const byAmount = amountSentences(rules, unit);
  const fixed = fixedSentences(landscape, rules.fixed);
  const sentences = [...byAmount, ...fixed];
  if (byAmount.length > 0 && fixed.length > 0) sentences.push("A fixed target replaces the other rules.");
  if (projectTargets && ![options.fixed].flat().includes("project")) {
    sentences.push("The project's own targets are not used.");
  }
  const notes = [info("rules", sentences.join(" "), "targets differ by feature")];
  if (byAmount.length === 0 || units.size <= 1) return notes;
  const text =
    "Some features are in km² and some are not, so one amount in a rule means different things for them.";
  return [...notes, warning("rule units", text, "the rules span features in different units")];
}
