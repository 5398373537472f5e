import { assertAlmostEquals, assertEquals } from "@std/assert";
import { sharesCovered } from "../../../lib/prepare/overlay/shares.ts";
import { testWithGdal } from "../../support/gdal.ts";
import { seededRandom } from "../../support/helpers.ts";
import { askGdal, box, star, tangle } from "../../support/layers.ts";

Deno.test("a unit with no outline is judged by its point, if it has one", () => {
  const geometry = { x: [1, 1, 9, NaN], y: [1, 1, 9, NaN], polygons: [box(0, 0, 8, 2), [], [], []] };
  assertEquals([...sharesCovered({ ...geometry, resolution: null }, box(0, 0, 2, 2))], [0.25, 1, 0, NaN]);
});

testWithGdal("the covered shares of scattered polygons are those of GEOS", async () => {
  const random = seededRandom(6);
  const cover = tangle(random);
  const polygons = Array.from(
    { length: 300 },
    () => [[star(random, 12 * random() - 1, 12 * random() - 1, 0.1, 0.8)]],
  );
  const expected = await askGdal(
    `cover = shape(given[0])
answer = [shape(unit).Intersection(cover).Area() / shape(unit).Area() for unit in given[1]]`,
    [cover, polygons],
  );
  const zeros = polygons.map(() => 0);
  const shares = sharesCovered({ x: zeros, y: zeros, resolution: null, polygons }, cover);
  expected.forEach((share, unit) => assertAlmostEquals(shares[unit], share, 1e-9));
});
