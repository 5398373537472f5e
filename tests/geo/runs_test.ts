import { assertEquals } from "@std/assert";
import { cellCount, commonRuns, eachCell, mergeRuns } from "../../lib/geo/runs.ts";
import { seededRandom } from "../support/helpers.ts";

function cellsOf(runs) {
  const cells = [];
  eachCell(runs, (cell) => cells.push(cell));
  return cells;
}

Deno.test("runs merge and intersect as sets of cells do", () => {
  const random = seededRandom(4);
  const sorted = (set) => [...set].sort((a, b) => a - b);
  const someRuns = () =>
    Array.from({ length: 6 }, () => Math.floor(40 * random())).map((
      start,
    ) => [start, start + Math.ceil(6 * random())]);
  for (let trial = 0; trial < 100; trial++) {
    const [a, b] = [someRuns(), someRuns()];
    const [inA, inB] = [new Set(cellsOf(a)), new Set(cellsOf(b))];
    assertEquals([cellsOf(mergeRuns(a)), cellCount(mergeRuns(a))], [sorted(inA), inA.size]);
    assertEquals(cellsOf(commonRuns(mergeRuns(a), mergeRuns(b))), sorted(inA.intersection(inB)));
  }
});
