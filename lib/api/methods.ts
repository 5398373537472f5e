/** The methods of a study: a paragraph, and a table of settings. */
import defer * as wording from "../analysis/methods/paragraph.ts";
import type { MethodsOptions } from "../analysis/methods/paragraph.ts";
import type { Setting } from "../analysis/methods/settings.ts";
import defer * as tabulating from "../analysis/methods/settings.ts";
import { partThatDiffers, sameList } from "../analysis/studies/same_landscape.ts";
import { atMost } from "../common/compare.ts";
import { sayAll } from "../common/findings.ts";
import { checkOptions, type Rules } from "../common/options.ts";
import type { Curve, Point } from "../curve/curve.ts";
import { printable, type Report, toText } from "../display/report.ts";
import type { Choice } from "../selection/choice.ts";
import { expectKind, resultRule } from "./boundary/arguments.ts";
import { present } from "./boundary/present.ts";

/** Methods for a paper. They show themselves in a notebook, and can be used where a string is expected. */
export interface Methods {
  /** The prose, of about 250 words. */
  readonly paragraph: string;
  /** Every setting that is needed to repeat the run. */
  readonly settings: readonly Setting[];
  /** The paragraph, the reference and the table, as plain text. */
  readonly text: string;
  /** The same. */
  toString(): string;
}

const CALL = "describeMethods";

const METHODS_RULES: Rules<MethodsOptions> = {
  stability: resultRule("stability"),
  comparison: resultRule("comparison"),
  design: resultRule("design"),
};

/**
 * Writes a paragraph for a paper, on the data, the networks, the suggested target and any tests of it that are given,
 * and then a table of the settings.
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
  requireOneStudy(choice, options);
  const paragraph = printable(sayAll(wording.METHODS, wording.methodsFindings(choice, options), choice));
  const settings = tabulating.settingsTable(choice, options);
  const report: Report = {
    lines: [paragraph, "", `Reference: ${wording.CITATION}`, ""],
    columns: [
      { title: "Stage", cells: settings.map(({ stage }) => stage), words: true },
      { title: "Setting", cells: settings.map(({ name }) => name), words: true },
      { title: "Value", cells: settings.map(({ value }) => value), words: true },
    ],
    wholeTable: true,
    data: { rows: settings, labels: { origin: choice.curve.origin } },
  };
  const text = toText(report);
  // A bare string cannot carry a display, and a notebook would show it in quotes on one line.
  return present(Object.assign(Object(text), { paragraph, settings, text }), () => report);
}

function requireOneStudy(choice: Choice, { stability, comparison, design }: MethodsOptions): void {
  if (design && !haveOneLandscape(design.curve, choice.curve)) {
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
  if (comparison?.some((result) => methodOf(result.choice) !== methodOf(choice))) {
    throw new RangeError(
      `${CALL}: comparison was made from other files, costs, rules or settings than the choice. ` +
        "Give compareResolutions the option choice, which checks that they match.",
    );
  }
}

/** What the choices at all the resolutions of one study share. */
function methodOf({ curve: { provenance, unit, landscape }, settings }: Choice): string {
  const { rare, atLeast, atMost } = landscape?.rules ?? {};
  return JSON.stringify([provenance?.inputs, unit, settings, rare, atLeast, atMost]);
}

/** Whether two solves could be of one level: each has the other's area above its own bound. */
function isSameLevel(one: Point, other: Point): boolean {
  if (one.target !== other.target) return false;
  return atMost(one.lowerBound ?? one.area, other.area) && atMost(other.lowerBound ?? other.area, one.area);
}

function isSameChoice(one: Choice, other: Choice): boolean {
  const gist = (
    { curve, target, breakEven, singledOut, breakEvenReading, flatSlope, totalArea }: Choice,
  ): unknown[] => [
    target,
    singledOut,
    breakEven,
    breakEvenReading?.singledOut,
    flatSlope,
    totalArea,
    curve.unit,
    curve.points.length,
  ];
  return sameList(gist(one), gist(other)) && haveOneLandscape(one.curve, other.curve) &&
    one.curve.points.every((point, k) => isSameLevel(point, other.curve.points[k]!));
}

function haveOneLandscape({ landscape: one }: Curve, { landscape: other }: Curve): boolean {
  return one === other || (one !== null && other !== null && !partThatDiffers(one, other));
}
