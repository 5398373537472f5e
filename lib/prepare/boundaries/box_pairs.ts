/** Finds the boxes that meet, without trying every pair. */
import type { Box } from "../../geo/shapes.ts";

/** Takes two items that meet once `shift` is added to the x of the second. */
export type PairVisitor<Item> = (one: Item, other: Item, shift: number) => void;

/** An item's box, widened, and moved by `shift` along x. */
interface Placed<Item> extends Box {
  readonly item: Item;
  readonly shift: number;
  /** Whether this is the second place of an item that reaches the seam of a map. */
  readonly isCopy: boolean;
}

/** Among so few boxes, trying every pair is quicker than halving. */
const FEW = 24;

/** A cut is no use if its halves together hold this many times the boxes. */
const MOST_GROWTH = 1.6;

const EVERYWHERE: Box = { west: -Infinity, south: -Infinity, east: Infinity, north: Infinity };

/** The least and the greatest side of a box along each axis. */
const AXES = [["west", "east"], ["south", "north"]] as const;

/** Visits once each pair of items within `gap` of each other. On a map that wraps, x repeats after `period`. */
export function visitPairs<Item extends Box>(
  items: readonly Item[],
  gap: number,
  period: number | null,
  visit: PairVisitor<Item>,
): void {
  const placed: Placed<Item>[] = [];
  const place = (item: Item, shift: number, isCopy: boolean): void => {
    const west = item.west + shift;
    const east = item.east + shift + gap;
    placed.push({ west, south: item.south, east, north: item.north + gap, item, shift, isCopy });
  };
  for (const item of items) {
    const shift = period === null ? 0 : -period * Math.floor(item.west / period + 0.5);
    place(item, shift, false);
    if (period !== null && placed.at(-1)!.east >= period / 2) place(item, shift - period, true);
  }
  search(placed, EVERYWHERE, visit);
}

function search<Item>(boxes: readonly Placed<Item>[], region: Box, visit: PairVisitor<Item>): void {
  for (const { low, high, middle } of boxes.length > FEW ? cutsOf(boxes, region) : []) {
    const below: Placed<Item>[] = [];
    const above: Placed<Item>[] = [];
    for (const box of boxes) {
      if ((low === "west" ? box.west : box.south) < middle) below.push(box);
      if ((low === "west" ? box.east : box.north) >= middle) above.push(box);
    }
    if (below.length + above.length > MOST_GROWTH * boxes.length) continue;
    search(below, { ...region, [high]: middle }, visit);
    search(above, { ...region, [low]: middle }, visit);
    return;
  }
  tryEveryPair(boxes, region, visit);
}

/** A line across one axis. */
interface Cut {
  readonly low: "west" | "south";
  readonly high: "east" | "north";
  readonly middle: number;
}

/** The lines that halve the spread of the boxes' south-west corners in a region, the better one first. */
function cutsOf(boxes: readonly Box[], region: Box): Cut[] {
  let west = Infinity;
  let south = Infinity;
  let east = -Infinity;
  let north = -Infinity;
  for (const box of boxes) {
    west = Math.min(west, box.west);
    east = Math.max(east, box.west);
    south = Math.min(south, box.south);
    north = Math.max(north, box.south);
  }
  const corners = { west: Math.max(west, region.west), south: Math.max(south, region.south), east, north };
  return AXES
    .map(([low, high]) => ({ low, high, middle: (corners[low] + corners[high]) / 2 }))
    .filter(({ low, middle }) => middle > corners[low])
    .sort((a, b) => (b.middle - corners[b.low]) - (a.middle - corners[a.low]));
}

/** A pair may lie in several regions. It belongs to the one that holds the south-west corner of its overlap. */
function tryEveryPair<Item>(boxes: readonly Placed<Item>[], region: Box, visit: PairVisitor<Item>): void {
  for (let first = 0; first < boxes.length; first++) {
    const one = boxes[first]!;
    for (let second = first + 1; second < boxes.length; second++) {
      const other = boxes[second]!;
      if (one.west > other.east || other.west > one.east) continue;
      if (one.south > other.north || other.south > one.north) continue;
      const isHere = Math.max(one.west, other.west) >= region.west &&
        Math.max(one.south, other.south) >= region.south;
      if (isHere && !(one.isCopy && other.isCopy)) visit(one.item, other.item, other.shift - one.shift);
    }
  }
}
