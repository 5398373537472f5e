import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { pathToFileURL } from "node:url";
import * as ta from "../../mod.ts";
import { workbook } from "../support/files.ts";
import { bytes, folderWith } from "../support/helpers.ts";

const read = (text, options) => ta.readCurve(bytes(text), options);
const targetsOf = (curve) => curve.points.map((point) => point.target);

Deno.test("a path, a file URL and bytes give the same curve, with rows in any order", async () => {
  const text = "area,target\n9,30\n1,0\n2,10\n5,20\n";
  using folder = folderWith({ "c.csv": text });
  const url = pathToFileURL(folder.file("c.csv"));
  for (const source of [folder.file("c.csv"), url, url.href, bytes(text), bytes(text).buffer]) {
    const curve = await ta.readCurve(source);
    assertEquals([curve.baseArea, curve.points.map(({ area }) => area)], [1, [2, 5, 9]]);
  }
});

Deno.test("a row of nothing but NA is skipped and counted", async () => {
  const curve = await read('"","target","area"\n"1",10,1\n"2",NA,NA\n"3",20,2\n"4",30,4');
  assertEquals([targetsOf(curve), curve.notes], [[10, 20, 30], ["Skipped 1 row with no values."]]);
});

Deno.test("the unit comes from the file, and is never assumed", async () => {
  for (
    const [header, suffix, unit] of [
      ["Target (%),Area (km²)", "", "km²"],
      ["target_pct,area_km2", "", "km²"],
      ["TARGET,Total area [ha]", "", "ha"],
      ["Target,Cost", "", "cost"],
      ["target,area", " km2", "km²"],
      ["target,area", "", "area units"],
    ]
  ) {
    assertEquals(
      (await read(`${header}\n10%,1${suffix}\n20 %,2${suffix}\n30%,4${suffix}`)).unit,
      unit,
      header,
    );
  }
});

Deno.test("fractions are read as such and reported; what could be either is refused", async () => {
  const fractions = await read("target,area\n0.05,1\n0.55,2\n0.95,4");
  assertEquals(targetsOf(fractions), [5, 55, 95]);
  assertStringIncludes(fractions.notes.join(), "fractions");
  assertEquals(targetsOf(await read("target,area\n0.5,1\n1,2\n2,4")), [0.5, 1, 2]);
  assertEquals(
    targetsOf(
      await ta.readCurve(await workbook({ A: [["Target (%)", "Area"], [0.05, 1], [0.5, 2], [0.9, 3]] })),
    ),
    [5, 50, 90],
  );
  for (
    const text of [
      "target,area\n0.01,1\n0.02,2\n0.03,4",
      "target (%),area\n0.25,1\n0.5,2\n0.75,4",
      "target,area\n0.25,1\n0.5,2\n1,4",
    ]
  ) {
    await assertRejects(() => read(text), RangeError, "targetUnit");
  }
  await assertRejects(() => read("target,area\n10%,1\n0.5,2\n90%,4"), RangeError, "line 3: the target 0.5");
  assertEquals(targetsOf(await read("target,area\n0.01,1\n0.02,2\n0.03,4", { targetUnit: "fraction" })), [
    1,
    2,
    3,
  ]);
});

Deno.test("several runs for one target are an error that offers ways to combine them", async () => {
  const text = "target,area\n10,9\n20,12\n10,1\n30,20\n10,2";
  await assertRejects(
    () => read(text),
    RangeError,
    'line 4: the target 10% repeats line 2. If these are several runs, combine them with { combine: "min" }',
  );
  for (const [combine, area] of [["min", 1], ["mean", 4], ["median", 2]]) {
    assertEquals((await read(text, { combine })).points[0].area, area);
  }
});

Deno.test("columns that are missing or ambiguous are named, and options settle them", async () => {
  const two = "target,area_km2,area_ha\n10,1,100\n20,2,200\n30,4,400";
  await assertRejects(() => read(two), SyntaxError, "could each be the area");
  assertEquals((await read(two, { area: "area_ha" })).points[0].area, 100);
  await assertRejects(
    () => read("goal,size\n10,1\n20,2\n30,4"),
    SyntaxError,
    'no column for target or area among "goal", "size"',
  );
  assertEquals(targetsOf(await read("goal,size\n10,1\n20,2\n30,4", { target: "goal", area: 2 })), [
    10,
    20,
    30,
  ]);
  assertStringIncludes(
    (await read("target,cost,area\n10,1,2\n20,2,3\n30,4,5")).notes.join(),
    'areas from "area"',
  );
  await assertRejects(() => read("10,1\n20,2\n30,4"), SyntaxError, "Put a header");
  await assertRejects(() => read("target,area\n10,1\n20,NA\n30,4"), TypeError, "line 3: the area is missing");
  await assertRejects(
    () => read("target,area\n10,1\n20,−2\n30,4"),
    RangeError,
    "line 3: the area is negative",
  );
});

Deno.test("headers may be in Spanish, Portuguese, French or German", async () => {
  for (const header of ["Meta (%);Área (ha)", "Alvo;Custo total", "Objectif;Superficie", "Ziel;Fläche"]) {
    assertEquals(targetsOf(await read(`${header}\n10;1\n20;2\n30;4`)), [10, 20, 30], header);
  }
});

Deno.test("a unit in the header that the rows contradict is refused until one is named", async () => {
  const text = "target,area (km2)\n10,1 ha\n20,2 ha\n30,4 ha";
  await assertRejects(() => read(text), SyntaxError, "says km², but the rows say ha");
  assertEquals((await read(text, { unit: "ha" })).unit, "ha");
});
