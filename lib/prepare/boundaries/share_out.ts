/** Divides the outline of each unit between its neighbours and the outside. */
import type { MultiPolygon } from "../../geo/shapes.ts";
import type { Plane } from "./plane.ts";
import { contactsOf, type Side, sidesOf } from "./sides.ts";

/** What a unit shares with a later one. */
export interface Edge {
  readonly one: number;
  readonly other: number;
  readonly length: number;
}

/** Each unit's outer length, and the edges between units in the order of their units. */
export interface Shares {
  readonly outer: Float64Array;
  readonly edges: readonly Edge[];
}

/** Gives each side's length to its closest neighbours first, so that none of it counts twice. What is left is outer. */
export function shareOut(
  shapes: readonly MultiPolygon[],
  { lengthOf, period }: Plane,
  tolerance: number,
): Shares {
  const measure = ({ x, y, across, up, length }: Side, from: number, to: number): number => {
    const start = from / length;
    const share = (to - from) / length;
    return lengthOf(x + start * across, y + start * up, share * across, share * up);
  };
  // Either end of a stretch may be out by the tolerance. But a very short side is still a side.
  const isMereRounding = (stretch: number, side: number): boolean =>
    stretch <= Math.min(2 * tolerance, side / 2);

  const sides = sidesOf(shapes);
  const leftInPlane = new Float64Array(sides.map(({ length }) => length));
  const given = new Float64Array(sides.length);
  const lengthOfPair = new Map<number, number>();
  const neighbours = new Set<number>();
  for (const { one, other, from, to } of contactsOf(sides, tolerance, period)) {
    const inPlane = Math.min(to - from, leftInPlane[one.index]!, leftInPlane[other.index]!);
    if (inPlane <= 0) continue;
    const length = measure(one, from, to) * (inPlane / (to - from));
    for (const { index } of [one, other]) {
      leftInPlane[index]! -= inPlane;
      given[index]! += length;
    }
    if (one.unit === other.unit || length === 0) continue;
    const pair = Math.min(one.unit, other.unit) * shapes.length + Math.max(one.unit, other.unit);
    lengthOfPair.set(pair, (lengthOfPair.get(pair) ?? 0) + length);
    if (!isMereRounding(inPlane, Math.min(one.length, other.length))) neighbours.add(pair);
  }

  const outer = new Float64Array(shapes.length);
  for (const side of sides) {
    if (isMereRounding(leftInPlane[side.index]!, side.length)) continue;
    outer[side.unit]! += Math.max(0, measure(side, 0, side.length) - given[side.index]!);
  }
  const edges = Array.from(Float64Array.from(neighbours).sort(), (pair) => ({
    one: Math.floor(pair / shapes.length),
    other: pair % shapes.length,
    length: lengthOfPair.get(pair)!,
  }));
  return { outer, edges };
}
