/** Keeps the network behind a result of `rankUnits`, for when it comes back as an argument. */
import type { Rule } from "../../common/options.ts";
import { quote } from "../../common/words.ts";
import type { Point } from "../../curve/curve.ts";
import type { Ranking, UnitRank } from "../../curve/ranks.ts";
import { ranksReport } from "../../display/reports/ranks_report.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import { present } from "./present.ts";

/** The field is hidden, so that the ranks stay a plain list for `console.table` and the like. */
const RANKING = Symbol("ranking");

export const RANKS_RULE: Rule = { expected: "the result of rankUnits", accepts: Array.isArray };

export function presentRanks(ranking: Ranking): readonly UnitRank[] {
  Object.defineProperty(ranking.ranks, RANKING, { value: ranking });
  return present(ranking.ranks, () => ranksReport(ranking));
}

/** Throws unless the value is a result of `rankUnits`. */
export function asRanking(call: string, value: unknown): Ranking {
  const ranking = Reflect.get(Object(value), RANKING);
  if (ranking) return ranking;
  throw new TypeError(
    `${call}: expected the result of rankUnits, not a copy or a part of it, but found ${quote(value)}.`,
  );
}

/** Throws unless the ranks are those of this network. A curve that was saved and read again has the same one. */
export function checkRanks(
  call: string,
  ranks: readonly UnitRank[],
  landscape: Landscape,
  point: Point,
): void {
  const ranking = asRanking(call, ranks);
  const identify = ({ ids, costs, locks }: Landscape, { target, network }: Point): string =>
    JSON.stringify([target, network, ids, costs, locks]);
  if (identify(ranking.landscape, ranking.point) === identify(landscape, point)) return;
  throw new RangeError(
    `${call}: these ranks are those of another network. Call rankUnits with this curve and this target.`,
  );
}
