import { assertEquals, assertRejects, assertStringIncludes, assertThrows } from "@std/assert";
import * as ta from "../../mod.ts";
import { folderWith } from "../support/helpers.ts";

/** At 50%, unit 1 is essential, 2 gives way to 3, 4 to 5, and 6 to 7. Unit 8 is locked in, and 9 out. */
async function example(costs = [1, 10.2, 10.3, 2, 2, 1, 5, 1, 1]) {
  const features = [0, 1, 1, 2, 2, 3, 3, 4, 4];
  const landscape = await ta.createLandscape({
    costs,
    amounts: features.map((held) => [0, 1, 2, 3, 4].map((feature) => Number(feature === held))),
    locks: [...Array(7).fill("free"), "in", "out"],
    x: features.map((_, unit) => 140 + unit),
    y: features.map(() => -20),
    crs: 4326,
    title: "<b>Park</b>",
    origin: "synthetic",
  });
  const curve = await ta.buildCurve(landscape, { targets: [25, 50] });
  return { curve, ranks: await ta.rankUnits(curve, 50) };
}

const legendOf = ({ data }) => data.filter(({ mode }) => mode === "markers").map(({ name }) => name);

Deno.test("the display counts the units, and says what a replacement cost leaves out", async () => {
  const { ranks } = await example();
  assertEquals(ranks.map((row) => row.replacementCost), [Infinity, 0.1, null, 0, null, 4, null, null, null]);
  const text = Deno.inspect(ranks);
  for (
    const claim of [
      "(synthetic data)",
      "4 units besides those locked in. Essential: 1. Found to be replaceable at no extra cost: 1.",
      "in cost alone",
      "not a probability",
    ]
  ) assertStringIncludes(text, claim);
  assertEquals([...text.matchAll(/^ +(\d) /gm)].map(([, id]) => id), ["1", "6", "2", "4"]);
});

Deno.test("the map puts each unit in the class that its legend names", async () => {
  const figure = ta.plotImportance((await example()).ranks);
  const unitsIn = ({ marker }) => {
    const { path } = figure.layout.shapes.find(({ fillcolor }) => fillcolor === marker.color);
    return [...path.matchAll(/M([\d.]+)/g)].map(([, west]) => Math.round(west) - 139);
  };
  assertEquals(figure.data.filter(({ mode }) => mode === "markers").map((key) => [key.name, unitsIn(key)]), [
    ["Essential", [1]],
    ["Replacing adds over 0.1, up to 4", [6]],
    ["Replacing adds over 0, up to 0.1", [2]],
    ["Replacing adds 0", [4]],
    ["Locked in", [8]],
    ["Locked out", [9]],
    ["Not selected", [3, 5, 7]],
  ]);
  assertStringIncludes(figure.caption, "<b>Park</b> (synthetic data)");
  const whole = ta.plotImportance((await example([1, 1, 2, 2, 2, 1, 5, 1, 1])).ranks);
  assertEquals(legendOf(whole).slice(1, 3), ["Replacing adds 2 to 4", "Replacing adds 1"]);
});

Deno.test("the map gives no class to units that were not solved", async () => {
  const ranks = await ta.rankUnits((await example()).curve, 50, { signal: AbortSignal.abort() });
  assertEquals(legendOf(ta.plotImportance(ranks)).slice(0, 3), [
    "Essential",
    "Selected, class not proven",
    "Locked in",
  ]);
  assertThrows(() => ta.plotImportance([...ranks]), TypeError, "the result of rankUnits");
});

Deno.test("saved ranks keep their labels, and tell an infinite cost from none", async () => {
  const { curve, ranks } = await example();
  using folder = folderWith();
  const read = (name) => Deno.readTextFileSync(folder.file(name));
  await ta.saveTable(ranks, folder.file("ranks.csv"));
  assertEquals(read("ranks.csv").split("\n").slice(0, 4), [
    "target,id,lock,essential,selected,essentialFrom,levelsSelected,replacementCost,replacementBound,proven,unit,data_origin",
    "50,1,free,true,true,25,2,Inf,Inf,true,cost,synthetic",
    "50,2,free,false,true,,2,0.1,0.1,true,cost,synthetic",
    "50,3,free,false,false,,0,,,,cost,synthetic",
  ]);
  await ta.saveNetwork(curve, 50, folder.file("network.csv"), { ranks });
  assertEquals(read("network.csv").split("\n").slice(0, 3), [
    "PUID,SOLUTION,essential,essential_from,levels_selected,replacement_cost,replacement_bound,replacement_proven,data_origin",
    "1,1,true,25,2,,,true,synthetic",
    "2,1,false,,2,0.1,0.1,true,synthetic",
  ]);
  await ta.saveCurve(curve, folder.file("curve.json"));
  await ta.saveNetwork(await ta.readCurve(folder.file("curve.json")), 50, folder.file("n.geojson"), {
    ranks,
  });
  assertEquals(
    JSON.parse(read("n.geojson")).features.map((
      { properties: p },
    ) => [p.id, p.essential, p.replacement_cost]),
    [[1, true, null], [2, false, 0.1], [4, false, 0], [6, false, 4], [8, true, null]],
  );
  await assertRejects(
    () => ta.saveNetwork(curve, 25, folder.file("n.csv"), { ranks }),
    RangeError,
    "another network",
  );
  await assertRejects(
    () => ta.saveNetwork(curve, 50, folder.file("n.tif"), { ranks }),
    TypeError,
    "cannot carry",
  );
});
