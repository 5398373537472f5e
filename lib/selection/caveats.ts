/** The notes on a decision: how far it can be trusted. None repeats what the verdict says. */
import { distinctRising } from "../common/compare.ts";
import { info, inherit, type Note, warning } from "../common/notes.ts";
import { formatShare, listTargets } from "../common/words.ts";
import { type Decision, isBreakEven } from "./decision.ts";
import { flattestEligible } from "./reading.ts";

/** The decision's own notes, then those on the search for it, then the curve's. */
export function caveatsFor(decision: Decision, searchNotes: readonly Note[]): Note[] {
  return [
    trustNote(decision, searchNotes.length > 0),
    ...searchNotes,
    ...flatSlopeNotes(decision),
    ...untestedNotes(decision),
    ...inherit(decision.curve.notes),
  ];
}

/** The levels whose gaps keep either reading in doubt. */
export function levelsInDoubt({ decisiveTargets, breakEvenReading }: Decision): number[] {
  return distinctRising([...decisiveTargets, ...breakEvenReading?.decisiveTargets ?? []]);
}

function trustNote(decision: Decision, searched: boolean): Note {
  const { curve, margin } = decision;
  if (curve.partial) return warning("partial choice", "the missing levels could change this choice.");
  if (margin !== null) return info("margin", describeMargin(decision, margin));
  const inDoubt = levelsInDoubt(decision);
  if (inDoubt.length === 0) {
    const answers = decision.breakEvenReading && !isBreakEven(decision) ? "answers" : "answer";
    return info(
      "solver error",
      `Every curve between the proven lower bounds and the areas gives the same ${answers}.`,
    );
  }
  const closer = curve.landscape
    ? "findTarget works harder on them."
    : "Solving them more closely may settle it.";
  const levels = inDoubt.length > 6 ? `${inDoubt.length} levels` : listTargets(inDoubt);
  const text = `The gaps between the areas and their lower bounds at ${levels} leave ${
    whatIsOpen(decision)
  } open.`;
  return info("solver error", searched ? text : `${text} ${closer}`);
}

function whatIsOpen(decision: Decision): string {
  if (decision.certain) return "break-even";
  const both = decision.breakEvenReading?.certain === false && !isBreakEven(decision);
  return both ? "both readings" : "the choice";
}

function describeMargin({ curve }: Decision, margin: number): string {
  const opening = "The curve has no lower bounds, so solver error cannot be judged.";
  const caveat = curve.origin === "reconstructed"
    ? " That is a property of the reconstruction, not of the data."
    : "";
  if (margin === 0) {
    return `${opening} The choice rests on a tie: the slightest error in the areas could change it.${caveat}`;
  }
  if (margin === 1) return `${opening} No error under 100% in the areas would change the choice.${caveat}`;
  return `${opening} The margin is ${
    formatShare(margin, Math.floor)
  }: errors in the areas smaller than that ` +
    `cannot change the choice.${caveat}`;
}

/** In the break-even reading, `flatSlope` is meant to decide. */
function flatSlopeNotes(decision: Decision): Note[] {
  const flattest = flattestEligible(decision.slopes);
  if (!flattest || flattest.target === decision.target || isBreakEven(decision)) return [];
  return [
    info("flat slope", `flatSlope decided this choice. The flattest eligible level is ${flattest.target}%.`),
  ];
}

function untestedNotes({ singledOut, breakEvenReading, curve }: Decision): Note[] {
  if (!singledOut && !breakEvenReading?.singledOut) return [];
  const causes = curve.landscape
    ? "Another spacing of the levels, or slightly different data,"
    : "Another spacing of the levels";
  return [info("stability", `${causes} can still move a target. assessStability tests that.`)];
}
