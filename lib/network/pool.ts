/** Workers that solve the levels of one problem. */
import type { Cover } from "./level/cover.ts";
import type { Solution, Task } from "./level/task.ts";
import { DEFAULT_WORKERS, retire, takeWorker } from "./spare_workers.ts";
import type { Reply, Request } from "./worker.ts";

/** A worker died, or its solver threw. */
export class WorkerFailure extends Error {
  constructor(readonly target: number, message: string) {
    super(message);
  }
}

/** With more entries than this, a worker grows by tens of MB, and starting another takes little of a run's time. */
const LARGE_PROBLEM = 500_000;

/** The last cover that each worker was sent. It keeps what it has worked out about it. */
const COVERS_HELD = new WeakMap<Worker, Cover>();

/** Starts workers as they are needed, and keeps them until it is closed. */
export class Pool {
  readonly #workers: Worker[] = [];

  constructor(
    private readonly cover: Cover,
    private readonly size: number = DEFAULT_WORKERS,
  ) {}

  /** Solves the targets in order, as workers fall free. Resolves when all are done, or at once on `signal`. */
  run(
    targets: readonly number[],
    taskFor: (target: number) => Task,
    onSolved: (target: number, solution: Solution) => void,
    signal: AbortSignal | undefined,
  ): Promise<void> {
    if (targets.length === 0 || signal?.aborted) return Promise.resolve();
    const { promise, resolve, reject } = Promise.withResolvers<void>();
    const waiting = [...targets];
    const stopped = new Int32Array(new SharedArrayBuffer(4));
    let unsolved = targets.length;
    let over = false;
    const end = (error?: unknown): void => {
      over = true;
      signal?.removeEventListener("abort", stop);

      if (unsolved > 0) {
        Atomics.store(stopped, 0, 1);
        for (const worker of this.#workers.splice(0)) worker.terminate();
      }
      if (error === undefined) resolve();
      else reject(error);
    };
    const stop = (): void => end();
    const guarded = (step: () => void): void => {
      try {
        if (!over) step();
      } catch (error) {
        end(error);
      }
    };
    const feed = (slot: number): void => {
      const target = waiting.shift();
      if (target === undefined) return;
      const worker = this.#workers[slot] ??= takeWorker();
      worker.onerror = (event) => {
        event.preventDefault();
        if (!over) end(new WorkerFailure(target, event.message));
      };
      worker.onmessage = ({ data }: MessageEvent<Reply>) =>
        guarded(() => {
          if ("failure" in data) throw new WorkerFailure(target, data.failure);
          onSolved(target, data.solution);
          if (--unsolved === 0) end();
          else if (!over) feed(slot);
        });
      const cover = COVERS_HELD.get(worker) === this.cover ? undefined : this.cover;
      worker.postMessage({ task: taskFor(target), stopped, cover } satisfies Request);
      COVERS_HELD.set(worker, this.cover);
    };
    signal?.addEventListener("abort", stop);
    for (let slot = 0; slot < Math.min(this.size, targets.length); slot++) guarded(() => feed(slot));
    return promise;
  }

  /** Lets the workers go. */
  close(): void {
    for (const worker of this.#workers.splice(0)) retire(worker, this.cover.rows.length > LARGE_PROBLEM);
  }
}
