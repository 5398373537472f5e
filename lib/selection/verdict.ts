/** The first line of a choice: what a planner can rely on, in one or two sentences. */
import { atMost, distinctRising, same } from "../common/compare.ts";
import { listOf } from "../common/words.ts";
import type { Curve } from "../curve/curve.ts";
import { slopesOf, unlockedArea } from "../curve/slopes.ts";
import { hasLocks } from "../landscape/landscape.ts";
import { type Decision, isBreakEven } from "./decision.ts";
import { type Obstacle, outcomesOf, type Reading } from "./reading.ts";

/** Past this many, targets are given as a range. */
const MOST_LISTED = 3;

/** "15% or 20%", "10% to 60%", "20% or no target". */
export function describeOutcomes(outcomes: readonly (number | null)[]): string {
  const targets = distinctRising(outcomes.filter((outcome) => outcome !== null));
  const names = targets.length > MOST_LISTED
    ? [`anything from ${targets[0]}% to ${targets.at(-1)}%`]
    : targets.map((target) => `${target}%`);
  return listOf(outcomes.includes(null) ? [...names, "no target"] : names, "or");
}

/** What break-even is in shares of. */
export function totalName({ curve, breakEvenTotal }: Decision): string {
  if (breakEvenTotal !== unlockedArea(curve)) return "the total area";
  const locked = hasLocks(curve.landscape);
  return `the ${locked ? "unlocked " : ""}landscape`;
}

/** The words that open a sentence on the reading that was asked for. */
export function readingName(decision: Decision): string {
  return decision.totalArea === null ? "As printed" : `In shares of ${totalName(decision)}`;
}

/** " (from synthetic data)", or nothing. */
export function sourceCaveat({ partial, origin }: Curve): string {
  const sources = [...partial ? ["a partial curve"] : [], ...origin ? [`${origin} data`] : []];
  return sources.length > 0 ? ` (from ${listOf(sources)})` : "";
}

/** Why a target is not singled out. */
function describeObstacle(
  { shape, curve }: Decision,
  obstacle: Obstacle,
  target: number | null,
): string {
  const words: Record<Obstacle, string> = {
    "no target": "no level is eligible",
    "straight curve": shape === "straight"
      ? `the curve is straight, so ${target}% only wins a tie`
      : `the curve is nearly straight, so small differences pick ${target}%`,
    "unit of area": `${target}% comes from the unit of ${
      curve.unit === "cost" ? "cost" : "area"
    }, not from the curve`,
    "lowest level": `${target}% is only the lowest level it can choose`,
    "highest level": `${target}% is only the highest level it can choose`,
  };
  return words[obstacle];
}

/** The other answers that solver error leaves open. On a straight curve they do not matter, since none would stand. */
function rivalsOf(reading: Reading): (number | null)[] {
  if (reading.obstacle === "straight curve") return [];
  return outcomesOf(reading).filter((outcome) => outcome !== reading.target);
}

/** Whether the target costs nothing beyond the existing reserves, which are then why the curve is flat there. */
function isAlreadyMet({ curve, target }: Decision): boolean {
  const free = curve.points.some((point) => point.target === target && point.area === curve.baseArea);
  return free && curve.baseArea > 0 && curve.landscape !== null;
}

function firstSentence(decision: Decision): string {
  const { target, obstacle, certain, curve } = decision;
  const subject = `${readingName(decision)}, the model`;
  const source = sourceCaveat(curve);
  const rivals = rivalsOf(decision);
  const doubt = rivals.length > 0 ? `solver error could make it ${describeOutcomes(rivals)}` : "";
  if (obstacle) {
    const why = describeObstacle(decision, obstacle, target);
    return `${subject} does not single out a target${source}: ${why}${doubt && ` (${doubt})`}.`;
  }
  const answer = `${target}%${source}${
    isAlreadyMet(decision) ? ", which the locked-in units already meet" : ""
  }`;
  if (doubt) return `${subject} picks ${answer}, but ${doubt}.`;
  if (curve.partial) return `${subject} picks ${answer}.`;
  return `${subject} singles out ${answer}${certain ? ", and solver error cannot change this" : ""}.`;
}

/** What break-even means on this curve. A steep step below it, often the first, forbids the plainer sentence. */
function meaningOfBreakEven(decision: Decision): string {
  const { curve, breakEven, breakEvenTotal } = decision;
  const steps = slopesOf(curve, { totalArea: breakEvenTotal! }).filter(({ target }) => target <= breakEven!);
  const limit = steps.some(({ slope }) => same(slope, 1)) ? "at most" : "under";
  const price = `costs ${limit} 1% of ${totalName(decision)}`;
  return steps.every(({ slope }) => atMost(slope, 1))
    ? `up to there, each further point ${price}`
    : `the highest eligible level at which a further point ${price}`;
}

function breakEvenSentence(decision: Decision, reading: Reading): string {
  const { target, obstacle } = reading;
  if (isBreakEven(decision)) {
    return decision.singledOut ? `That is break-even: ${meaningOfBreakEven(decision)}.` : "";
  }
  const rivals = rivalsOf(reading);
  const doubt = rivals.length > 0
    ? ` (or ${describeOutcomes(rivals).replace("no target", "none")}, within solver error)`
    : "";
  if (obstacle === "no target") {
    const open = rivals.length > 0 ? ", though solver error could give one" : "";
    return `There is no break-even${open}: no eligible level costs under 1% of ${
      totalName(decision)
    } a point.`;
  }
  if (obstacle === "straight curve") return `Break-even, at ${target}%, is no firmer.`;
  if (obstacle) return `Break-even is ${target}%${doubt}, but that is only the ${obstacle} it can choose.`;
  return `Break-even is ${target}%${doubt}: ${meaningOfBreakEven(decision)}.`;
}

/** The verdict. */
export function verdictOf(decision: Decision): string {
  const { breakEvenReading } = decision;
  const second = breakEvenReading ? breakEvenSentence(decision, breakEvenReading) : "";
  return `${firstSentence(decision)} ${second}`.trim();
}
