/**
 * The appendix's integer program (1)–(9).
 *
 * A solver works to about 1e-6, while slopes run from 1e-3 to 1e12 and are compared to 1e-9. So rows (4) and (5)
 * are conditioned in ways that keep the same whole-number solutions: see {@link eitherOr}.
 */
import { atMost } from "../common/compare.ts";
import { numberRule, type Rules } from "../common/options.ts";
import { type Slope, SLOPE_RULES, type SlopeOptions } from "../curve/slopes.ts";

/** The settings of the model. */
export interface ModelOptions extends SlopeOptions {
  /** Slopes up to this count as flat, and tie. The default is the appendix's 1. */
  readonly flatSlope?: number;
}

export const MODEL_RULES: Rules<ModelOptions> = {
  flatSlope: numberRule("a number", () => true),
  ...SLOPE_RULES,
};

/** The slope that the appendix calls horizontal. */
export const DEFAULT_FLAT_SLOPE = 1;

/** One constraint. Variables are named `x3`, `y3`, `w3` after their level, counted from 1. */
export interface Constraint {
  /** `eq4_12` is equation (4) at level 12. `ends` keeps the first and last levels from being chosen. */
  readonly name: string;
  /** The coefficient of each variable. */
  readonly terms: Readonly<Record<string, number>>;
  /** How the sum of the terms relates to `limit`. */
  readonly relation: "<=" | "=" | ">=";
  /** The right-hand side. */
  readonly limit: number;
}

/** The constraints (2) to (6). `weigh` gives row (2) its slope and its flat slope, in the unit of w. */
export function constraintsOf(
  slopes: readonly Slope[],
  weigh: (slope: number, level: number) => readonly [number, number],
): Constraint[] {
  const rows: Constraint[] = [];
  slopes.forEach(({ slope, meanBelow, meanAbove }, level) => {
    const k = level + 1;
    const [b, flat] = weigh(slope, level);
    rows.push({ name: `eq2_${k}`, terms: { [`w${k}`]: 1, [`x${k}`]: -b }, relation: ">=", limit: -flat });
    const sides = [
      ...meanAbove === null ? [] : [eitherOr(`eq4_${k}`, k, slope, meanAbove)],
      ...meanBelow === null ? [] : [eitherOr(`eq5_${k}`, k, -slope, -meanBelow)],
    ];
    const m = Math.max(...sides.map((row) => -row.terms[`y${k}`]!));
    rows.push(...sides, {
      name: `eq6_${k}`,
      terms: { [`x${k}`]: 1, [`y${k}`]: m },
      relation: "<=",
      limit: m,
    });
  });
  const everyLevel = Object.fromEntries(slopes.map((_, level) => [`x${level + 1}`, 1]));
  rows.push({ name: "eq3", terms: everyLevel, relation: "=", limit: 1 });
  rows.push({ name: "ends", terms: { x1: 1, [`x${slopes.length}`]: 1 }, relation: "=", limit: 0 });
  return rows.sort((a, b) => Number(a.name[2]! > b.name[2]!) - Number(a.name[2]! < b.name[2]!));
}

/**
 * The row `left · x ≤ right + M · y`. It is divided by a power of ten if its size is outside 1 to 1,000, and M is
 * twice that size. Sides that are equal within the tolerance are made equal. Where the left exceeds the right by
 * under a thousandth, which a solver could overlook, the right is lowered to make it a thousandth.
 */
function eitherOr(name: string, k: number, left: number, right: number): Constraint {
  const size = Math.max(Math.abs(left), Math.abs(right)) || 1;
  const scale = size >= 1 && size < 1000 ? 1 : 10 ** Math.floor(Math.log10(size));
  const limit = atMost(left, right) ? Math.max(left, right) : Math.min(right, left - size / 1000);
  const terms = { [`x${k}`]: left / scale, [`y${k}`]: -Math.ceil(2 * size / scale) };
  return { name, terms, relation: "<=", limit: limit / scale };
}
