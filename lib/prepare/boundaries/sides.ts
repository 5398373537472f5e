/** Divides the straight sides of each planning unit between its neighbours and the outside. */
import { type Box, type MultiPolygon, orient } from "../../geo/shapes.ts";
import { visitPairs } from "./box_pairs.ts";
import type { Plane } from "./plane.ts";

/** A line from x, y to x + across, y + up, with its unit on the left. */
export interface Side extends Box {
  /** Its position among all sides. */
  readonly index: number;
  readonly unit: number;
  /** Which of the unit's polygons it belongs to. */
  readonly part: number;
  readonly x: number;
  readonly y: number;
  readonly across: number;
  readonly up: number;
  /** Its length in the plane of the coordinates. */
  readonly length: number;
}

/** The stretch of `one`, between two distances from its start, that `other` runs along. */
export interface Contact {
  readonly one: Side;
  readonly other: Side;
  readonly from: number;
  readonly to: number;
  /** The farthest that the two are apart there. */
  readonly gap: number;
}

/** A polygon meets itself only at a seam, which is exact to this share of the tolerance. Any wider gap is an inlet. */
const SEAM = 1e-3;

/** Sides that part faster than this only meet at a corner, however short they are. */
const STEEPEST = 0.2;

/** The sides of every ring of each unit's shape. */
function sidesOf(shapes: readonly MultiPolygon[]): Side[] {
  const sides: Side[] = [];
  shapes.forEach((shape, unit) =>
    shape.forEach((polygon, part) => {
      for (const ring of orient(polygon)) {
        for (let at = 2; at < ring.length; at += 2) {
          const x = ring[at - 2]!;
          const y = ring[at - 1]!;
          const across = ring[at]! - x;
          const up = ring[at + 1]! - y;
          const length = Math.sqrt(across * across + up * up);
          if (length === 0) continue;
          const west = Math.min(x, x + across);
          const south = Math.min(y, y + up);
          const east = Math.max(x, x + across);
          const north = Math.max(y, y + up);
          sides.push({ west, south, east, north, index: sides.length, unit, part, x, y, across, up, length });
        }
      }
    })
  );
  return sides;
}

/** Every stretch along which two sides face each other within `tolerance`, the closest first. */
function contactsOf(sides: readonly Side[], tolerance: number, period: number | null): Contact[] {
  const contacts: Contact[] = [];
  visitPairs(sides, tolerance, period, (one, other, shift) => {
    const contact = contactBetween(one, other, shift);
    const isOnePolygon = one.unit === other.unit && one.part === other.part;
    if (contact && contact.gap <= (isOnePolygon ? SEAM * tolerance : tolerance)) contacts.push(contact);
  });
  return contacts.sort((a, b) => a.gap - b.gap);
}

function contactBetween(one: Side, other: Side, shift: number): Contact | null {
  // Sides that face each other run in opposite directions, so the other's end comes first.
  const run = -(other.across * one.across + other.up * one.up) / one.length;
  if (run <= 0) return null;
  const endX = other.x + shift + other.across - one.x;
  const endY = other.y + other.up - one.y;
  const along = (endX * one.across + endY * one.up) / one.length;
  const from = Math.max(0, along);
  const to = Math.min(one.length, along + run);
  if (to <= from) return null;
  const aside = (endX * one.up - endY * one.across) / one.length;
  const slope = (other.up * one.across - other.across * one.up) / one.length / run;
  if (Math.abs(slope) > STEEPEST) return null;
  const gap = Math.max(Math.abs(aside + slope * (from - along)), Math.abs(aside + slope * (to - along)));
  return { one, other, from, to, gap };
}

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
