/** Idle workers, kept for the next sweep where starting one is slow, and the memory that they share. */

const spares = new Map<Worker, ReturnType<typeof setTimeout> | undefined>();
const largeWorkers = new WeakSet<Worker>();
const spareMemory = new Set<ArrayBufferLike>();
let keepMilliseconds = 0;
let holds = 0;

/** Sets how long an idle worker is kept. The default is not at all, since it would hold a script open. */
export function keepSpareWorkers(milliseconds: number): void {
  keepMilliseconds = milliseconds;
}

/** Keeps idle workers and memory until the result is disposed of, so that the sweeps of one call share them. */
export function holdWorkers(): Disposable {
  holds++;
  return {
    [Symbol.dispose](): void {
      if (--holds > 0) return;
      spareMemory.clear();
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

/**
 * Hands over shared memory that nothing will read again. It is freed only once every thread has collected its
 * garbage, which none is prompted to do, so the sweeps of one call use the same.
 */
export function retireMemory(...arrays: readonly ArrayBufferView[]): void {
  if (holds === 0) return;
  spareMemory.clear();
  for (const { buffer } of arrays) spareMemory.add(buffer);
}

/** Shared memory of at least this size, which may hold anything. */
export function takeMemory(bytes: number): ArrayBufferLike {
  const [smallest] = [...spareMemory].filter(({ byteLength }) => byteLength >= bytes)
    .sort((a, b) => a.byteLength - b.byteLength);
  if (!smallest) return new SharedArrayBuffer(bytes);
  spareMemory.delete(smallest);
  return smallest;
}
