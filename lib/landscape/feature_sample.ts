/** A landscape in which only some of the features count. It copies no amounts, so it takes no time to make. */
import type { Landscape } from "./landscape.ts";

interface FeatureSample extends Landscape {
  readonly whole: Landscape;
  readonly kept: ReadonlySet<number>;
}

/** The same landscape, except that only the features at these positions ask for anything. It is never a result. */
export function sampleFeatures(whole: Landscape, kept: readonly number[]): Landscape {
  const sample: FeatureSample = { ...whole, whole, kept: new Set(kept) };
  return sample;
}

/** The landscape that a sample was drawn from, or else the landscape itself. */
export function unsampled(landscape: Landscape): Landscape {
  return (landscape as Partial<FeatureSample>).whole ?? landscape;
}

/** Whether a feature counts, which all do outside a sample. */
export function isCounted(landscape: Landscape, feature: number): boolean {
  return (landscape as Partial<FeatureSample>).kept?.has(feature) ?? true;
}

/** Whether a unit holds some feature that counts. */
export function isOccupied(landscape: Landscape, unit: number): boolean {
  const { starts, features } = landscape.holdings;
  for (let entry = starts[unit]!; entry < starts[unit + 1]!; entry++) {
    if (isCounted(landscape, features[entry]!)) return true;
  }
  return false;
}
