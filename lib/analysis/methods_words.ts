/** The sentences of a methods paragraph. */
import { same } from "../common/compare.ts";
import type { FindingOf, Sentences } from "../common/findings.ts";
import type { Origin, RecordedOptions } from "../common/provenance.ts";
import { capitalised, countOf, formatFixed, formatShare, listOf, listTargets } from "../common/words.ts";
import { describeAmount, formatLead } from "../curve/amounts.ts";
import type { Knee } from "../curve/knee.ts";
import { hasLocks, isPresenceGrid } from "../landscape/landscape.ts";
import type { Choice } from "../selection/choice.ts";
import { describeLevels, totalName } from "../selection/terms.ts";
import type { Trial } from "./stability/agreement.ts";

/** Past this many input files, the rest are counted. */
const MOST_FILES = 4;

type Units = { unitCount: number; featureCount: number; resolution: number | null; total: number };
type Levels = { targets: readonly number[] };
type Trials = { trials: readonly Pick<Trial, "kind" | "label">[]; agreement: number };
type Versions = { targetArea: string; highs: string };

export const METHODS = {
  "data": ({ title, files }: { title: string; files: readonly string[] }): string => {
    if (files.length === 0) return `We analysed “${title}”.`;
    return `We analysed “${title}”, from ${listOf(files, "and", MOST_FILES)}.`;
  },
  "not observations": ({ origin }: { origin: Origin }): string =>
    `These data are ${origin}, and are not observations.`,
  "note": ({ text }: { text: string }): string => capitalised(text),
  "other notes": ({ labels }: { labels: readonly string[] }): string => `Also noted: ${labels.join("; ")}.`,

  "units": ({ unitCount, featureCount, resolution, total }: Units, { curve }: Choice): string => {
    const units = resolution === null
      ? countOf(unitCount, "planning unit")
      : `${countOf(unitCount, "cell")} of ${resolution}° as planning units`;
    const features = isPresenceGrid(curve.landscape!)
      ? countOf(featureCount, "species", "species")
      : countOf(featureCount, "feature");
    return `We used ${units}, and ${features}. ${describeCosts(total, curve.unit)}`;
  },
  "locks": ({ lockedIn, lockedOut }: { lockedIn: number; lockedOut: number }): string =>
    `Of the units, ${formatFixed(lockedIn, 0)} were locked into every network, and ${
      formatFixed(lockedOut, 0)
    } locked out.`,
  "solved levels": ({ targets }: Levels, choice: Choice): string =>
    `For targets of ${describeTargets(targets)} we sought the cheapest network that holds ${
      thatShare(choice)
    }.`,
  "greedy levels": ({ targets }: Levels, choice: Choice): string =>
    `For targets of ${describeTargets(targets)} a rarity-first greedy rule chose a network that holds ${
      thatShare(choice)
    }.`,
  "given levels": ({ targets }: Levels, { curve }: Choice): string => {
    const size = curve.unit === "cost" ? "cost" : `size in ${curve.unit}`;
    return `The curve gives a network's ${size} for targets of ${describeTargets(targets)}.`;
  },
  "no bounds": (): string => "It has no lower bounds, so solver error could not be judged.",
  "all optimal": (): string => "Every network equals its lower bound, and so is optimal.",
  "gaps": ({ open, levels, widest }: { open: number; levels: number; widest: number }): string =>
    `Of the ${levels} networks, ${open} could not be shown to be optimal, and no lower bound is more than ` +
    `${formatShare(widest, Math.ceil)} under its network's cost. That gap is what we call solver error.`,

  "model": ({ flatSlope }: { flatSlope: number }): string =>
    "We chose a target with the model of Justus et al. (2008). A level's slope is the cost added per percentage " +
    "point since the level before, and the level is eligible if that lies between the mean slopes at lower and at " +
    `higher targets. The model takes the flattest eligible level; slopes up to ${flatSlope} count as equally flat, ` +
    "and ties go to the higher target. “As printed” means with slopes in the unit of cost, as in that paper.",
  "break-even defined": (
    { total, occupied }: { total: number; occupied: boolean },
    choice: Choice,
  ): string => {
    const { unit, landscape } = choice.curve;
    const units = hasLocks(landscape)
      ? "the unlocked units that hold some feature"
      : "the units that hold some feature";
    const amount = describeAmount(total, unit);
    const meaning = occupied ? `${units}: ${amount}` : amount;
    return "“Break-even” is our name for the highest eligible level that ends a step on which a point costs on " +
      `average at most 1% of ${totalName(choice)} (${meaning}).`;
  },
  "singled out defined": (): string =>
    "We call a target “singled out” unless it is set by a straight curve, the unit of cost, the ends of the list of " +
    "levels, missing levels or a tie with a distant level, or solver error could move it by more than one level.",
  "verdict": (_: object, { verdict }: Choice): string => verdict,
  "knee": ({ target, lead, nearTargets }: Knee, { curve }: Choice): string => {
    const sentence =
      "The lead (the target, less the percentage of that total which the network adds) is greatest at " +
      `${target}%, with ${formatLead(lead, curve)}`;
    if (nearTargets.length === 1) return `${sentence}.`;
    return `${sentence}, and within one point of that at ${describeLevels(curve, nearTargets)}.`;
  },

  "trials": ({ trials, agreement }: Trials): string =>
    `We repeated the analysis ${
      describeTrials(trials)
    }. We call a target “stable” if it is singled out and at least ` +
    `${agreement}% of the trials of each kind lie within one step of it.`,
  "stability": ({ verdict }: { verdict: string }): string => verdict,

  "settings": ({ settings }: { settings: RecordedOptions }): string => {
    const pairs = Object.entries(settings).map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
    return `Other settings were ${listOf(pairs)}.`;
  },
  "versions": ({ targetArea, highs }: Versions): string =>
    `We used target-area ${targetArea}, with HiGHS ${highs}.`,
  "built with": ({ targetArea, highs }: Versions): string =>
    `The curve was built with target-area ${targetArea} and HiGHS ${highs}.`,
  "citation": (): string =>
    "Reference: Justus, J., Fuller, T. & Sarkar, S. (2008). Influence of representation targets on the total area " +
    "of conservation-area networks. Conservation Biology. doi:10.1111/j.1523-1739.2008.00928.x",
} satisfies Sentences<Choice>;

/** One thing that a methods paragraph asserts. */
export type MethodsFinding = FindingOf<typeof METHODS>;

function describeCosts(total: number, unit: string): string {
  if (unit === "cells") return "Each unit cost 1.";
  if (unit === "cost") return `Together the units had ${describeAmount(total, unit)}.`;
  return `Costs were in ${unit}, and came to ${describeAmount(total, unit)} in all.`;
}

function thatShare({ curve: { landscape } }: Choice): string {
  if (landscape?.rules) {
    const demand = "what the rules ask, and that share of every other feature";
    return landscape.presence ? `${demand}, rounded up` : demand;
  }
  if (!landscape?.presence) return "that share of every feature";
  if (isPresenceGrid(landscape)) return "that share of each species' cells, rounded up";
  return "that share of each feature's units, rounded up";
}

/** "5% to 95% in steps of 5", or a list if the steps differ. */
function describeTargets(targets: readonly number[]): string {
  const step = Number((targets[1]! - targets[0]!).toPrecision(10));
  const even = targets.every((target, level) => same(target, targets[0]! + level * step));
  return even ? `${targets[0]}% to ${targets.at(-1)}% in steps of ${step}` : listTargets(targets);
}

function describeTrials(trials: Trials["trials"]): string {
  const ways = [...Map.groupBy(trials, ({ kind }) => kind)].map(([kind, group]) => {
    const labels = group.map(({ label }) => label).join("; ");
    if (kind === "spacing") return `with other levels (${labels})`;
    if (kind === "grid") return `with the grid moved (${labels})`;
    return `on ${countOf(group.length, "random sample")} of 90% of the ${kind}`;
  });
  return listOf(ways);
}
