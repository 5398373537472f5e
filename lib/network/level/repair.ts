/** Greedy steps that make a solution complete, and then lean. */
import { byRows, type Counts, type Cover, shortfalls } from "./cover.ts";

/**
 * Adds units until every need is met. Rows are served in order of falling `urgency`, each time by the holder that
 * fills the most priced need for its cost.
 */
export function complete(cover: Cover, start: Counts, prices: Float64Array, urgency = prices): Counts {
  const { starts, rows, amounts, first, costs } = cover;
  const counts = start.slice(), lack = shortfalls(cover, counts);
  if (lack.every((value) => value <= 0)) return counts;
  const holders = byRows(cover);
  for (const row of [...lack.keys()].sort((a, b) => urgency[b]! - urgency[a]!)) {
    while (lack[row]! > 0) {
      let best = -1, bestRate = -1;
      for (let at = holders.starts[row]!; at < holders.starts[row + 1]!; at++) {
        const kind = holders.kinds[at]!, slot = first[kind]! + counts[kind]!;
        if (slot === first[kind + 1]) continue;
        let gain = 1e-200;
        for (let e = starts[kind]!; e < starts[kind + 1]!; e++) {
          const other = rows[e]!;
          if (lack[other]! > 0) gain += prices[other]! * Math.min(amounts[e]!, lack[other]!);
        }
        if (gain / costs[slot]! > bestRate) [best, bestRate] = [kind, gain / costs[slot]!];
      }
      if (best < 0) throw new Error("A feature needs more than all its units hold.");
      counts[best]!++;
      for (let e = starts[best]!; e < starts[best + 1]!; e++) lack[rows[e]!]! -= amounts[e]!;
    }
  }
  return counts;
}

/** Drops units that no need depends on, the dearest kinds first. */
export function prune(cover: Cover, start: Counts): Counts {
  const { starts, rows, amounts, first, costs } = cover;
  const counts = start.slice(), lack = shortfalls(cover, counts);
  const lastCost = (kind: number): number => costs[first[kind]! + start[kind]! - 1]!;
  const taken = [...counts.keys()].filter((kind) => counts[kind]! > 0).sort((a, b) =>
    lastCost(b) - lastCost(a)
  );
  for (const kind of taken) {
    let spare = counts[kind]!;
    for (let e = starts[kind]!; e < starts[kind + 1]! && spare > 0; e++) {
      spare = Math.min(spare, Math.floor(-lack[rows[e]!]! / amounts[e]!));
    }
    if (spare <= 0) continue;
    counts[kind]! -= spare;
    for (let e = starts[kind]!; e < starts[kind + 1]!; e++) lack[rows[e]!]! += spare * amounts[e]!;
  }
  return counts;
}
