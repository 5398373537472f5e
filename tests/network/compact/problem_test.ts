import { assertEquals } from "@std/assert";
import { activeRows, rowSums } from "../../../lib/network/compact/problem.ts";

/** Three units and three rows. The units hold (1, 2, –), (–, 3, 4) and (5, –, 6). */
const COVER = {
  need: Float64Array.of(2, 2, 2),
  starts: Int32Array.of(0, 2, 4, 6),
  rows: Int32Array.of(0, 1, 1, 2, 0, 2),
  amounts: Float64Array.of(1, 2, 3, 4, 5, 6),
  first: Int32Array.of(0, 1, 2, 3),
  costs: Float64Array.of(1, 1, 1),
};

Deno.test("a row is active if it is tight or has a price, and keeps all its entries", () => {
  const { rows, cover } = activeRows(COVER, Float64Array.of(-1, -100, -100), Float64Array.of(0, 0, 0.5));
  assertEquals(rows, [0, 2]);
  assertEquals([...cover.starts], [0, 1, 2, 4]);
  assertEquals([...cover.rows], [0, 2, 0, 2]);
  assertEquals([...cover.amounts], [1, 4, 5, 6]);
});

Deno.test("the amounts of each row, and their squares, are summed", () => {
  assertEquals([...rowSums(COVER, 1)], [6, 5, 10]);
  assertEquals([...rowSums(COVER, 2)], [26, 13, 52]);
});
