/** The workers that solve levels: starting them, and keeping idle ones where starting is slow. */
import { WORKER_NAME, WORKER_URL } from "./worker.ts";

/** More workers than this gain little on 19 levels, and each costs memory. */
export const DEFAULT_WORKERS: number = Math.min(4, navigator.hardwareConcurrency);

const spares = new Map<Worker, ReturnType<typeof setTimeout>>();
let keepMilliseconds = 0;

/**
 * Sets how long an idle worker is kept, and starts so many now. The default is to keep none, since one would hold a
 * script open.
 */
export function keepSpareWorkers(milliseconds: number, ready: number = DEFAULT_WORKERS): void {
  keepMilliseconds = milliseconds;
  while (milliseconds > 0 && spares.size < ready) retire(startWorker());
}

function startWorker(): Worker {
  const worker = new Worker(WORKER_URL, { type: "module", name: WORKER_NAME });
  worker.onerror = (event) => {
    // Left alone, a worker's error would end the whole kernel.
    event.preventDefault();
    spares.delete(worker);
  };
  return worker;
}

/** Hands over a worker that has nothing left to do. One that has solved a large problem gives its place to a new one. */
export function retire(worker: Worker, solvedLarge = false): void {
  if (keepMilliseconds === 0 || solvedLarge) worker.terminate();
  if (keepMilliseconds === 0) return;
  const spare = solvedLarge ? startWorker() : worker;
  spares.set(spare, setTimeout(() => spares.delete(spare) && spare.terminate(), keepMilliseconds));
}

/** An idle worker, or else a new one. */
export function takeWorker(): Worker {
  for (const [worker, timer] of spares) {
    clearTimeout(timer);
    spares.delete(worker);
    return worker;
  }
  return startWorker();
}
