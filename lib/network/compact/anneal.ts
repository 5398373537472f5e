/**
 * Simulated annealing of a compact network. A shortfall is charged by an augmented Lagrangian: a price for each row,
 * which starts from the relaxation's, and a spring that makes it rise with the shortfall.
 */
import { seededRandom } from "../../common/random.ts";
import { byRows, type Counts, type Cover } from "../level/cover.ts";
import type { Deadline } from "../level/deadline.ts";
import { Network } from "./network.ts";
import { rowsInPlay } from "./patchwork.ts";

/** The first temperature, in typical edges and in typical costs. Hotter than this, the patches melt. */
const HOT = { weight: 1, cost: 0.01 };
/** The last temperature is this share of the first. */
const COOLING = 0.07;
/** Being short by a typical amount costs about this many first temperatures, at the start and at the end. */
const STIFFNESS = { first: 0.1, last: 1 };
/** After each sweep, a price moves this share of the way to what its spring says. */
const PRICE_PACE = 0.1;
/** A unit is swept if a change would cost under this many temperatures, or typical edges. */
const REACH = 10;
const REACH_IN_EDGES = 2.5;
/** A stage has one temperature, and one list of units to sweep. */
const SWEEPS_PER_STAGE = 10;
const STAGES_PER_FOCUS = 5;
/** In this last share of the stages, a copy of the network is finished this many times. */
const HARVEST = { share: 0.3, times: 20 };

/** One run. */
export interface Annealing {
  readonly stages: number;
  readonly seed: number;
}

/** The mean amount of each row, weighted by amount. */
function typicalAmounts({ problem: { cover } }: Network): Float64Array {
  const { starts, amounts } = byRows(cover);
  return cover.need.map((_, row) => {
    let total = 0;
    let squares = 0;
    for (let e = starts[row]!; e < starts[row + 1]!; e++) {
      total += amounts[e]!;
      squares += amounts[e]! ** 2;
    }
    return squares / total;
  });
}

class Annealer {
  readonly #prices: Float64Array;
  readonly #springs: Float64Array;
  readonly #worth: Float64Array;
  readonly #swept: Int32Array;
  #sweptCount = 0;
  #inPlay: Cover;

  constructor(readonly network: Network, prices: Float64Array, private readonly random: () => number) {
    this.#prices = prices.slice();
    this.#inPlay = network.problem.cover;
    this.#springs = new Float64Array(prices.length);
    this.#worth = new Float64Array(network.taken.length);
    this.#swept = new Int32Array(network.taken.length);
  }

  /** Until the next call, a change is charged only for the rows that are in play now. */
  focus(): void {
    this.#inPlay = rowsInPlay(this.network.problem.cover, this.network.lack, this.#prices).cover;
  }

  stage(temperature: number, springOf: (row: number) => number): void {
    this.#springs.forEach((_, row) => this.#springs[row] = springOf(row));
    this.#chooseUnits(temperature);
    const { lack } = this.network;
    const prices = this.#prices;
    for (let sweep = 0; sweep < SWEEPS_PER_STAGE; sweep++) {
      this.#sweep(temperature);
      for (let row = 0; row < prices.length; row++) {
        prices[row] = Math.max(0, prices[row]! + PRICE_PACE * this.#springs[row]! * lack[row]!);
      }
    }
  }

  /** The units that might change, at the present prices. They are mostly those on the network's edge. */
  #chooseUnits(temperature: number): void {
    const { taken, burdens, lack, problem } = this.network;
    const { starts, kinds, amounts } = byRows(problem.cover);
    const worth = this.#worth.fill(0);
    for (let row = 0; row < lack.length; row++) {
      const price = this.#prices[row]! + this.#springs[row]! * lack[row]!;
      if (price <= 0) continue;
      for (let e = starts[row]!; e < starts[row + 1]!; e++) worth[kinds[e]!]! += price * amounts[e]!;
    }
    const reach = Math.max(REACH * temperature, REACH_IN_EDGES * problem.typical.weight);
    let count = 0;
    for (let unit = 0; unit < taken.length; unit++) {
      const rise = burdens[unit]! - worth[unit]!;
      if ((taken[unit] ? -rise : rise) >= reach) continue;
      const place = Math.floor(this.random() * (count + 1));
      this.#swept[count++] = this.#swept[place]!;
      this.#swept[place] = unit;
    }
    this.#sweptCount = count;
  }

  #sweep(temperature: number): void {
    const { network, random } = this;
    const { taken, burdens, lack } = network;
    const { starts, rows, amounts } = this.#inPlay;
    const prices = this.#prices;
    const springs = this.#springs;
    for (let at = 0; at < this.#sweptCount; at++) {
      const unit = this.#swept[at]!;
      const sign = taken[unit] ? -1 : 1;
      let rise = sign * burdens[unit]!;
      const end = starts[unit + 1]!;
      for (let e = starts[unit]!; e < end; e++) {
        const row = rows[e]!;
        const before = prices[row]! + springs[row]! * lack[row]!;
        const after = before - sign * springs[row]! * amounts[e]!;
        if (before <= 0 && after <= 0) continue;
        rise += ((after > 0 ? after * after : 0) - (before > 0 ? before * before : 0)) / (2 * springs[row]!);
      }
      if (rise > REACH * temperature) continue;
      if (random() * (1 + Math.exp(rise / temperature)) < 1) network.flip(unit);
    }
  }
}

/** The best finished network that a run from `network` meets. That one is changed. */
export function anneal(network: Network, prices: Float64Array, plan: Annealing, deadline: Deadline): Counts {
  const { problem, graph } = network;
  const scale = HOT.weight * problem.typical.weight + HOT.cost * problem.typical.cost || 1;
  const amounts = typicalAmounts(network);
  const annealer = new Annealer(network, prices, seededRandom(plan.seed));
  const stagesPerHarvest = Math.ceil(plan.stages * HARVEST.share / HARVEST.times);
  let best: Network | undefined;
  const harvest = (): void => {
    const finished = new Network(problem, graph, network.taken);
    finished.finish();
    if (!best || finished.score < best.score) best = finished;
  };
  for (let stage = 0; stage < plan.stages && !deadline.passed; stage++) {
    const progress = stage / plan.stages;
    const stiffness = scale * STIFFNESS.first * (STIFFNESS.last / STIFFNESS.first) ** progress;
    if (stage % STAGES_PER_FOCUS === 0) annealer.focus();
    annealer.stage(scale * COOLING ** progress, (row) => stiffness / amounts[row]! ** 2);
    if (progress > 1 - HARVEST.share && stage % stagesPerHarvest === 0) harvest();
  }
  harvest();
  return best!.taken;
}
