import { assertEquals } from "@std/assert";
import { clipOnGlobe, withoutLeaps } from "../../lib/geo/antimeridian.ts";
import { commonArea } from "../../lib/geo/trapezoids.ts";
import { box, ring } from "../support/layers.ts";

const WORLD = { west: -180, south: -90, east: 180, north: 90 };
const areaOf = (polygon, within = WORLD) => commonArea(clipOnGlobe([withoutLeaps(polygon)], within));

Deno.test("a ring that leaps across the map goes the short way, with its holes", () => {
  const fiji = [ring(177, -20, -178, -16), ring(-179.5, -19, -178.5, -18), ring(-179.75, -18, 179.25, -17)];
  assertEquals(areaOf(fiji), 18);
  assertEquals(areaOf(fiji, { ...WORLD, east: 0 }), 6.75);
});

Deno.test("the whole world, a wide box and Antarctica stay as they are drawn", () => {
  const antarctica = [-180, -90, -180, -70, 0, -70, 179.99, -70, 179.99, -90, -180, -90];
  for (const line of [ring(-180, -60, 180, 60), ring(-20, 0, 170, 70), antarctica]) {
    assertEquals(withoutLeaps([line]), [line]);
  }
});

Deno.test("a ring round a pole holds the pole", () => {
  const cap = (latitude) => [[-170, -60, 60, 170, -170].flatMap((longitude) => [longitude, latitude])];
  assertEquals([areaOf(cap(80)), areaOf(cap(-70))], [3600, 7200]);
});

Deno.test("a shape west of Greenwich meets a map from 0° to 360°", () => {
  assertEquals(clipOnGlobe(box(-170, 0, -160, 5), { ...WORLD, west: 0, east: 360 }), box(190, 0, 200, 5));
});
