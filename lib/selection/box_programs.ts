/** The small linear programs that are asked about a box of curves. */
import { type Solver, sparseColumns } from "../solver/highs.ts";
import { canHold, mustHold, type System } from "./conditions.ts";

/** A curve in the box, as its z for each area. An area that is not listed is at its centre. */
type BoxPoint = ReadonlyMap<number, number>;

/** A condition counts as met when it is missed by no more than this share of its radius. */
const FEASIBILITY_TOLERANCE = 1e-6;

/** Whether a curve meets all the conditions. */
export function meets(point: BoxPoint, conditions: System): boolean {
  return conditions.every(({ value, weights, radius }) => {
    for (const [area, weight] of weights) value += weight * (point.get(area) ?? 0);
    return value >= -FEASIBILITY_TOLERANCE * radius;
  });
}

/** A curve that meets all the conditions with as much slack as possible, or `null` if it is proven that none does. */
export function feasiblePoint(solver: Solver, conditions: System): BoxPoint | null {
  if (!conditions.every(canHold)) return null;
  const open = conditions.filter((condition) => !mustHold(condition));
  if (open.length === 0) return new Map();
  const best = maximise(solver, open, open.map(() => 1), open.map(({ value, radius }) => -value / radius));
  if (!best) return new Map();
  return best.value < -FEASIBILITY_TOLERANCE ? null : best.point;
}

/** The least factor by which the box must be scaled for some curve in it to meet all the conditions. */
export function scaleToMeet(solver: Solver, conditions: System): number {
  const floor = scaleLowerBound(conditions);
  const open = conditions.filter(({ radius }) => radius > 0);
  if (floor === 0 || floor === Infinity) return floor;
  // Usually the curve that just meets the hardest condition meets the rest too, and no program is needed.
  const hardest = open.find((condition) => scaleLowerBound([condition]) === floor)!;
  const corner = new Map([...hardest.weights].map(([area, weight]) => [area, floor * Math.sign(weight)]));
  if (meets(corner, open.filter((condition) => condition !== hardest))) return floor;
  // With s = floor / factor, the conditions are linear in z and s.
  const rates = open.map(({ value, radius }) => Math.max(-1e9, -value / radius / floor));
  const best = maximise(solver, open, rates, open.map(() => 0));
  return !best ? floor : best.value > 0 ? floor / best.value : Infinity;
}

/** A quick lower bound on {@link scaleToMeet}: the factor that the hardest single condition takes. */
export function scaleLowerBound(conditions: System): number {
  return Math.max(0, ...conditions.map(({ value, radius }) => value >= 0 ? 0 : -value / radius));
}

/** Maximises s ≤ 1, where each condition's weighted sum over its radius is at least `limit + rate · s`. */
function maximise(
  solver: Solver,
  conditions: System,
  rates: readonly number[],
  limits: readonly number[],
): { value: number; point: BoxPoint } | null {
  const areas = [...new Set(conditions.flatMap(({ weights }) => [...weights.keys()]))];
  const columns = areas.map((area) =>
    conditions.flatMap(({ weights, radius }, row) =>
      weights.has(area) ? [[row, weights.get(area)! / radius] as const] : []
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
  return { value: -outcome.objective, point: new Map(areas.map((area, j) => [area, outcome.values[j]!])) };
}
