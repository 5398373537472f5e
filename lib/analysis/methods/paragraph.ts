/** What a methods paragraph asserts about the data and the computation, and its sentences. */
import { extent, same, sum } from "../../common/compare.ts";
import type { FindingOf, Sentences } from "../../common/findings.ts";
import type { Origin } from "../../common/provenance.ts";
import { formatShare } from "../../common/rounding.ts";
import { VERSION } from "../../common/version.ts";
import { countOf, countPatches, formatFixed, listOf, listTargets } from "../../common/words.ts";
import { describeAmount, describeArea, gapOf, quantityOf } from "../../curve/amounts.ts";
import { type Curve, levelAt, type Point, solvedLevels } from "../../curve/curve.ts";
import { isStraight, STEEPER_BEFORE } from "../../curve/shape.ts";
import { isPresenceGrid, isRecordedCells, type Landscape } from "../../landscape/landscape.ts";
import type { Choice } from "../../selection/choice.ts";
import type { Obstacle } from "../../selection/obstacles.ts";
import { findsFlatStretch, followsFlatSlope } from "../../selection/suggestion.ts";
import { whyNoTarget } from "../../selection/suggestion_words.ts";
import { type AtTargets, type TargetOrNone, totalName } from "../../selection/terms.ts";
import { HIGHS_VERSION } from "../../solver/highs.ts";
import type { Design } from "../design/design.ts";
import type { TargetCount } from "../stability/agreement.ts";
import type { Stability } from "../stability/assess.ts";
import type { TrialKind } from "../stability/variations.ts";
import { describeCounts, describeRange } from "../stability/verdict.ts";
import type { Comparison } from "../target/compare_resolutions.ts";

type UnitCounts = { unitCount: number; featureCount: number; resolution: number | null };
type Result = { point: Point; low: number; high: number; weak: boolean };
type Trials = { kinds: readonly TrialKind[]; counts: readonly TargetCount[]; stopped: boolean };
type Resolutions = { sizes: readonly number[]; unit: string; targets: readonly TargetOrNone[] };
type DesignFacts = Pick<Design, "target" | "extraCost" | "boundaryPenalty" | "cost" | "patches">;
type CompactLevels = AtTargets & { penalty: number; widest: number };
type OwnSettings = { flatSlope: number; total: number | null };

export const CITATION: string =
  "Justus, J., Fuller, T. & Sarkar, S. (2008). Influence of representation targets " +
  "on the total area of conservation-area networks. Conservation Biology. doi:10.1111/j.1523-1739.2008.00928.x";

const VARIATIONS: Readonly<Record<TrialKind, string>> = {
  spacing: "other spacings of the targets",
  grid: "the grid moved by half a cell",
  records: "random samples of 90% of the records",
  features: "random samples of 90% of the features",
};

/** What sets the result of the paper's rule, where the curve does not. */
const CAUSES: Readonly<Partial<Record<Obstacle, string>>> = {
  "unit of area": "the unit of measurement",
  "lowest level": "the lowest target that was tried",
  "highest level": "the highest target that was tried",
  "distant tie": "a tie with a distant target",
  "solver error": "how closely the networks were solved",
};

export const METHODS = {
  "curve": ({ title }: { title: string }): string => `We analysed the target-area curve “${title}”.`,
  "units": ({ unitCount, featureCount, resolution }: UnitCounts, { curve }: Choice): string => {
    const { landscape, unit } = curve;
    const features = isPresenceGrid(landscape!)
      ? countOf(featureCount, "species", "species")
      : countOf(featureCount, "feature");
    const units = countOf(unitCount, "planning unit");
    const which = isRecordedCells(landscape!) ? " that held records" : "";
    const cells = resolution === null ? "" : ` (cells of ${resolution}°${which})`;
    const cost = { "km²": "costing its area", "cells": "costing the same" }[unit] ?? "with its own cost";
    return `We analysed ${features} in ${units}${cells}, each ${cost}.`;
  },
  "locks": ({ lockedIn, lockedOut }: { lockedIn: number; lockedOut: number }): string =>
    `We locked ${formatFixed(lockedIn, 0)} units into every network, and ${formatFixed(lockedOut, 0)} out.`,
  "not observations": ({ origin }: { origin: Origin }): string =>
    `These data are ${origin}, and are not observations.`,
  "solved levels": ({ targets }: AtTargets, choice: Choice): string =>
    `${forTargets(targets)}, we sought the cheapest network holding ${thatShare(choice)}.`,
  "greedy levels": ({ targets }: AtTargets, choice: Choice): string =>
    `${forTargets(targets)}, a rarity-first greedy rule chose a network holding ${thatShare(choice)}.`,
  "compact levels": ({ targets, penalty, widest }: CompactLevels, choice: Choice): string =>
    `${forTargets(targets)}, we sought the network of least score (its cost, plus ${penalty} times its ` +
    `boundary) holding ${thatShare(choice)}. No optimum was more than ${formatShare(widest, Math.ceil)} ` +
    "below the score found.",
  "given levels": ({ targets }: AtTargets, { curve }: Choice): string =>
    `${forTargets(targets)}, it gives the ${quantityOf(curve)} of a network.`,
  "no bounds": (): string => "It is not known how close those networks are to optimal.",
  "all optimal": (): string => "Every network was proven optimal.",
  "gaps": ({ widest }: { widest: number }): string =>
    `No optimum was more than ${formatShare(widest, Math.ceil)} cheaper than the network found.`,

  "model": ({ target }: { target: TargetOrNone }, { curve }: Choice): string =>
    `Following Justus et al. (2008), we took each step's slope as the ${quantityOf(curve)} added per ` +
    "percentage point, and called a step eligible if its slope lay between the mean slopes of earlier and later " +
    "steps. Their rule takes the flattest eligible step (slopes up to 1 tie, and the last wins), " +
    `${target === null ? "but there was none" : `which ended at ${target}%`}.`,
  "own flat slope": ({ flatSlope, total }: OwnSettings, { curve }: Choice): string => {
    const scaled = total === null
      ? ""
      : `, with slopes divided by 1% of ${describeAmount(total, curve.unit)}, so that they had no unit,`;
    return `We applied that rule${scaled} with slopes up to ${flatSlope} counted as ties.`;
  },
  "flat stretch test": ({ ratio, passed }: { ratio: number; passed: boolean }): string =>
    `We ${passed ? "accepted this, because" : "did not adopt this, because no"} two consecutive earlier ` +
    `steps, the first aside, were on average at least ${ratio} times as steep.`,
  "set aside": ({ obstacle }: { obstacle: Obstacle }): string =>
    `We did not adopt this, because it depended on ${CAUSES[obstacle]}.`,
  "break-even": ({ total, target }: { total: number; target: TargetOrNone }, choice: Choice): string =>
    "By a rule that is not theirs, we sought the last eligible step with a slope of at most 1% of " +
    `${totalName(choice)} (${describeAmount(total, choice.curve.unit)})` +
    (target === null ? ", and found none." : "."),
  "target": ({ point, low, high, weak }: Result, { curve }: Choice): string => {
    const remarks = [...low < high ? [`range ${low}% to ${high}%`] : [], ...weak ? ["on a weak bend"] : []];
    const aside = remarks.length > 0 ? ` (${remarks.join(", ")})` : "";
    return `This gave a target of ${point.target}%${aside}, whose network took ${
      describeArea(point, curve)
    }. ` +
      "It reflects cost, not what species need to persist.";
  },
  "no target": (_: object, choice: Choice): string => `No target stood out. ${whyNoTarget(choice)}`,

  "trials": ({ kinds, counts, stopped }: Trials): string =>
    `Of ${countOf(sum(counts.map(({ trials }) => trials)), "rerun")}${
      stopped ? " in an unfinished test" : ""
    }, ` +
    `with ${listOf(kinds.map((kind) => VARIATIONS[kind]), "or")}, ${describeCounts(counts)}.`,
  "resolutions": ({ sizes, unit, targets }: Resolutions): string => {
    const ends = [...new Set(extent(sizes))].map((size) => unit === "°" ? `${size}°` : `${size} ${unit}`);
    const analyses = `Analyses at ${countOf(sizes.length, "cell size")} (${ends.join(" to ")})`;
    return `${analyses} gave ${describeRange(targets)}.`;
  },
  "design": (
    { target, extraCost, boundaryPenalty, cost, patches }: DesignFacts,
    { curve }: Choice,
  ): string => {
    const aim = extraCost === null
      ? `the least cost plus ${boundaryPenalty} times the boundary`
      : `the shortest boundary within ${extraCost}% of the cheapest network's cost`;
    return `We then designed a network for ${target}%, seeking ${aim}. It took ` +
      `${describeAmount(cost, curve.unit)} in ${countPatches(patches)}.`;
  },
  "alternatives": ({ others }: { others: number }): string =>
    `We found ${
      countOf(others, "alternative")
    } by raising the costs of the units that earlier networks took.`,
  "versions": ({ targetArea, highs }: { targetArea: string; highs: string }): string =>
    `We used target-area ${targetArea} and HiGHS ${highs}, with the settings in the table.`,
} satisfies Sentences<Choice>;

/** One thing that a methods paragraph asserts. */
type MethodsFinding = FindingOf<typeof METHODS>;

function thatShare({ curve: { landscape } }: Choice): string {
  const isGrid = landscape !== null && isPresenceGrid(landscape);
  const share = isGrid ? "that share of each species' cells" : "that share of every feature";
  const rounding = landscape?.presence ? ", rounded up" : "";
  return `${share}${rounding}${landscape?.rules ? ", as changed by the rules in the table" : ""}`;
}

/** "For targets of 5% to 95% in steps of 5", or a list if the steps differ. */
function forTargets(targets: readonly number[]): string {
  const step = Number((targets[1]! - targets[0]!).toPrecision(10));
  const even = targets.every((target, level) => same(target, targets[0]! + level * step));
  const spaced = `${targets[0]}% to ${targets.at(-1)}% in steps of ${step}`;
  return `For targets of ${even ? spaced : listTargets(targets)}`;
}

/** What else the methods should report. */
export interface MethodsOptions {
  /** The result of `assessStability` for the same choice. */
  readonly stability?: Stability;
  /** The result of `compareResolutions` for the same data. */
  readonly comparison?: Comparison;
  /** The result of `designNetwork` for the same landscape. */
  readonly design?: Design;
}

function unitFindings({ unitCount, featureCount, locks, geometry }: Landscape): MethodsFinding[] {
  const lockedIn = locks.filter((lock) => lock === "in").length;
  const lockedOut = locks.filter((lock) => lock === "out").length;
  const resolution = geometry?.resolution ?? null;
  const units: MethodsFinding = { kind: "units", unitCount, featureCount, resolution };
  return lockedIn + lockedOut > 0 ? [units, { kind: "locks", lockedIn, lockedOut }] : [units];
}

function dataFindings({ landscape, origin, title }: Curve): MethodsFinding[] {
  const findings: MethodsFinding[] = landscape ? unitFindings(landscape) : [{ kind: "curve", title }];
  return origin ? [...findings, { kind: "not observations", origin }] : findings;
}

function solvingFindings(curve: Curve): MethodsFinding[] {
  const { landscape, provenance } = curve;
  const points = solvedLevels(curve);
  const targets = curve.points.map(({ target }) => target);
  const shapes = points.flatMap(({ compact }) => compact ?? []);
  if (shapes.length > 0) {
    const widest = Math.max(...shapes.map(({ score, scoreBound }) => score && 1 - scoreBound / score));
    return [{ kind: "compact levels", targets, penalty: shapes.at(-1)!.boundaryPenalty, widest }];
  }
  const method = provenance?.options.method;
  const built = method === "rarity" ? "greedy levels" : "solved levels";
  const levels: MethodsFinding = { kind: landscape || method ? built : "given levels", targets };
  if (points.some(({ lowerBound }) => lowerBound === null)) return [levels, { kind: "no bounds" }];
  const widest = Math.max(...points.map((point) => gapOf(point) && gapOf(point) / point.area));
  return [levels, widest === 0 ? { kind: "all optimal" } : { kind: "gaps", widest }];
}

/** The steps of the rule for a suggestion, as far as it went. */
function ruleFindings(choice: Choice): MethodsFinding[] {
  const { curve, paperReading, flatSlope, totalArea, breakEven, breakEvenTotal: total } = choice;
  if (curve.partial || isStraight(curve)) return [];
  if (followsFlatSlope(choice)) return [{ kind: "own flat slope", flatSlope, total: totalArea }];
  const passed = findsFlatStretch(choice);
  const test: MethodsFinding = paperReading.singledOut
    ? { kind: "flat stretch test", ratio: STEEPER_BEFORE, passed }
    : { kind: "set aside", obstacle: paperReading.obstacle! };
  const findings = paperReading.target === null ? [] : [test];
  if (passed || total === null) return findings;
  return [...findings, { kind: "break-even", total, target: breakEven }];
}

function modelFindings(choice: Choice): MethodsFinding[] {
  const { curve, obstacle, paperReading, recommendation: { target, range, weak } } = choice;
  if (obstacle === "nothing to choose") return [{ kind: "no target" }];
  const result: MethodsFinding = target === null
    ? { kind: "no target" }
    : { kind: "target", point: levelAt(curve, target)!, low: range![0], high: range![1], weak };
  return [{ kind: "model", target: paperReading.target }, ...ruleFindings(choice), result];
}

function checkFindings({ stability, comparison, design }: MethodsOptions): MethodsFinding[] {
  const findings: MethodsFinding[] = [];
  if (stability?.trials.length) {
    const kinds = [...new Set(stability.trials.map(({ kind }) => kind))];
    findings.push({ kind: "trials", kinds, counts: stability.counts, stopped: stability.partial });
  }
  if (comparison?.length) {
    findings.push({
      kind: "resolutions",
      sizes: comparison.map(({ resolution }) => resolution),
      unit: comparison[0]!.resolutionUnit ?? "°",
      targets: comparison.map(({ choice }) => choice.recommendation.target),
    });
  }
  if (design) {
    const { target, extraCost, boundaryPenalty, cost, patches } = design;
    findings.push({ kind: "design", target, extraCost, boundaryPenalty, cost, patches });
    const others = design.alternatives.length - 1;
    if (others > 0) findings.push({ kind: "alternatives", others });
  }
  return findings;
}

/** The findings of the paragraph, in order. */
export function methodsFindings(choice: Choice, options: MethodsOptions): MethodsFinding[] {
  return [
    ...dataFindings(choice.curve),
    ...solvingFindings(choice.curve),
    ...modelFindings(choice),
    ...checkFindings(options),
    { kind: "versions", targetArea: VERSION, highs: HIGHS_VERSION },
  ];
}
