/** The code that runs in each Worker. It is imported as well as started, so that bundlers and `deno pack` see it. */
import { loadSolver, timesOutOfMemory } from "../solver/highs.ts";
import type { Cover } from "./level/cover.ts";
import { Deadline } from "./level/deadline.ts";
import { EntryBuffer, type LevelBuffers } from "./level/entry_buffer.ts";
import { solveFew } from "./level/solve_few.ts";
import { solveLevel } from "./level/solve_level.ts";
import type { Solution, Task } from "./level/task.ts";

/** A level to solve. The cover comes only with the first request about a problem. */
export interface Request {
  readonly task: Task;
  /** Set to 1 when the run is stopped. */
  readonly stopped: Int32Array;
  readonly cover?: Cover;
}

/** A worker's answer. */
export type Reply = { readonly solution: Solution; readonly seconds: number } | { readonly failure: string };

export const WORKER_URL: string = import.meta.url;
export const WORKER_NAME = "target-area solver";

async function solverFor({ compact, takesFew }: Task): Promise<typeof solveLevel> {
  if (compact) return (await import("./compact/solve_compact.ts")).solveCompact;
  return takesFew ? solveFew : solveLevel;
}

if ("WorkerGlobalScope" in globalThis && self.name === WORKER_NAME) {
  const scope = self as unknown as Pick<Worker, "onmessage" | "postMessage">;
  const buffers: LevelBuffers = { byKinds: new EntryBuffer(), byRows: new EntryBuffer() };
  let cover: Cover;
  const answer = async (request: Request): Promise<Reply> => {
    try {
      cover = request.cover ?? cover;
      const { task, stopped } = request;
      const solve = await solverFor(task);
      const before = timesOutOfMemory;
      const start = performance.now();
      const solution = await solve(loadSolver, cover, task, new Deadline(task.seconds, stopped), buffers);
      const seconds = (performance.now() - start) / 1000;
      return { solution: { ...solution, outOfMemory: timesOutOfMemory > before }, seconds };
    } catch (error) {
      return { failure: String(error) };
    }
  };
  // Requests share the buffers, so each waits for the one before.
  let last = Promise.resolve();
  scope.onmessage = ({ data }: MessageEvent<Request>) => {
    last = last.then(async () => scope.postMessage(await answer(data)));
  };
}
