/** What a prioritizr user does: a fresh integer program for each level, on one thread, to a 1% gap or 20 s. */
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Point } from "../../lib/curve/curve.ts";
import type { Landscape } from "../../lib/landscape/landscape.ts";
import { Requirements } from "../../lib/landscape/requirements.ts";
import { loadSolver } from "../../lib/solver/highs.ts";
import { run } from "./process.ts";

/** What the baseline aims at, as options of `buildCurve`. */
export const BASELINE_AIM = { gap: 0.01, timeLimit: 20 } as const;

const SETTINGS = { mip_rel_gap: BASELINE_AIM.gap, time_limit: BASELINE_AIM.timeLimit };
const TARGETS = Array.from({ length: 19 }, (_, k) => 5 * (k + 1));

/** One integer program. Without limits of its own, the units have those of their locks. */
interface Level {
  /** Only this many of the first columns are whole numbers. The default is all. */
  readonly integers?: number;
  readonly target: number;
  readonly needs: readonly number[];
  readonly lower?: readonly number[];
  readonly upper?: readonly number[];
}

type Columns = Record<"costs" | "lower" | "upper" | "starts" | "rows" | "values", readonly number[]>;

function columnsOf({ costs, locks, holdings }: Landscape): Columns {
  return {
    costs,
    lower: locks.map((lock) => Number(lock === "in")),
    upper: locks.map((lock) => Number(lock !== "out")),
    starts: holdings.starts,
    rows: holdings.features,
    values: holdings.amounts,
  };
}

/** Solves each program afresh in native HiGHS, and leaves out those for which it finds no network. */
export async function solveNatively(
  python: string,
  folder: string,
  landscape: Landscape,
  levels: readonly Level[],
  settings: object,
): Promise<{ points: Point[]; seconds: number }> {
  const path = join(folder, "baseline.json");
  await Deno.writeTextFile(path, JSON.stringify({ ...columnsOf(landscape), levels, settings }));
  return JSON.parse((await run(python, [fileURLToPath(import.meta.resolve("./baseline.py")), path])).output);
}

/**
 * The baseline's curve, without the levels at which it found no network in time. It comes from native HiGHS if there
 * is a `python` that has it, and otherwise from the WebAssembly build.
 */
export async function baselineCurve(
  landscape: Landscape,
  python: string | null,
  folder: string,
): Promise<{ points: Point[]; seconds?: number }> {
  const requirements = new Requirements(landscape);
  const levels = TARGETS.map((target) => ({ target, needs: [...requirements.stated(target)] }));
  if (python) return await solveNatively(python, folder, landscape, levels, SETTINGS);
  const columns = columnsOf(landscape);
  const solver = await loadSolver();
  const points = levels.flatMap(({ target, needs }): Point[] => {
    const problem = { ...columns, integer: landscape.locks.map(() => true), rowLower: needs };
    const { objective, bound, feasible } = solver.open(problem, SETTINGS, (session) => session.solve());
    return feasible ? [{ target, area: objective, lowerBound: Math.max(0, bound) }] : [];
  });
  return { points };
}
