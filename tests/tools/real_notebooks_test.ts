import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { JSDOM } from "npm:jsdom@31.3.0";
import { DATA, folderWith, testWithData } from "../support/helpers.ts";
import { runTask, shownWords } from "../support/notebooks.ts";

const ANY = /^(Suggested target|No target stands out)/;
const NO_TOTAL = /No target stands out.*Set totalArea/;

/** Few samples keep these quick. The tests of stability draw all twenty. */
const FEW = { replicates: 1 };
const WASHINGTON = `${DATA}/rasters/washington`;

/** The figures' own labels, which are not counted here, come to under 150 words. */
function assertIsShort(page) {
  const { length } = shownWords(new JSDOM(page).window.document);
  assert(length <= 1050, `${length} words`);
}

for (
  const [notebook, input, parameters, verdict, shown] of [
    ["your_curve", "curves/wet_tropics_0.01.csv", {}, NO_TOTAL],
    ["your_curve", "curves/wet_tropics_0.05.csv", {}, NO_TOTAL],
    ["your_curve", "curves/wet_tropics_0.1.csv", {}, NO_TOTAL, "gives 30%"],
    ["your_curve", "curves/wet_tropics_0.1.csv", { totalArea: 392 }, /Suggested target: 65%/],
    ["from_records", "downloads/gbif_simple.csv", FEW, ANY],
    ["from_records", "downloads/ala_records.csv", FEW, ANY],
    [
      "from_marxan",
      "marxan/reef_321",
      FEW,
      /Suggested target: 75%. This suggestion is weak/,
      "from 35% to 50% tie",
    ],
    [
      "from_marxan",
      "marxan/reef_653",
      { ...FEW, units: `${DATA}/polygons/reef/hex_planning_units.shp`, "options.id": "FID" },
      ANY,
      "of 653 units",
    ],
    ["from_marxan", "marxan/sample_12178", FEW, /Suggested target: 65%/, "These units have no xloc and yloc"],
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
      /straight by arithmetic/,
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
    const page = run.files[`${notebook}.html`];
    if (shown) assertStringIncludes(page, shown);
    assertIsShort(page);
  });
}

testWithData("Queensland's records suggest, map and save 65%, and the saved curve designs 65%", async () => {
  const flags = ["-p", "path", `${DATA}/acacia/queensland.csv`, "-p", "replicates", "1"];
  const { out, files } = await runTask("notebook", ["notebooks/from_records.ipynb", ...flags]);
  assertMatch(out, /^Suggested target: 65%/);
  assertStringIncludes(
    files["from_records_captions.txt"],
    "map\nQueensland at 0.1°: the network for a target of 65%",
  );
  assertStringIncludes(files["from_records_network.geojson"], "Network for a target of 65%");
  assertIsShort(files["from_records.html"]);
  using folder = folderWith({ "curve.json": files["from_records_curve.json"] });
  const design = await runTask("notebook", [
    "notebooks/design_network.ipynb",
    "-p",
    "path",
    folder.file("curve.json"),
  ]);
  assertStringIncludes(design.out, "It meets 65% with");
  assertIsShort(design.files["design_network.html"]);
});
