import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import { join } from "node:path";
import * as ta from "../../mod.ts";
import { packageFile } from "../../lib/common/package_data.ts";
import { withoutLeaps } from "../../lib/geo/antimeridian.ts";
import { cellAreasOf } from "../../lib/geo/cell_areas.ts";
import { crsFrom, WGS84 } from "../../lib/geo/crs/crs.ts";
import { northUp } from "../../lib/geo/grid.ts";
import { trueArea } from "../../lib/geo/measure.ts";
import { reproject } from "../../lib/geo/reproject.ts";
import { boxOf, planeArea } from "../../lib/geo/shapes.ts";
import { testWithGdal } from "../support/gdal.ts";
import { ROOT } from "../support/helpers.ts";
import { askGdal, box, ring } from "../support/layers.ts";

const FAULTS = join(ROOT, "tests/fixtures/faults");
const EARTH = 510065621.724;
const WITH_POLES = ["moll", "eck4", "eck6", "eqearth", "robin", "sinu", "cea +lat_ts=30", "eqc"];

const world = (name, meridian = 0) => `+proj=${name} +lon_0=${meridian} +datum=WGS84`;
const system = (definition) => crsFrom(definition, "test");

/** Natural Earth's countries by name. `TARGET_AREA_ATLAS=10m` takes the most detailed. */
function countries() {
  const file = `countries-${Deno.env.get("TARGET_AREA_ATLAS") ?? "110m"}.json`;
  const atlas = packageFile(new URL(file, import.meta.resolve("npm:world-atlas@2.0.2/package.json")).href);
  const { scale, translate } = atlas.transform;
  const arcs = atlas.arcs.map((steps) => {
    const sums = [0, 0];
    return steps.map((step) => step.map((by, axis) => (sums[axis] += by) * scale[axis] + translate[axis]));
  });
  const ringOf = (parts) => parts.flatMap((at) => at < 0 ? arcs[~at].toReversed() : arcs[at]).flat();
  return new Map(atlas.objects.countries.geometries.map(({ type, arcs, properties }) => [
    properties.name,
    (type === "Polygon" ? [arcs] : arcs).map((rings) => withoutLeaps(rings.map(ringOf))),
  ]));
}

Deno.test("every country goes into every world map and back, and keeps its area", () => {
  const all = [...countries()];
  const hard = all.filter(([name]) => ["Antarctica", "Russia", "Fiji", "Greenland"].includes(name));
  assertEquals(hard.length, 4);
  for (const projection of [...WITH_POLES, "merc"]) {
    for (const [meridian, chosen] of [[0, hard], [150, Deno.env.has("TARGET_AREA_ATLAS") ? all : hard]]) {
      const crs = system(world(projection, meridian));
      for (const [name, shape] of chosen) {
        const area = trueArea(shape, WGS84);
        const back = trueArea(reproject(shape, WGS84, crs), crs);
        assertAlmostEquals(back, area, 0.01 + 2e-5 * area, `${name} in ${crs.definition}: ${back}, ${area}`);
      }
    }
    const crs = system(world(projection, -100));
    for (const [name, shape] of all) {
      assert(!(trueArea(shape, WGS84) > 0) || reproject(shape, WGS84, crs).length > 0, name);
    }
  }
});

testWithGdal(
  "a polygon that reaches a pole and crosses the seam has the area that PROJ gives it",
  async () => {
    const cases = WITH_POLES.flatMap((name) => [0, 150].map((meridian) => world(name, meridian)));
    const areas = await askGdal(
      "answer = [sum(moved(shape(s), 4326, crs, 0.01).Area() for s in given[1]) for crs in given[0]]",
      [cases, [box(-60, 30, -30 - 1e-7, 90), box(-30 + 1e-7, 30, 60, 90)]],
    );
    cases.forEach((crs, at) => {
      assertAlmostEquals(
        planeArea(reproject(box(-60, 30, 60, 90), WGS84, system(crs))) / areas[at],
        1,
        1e-6,
        crs,
      );
    });
  },
);

Deno.test("a region that reaches the pole holds the cells of one that nearly does", async () => {
  const folder = join(FAULTS, "spatial/pole_mollweide");
  for (const region of ["north.geojson", "almost.geojson"]) {
    assertEquals(
      (await ta.readRasters(join(folder, "sea.tif"), { region: join(folder, region) })).unitCount,
      38,
    );
  }
});

Deno.test("Mercator ends short of the pole, and a layer on another datum is cut at the map's own seam", () => {
  const top = boxOf(reproject(box(0, 80, 10, 90), WGS84, system(3857))).north;
  assertAlmostEquals(top, 6378137 * Math.log(Math.tan(Math.PI / 180 * (45 + 89.99 / 2))), 0.01);
  const map = system(world("eqearth", 90));
  const cut = reproject(box(-100, 30, -80, 45), system(4267), map);
  assertEquals(cut.length, 2);
  assertAlmostEquals(planeArea(cut) / 1e6 / trueArea(box(-100, 30, -80, 45), WGS84), 1, 1e-4);
});

Deno.test("a box round a whole map is the Earth, and so are the cells of a grid over it", () => {
  for (const definition of [...WITH_POLES.map((name) => world(name, 150)), world("laea +lat_0=90")]) {
    const crs = system(definition);
    const disc = definition.includes("laea");
    const [across, up] = disc ? [13e6, 13e6] : [21e6, 10.5e6];
    assertAlmostEquals(trueArea(box(-across, -up, across, up), crs) / EARTH, 1, 1e-7, definition);
    // A cylinder has no rim, so its grid must fit.
    const width = /cea|eqc/.test(definition)
      ? boxOf(reproject(box(-30, 0, 330, 1), WGS84, crs)).east
      : across;
    const affine = northUp(-width, up, 2 * width / 9, 2 * up / 7);
    const areaOf = cellAreasOf({ columns: 9, rows: 7, affine, crs }, crs);
    let sum = 0;
    for (let cell = 0; cell < 63; cell++) sum += areaOf(cell % 9, Math.floor(cell / 9));
    assertAlmostEquals(sum / EARTH, 1, 1e-7, definition);
  }
});

testWithGdal("a polygon that overhangs its map keeps the part that GEOS finds on it", async () => {
  const shapes = [
    box(-1e6, 7e6, 2e6, 10.1e6),
    box(12e6, -5e6, 17e6, -2e6),
    [[ring(-17e6, 1e6, -5e6, 10.1e6), ring(-16.5e6, 2e6, -6e6, 6e6)]],
  ];
  const cases = ["eqearth", "sinu", "cea +lat_ts=30"].flatMap((name) =>
    shapes.map((shape) => [world(name), shape])
  );
  const areas = await askGdal(
    `maps = {crs: moved(shape(given[1]), 4326, crs, 0.02) for crs in {crs for crs, _ in given[0]}}
answer = [maps[crs].MakeValid().Intersection(shape(s)).Area() for crs, s in given[0]]`,
    [cases, box(-180, -90, 180, 90)],
  );
  const other = system(world("cea +lat_ts=0", 20));
  cases.forEach(([crs, shape], at) => {
    assertAlmostEquals(trueArea(shape, system(crs)) * 1e6 / areas[at], 1, 1e-6, `${crs}, ${at}`);
    assertAlmostEquals(planeArea(reproject(shape, system(crs), other)) / areas[at], 1, 1e-6, `${crs}, ${at}`);
  });
});

Deno.test("a cell over the top of Behrmann's map costs what lies below it", async () => {
  const { costs } = await ta.readPlanningUnits(join(FAULTS, "formats/behrmann_top_row.geojson"));
  // The top of EASE-Grid 2.0's projection, which is Behrmann's, is at 7,342,230.14 m.
  assertAlmostEquals(costs[0], 100 * 92.23014, 0.001);
});

Deno.test("a polygon off the map is nothing, and one far off it is in some other system", () => {
  const mollweide = system(world("moll"));
  assertEquals(reproject(box(16e6, 8e6, 18e6, 9.5e6), mollweide, WGS84), []);
  assertThrows(() => trueArea(box(5e5, 6e7, 6e5, 7e7), mollweide), RangeError, "has no place");
  const beyond = reproject(box(0, 80, 10, 95), WGS84, mollweide);
  assertAlmostEquals(planeArea(beyond) / planeArea(reproject(box(0, 80, 10, 90), WGS84, mollweide)), 1, 1e-9);
});
