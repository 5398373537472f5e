/** How the ranks of planning units show themselves. */
import { warning } from "../../common/notes.ts";
import { formatDigits, formatKnown, roundDigits } from "../../common/rounding.ts";
import { countOf, formatFixed } from "../../common/words.ts";
import { solvedLevels } from "../../curve/curve.ts";
import { isEssential, isUnsolved, type Ranking, type UnitRank } from "../../curve/ranks.ts";
import { scopeOfTarget } from "../../landscape/landscape.ts";
import { labelled } from "../labels.ts";
import type { Report, ReportColumn } from "../report.ts";

/** The title of replacement costs, with their unit if they have one. */
export function replacementTitle({ curve }: Ranking): string {
  return curve.unit === "cost" ? "Replacement cost" : `Replacement cost (${curve.unit})`;
}

/** The significant digits of the ends of a range. */
const RANGE_DIGITS = 4;

/** The replacement cost of a selected unit. One that is not proven is a range, rounded outwards. */
export function describeReplacement(rank: UnitRank): string {
  if (isUnsolved(rank)) return "not solved";
  if (rank.replacementCost === Infinity) return "essential";
  if (rank.proven) return formatKnown(rank.replacementCost!);
  const least = roundDigits(rank.replacementBound!, RANGE_DIGITS, Math.floor);
  const most = roundDigits(rank.replacementCost!, RANGE_DIGITS, Math.ceil);
  return `${formatDigits(least, RANGE_DIGITS)} to ${formatDigits(most, RANGE_DIGITS)}`;
}

/** The units that the network chose, by what they are proven to cost. Essential ones go by their lowest level. */
function mostImportantFirst(ranks: readonly UnitRank[]): number[] {
  const from = (unit: number): number => ranks[unit]!.essentialFrom ?? Infinity;
  // Infinity less Infinity is NaN, which passes on to the next test.
  return [...ranks.keys()].filter((unit) => ranks[unit]!.proven !== null)
    .sort((a, b) => ranks[b]!.replacementBound! - ranks[a]!.replacementBound! || from(a) - from(b) || a - b);
}

function columnsOf(ranking: Ranking): ReportColumn[] {
  const { curve, landscape, ranks } = ranking;
  const units = mostImportantFirst(ranks);
  const rows = units.map((unit) => ranks[unit]!);
  return [
    { title: "Unit", cells: units.map((unit) => landscape.unitNames?.[unit] ?? String(landscape.ids[unit])) },
    { title: replacementTitle(ranking), cells: rows.map(describeReplacement) },
    {
      title: "Essential from",
      cells: rows.map(({ essentialFrom }) => essentialFrom === null ? "–" : `${essentialFrom}%`),
    },
    {
      title: `Networks that take it, of ${solvedLevels(curve).length}`,
      cells: rows.map(({ levelsSelected }) => String(levelsSelected)),
    },
  ];
}

function countLines({ landscape, point, ranks }: Ranking): string[] {
  const chosen = ranks.filter(({ proven }) => proven !== null);
  const count = (test: (rank: UnitRank) => boolean): string => formatFixed(chosen.filter(test).length, 0);
  const size = countOf(chosen.length, "unit");
  const opening = landscape.locks.includes("in")
    ? `The network has ${size} besides those locked in.`
    : `The network has ${size}.`;
  const essential = count((rank) => isEssential(rank, point.target));
  const free = count(({ replacementCost }) => replacementCost !== null && replacementCost <= 0);
  const isOpen = (rank: UnitRank): boolean => rank.proven === false && !isUnsolved(rank);
  const lines = [`${opening} Essential: ${essential}. Found to be replaceable at no extra cost: ${free}.`];
  if (chosen.some(isOpen)) {
    lines.push(
      `Replacement costs that are not proven: ${
        count(isOpen)
      }. Each is shown as the range from its bound to the best ` +
        "found. To prove them, which can take very long, set { gap: 0 }.",
    );
  }
  return lines;
}

function notesOn({ ranks }: Ranking): NonNullable<Report["notes"]> {
  const unsolved = ranks.filter(isUnsolved).length;
  const stopped = `the run was stopped before it found the replacement cost of ${countOf(unsolved, "unit")}.`;
  const saves = ranks.some(({ replacementCost }) => replacementCost !== null && replacementCost < 0);
  return [
    ...unsolved > 0 ? [warning("stopped", stopped, "run stopped")] : [],
    "A unit is essential if the other available units cannot meet the target. Its replacement cost is what the " +
    "network's cost rises by when it is barred and the other selected units are kept. That is in cost alone: " +
    "boundary does not count. Another network for the same target may give other replacement costs.",
    ...saves ? ["Below 0, the network would be cheaper with that unit replaced or dropped."] : [],
    "How many of the curve's networks take a unit is not a probability. The table lists the selected units that " +
    "are not locked in; the result and saveTable have a row for every unit.",
  ];
}

/** The selected units, those that matter most first. The saved table has every unit. */
export function ranksReport(ranking: Ranking): Report {
  const { curve, landscape, point: { target }, ranks } = ranking;
  const scope = scopeOfTarget(landscape);
  const rows = ranks.map(({ id, ...rank }, unit) => ({
    target,
    id,
    name: landscape.unitNames?.[unit],
    lock: landscape.locks[unit],
    essential: isEssential(rank, target),
    ...rank,
  }));
  return {
    heading: `Which units matter at ${target}%${scope}: ${labelled(curve)}`,
    lines: countLines(ranking),
    columns: columnsOf(ranking),
    notes: notesOn(ranking),
    fold: { title: "Each unit", table: true },
    data: { rows, labels: { origin: curve.origin, partial: curve.partial, unit: curve.unit } },
  };
}
