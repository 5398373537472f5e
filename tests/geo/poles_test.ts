import { assertAlmostEquals, assertThrows } from "@std/assert";
import { cellArea } from "../../lib/geo/cells.ts";
import { crsFrom, transformer, WGS84 } from "../../lib/geo/crs/crs.ts";
import { trueArea } from "../../lib/geo/measure.ts";
import { reproject } from "../../lib/geo/reproject.ts";
import { planeArea } from "../../lib/geo/shapes.ts";
import { commonArea } from "../../lib/geo/trapezoids.ts";
import { seededRandom } from "../support/helpers.ts";
import { box, ring, star } from "../support/layers.ts";

const azimuthal = (latitude, longitude) =>
  crsFrom(`+proj=laea +lat_0=${latitude} +lon_0=${longitude} +datum=WGS84 +units=m`, "test");
const CYLINDER = crsFrom("+proj=cea +lat_ts=30 +lon_0=0 +datum=WGS84", "test");

function hexagon(x, y, side) {
  const corners = [0, 1, 2, 3, 4, 5, 0].map((corner) => corner * Math.PI / 3);
  return [[corners.flatMap((angle) => [x + side * Math.cos(angle), y + side * Math.sin(angle)])]];
}

/** In an equal-area projection, the area on the map is the area on the ground. */
function assertKeepsArea(shape, crs, area = planeArea(shape)) {
  const where = `${crs.definition}: ${shape[0][0].slice(0, 4)}`;
  const share = trueArea(shape, crs) * 1e6 / area;
  assertAlmostEquals(share, 1, 1e-6, `${share} in ${where}`);
}

Deno.test("regions keep their area in equal-area projections, across 180° and round a pole", () => {
  for (
    const [crs, west, south, east, north] of [
      [azimuthal(-17, 146), 145.9, -17.1, 146, -17],
      [azimuthal(0, 180), 170, -10, 195, 10],
      [azimuthal(-17, -179), 177, -20, 182, -15],
      [azimuthal(90, 0), -180, 60, 180, 90],
      [azimuthal(-90, 0), -180, -90, 180, -89.9],
      [azimuthal(-80, 33), -180, -90, 180, -60],
      [azimuthal(75, 0), -60, 60, 60, 90],
      [azimuthal(0, 0), -60, -90, 60, 90],
      [CYLINDER, -180, -90, 180, 90],
      [CYLINDER, 170, 50, 200, 90],
    ]
  ) {
    const area = cellArea(south, north, east - west) * 1e6;
    const moved = reproject(box(west, south, east, north), WGS84, crs, "area");
    assertAlmostEquals(commonArea(moved) / area, 1, 1e-6, `${crs.definition}, from ${west}, ${south}`);
    assertKeepsArea(moved, crs, area);
  }
});

Deno.test("hexagons keep their area, with a pole inside, at a corner, on an edge or nearby", () => {
  const random = seededRandom(3);
  for (
    const [latitude, longitude, pole] of [[90, 0, 90], [-90, 40, -90], [72, 180, 90], [-65, -33, -90], [
      0,
      10,
      -90,
    ]]
  ) {
    const crs = azimuthal(latitude, longitude);
    const [x, y] = transformer(WGS84, crs)(0, pole);
    for (const side of [1e3, 7e3, 5e4, 6e5]) {
      const offsets = [[0, 0], [1, 0], [-0.5, Math.sqrt(0.75)], [0, Math.sqrt(0.75)], [
        0.2,
        -Math.sqrt(0.75),
      ]];
      offsets.push([random(), random()], [1 + 1e-4, 0], [2 + random(), random()]);
      for (const [east, north] of offsets) {
        assertKeepsArea(hexagon(x + east * side, y + north * side, side), crs);
      }
      assertKeepsArea(hexagon(4e6 * random(), -4e6 * random(), side), crs);
    }
  }
});

Deno.test("hexagons keep their area up to the top of a cylinder, and half of one that is centred there", () => {
  const [right, top] = transformer(WGS84, CYLINDER)(180, 90);
  for (const side of [2e3, 5e4, 6e5]) {
    for (const x of [0, 5e6, right]) {
      assertKeepsArea(hexagon(x, top - side * Math.sqrt(0.75), side), CYLINDER);
      assertKeepsArea(hexagon(x, 3e6, side), CYLINDER);
      assertKeepsArea(hexagon(x, -top, side), CYLINDER, planeArea(hexagon(0, 0, side)) / 2);
    }
  }
});

Deno.test("a polygon round a pole keeps its bays and holes, and may pass the equator or hold both poles", () => {
  const random = seededRandom(8);
  const polar = azimuthal(-90, 0);
  for (let trial = 0; trial < 5; trial++) {
    const holes = [star(random, 1e5, 0, 2e5, 3e5), ring(5e5, -1e5, 7e5, 1e5)];
    assertKeepsArea([[star(random, 3e5, 1e5, 1e6, 3e6, 14), ...holes]], polar);
  }
  assertKeepsArea(box(-8.9e6, -8.9e6, 8.9e6, 8.9e6), polar);
  assertKeepsArea(box(-2e6, -1e7, 2e6, 1e7), azimuthal(0, 30));
});

Deno.test("a region that holds the far side of an azimuthal map is refused", () => {
  assertThrows(
    () => reproject(box(160, -60, 200, -40), WGS84, azimuthal(52, 10)),
    RangeError,
    "opposite the centre",
  );
  assertThrows(() => reproject(box(-180, -90, 180, 90), WGS84, azimuthal(90, 0)), RangeError, "has no place");
});
