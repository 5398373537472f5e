/** A compact network for one target, beside the cheapest. */
import { type Note, type Noted, warning } from "../../common/notes.ts";
import { type Compactness, type Curve, type Point, solvedLevels } from "../../curve/curve.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import { gapToReach } from "../../network/options.ts";
import { gapNotes } from "../../network/solving_notes.ts";
import { Sweep } from "../../network/sweep.ts";
import type { DesignOptions } from "../inputs/options.ts";
import { findAlternatives } from "./alternatives.ts";
import { withLevels } from "./compact_curve.ts";
import { type CompactPoint, Designer } from "./designer.ts";
import { bestWithin, boundaryBoundOf, searchPenalties, undominated } from "./trade_off.ts";

/** One of the networks that were tried. */
export interface TriedNetwork extends Pick<Compactness, "boundary" | "patches" | "boundaryPenalty"> {
  /** Its cost, locked-in units included. */
  readonly cost: number;
  /** The ids of its units. */
  readonly network: readonly number[];
}

/** One of several networks that are about as good. */
export interface Alternative extends Pick<Compactness, "boundary" | "patches"> {
  /** Its cost, locked-in units included. */
  readonly cost: number;
  /** This one level, for `plotNetwork`, `saveNetwork` and `rankUnits`. */
  readonly curve: Curve;
}

/** The numbers of a design. */
export interface Designed extends Compactness {
  /** The target, in percent. */
  readonly target: number;
  /** The network's cost, locked-in units included. */
  readonly cost: number;
  /** The percentage that it was allowed over the cheapest network's cost; `null` if a penalty was given. */
  readonly extraCost: number | null;
  /** With `extraCost`, no network within that allowance has a shorter boundary than this; otherwise `null`. */
  readonly boundaryBound: number | null;
  /** "km", or `null` where only the file knows the unit of length. */
  readonly boundaryUnit: string | null;
  /** The networks that were tried, less those that another beats in both cost and boundary. The cheapest is first. */
  readonly tradeOff: readonly TriedNetwork[];
  /** The design itself, and then the other networks that the option `alternatives` found. */
  readonly alternatives: readonly Alternative[];
  /** How many were sought. Fewer may have been found. */
  readonly alternativesSought: number;
  /** Whether the search was stopped early. The network still meets every target. */
  readonly partial: boolean;
  /** This one level, for `plotNetwork`, `saveNetwork` and `rankUnits`. */
  readonly curve: Curve;
  /** The same for the cheapest network that was found, which it is compared with. */
  readonly cheapest: Curve;
}

/** A compact network. */
export interface Design extends Designed, Noted {
  /** What it gains and costs, and how far its score is proven. */
  readonly verdict: string;
}

const CALL = "designNetwork";
const DEFAULT_EXTRA_COST = 5;

function checkAim({ rules }: Landscape, { target, boundaryPenalty, extraCost }: DesignOptions): void {
  if (boundaryPenalty !== undefined && extraCost !== undefined) {
    throw new TypeError(`${CALL}: give boundaryPenalty or extraCost, but not both.`);
  }
  if (target === 0 && !rules) {
    throw new RangeError(`${CALL}: a target of 0% needs no network. Give one above 0.`);
  }
}

function optionNotes({ target, extraCost = DEFAULT_EXTRA_COST }: DesignOptions): Note[] {
  const doubtful = Object.entries({ target: target!, extraCost }).filter(([, value]) =>
    value > 0 && value < 1
  );
  return doubtful.map(([name, value]) =>
    warning("fraction", `${name} is a percentage, so ${value} is ${value}%. Write 5 for 5%.`)
  );
}

/** With no penalty the score is the cost, so the options on effort apply here. */
async function cheapestCurve(landscape: Landscape, options: DesignOptions): Promise<Curve> {
  const gap = options.boundaryPenalty === 0 ? gapToReach(options) : null;
  const sweep = new Sweep(CALL, landscape, { ...options, targets: [options.target!], targetUnit: "percent" });
  await sweep.solve(`${landscape.title}, cheapest`, sweep.targets, { gap, round: 0 });
  const curve = sweep.curve();
  if (!curve.partial) return curve;
  throw new Error(`${CALL}: the run was stopped before any network was found.`);
}

/** The networks that are tried under one penalty. The last has the least score. */
async function underPenalty(
  designer: Designer,
  start: Point,
  penalty: number,
  options: DesignOptions,
): Promise<CompactPoint[]> {
  const orders = penalty > 0 ? [{ start, penalty, round: 0, gap: gapToReach(options) }] : [];
  const [found] = await designer.solve(`${designer.landscape.title}, compact`, orders, options.timeLimit);
  return [designer.measureCheapest(start), found ?? designer.measureCheapest(start, penalty)];
}

/** A curve whose one level has a network that costs no more than its own. The bound still holds. */
function withNetwork(curve: Curve, { target, area, network }: CompactPoint): Curve {
  const level = solvedLevels(curve).at(-1)!;
  const point = { target, area, lowerBound: Math.min(area, level.lowerBound!), network };
  return target === 0 ? { ...curve, baseArea: area, base: point } : { ...curve, points: [point] };
}

/** Designs a network under a penalty, or within an allowance. */
export async function design(landscape: Landscape, options: DesignOptions): Promise<Designed> {
  checkAim(landscape, options);
  const { boundaryPenalty, outerEdges = 1, timeLimit = Infinity, gap, signal, alternatives: count = 1 } =
    options;
  const extraCost = boundaryPenalty === undefined ? options.extraCost ?? DEFAULT_EXTRA_COST : null;
  const designer = new Designer(CALL, landscape, options);
  const plain = await cheapestCurve(landscape, options);
  const start = solvedLevels(plain).at(-1)!;
  const effort = { gap: gapToReach(options), seconds: timeLimit };
  const tried = extraCost === null
    ? await underPenalty(designer, start, boundaryPenalty!, options)
    : await searchPenalties(designer, designer.measureCheapest(start), extraCost, effort);
  const chosen = extraCost === null ? tried.at(-1)! : bestWithin(tried, extraCost);
  const front = undominated(tried);
  const notes = [...optionNotes(options), ...gapNotes([chosen], gap), ...designer.notes];
  const recorded = { boundaryPenalty: chosen.compact.boundaryPenalty, extraCost, outerEdges };
  const budget = Math.max(chosen.area, front[0]!.area * (1 + (extraCost ?? DEFAULT_EXTRA_COST) / 100));
  const networks = await findAlternatives(designer, chosen, budget, count);
  const alternatives = networks.map((point, place): Alternative => {
    const { area: cost, compact: { boundary, patches } } = point;
    const curve = withLevels(designer, plain, [point], notes, {
      ...recorded,
      ...place > 0 && { alternative: place + 1 },
    });
    const title = place > 0 ? `${curve.title}, alternative ${place + 1}` : curve.title;
    return { cost, boundary, patches, curve: { ...curve, title } };
  });
  return {
    target: chosen.target,
    cost: chosen.area,
    ...chosen.compact,
    extraCost,
    boundaryBound: extraCost === null ? null : boundaryBoundOf(tried, extraCost),
    boundaryUnit: designer.lengthUnit,
    tradeOff: front.map(({ area: cost, network, compact: { boundary, patches, boundaryPenalty } }) => ({
      cost,
      boundary,
      patches,
      boundaryPenalty,
      network,
    })),
    alternatives,
    alternativesSought: count,
    partial: signal?.aborted ?? false,
    curve: alternatives[0]!.curve,
    cheapest: withNetwork(plain, front[0]!),
  };
}
