import { assert, assertAlmostEquals, assertEquals, assertStringIncludes } from "@std/assert";
import * as ta from "../../mod.ts";
import { reconstructQueensland } from "../../tools/data/queensland.ts";
import { syntheticFiles } from "../../tools/data/synthetic.ts";
import { display, ROOT } from "../support/helpers.ts";

const committed = (name) => Deno.readTextFileSync(`${ROOT}/${name}`);

Deno.test("the scripts reproduce the reconstructed and synthetic files", async () => {
  assertEquals(committed("data/queensland_reconstructed.json"), await reconstructQueensland());
  for (const [name, text] of Object.entries(syntheticFiles())) {
    assertEquals(committed(`data/synthetic/${name}`), text);
  }
});

Deno.test("Queensland gives the appendix's five figures and its verdicts", async () => {
  const choice = await ta.selectTarget(await ta.loadQueensland());
  const at = (target) => choice.slopes.find((row) => row.target === target);
  const computed = [at(10).slope, at(35).slope, at(60).slope, at(60).meanBelow, at(60).meanAbove];
  [4.81, 25.26, 24, 23.47, 66.53].forEach((published, k) => assertAlmostEquals(computed[k], published, 1e-9));
  assertEquals([at(10).eligible, at(35).eligible, choice.target, choice.objective], [false, false, 60, 23]);
  assertEquals((await ta.compareWithPublished(choice)).map((row) => row.computed), computed);
  assertEquals(choice.curve.points.filter((p) => p.slopeSource === "published").map((p) => p.target), [
    10,
    35,
    60,
  ]);
});

Deno.test("everything made from the reconstruction says that it is one", async () => {
  const curve = await ta.loadQueensland(), choice = await ta.selectTarget(curve);
  for (
    const result of [
      curve,
      ta.computeSlopes(curve),
      ta.formulate(curve),
      choice,
      ta.plotCurve(curve),
      ta.plotSlopes(choice),
    ]
  ) {
    assertStringIncludes((await display(result))["text/plain"].toLowerCase(), "reconstructed data");
  }
});

Deno.test("the Wet Tropics curves are proven optimal and carry their credit", async () => {
  const comparison = await ta.loadWetTropics();
  assertEquals(comparison.map(({ resolution }) => resolution), [0.01, 0.02, 0.04, 0.05, 0.06, 0.08, 0.1]);
  assert(comparison.every(({ choice }) => choice.certain));
  assertStringIncludes(Deno.inspect(comparison), "doi:10.5061/dryad.33kn3");
});

Deno.test("the other studies carry their credit, and name each size of unit in its own unit", async () => {
  for (
    const [load, credit, heading, size] of [
      [ta.loadWestVirginia, "Little's Atlas", "West Virginia trees", "0.04°"],
      [ta.loadZionLandCover, "National Land Cover Database", "Zion land cover", "0.5 km"],
      [ta.loadZionElevation, "SRTM", "Zion elevation bands", "0.5 km"],
    ]
  ) {
    const comparison = await load();
    const text = Deno.inspect(comparison);
    for (const words of [credit, "not the paper's data", `${heading} suggests no target`, size]) {
      assertStringIncludes(text, words);
    }
    assert(ta.plotResolutions(comparison).data.some(({ name }) => name?.startsWith(`${size}: `)));
  }
});

Deno.test("a line whose first step is one cell longer is not just called concave", async () => {
  const trees = await ta.loadWestVirginia();
  assertEquals(trees.at(-1).shape, "concave");
  assertEquals(/concave/.test(Deno.inspect(trees)), false);
});

Deno.test("the version is the one in deno.json", () => {
  assertEquals(ta.VERSION, JSON.parse(committed("deno.json")).version);
});
