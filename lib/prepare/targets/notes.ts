/** A landscape's rules in words. */
import { info, type Note, warning } from "../../common/notes.ts";
import { countOf, formatPercent, listOf } from "../../common/words.ts";
import { amountUnits, type Landscape } from "../../landscape/landscape.ts";
import { describeQuantity, type TargetRules } from "../../landscape/rules.ts";

/** The kinds of note that say what the targets are. New rules outdate them. */
export const ON_TARGETS: readonly string[] = [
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
      `A feature with a total of up to ${
        amount(rare.full)
      } needs all of it, and the share falls on a logarithmic ` +
        `scale to the swept level at ${amount(rare.common)}.`,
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
export function ruleNotes(landscape: Landscape): Note[] {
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
