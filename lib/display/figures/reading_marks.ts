/** How every figure marks the two readings. Only a target that is singled out gets a solid, coloured mark. */
import type { Choice } from "../../selection/choice.ts";
import { isBreakEven } from "../../selection/decision.ts";
import type { Reading } from "../../selection/reading.ts";
import { totalName } from "../../selection/terms.ts";
import { readingTitle } from "../reports/choice_reports.ts";
import { type Attributes, COLOURS } from "./plot.ts";

/** The shape and colour of a reading. */
export interface Style {
  readonly symbol: string;
  readonly colour: string;
}

export const PRINTED_STYLE: Style = { symbol: "diamond", colour: COLOURS.vermilion };
export const BREAK_EVEN_STYLE: Style = { symbol: "square", colour: COLOURS.green };

/** The style and name of the line at the slope that break-even turns on. */
export function breakEvenLine(choice: Choice): Attributes {
  return {
    type: "scatter",
    mode: "lines",
    name: `1% of ${totalName(choice)} per point`,
    line: { color: COLOURS.green, width: 1.5, dash: "dashdot" },
    hoverinfo: "skip",
  };
}

/** One reading, as it is drawn. */
export interface Mark extends Style {
  /** "As printed" or "Break-even". */
  readonly title: string;
  /** Its entry in the legend. */
  readonly name: string;
  readonly target: number;
  readonly singledOut: boolean;
  /** The other targets that solver error leaves open. */
  readonly rivals: readonly number[];
  /** Whether it is the choice's `target`. */
  readonly asked: boolean;
  readonly marker: Attributes;
}

type Marked = Pick<Reading, "target" | "singledOut" | "contenders">;

function markOf(title: string, name: string, reading: Marked, style: Style, asked: boolean): Mark[] {
  const { target, singledOut, contenders } = reading;
  if (target === null) return [];
  const colour = singledOut ? style.colour : COLOURS.grey;
  const marker = singledOut
    ? { size: 13, symbol: style.symbol, color: colour }
    : { size: 10, symbol: style.symbol, color: "#ffffff", line: { color: colour, width: 1.5 } };
  const rivals = contenders.filter((contender) => contender !== target);
  return [{ title, name, target, singledOut, rivals, asked, symbol: style.symbol, colour, marker }];
}

/** The reading that was asked for, then the others. */
export function marksOf(choice: Choice | undefined): Mark[] {
  if (!choice) return [];
  const { breakEvenReading, asPrinted, totalArea, singledOut } = choice;
  const title = readingTitle(choice);
  const style = totalArea === null ? PRINTED_STYLE : BREAK_EVEN_STYLE;
  const marks = markOf(title, singledOut ? "Chosen" : `${title}, not singled out`, choice, style, true);
  if (breakEvenReading && !isBreakEven(choice)) {
    const name = breakEvenReading.singledOut ? "Break-even" : "Break-even, not singled out";
    marks.push(...markOf("Break-even", name, breakEvenReading, BREAK_EVEN_STYLE, false));
  }
  if (totalArea !== null) {
    // The printed reading was not assessed, so it is drawn as no winner.
    const printed = { target: asPrinted, singledOut: false, contenders: [] };
    marks.push(...markOf("As printed", "As printed", printed, PRINTED_STYLE, false));
  }
  return marks;
}
