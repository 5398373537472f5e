import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { DATA, testWithData } from "../support/helpers.ts";
import { runTask } from "../support/notebooks.ts";

const ANY = /As printed, the model/;
const LOWEST = /does not single out a target: 10% is only the lowest level it can choose.*Break-even is/;

/** Few samples keep these quick. The tests of stability draw all twenty. */
const FEW = { replicates: 1 };
const WASHINGTON = `${DATA}/rasters/washington`;

for (
  const [notebook, input, parameters, verdict, shown] of [
    ["your_curve", "curves/wet_tropics_0.01.csv", {}, /singles out 20%\./],
    ["your_curve", "curves/wet_tropics_0.05.csv", {}, /singles out 25%\./],
    ["your_curve", "curves/wet_tropics_0.1.csv", {}, /singles out 30%\./],
    ["your_curve", "curves/wet_tropics_0.1.csv", { totalArea: 392 }, /singles out 65%\. That is break-even/],
    ["from_records", "downloads/gbif_simple.csv", FEW, ANY],
    ["from_records", "downloads/ala_records.csv", FEW, ANY],
    [
      "from_marxan",
      "marxan/reef_321",
      FEW,
      /35% to 50% tie, and takes the highest, 50%\. Solver error cannot change this target\. Break-even is 75%/,
    ],
    [
      "from_marxan",
      "marxan/reef_653",
      { ...FEW, units: `${DATA}/polygons/reef/hex_planning_units.shp`, "options.id": "FID" },
      ANY,
      "of 653 units",
    ],
    ["from_marxan", "marxan/sample_12178", FEW, LOWEST, "These units have no xloc and yloc"],
    [
      "from_maps",
      "rasters/washington/wa_features.tif",
      {
        replicates: 0,
        cost: `${WASHINGTON}/wa_pu.tif`,
        "options.lockedIn": `${WASHINGTON}/wa_locked_in.tif`,
      },
      ANY,
      "of 10,757 units",
    ],
    [
      "from_maps",
      "polygons/trees/west-virginia-trees.geojson",
      { ...FEW, kind: "ranges", region: `${DATA}/outlines/west-virginia.geojson` },
      ANY,
      "of 641 units",
    ],
    [
      "from_maps",
      "outlines/zion.gpkg",
      {
        replicates: 0,
        kind: "hexagons",
        unitArea: 1,
        features: JSON.stringify([
          { file: `${DATA}/rasters/zion/nlcd.tif`, classes: true },
          { file: `${DATA}/rasters/zion/srtm.tif`, breaks: [1500, 2000, 2500] },
        ]),
      },
      /does not single out|no level is eligible/i,
      "601.8 km² in all, with 11 features",
    ],
  ]
) {
  const also = parameters.totalArea ? ", with a total area" : "";
  testWithData(`${input} goes through ${notebook}.ipynb unedited${also}`, async () => {
    const all = { [notebook === "your_curve" ? "curve" : "path"]: `${DATA}/${input}`, ...parameters };
    const flags = Object.entries(all).flatMap(([name, value]) => ["-p", name, `${value}`]);
    const run = await runTask("notebook", [`notebooks/${notebook}.ipynb`, ...flags]);
    assertEquals(run.code, 0, run.all);
    assertMatch(run.out, verdict);
    if (shown) assertStringIncludes(run.files[`${notebook}.html`], shown);
  });
}
