import { assertAlmostEquals } from "@std/assert";
import { crsFrom, transformer, WGS84 } from "../../lib/geo/crs/crs.ts";
import { smallAreas, trueArea } from "../../lib/geo/measure.ts";
import { unitAreas } from "../../lib/landscape/unit_areas.ts";
import { seededRandom } from "../support/helpers.ts";
import { polygonGeometry, square } from "../support/maps.ts";

const MOLLWEIDE = "+proj=moll +datum=WGS84 +units=m";

Deno.test("areas from the local scale agree with traced ones, for shapes of any size, and at a map's rim", () => {
  const random = seededRandom(3);
  const places = [
    [32755, 149.9, -30],
    [3577, 150, -12],
    [3112, 120, -40],
    [3857, 10, 12],
    [3857, 10, 70],
    [2229, -118, 34],
    [3031, 0, -89.99],
    [MOLLWEIDE, 179.9, 20],
  ];
  for (const [code, longitude, latitude] of places) {
    const crs = crsFrom(code, "test");
    const [x, y] = transformer(WGS84, crs)(longitude, latitude);
    const measure = smallAreas(crs);
    for (let trial = 0; trial < 100; trial++) {
      const [west, south, side] = [
        x + 2e4 * (random() - 0.5),
        y + 2e4 * (random() - 0.5),
        10 ** (2 + 3 * random()),
      ];
      const triangle = [west, south, west + side, south, west, south + side, west, south];
      const shape = [[triangle], [square(west, south, side / 4)]];
      const traced = trueArea(shape, crs);
      assertAlmostEquals(measure(shape), traced, 1e-4 * traced, `${code}: ${shape}`);
    }
  }
});

Deno.test("very many units have their true areas", () => {
  // On its central meridian, UTM shrinks lengths to 0.9996.
  const shapes = Array.from({ length: 50_001 }, (_, unit) => [[square(499_950, 6e6 + 10 * unit, 100)]]);
  for (const area of unitAreas(polygonGeometry(shapes, 32755))) {
    assertAlmostEquals(area, 0.01 / 0.9996 ** 2, 1e-8);
  }
});
