/** The target-area curve, and the checks that every curve passes. */
import { atMost } from "../common/compare.ts";
import { toPercent } from "../common/decimal.ts";
import { checkLimit } from "../common/limits.ts";
import { type Note, type Noted, noted, warning } from "../common/notes.ts";
import { checkValue, LIST, NOT_NEGATIVE, oneOf, type Rules, TEXT } from "../common/options.ts";
import { type InputFile, LABEL_RULES, type Origin, type RecordedOptions } from "../common/provenance.ts";
import { countOf, listTargets, quote } from "../common/words.ts";
import type { Landscape } from "../landscape/landscape.ts";

/** The shape of a network, and its score under a penalty. */
export interface Compactness {
  /** The length of its edge: in km, or in the unit of a Marxan project's file. Outer edges count by `outerEdges`. */
  readonly boundary: number;
  /** The number of groups of its units that shared edges join. */
  readonly patches: number;
  /** What a unit of boundary is charged. */
  readonly boundaryPenalty: number;
  /** Its cost, plus the penalty times its boundary. */
  readonly score: number;
  /** No network for this target has a lower score. */
  readonly scoreBound: number;
}

/** One level of a curve. */
export interface Point {
  /** The percentage that the network must hold of every feature, before any rules. */
  readonly target: number;
  /** The network's area, or cost, in the curve's unit. */
  readonly area: number;
  /** No network for this target is smaller than this; `null` if that is not known. */
  readonly lowerBound: number | null;
  /** The ids of the network's planning units, on a curve that was built from a landscape. */
  readonly network?: readonly number[];
  /** On a curve of compact networks, this one's shape and score. Its `lowerBound` is then `null`. */
  readonly compact?: Compactness;
  /** On a reconstructed curve, where the slope up to this level comes from. */
  readonly slopeSource?: "published" | "reconstructed";
}

/** What a curve was computed from, and with. */
export interface Provenance {
  /** The files that were read. */
  readonly inputs: readonly InputFile[];
  /** The options that bear on the numbers. */
  readonly options: RecordedOptions;
  /** The version of this module and, if it took part, of HiGHS. */
  readonly versions: { readonly targetArea: string; readonly highs?: string };
}

/** The area of the network for each target. */
export interface Curve extends Noted {
  /** A name for figures and tables. */
  readonly title: string;
  /** Set when the data are not observations. */
  readonly origin: Origin | null;
  /** The unit of the areas, such as "km²", "cells" or "cost". */
  readonly unit: string;
  /** The area at a target of 0%. */
  readonly baseArea: number;
  /** Level 0 with its bound and its network, where it had to be solved: on a landscape with rules for targets. */
  readonly base?: Point;
  /** Under rules, level 100 with each requirement cut to what is within reach. It gives break-even its total. */
  readonly full?: Point;
  /** The levels above 0, sorted by target. */
  readonly points: readonly Point[];
  /** Whether the run that built it ended before all levels were solved. */
  readonly partial: boolean;
  /** The landscape that it was built from, if any. */
  readonly landscape: Landscape | null;
  /** The area of the whole landscape, on a curve that was built from one with no locked or empty units but does not carry it. */
  readonly landscapeArea?: number;
  /** What it was computed from; `null` for a curve that was typed in. */
  readonly provenance: Provenance | null;
}

/** A curve as lists that run in step. */
export interface CurveInput {
  /** Percentages, in any order. A target of 0 gives the base area. */
  readonly targets: ArrayLike<number>;
  /** The area of the network for each target. */
  readonly areas: ArrayLike<number>;
  /** A proven lower bound on each area. */
  readonly lowerBounds?: ArrayLike<number>;
  /** The area at a target of 0%. The default is 0. */
  readonly baseArea?: number;
  /** The unit of the areas. The default is "area units". */
  readonly unit?: string;
  /** A name for figures and tables. */
  readonly title?: string;
  /** Labels the curve, wherever it is shown, as not being observations. */
  readonly origin?: Origin;
  /** Says how to read targets that are all 1 or less. */
  readonly targetUnit?: "percent" | "fraction";
}

export const CURVE_RULES: Rules<CurveInput> = {
  targets: LIST,
  areas: LIST,
  lowerBounds: LIST,
  baseArea: NOT_NEGATIVE,
  unit: TEXT,
  ...LABEL_RULES,
  targetUnit: oneOf("percent", "fraction"),
};

/** Where the values came from, for error messages. */
export interface Place {
  /** The call or the file. */
  readonly whole: string;
  /** One value's position, such as "line 7". */
  part(index: number): string;
}

/** Names positions in the lists given to a call. */
export function inCall(call: string): Place {
  return { whole: call, part: (index) => `position ${index + 1}` };
}

/** The fewest levels that the model can choose among. */
export const FEWEST_LEVELS = 3;

/** The level that a target stands for. Twelve digits take 0.1 + 0.2 for 0.3, which would give a slope of 1e16. */
export function asLevel(target: number): number {
  return Number(target.toPrecision(12));
}

/** Checks targets, and returns them as percentages. */
export function checkTargets(
  given: ArrayLike<number>,
  unit: CurveInput["targetUnit"],
  place: Place,
): number[] {
  const levelCount = given.length - (Array.from(given).includes(0) ? 1 : 0);
  checkLimit("levels", levelCount, place.whole, "Use wider steps.");
  const seen = new Map<number, number>();
  const targets = Array.from(given, (value, index) => {
    const where = `${place.whole}, ${place.part(index)}`;
    checkAmount(value, "target", where);
    const target = unit === "fraction" ? toPercent(value) : value;
    if (target > 100) {
      throw new RangeError(`${where}: the target is ${target}%. Give a percentage from 0 to 100.`);
    }
    const tidy = asLevel(target);
    if (seen.has(tidy)) {
      throw new RangeError(
        `${where}: the target ${tidy}% repeats ${place.part(seen.get(tidy)!)}. Give each target once.`,
      );
    }
    seen.set(tidy, index);
    return tidy;
  });
  if (unit === undefined && targets.some((target) => target > 0) && targets.every((target) => target <= 1)) {
    throw new RangeError(
      `${place.whole}: no target is above 1, so they look like fractions. Targets are percentages: write 30 for ` +
        `30%, or say which you mean with targetUnit: "fraction" or "percent".`,
    );
  }
  return targets;
}

function checkAmount(value: unknown, name: string, where: string): void {
  if (value === undefined || value === null || Number.isNaN(value)) {
    throw new TypeError(`${where}: the ${name} is missing. Give a number, or leave that level out.`);
  }
  if (typeof value !== "number") {
    throw new TypeError(`${where}: the ${name} is ${quote(value)}. Give a number, without quotes.`);
  }
  if (value < 0) {
    throw new RangeError(`${where}: the ${name} is negative (${value}). Give a number of 0 or more.`);
  }
  if (value > 1e100) {
    throw new RangeError(`${where}: the ${name} is ${value}. Give a finite number under 1e100.`);
  }
}

/** Checks and sorts a curve. Only a curve that a run left unfinished may have fewer than `fewest` levels. */
export function makeCurve(input: CurveInput, place: Place, fewest = FEWEST_LEVELS): Curve {
  checkValue(place.whole, "targets", input.targets, LIST);
  checkValue(place.whole, "areas", input.areas, LIST);
  for (const name of ["areas", "lowerBounds"] as const) {
    const length = input[name]?.length ?? input.targets.length;
    if (length === input.targets.length) continue;
    throw new RangeError(
      `${place.whole}: there are ${input.targets.length} targets but ${length} ${name}. Give one for each target.`,
    );
  }
  const all = checkTargets(input.targets, input.targetUnit, place).map((target, index): Point => {
    const area = input.areas[index]!;
    const bound = input.lowerBounds?.[index];
    const where = `${place.whole}, ${place.part(index)}`;
    checkAmount(area, "area", where);
    if (!input.lowerBounds) return { target, area, lowerBound: null };
    checkAmount(bound, "lower bound", where);
    if (!atMost(bound!, area)) {
      throw new RangeError(
        `${where}: the lower bound ${bound} is above the area ${area}. Check that the two are not swapped.`,
      );
    }
    return { target, area, lowerBound: Math.min(bound!, area) };
  }).sort((a, b) => a.target - b.target);
  const base = all.find((point) => point.target === 0);
  const points = all.filter((point) => point !== base);
  if (base && input.baseArea !== undefined && input.baseArea !== base.area) {
    throw new RangeError(
      `${place.whole}: baseArea is ${input.baseArea}, but the area at target 0 is ${base.area}. Give only one.`,
    );
  }
  if (points.length < fewest) throw tooFewLevels(place.whole, points.length, "Add more targets.");
  const baseArea = base?.area ?? input.baseArea ?? 0;
  return {
    title: input.title ?? "Target-area curve",
    origin: input.origin ?? null,
    unit: input.unit ?? "area units",
    baseArea,
    ...(base && (base.lowerBound ?? baseArea) < baseArea && { base }),
    points,
    partial: false,
    ...noted(fallingNotes(points, baseArea)),
    landscape: null,
    provenance: null,
  };
}

const HEURISTIC_FALL =
  ". The best network cannot do that, so the area one level lower is too large, as happens with heuristic solvers.";

/** A warning of the levels whose area is under the one before, if there are any. `cause` ends its first sentence. */
export function fallingNotes(points: readonly Point[], baseArea: number, cause = HEURISTIC_FALL): Note[] {
  const falls = points.filter((point, k) => !atMost(points[k - 1]?.area ?? baseArea, point.area));
  if (falls.length === 0) return [];
  const targets = listTargets(falls.map((point) => point.target));
  return [warning(
    "area falls",
    `the area falls as the target rises to ${targets}${cause} The slopes there are negative and may decide the choice.`,
    `the area falls at ${targets}, which may decide the choice`,
  )];
}

/** The error for a curve that the model cannot choose from. */
export function tooFewLevels(subject: string, count: number, advice: string): RangeError {
  return new RangeError(
    `${subject}: the curve has ${countOf(count, "level")} above 0%, and the model needs at least three, ` +
      `because the first and last are never eligible. ${advice}`,
  );
}

/** Level 0, whose area is in no doubt unless it was solved. */
export function baseOf({ base, baseArea }: Curve): Point {
  return base ?? { target: 0, area: baseArea, lowerBound: baseArea };
}

/** The levels, after level 0 if that was solved. */
export function solvedLevels({ base, points }: Pick<Curve, "base" | "points">): readonly Point[] {
  return base ? [base, ...points] : points;
}

/** Whether a curve's networks were sought as the cheapest, and are neither a greedy rule's nor compact. */
export function isCheapest({ provenance, points }: Curve): boolean {
  return provenance?.options.method !== "rarity" && !points[0]?.compact;
}

/** The solved level at a target, if the curve has one. */
export function levelAt(curve: Curve, target: unknown): Point | undefined {
  if (typeof target !== "number") return undefined;
  return solvedLevels(curve).find((point) => point.target === asLevel(target));
}

/** The network at one target, with its landscape. */
export function networkAt(
  call: string,
  curve: Curve,
  target: unknown,
): { landscape: Landscape; point: Point; network: readonly number[] } {
  if (!curve.landscape) {
    throw new TypeError(
      `${call}: this curve has no networks. Use one from buildCurve or findTarget, or one saved as JSON.`,
    );
  }
  const levels = solvedLevels(curve);
  const point = levelAt(curve, target);
  if (!point?.network) {
    const problem = target === null ? "no target was chosen" : `the curve has no level at ${quote(target)}`;
    throw new RangeError(`${call}: ${problem}. Give one of ${levels.map((p) => p.target).join(", ")}.`);
  }
  return { landscape: curve.landscape, point, network: point.network };
}

/** Policies often name this target. */
const USUAL_TARGET = 30;

/** The target to show when none is suggested: the nearest to the usual one, or the first of two that are as near. */
export function exampleAmong(targets: readonly number[]): number | undefined {
  return targets.toSorted((a, b) => Math.abs(a - USUAL_TARGET) - Math.abs(b - USUAL_TARGET))[0];
}
