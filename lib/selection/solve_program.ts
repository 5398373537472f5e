/** Solves the program (1)–(9) with HiGHS. */
import { atMost, extent } from "../common/compare.ts";
import type { Slope } from "../curve/slopes.ts";
import { type Solver, sparseColumns } from "../solver/highs.ts";
import { constraintsOf } from "./program.ts";

/** Objectives that differ by less than this share of the largest may be beyond the solver to tell apart. */
const RESOLUTION = 1e-4;

/** The index of the chosen level, or `null` if the program has no solution. */
export function solveProgram(solver: Solver, slopes: readonly Slope[], flatSlope: number): number | null {
  const steepness = slopes.map(({ slope }) => Math.max(slope, flatSlope));
  const inner = slopes.map((_, level) => level).slice(1, -1);
  const solve = (levels: readonly number[], goal: "flattest" | "highest"): number | null =>
    solveAmong(solver, slopes, flatSlope, levels, goal);

  // While a slightly better level could be hiding in the tolerance, solve again among the better ones alone.
  let best: number | null = null;
  for (let levels = inner; levels.length > 0;) {
    const found = solve(levels, "flattest");
    if (found === null) break;
    best = found;
    const blur = RESOLUTION * (extent(levels.map((level) => steepness[level]!))[1] - flatSlope);
    levels = levels.filter((level) => steepness[level]! < steepness[found]!);
    if (levels.every((level) => steepness[level]! < steepness[found]! - blur)) break;
  }
  if (best === null) return null;
  const optimal = inner.filter((level) => level >= best && atMost(steepness[level]!, steepness[best]!));
  return optimal.length > 1 ? solve(optimal, "highest") : best;
}

/** Solves with x fixed at 0 outside `levels`, and with w scaled so that its largest value there is 1. */
function solveAmong(
  solver: Solver,
  slopes: readonly Slope[],
  flatSlope: number,
  levels: readonly number[],
  goal: "flattest" | "highest",
): number | null {
  const open = new Set(levels);
  const count = slopes.length;
  const scale = Math.max(0, ...levels.map((level) => slopes[level]!.slope - flatSlope)) || 1;
  // For a binary x only b − flat matters in (2), so both are shifted where they would dwarf their difference.
  const rows = constraintsOf(slopes, (slope, level) => {
    const excess = open.has(level) ? Math.max(0, slope - flatSlope) / scale : 0;
    const flat = Math.max(0, Math.min(1, flatSlope / scale));
    return [excess + flat, flat];
  });
  const names = ["x", "y", "w"].flatMap((letter) => slopes.map((_, level) => `${letter}${level + 1}`));
  const entries = new Map(names.map((name): [string, [number, number][]] => [name, []]));
  rows.forEach(({ terms }, row) => {
    for (const [name, value] of Object.entries(terms)) entries.get(name)!.push([row, value]);
  });
  const problem = {
    costs: names.map((_, j) => goal === "flattest" ? Number(j >= 2 * count) : j < count ? -j : 0),
    upper: names.map((_, j) => j < count ? Number(open.has(j)) : j < 2 * count ? 1 : Infinity),
    integer: names.map((_, j) => j < 2 * count),
    ...sparseColumns([...entries.values()]),
    rowLower: rows.map(({ relation, limit }) => relation === "<=" ? -Infinity : limit),
    rowUpper: rows.map(({ relation, limit }) => relation === ">=" ? Infinity : limit),
  };
  const settings = { mip_rel_gap: 0, mip_abs_gap: 0, mip_heuristic_run_feasibility_jump: false };
  const outcome = solver.open(problem, settings, (session) => session.solve());
  if (outcome.status === "infeasible") return null;
  if (outcome.status !== "optimal") throw new Error("HiGHS could not solve the program for this curve.");
  return outcome.values.findIndex((value) => value > 0.5);
}
