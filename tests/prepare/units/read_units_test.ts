import { assertAlmostEquals, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as ta from "../../../mod.ts";
import { sum } from "../../../lib/common/compare.ts";
import { featureTotals } from "../../../lib/landscape/landscape.ts";
import { waysToSave } from "../../support/files.ts";
import { bytes, DATA, folderWith, testWithData } from "../../support/helpers.ts";
import { amountsOf, box, geojson, inSystem, notesOf } from "../../support/layers.ts";

const table = (text, options) => ta.readPlanningUnits(bytes(text), options);

/** Squares of 10 km in Australian Albers, from west to east. */
const squares = (rows, members = inSystem(3577)) =>
  geojson(
    rows.map((row, at) => ({ shape: box(1.5e6 + 1e4 * at, -2e6, 1.51e6 + 1e4 * at, -1.99e6), ...row })),
    members,
  );

Deno.test("a layer's features are its other numeric columns, and the display lists both kinds", async () => {
  const others = {
    OBJECTID: 1,
    Shape_Leng: 4,
    AREA_KM2: 9,
    X_COORD: 3,
    REEFS_: 2,
    REEFS_ID: 5,
    name: "a",
    postcode: "4870",
  };
  const landscape = await ta.readPlanningUnits(squares([
    {
      PUID: 7,
      roadCost: 2.5,
      locked_in: true,
      locked_out: 1,
      aphid: 1,
      koala_area: 0.5,
      "Acacia costata": 0,
      ...others,
    },
    {
      PUID: 3,
      roadCost: 0,
      locked_in: false,
      locked_out: 1,
      aphid: "NA",
      koala_area: 2,
      "Acacia costata": 4,
      ...others,
    },
  ]));
  assertEquals(landscape.features, ["aphid", "koala_area", "Acacia costata"]);
  assertEquals(amountsOf(landscape), [[1, 0.5, 0], [0, 2, 4]]);
  assertEquals([landscape.ids, landscape.costs, landscape.locks], [[7, 3], [2.5, 0], ["in", "out"]]);
  assertEquals([landscape.unit, landscape.presence], ["cost", false]);
  const { x, crs, polygons } = landscape.geometry;
  assertEquals([x, crs.epsg, polygons[0]], [[1.505e6, 1.515e6], 3577, box(1.5e6, -2e6, 1.51e6, -1.99e6)]);
  const shown = Deno.inspect(landscape);
  assertStringIncludes(shown, "from 3 columns: aphid, koala_area and Acacia costata");
  assertStringIncludes(
    shown,
    "OBJECTID, REEFS_ and REEFS_ID (ids); Shape_Leng and AREA_KM2 (shape measures)",
  );
  assertStringIncludes(shown, "1 missing amount (empty or NA) as 0: 1 of aphid");
});

Deno.test("with no cost column, a polygon costs its true area, or 1 if it has no place", async () => {
  const rows = [{ Id: 0, emu: 1 }, { Id: 0, emu: 1 }];
  const placed = await ta.readPlanningUnits(squares(rows, { ...inSystem(3577), name: "Synthetic units" }));
  assertEquals([placed.unit, placed.ids, placed.presence, placed.origin], ["km²", [1, 2], true, "synthetic"]);
  assertAlmostEquals(sum(placed.costs), 200, 0.002);
  const lost = await ta.readPlanningUnits(squares(rows, {}));
  assertEquals([lost.unit, lost.costs, lost.geometry.crs], ["cells", [1, 1], undefined]);
  assertStringIncludes(notesOf(lost), "Warning: The layer states no coordinate system");
  assertEquals((await ta.readPlanningUnits(squares(rows, {}), { crs: 3577 })).costs, placed.costs);
  assertEquals((await ta.readPlanningUnits(squares(rows), { cost: "count" })).costs, [1, 1]);
});

Deno.test("a unit with no cost is left out, and one with no outline is kept, each with a warning", async () => {
  const rows = [{ id: 1, cost: null, emu: 1 }, { id: 2, cost: 1, emu: 2, shape: null }, {
    id: 3,
    cost: 1,
    emu: 3,
  }];
  const landscape = await ta.readPlanningUnits(squares(rows));
  assertEquals([landscape.ids, amountsOf(landscape), landscape.geometry.polygons[0]], [
    [2, 3],
    [[2], [3]],
    [],
  ]);
  assertStringIncludes(notesOf(landscape), "Warning: Left out 1 unit with no cost (1)");
  assertStringIncludes(notesOf(landscape), "Warning: There is no outline for 1 unit (2)");
});

Deno.test("a wide table reads the same however it was saved", async () => {
  const rows = [
    ["site", "cost", "lon", "lat", "Acacia", "Ficus"],
    [11, 1250.5, 145.25, -17.5, 0, 2.5],
    [12, 3, 145.75, -17.25, 1, null],
    [14, 4.25, 146.5, -18.75, 3, 0],
  ];
  for (const [name, content] of await waysToSave(rows)) {
    const landscape = await ta.readPlanningUnits(content).catch((error) =>
      Promise.reject(new Error(`${name}: ${error}`))
    );
    const order = ["acacia", "ficus"].map((feature) =>
      landscape.features.findIndex((own) => own.toLowerCase() === feature)
    );
    assertEquals(
      [
        landscape.ids,
        landscape.costs,
        landscape.geometry.y,
        landscape.geometry.degrees,
        landscape.featureCount,
      ],
      [[11, 12, 14], [1250.5, 3, 4.25], [-17.5, -17.25, -18.75], true, 2],
      name,
    );
    assertEquals(
      amountsOf(landscape).map((row) => order.map((at) => row[at])),
      [[0, 2.5], [1, 0], [3, 0]],
      name,
    );
  }
});

Deno.test("a row of data is not taken for the header, under another separator or for want of digits", async () => {
  const texts = [
    "name;emu;koala\nNorth;0,5;1,5\nSouth;2,5;0\n",
    "name,emu,koala\nNorth\tside,0.5,1.5\nSouth,2.5,0\n",
    "name,wet,emu,koala\nWest,yes,,\nNorth,no,0.5,1.5\nSouth,no,2.5,0\n",
  ];
  for (const text of texts) {
    const landscape = await table(text);
    assertEquals([landscape.features, amountsOf(landscape).slice(-2)], [["emu", "koala"], [[0.5, 1.5], [
      2.5,
      0,
    ]]]);
    assertEquals(landscape.unitCount, text.split("\n").length - 2);
  }
});

Deno.test("a site with no coordinates stays a unit, and a note says why there is no map", async () => {
  const landscape = await table("site,lon,lat,emu\n1,145,NA,1\n2,146,-17,1\n");
  assertEquals([landscape.ids, landscape.geometry], [[1, 2], null]);
  assertStringIncludes(notesOf(landscape), "The unit on line 2 has no coordinates");
});

Deno.test("text ids become row numbers, and totals are not data", async () => {
  const landscape = await table("Site,emu,koala,Total\nNorth,TRUE,0,1\nSouth,FALSE,1,1\nTotal,1,1,2\n");
  assertEquals([landscape.ids, amountsOf(landscape), landscape.geometry], [[1, 2], [[1, 0], [0, 1]], null]);
  assertEquals([landscape.presence, landscape.unit], [true, "cells"]);
  assertStringIncludes(notesOf(landscape), '"North" is unit 1');
  const serial = Array.from({ length: 10 }, (_, row) => `${row},1`).join("\n");
  assertEquals((await table(`hexnr,emu\n${serial}`)).features, ["emu"]);
});

Deno.test("text ids stay with their units in saved networks and curves, as text", async () => {
  const landscape = await table(
    "Site,lon,lat,cost,emu\nNorth,145,-17,5,1\nGone,145,-18,NA,1\n=South,145,-19,2,1\n",
  );
  using folder = folderWith();
  await ta.saveCurve(await ta.buildCurve(landscape, { targets: [50] }), folder.file("curve.json"));
  const curve = await ta.readCurve(folder.file("curve.json"));
  for (const name of ["network.csv", "network.geojson"]) await ta.saveNetwork(curve, 50, folder.file(name));
  assertEquals(
    Deno.readTextFileSync(folder.file("network.csv")),
    `PUID,SOLUTION,NAME\n1,0,North\n3,1,"'=South"\n`,
  );
  const { features } = JSON.parse(Deno.readTextFileSync(folder.file("network.geojson")));
  assertEquals(features.map(({ properties }) => properties.name), ["=South"]);
});

Deno.test("options choose the columns, and Marxan's status locks both ways", async () => {
  const text =
    "n,price,status,park,east,north,sp_a,sp_b,depth\n5,2,2,no,1500000,-2000000,x,0,-3\n6,3,3,yes,1600000,-2000000,,2,<1\n";
  const options = {
    id: "n",
    cost: "price",
    x: "east",
    y: "north",
    crs: 3577,
    features: /^sp_/,
    title: "T",
    origin: "synthetic",
  };
  const landscape = await table(text, options);
  assertEquals([landscape.ids, landscape.costs, landscape.locks], [[5, 6], [2, 3], ["in", "out"]]);
  assertEquals([amountsOf(landscape), landscape.geometry.crs.epsg], [[[1, 0], [0, 2]], 3577]);
  assertEquals([landscape.title, landscape.origin, landscape.options.features], ["T", "synthetic", "/^sp_/"]);
  assertEquals((await table(text, { ...options, lockedIn: "park" })).locks, ["free", "in"]);
  assertEquals((await table(text, { ...options, lockedIn: "status" })).locks, ["in", "free"]);
  const fewer = await table(text, { ...options, features: ["sp_a", "depth"], leaveOut: ["depth"] });
  assertEquals([fewer.features, fewer.presence], [["sp_a"], true]);
});

Deno.test("a bad table is refused by its line and its cause", async () => {
  const refusals = [
    [
      "site,emu\n1,1\n2,-9999\n",
      {},
      "line 3: the emu is -9999, which is negative. If it is not a feature, name other columns with { features",
    ],
    ["site,emu\n1,1\n2,2\n3,few\n", {}, 'line 4: the emu "few" is not a number'],
    ["site,visit,emu\n1,May,2\n1,June,3\n", {}, 'line 3: the id "1" in "site" is also on line 2'],
    ["species,north\nemu,1\n", {}, 'pass { rows: "species" }'],
    ["key,scientificName,year\n7,Acer rubrum,2020\n", {}, "read records with readOccurrences"],
    ["site,cost_a,cost_b,emu\n1,1,1,1\n", {}, 'Choose with { cost: "cost_a" }'],
    ["site,cost,name\n1,1,a\n", {}, "has no column of amounts"],
    ["site,emu,emu\n1,1,1\n", {}, 'two features are called "emu"'],
    ["site,emu\n1,0\n", {}, "every amount"],
    ["site,emu\n", {}, "no rows"],
    ["1,0,1\n2,1,1\n", {}, "found no column"],
    ["site,emu\n1,1\n", { features: ["emus"] }, 'Did you mean "emu"?'],
    ["site,emu\n1,1\n", { rasters: "a.tif" }, "has no polygons"],
    ["site,pa,emu\n1,0.4,1\n", { lockedIn: "pa" }, "must hold 1 or 0"],
    ["site,lon,lat,emu\n1,-17,145,1\n", {}, "not a longitude and a latitude"],
  ];
  for (const [text, options, message] of refusals) {
    await assertRejects(() => table(text, options), Error, message);
  }
});

Deno.test("rasters are laid over the units by the share of each cell, beside the columns that are named", async () => {
  using folder = folderWith({
    "emu.asc": "ncols 3\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\nNODATA_value -9999\n2 4 -9999\n",
    "emu.prj":
      'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],UNIT["Degree",0.0174532925199433]]',
  });
  const layer = geojson([{ shape: box(0, 0, 1.25, 1), koala: 0 }, { shape: box(1.25, 0, 3, 0.5), koala: 7 }]);
  const rasters = folder.file("emu.asc");
  const alone = await ta.readPlanningUnits(layer, { rasters });
  assertEquals([alone.features, amountsOf(alone), alone.options.rasters], [["emu"], [[3], [1.5]], [
    "emu.asc",
  ]]);
  const both = await ta.readPlanningUnits(layer, { rasters, features: ["koala"] });
  assertEquals([both.features, amountsOf(both)], [["koala", "emu"], [[0, 3], [7, 1.5]]]);
});

testWithData(
  "Queensland's units have the costs and the overlaid totals that GDAL and Shapely give",
  async () => {
    const landscape = await ta.readPlanningUnits(`${DATA}/polygons/queensland/QLD_cost_road.shp`, {
      rasters: `${DATA}/rasters/queensland`,
    });
    assertEquals(landscape.unitCount, 9778);
    assertAlmostEquals(sum(landscape.costs), 3042.908, 5e-4);
    const totals = featureTotals(landscape);
    for (const [name, total] of [[/koala/i, 6844.576], [/curlew/, 7903.544], [/wallaby/, 10522.198]]) {
      assertAlmostEquals(totals[landscape.features.findIndex((feature) => name.test(feature))], total, 5e-4);
    }
  },
);

testWithData(
  "Queensland's table of presences has its totals, and its missing values are counted",
  async () => {
    const landscape = await ta.readPlanningUnits(`${DATA}/polygons/queensland/presence_absence_species.csv`);
    assertEquals([landscape.unitCount, [...featureTotals(landscape)], landscape.presence], [9778, [
      2905,
      1013,
      782,
    ], true]);
    assertStringIncludes(
      notesOf(landscape),
      "115 of Koala, 83 of Beach_Stone_Curlew and 83 of Brushtailed_Rockwallaby",
    );
  },
);

testWithData("the reef's layers hold the amounts of their Marxan projects", async () => {
  const hexagons = await ta.readPlanningUnits(`${DATA}/polygons/reef/hex_planning_units.shp`);
  const project = await ta.readMarxan(`${DATA}/marxan/reef_653`);
  assertEquals([hexagons.ids, hexagons.features], [project.ids, project.features]);
  const expected = amountsOf(project).flat();
  amountsOf(hexagons).flat().forEach((amount, at) => assertAlmostEquals(amount, expected[at]));
  const reefs = await ta.readPlanningUnits(`${DATA}/polygons/reef/reefs.shp`);
  assertEquals(reefs.features.filter((name) => !name.startsWith("BIORE_")), []);
});

Deno.test("a header that names the south or the west signs a table's coordinates", async () => {
  const read = (header, second) =>
    ta.readPlanningUnits(bytes(`site,${header},Aus bus\nA,17.1,65.2,1\nB,${second},65.3,2\n`));
  const { x, y } = (await read("Latitude (°S),Longitude (°W)", 17.4)).geometry;
  assertEquals([x, y], [[-65.2, -65.3], [-17.1, -17.4]]);
  await assertRejects(() => read("Latitude (°S),Longitude", -17.4), SyntaxError, "line 3: the header");
  assertEquals((await read("Latitude,Longitude", -17.4)).geometry.y, [17.1, -17.4]);
});
