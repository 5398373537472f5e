/** Adds rules for targets to a landscape. */
import { type Note, noted, notesOf } from "../../common/notes.ts";
import { distinctInputs, recordedOptions } from "../../common/provenance.ts";
import { isSource } from "../../formats/files/source.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import { requireRulesInReach } from "../../landscape/requirements.ts";
import type { TargetRules } from "../../landscape/rules.ts";
import { type Fixed, fixedByName, fixedByProject } from "./fixed.ts";
import { ON_TARGETS, ruleNotes } from "./notes.ts";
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
