/** How every figure marks the suggestion and the two readings. Only the suggestion gets a solid, coloured mark. */
import type { Choice } from "../../selection/choice.ts";
import { suggestedReading } from "../../selection/suggestion.ts";
import { totalName } from "../../selection/terms.ts";
import { type Attributes, COLOURS } from "./plot.ts";

/** The line at the slope that break-even turns on. */
export const BREAK_EVEN_LINE: Attributes = {
  type: "scatter",
  mode: "lines",
  name: "Break-even slope",
  line: { color: COLOURS.green, width: 1.5, dash: "dashdot" },
  hoverinfo: "skip",
};

/** What a caption says of that line. */
export function describeBreakEvenLine(choice: Choice): string {
  return `The break-even slope is 1% of ${totalName(choice)}, for each percentage point.`;
}

/** One target, as it is drawn. */
export interface Mark {
  /** Its entry in the legend. */
  readonly name: string;
  readonly target: number;
  readonly marker: Attributes;
}

export const SUGGESTED = "Suggested target";

export const STAR: Attributes = {
  size: 18,
  symbol: "star",
  color: COLOURS.vermilion,
  line: { color: COLOURS.ink, width: 1 },
};

function hollow(title: string, target: number | null, symbol: string): Mark[] {
  const marker = { size: 12, symbol: `${symbol}-open`, color: COLOURS.ink, line: { width: 1.2 } };
  return target === null ? [] : [{ name: `${title}: ${target}%`, target, marker }];
}

/** The suggestion, and then each reading that gives another target. A break-even that is not reached has no place. */
export function marksOf(choice: Choice | undefined): Mark[] {
  if (!choice) return [];
  const { recommendation: { target }, paperReading, breakEven, breakEvenReading } = choice;
  const isReached = breakEvenReading?.obstacle !== "beyond the last level";
  const readings = [
    ...hollow("The paper's rule", paperReading.target, "diamond"),
    ...hollow("Break-even", isReached ? breakEven : null, "square"),
  ].filter((mark) => mark.target !== target);
  return target === null ? readings : [{ name: SUGGESTED, target, marker: STAR }, ...readings];
}

/** The other targets that better networks could make the suggestion. */
export function rivalTargets(choice: Choice | undefined): number[] {
  const reading = choice && suggestedReading(choice);
  return reading?.contenders.filter((target) => target !== reading.target) ?? [];
}
