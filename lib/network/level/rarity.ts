/** The classic greedy rule, for comparison with the optimiser. */
import { type Counts, type Cover, kindCount, largestAmounts } from "./cover.ts";
import { repair } from "./repair.ts";

/**
 * Serves the rarest unmet feature first, `ranges` being the number of units that hold each. Among its units it
 * takes the one that adds most unmet features for its cost, and at the end drops redundant units. An amount counts
 * as its share of the feature's largest, so a presence counts as 1.
 */
export function rarityFirst(cover: Cover, ranges: Int32Array): Counts {
  const weights = largestAmounts(cover).map((amount) => 1 / amount);
  const rarity = Float64Array.from(ranges, (range) => -range);
  return repair(cover, new Int32Array(kindCount(cover)), weights, rarity);
}
