/** What a saved network says about itself. */
import type { Origin } from "../common/provenance.ts";
import type { Curve, Point } from "../curve/curve.ts";
import { scopeOfTarget } from "../landscape/landscape.ts";

/** A reader knows synthetic data by the first word of a description. */
const OPENINGS: Readonly<Record<Origin, string>> = {
  synthetic: "Synthetic data, not observations. ",
  reconstructed: "Reconstructed data, not observations. ",
};

/** One or two sentences, which begin with the label of data that are not observations. */
export function descriptionOf({ title, origin, landscape }: Curve, { target }: Point): string {
  const scope = scopeOfTarget(landscape);
  return `${origin ? OPENINGS[origin] : ""}Network for a target of ${target}%${scope}: ${title}`;
}

/** The network's figures, and what it was computed from. */
export function provenanceOf(
  { unit, origin, provenance }: Curve,
  { target, area, lowerBound, compact }: Point,
): object {
  return { target, area, lowerBound, ...compact, unit, origin, ...provenance };
}
