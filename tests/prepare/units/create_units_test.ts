import { assert, assertAlmostEquals, assertEquals, assertRejects } from "@std/assert";
import { sum } from "../../../lib/common/compare.ts";
import * as ta from "../../../mod.ts";
import { testWithGdal } from "../../support/gdal.ts";
import { seededRandom } from "../../support/helpers.ts";
import { askGdal, box, geojson, star, tangle } from "../../support/layers.ts";

const regionOf = (shape) => geojson([{ shape }]);

/** A cap round a pole, with a vertex every 90° so that no edge could be read the short way round. */
const cap = (edge, pole) => [[[
  ...[-180, -90, 0, 90, 180].flatMap((x) => [x, edge]),
  ...[180, 90, 0, -90, -180].flatMap((x) => [x, pole]),
  -180,
  edge,
]]];

const REGIONS = {
  "overlapping polygons with holes": tangle(seededRandom(3)),
  "the far north": [[star(seededRandom(4), 20, 78, 3, 9)]],
  "both sides of 180°": [...box(175, -20, 180, -14), ...box(-180, -20, -176, -15)],
  "the South Pole": cap(-80, -90),
  "the North Pole": cap(70, 90),
  "the whole world": cap(-90, 90),
  "islands on opposite sides of the Earth": [...box(0, 0, 9, 9), ...box(170, -9, 179, 0)],
};

const JUDGE = `
region = shape(given["region"])
area = moved(region.Clone(), 4326, "+proj=cea +datum=WGS84", 0.01).Area() / 1e6
units = ogr.Geometry(ogr.wkbMultiPolygon)
areas, valid, inside = [], True, True
near = region.Buffer(0.001)
for polygons in given["units"]:
    parts = [polygon(rings) for rings in polygons]
    valid &= all(part.IsValid() for part in parts)
    areas.append(sum(part.Area() for part in parts) / 1e6)
    inside &= near.Contains(moved(parts[0].PointOnSurface(), given["crs"], 4326, 1))
    for part in parts:
        units.AddGeometry(part)
answer = dict(area=area, areas=areas, union=units.UnionCascaded().Area() / 1e6, valid=valid, inside=inside)
`;

for (const [name, region] of Object.entries(REGIONS)) {
  testWithGdal(`made units fill ${name} once, as GEOS and PROJ find`, async () => {
    const area = name === "the whole world" ? 2e6 : 2e4;
    for (const shape of ["square", "hexagon"]) {
      const { costs, geometry } = await ta.createUnits({ region: regionOf(region), area, shape });
      const judged = await askGdal(JUDGE, { region, units: geometry.polygons, crs: geometry.crs.definition });
      assert(judged.valid && judged.inside, shape);
      assertAlmostEquals(sum(costs) / judged.area, 1, 1e-5);
      assertAlmostEquals(judged.union / judged.area, 1, 1e-5);
      costs.forEach((cost, unit) => assertAlmostEquals(judged.areas[unit], cost, 1e-6 * area));
      assertEquals(Math.max(...costs), area);
    }
  });
}

Deno.test("units with no features cannot be solved until addFeatures gives them some", async () => {
  const region = regionOf(box(145, -17, 145.2, -16.8));
  const units = await ta.createUnits({ region, area: 50 });
  for (const solve of [ta.buildCurve, ta.findTarget]) {
    await assertRejects(() => solve(units), Error, "addFeatures");
  }
  const curve = await ta.buildCurve(await ta.addFeatures(units, region), { targets: [50, 75, 100] });
  assertAlmostEquals(curve.points.at(-1).area, sum(units.costs), 1e-6);
});

Deno.test("an area in the wrong unit is refused at once", async () => {
  const region = regionOf(box(140, -20, 150, -10));
  await assertRejects(() => ta.createUnits({ region, area: 1e-4 }), RangeError, "which is in km²");
  await assertRejects(() => ta.createUnits({ region }), Error, "area");
});
