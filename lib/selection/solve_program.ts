/** Solves the program (1)–(9) with HiGHS. */
import { atMost, extent } from "../common/compare.ts";
import type { Curve } from "../curve/curve.ts";
import { type Slope, slopesOf } from "../curve/slopes.ts";
import { leavesNoChoice } from "../landscape/requirements.ts";
import { type Solver, sparseColumns } from "../solver/highs.ts";
import { DEFAULT_FLAT_SLOPE, type IntegerProgram, integerProgram, type ModelOptions } from "./program.ts";

/** A solved program. Levels are counted from 0. */
export interface Answer {
  readonly curve: Curve;
  readonly slopes: readonly Slope[];
  /** The chosen level, or `null` if the program has no solution. */
  readonly level: number | null;
  readonly flatSlope: number;
  readonly totalArea: ModelOptions["totalArea"];
}

/** Objectives that differ by less than this share of the largest may be beyond the solver to tell apart. */
const RESOLUTION = 1e-4;

/** Solves the program with these settings. */
export function answerOf(solver: Solver, curve: Curve, options: ModelOptions): Answer {
  const { flatSlope = DEFAULT_FLAT_SLOPE, totalArea } = options;
  const slopes = slopesOf(curve, options);
  const level = leavesNoChoice(curve.landscape) ? null : optimalLevel(solver, slopes, flatSlope);
  return { curve, slopes, level, flatSlope, totalArea };
}

/** The level that minimises (1), and of equals the highest. */
function optimalLevel(solver: Solver, slopes: readonly Slope[], flatSlope: number): number | null {
  const steepness = slopes.map(({ slope }) => Math.max(slope, flatSlope));
  const inner = [...slopes.keys()].slice(1, -1);

  // While a slightly better level could be hiding in the tolerance, solve again among the better ones alone.
  let best: number | null = null;
  for (let levels = inner; levels.length > 0;) {
    const found = solveAmong(solver, scaledProgram(slopes, flatSlope, levels), levels);
    if (found === null) break;
    best = found;
    const blur = RESOLUTION * (extent(levels.map((level) => steepness[level]!))[1] - flatSlope);
    levels = levels.filter((level) => steepness[level]! < steepness[found]!);
    if (levels.every((level) => steepness[level]! < steepness[found]! - blur)) break;
  }
  if (best === null) return null;
  const tied = inner.filter((level) => level >= best && atMost(steepness[level]!, steepness[best]!));
  if (tied.length === 1) return best;
  const highestLevel = Object.fromEntries(tied.map((level) => [`x${level + 1}`, -level]));
  return solveAmong(solver, { ...scaledProgram(slopes, flatSlope, tied), objective: highestLevel }, tied);
}

/** The program, with w scaled so that its largest value at these levels is 1. */
function scaledProgram(
  slopes: readonly Slope[],
  flatSlope: number,
  levels: readonly number[],
): IntegerProgram {
  const scale = Math.max(0, ...levels.map((level) => slopes[level]!.slope - flatSlope)) || 1;
  // For a binary x only b − flat matters in (2), so both are shifted where they would dwarf their difference.
  const flat = Math.max(0, Math.min(1, flatSlope / scale));
  return integerProgram(slopes, ({ slope }, level) => {
    const excess = levels.includes(level) ? Math.max(0, slope - flatSlope) / scale : 0;
    return { slope: excess + flat, flatSlope: flat };
  });
}

/** The level that a program chooses, with x fixed at 0 outside `levels`. */
function solveAmong(solver: Solver, program: IntegerProgram, levels: readonly number[]): number | null {
  const { objective, constraints, binary, nonNegative } = program;
  const variables = [...binary, ...nonNegative];
  const open = levels.map((level) => `x${level + 1}`);
  const isBarred = (variable: string): boolean => variable.startsWith("x") && !open.includes(variable);
  const columns = new Map(variables.map((variable): [string, [number, number][]] => [variable, []]));
  constraints.forEach(({ terms }, row) => {
    for (const [variable, value] of Object.entries(terms)) columns.get(variable)!.push([row, value]);
  });
  const problem = {
    costs: variables.map((variable) => objective[variable] ?? 0),
    upper: [...binary.map((variable) => isBarred(variable) ? 0 : 1), ...nonNegative.map(() => Infinity)],
    integer: [...binary.map(() => true), ...nonNegative.map(() => false)],
    ...sparseColumns([...columns.values()]),
    rowLower: constraints.map(({ relation, limit }) => relation === "<=" ? -Infinity : limit),
    rowUpper: constraints.map(({ relation, limit }) => relation === ">=" ? Infinity : limit),
  };
  const settings = { mip_rel_gap: 0, mip_abs_gap: 0, mip_heuristic_run_feasibility_jump: false };
  const outcome = solver.open(problem, settings, (session) => session.solve());
  if (outcome.status === "infeasible") return null;
  if (outcome.status !== "optimal") throw new Error("HiGHS could not solve the program for this curve.");
  return outcome.values.findIndex((value) => value > 0.5);
}
