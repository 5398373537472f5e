import { assertEquals, assertMatch } from "@std/assert";
import { DATA, testWithData } from "../support/helpers.ts";
import { runTask } from "../support/notebooks.ts";

const ANY = /As printed, the model/;

for (
  const [notebook, parameter, input, verdict] of [
    ["your_curve", "curve", "curves/wet_tropics_0.01.csv", /Chosen target: 20%\./],
    ["your_curve", "curve", "curves/wet_tropics_0.05.csv", /Chosen target: 25%\./],
    ["your_curve", "curve", "curves/wet_tropics_0.1.csv", /Chosen target: 30%\./],
    ["from_records", "path", "downloads/gbif_simple.csv", ANY],
    ["from_records", "path", "downloads/ala_records.csv", ANY],
    ["from_marxan", "path", "marxan/reef_321", /Chosen target: 50%, certain/],
    ["from_marxan", "path", "marxan/reef_653", ANY],
    ["from_marxan", "path", "marxan/sample_12178", /Chosen target: 10%, certain/],
  ]
) {
  testWithData(`${input} goes through ${notebook}.ipynb unedited`, async () => {
    const { code, out, all } = await runTask("notebook", [
      `notebooks/${notebook}.ipynb`,
      "-p",
      parameter,
      `${DATA}/${input}`,
    ]);
    assertEquals(code, 0, all);
    assertMatch(out, verdict);
  });
}
