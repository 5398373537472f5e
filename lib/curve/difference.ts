/** How far one curve lies above another. */
import { subtract } from "../common/decimal.ts";
import { type Note, warning } from "../common/notes.ts";
import type { Curve } from "./curve.ts";

/** Two curves at one target. */
export interface CurveDifference {
  /** The target, in percent. */
  readonly target: number;
  /** The reference curve's area. */
  readonly referenceArea: number;
  /** The other curve's area. */
  readonly area: number;
  /** `area` less `referenceArea`. */
  readonly extra: number;
  /** `extra` as a share of `referenceArea`; `null` where that is 0. */
  readonly extraShare: number | null;
}

/** One row for each target that both curves have. */
export function differenceOf(reference: Curve, other: Curve): CurveDifference[] {
  return reference.points.flatMap(({ target, area: referenceArea }) => {
    const area = other.points.find((point) => point.target === target)?.area;
    if (area === undefined) return [];
    const extra = subtract(area, referenceArea);
    return {
      target,
      referenceArea,
      area,
      extra,
      extraShare: referenceArea > 0 ? extra / referenceArea : null,
    };
  });
}

/** What one "cell" or one of "cost" stands for, if the curve records it. */
function scaleOf({ unit, landscape }: Curve): string | null {
  if (!landscape) return null;
  const { geometry, options } = landscape;
  if (unit === "cost") return JSON.stringify(options.cost ?? "");
  const size = geometry?.resolution ?? geometry?.grid?.cellWidth ?? options.area;
  return unit === "cells" && typeof size === "number" ? size.toPrecision(6) : null;
}

/** Whether one curve's costs may be taken from the other's. Counts of cells of different sizes may not. */
export function haveOneUnit(first: Curve, second: Curve): boolean {
  const scales = [first, second].map(scaleOf);
  return first.unit === second.unit && (scales.includes(null) || scales[0] === scales[1]);
}

/** A warning if two curves that name one unit may not mean the same by it. */
export function unitWarnings(reference: Curve, other: Curve): Note[] {
  if (haveOneUnit(reference, other)) return [];
  const text = reference.unit === "cells"
    ? "the two curves count cells of different sizes, so their differences mean nothing. Compare areas in km²."
    : "the two curves' costs were set in different ways. If they are in different units, their differences mean nothing.";
  return [warning("two units", text)];
}
