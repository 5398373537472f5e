/** What a verdict and a budget both say of the rules for targets. */
import { atMost } from "../common/compare.ts";
import { formatFixed } from "../common/words.ts";
import { describeAmount, describeArea } from "../curve/amounts.ts";
import type { Curve, Point } from "../curve/curve.ts";
import type { Landscape } from "../landscape/landscape.ts";
import { Requirements } from "../landscape/requirements.ts";

/** How many of the features that some unit holds have the level itself for their target. */
export interface Unruled {
  readonly target: number;
  readonly unruled: number;
  readonly all: number;
}

export function unruledAt(landscape: Landscape, target: number): Unruled {
  const requirements = new Requirements(landscape);
  const held = [...requirements.totals.keys()].filter((feature) => requirements.totals[feature]! > 0);
  const unruled = held.filter((feature) => requirements.demand(feature, target).rule === "level");
  return { target, unruled: unruled.length, all: held.length };
}

export function describeUnruled({ target, unruled, all }: Unruled): string {
  const count = unruled === 0 ? "none" : formatFixed(unruled, 0);
  return `A target here applies only to the features that no rule holds: at ${target}%, ${count} of the ${
    formatFixed(all, 0)
  }.`;
}

/** What the rules cost at level 0. `lockedIn` is the cost of the locked-in units. */
export function describeBase(base: Point, lockedIn: number, curve: Curve): string {
  if (atMost(base.area, lockedIn)) return "The rules add no cost before the sweep begins.";
  const sentence = `Before the sweep begins, the rules take ${describeArea(base, curve)}`;
  if (lockedIn === 0) return `${sentence}.`;
  return `${sentence}, counting ${describeAmount(lockedIn, curve.unit)} in locked-in units.`;
}
