/** What the notes on a decision assert: how far it can be trusted. None repeats what the verdict says. */
import { distinctRising, sum } from "../common/compare.ts";
import { type FindingOf, say, type Sentences } from "../common/findings.ts";
import { info, type Note, warning } from "../common/notes.ts";
import { formatPercentage } from "../common/rounding.ts";
import { countOf, formatShare, isTiny, listTargets } from "../common/words.ts";
import { occupiedArea } from "../curve/slopes.ts";
import { hasLocks } from "../landscape/landscape.ts";
import { type Decision, isBreakEven } from "./decision.ts";
import { flattestEligible } from "./obstacles.ts";

/** Units that hold nothing get a note when they are over this share of the unlocked cost. */
const NOTABLE_EMPTY_SHARE = 0.03;

/** Past this many levels in doubt, they are counted. */
const MOST_LISTED = 6;

type Readings = "the choice" | "break-even" | "both readings";
type Gaps = { targets: readonly number[]; open: Readings };
type Empty = { emptyCost: number; unlockedCost: number };

export const CAVEATS = {
  "partial choice": (): string => "the missing levels could change this choice.",
  "margin": ({ margin }: { margin: number }, { curve }: Decision): string => {
    const lack = curve.points[0]!.compact
      ? "The bounds are on scores, and not on areas"
      : "The curve has no lower bounds";
    const text = `${lack}, so solver error cannot be judged. ${describeMargin(margin)}`;
    return curve.origin === "reconstructed"
      ? `${text} That is a property of the reconstruction, not of the data.`
      : text;
  },
  "no doubt": ({ both }: { both: boolean }): string =>
    `Every curve between the lower bounds and the areas gives the same ${both ? "two targets" : "target"}.`,
  "gaps": ({ targets, open }: Gaps): string => {
    const levels = targets.length > MOST_LISTED ? countOf(targets.length, "level") : listTargets(targets);
    const where = targets.length === 0 ? "" : ` at ${levels}`;
    return `The gaps between the areas and their lower bounds${where} leave ${open} open.`;
  },
  "solve closer": (_: object, { curve }: Decision): string =>
    curve.landscape
      ? "findTarget works harder on those gaps."
      : "Solving those levels more closely may settle it.",

  "search stopped": (): string => "The search was stopped before it closed them.",
  "rounds spent": ({ rounds }: { rounds: number }): string =>
    `The search ended after ${countOf(rounds, "round")}. More, with the option rounds, may close them.`,
  "time spent": ({ timeLimit }: { timeLimit: number }): string =>
    `The search ended there, with a limit of ${timeLimit} s a level. More time or more rounds may close them.`,
  "not worth more": ({ goOnWith }: { goOnWith: number }): string =>
    `The search ended there to save time. Pass { rounds: ${goOnWith} } to go on, which can take minutes and may not close them.`,

  "empty units": ({ emptyCost, unlockedCost }: Empty, { curve }: Decision): string => {
    const whole = hasLocks(curve.landscape) ? "the unlocked units" : "all the units";
    return `Units that hold no feature are ${
      formatPercentage(emptyCost, unlockedCost)
    } of the cost of ${whole}. ` +
      `No network needs them, so break-even leaves them out. To count them, pass { totalArea: ${unlockedCost} }.`;
  },
  "flat slope": ({ flattest }: { flattest: number }): string =>
    `flatSlope decided this choice. The flattest eligible level is ${flattest}%.`,
  "untested": (_: object, { curve }: Decision): string => {
    const causes = curve.landscape
      ? "Another spacing of the levels, or slightly different data,"
      : "Another spacing of the levels";
    return `${causes} may still move a target. assessStability tests that.`;
  },
} satisfies Sentences<Decision>;

/** One thing that the notes assert. */
export type Caveat = FindingOf<typeof CAVEATS>;

function describeMargin(margin: number): string {
  if (margin === 0) return "The choice rests on a tie: the slightest error in the areas could change it.";
  if (isTiny(100 * margin)) {
    return `The margin is ${
      formatShare(margin, Math.floor)
    }: errors that small in the areas could change the choice.`;
  }
  if (margin === 1) return "No error under 100% in the areas would change the choice.";
  return `The margin is ${
    formatShare(margin, Math.floor)
  }: errors in the areas smaller than that cannot change the choice.`;
}

/** A caveat as a note. */
export function noteOf(caveat: Caveat, decision: Decision): Note {
  const make = caveat.kind === "partial choice" ? warning : info;
  return make(caveat.kind, say(CAVEATS, caveat, decision));
}

/** The findings of the notes. `ending` says why a search for the decision went no further. */
export function caveatsFor(decision: Decision, ending: Caveat = { kind: "solve closer" }): Caveat[] {
  if (decision.obstacle === "nothing to choose") return [];
  const untested = decision.singledOutTarget !== null;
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
  if (margin !== null) return [{ kind: "margin", margin }];
  const both = breakEvenReading !== null && !isBreakEven(decision);
  const breakEvenOpen = breakEvenReading?.certain === false;
  if (certain && !breakEvenOpen) return [{ kind: "no doubt", both }];
  const withChoice: Readings = both && breakEvenOpen ? "both readings" : "the choice";
  return [
    { kind: "gaps", targets: levelsInDoubt(decision), open: certain ? "break-even" : withChoice },
    ending,
  ];
}

function emptyCaveats({ curve, breakEvenTotal }: Decision): Caveat[] {
  const { landscape } = curve;
  if (!landscape || breakEvenTotal === null || breakEvenTotal !== occupiedArea(curve)) return [];
  const unlockedCost = Number(
    sum(landscape.costs.filter((_, unit) => landscape.locks[unit] === "free")).toPrecision(12),
  );
  const emptyCost = unlockedCost - breakEvenTotal;
  return emptyCost > NOTABLE_EMPTY_SHARE * unlockedCost
    ? [{ kind: "empty units", emptyCost, unlockedCost }]
    : [];
}

/** In the break-even reading, `flatSlope` is meant to decide. */
function flatSlopeCaveats(decision: Decision): Caveat[] {
  const flattest = flattestEligible(decision.slopes);
  if (!flattest || flattest.target === decision.target || isBreakEven(decision)) return [];
  return [{ kind: "flat slope", flattest: flattest.target }];
}
