/** The methods paragraph. */
import type { Design } from "../analysis/design/design.ts";
import defer * as methods from "../analysis/methods.ts";
import type { Stability } from "../analysis/stability/assess.ts";
import { atMost } from "../common/compare.ts";
import { checkOptions, type Rules } from "../common/options.ts";
import type { Point } from "../curve/curve.ts";
import { attachDisplay } from "../display/jupyter.ts";
import { paragraphHtml, printable } from "../display/report.ts";
import type { Landscape } from "../landscape/landscape.ts";
import type { Choice } from "../selection/choice.ts";
import { expectKind, isKind } from "./boundary/arguments.ts";

/** What else a methods paragraph should report. */
export interface MethodsOptions {
  /** The result of `assessStability` for the same choice. */
  readonly stability?: Stability;
  /** The result of `designNetwork` for the same landscape. */
  readonly design?: Design;
}

/** A paragraph of plain text. It shows itself in a notebook, and can be used where a string is expected. */
export interface Methods {
  /** The paragraph. */
  readonly text: string;
  /** The same. */
  toString(): string;
}

const CALL = "describeMethods";

const METHODS_RULES: Rules<MethodsOptions> = {
  stability: { expected: "the result of assessStability", accepts: (value) => isKind("stability", value) },
  design: { expected: "the result of designNetwork", accepts: (value) => isKind("design", value) },
};

/**
 * Writes a paragraph for a paper: the data, the levels and their gaps, both readings, the trials of stability if
 * they are given, the versions and the citation.
 *
 * ```ts
 * import { assessStability, describeMethods, loadQueensland, selectTarget } from "../../mod.ts";
 *
 * const choice = await selectTarget(await loadQueensland());
 * console.log(describeMethods(choice, { stability: await assessStability(choice) }));
 * ```
 */
export function describeMethods(choice: Choice, options: MethodsOptions = {}): Methods {
  expectKind(CALL, "choice", choice);
  checkOptions(CALL, options, METHODS_RULES);
  const { stability, design } = options;
  if (design && !isSameLandscape(design.curve.landscape, choice.curve.landscape)) {
    throw new RangeError(
      `${CALL}: design is for another landscape than the choice. Design it for choice.curve.landscape.`,
    );
  }
  if (stability && !isSameChoice(choice, stability.choice)) {
    throw new RangeError(
      `${CALL}: stability is a test of another choice, with other data, levels, settings or targets. ` +
        "Give stability.choice as the choice, or test this one with assessStability(choice).",
    );
  }
  const text = printable(methods.methodsOf(choice, stability, design));
  // A bare string cannot carry a display, and a notebook would show it in quotes on one line.
  const paragraph: Methods = Object.assign(Object(text), { text });
  return Object.freeze(attachDisplay(paragraph, () => text, () => ({ "text/html": paragraphHtml(text) })));
}

/** Whether two solves could be of one level: each has the other's area above its own bound. */
function isSameLevel(one: Point, other: Point | undefined): boolean {
  if (one.target !== other?.target) return false;
  return atMost(one.lowerBound ?? one.area, other.area) && atMost(other.lowerBound ?? other.area, one.area);
}

function isSameChoice(one: Choice, other: Choice): boolean {
  const gist = (
    { curve, target, breakEven, singledOut, breakEvenReading, flatSlope, totalArea }: Choice,
  ): string => {
    const { unit, points, landscape } = curve;
    const readings = [target, singledOut, breakEven, breakEvenReading?.singledOut];
    return JSON.stringify([
      readings,
      flatSlope,
      totalArea,
      unit,
      points.length,
      landscape?.unitCount,
      landscape?.features,
    ]);
  };
  return gist(one) === gist(other) &&
    one.curve.points.every((point, k) => isSameLevel(point, other.curve.points[k]));
}

function isSameLandscape(one: Landscape | null, other: Landscape | null): boolean {
  const gist = (landscape: Landscape | null): string =>
    JSON.stringify([landscape?.costs, landscape?.locks, landscape?.features, landscape?.rules]);
  return one === other || gist(one) === gist(other);
}
