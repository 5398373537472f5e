/** Finds planning units that cover the same ground. */
import { type Note, warning } from "../../common/notes.ts";
import { listOf } from "../../common/words.ts";
import { clipToBox } from "../../geo/clip.ts";
import { type BoxedPolygon, boxedPolygons, movedEast, type MultiPolygon } from "../../geo/shapes.ts";
import { commonArea } from "../../geo/trapezoids.ts";
import { visitPairs } from "./box_pairs.ts";

/** What notes call the units. */
export type UnitNames = readonly (string | number)[];

/**
 * Pairs of units that overlap by more than a strip as wide as `tolerance`. The rim of any overlap is an outer edge of
 * some unit, so two units that have no `outer` length need not be compared.
 */
export function overlapsOf(
  shapes: readonly MultiPolygon[],
  outer: Float64Array,
  tolerance: number,
  period: number | null,
): [number, number][] {
  const pairs: [number, number][] = [];
  visitPairs(shapes.flatMap(boxedPolygons), 0, period, (one, other, shift) => {
    if (one === other || outer[one.owner]! + outer[other.owner]! === 0) return;
    if (!overlap(one, other, shift, tolerance)) return;
    pairs.push([Math.min(one.owner, other.owner), Math.max(one.owner, other.owner)]);
  });
  return pairs.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}

function overlap(one: BoxedPolygon, other: BoxedPolygon, shift: number, tolerance: number): boolean {
  const common = {
    west: Math.max(one.west, other.west + shift),
    south: Math.max(one.south, other.south),
    east: Math.min(one.east, other.east + shift),
    north: Math.min(one.north, other.north),
  };
  const width = common.east - common.west;
  const height = common.north - common.south;
  if (Math.min(width, height) <= tolerance) return false;
  const moved = movedEast(other.polygon, shift);
  const area = commonArea(clipToBox([one.polygon], common), clipToBox([moved], common));
  return area > tolerance * Math.hypot(width, height);
}

/** Warns of overlaps, if there are any. */
export function overlapNotes(pairs: readonly (readonly [number, number])[], names: UnitNames): Note[] {
  if (pairs.length === 0) return [];
  const named = new Set(
    pairs.map(([one, other]) => `${names[one]} with ${one === other ? "itself" : names[other]}`),
  );
  const text =
    `Some planning units overlap, such as ${listOf([...named].slice(0, 3))}. An edge that lies inside ` +
    "another unit counts as outer, so boundaries there are too long. Remove the overlaps in a GIS.";
  return [warning("overlapping units", text, "some units overlap")];
}
