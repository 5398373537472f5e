/** What differs between two studies, and by how much. */
import { atMost, distinctRising, same } from "../../common/compare.ts";
import { subtract } from "../../common/decimal.ts";
import type { Origin } from "../../common/provenance.ts";
import { listTargets } from "../../common/words.ts";
import { gapOf, quantityOf } from "../../curve/amounts.ts";
import { asLevel, baseOf, exampleAmong, levelAt, solvedLevels } from "../../curve/curve.ts";
import { haveOneUnit } from "../../curve/difference.ts";
import { membership } from "../../landscape/landscape.ts";
import type { Reading } from "../../selection/reading.ts";
import {
  both,
  type Difference,
  differencesIn,
  type Pair,
  sourceDifferences,
  type Study,
} from "./differences.ts";
import { matchUnits } from "./matching.ts";

/** The options of `compareStudies`. */
export interface StudiesOptions {
  /** What to call the two studies. The default is "the first study" and "the second study". */
  readonly names?: readonly [string, string];
  /** The target whose two networks are compared. The default is the first study's suggestion, or else the second's. */
  readonly target?: number;
}

/** Two studies at one target. */
export interface StudyRow {
  /** The target, in percent. */
  readonly target: number;
  /** The first study's area or cost; `null` if it has no such level. */
  readonly before: number | null;
  /** The second study's. */
  readonly after: number | null;
  /** `after` less `before`; `null` if one is missing, or if they are in different units. */
  readonly difference: number | null;
  /** Whether that difference is more than the two levels' gaps together; `null` if there is no difference to judge. */
  readonly differs: boolean | null;
}

/** How far two networks for one target take the same units. Locked-in units count. */
export interface Overlap {
  /** The target, in percent. */
  readonly target: number;
  /** How the units of the two landscapes were matched. */
  readonly matchedBy: "place" | "id";
  /** The number of units in both networks. */
  readonly both: number;
  /** The number in the first network alone. */
  readonly onlyBefore: number;
  /** The number in the second network alone. */
  readonly onlyAfter: number;
  /** `both` as a share of the units in either network, from 0 to 1. */
  readonly share: number;
}

/** The numbers of a comparison of two studies. */
export interface Compared {
  /** Whether nothing differs. Costs within the gaps, and networks that cost the same, do not count as differing. */
  readonly same: boolean;
  /** The inputs, options, versions and results that differ, in that order. */
  readonly differences: readonly Difference[];
  /** A row for each target of either study. */
  readonly rows: readonly StudyRow[];
  /** `null` if a study has no networks, or if the units cannot be matched. */
  readonly overlap: Overlap | null;
  /** What the two studies are called. */
  readonly names: Pair<string>;
  /** Each study's curve, and the choice from it unless it has too few levels. */
  readonly studies: Pair<Study>;
  /** Set when either study's data are not observations. */
  readonly origin: Origin | null;
}

const DEFAULT_NAMES = ["the first study", "the second study"] as const;

function rowsOf(studies: Pair<Study>): StudyRow[] {
  const hasBase = studies.some(({ curve }) => curve.baseArea > 0);
  const levels = both(studies, ({ curve }) => hasBase ? [baseOf(curve), ...curve.points] : curve.points);
  const canSubtract = haveOneUnit(studies[0].curve, studies[1].curve);
  return distinctRising(levels.flat().map(({ target }) => target)).map((target) => {
    const [first, second] = both(levels, (points) => points.find((point) => point.target === target));
    const costs = { target, before: first?.area ?? null, after: second?.area ?? null };
    if (!first || !second || !canSubtract) return { ...costs, difference: null, differs: null };
    const difference = same(first.area, second.area) ? 0 : subtract(second.area, first.area);
    return { ...costs, difference, differs: !atMost(Math.abs(difference), gapOf(first) + gapOf(second)) };
  });
}

/** Two readings differ only if neither could become the other with better networks. */
function readingDifferences(name: string, readings: Pair<Reading | null | undefined>): Difference[] {
  const [first, second] = readings;
  const couldBe = (one: Reading, { target }: Reading): boolean =>
    target === null ? one.couldBeNone : one.contenders.includes(target);
  if (first && second && (couldBe(first, second) || couldBe(second, first))) return [];
  return differencesIn("result", both(readings, (reading) => ({ [name]: reading?.target ?? null })));
}

function resultDifferences(studies: Pair<Study>, rows: readonly StudyRow[]): Difference[] {
  const headlines = both(studies, ({ curve, choice }) => ({
    "suggested target": choice?.recommendation.target ?? null,
    "unit": curve.unit,
    "partial": curve.partial,
  }));
  const quantity = quantityOf(studies[0].curve);
  return [
    ...differencesIn("result", headlines),
    ...readingDifferences("the paper's rule", both(studies, ({ choice }) => choice?.paperReading)),
    ...readingDifferences("break-even", both(studies, ({ choice }) => choice?.breakEvenReading)),
    ...rows.filter(({ differs }) => differs).map(({ target, before, after }): Difference => (
      { kind: "result", name: `${quantity} at ${target}%`, before, after }
    )),
  ];
}

/** The targets for which both studies have a network. */
export function sharedTargets([first, second]: Pair<Study>): number[] {
  const levels = solvedLevels(first.curve).filter(({ network }) => network);
  return levels.map(({ target }) => target).filter((target) => levelAt(second.curve, target)?.network);
}

function targetToCompare(studies: Pair<Study>, given: number | undefined): number | undefined {
  const shared = sharedTargets(studies);
  if (given === undefined) {
    const suggested = studies.map(({ choice }) => choice?.recommendation.target ?? NaN);
    return suggested.find((target) => shared.includes(target)) ?? exampleAmong(shared);
  }
  if (shared.length === 0) return undefined;
  if (shared.includes(asLevel(given))) return asLevel(given);
  throw new RangeError(
    `compareStudies: target is ${given}, but the two studies have networks only for ${listTargets(shared)}.`,
  );
}

/** For each unit of each study, 1 if its network for the target takes it. */
export function takenAt(studies: Pair<Study>, target: number): Pair<Uint8Array> {
  return both(studies, ({ curve }) => membership(curve.landscape!, levelAt(curve, target)!.network!));
}

function overlapOf(studies: Pair<Study>, target: number | undefined): Overlap | null {
  if (target === undefined) return null;
  const matching = matchUnits(...both(studies, ({ curve }) => curve.landscape!));
  if (!matching) return null;
  const [before, after] = takenAt(studies, target);
  const inBoth = matching.positions.filter((position, unit) => before[unit] && after[position]).length;
  const [onlyBefore, onlyAfter] = both([before, after], (taken) => taken.filter(Boolean).length - inBoth);
  const inEither = inBoth + onlyBefore + onlyAfter;
  const share = inEither === 0 ? 1 : inBoth / inEither;
  return { target, matchedBy: matching.by, both: inBoth, onlyBefore, onlyAfter, share };
}

/** Compares two studies. */
export function compare(studies: Pair<Study>, { names = DEFAULT_NAMES, target }: StudiesOptions): Compared {
  const rows = rowsOf(studies);
  const differences = [...sourceDifferences(studies), ...resultDifferences(studies, rows)];
  return {
    same: differences.length === 0,
    differences,
    rows,
    overlap: overlapOf(studies, targetToCompare(studies, target)),
    names: [...names],
    studies,
    origin: studies[0].curve.origin ?? studies[1].curve.origin,
  };
}
