/**
 * Simulated annealing of a compact network. A shortfall is charged by an augmented Lagrangian: each row has a price
 * (its multiplier), which starts from the relaxation's, and a quadratic term, by which it rises with the shortfall.
 */
import { seededRandom } from "../../common/random.ts";
import { byRows, type Counts, type Cover } from "../level/cover.ts";
import type { Deadline } from "../level/deadline.ts";
import { activeRows, rowSums } from "./problem.ts";
import { SearchState } from "./search_state.ts";

/** The first temperature, in typical edges and in typical costs. Any hotter, and the patches break up. */
const FIRST_TEMPERATURE = { weight: 1, cost: 0.01 };
/** The last temperature is this share of the first. */
const COOLING = 0.07;
/** Being short by a typical amount costs about this many first temperatures, at the start and at the end. */
const QUADRATIC_WEIGHT = { first: 0.1, last: 1 };
/** After each sweep, a price takes this share of the full update of its multiplier. */
const PRICE_STEP = 0.1;
/** A unit is swept if a change would cost under this many temperatures, or typical edges. */
const MOST_RISE = 10;
const MOST_RISE_IN_EDGES = 2.5;
/** A stage has one temperature, and one list of units to sweep. */
const SWEEPS_PER_STAGE = 10;
const STAGES_PER_ACTIVE_SET = 5;
/** In this last share of the stages, a copy of the network is repaired and scored this many times. */
const SAMPLING = { share: 0.3, times: 20 };

class Annealer {
  readonly #prices: Float64Array;
  readonly #dualValues: Float64Array;
  readonly #swept: Int32Array;
  #sweptCount = 0;
  #active: Cover;

  constructor(readonly network: SearchState, prices: Float64Array, private readonly random: () => number) {
    this.#prices = prices.slice();
    this.#active = network.problem.cover;
    this.#dualValues = new Float64Array(network.taken.length);
    this.#swept = new Int32Array(network.taken.length);
  }

  /** Until the next call, a change is charged only for the rows that are active now. */
  updateActiveSet(): void {
    this.#active = activeRows(this.network.problem.cover, this.network.shortfall, this.#prices).cover;
  }

  /** `quadratic` has the coefficient of each row's quadratic term. */
  stage(temperature: number, quadratic: Float64Array): void {
    this.#chooseUnits(temperature, quadratic);
    const { shortfall } = this.network;
    const prices = this.#prices;
    for (let sweep = 0; sweep < SWEEPS_PER_STAGE; sweep++) {
      this.#sweep(temperature, quadratic);
      for (let row = 0; row < prices.length; row++) {
        prices[row] = Math.max(0, prices[row]! + PRICE_STEP * quadratic[row]! * shortfall[row]!);
      }
    }
  }

  /** The units that might change, at the present prices. They are mostly those on the network's edge. */
  #chooseUnits(temperature: number, quadratic: Float64Array): void {
    const { taken, marginalScores, shortfall, problem } = this.network;
    const { starts, kinds, amounts } = byRows(problem.cover);
    const dualValues = this.#dualValues.fill(0);
    for (let row = 0; row < shortfall.length; row++) {
      const price = this.#prices[row]! + quadratic[row]! * shortfall[row]!;
      if (price <= 0) continue;
      for (let e = starts[row]!; e < starts[row + 1]!; e++) dualValues[kinds[e]!]! += price * amounts[e]!;
    }
    const mostRise = Math.max(MOST_RISE * temperature, MOST_RISE_IN_EDGES * problem.typical.weight);
    let count = 0;
    for (let unit = 0; unit < taken.length; unit++) {
      const rise = marginalScores[unit]! - dualValues[unit]!;
      if ((taken[unit] ? -rise : rise) >= mostRise) continue;
      const place = Math.floor(this.random() * (count + 1));
      this.#swept[count++] = this.#swept[place]!;
      this.#swept[place] = unit;
    }
    this.#sweptCount = count;
  }

  #sweep(temperature: number, quadratic: Float64Array): void {
    const { network, random } = this;
    const { taken, marginalScores, shortfall } = network;
    const { starts, rows, amounts } = this.#active;
    const prices = this.#prices;
    for (let at = 0; at < this.#sweptCount; at++) {
      const unit = this.#swept[at]!;
      const sign = taken[unit] ? -1 : 1;
      let rise = sign * marginalScores[unit]!;
      const end = starts[unit + 1]!;
      for (let e = starts[unit]!; e < end; e++) {
        const row = rows[e]!;
        const before = prices[row]! + quadratic[row]! * shortfall[row]!;
        const after = before - sign * quadratic[row]! * amounts[e]!;
        if (before <= 0 && after <= 0) continue;
        rise += ((after > 0 ? after * after : 0) - (before > 0 ? before * before : 0)) /
          (2 * quadratic[row]!);
      }
      if (rise > MOST_RISE * temperature) continue;
      if (random() * (1 + Math.exp(rise / temperature)) < 1) network.flip(unit);
    }
  }
}

/** The best repaired network that a seeded run from `network` meets. That one is changed. */
export function anneal(
  network: SearchState,
  prices: Float64Array,
  { stages, seed }: { stages: number; seed: number },
  deadline: Deadline,
): Counts {
  const { problem } = network;
  const scale =
    FIRST_TEMPERATURE.weight * problem.typical.weight + FIRST_TEMPERATURE.cost * problem.typical.cost || 1;
  const totals = rowSums(problem.cover, 1);
  // The mean amount of each row, weighted by amount.
  const typicalAmounts = rowSums(problem.cover, 2).map((squares, row) => squares / totals[row]!);
  const annealer = new Annealer(network, prices, seededRandom(seed));
  const stagesPerSample = Math.ceil(stages * SAMPLING.share / SAMPLING.times);
  let best: SearchState | undefined;
  const sample = (): void => {
    const repaired = new SearchState(problem, network.taken);
    repaired.repairAndImprove();
    if (!best || repaired.score < best.score) best = repaired;
  };
  for (let stage = 0; stage < stages && !deadline.passed; stage++) {
    const progress = stage / stages;
    const weight = scale * QUADRATIC_WEIGHT.first *
      (QUADRATIC_WEIGHT.last / QUADRATIC_WEIGHT.first) ** progress;
    if (stage % STAGES_PER_ACTIVE_SET === 0) annealer.updateActiveSet();
    annealer.stage(scale * COOLING ** progress, typicalAmounts.map((amount) => weight / amount ** 2));
    if (progress > 1 - SAMPLING.share && stage % stagesPerSample === 0) sample();
  }
  sample();
  return best!.taken;
}
