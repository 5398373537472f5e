/** Sets of cells, as runs of cells that follow one another. A large range takes a few runs for each row. */

/** The first cell of a run, and the one after its last. */
export type Run = [start: number, end: number];

/** The cells of any of these runs, as runs that rise and do not overlap. */
export function mergeRuns(runs: readonly Run[]): Run[] {
  const merged: Run[] = [];
  for (const [start, end] of runs.toSorted((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else merged.push([start, end]);
  }
  return merged;
}

/** The cells that are in both of two merged lists. */
export function commonRuns(first: readonly Run[], second: readonly Run[]): Run[] {
  const common: Run[] = [];
  let next = 0;
  for (const [start, end] of first) {
    while (next < second.length && second[next]![1] <= start) next++;
    for (let at = next; at < second.length && second[at]![0] < end; at++) {
      common.push([Math.max(start, second[at]![0]), Math.min(end, second[at]![1])]);
    }
  }
  return common;
}

/** The number of cells in runs that do not overlap. */
export function cellCount(runs: readonly Run[]): number {
  return runs.reduce((count, [start, end]) => count + end - start, 0);
}

/** Visits each cell of some runs. */
export function eachCell(runs: readonly Run[], visit: (cell: number) => void): void {
  for (const [start, end] of runs) for (let cell = start; cell < end; cell++) visit(cell);
}
