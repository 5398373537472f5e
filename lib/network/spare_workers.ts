/** Idle workers, kept for the next call where starting one is slow. */

const spares = new Map<Worker, ReturnType<typeof setTimeout>>();
let keepMilliseconds = 0;

/** Sets how long an idle worker is kept. The default is not at all, since it would hold a script open. */
export function keepSpareWorkers(milliseconds: number): void {
  keepMilliseconds = milliseconds;
}

/** Hands over a worker that has nothing left to do. */
export function retire(worker: Worker): void {
  if (keepMilliseconds === 0) return worker.terminate();
  spares.set(worker, setTimeout(() => spares.delete(worker) && worker.terminate(), keepMilliseconds));
}

/** An idle worker, if there is one. */
export function takeSpare(): Worker | undefined {
  for (const [worker, timer] of spares) {
    clearTimeout(timer);
    spares.delete(worker);
    return worker;
  }
}
