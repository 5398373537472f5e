/** Greedy steps that make a solution complete, and then lean. */
import { byRows, type Counts, type Cover, shortfalls, supply } from "./cover.ts";

/** The gain of a unit that fills only unpriced rows, so that the cheapest such unit wins. */
const LEAST_GAIN = 1e-200;

/**
 * The holder of `row` with a unit left that fills the most priced need for its cost. That rate only falls as units are
 * added, so `rates` keeps the last one found for each kind, and a kind whose last cannot win is not looked at.
 */
function bestHolder(
  cover: Cover,
  counts: Counts,
  lack: Float64Array,
  prices: Float64Array,
  rates: Float64Array,
  row: number,
): number {
  const { starts, rows, amounts, first, costs } = cover;
  const holders = byRows(cover);
  let best = -1;
  let bestRate = -1;
  for (let at = holders.starts[row]!; at < holders.starts[row + 1]!; at++) {
    const kind = holders.kinds[at]!;
    if (rates[kind]! <= bestRate) continue;
    const slot = first[kind]! + counts[kind]!;
    if (slot === first[kind + 1]) continue;
    let gain = LEAST_GAIN;
    for (let e = starts[kind]!; e < starts[kind + 1]!; e++) {
      const other = rows[e]!;
      if (lack[other]! > 0) gain += prices[other]! * Math.min(amounts[e]!, lack[other]!);
    }
    rates[kind] = gain / costs[slot]!;
    if (rates[kind]! <= bestRate) continue;
    best = kind;
    bestRate = rates[kind]!;
  }
  if (best < 0) throw new Error("A feature needs more than all its units hold.");
  return best;
}

/** How many of a kind's `taken` units no need depends on. */
function spareUnits(
  { starts, rows, amounts }: Cover,
  lack: Float64Array,
  kind: number,
  taken: number,
): number {
  let spare = taken;
  for (let e = starts[kind]!; e < starts[kind + 1]! && spare > 0; e++) {
    spare = Math.min(spare, Math.floor(-lack[rows[e]!]! / amounts[e]!));
  }
  return spare;
}

/** Drops units that no need depends on, the dearest kinds first. `lack` is what they leave, and is changed. */
export function prune(cover: Cover, start: Counts, lack = shortfalls(cover, start)): Counts {
  const counts = start.slice();
  const candidates: number[] = [];
  for (let kind = 0; kind < counts.length; kind++) {
    if (spareUnits(cover, lack, kind, counts[kind]!) > 0) candidates.push(kind);
  }
  const lastCost = (kind: number): number => cover.costs[cover.first[kind]! + start[kind]! - 1]!;
  for (const kind of candidates.sort((a, b) => lastCost(b) - lastCost(a))) {
    const spare = spareUnits(cover, lack, kind, counts[kind]!);
    if (spare <= 0) continue;
    counts[kind]! -= spare;
    supply(cover, lack, kind, -spare);
  }
  return counts;
}

/**
 * Adds units until every need is met, and then prunes. Rows are served in order of falling `urgency`, each time by the
 * holder that fills the most priced need for its cost.
 */
export function repair(cover: Cover, start: Counts, prices: Float64Array, urgency = prices): Counts {
  const counts = start.slice();
  const lack = shortfalls(cover, counts);
  const short = [...lack.keys()].filter((row) => lack[row]! > 0);
  const rates = new Float64Array(counts.length).fill(Infinity);
  for (const row of short.sort((a, b) => urgency[b]! - urgency[a]!)) {
    while (lack[row]! > 0) {
      const kind = bestHolder(cover, counts, lack, prices, rates, row);
      counts[kind]!++;
      supply(cover, lack, kind, 1);
    }
  }
  return prune(cover, counts, lack);
}
