/** Recognises results when they come back as arguments. */
import { noted, notesOf } from "../../common/notes.ts";
import { POSITIVE, type Rule } from "../../common/options.ts";
import { quote } from "../../common/words.ts";
import { type Curve, inCall, makeCurve } from "../../curve/curve.ts";
import type { Choice } from "../../selection/choice.ts";
import { presentCurve } from "./present.ts";

/** Each kind of result, the field that gives it away, and the calls that make one. */
const KINDS = {
  curve: ["points", "a curve", "createCurve, readCurve or buildCurve"],
  choice: ["contenders", "a choice", "selectTarget or findTarget"],
  landscape: [
    "holdings",
    "a landscape",
    "gridOccurrences, gridRanges, readRasters, readPlanningUnits, readMarxan, createUnits or createLandscape",
  ],
  records: ["speciesIndex", "records", "readOccurrences or createOccurrences"],
  ranges: ["rangeMaps", "range maps", "readRanges"],
  stability: ["trials", "a test of stability", "assessStability"],
  design: ["tradeOff", "a design", "designNetwork"],
  studies: ["differences", "a comparison of studies", "compareStudies"],
  comparison: ["unfinished", "a comparison", "compareResolutions"],
} as const;

/** Whether the value is that kind of result. */
export function isKind(kind: keyof typeof KINDS, value: unknown): boolean {
  return typeof value === "object" && value !== null && KINDS[kind][0] in value;
}

/** Throws unless the value is that kind of result. */
export function expectKind(call: string, kind: keyof typeof KINDS, value: unknown): void {
  if (isKind(kind, value)) return;
  const found = (Object.keys(KINDS) as (keyof typeof KINDS)[]).find((other) => isKind(other, value));
  const [, noun, makers] = KINDS[kind];
  const hint = value === undefined
    ? " In a notebook, a cell above has probably failed: mend that one first."
    : "";
  throw new TypeError(
    `${call}: expected ${noun}, from ${makers}, but found ${found ? KINDS[found][1] : quote(value)}.${hint}`,
  );
}

export function isChoice(value: unknown): value is Choice {
  return isKind("choice", value);
}

/** A curve, or a choice's curve. One that was made or edited by hand is checked and copied. */
export function asCurve(call: string, value: unknown): Curve {
  const given = isChoice(value) ? value.curve : value as Curve;
  expectKind(call, "curve", given);
  if (Symbol.for("Jupyter.display") in given) return given;
  if (!Array.isArray(given.points)) throw new TypeError(`${call}: a curve's points must be a list.`);
  const points = structuredClone(given.points).toSorted((a, b) => a?.target - b?.target);
  const bounded = points.some((p) => p?.lowerBound != null);
  const checked = makeCurve(
    {
      ...given,
      origin: given.origin ?? undefined,
      targets: points.map((point) => point?.target),
      areas: points.map((point) => point?.area),
      ...(bounded && { lowerBounds: points.map((point) => point.lowerBound!) }),
      targetUnit: "percent",
    },
    inCall(call),
    0,
  );
  const landscape = points.every((point) => point.network) ? given.landscape ?? null : null;
  const notes = [...notesOf(checked), ...notesOf(given)];
  return presentCurve({
    ...checked,
    ...(POSITIVE.accepts(given.landscapeArea) && { landscapeArea: given.landscapeArea }),
    ...(given.base?.area === checked.baseArea && { base: structuredClone(given.base) }),
    ...(given.full && { full: structuredClone(given.full) }),
    points: checked.points.map((point) => ({
      ...points.find(({ target }) => target === point.target),
      ...point,
    })),
    partial: given.partial ?? false,
    ...noted([...new Map(notes.map((note) => [note.text, note])).values()]),
    landscape: Object.isFrozen(landscape) ? landscape : structuredClone(landscape),
    provenance: structuredClone(given.provenance ?? null),
  });
}

/** The target that was given, or else the one that a choice made. */
export function targetOf(value: unknown, target: unknown): unknown {
  return target === undefined && isChoice(value) ? value.target : target;
}

/** Throws if a figure is given options. */
export function refuseOptions(call: string, extra: readonly unknown[]): void {
  if (extra.length === 0) return;
  throw new TypeError(
    `${call} takes no options. To restyle a figure, change its layout, as in figure.layout.width = 600.`,
  );
}

/** The rule for an option that takes a result which only one call makes. */
export function resultRule(kind: "stability" | "comparison" | "design"): Rule {
  return { expected: `the result of ${KINDS[kind][2]}`, accepts: (value) => isKind(kind, value) };
}
