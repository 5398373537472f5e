/** The search for the penalty at which the cost meets a budget, and the networks that it leaves. */
import { atMost, sum } from "../../common/compare.ts";
import { membership } from "../../landscape/landscape.ts";
import { type Effort, ROUGH_ROUND } from "../../network/level/task.ts";
import type { CompactPoint, Designer } from "./designer.ts";

/** How many penalties get a rough solve, before the best gets a full one. */
const TRIALS = 6;
/** Until a penalty is known on each side of the budget, the next is this many times the last, or that much less. */
const STRIDE = 8;

/** The networks that no other beats in both cost and boundary, from the cheapest to the most compact. */
export function undominated(tried: readonly CompactPoint[]): CompactPoint[] {
  const front: CompactPoint[] = [];
  // Of two that are the same, the one whose score is better proven comes first.
  const proven = ({ compact: { score, scoreBound } }: CompactPoint): number =>
    score === 0 ? 1 : scoreBound / score;
  const sorted = tried.toSorted((a, b) =>
    a.area - b.area || a.compact.boundary - b.compact.boundary || proven(b) - proven(a)
  );
  for (const point of sorted) {
    if (front.length > 0 && atMost(front.at(-1)!.compact.boundary, point.compact.boundary)) continue;
    if (front.length > 0 && atMost(point.area, front.at(-1)!.area)) front.pop();
    front.push(point);
  }
  return front;
}

/** The most that may be spent: so many percent over the cheapest network that was found. */
function budgetOf(tried: readonly CompactPoint[], extraCost: number): number {
  return Math.min(...tried.map(({ area }) => area)) * (1 + extraCost / 100);
}

/** The network of shortest boundary within the budget. */
export function bestWithin(tried: readonly CompactPoint[], extraCost: number): CompactPoint {
  const budget = budgetOf(tried, extraCost);
  return undominated(tried).findLast(({ area }) => atMost(area, budget))!;
}

/** No network within the budget has a shorter boundary, since its score under some penalty would break that bound. */
export function boundaryBoundOf(tried: readonly CompactPoint[], extraCost: number): number {
  const budget = budgetOf(tried, extraCost);
  const bounds = tried.map(({ compact }) => compact).filter(({ boundaryPenalty }) => boundaryPenalty > 0)
    .map(({ scoreBound, boundaryPenalty }) => (scoreBound - budget) / boundaryPenalty);
  return Math.min(Math.max(0, ...bounds), bestWithin(tried, extraCost).compact.boundary);
}

/** A penalty at which the whole allowance would pay for a quarter of the cheapest network's boundary. */
function firstPenalty({ area, compact }: CompactPoint, extraCost: number, meanCost: number): number {
  return 4 * Math.max(area * extraCost, meanCost) / 100 / compact.boundary || 1;
}

/** Bisects the penalty on a logarithmic scale. Returns every network that was tried. `gap` is for the last solve. */
export async function searchPenalties(
  designer: Designer,
  cheapest: CompactPoint,
  extraCost: number,
  { gap, seconds }: { gap: number | null; seconds: number },
): Promise<CompactPoint[]> {
  const { title, costs } = designer.landscape;
  const tried = [cheapest];
  if (cheapest.compact.boundary === 0) return tried;
  const endsAt = performance.now() + 1000 * seconds;
  const solve = async (stage: string, penalty: number, effort: Effort): Promise<CompactPoint[]> => {
    const order = { ...effort, start: bestWithin(tried, extraCost), penalty };
    const secondsLeft = Math.max(0, endsAt - performance.now()) / 1000;
    const found = await designer.solve(`${title}, ${stage}`, [order], secondsLeft);
    tried.push(...found);
    return found;
  };
  let fits = 0;
  let tooHigh = Infinity;
  let penalty = firstPenalty(cheapest, extraCost, sum(costs) / costs.length);
  for (let trial = 1; trial <= TRIALS; trial++) {
    const stage = `penalty ${trial} of ${TRIALS}`;
    const [found] = await solve(stage, Number(penalty.toPrecision(3)), { gap: null, round: ROUGH_ROUND });
    if (!found) return tried;
    if (atMost(found.area, budgetOf(tried, extraCost))) fits = penalty;
    else tooHigh = penalty;
    if (tooHigh === Infinity) penalty *= STRIDE;
    else penalty = fits === 0 ? penalty / STRIDE : Math.sqrt(fits * tooHigh);
  }
  const { boundaryPenalty } = bestWithin(tried, extraCost).compact;
  if (boundaryPenalty > 0) await solve("the best penalty", boundaryPenalty, { gap, round: 0 });
  return [...tried, filledIn(designer, bestWithin(tried, extraCost), budgetOf(tried, extraCost))];
}

/** Spends what is left of the budget on the units that shorten the boundary most for their cost. */
function filledIn(designer: Designer, point: CompactPoint, budget: number): CompactPoint {
  const { landscape, layout: { outer, ones, others, lengths, most } } = designer;
  const { costs } = landscape;
  const taken = membership(landscape, point.network);
  const savings = outer.map((length) => -length);
  lengths.forEach((length, edge) => {
    savings[ones[edge]!]! += taken[others[edge]!] ? length : -length;
    savings[others[edge]!]! += taken[ones[edge]!] ? length : -length;
  });
  // Taking a unit only raises what its neighbours would save.
  const helpful = [...costs.keys()].filter((unit) => !taken[unit] && most[unit] && savings[unit]! > 0);
  let spent = point.area;
  for (const unit of helpful.sort((a, b) => costs[a]! / savings[a]! - costs[b]! / savings[b]!)) {
    if (spent + costs[unit]! > budget) continue;
    spent += costs[unit]!;
    taken[unit] = 1;
  }
  return designer.measure(point.target, taken, point.compact.boundaryPenalty, point.compact.scoreBound);
}
