/** What a comparison of two studies asserts, and its sentences. */
import { same } from "../../common/compare.ts";
import { type FindingOf, sayAll, type Sentences } from "../../common/findings.ts";
import { distinctNotes, info, inherit, type Note, type Noted, noted } from "../../common/notes.ts";
import { formatApart, formatPercentage } from "../../common/rounding.ts";
import { capitalised, countOf, formatFixed, listOf } from "../../common/words.ts";
import { describeArea, quantityOf } from "../../curve/amounts.ts";
import { levelAt } from "../../curve/curve.ts";
import { haveOneUnit } from "../../curve/difference.ts";
import { breakEvenOf, hasBounds } from "../../selection/reading.ts";
import { type AtPoint, nameOf, sourceCaveat, type TargetOrNone } from "../../selection/terms.ts";
import type { Solver } from "../../solver/highs.ts";
import { type Compared, type Overlap, sharedTargets } from "./compare_studies.ts";
import { both, type Pair } from "./differences.ts";

/** The first study or the second. */
type StudyIndex = 0 | 1;
type Suggested = AtPoint & { side: StudyIndex; target: number; range: Pair<number>; weak: boolean };
type CostCounts = { more: number; less: number; shared: number };
type Reread = { before: TargetOrNone; after: TargetOrNone; reread: TargetOrNone };

/** "A in the first study and B in the second study". */
export function inEach([before, after]: Pair<string>, { names }: Compared): string {
  return `${before} in ${names[0]} and ${after} in ${names[1]}`;
}

/** The opening sentence is made of findings on the suggestions and on the costs, and has no full stop yet. */
export const STUDIES = {
  "same": (): string => "The two studies are the same: no input, option or result differs",
  "one suggestion": ({ target }: { target: TargetOrNone }): string =>
    target === null ? "Neither study suggests a target," : `Both studies suggest ${target}%,`,
  "two suggestions": ({ targets }: { targets: Pair<TargetOrNone> }, compared: Compared): string =>
    `The suggested target is ${inEach(both(targets, nameOf), compared)},`,
  "by the totals": (): string => "because they are read against different totals,",
  "two units": (): string => "and their costs may be in different units, so they are not subtracted",
  "no shared target": (): string => "and their curves have no target in common",
  "equal costs": (): string => "and their costs are equal",
  "close costs": (): string => "and their costs agree as closely as they are known",
  "other costs": ({ more, less, shared }: CostCounts, { names, studies }: Compared): string => {
    const verb = quantityOf(studies[0].curve) === "cost" ? "costs" : "needs";
    if (Math.max(more, less) === shared) {
      return `and ${names[1]} ${verb} ${more > 0 ? "more" : "less"} at every target that both have`;
    }
    const counts = [...more > 0 ? [`more at ${more}`] : [], ...less > 0 ? [`less at ${less}`] : []];
    return `and ${names[1]} ${verb} ${listOf(counts)} of the ${shared} targets that both have`;
  },

  "suggests": ({ side, target, range, weak, point }: Suggested, { names, studies }: Compared): string => {
    const span = range[0] < range[1] ? `, with a range of ${range[0]}% to ${range[1]}%` : "";
    return `${capitalised(names[side])} ${weak ? "weakly " : ""}suggests ${target}%${span}. ` +
      `That takes ${describeArea(point, studies[side].curve)}.`;
  },
  "suggests none": ({ side }: { side: StudyIndex }, { names }: Compared): string =>
    `No target stands out in ${names[side]}.`,
  "two totals": ({ totals }: { totals: Pair<number> }, compared: Compared): string => {
    const [before, after] = formatApart(totals);
    const amounts = haveOneUnit(compared.studies[0].curve, compared.studies[1].curve)
      ? inEach([before!, after!], compared)
      : "not the same in the two";
    return `Break-even, the target at which a curve bends, is measured against a total, which is ${amounts}.`;
  },
  "reread": ({ before, after, reread }: Reread, compared: Compared): string =>
    `It lies at ${inEach([nameOf(before), nameOf(after)], compared)}, where it would be ${nameOf(reread)} ` +
    `against the total of ${compared.names[0]}.`,
  "measure moved": (): string => "So it is the measure that moved it, and not the landscape.",
  "overlap": ({ target, matchedBy, both: inBoth, onlyBefore, onlyAfter }: Overlap): string => {
    const either = inBoth + onlyBefore + onlyAfter;
    return `At ${target}%, the two networks share ${formatFixed(inBoth, 0)} of the ${
      countOf(either, "unit")
    } ` +
      `that either takes (${formatPercentage(inBoth, either)}), with units matched by ${matchedBy}.`;
  },
  "no evidence": (): string =>
    "Two equally cheap networks can share few units, so a low overlap alone is not evidence of a change.",
  "same network": ({ target }: { target: number }): string => `At ${target}%, the two networks are the same.`,
  "no networks": (): string =>
    "There is no target for which both have a network, so only the curves are compared.",
  "unmatched": (): string =>
    "Their planning units cannot be matched by place or by id, so only the curves are compared.",
} satisfies Sentences<Compared>;

/** One thing that a comparison of studies asserts. */
export type StudiesFinding = FindingOf<typeof STUDIES>;

function costFinding({ rows, studies }: Compared): StudiesFinding {
  if (!haveOneUnit(studies[0].curve, studies[1].curve)) return { kind: "two units" };
  const shared = rows.filter(({ target, difference }) =>
    difference !== null && (target > 0 || difference !== 0)
  );
  if (shared.length === 0) return { kind: "no shared target" };
  const differing = shared.filter(({ differs }) => differs);
  if (differing.length === 0) {
    return { kind: shared.every(({ difference }) => difference === 0) ? "equal costs" : "close costs" };
  }
  const more = differing.filter(({ difference }) => difference! > 0).length;
  return { kind: "other costs", more, less: differing.length - more, shared: shared.length };
}

function openingFindings(compared: Compared, hasMeasureMoved: boolean): StudiesFinding[] {
  if (compared.same) return [{ kind: "same" }];
  const suggestions = both(compared.studies, ({ choice }) => choice?.recommendation);
  const targets = both(suggestions, (suggestion) => suggestion?.target ?? null);
  if (targets[0] === targets[1]) {
    return [{ kind: "one suggestion", target: targets[0] }, costFinding(compared)];
  }
  const isByTotals = hasMeasureMoved && suggestions.every((suggestion) => suggestion?.basis === "break-even");
  return [
    { kind: "two suggestions", targets },
    ...isByTotals ? [{ kind: "by the totals" } as const] : [],
    costFinding(compared),
  ];
}

function suggestionFinding({ studies }: Compared, side: StudyIndex): StudiesFinding {
  const { curve, choice } = studies[side];
  const { target = null, range, weak } = choice?.recommendation ?? {};
  if (target === null) return { kind: "suggests none", side };
  return { kind: "suggests", side, target, range: range!, weak: weak!, point: levelAt(curve, target)! };
}

/** Totals that differ are mentioned where they may have moved break-even, or hidden a move. */
function totalFindings(solver: Solver, { studies }: Compared): StudiesFinding[] {
  const [first, second] = both(studies, ({ choice }) => choice);
  if (!first?.breakEvenTotal || !second?.breakEvenTotal) return [];
  const totals = [first.breakEvenTotal, second.breakEvenTotal] as const;
  const readings = { before: first.breakEven, after: second.breakEven };
  if (!haveOneUnit(first.curve, second.curve)) {
    return readings.before === readings.after ? [] : [{ kind: "two totals", totals }];
  }
  if (same(...totals)) return [];
  const reread = breakEvenOf(solver, second.curve, totals[0]).target;
  if (new Set([readings.before, readings.after, reread]).size === 1) return [];
  const twoTotals: StudiesFinding = { kind: "two totals", totals };
  const findings: StudiesFinding[] = [twoTotals, { kind: "reread", ...readings, reread }];
  return reread === readings.before ? [...findings, { kind: "measure moved" }] : findings;
}

function overlapFindings({ overlap, studies }: Compared): StudiesFinding[] {
  if (!overlap) return [{ kind: sharedTargets(studies).length === 0 ? "no networks" : "unmatched" }];
  if (overlap.share === 1) return [{ kind: "same network", target: overlap.target }];
  return [{ kind: "overlap", ...overlap }, { kind: "no evidence" }];
}

/** The findings of the opening sentence, and then of each paragraph. */
export function studiesFindings(solver: Solver, compared: Compared): StudiesFinding[][] {
  const onTotals = totalFindings(solver, compared);
  const paragraphs = [
    openingFindings(compared, onTotals.some(({ kind }) => kind === "measure moved")),
    [suggestionFinding(compared, 0), suggestionFinding(compared, 1)],
    onTotals,
    overlapFindings(compared),
  ];
  return paragraphs.filter((findings) => findings.length > 0);
}

/** What differs between two studies. */
export interface StudyComparison extends Compared, Noted {
  /** One sentence on the suggestions and the costs. */
  readonly verdict: string;
  /** Paragraphs on each suggestion, on the totals that they are read against, and on the networks. */
  readonly details: readonly string[];
}

function gapNote({ studies }: Compared): Note {
  const isBounded = studies.every(({ curve }) => hasBounds(curve));
  return info(
    "gaps",
    isBounded
      ? "Each network may cost a little more than the cheapest. A difference within those two gaps is too close to tell."
      : "A curve without lower bounds is taken as exact, so a difference may come from the search for its networks.",
  );
}

/** Adds the words to the numbers. */
export function explainComparison(solver: Solver, compared: Compared): StudyComparison {
  const { studies, origin, rows } = compared;
  const partial = studies.some(({ curve }) => curve.partial);
  const warnings = studies.flatMap(({ curve }) => inherit(curve))
    .filter(({ severity }) => severity === "warning");
  const onGaps = rows.some(({ difference }) => difference) ? [gapNote(compared)] : [];
  const [opening, ...details] = studiesFindings(solver, compared).map((findings) =>
    sayAll(STUDIES, findings, compared)
  );
  return {
    ...compared,
    verdict: `${opening}${sourceCaveat({ origin, partial })}.`,
    details,
    ...noted([...onGaps, ...distinctNotes(warnings)]),
  };
}
