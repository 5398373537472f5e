import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as ta from "../../../mod.ts";
import { DATA, testWithData } from "../../support/helpers.ts";
import { box, geojson, inSystem, notesOf, ring } from "../../support/layers.ts";

const layerOf = (...shapes) => geojson(shapes.map((shape) => ({ shape })));

/** A row of cells of 0.1°, each with a record. */
function cells(...longitudes) {
  const rows = longitudes.map((longitude) => ({ species: "Acacia alba", longitude, latitude: -17.05 }));
  return ta.gridOccurrences(ta.createOccurrences(rows), { resolution: 0.1 });
}

const FOUR = cells(145.05, 145.15, 145.25, 145.35);
const strip = (west, east) => box(west, -18, east, -16);
const locksBy = async (options, landscape = FOUR) => (await ta.lockUnits(landscape, options)).locks.join();

Deno.test("a unit is locked if exactly half is covered, and overlapping reserves count once", async () => {
  const lockedIn = layerOf(strip(145, 145.15), strip(145.2, 145.23), strip(145.2, 145.24));
  assertEquals(await locksBy({ lockedIn }), "in,in,free,free");
  assertEquals(await locksBy({ lockedIn, share: 100 }), "in,free,free,free");
  assertEquals(await locksBy({ lockedIn, share: 0 }), "in,in,in,free");
  assertEquals(await locksBy({ lockedIn: layerOf(strip(145.1, 145.2)), share: 0 }), "free,in,free,free");
  assertEquals(
    await locksBy({ lockedOut: [layerOf(strip(145.3, 145.33)), layerOf(strip(145.37, 146))] }),
    "free,free,free,out",
  );
  assertEquals(
    await locksBy({ lockedIn: layerOf([[ring(144, -18, 146, -16), ring(145.1, -17.5, 145.3, -16.5)]]) }),
    "in,free,free,in",
  );
  assertStringIncludes(notesOf(await ta.lockUnits(FOUR, { lockedIn, share: 0.5 })), "For half, give 50");
});

Deno.test("locks add up, a unit locked both ways stays in, and the first landscape is unchanged", async () => {
  const first = await ta.lockUnits(FOUR, { lockedIn: [1], lockedOut: [4] });
  const second = await ta.lockUnits(first, { lockedOut: [1, 2] });
  assertEquals([FOUR, first, second].map(({ locks }) => locks.join()), [
    "free,free,free,free",
    "in,free,free,out",
    "in,out,free,out",
  ]);
  assertStringIncludes(notesOf(second), "Kept locked in: 1 unit");
  assertEquals(second.options.lockedOut, [4, 1, 2]);
  const curve = await ta.buildCurve(await ta.lockUnits(FOUR, { lockedIn: [2, 3] }), {
    targets: [10, 20, 70],
  });
  assertEquals(curve.points[0].network, [2, 3]);
});

Deno.test("polygons lock points, a projected grid, and cells on both sides of 180°", async () => {
  const amounts = [[1], [1]];
  const points = ta.createLandscape({ costs: [1, 1], amounts, x: [145, 150], y: [-17, -17], crs: 4326 });
  const albers = geojson([{ shape: box(1.2e6, -2e6, 1.6e6, -1.7e6) }], inSystem(3577));
  assertEquals(await locksBy({ lockedIn: albers }, points), "in,free");

  const grid = {
    west: 1.3e6,
    north: -1.8e6,
    cellWidth: 1e5,
    cellHeight: 1e5,
    columns: 8,
    rows: 1,
    cells: [0, 7],
  };
  const plain = ta.createLandscape({
    costs: [1, 1],
    amounts,
    x: [1.35e6, 2.05e6],
    y: [-1.85e6, -1.85e6],
    crs: 3577,
  });
  const raster = { ...plain, geometry: { ...plain.geometry, grid } };
  assertEquals(await locksBy({ lockedOut: layerOf(box(148, -80, 179, 80)) }, raster), "free,out");

  assertEquals(
    await locksBy({ lockedIn: layerOf(strip(179, -179)) }, cells(-179.95, 0.05, 179.95)),
    "in,free,in",
  );
});

Deno.test("reserves can be chosen by a column, and ones that miss every unit get a warning", async () => {
  const file = geojson([{ shape: strip(145, 145.1), IUCN: "II" }, { shape: strip(145.1, 146), IUCN: "VI" }]);
  assertEquals(await locksBy({ lockedIn: { file, where: { iucn: ["Ia", "II"] } } }), "in,free,free,free");
  assertStringIncludes(
    notesOf(await ta.lockUnits(FOUR, { lockedIn: layerOf(box(0, 0, 1, 1)) })),
    "Warning: No unit meets",
  );
});

Deno.test("what cannot be locked is refused", async () => {
  const nowhere = ta.createLandscape({ costs: [1], amounts: [[1]] });
  const planar = ta.createLandscape({ costs: [1], amounts: [[1]], x: [5e5], y: [5e5] });
  const unstated = layerOf(box(0, 0, 1e6, 1e6));
  const refusals = [
    [FOUR, {}, "say which units"],
    [FOUR, { lockedIn: [1, 9] }, "lockedIn has 9, but"],
    [FOUR, { lockedIn: [1.5] }, "a list of unit ids"],
    [FOUR, { lockedIn: unstated }, "states no coordinate system"],
    [nowhere, { lockedIn: unstated }, "have no place"],
    [planar, { lockedIn: layerOf(strip(0, 1)) }, "the units have no coordinate system"],
  ];
  for (const [landscape, options, message] of refusals) {
    await assertRejects(() => ta.lockUnits(landscape, options), Error, message);
  }
  assertEquals(await locksBy({ lockedIn: [1] }, nowhere), "in");
  assertStringIncludes(notesOf(await ta.lockUnits(planar, { lockedIn: unstated })), "taken to share one");
});

testWithData("the marine park's zones lock the hexagons that Shapely finds", async () => {
  const hexagons = await ta.readPlanningUnits(`${DATA}/polygons/reef/hex_planning_units.shp`, {
    cost: "count",
  });
  for (const [share, count] of [[undefined, 135], [49.99, 136], [0, 409]]) {
    const { locks } = await ta.lockUnits(hexagons, {
      lockedIn: `${DATA}/polygons/reef/IUCN_IorII.shp`,
      share,
    });
    assertEquals(locks.filter((lock) => lock === "in").length, count);
  }
});
