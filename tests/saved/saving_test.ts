import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { createHash } from "node:crypto";
import * as ta from "../../mod.ts";
import {
  bytes,
  curveWithSlopes,
  exampleLandscape,
  folderWith,
  landscapeOf,
  ROOT,
} from "../support/helpers.ts";

const VERSION_1 = Deno.readTextFileSync(`${ROOT}/tests/fixtures/curve_version_1.json`);

async function saved(save, name) {
  using folder = folderWith();
  await save(folder.file(name));
  assertEquals([...Deno.readDirSync(folder.path)].map((entry) => entry.name), [name]);
  return Deno.readTextFileSync(folder.file(name));
}

Deno.test("JSON restores a curve whole, with its networks and provenance", async () => {
  const built = await ta.buildCurve(await exampleLandscape({ resolution: 0.2 }), {
    targets: [10, 40, 80],
    gap: 0.01,
  });
  const sha256 = createHash("sha256").update(Deno.readFileSync(`${ROOT}/data/synthetic/records.csv`)).digest(
    "hex",
  );
  assertEquals(built.provenance.inputs, [{ name: "records.csv", sha256 }]);
  assertEquals(built.provenance.options, {
    resolution: 0.2,
    cost: "area",
    targets: [10, 40, 80],
    method: "optimal",
    gap: 0.01,
    timeLimit: null,
  });
  assertMatch(built.provenance.versions.highs, /^1\.\d+\.\d+$/);
  for (
    const curve of [
      built,
      (await ta.loadWetTropics())[0].choice.curve,
      await ta.loadQueensland(),
      curveWithSlopes([1, 2, 3]),
    ]
  ) {
    assertEquals(
      await ta.readCurve(bytes(await saved((path) => ta.saveCurve(curve, path), "c.json"))),
      curve,
    );
  }
});

Deno.test("CSV restores the numbers, the unit and the labels", async () => {
  const small = ta.createCurve({
    targets: [0.1, 0.5, 0.9],
    areas: [1.125, 2e-7, 3e21],
    lowerBounds: [1, 0, 3],
    baseArea: 0.5,
    targetUnit: "percent",
    unit: "ha",
    origin: "synthetic",
  });
  for (const curve of [small, await ta.loadQueensland()]) {
    const { points, baseArea, unit, origin } = await ta.readCurve(
      bytes(await saved((path) => ta.saveCurve(curve, path), "c.csv")),
    );
    assertEquals([points, baseArea, unit, origin], [curve.points, curve.baseArea, curve.unit, curve.origin]);
  }
});

Deno.test("text that a spreadsheet would run stays text", async () => {
  const curve = curveWithSlopes([1, 2, 3], { unit: "=SUM(A1,B1)" }),
    text = await saved((path) => ta.saveCurve(curve, path), "c.csv");
  assertEquals(text.split("\n")[1], `5,5,"'=SUM(A1,B1)"`);
  assertEquals((await ta.readCurve(bytes(text))).unit, curve.unit);
});

Deno.test("a file of format version 1 opens whole", async () => {
  const curve = await ta.readCurve(bytes(VERSION_1)),
    { format: _format, version: _version, ...fields } = JSON.parse(VERSION_1);
  assertEquals(structuredClone(curve), fields);
  assertEquals(curve.points.map(({ network }) => network.length), [1, 2, 3]);
  assertEquals(ta.computeCoverage(curve, 50).length, 2);
});

Deno.test("a CSV file of release 0.1.0 opens whole", async () => {
  const { points, baseArea, unit, origin } = await ta.readCurve(
    `${ROOT}/tests/fixtures/curve_release_0.1.0.csv`,
  );
  assertEquals([baseArea, unit, origin], [40, "km²", "synthetic"]);
  assertEquals(points, [
    { target: 10, area: 120.25, lowerBound: 120.25 },
    { target: 25.5, area: 300, lowerBound: 299.5 },
    { target: 50, area: 1_000_000.5, lowerBound: 990_000 },
    { target: 90, area: 2_500_000, lowerBound: 2_500_000 },
  ]);
});

Deno.test("a newer or damaged file is refused by name", async () => {
  const altered =
    (from, to) => () => (assert(VERSION_1.includes(from)), ta.readCurve(bytes(VERSION_1.replace(from, to))));
  await assertRejects(altered('"version": 1', '"version": 99'), RangeError, "has format version 99");
  await assertRejects(altered('"area":2,', '"area":2.5,'), SyntaxError, "the network for 50% does not match");
  await assertRejects(altered('"locks"', '"lock"'), SyntaxError, "the field landscape.locks");
  await assertRejects(altered("}\n", ""), SyntaxError, "not valid JSON");
});

Deno.test("a network is written as Marxan's solution file, or as GeoJSON with exact cell edges", async () => {
  const plain = await ta.buildCurve(await landscapeOf([{ cost: 5, amounts: [1] }, { amounts: [1] }]), {
    targets: [50],
  });
  assertEquals(await saved((path) => ta.saveNetwork(plain, 50, path), "n.csv"), "PUID,SOLUTION\n1,0\n2,1\n");
  await assertRejects(
    () => ta.saveNetwork(plain, 50, "out/n.geojson"),
    TypeError,
    "needs longitudes and latitudes",
  );
  await assertRejects(
    () => ta.saveNetwork(plain, 40, "out/n.csv"),
    RangeError,
    "no level at 40. Give one of 50",
  );
  const records = await ta.readOccurrences(bytes("# Synthetic\nspecies,lat,lon\na,-17.05,145.3"));
  const curve = await ta.buildCurve(ta.gridOccurrences(records, { resolution: 0.1 }), { targets: [50] });
  const { type, features: [{ geometry, properties }] } = JSON.parse(
    await saved((path) => ta.saveNetwork(curve, 50, path), "n.geojson"),
  );
  assertEquals([type, properties.data_origin], ["FeatureCollection", "synthetic"]);
  assertEquals(geometry.coordinates, [[[145.3, -17.1], [145.4, -17.1], [145.4, -17], [145.3, -17], [
    145.3,
    -17.1,
  ]]]);
});

Deno.test("a write that fails leaves the old file, and nothing else", async () => {
  using folder = folderWith({ "c.csv": "old" });
  const { rename } = Deno;
  Deno.rename = () => Promise.reject(new Error("disk full"));
  try {
    await assertRejects(
      () => ta.saveCurve(curveWithSlopes([1, 2, 3]), folder.file("c.csv")),
      Error,
      "which is unchanged: disk full",
    );
  } finally {
    Deno.rename = rename;
  }
  await assertRejects(
    () => ta.saveCurve(curveWithSlopes([1, 2, 3]), folder.file("c.xlsx")),
    TypeError,
    ".csv or .json",
  );
  assertEquals([[...Deno.readDirSync(folder.path)].length, Deno.readTextFileSync(folder.file("c.csv"))], [
    1,
    "old",
  ]);
});
