/** Rules that give some features a target of their own. The swept level is then the target of the rest. */
import { formatNumber } from "../common/words.ts";

/** The totals between which a feature's share falls from 100% to the swept level, on a logarithmic scale. */
export interface Rarity {
  /** A feature with at most this much needs all of it. */
  readonly full: number;
  /** One with at least this much needs the swept level. */
  readonly common: number;
}

/** A landscape's rules. Amounts are in each feature's own unit. */
export interface TargetRules {
  /** Raises the share of features with small totals. */
  readonly rare?: Rarity;
  /** No requirement is smaller, unless the feature's total is. */
  readonly atLeast?: number;
  /** No requirement is larger. */
  readonly atMost?: number;
  /** By the position of each feature, a percentage that replaces all else. A feature with `null`, or no entry, has none. */
  readonly fixed?: readonly (number | null)[];
}

/** A Marxan project's own target for one feature. */
export type ProjectTarget = { readonly percent: number } | { readonly amount: number };

/** What sets a feature's requirement: the swept level itself, or a rule. */
export type TargetRule = "level" | "rare" | "atLeast" | "atMost" | "fixed";

/** What is asked of one feature, before presences are rounded up. */
export interface Demand {
  readonly amount: number;
  readonly rule: TargetRule;
}

/** From 0 for a common feature, to 1 for one that needs all of its total. */
function rarityOf(total: number, { full, common }: Rarity): number {
  if (total <= full) return 1;
  return total >= common ? 0 : Math.log(common / total) / Math.log(common / full);
}

/** What the rules ask, at a level, of the feature at some position. */
export function demandOf(rules: TargetRules, feature: number, total: number, level: number): Demand {
  const { rare, atLeast = 0, atMost = Infinity } = rules;
  const fixed = rules.fixed?.[feature] ?? null;
  if (fixed !== null) return { amount: total * fixed / 100, rule: "fixed" };
  const rarity = rare && total > 0 ? rarityOf(total, rare) : 0;
  const amount = total * (level + (100 - level) * rarity) / 100;
  const least = Math.min(atLeast, total);
  if (amount > atMost) return { amount: atMost, rule: "atMost" };
  if (amount < least) return { amount: least, rule: "atLeast" };
  return { amount, rule: rarity > 0 ? "rare" : "level" };
}

/** An amount of a feature in one of those units: "5 cells", "1 cell", "12.5". */
export function describeQuantity(amount: number, unit: string | null): string {
  if (unit === null) return formatNumber(amount);
  return `${formatNumber(amount)} ${amount === 1 ? unit.replace(/s$/, "") : unit}`;
}
