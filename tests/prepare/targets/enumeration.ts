/** Rules for targets by their definition, and the cheapest networks for them by enumeration. */
import { total } from "../../findings/ledger.ts";

export const heldBy = ({ amounts }, takes) =>
  amounts[0].map((_, f) => total(amounts.map((row, unit) => takes(unit) ? row[f] : 0)));

/** Each feature's requirement, and whether it is the level's own share. Features are named by `featureNames`. */
export function demandsOf(input, { rare, atLeast = 0, atMost = Infinity, fixed = {} }, level) {
  const presences = input.amounts.flat().every((amount) => amount <= 1);
  return heldBy(input, () => true).map((all, f) => {
    let share = level;
    if (rare && all <= rare.full) share = 100;
    else if (rare && all < rare.common) {
      share += (100 - level) * Math.log(rare.common / all) / Math.log(rare.common / rare.full);
    }
    const own = fixed[`f${f}`];
    const plain = all * share / 100;
    const amount = own === undefined ? Math.min(all, atMost, Math.max(atLeast, plain)) : all * own / 100;
    const follows = own === undefined && !(all < rare?.common) && Math.abs(amount - plain) < 1e-9;
    return { amount: presences ? Math.ceil(amount - 1e-9) : amount, unrounded: amount, follows };
  });
}

export const featureNames = ({ amounts }) => amounts[0].map((_, f) => `f${f}`);

/** Gives the least cost at any level, or `Infinity`. */
export function leastCosts(input, rules) {
  const { costs, locks } = input;
  const networks = [];
  for (let bits = 0; bits < 2 ** costs.length; bits++) {
    if (locks.some((lock, unit) => lock === (bits >> unit & 1 ? "out" : "in"))) continue;
    const takes = (unit) => bits >> unit & 1;
    networks.push({ cost: total(costs.filter((_, unit) => takes(unit))), held: heldBy(input, takes) });
  }
  const open = heldBy(input, (unit) => locks[unit] !== "out");
  return (level, withinReach = false) => {
    const needs = demandsOf(input, rules, level).map(({ amount }, f) =>
      withinReach ? Math.min(amount, open[f]) : amount
    );
    const meets = ({ held }) => held.every((amount, f) => amount >= needs[f] - 1e-9);
    return Math.min(...networks.filter(meets).map(({ cost }) => cost));
  };
}

export function randomRules(input, random) {
  const most = Math.max(...heldBy(input, () => true));
  const sometimes = (rule) => random() < 0.5 ? rule : {};
  return {
    atMost: Math.ceil(most * (0.4 + random())),
    ...sometimes({ atLeast: Math.ceil(0.3 * most * random()) }),
    ...sometimes({ rare: { full: 0.2 * most, common: most * (0.5 + 0.5 * random()) } }),
    ...sometimes({ fixed: { f0: Math.round(100 * random()) } }),
  };
}
