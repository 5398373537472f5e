import { assertEquals, assertThrows } from "@std/assert";
import { join } from "node:path";
import { openLayer, openParts } from "../../../lib/formats/layer/layer.ts";
import { boxOf } from "../../../lib/geo/shapes.ts";
import { zip } from "../../support/files.ts";
import { testWithGdal } from "../../support/gdal.ts";
import { folderWith, ROOT } from "../../support/helpers.ts";
import { askGdal, box, geojson } from "../../support/layers.ts";

const PARKS = join(ROOT, "tests/fixtures/faults/spatial/three_parts/parks.zip");
const POINTS = JSON.stringify({ type: "Point", coordinates: [1, 2] });

const square = (west, properties) => geojson([{ shape: box(west, 0, west + 1, 1), ...properties }]);
const wests = (layers) => [layers].flat().flatMap(({ shapes }) => shapes.map((shape) => boxOf(shape).west));
const warnings = (layers) =>
  layers.flatMap(({ notes }) => notes).filter(({ severity }) => severity === "warning").map(({ text }) =>
    text
  );

/** Opens a source that is refused, by the option that the error advises. */
function byAdvice(open, file) {
  const { message } = assertThrows(() => open("test", file), SyntaxError, "Choose with");
  return open("test", { file, layer: JSON.parse(/layer: (".*") \}/.exec(message)[1]) });
}

Deno.test("an archive of archives gives each part, and passes over the points with a warning", () => {
  const parts = openParts("test", PARKS);
  assertEquals(wests(parts), [300000, 301000, 302000]);
  assertEquals(warnings(parts), ["Passed over the points in parks-points: only polygons count."]);
  assertEquals(warnings(openParts("test", { file: PARKS, layer: "parks-polygons" })), []);
  const overridden = openParts("test", { file: PARKS, crs: 3577 });
  assertEquals(overridden.map(({ crs }) => crs.epsg), [3577, 3577, 3577]);
});

Deno.test("where may empty a part, but not all of them", () => {
  assertEquals(wests(openParts("test", { file: PARKS, where: { STATUS: ["Designated"] } })), [
    300000,
    301000,
  ]);
  assertEquals(wests(openParts("test", { file: PARKS, where: { STATUS: "Proposed" } })), [302000]);
  assertEquals(wests(openParts("test", { file: PARKS, where: {} })).length, 3);
  const none = () => openParts("test", { file: PARKS, where: { STATUS: "Gone" } });
  assertThrows(none, RangeError, '"STATUS" holds "Designated" and "Proposed"');
});

Deno.test("layers with the same columns of their own are parts, unless their names differ by more than a number", () => {
  const numbered = openParts(
    "test",
    zip({ "a1.geojson": square(1, { x: 1 }), "a2.geojson": square(2, { X: 2 }) }),
  );
  assertEquals([wests(numbered), warnings(numbered)], [[1, 2], []]);
  const named = zip({ "land.geojson": square(1, { x: 1 }), "sea.geojson": square(2, { x: 2 }) });
  assertEquals(wests(byAdvice(openParts, named)), [1]);
  const bare = zip({ "mines.geojson": square(1, { id: 1 }), "parks.geojson": square(2, { id: 1 }) });
  assertEquals(wests(byAdvice(openParts, bare)), [1]);
});

Deno.test("a damaged part is an error, and is not passed over", () => {
  const file = zip({ "0/parks.geojson": square(1, {}), "1/parks.geojson": square(2, {}).slice(0, 70) });
  assertThrows(() => openParts("test", file), SyntaxError, "1/parks.geojson is cut short");
});

Deno.test("the advised layer holds polygons, and its name works", () => {
  const long = "x".repeat(90);
  const file = zip({
    "a.geojson": POINTS,
    [`${long}/b.geojson`]: square(1, { x: 1 }),
    [`y/${long}/b.geojson`]: square(2, { x: 1 }),
    "z.geojson": square(3, { z: 1 }),
  });
  assertEquals(wests(byAdvice(openParts, file)), [1, 2]);
  assertEquals(wests(byAdvice(openLayer, file)), [1]);
  assertEquals(wests(byAdvice(openLayer, PARKS)), [300000]);
  for (const open of [openLayer, openParts]) {
    assertThrows(
      () => open("test", zip({ "a.geojson": POINTS, "b.geojson": POINTS })),
      SyntaxError,
      "None has polygons",
    );
  }
});

testWithGdal("a table can be chosen among GeoPackages whose tables have the same names", async () => {
  using folder = folderWith({ "in/a.geojson": POINTS, "in/b.geojson": square(4, { x: 1 }), "out/.keep": "" });
  const script = `
for name in ["out/1.gpkg", "out/2.gpkg"]:
    gdal.VectorTranslate(name, "in/a.geojson", layerName="a")
    gdal.VectorTranslate(name, "in/b.geojson", layerName="b", accessMode="update")`;
  await askGdal(script, null, folder.path);
  assertEquals(wests(byAdvice(openLayer, folder.file("out"))), [4]);
  assertEquals(wests(openParts("test", folder.file("out"))), [4, 4]);
});
