/**
 * Reconstructs the Queensland curve from what the appendix publishes.
 *
 * The rule: of all slopes at 5, 10, … 95% that meet the statements below, take the smoothest, that is, those with
 * the least sum of squared second differences. "Flatter" and "steeper" mean by at least `CLEARANCE`.
 */
import published from "../../data/queensland_published.json" with { type: "json" };
import { loadSolver, sparseColumns } from "../../lib/solver/highs.ts";

const STEP = 5;
const LEVELS = 19;
const CLEARANCE = 0.5;

/** Limits on a weighted sum of the slopes. */
interface Statement {
  readonly weights: readonly number[];
  readonly lower: number;
  readonly upper: number;
}

const targets = Array.from({ length: LEVELS }, (_, k) => STEP * (k + 1));

function meanOver(includes: (target: number) => boolean): number[] {
  return targets.map((target) => includes(target) ? 1 / targets.filter(includes).length : 0);
}

const slope = (at: number): number[] => meanOver((target) => target === at);
const meanBelow = (at: number): number[] => meanOver((target) => target < at);
const meanAbove = (at: number): number[] => meanOver((target) => target > at);
const quantities: Record<string, typeof slope> = { slope, meanBelow, meanAbove };

function statements(): Statement[] {
  const { chosen, fairlyFlat, ineligible } = published;
  const under = (low: number[], high: number[]): Statement => (
    { weights: high.map((weight, k) => weight - low[k]!), lower: CLEARANCE, upper: Infinity }
  );
  // The published means force a dip between the last two flat levels. Its inner levels may be flatter than the choice.
  const dip = targets.filter((target) => target > ineligible.at(-1)! + STEP && target < chosen - STEP);
  const rest = targets.slice(1, -1).filter((target) => ![...fairlyFlat, ...dip].includes(target));
  return [
    ...published.figures.map(({ target, quantity, value }) => ({
      weights: quantities[quantity]!(target),
      lower: value,
      upper: value,
    })),
    // A "fairly flat" level is flatter than both its neighbours.
    ...fairlyFlat.flatMap((target) =>
      [-STEP, STEP].map((side) => under(slope(target), slope(target + side)))
    ),
    // No other level may win: it is flatter than the mean below it, or else steeper than the choice.
    ...[...ineligible, ...dip].map((target) => under(slope(target), meanBelow(target))),
    ...rest.map((target) => under(slope(chosen), slope(target))),
  ];
}

/** The text of data/queensland_reconstructed.json. */
export async function reconstructQueensland(): Promise<string> {
  const rows = statements();
  const bends = targets.slice(2).map((_, first) => targets.map((_, k) => [1, -2, 1][k - first] ?? 0));
  const curvature = (i: number, j: number): number =>
    bends.reduce((sum, bend) => sum + 2 * bend[i]! * bend[j]!, 0);
  const byColumns = (column: (j: number) => number[]): ReturnType<typeof sparseColumns> =>
    sparseColumns(targets.map((_, j) => [...column(j).entries()].filter(([, value]) => value !== 0)));
  const outcome = (await loadSolver()).open(
    {
      costs: targets.map(() => 0),
      upper: targets.map(() => Infinity),
      ...byColumns((j) => rows.map(({ weights }) => weights[j]!)),
      rowLower: rows.map(({ lower }) => lower),
      rowUpper: rows.map(({ upper }) => upper),
      hessian: byColumns((j) => targets.map((_, i) => i >= j ? curvature(i, j) : 0)),
    },
    {},
    (session) => session.solve(),
  );
  if (outcome.status !== "optimal") throw new Error(`The statements cannot all be met: ${outcome.status}.`);
  let area = 0;
  const points = targets.map((target, k) => {
    const known = published.figures.some((figure) => figure.target === target && figure.quantity === "slope");
    area += STEP * outcome.values[k]!;
    return `    { "target": ${target}, "area": ${Number(area.toFixed(2))}, "slopeSource": "${
      known ? "published" : "reconstructed"
    }" }`;
  });
  const about =
    "A reconstruction, not the paper's data. `deno task data` makes it from queensland_published.json.";
  return `{\n  "about": "${about}",\n  "points": [\n${points.join(",\n")}\n  ]\n}\n`;
}
