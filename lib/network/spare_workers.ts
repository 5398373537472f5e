/** Idle workers, kept for the next sweep where starting one is slow. */

const spares = new Map<Worker, ReturnType<typeof setTimeout> | undefined>();
const largeWorkers = new WeakSet<Worker>();
let keepMilliseconds = 0;
let holds = 0;

/** Sets how long an idle worker is kept. The default is not at all, since it would hold a script open. */
export function keepSpareWorkers(milliseconds: number): void {
  keepMilliseconds = milliseconds;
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
 * so it does not outlast the call.
 */
export function retire(worker: Worker, solvedLarge = false): void {
  if (solvedLarge) largeWorkers.add(worker);
  if (holds > 0) spares.set(worker, undefined);
  else if (keepMilliseconds === 0 || largeWorkers.has(worker)) worker.terminate();
  else spares.set(worker, setTimeout(() => spares.delete(worker) && worker.terminate(), keepMilliseconds));
}

/** An idle worker, if there is one. */
export function takeSpare(): Worker | undefined {
  for (const [worker, timer] of spares) {
    clearTimeout(timer);
    spares.delete(worker);
    return worker;
  }
}
