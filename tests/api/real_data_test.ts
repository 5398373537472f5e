import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import * as ta from "../../mod.ts";
import { DATA, HAS_CBC, solveWithCbc, testWithData } from "../support/helpers.ts";

const areasOf = (curve) => curve.points.map((point) => point.area);

testWithData(
  "the Wet Tropics records give the three curves that two solvers proved, and their targets",
  async () => {
    const records = await ta.readOccurrences(`${DATA}/acacia/wet_tropics.csv`);
    for (const [resolution, target] of [[0.01, 20], [0.05, 25], [0.1, 30]]) {
      const known = await ta.readCurve(`${DATA}/curves/wet_tropics_${resolution}.csv`);
      const curve = await ta.buildCurve(ta.gridOccurrences(records, { resolution, cost: "count" }), {
        gap: 0,
      });
      assertEquals(areasOf(curve), areasOf(known));
      assertEquals(curve.points.map((point) => point.lowerBound), areasOf(known));
      assertEquals((await ta.selectTarget(known)).target, target);
    }
  },
);

testWithData(
  "findTarget is certain on the Wet Tropics at all seven resolutions, and on both Queensland grids",
  async () => {
    const comparison = await ta.compareResolutions(
      await ta.readOccurrences(`${DATA}/acacia/wet_tropics.csv`),
      { cost: "count" },
    );
    const exact = await ta.loadWetTropics();
    assertEquals(
      comparison.map(({ choice }) => [choice.target, choice.certain]),
      exact.map(({ choice }) => [choice.target, true]),
    );
    const records = await ta.readOccurrences(`${DATA}/acacia/queensland.csv`);
    for (const resolution of [0.1, 0.01]) {
      assert((await ta.findTarget(ta.gridOccurrences(records, { resolution }))).certain);
    }
  },
);

testWithData(
  "Queensland's bounds never pass the best cell counts known, and its areas are within 1% of them",
  async () => {
    const known = [
      96,
      170,
      257,
      354,
      464,
      593,
      735,
      885,
      1060,
      1235,
      1458,
      1689,
      1957,
      2253,
      2592,
      2989,
      3468,
      4042,
      4734,
    ];
    const records = await ta.readOccurrences(`${DATA}/acacia/queensland.csv`);
    const { points } = await ta.buildCurve(ta.gridOccurrences(records, { resolution: 0.1, cost: "count" }));
    known.forEach((cells, k) =>
      assert(points[k].lowerBound <= cells && points[k].area <= 1.01 * cells, `${points[k].target}%`)
    );
  },
);

testWithData("real Marxan projects and downloads are read as they come", async () => {
  for (
    const [name, units, features, mapped] of [["reef_321", 321, 25, true], ["reef_653", 653, 20, true], [
      "sample_12178",
      12178,
      59,
      false,
    ]]
  ) {
    const landscape = await ta.readMarxan(`${DATA}/marxan/${name}`);
    assertEquals([landscape.unitCount, landscape.featureCount, landscape.geometry !== null], [
      units,
      features,
      mapped,
    ]);
    assertStringIncludes(landscape.notes.join(), "BLM");
  }
  const gbif = await ta.readOccurrences(`${DATA}/downloads/gbif_simple.csv`);
  assertEquals([gbif.rowCount, gbif.recordCount, gbif.leftOut.noCoordinates, gbif.species], [32, 28, 4, [
    "Delphinium fissum",
  ]]);
  const ala = await ta.readOccurrences(`${DATA}/downloads/ala_records.csv`);
  assertEquals([ala.recordCount, ala.species], [8, ["Feaella linetteae", "Feaella tealei"]]);
});

Deno.test({
  name:
    "on reef_321, CBC proves the same costs at the levels that decide the choice (needs cbc and TARGET_AREA_DATA)",
  ignore: !HAS_CBC || !DATA,
  async fn() {
    const { curve, target, certain } = await ta.findTarget(await ta.readMarxan(`${DATA}/marxan/reef_321`));
    assertEquals([target, certain], [50, true]);
    const rows = Deno.readTextFileSync(`${DATA}/marxan/reef_321/input/puvspr2.dat`).trim().split("\n").slice(
      1,
    )
      .map((line) => line.split(",").map(Number));
    const names = [...new Set(rows.map(([, unit]) => `x${unit}`))];
    for (const { target, area } of curve.points.filter(({ target }) => target >= 30 && target <= 55)) {
      const constraints = [...Map.groupBy(rows, ([feature]) => feature).values()].map((held) =>
        `${held.map(([, unit, amount]) => `${amount / 1e4} x${unit}`).join("\n + ")} >= ${
          held.reduce((sum, row) => sum + row[2], 0) * target / 1e6
        }`
      );
      const lp = ["Minimize", names.join("\n + "), "Subject To", ...constraints, "Binary", ...names, "End"]
        .join("\n");
      assertEquals(await solveWithCbc(lp), area, `${target}%`);
    }
  },
});
