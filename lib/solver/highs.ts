/** The one place that loads HiGHS and speaks its API. */
import type { Highs, Model, VariableType } from "npm:highs@1.15.4";

/** A sparse matrix by columns: column j owns the entries from `starts[j]` up to `starts[j + 1]`. */
interface Columns {
  readonly costs: readonly number[];
  readonly upper: readonly number[];
  /** Lower bounds; 0 when omitted. */
  readonly lower?: readonly number[];
  readonly starts: readonly number[];
  readonly rows: readonly number[];
  readonly values: readonly number[];
}

/** A sparse matrix from each column's entries, as pairs of row and value. */
export function sparseColumns(
  columns: readonly (readonly (readonly [row: number, value: number])[])[],
): Pick<Columns, "starts" | "rows" | "values"> {
  const starts = [0];
  const entries = columns.flat();
  for (const { length } of columns) starts.push(starts.at(-1)! + length);
  return { starts, rows: entries.map(([row]) => row), values: entries.map(([, value]) => value) };
}

/** A minimisation problem with linear constraints. */
export interface Problem extends Columns {
  readonly rowLower: readonly number[] | Float64Array;
  /** Upper limits of the rows; none when omitted. */
  readonly rowUpper?: readonly number[] | Float64Array;
  /** Which columns must be whole numbers; none when omitted. */
  readonly integer?: readonly boolean[];
  /** Lower triangle of Q, by columns, for an objective with the added term xᵀQx / 2. */
  readonly hessian?: Pick<Columns, "starts" | "rows" | "values">;
}

/** HiGHS options, by their own names. */
export type Settings = Readonly<Record<string, number | string | boolean>>;

/** How a solve ended. `stopped` means that a limit on time, work or memory ended it first. */
export interface Outcome {
  readonly status: "optimal" | "infeasible" | "stopped" | "failed";
  /** Whether `values` satisfies the constraints, within the solver's tolerance. */
  readonly feasible: boolean;
  readonly objective: number;
  /** For an integer program, the solver's lower bound on the objective. */
  readonly bound: number;
  readonly values: Float64Array;
}

/** What an integer solve may start from, and when it may stop. */
export interface Search {
  readonly start?: readonly number[];
  /** Asked at each of HiGHS's checkpoints, which fall at the same places on every run. */
  readonly stop?: (objective: number, bound: number) => boolean;
}

/** A loaded problem. */
export interface Session {
  solve(search?: Search): Outcome;
}

/** A loaded HiGHS. */
export interface Solver {
  readonly version: string;
  /** Runs `work` on the problem, then frees the solver's memory. */
  open<T>(problem: Problem, settings: Settings, work: (session: Session) => T): T;
}

/** The version of HiGHS in the package, known without loading it. */
export const HIGHS_VERSION = "1.15.1";

/** Whether an error, or its message, says that memory ran out. HiGHS then aborts, and gives no reason. */
export function isOutOfMemory(error: unknown): boolean {
  return /memory|alloc|\bOOM\b|Aborted\(\)/i.test(String(error));
}

/** How often HiGHS has run out of memory in this thread. */
export let timesOutOfMemory = 0;

// `deno pack` rewrites this only where it stands alone, and not inside another call.
const RUNTIME = import.meta.resolve("npm:highs@1.15.4/runtime");

let compiled: Promise<WebAssembly.Module> | undefined;

/**
 * Starts to compile HiGHS on another thread, so that a later `loadSolver` need not wait for it. It asks for no
 * permission and never throws: whatever stops it is left for `loadSolver` to meet and report.
 */
export function compileSolverAhead(): void {
  try {
    const path = new URL(RUNTIME);
    if (Deno.permissions.querySync({ name: "read", path }).state !== "granted") return;
    compiled = WebAssembly.compile(Deno.readFileSync(path));
    compiled.catch(() => compiled = undefined);
  } catch {
    compiled = undefined;
  }
}

let loading: Promise<Solver> | undefined;

/** Loads HiGHS on first use; each thread has its own. */
export function loadSolver(): Promise<Solver> {
  return loading ??= instantiate().catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
}

/** Emscripten's hooks, one for a module that is already compiled. The package declares `wasmModule`, but ignores it. */
interface Hooks {
  printErr(text: string): void;
  instantiateWasm?(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): void;
}

async function startHighs(): Promise<Highs> {
  // The package's default export is a function, but its CommonJS typings say otherwise.
  const load = (await import("npm:highs@1.15.4")).default as unknown as (hooks: Hooks) => Promise<Highs>;
  const ahead = compiled;
  // What it would print is in the errors that it throws.
  const printErr = (): void => {};
  if (!ahead) return await load({ printErr });
  return await new Promise((resolve, reject) => {
    const instantiateWasm: Hooks["instantiateWasm"] = (imports, receive) => {
      ahead.then((module) => WebAssembly.instantiate(module, imports)).then(receive).catch(reject);
    };
    load({ printErr, instantiateWasm }).then(resolve, reject);
  });
}

async function instantiate(): Promise<Solver> {
  const highs = await startHighs();
  // An aborted WebAssembly instance cannot be trusted again, even to free its memory.
  let isAborted = false;
  const onError = (error: unknown): void => {
    if (isOutOfMemory(error)) timesOutOfMemory++;
    isAborted ||= error instanceof WebAssembly.RuntimeError;
    if (isAborted) loading = undefined;
  };
  return {
    version: highs.version.string,
    open(problem, settings, work) {
      if (isAborted) throw new Error("HiGHS has aborted, and must be loaded again.");
      const model = highs.createModel();
      try {
        model.options.set({ output_flag: false, ...settings });
        pass(model, problem);
        return work(sessionOf(highs, model, problem.integer?.includes(true) ?? false, onError));
      } catch (error) {
        onError(error);
        throw error;
      } finally {
        if (!isAborted) model.dispose();
      }
    },
  };
}

function pass(model: Model, problem: Problem): void {
  const numCols = problem.costs.length;
  const numRows = problem.rowLower.length;
  const { starts, rows, values, integer, hessian } = problem;
  model.passModel({
    numCols,
    numRows,
    colCost: problem.costs,
    colLower: problem.lower ?? new Float64Array(numCols),
    colUpper: problem.upper,
    rowLower: problem.rowLower,
    rowUpper: problem.rowUpper ?? new Float64Array(numRows).fill(Infinity),
    matrix: { format: "csc", numRows, numCols, starts, indices: rows, values },
    ...(integer && { integrality: integer.map((whole): VariableType => whole ? 1 : 0) }),
  });
  if (hessian) {
    const { starts, rows: indices, values } = hessian;
    model.passHessian({ format: "triangular", dimension: numCols, starts, indices, values });
  }
}

function sessionOf(highs: Highs, model: Model, integer: boolean, onError: (error: unknown) => void): Session {
  const { modelStatus: codes, callbackType, solutionStatus } = highs.constants;
  const limits: number[] = [codes.timeLimit, codes.iterationLimit, codes.solutionLimit, codes.interrupted];
  const statusOf = (code: number): Outcome["status"] => {
    if (code === codes.optimal) return "optimal";
    if (code === codes.infeasible) return "infeasible";
    return limits.includes(code) ? "stopped" : "failed";
  };
  const outcomeOf = ({ modelStatus }: { modelStatus: number }): Outcome => {
    const objective = model.getObjectiveValue();
    return {
      status: statusOf(modelStatus),
      feasible: model.info.get("primal_solution_status") === solutionStatus.feasible,
      objective,
      bound: integer ? Number(model.info.get("mip_dual_bound")) : objective,
      values: model.getSolution().colValue,
    };
  };
  return {
    solve({ start, stop } = {}) {
      if (start) model.setSolution({ colValue: start });
      if (!stop) return outcomeOf(model.run());
      // What the search has reported so far is kept, in case memory runs out.
      let values: Float64Array | undefined;
      let objective = Infinity;
      let bound = -Infinity;
      try {
        return outcomeOf(model.run({
          [callbackType.mipImprovingSolution]({ data }): undefined {
            values = data.mip_solution;
          },
          [callbackType.mipInterrupt](event): undefined {
            objective = event.data.mip_primal_bound ?? Infinity;
            bound = event.data.mip_dual_bound ?? -Infinity;
            if (stop(objective, bound)) event.interrupt();
          },
        }));
      } catch (error) {
        if (!isOutOfMemory(error)) throw error;
        onError(error);
        return {
          status: "stopped",
          feasible: values !== undefined,
          objective,
          bound,
          values: values ?? new Float64Array(),
        };
      }
    },
  };
}
