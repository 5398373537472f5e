import { assertAlmostEquals, assertEquals } from "@std/assert";
import { crsFrom, WGS84 } from "../../lib/geo/crs/crs.ts";
import { centreOf, trueArea } from "../../lib/geo/measure.ts";
import { testWithGdal } from "../support/gdal.ts";
import { seededRandom } from "../support/helpers.ts";
import { askGdal, box, tangle } from "../support/layers.ts";

Deno.test("the world has the published area of WGS 84, and an equal-area square its own", () => {
  assertAlmostEquals(trueArea(box(-180, -90, 180, 90), WGS84), 510065621.724, 0.01);
  assertAlmostEquals(trueArea(box(1.5e6, -2e6, 1.51e6, -1.99e6), crsFrom(3577, "test")), 100, 1e-3);
  assertEquals(centreOf([]), [NaN, NaN]);
});

testWithGdal(
  "true areas are those of an equal-area projection in GDAL, and centres those of GEOS",
  async () => {
    const random = seededRandom(5);
    const north = (shape) => shape.map((rings) => rings.map((line) => line.map((value) => value + 50)));
    const shapes = Array.from({ length: 5 }, () => north(tangle(random)));
    const answers = await askGdal(
      "answer = [[moved(shape(s), 4326, 6933, 0.005).Area() / 1e6, shape(s).Centroid().GetPoint_2D()] for s in given]",
      shapes,
    );
    shapes.forEach((shape, at) => {
      const [area, centre] = answers[at];
      assertAlmostEquals(trueArea(shape, WGS84), area);
      centreOf(shape).forEach((value, axis) => assertAlmostEquals(value, centre[axis], 1e-9));
    });
  },
);
