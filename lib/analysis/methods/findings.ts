/** What a methods paragraph asserts about the data and the computation. */
import { VERSION } from "../../common/version.ts";
import { gapOf } from "../../curve/amounts.ts";
import { type Curve, levelAt, solvedLevels } from "../../curve/curve.ts";
import { isStraight, STEEPER_BEFORE } from "../../curve/shape.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import type { Choice } from "../../selection/choice.ts";
import { findsFlatStretch, followsFlatSlope } from "../../selection/suggestion.ts";
import { HIGHS_VERSION } from "../../solver/highs.ts";
import type { Comparison } from "../target/compare_resolutions.ts";
import type { Design } from "../design/design.ts";
import type { Stability } from "../stability/assess.ts";
import type { MethodsFinding } from "./words.ts";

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
