/** What a recommendation asserts, and its sentences. They use no word of this project's own. */
import { cached } from "../common/cached.ts";
import { type FindingOf, say, type Sentences } from "../common/findings.ts";
import { noteOfKind } from "../common/notes.ts";
import { capitalised } from "../common/words.ts";
import { describeArea, quantityOf } from "../curve/amounts.ts";
import { baseOf, levelAt } from "../curve/curve.ts";
import { isStraight } from "../curve/shape.ts";
import { isPresenceGrid } from "../landscape/landscape.ts";
import { featuresTileRegion } from "../landscape/tiling.ts";
import type { Decision } from "./decision.ts";
import { followsFlatSlope } from "./suggestion.ts";
import { type AtPoint, type LastTarget, sourceCaveat } from "./terms.ts";

type TargetRange = { low: number; high: number };

export const SUGGESTION = {
  "suggested": ({ target }: { target: number }, { curve }: Decision): string =>
    `Suggested target: ${target}%${sourceCaveat(curve)}.`,
  "flat stretch": (range: TargetRange): string =>
    `The curve flattens there after a steeper stretch${orRange(range)}.`,
  "own flat slope": (range: TargetRange): string =>
    `It follows from the slope that you set as flat${orRange(range)}.`,
  "bend": (range: TargetRange): string => `The curve bends upwards ${where(range)}.`,
  "weak bend": (range: TargetRange): string =>
    `This suggestion is weak, since the curve bends only gently, ${where(range)}.`,
  "takes": ({ point }: AtPoint, { curve }: Decision): string => {
    const { landscape } = curve;
    const what = landscape && isPresenceGrid(landscape) ? "every species' range" : "every feature";
    const aim = landscape?.rules
      ? `Meeting ${point.target}% and your rules`
      : `Holding ${point.target}% of ${what}`;
    const reserves = landscape?.locks.includes("in") ? ", with the existing reserves" : "";
    return `${aim} takes ${describeArea(point, curve)}${reserves}.`;
  },
  "about cost": (): string => "This is about cost, not about what species need to persist.",

  "none": (_: object, { curve }: Decision): string => `No target stands out${sourceCaveat(curve)}.`,
  "all fixed": ({ point }: AtPoint, { curve }: Decision): string =>
    "The rules fix every feature's target, so there is nothing to choose. " +
    `Their network takes ${describeArea(point, curve)}.`,
  "partial": (): string => "The run was stopped before every target was solved.",
  "straight by arithmetic": (): string =>
    "The features cover the region evenly, so a share of each takes that share of the land, and the curve is " +
    "straight by arithmetic.",
  "straight": ({ exactly }: { exactly: boolean }, { curve }: Decision): string =>
    `${capitalised(quantityOf(curve))} grows with the target in ${exactly ? "a" : "nearly a"} straight ` +
    "line, as Justus et al. found for most data sets.",
  "no total": (): string =>
    "The curve has no clear flat stretch, and its bend cannot be placed without a total.",
  "cheap to the end": ({ last }: LastTarget): string =>
    `Higher targets stay cheap to the end of the curve, at ${last}%, or nearly so.`,
  "no bend": (_: object, { settings }: Decision): string =>
    typeof settings.totalArea === "number"
      ? "The curve has no clear flat stretch, and the total that was given places no clear bend."
      : "The curve has neither a clear flat stretch nor a clear bend.",
  "fix fewer": (): string => "To compare targets, fix fewer features.",
  "run again": (): string => "Run it again to its end.",
  "give total": (_: object, { curve }: Decision): string =>
    `Set totalArea to the ${quantityOf(curve)} of all the land that could be added.`,
  "extend": ({ last }: LastTarget): string => `Extend the targets beyond ${last}%.`,
  "other grounds": ({ instead }: { instead: boolean }): string =>
    `${instead ? "Or choose" : "Choose"} the target by biology or policy.`,
} satisfies Sentences<Decision>;

/** One thing that a recommendation asserts. */
export type SuggestionFinding = FindingOf<typeof SUGGESTION>;

/** Targets that end here leave no room for a bend beyond them. */
const HIGH_ENOUGH = 95;

const tilesRegion = cached(featuresTileRegion);

function where({ low, high }: TargetRange): string {
  return low === high ? "there" : `between ${low}% and ${high}%`;
}

function orRange({ low, high }: TargetRange): string {
  return low === high ? "" : `, and a target from ${low}% to ${high}% could serve too`;
}

function basisKind(decision: Decision): "flat stretch" | "own flat slope" | "bend" | "weak bend" {
  const { basis, weak } = decision.recommendation;
  if (basis === "break-even") return weak ? "weak bend" : "bend";
  return followsFlatSlope(decision) ? "own flat slope" : "flat stretch";
}

const ONLY_OTHER_GROUNDS: SuggestionFinding = { kind: "other grounds", instead: false };
const OR_OTHER_GROUNDS: SuggestionFinding = { kind: "other grounds", instead: true };

/** Why there is no target, and what to do. */
function whyNone({ curve, obstacle, shape, breakEvenReading }: Decision): SuggestionFinding[] {
  const { landscape, points } = curve;
  if (obstacle === "nothing to choose") {
    return [{ kind: "all fixed", point: baseOf(curve) }, { kind: "fix fewer" }];
  }
  if (curve.partial) return [{ kind: "partial" }, { kind: "run again" }];
  if (isStraight(curve)) {
    if (landscape && tilesRegion(landscape)) {
      return [{ kind: "straight by arithmetic" }, ONLY_OTHER_GROUNDS];
    }
    return [{ kind: "straight", exactly: shape === "straight" }, ONLY_OTHER_GROUNDS];
  }
  if (!breakEvenReading && !landscape) {
    return [{ kind: "no total" }, { kind: "give total" }, OR_OTHER_GROUNDS];
  }
  const isAtTheEnd = ["beyond the last level", "highest level"].includes(breakEvenReading?.obstacle ?? "");
  if (!isAtTheEnd) return [{ kind: "no bend" }, ONLY_OTHER_GROUNDS];
  const last = points.at(-1)!.target;
  const canExtend = last < HIGH_ENOUGH && !noteOfKind(curve, "out of reach");
  if (!canExtend) return [{ kind: "cheap to the end", last }, ONLY_OTHER_GROUNDS];
  return [{ kind: "cheap to the end", last }, { kind: "extend", last }, OR_OTHER_GROUNDS];
}

/** The findings of the recommendation, in the order in which they are said. */
export function suggestionFindings(decision: Decision): SuggestionFinding[] {
  const { target, range } = decision.recommendation;
  if (target === null) return [{ kind: "none" }, ...whyNone(decision)];
  const [low, high] = range!;
  return [
    { kind: "suggested", target },
    { kind: basisKind(decision), low, high },
    { kind: "takes", point: levelAt(decision.curve, target)! },
    { kind: "about cost" },
  ];
}

/** Why there is no target, without the advice. */
export function whyNoTarget(decision: Decision): string {
  return say(SUGGESTION, whyNone(decision)[0]!, decision);
}
