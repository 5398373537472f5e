import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { pointTest } from "../../lib/geo/contains.ts";
import { crsFrom, transformer, WGS84 } from "../../lib/geo/crs/crs.ts";
import { reproject, reprojectInto } from "../../lib/geo/reproject.ts";
import { boxOf, rectangle } from "../../lib/geo/shapes.ts";
import { commonArea } from "../../lib/geo/trapezoids.ts";
import { testWithGdal } from "../support/gdal.ts";
import { askGdal, box, ring } from "../support/layers.ts";

const system = (code) => crsFrom(code, "test");
const HALF_WORLD = Math.PI * 6378137;

testWithGdal("long edges bend as they do in GDAL with very short steps", async () => {
  const cases = [
    [[[ring(138, -29, 153, -11), ring(140, -25, 145, -20)]], 4326, 3577, 0.002],
    [box(5e5, -3e6, 2e6, -1.5e6), 3577, 4326, 200],
    [box(3e5, 6.8e6, 6e5, 7.2e6), 7856, 3112, 200],
  ];
  const areas = await askGdal(
    "answer = [moved(shape(s), a, b, step).Area() for s, a, b, step in given]",
    cases,
  );
  cases.forEach(([shape, from, to], at) => {
    assertAlmostEquals(commonArea(reproject(shape, system(from), system(to))), areas[at], 1e-6 * areas[at]);
  });
});

Deno.test("a projected polygon across 180° comes out in one piece, and one round the pole holds it", () => {
  const { west, east } = boxOf(reproject(box(7e5, 8e6, 9.5e5, 8.2e6), system(32760), WGS84));
  assert(west > 178 && east > 180 && east < 182, `${west} to ${east}`);
  const inCap = pointTest(reproject(box(-1e6, -1e6, 1e6, 1e6), system(3031), WGS84), true);
  for (const longitude of [-179, -90, 0, 100, 179]) {
    assertEquals([inCap(longitude, -85), inCap(longitude, -70)], [true, false]);
  }
});

Deno.test("a polygon across the edge of a projected map is cut there", () => {
  const mercator = system(3857);
  const whole = commonArea(reproject(box(0, -20, 5, -16), WGS84, mercator));
  const cut = reproject(box(177, -20, 182, -16), WGS84, mercator);
  assertEquals(cut.length, 2);
  assertAlmostEquals(commonArea(cut), whole, 1e-5 * whole);
  const band = boxOf(reproject(box(-HALF_WORLD, 0, HALF_WORLD, 1e6), mercator, WGS84));
  assertAlmostEquals(band.east - band.west, 360, 1e-6);
});

Deno.test("a layer of the whole world meets a local grid, and a world map whose corners are off the globe", () => {
  const local = { west: 3e5, south: 6.8e6, east: 6e5, north: 7.2e6 };
  const near = reprojectInto(box(-180, -90, 180, 90), WGS84, system(7856), local);
  assertAlmostEquals(commonArea(near, rectangle(local)), 3e5 * 4e5, 1);
  const far = reprojectInto(box(-40, -30, -20, 30), WGS84, system(7856), local);
  assertEquals(far, []);

  const mollweide = system("+proj=moll +datum=WGS84");
  const world = { west: -1.81e7, south: -9.1e6, east: 1.81e7, north: 9.1e6 };
  const contains = pointTest(reprojectInto(box(170, -20, 190, -10), WGS84, mollweide, world));
  const place = transformer(WGS84, mollweide);
  assertEquals([175, -175, 0].map((longitude) => contains(...place(longitude, -15))), [true, true, false]);
});
