/** Finds the boxes that meet, without trying every pair. */
import Flatbush from "npm:flatbush@4.9.0";
import type { Box } from "../../geo/shapes.ts";

/**
 * Visits once each pair of items within `gap` of each other, with the `shift` to add to the x of the second. On a map
 * that wraps, x repeats after `period`.
 */
export function visitPairs<Item extends Box>(
  items: readonly Item[],
  gap: number,
  period: number | null,
  visit: (one: Item, other: Item, shift: number) => void,
): void {
  if (items.length === 0) return;
  const shifts = items.map(({ west }) => period === null ? 0 : -period * Math.floor(west / period + 0.5));
  const index = new Flatbush(items.length);
  items.forEach(({ west, south, east, north }, at) =>
    index.add(west + shifts[at]!, south, east + shifts[at]! + gap, north + gap)
  );
  index.finish();
  items.forEach((one, at) => {
    const visitNear = (shift: number, firstOther: number): void => {
      for (
        const other of index.search(one.west + shift, one.south, one.east + shift + gap, one.north + gap)
      ) {
        if (other >= firstOther) visit(one, items[other]!, shifts[other]! - shift);
      }
    };
    visitNear(shifts[at]!, at + 1);
    // An item that reaches the seam also meets those on the far side of the map, and perhaps itself.
    if (period !== null && one.east + shifts[at]! + gap >= period / 2) visitNear(shifts[at]! - period, 0);
  });
}
