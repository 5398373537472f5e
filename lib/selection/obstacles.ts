/** What keeps a curve from singling out the level that the program chose. */
import { atMost, same } from "../common/compare.ts";
import { isStraight } from "../curve/shape.ts";
import type { Slope } from "../curve/slopes.ts";
import { leavesNoChoice } from "../landscape/requirements.ts";
import { DEFAULT_FLAT_SLOPE } from "./program.ts";
import type { Answer } from "./solve_program.ts";

/** What keeps a curve from singling out a target. */
export type Obstacle =
  | "no target"
  | "nothing to choose"
  | "straight curve"
  | "unit of area"
  | "beyond the last level"
  | "lowest level"
  | "highest level"
  | "distant tie"
  | "partial curve"
  | "solver error";

/** An answer with a level, and the outcomes that solver error leaves open. */
interface Candidate extends Answer {
  readonly level: number;
  readonly outcomes: readonly (number | null)[];
}

/** The obstacles to a level, in the order in which they are tried. */
const OBSTACLES: readonly (readonly [Obstacle, (answer: Candidate) => boolean])[] = [
  // Slopes of 3, 3, 3, 3: the rule for ties picks.
  ["straight curve", ({ curve }) => isStraight(curve)],
  // Slopes of 0.1, 0.2, 0.5, 3, 9 give the third level, and the second once the areas are in a smaller unit.
  [
    "unit of area",
    (answer) => !isFlatMeant(answer) && answer.slopes[answer.level] !== flattestEligible(answer.slopes),
  ],
  // In shares, slopes of 0.2, 0.4, 0.6, 0.8, 0.7 never pass 1, so a longer curve would go further.
  ["beyond the last level", staysFlat],
  // Slopes of 2, 3, 4, 5, 6 give the second level, wherever that is put.
  ["lowest level", ({ level }) => level === 1],
  // Slopes of 2, 9, 9, 7, 9 give the last level but one, and a longer curve might go further.
  ["highest level", ({ level, slopes }) => level === slopes.length - 2],
  // Slopes of 5, 1, 4, 6, 4, 9, 20: the third and the fifth level tie, and only the rule for ties parts them.
  ["distant tie", hasDistantTie],
  // A stopped run solved 5% to 40%, and a level that it missed may be flatter.
  ["partial curve", ({ curve }) => curve.partial],
  // The best networks give 60%, and the bounds allow 10%, or no target.
  [
    "solver error",
    ({ level, outcomes }) => outcomes.some((other) => other === null || Math.abs(other - level) > 1),
  ],
];

/** The first obstacle that applies, or `null` if the level is singled out. */
export function obstacleTo(answer: Answer, outcomes: readonly (number | null)[]): Obstacle | null {
  const { level } = answer;
  if (level === null) return leavesNoChoice(answer.curve.landscape) ? "nothing to choose" : "no target";
  return OBSTACLES.find(([, applies]) => applies({ ...answer, level, outcomes }))?.[0] ?? null;
}

/** The flattest eligible level, and of equals the highest. Slopes up to `flatSlope` count as equal. */
export function flattestEligible(slopes: readonly Slope[], flatSlope = -Infinity): Slope | undefined {
  const eligible = slopes.filter((row) => row.eligible);
  const least = Math.max(flatSlope, Math.min(...eligible.map((row) => row.slope)));
  return eligible.findLast((row) => atMost(row.slope, least));
}

/** Whether `flatSlope` has a meaning. As printed, the default of 1 is an accident of the unit of area. */
function isFlatMeant({ flatSlope, totalArea }: Answer): boolean {
  return totalArea !== undefined || flatSlope !== DEFAULT_FLAT_SLOPE;
}

function staysFlat(answer: Candidate): boolean {
  const { slopes, level, flatSlope } = answer;
  return isFlatMeant(answer) && slopes.slice(level).every(({ slope }) => atMost(slope, flatSlope));
}

/**
 * The eligible levels that are as flat as the chosen one, itself included. Break-even has no others: it asks for the
 * highest level under a slope of 1, and not for the flattest.
 */
export function tiedLevels(answer: Answer): number[] {
  const { slopes, level, flatSlope, totalArea } = answer;
  if (level === null) return [];
  const chosen = slopes[level]!;
  if (totalArea !== undefined && flatSlope === DEFAULT_FLAT_SLOPE && atMost(chosen.slope, flatSlope)) {
    return [level];
  }
  const steepness = ({ slope }: Slope): number => isFlatMeant(answer) ? Math.max(slope, flatSlope) : slope;
  return slopes.flatMap((row, at) => row.eligible && same(steepness(row), steepness(chosen)) ? [at] : []);
}

function hasDistantTie(answer: Candidate): boolean {
  const tied = tiedLevels(answer);
  return tied.at(-1)! - tied[0]! >= tied.length;
}
