/** How far one curve lies above another. */
import { subtract } from "../common/decimal.ts";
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
  return reference.points.flatMap(({ target, area: referenceArea }) =>
    other.points.filter((point) => point.target === target).map(({ area }) => {
      const extra = subtract(area, referenceArea);
      return {
        target,
        referenceArea,
        area,
        extra,
        extraShare: referenceArea > 0 ? extra / referenceArea : null,
      };
    })
  );
}
