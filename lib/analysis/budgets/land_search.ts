/** What a budget of land buys where cost is not area: the highest target whose cheapest network fits in it. */
import { cached } from "../../common/cached.ts";
import { sayAll } from "../../common/findings.ts";
import { inherit, noted } from "../../common/notes.ts";
import type { Point } from "../../curve/curve.ts";
import { type Landscape, membership, sumOver } from "../../landscape/landscape.ts";
import { Requirements } from "../../landscape/requirements.ts";
import { fits } from "../../network/level/task.ts";
import { tidy } from "../../network/solved_levels.ts";
import type { Sweep } from "../../network/sweep.ts";
import type { BudgetOptions } from "../inputs/options.ts";
import { type Affordable, measuredIn } from "./affordable.ts";
import { landFindings, purchaseCaveats } from "./affordable_findings.ts";
import { PURCHASE, type Purchase, purchaseNote } from "./affordable_words.ts";
import { lastThat, likelyTenths } from "./tenths.ts";

/**
 * The cheapest network for a higher target can take less land than that for a lower one, most of all where units are
 * few. So the search goes on past its answer, until this many units' worth of networks in a row do not fit.
 */
const LOOK_AHEAD_UNITS = 2000;

/** The land of a network, given the landscape whose costs are areas. Every share's search asks of the same networks. */
const measurerFor = cached((byArea: Landscape) =>
  cached((network: readonly number[]) => tidy(sumOver(byArea, network, byArea.costs)))
);

/** The highest level that is found to fit. `packed` is what the budget buys at any cost, which no answer can pass. */
async function highestFitting(
  byCost: Sweep,
  packed: Purchase,
  options: BudgetOptions,
): Promise<Point | undefined> {
  const { landscape } = byCost;
  const requirements = new Requirements(landscape);
  const ceiling = Math.round(10 * packed.ceiling!);
  const landOf = measurerFor(packed.curve.landscape!);
  const guess = (last?: number): number =>
    likelyTenths(measuredIn(byCost, ({ network }) => landOf(network!)), packed.budget, last);
  let best: Point | undefined;

  /** The highest tenth that the cheapest network for this one meets, and so is the cheapest for too. */
  const probe = async (tenths: number): Promise<number> => {
    const stage = `${packed.share}% of the land: ${tenths / 10}%`;
    await byCost.solve(stage, [tenths / 10], { gap: options.gap ?? null, round: 0 });
    if (options.signal?.aborted) return ceiling;
    const network = byCost.pointAt(tenths / 10)!.network!;
    const selected = membership(landscape, network);
    const meets = (higher: number): boolean =>
      requirements.unmet(higher / 10, (unit) => selected[unit] === 1).length === 0;
    const held = meets(tenths + 1) ? await lastThat(meets, tenths, ceiling + 1) : tenths;
    const area = landOf(network);
    if (fits(area, packed.budget)) best = { target: held / 10, area, lowerBound: null, network };
    return held;
  };
  const bought = (): number => Math.round(10 * (best?.target ?? 0));

  await lastThat(
    async (tenths) => tenths <= bought() || await probe(tenths) === bought(),
    0,
    ceiling + 1,
    guess,
  );
  let tried = bought();
  for (let misses = 0; tried < ceiling && misses * landscape.unitCount < LOOK_AHEAD_UNITS;) {
    tried = await probe(tried + 1);
    misses = tried === bought() ? 0 : misses + 1;
  }
  return best;
}

/** Narrows what a budget of land buys at any cost, to what it buys with the cheapest networks. */
export async function cheapestWithin(
  byCost: Sweep,
  packed: Affordable,
  reach: number,
  options: BudgetOptions,
): Promise<Affordable> {
  if (packed.ceiling === null) return packed;
  const point = await highestFitting(byCost, packed, options);
  const { base: _base, full: _full, ...curve } = packed.curve;
  const purchase: Purchase = {
    ...packed,
    target: point?.target ?? null,
    area: point?.area ?? null,
    partial: (options.signal?.aborted ?? false) && point?.target !== packed.ceiling,
    curve: { ...curve, points: point ? [point] : [] },
  };
  // More work would not close the range up to the ceiling, which holds at any cost.
  const notes = purchaseCaveats(purchase, { gap: 0 }).map((finding) => purchaseNote(finding, purchase));
  return {
    ...purchase,
    verdict: sayAll(PURCHASE, landFindings(purchase, reach), purchase),
    ...noted([...notes, ...inherit(curve)]),
  };
}
