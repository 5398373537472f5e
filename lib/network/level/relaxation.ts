/** The linear relaxation, solved by sifting: HiGHS sees only the undecided units, and more as prices demand. */
import type { Solver } from "../../solver/highs.ts";
import { columnsBetween, costScaleOf } from "./columns.ts";
import { costOf, type Cover, shortfalls } from "./cover.ts";
import type { Deadline } from "./deadline.ts";
import { coreOf, estimatePrices, priceOut, type Pricing } from "./prices.ts";
import { complete } from "./repair.ts";

/** The best prices found, and a fractional count for each kind. */
export interface Relaxation {
  readonly pricing: Pricing;
  readonly fractions: Float64Array;
}

const SUBGRADIENT_STEPS = 120;
const SIMPLEX_STEPS = 20_000;

/** Solves the relaxation. If the simplex steps or the time run out, the bound is weaker but still proven. */
export function relax(solver: Solver, cover: Cover, deadline: Deadline): Relaxation {
  let pricing = estimatePrices(cover, SUBGRADIENT_STEPS);
  // Columns are departures from this solution, so adding one never moves a right-hand side.
  const origin = pricing.bargains, originCost = costOf(cover, origin), scale = costScaleOf(cover);
  const core = coreOf(cover, pricing, 1.5 * cover.need.length + 200);
  const fractions = Float64Array.from(origin);
  const empty = {
    costs: [],
    upper: [],
    starts: [0],
    rows: [],
    values: [],
    rowLower: shortfalls(cover, origin),
  };
  solver.open(empty, { presolve: "off" }, (session) => {
    const kinds: number[] = [], signs: number[] = [];
    let loaded = { least: origin, most: origin };
    let wanted = { least: core.least, most: complete(cover, core.most, pricing.prices) };
    for (let steps = SIMPLEX_STEPS; steps > 0 && !deadline.passed;) {
      const size = kinds.length;
      for (const side of ["least", "most"] as const) {
        const added = columnsBetween(cover, loaded[side], wanted[side], scale);
        if (added.kinds.length > 0) session.addColumns(added);
        added.kinds.forEach((kind, j) => (kinds.push(kind), signs.push(added.signs[j]!)));
      }
      if (kinds.length === size) return;
      loaded = wanted;
      session.configure({ simplex_iteration_limit: steps, time_limit: deadline.seconds });
      const outcome = session.solve();
      if (outcome.status !== "optimal") return;
      steps -= outcome.iterations;
      fractions.set(origin);
      outcome.values.forEach((value, j) => fractions[kinds[j]!]! += signs[j]! * value);
      const next = priceOut(cover, outcome.duals.map((dual) => Math.max(0, dual * scale)));
      if (next.bound > pricing.bound) pricing = next;
      if (pricing.bound >= (outcome.objective * scale + originCost) * (1 - 1e-10)) return;
      wanted = {
        least: loaded.least.map((count, kind) => Math.min(count, next.bargains[kind]!)),
        most: loaded.most.map((count, kind) => Math.max(count, next.bargains[kind]!)),
      };
    }
  });
  return { pricing, fractions };
}
