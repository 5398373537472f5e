import { assertAlmostEquals, assertEquals } from "@std/assert";
import { commonArea } from "../../lib/geo/trapezoids.ts";
import { testWithGdal } from "../support/gdal.ts";
import { seededRandom } from "../support/helpers.ts";
import { askGdal, box, ring, tangle } from "../support/layers.ts";

Deno.test("holes are taken away, overlaps count once, and a bow tie has both its halves", () => {
  assertEquals(commonArea([[ring(0, 0, 4, 4), ring(1, 1, 2, 2)]]), 15);
  assertEquals(commonArea([...box(0, 0, 2, 2), ...box(1, 1, 3, 3), ...box(0, 0, 2, 2)]), 7);
  assertEquals(commonArea([[[0, 0, 2, 2, 2, 0, 0, 2, 0, 0]]]), 2);
  assertEquals(commonArea(box(0, 0, 1, 1), box(1, 0, 2, 1)), 0);
  assertEquals(commonArea([]), 0);
});

Deno.test("on a lattice, where edges meet and coincide, two shapes obey inclusion and exclusion", () => {
  const random = seededRandom(1);
  const scribble = () => {
    const line = Array.from({ length: 16 }, () => 1.6e7 + 1000.1 * Math.floor(5 * random()));
    return [[[...line, ...line.slice(0, 2)]]];
  };
  for (let trial = 0; trial < 300; trial++) {
    const [a, b] = [scribble(), scribble()];
    assertAlmostEquals(commonArea([...a, ...b]) + commonArea(a, b), commonArea(a) + commonArea(b), 0.01);
  }
});

testWithGdal("areas of tangled shapes, and of what two share, are those of GEOS", async () => {
  const random = seededRandom(2);
  const pairs = Array.from({ length: 40 }, () => [tangle(random), tangle(random)]);
  const areas = await askGdal(
    "answer = [[shape(a).Area(), shape(a).Intersection(shape(b)).Area()] for a, b in given]",
    pairs,
  );
  pairs.forEach(([a, b], at) => {
    assertAlmostEquals(commonArea(a), areas[at][0], 1e-9);
    assertAlmostEquals(commonArea(a, b), areas[at][1], 1e-9);
  });
});
