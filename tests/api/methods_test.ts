import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import * as ta from "../../mod.ts";
import { bytes, curveWithSlopes, display, exampleLandscape, folderWith, ROOT } from "../support/helpers.ts";

const TABLE = `species,lat,lon,coordinateUncertaintyInMeters
Aus bus,1.5,2.5,10
Aus bus,2.5,2.5,10
Aus bus,3.5,2.5,9000
Aus cus,,,
Aus cus,4.5,2.5,10
Aus dus,5.5,2.5,10
`;

Deno.test("the paragraph says what was left out, and says the same of a saved curve", async () => {
  const records = await ta.readOccurrences(bytes(TABLE), { title: "<b>Mine</b>", maxUncertainty: 5000 });
  const choice = await ta.findTarget(
    ta.gridOccurrences(records, { resolution: 1, cost: "count", leaveOut: ["Aus dus"] }),
  );
  const paragraph = ta.describeMethods(choice);
  for (
    const words of [
      "kept 4 of 6 rows, and left out 1 (no coordinates) and 1 (uncertainty too large)",
      "Left out, as asked: Aus dus (1 record)",
      "3 cells of 1° as planning units, and 2 species",
      "maxUncertainty: 5000",
    ]
  ) assertStringIncludes(paragraph.text, words);
  assert(!/repeated the analysis|“stable”|\n/.test(paragraph.text));
  assert(!(await display(paragraph))["text/html"].includes("<b>"));

  using folder = folderWith();
  await ta.saveCurve(choice, folder.file("curve.json"));
  assertEquals(
    ta.describeMethods(await ta.selectTarget(await ta.readCurve(folder.file("curve.json")))).text,
    paragraph.text,
  );
});

Deno.test("the paragraph is the same text in a notebook, the console, a template and a file", async () => {
  const paragraph = ta.describeMethods(await ta.selectTarget(await ta.loadQueensland()));
  using folder = folderWith();
  await Deno.writeTextFile(folder.file("methods.txt"), paragraph);
  const forms = [(await display(paragraph))["text/plain"], Deno.inspect(paragraph), `${paragraph}`];
  assertEquals([...forms, Deno.readTextFileSync(folder.file("methods.txt"))], Array(4).fill(paragraph.text));
  assertStringIncludes(paragraph.text, "This curve is a reconstruction");
});

Deno.test("the trials of another choice are refused, and the advice works", async () => {
  const landscape = await exampleLandscape();
  const choice = await ta.findTarget(landscape);
  const others = [
    await ta.assessStability(curveWithSlopes([2, 3, 4, 5, 6, 7])),
    await ta.assessStability(choice, { replicates: 0, totalArea: "landscape" }),
    await ta.assessStability({ ...landscape, costs: landscape.costs.map(() => 2) }, { replicates: 0 }),
  ];
  for (const stability of others) {
    assertThrows(() => ta.describeMethods(choice, { stability }), RangeError, "another choice");
    assertStringIncludes(ta.describeMethods(stability.choice, { stability }).text, stability.verdict);
  }
  const stability = await ta.assessStability(choice, { replicates: 0 });
  assertStringIncludes(ta.describeMethods(choice, { stability }).text, stability.verdict);
  assertThrows(() => ta.describeMethods(choice.curve), TypeError, "expected a choice");
  assertThrows(
    () => ta.describeMethods(choice, { stability: choice }),
    TypeError,
    "result of assessStability",
  );
});

Deno.test("the paragraph says in words how units were locked", async () => {
  const maps = `${ROOT}/data/synthetic/maps`;
  const open = await ta.readRasters(`${maps}/species`, { aggregate: 2 });
  const landscape = await ta.lockUnits(open, { lockedIn: `${maps}/reserves.geojson`, share: 40 });
  const paragraph = `${ta.describeMethods(await ta.findTarget(landscape, { targets: [30, 50, 70] }))}`;
  const locked = landscape.locks.filter((lock) => lock === "in").length;
  assertStringIncludes(paragraph, `Locked in: ${locked} units at least 40% covered by reserves.`);
  assert(!paragraph.includes("share: 40"));
});
