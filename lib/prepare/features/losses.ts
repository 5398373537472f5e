/** How much of some features was lost on the way to a landscape. */
import { formatPercentage } from "../../common/rounding.ts";

/** A smaller share of anything than this is not reported as lost. */
export const LEAST_LOSS = 1e-3;

/** "75% of fish", for each feature whose loss is worth telling. The greatest come first. */
export function describeLosses(losses: readonly (readonly [name: string, share: number])[]): string[] {
  return losses.filter(([, share]) => share >= LEAST_LOSS).sort((a, b) => b[1] - a[1])
    .map(([name, share]) => `${formatPercentage(share, 1)} of ${name}`);
}
