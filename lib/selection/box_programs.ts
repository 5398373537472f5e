/** The small linear programs that are asked about a box of curves. */
import { type Solver, sparseColumns } from "../solver/highs.ts";
import { canHold, type Case, mustHold } from "./conditions.ts";

/** A curve in the box, as its z for each area. An area that is not listed is at its centre. */
export type Witness = ReadonlyMap<number, number>;

/** A condition counts as met when it is missed by no more than this share of its reach. */
const LENIENCE = 1e-6;

/** Whether a curve meets all the conditions. */
export function meets(witness: Witness, conditions: Case): boolean {
  return conditions.every(({ value, weights, reach }) => {
    for (const [area, weight] of weights) value += weight * (witness.get(area) ?? 0);
    return value >= -LENIENCE * reach;
  });
}

/** A curve that meets all the conditions with as much room as possible, or `null` if it is proven that none does. */
export function findWitness(solver: Solver, conditions: Case): Witness | null {
  if (!conditions.every(canHold)) return null;
  const open = conditions.filter((condition) => !mustHold(condition));
  if (open.length === 0) return new Map();
  const best = maximise(solver, open, open.map(() => 1), open.map(({ value, reach }) => -value / reach));
  if (!best) return new Map();
  return best.value < -LENIENCE ? null : best.witness;
}

/** The least factor by which the box must be scaled for some curve in it to meet all the conditions. */
export function scaleToReach(solver: Solver, conditions: Case): number {
  const floor = scaleFloor(conditions);
  const open = conditions.filter(({ reach }) => reach > 0);
  if (floor === 0 || floor === Infinity) return floor;
  // Usually the curve that just meets the hardest condition meets the rest too, and no program is needed.
  const hardest = open.find((condition) => scaleFloor([condition]) === floor)!;
  const corner = new Map([...hardest.weights].map(([area, weight]) => [area, floor * Math.sign(weight)]));
  if (meets(corner, open.filter((condition) => condition !== hardest))) return floor;
  // With s = floor / factor, the conditions are linear in z and s.
  const rates = open.map(({ value, reach }) => Math.max(-1e9, -value / reach / floor));
  const best = maximise(solver, open, rates, open.map(() => 0));
  return !best ? floor : best.value > 0 ? floor / best.value : Infinity;
}

/** A quick lower bound on {@link scaleToReach}: the factor that the hardest single condition takes. */
export function scaleFloor(conditions: Case): number {
  return Math.max(0, ...conditions.map(({ value, reach }) => value >= 0 ? 0 : -value / reach));
}

/** Maximises s ≤ 1, where each condition's weighted sum over its reach is at least `limit + rate · s`. */
function maximise(
  solver: Solver,
  conditions: Case,
  rates: readonly number[],
  limits: readonly number[],
): { value: number; witness: Witness } | null {
  const areas = [...new Set(conditions.flatMap(({ weights }) => [...weights.keys()]))];
  const columns = areas.map((area) =>
    conditions.flatMap(({ weights, reach }, row) =>
      weights.has(area) ? [[row, weights.get(area)! / reach] as const] : []
    )
  );
  const problem = {
    costs: [...areas.map(() => 0), -1],
    lower: [...areas.map(() => -1), -Infinity],
    upper: [...areas.map(() => 1), 1],
    ...sparseColumns([...columns, rates.map((rate, row) => [row, -rate] as const)]),
    rowLower: limits,
  };
  const outcome = solver.open(problem, { presolve: "off" }, (session) => session.solve());
  if (outcome.status !== "optimal") return null;
  return { value: -outcome.objective, witness: new Map(areas.map((area, j) => [area, outcome.values[j]!])) };
}
