/** The workers that solve levels: starting them, and keeping idle ones where starting is slow. */
import { WORKER_NAME, WORKER_URL } from "./worker.ts";

/** More workers than this gain little on 19 levels, and each costs memory. */
export const DEFAULT_WORKERS: number = Math.min(4, navigator.hardwareConcurrency);

const spares = new Map<Worker, ReturnType<typeof setTimeout> | undefined>();
const largeWorkers = new WeakSet<Worker>();
let keepMilliseconds = 0;
let holds = 0;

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

/** Keeps idle workers until the result is disposed of, so that the sweeps of one call share them. */
export function holdWorkers(): Disposable {
  holds++;
  return {
    [Symbol.dispose](): void {
      if (--holds > 0) return;
      for (const [worker, timer] of [...spares]) {
        clearTimeout(timer);
        spares.delete(worker);
        retire(worker);
      }
    },
  };
}

/**
 * Hands over a worker that has nothing left to do. One that has solved a large problem keeps the memory that it took,
 * so it does not outlast the call, and a new one is kept in its place.
 */
export function retire(worker: Worker, solvedLarge = false): void {
  if (solvedLarge) largeWorkers.add(worker);
  if (holds > 0) spares.set(worker, undefined);
  else if (keepMilliseconds > 0 && !largeWorkers.has(worker)) {
    spares.set(worker, setTimeout(() => spares.delete(worker) && worker.terminate(), keepMilliseconds));
  } else {
    worker.terminate();
    if (keepMilliseconds > 0) retire(startWorker());
  }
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
