/** What the notes on a decision assert: how far it can be trusted. None repeats what the verdict says. */
import { distinctRising } from "../common/compare.ts";
import { type FindingOf, say, type Sentences } from "../common/findings.ts";
import { info, type Note, warning } from "../common/notes.ts";
import { formatPercentage, formatShare } from "../common/rounding.ts";
import { countOf, isTiny, listTargets } from "../common/words.ts";
import { isStraight } from "../curve/shape.ts";
import { costTotals } from "../curve/slopes.ts";
import { hasLocks } from "../landscape/landscape.ts";
import { type Decision, isBreakEven } from "./decision.ts";
import { flattestEligible } from "./obstacles.ts";
import { readingName } from "./terms.ts";

/** Units that hold nothing get a note when they are over this share of the unlocked cost. */
const NOTABLE_EMPTY_SHARE = 0.03;

/** Past this many levels in doubt, they are counted. */
const MOST_LISTED = 6;

/** The most rounds that a search can be given. */
export const MOST_ROUNDS = 10;

type OpenReadings = "the rule" | "break-even" | "both readings";
type Gaps = { targets: readonly number[]; open: OpenReadings };
type Empty = { emptyCost: number; unlockedCost: number; withThem: number };

export const CAVEATS = {
  "partial choice": (): string => "the missing levels could change this choice.",
  "margin": ({ margin }: { margin: number }, decision: Decision): string => {
    const { points, origin } = decision.curve;
    const lack = points[0]!.compact
      ? "The bounds are on scores, and not on areas"
      : "The curve has no lower bounds";
    const text = `${lack}, so it is not known how far its areas are from the least possible. ` +
      describeMargin(margin, `the result of ${readingName(decision)}`);
    return origin === "reconstructed"
      ? `${text} That is a property of the reconstruction, not of the data.`
      : text;
  },
  "no doubt": ({ both }: { both: boolean }, decision: Decision): string =>
    `Better networks could not change ${both ? "either reading" : `the result of ${readingName(decision)}`}.`,
  "gaps": ({ targets, open }: Gaps, decision: Decision): string => {
    const levels = targets.length > MOST_LISTED ? countOf(targets.length, "level") : listTargets(targets);
    const where = targets.length === 0 ? "" : ` at ${levels}`;
    const what = open === "the rule" ? `the result of ${readingName(decision)}` : open;
    return `The gaps between the areas and their lower bounds${where} leave ${what} open.`;
  },
  "solve closer": (_: object, { curve }: Decision): string =>
    curve.landscape
      ? "To work harder on those gaps, find the target again with { rounds: 3 }."
      : "Solving those levels more closely may settle it.",

  "search stopped": (): string => "The search was stopped before it closed them.",
  "rounds spent": ({ rounds }: { rounds: number }): string =>
    `The search ended after ${countOf(rounds, "round")}.` +
    (rounds < MOST_ROUNDS ? ` Set { rounds: ${rounds + 1} } to go on, which may close them.` : ""),
  "time spent": ({ timeLimit }: { timeLimit: number }): string =>
    `The search ended there, with a limit of ${timeLimit} s a level. More time or more rounds may close them.`,
  "not worth more": ({ goOnWith }: { goOnWith: number }): string =>
    `The search ended there to save time. Set { rounds: ${goOnWith} } to go on, which can take minutes and may not close them.`,

  "empty units": ({ emptyCost, unlockedCost, withThem }: Empty, { curve }: Decision): string => {
    const share = formatPercentage(emptyCost, unlockedCost);
    const whole = hasLocks(curve.landscape) ? "the unlocked units" : "all the units";
    return `Units that hold no feature are ${share} of the cost of ${whole}. ` +
      `No network needs them, so break-even leaves them out. To count them, set { totalArea: ${withThem} }.`;
  },
  "flat slope": ({ flattest }: { flattest: number }, decision: Decision): string =>
    `flatSlope decided the result of ${readingName(decision)}. The flattest eligible level is ${flattest}%.`,
  "untested": (_: object, { curve }: Decision): string => {
    const causes = curve.landscape
      ? "Another spacing of the levels, or slightly different data,"
      : "Another spacing of the levels";
    return `${causes} may still move the suggestion. assessStability tests that.`;
  },
} satisfies Sentences<Decision>;

/** One thing that the notes assert. */
export type Caveat = FindingOf<typeof CAVEATS>;

function describeMargin(margin: number, result: string): string {
  if (margin === 0) return `The slightest error in the areas could change ${result}, which rests on a tie.`;
  if (margin === 1) return `No error under 100% in the areas would change ${result}.`;
  const size = formatShare(margin, Math.floor);
  if (isTiny(100 * margin)) return `Errors of ${size} in the areas could change ${result}.`;
  return `Errors of less than ${size} in the areas cannot change ${result}.`;
}

/** A caveat as a note. */
export function noteOf(caveat: Caveat, decision: Decision): Note {
  const make = caveat.kind === "partial choice" ? warning : info;
  return make(caveat.kind, say(CAVEATS, caveat, decision));
}

/** The findings of the notes. `ending` says why a search for the decision went no further. */
export function caveatsFor(decision: Decision, ending: Caveat = { kind: "solve closer" }): Caveat[] {
  if (decision.obstacle === "nothing to choose") return [];
  const untested = decision.recommendation.target !== null;
  return [
    ...trustCaveats(decision, ending),
    ...emptyCaveats(decision),
    ...flatSlopeCaveats(decision),
    ...untested ? [{ kind: "untested" } as const] : [],
  ];
}

/** The levels whose gaps keep either reading in doubt. */
export function levelsInDoubt({ decisiveTargets, breakEvenReading }: Decision): number[] {
  return distinctRising([...decisiveTargets, ...breakEvenReading?.decisiveTargets ?? []]);
}

function trustCaveats(decision: Decision, ending: Caveat): Caveat[] {
  const { curve, margin, certain, breakEvenReading } = decision;
  if (curve.partial) return [{ kind: "partial choice" }];
  // Whichever level won on a straight curve, no target would stand out.
  if (isStraight(curve)) return [];
  if (margin !== null) return [{ kind: "margin", margin }];
  const both = breakEvenReading !== null && !isBreakEven(decision);
  const breakEvenOpen = breakEvenReading?.certain === false;
  if (certain && !breakEvenOpen) return [{ kind: "no doubt", both }];
  const withChoice: OpenReadings = both && breakEvenOpen ? "both readings" : "the rule";
  return [
    { kind: "gaps", targets: levelsInDoubt(decision), open: certain ? "break-even" : withChoice },
    ending,
  ];
}

function emptyCaveats({ curve: { landscape }, breakEvenTotal, settings }: Decision): Caveat[] {
  if (!landscape || breakEvenTotal === null || typeof settings.totalArea === "number") return [];
  const { unlocked: unlockedCost, empty: emptyCost } = costTotals(landscape);
  if (emptyCost <= NOTABLE_EMPTY_SHARE * unlockedCost) return [];
  const withThem = Number((breakEvenTotal + emptyCost).toPrecision(12));
  return [{ kind: "empty units", emptyCost, unlockedCost, withThem }];
}

/** In the break-even reading, `flatSlope` is meant to decide. */
function flatSlopeCaveats(decision: Decision): Caveat[] {
  const flattest = flattestEligible(decision.slopes);
  if (!flattest || flattest.target === decision.target || isBreakEven(decision)) return [];
  return [{ kind: "flat slope", flattest: flattest.target }];
}
