/** The workers of one call, and the tasks that wait for them. */
import type { Cover } from "./level/cover.ts";
import { isBrief, type Solution, type Task } from "./level/task.ts";
import type { SweepOptions } from "./options.ts";
import { DEFAULT_WORKERS, retire, takeWorker } from "./spare_workers.ts";
import type { Reply, Request } from "./worker.ts";

/** A worker died, or its solver threw. */
export class WorkerFailure extends Error {
  constructor(readonly target: number, message: string) {
    super(message);
  }
}

/** Some tasks on one cover. Each is known by a number, which for a level is its target. */
export interface Batch {
  readonly cover: Cover;
  readonly targets: readonly number[];
  taskFor(target: number): Task;
  onSolved(target: number, solution: Solution, seconds: number): void;
}

/** One task of a batch, which is made only when a worker is about to take it. */
interface Job {
  readonly batch: Batch;
  readonly target: number;
  task?: Task;
  finish(): void;
}

/** A worker, the cover that it holds, and the jobs that it has been sent, in order. */
interface Seat {
  readonly worker: Worker;
  readonly jobs: Job[];
  cover?: Cover;
}

/** With more entries than this, a worker grows by tens of MB. */
const LARGE_PROBLEM = 500_000;

/** A worker is sent up to this many brief tasks at once, so that it need not wait for the main thread after each. */
const MOST_SENT = 6;

const CLOSED = "its call has ended";

/** The options of a call carry its pool under this key, so that all its sweeps share the workers. */
const POOL = Symbol("pool");

/** Starts workers as they are needed, and keeps them until it is disposed of. Batches are served in their order. */
export class Pool implements Disposable {
  /** Whether HiGHS has run out of memory in some task. */
  ranOutOfMemory = false;
  readonly #seats: Seat[] = [];
  readonly #running = new Set<PromiseWithResolvers<void>>();
  #waiting: Job[] = [];
  #stopped = new Int32Array(new SharedArrayBuffer(4));
  #solvedLarge = false;
  #isClosed = false;

  constructor(private readonly size: number = DEFAULT_WORKERS) {}

  /** The same options, with which every batch is solved in this pool. */
  sharedBy<Options extends SweepOptions>(options: Options): Options {
    return { ...options, [POOL]: this };
  }

  /** Resolves when all of the batch is solved, or at once on `signal`. A signal or a failure ends every batch. */
  async run(batch: Batch, signal: AbortSignal | undefined): Promise<void> {
    if (batch.targets.length === 0 || signal?.aborted) return;
    if (this.#isClosed) throw new Error(CLOSED);
    const ending = Promise.withResolvers<void>();
    let unsolved = batch.targets.length;
    const finish = (): void => {
      if (--unsolved === 0) ending.resolve();
    };
    const stop = (): void => this.#endAll();
    this.#solvedLarge ||= batch.cover.rows.length > LARGE_PROBLEM;
    this.#running.add(ending);
    signal?.addEventListener("abort", stop);
    for (const target of batch.targets) this.#waiting.push({ batch, target, finish });
    this.#guarded(() => this.#feed());
    try {
      await ending.promise;
    } finally {
      this.#running.delete(ending);
      signal?.removeEventListener("abort", stop);
    }
  }

  /** Lets the workers go. A batch that is still running, or comes later, belongs to a call that has failed. */
  [Symbol.dispose](): void {
    this.#isClosed = true;
    if (this.#running.size > 0) this.#endAll(new Error(CLOSED));
    for (const { worker } of this.#seats.splice(0)) retire(worker, this.#solvedLarge);
  }

  #feed(): void {
    while (this.#waiting.length > 0) {
      const job = this.#waiting[0]!;
      const task = job.task ??= job.batch.taskFor(job.target);
      const seat = this.#seatFor(task);
      if (!seat) return;
      const cover = seat.cover === job.batch.cover ? undefined : job.batch.cover;
      seat.cover = job.batch.cover;
      seat.jobs.push(this.#waiting.shift()!);
      seat.worker.postMessage({ task, stopped: this.#stopped, cover } satisfies Request);
    }
  }

  /** An idle worker or a new one, or else the least busy, if this task and its own are all brief. */
  #seatFor(task: Task): Seat | undefined {
    const [freest] = this.#seats.toSorted((a, b) => a.jobs.length - b.jobs.length);
    if (freest?.jobs.length === 0) return freest;
    if (this.#seats.length < this.size) return this.#newSeat();
    const { jobs } = freest!;
    return jobs.length < MOST_SENT && isBrief(task) && isBrief(jobs[0]!.task!) ? freest : undefined;
  }

  #newSeat(): Seat {
    const seat: Seat = { worker: takeWorker(), jobs: [] };
    const isInUse = (): boolean => this.#seats.includes(seat);
    seat.worker.onerror = (event) => {
      // Left alone, a worker's error would end the whole kernel.
      event.preventDefault();
      if (isInUse()) this.#endAll(new WorkerFailure(seat.jobs[0]?.target ?? 0, event.message));
    };
    seat.worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (isInUse()) this.#guarded(() => this.#receive(seat.jobs.shift()!, data));
    };
    this.#seats.push(seat);
    return seat;
  }

  #receive({ batch, target, finish }: Job, reply: Reply): void {
    if ("failure" in reply) throw new WorkerFailure(target, reply.failure);
    this.#feed();
    this.ranOutOfMemory ||= reply.solution.outOfMemory ?? false;
    batch.onSolved(target, reply.solution, reply.seconds);
    finish();
  }

  #guarded(step: () => void): void {
    try {
      step();
    } catch (error) {
      this.#endAll(error);
    }
  }

  #endAll(error?: unknown): void {
    Atomics.store(this.#stopped, 0, 1);
    this.#stopped = new Int32Array(new SharedArrayBuffer(4));
    this.#waiting = [];
    for (const { worker } of this.#seats.splice(0)) worker.terminate();
    for (const { resolve, reject } of this.#running) {
      if (error === undefined) resolve();
      else reject(error);
    }
  }
}

/** The pool that some options carry, if they do. */
export function poolOf(options: SweepOptions): Pool | undefined {
  return Reflect.get(options, POOL);
}

/** Solves a batch in the pool that the options carry, or else in one of its own. */
export async function solveBatch(batch: Batch, options: SweepOptions): Promise<void> {
  using own = new Pool(options.workers);
  await (poolOf(options) ?? own).run(batch, options.signal);
}
