import { assertAlmostEquals, assertEquals } from "@std/assert";
import { pointTest } from "../../lib/geo/contains.ts";
import { coverRuns, runsWithCentreIn } from "../../lib/geo/coverage.ts";
import { gridOfFrame } from "../../lib/geo/grid.ts";
import { eachCell } from "../../lib/geo/runs.ts";
import { testWithGdal } from "../support/gdal.ts";
import { seededRandom } from "../support/helpers.ts";
import { askGdal, box, tangle } from "../support/layers.ts";

function covered(shape, frame) {
  const found = [];
  coverRuns(shape, gridOfFrame(frame), (row, start, end, share) => {
    for (let column = start; column < end; column++) found.push([row * frame.columns + column, share]);
  });
  return found;
}

function centres(shape, frame) {
  const found = [];
  eachCell(runsWithCentreIn(shape, gridOfFrame(frame)), (cell) => found.push(cell));
  return found;
}

const TENTHS = { west: 145, north: -17, cellWidth: 0.1, cellHeight: 0.1, columns: 10, rows: 10 };

Deno.test("an edge along a grid line touches no cell beyond it, and a speck still touches its cell", () => {
  assertEquals(covered(box(145.3, -17.3, 145.5, -17.2), TENTHS), [[23, 1], [24, 1]]);
  assertEquals(covered(box(146, -18, 147, -17), TENTHS), []);
  assertEquals(covered(box(145.31, -17.21, 145.310001, -17.209999), TENTHS).map(([cell]) => cell), [23]);
});

Deno.test("neighbours whose border runs through centres neither share a cell nor miss one", () => {
  const quarters = [[145, -18, 145.35, -17.65], [145.35, -18, 146, -17.65], [145, -17.65, 146, -17]];
  const cells = quarters.map((edges) => centres(box(...edges), TENTHS));
  assertEquals(cells.map(({ length }) => length), [9, 21, 70]);
  assertEquals(new Set(cells.flat()).size, 100);
});

testWithGdal(
  "shares of cells and covered centres are those of GEOS, for shapes that overhang the grid",
  async () => {
    const random = seededRandom(3);
    const shapes = Array.from({ length: 12 }, () => tangle(random));
    const frame = { west: 1, north: 9, cellWidth: 0.7, cellHeight: 0.9, columns: 11, rows: 9 };
    const answers = await askGdal(
      `
def cell(whole, x, y):
    square = polygon([[x, y, x + 0.7, y, x + 0.7, y - 0.9, x, y - 0.9, x, y]])
    return [whole.Intersection(square).Area() / square.Area(), whole.Contains(square.Centroid())]
answer = [[cell(whole, 1 + 0.7 * (at % 11), 9 - 0.9 * (at // 11)) for at in range(99)] for whole in map(shape, given)]`,
      shapes,
    );
    shapes.forEach((shape, at) => {
      const cells = answers[at];
      const where = (test) => [...cells.keys()].filter(test);
      const found = covered(shape, frame);
      assertEquals(found.map(([cell]) => cell), where((cell) => cells[cell][0] > 0));
      for (const [cell, share] of found) assertAlmostEquals(share, cells[cell][0], 1e-9);
      const inside = where((cell) => cells[cell][1]);
      assertEquals(centres(shape, frame), inside);
      const contains = pointTest(shape);
      assertEquals(
        where((cell) => contains(1.35 + 0.7 * (cell % 11), 8.55 - 0.9 * Math.floor(cell / 11))),
        inside,
      );
    });
  },
);
