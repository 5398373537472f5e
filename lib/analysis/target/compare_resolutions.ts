/** The paper's resolution study: the same records or range maps on grids of several cell sizes. */
import { checkValue } from "../../common/options.ts";
import { listOf } from "../../common/words.ts";
import type { Curve } from "../../curve/curve.ts";
import { fitLine, type LinearFit, type Shape } from "../../curve/shape.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import { build } from "../../network/build_curve.ts";
import { GRID_RULES } from "../../prepare/records/grid.ts";
import { type Choice, explained } from "../../selection/choice.ts";
import { find } from "./find_target.ts";
import { resolutionOf } from "../inputs/given_choice.ts";
import type { Gridder } from "../inputs/gridding.ts";
import type { CompareOptions } from "../inputs/options.ts";
import { decideFromBuilt } from "./search.ts";

/** The outcome at one cell size. */
export interface ResolutionResult {
  /** The side of a cell, in degrees unless `resolutionUnit` is set. */
  readonly resolution: number;
  /** Set where the cells are squares of equal area. */
  readonly resolutionUnit?: "km";
  /** The curve at that size. */
  readonly curve: Curve;
  /** The choice from it. */
  readonly choice: Choice;
  /** The straight line that fits it best. */
  readonly fit: LinearFit;
  /** Its shape. */
  readonly shape: Shape;
}

/** One result for each resolution, from fine to coarse. */
export type Comparison = readonly ResolutionResult[] & {
  /** The resolutions that a stopped run did not reach. */
  readonly unfinished: readonly number[];
};

/** Seven cell sizes over the paper's range, in degrees. */
export const DEFAULT_RESOLUTIONS = [0.01, 0.02, 0.04, 0.05, 0.06, 0.08, 0.1];

/** Gathers choices into a comparison. */
export function comparisonOf(
  choices: ReadonlyMap<number, Choice>,
  unfinished: readonly number[],
  resolutionUnit?: "km",
): Comparison {
  const results = [...choices].map(([resolution, choice]): ResolutionResult => ({
    resolution,
    ...resolutionUnit && { resolutionUnit },
    curve: choice.curve,
    choice,
    fit: fitLine(choice.curve.points),
    shape: choice.shape,
  }));
  return Object.defineProperty(results, "unfinished", {
    value: Object.freeze(unfinished),
  }) as unknown as Comparison;
}

async function choiceFor(call: string, landscape: Landscape, options: CompareOptions): Promise<Choice> {
  if (options.method !== "rarity") return await find(call, landscape, options);
  return explained(await decideFromBuilt(call, await build(call, landscape, options), options));
}

/** Grids the data at each resolution and finds the target. A stopped run keeps the resolutions it finished. */
export async function compare(
  call: string,
  gridder: Gridder,
  options: CompareOptions,
): Promise<Comparison> {
  const resolutions = Array.from(options.resolutions ?? DEFAULT_RESOLUTIONS);
  for (const resolution of resolutions) {
    checkValue(call, "each resolution", resolution, GRID_RULES.resolution);
  }
  if (resolutions.length === 0 || new Set(resolutions).size < resolutions.length) {
    throw new RangeError(
      `${call}: give one or more different resolutions, not [${listOf(resolutions.map(String))}].`,
    );
  }
  const given = options.choice && resolutionOf(call, options.choice, gridder, options);
  const choices = new Map<number, Choice>();
  for (const resolution of resolutions.sort((a, b) => a - b)) {
    if (options.signal?.aborted) break;
    if (resolution === given) {
      choices.set(resolution, options.choice!);
      continue;
    }
    const landscape = gridder.grid(resolution);
    try {
      choices.set(resolution, await choiceFor(call, landscape, options));
    } catch (error) {
      if (options.signal?.aborted) break;
      const unfinished = resolutions.filter((size) => !choices.has(size));
      throw Object.assign(error as Error, { comparison: comparisonOf(choices, unfinished) });
    }
  }
  return comparisonOf(choices, resolutions.filter((size) => !choices.has(size)));
}
