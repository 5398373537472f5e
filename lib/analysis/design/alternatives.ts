/**
 * Other networks that are about as good as a design. Each is sought under costs that are raised for the units of the
 * earlier ones, and is kept only if it passes every limit at the true costs.
 */
import { atMost, sum } from "../../common/compare.ts";
import { type Landscape, membership } from "../../landscape/landscape.ts";
import { ROUGH_ROUND } from "../../network/level/task.ts";
import type { CompactPoint, Designer } from "./designer.ts";

/** An alternative has at most this many times the design's boundary. */
export const MOST_BOUNDARY = 1.5;

/** At least this percentage of its units, locked ones aside, lie outside each earlier network. */
export const LEAST_NEW = 15;

/** After a miss, the surcharge is steered towards this percentage. */
const AIMED_NEW = 20;

/** The search has this many solves, and so many more for each network that is sought. */
const SOLVES = { spare: 4, each: 2 };

/** At first, a unit of every earlier network costs this share more. */
const FIRST_SURCHARGE = 0.25;

/** A surcharge applies to a unit's cost plus this share of the mean cost, so that units of no cost move too. */
const COST_FLOOR = 0.05;

/** A boundary that is too long multiplies the penalty by this, and a cost that is too high divides it. */
const PENALTY_STEP = 1.35;

/** The percentage of a network's unlocked units that lie outside another. Both have 1 for each of their units. */
function percentOutside({ locks }: Landscape, network: Uint8Array, other: Uint8Array): number {
  const unlocked = [...locks.keys()].filter((unit) => network[unit] && locks[unit] === "free");
  return unlocked.length === 0 ? 0 : 100 * unlocked.filter((unit) => !other[unit]).length / unlocked.length;
}

/** An earlier network, and its weight in the surcharges. */
interface Earlier {
  readonly taken: Uint8Array;
  weight: number;
}

function raisedCosts({ costs }: Landscape, earlier: readonly Earlier[], surcharge: number): Float64Array {
  const floor = COST_FLOOR * sum(costs) / costs.length || 1;
  const allWeight = sum(earlier.map(({ weight }) => weight));
  return Float64Array.from(costs, (cost, unit) => {
    const share = sum(earlier.map(({ taken, weight }) => weight * taken[unit]!)) / allWeight;
    return cost + surcharge * share * (cost + floor);
  });
}

/** The factor on the surcharge after a miss. It is of no use to raise one under which networks cost too much already. */
function surchargeStep(leastNew: number, isTooDear: boolean): number {
  const step = Math.sqrt(AIMED_NEW / leastNew);
  if (leastNew >= LEAST_NEW) return Math.max(0.5, Math.min(0.9, step));
  return isTooDear ? 1 : Math.min(2, step);
}

/** Up to `count` networks that cost no more than `budget`, with the design first. */
export async function findAlternatives(
  designer: Designer,
  design: CompactPoint,
  budget: number,
  count: number,
): Promise<CompactPoint[]> {
  const { landscape } = designer;
  const { boundary, boundaryPenalty, scoreBound } = design.compact;
  const found = [design];
  const earlier: Earlier[] = [{ taken: membership(landscape, design.network), weight: 1 }];
  let surcharge = FIRST_SURCHARGE;
  let penalty = boundaryPenalty / 2;
  for (let solves = 0; found.length < count && solves < SOLVES.spare + SOLVES.each * count; solves++) {
    const costs = raisedCosts(landscape, earlier, surcharge);
    const stage = `${landscape.title}, network ${found.length + 1} of ${count}`;
    const [solved] = await designer.solve(stage, [{
      start: design,
      penalty,
      costs,
      gap: null,
      round: ROUGH_ROUND,
    }]);
    if (!solved) break;
    const taken = membership(landscape, solved.network);
    const outside = earlier.map((other) => percentOutside(landscape, taken, other.taken));
    const leastNew = Math.min(...outside);
    const isTooDear = !atMost(solved.area, budget);
    const isTooRagged = !atMost(solved.compact.boundary, MOST_BOUNDARY * boundary);
    if (leastNew >= LEAST_NEW && !isTooDear && !isTooRagged) {
      found.push(designer.measure(design.target, taken, boundaryPenalty, scoreBound));
      earlier.push({ taken, weight: Math.max(...earlier.map(({ weight }) => weight)) });
      continue;
    }
    // The networks that this one is most like keep their weight, and the others lose some.
    earlier.forEach((other, at) =>
      other.weight *= Math.exp((leastNew - outside[at]!) / Math.max(leastNew, AIMED_NEW))
    );
    surcharge *= surchargeStep(leastNew, isTooDear);
    penalty *= PENALTY_STEP ** (Number(isTooRagged) - Number(isTooDear));
  }
  return found;
}
