import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as ta from "../../../mod.ts";
import { readFault, readLines, warningsOf } from "../../support/records.ts";

const read = (header, value, options) =>
  readLines([`species;lat;lon;${header}`, `Alpha una;1.5;2;${value}`], options);

Deno.test("uncertainties are brought to metres from a header, a value or a remark", async () => {
  assertEquals((await readFault("uncertainty_km.csv", { maxUncertainty: 1000 })).species, ["Alpha una"]);
  for (
    const [header, value, metres] of [
      ["Coordinate Uncertainty in Metres", "50.0", 50],
      ["uncertaintyInKm", "2", 2000],
      ["gps_accuracy_ft", "100", 30.48],
      ["Incertidumbre (km)", "0,5", 500],
      ["uncertainty", "±3 km", 3000],
      ["uncertainty", "vague", NaN],
      ["positional_accuracy;public_positional_accuracy;coordinates_obscured", "5;30000;true", 30000],
      ["positional_accuracy;coordinates_obscured", "5;true", Infinity],
      ["positional_accuracy;geoprivacy", "5;open", 5],
      ["dataGeneralizations", "Endangered in the state. Generalised to 10km by the agency", 10000],
      ["dataGeneralizations", "Dates are given to the year", NaN],
      [
        "informationWithheld",
        "Coordinate uncertainty increased to 28734m to protect threatened taxon",
        28734,
      ],
      ["informationWithheld", "Names of observers", NaN],
      ["coordinatePrecision", "0.5", 55566.5],
      ["coordinatePrecision", "1000", NaN],
    ]
  ) assertEquals((await read(header, value)).uncertainties[0], metres, `${header}: ${value}`);
  await assertRejects(
    () => read("uncertainty", "vague", { maxUncertainty: 5 }),
    SyntaxError,
    "is not a number",
  );
});

Deno.test("a grid warns of records that are vaguer than a cell, and its advice removes them", async () => {
  const warnings = (records, resolution) => warningsOf(ta.gridOccurrences(records, { resolution }));
  const records = await readFault("generalised.csv");
  assertStringIncludes(warnings(records, 0.01), "2 records are vaguer than a cell");
  assert(!warnings(records, 0.1).includes("vaguer"));
  const maxUncertainty = Number(/maxUncertainty: (\d+)/.exec(warnings(records, 0.01))[1]);
  const sure = await readFault("generalised.csv", { maxUncertainty });
  assertEquals([sure.recordCount, warnings(sure, 0.01)], [1, ""]);
});

Deno.test("obscured records are warned of at any resolution", async () => {
  const grid = (records) => ta.gridOccurrences(records, { resolution: 1 });
  assertStringIncludes(warningsOf(grid(await readFault("hybrid_and_obscured.csv"))), "1 record was obscured");
  assertStringIncludes(warningsOf(grid(await read("obscured", "true"))), "obscured by an unknown distance");
});
