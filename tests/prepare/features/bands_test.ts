import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { createHash } from "node:crypto";
import { pathToFileURL } from "node:url";
import * as ta from "../../../mod.ts";
import { zip } from "../../support/files.ts";
import { testWithGdal } from "../../support/gdal.ts";
import { bytes, folderWith } from "../../support/helpers.ts";
import { asciiGrid, gdal } from "../../support/rasters.ts";

const FILES = {
  "sp10.asc": asciiGrid([[1, 0]]),
  "sp2.ASC": asciiGrid([[1, 1]]),
  "sp2.prj": "EPSG:4326",
  "price.asc": asciiGrid([[3, 4]]),
  "parks.asc": asciiGrid([[1, 0]]),
  "._sp2.asc": "left by macOS",
  "notes.txt": "no raster",
};

Deno.test("a folder, a zip archive, a list and bytes give one landscape, without the cost or the locks", async () => {
  const archive = zip(Object.fromEntries(Object.entries(FILES).map(([name, text]) => [`in/${name}`, text])));
  using folder = folderWith({ ...FILES, "all.zip": archive });
  const named = { cost: folder.file("price.asc"), lockedIn: folder.file("parks.asc") };
  const ways = [
    [folder.path, named],
    [pathToFileURL(folder.path), named],
    [[folder.file("sp2.ASC"), folder.file("sp10.asc")], named],
    [folder.file("all.zip"), named],
    [folder.file("all.zip/in"), {
      cost: folder.file("all.zip/in/price.asc"),
      lockedIn: folder.file("all.zip/in/parks.asc"),
    }],
    [archive, { ...named, cost: bytes(FILES["price.asc"]) }],
  ];
  for (const [source, options] of ways) {
    const { features, costs, locks, holdings, geometry, ...rest } = await ta.readRasters(source, options);
    // sp10 has the very bytes of parks, and is a feature all the same.
    assertEquals([features, costs, locks], [["sp2", "sp10"], [3, 4], ["in", "free"]]);
    assertEquals(holdings, { starts: [0, 2, 3], features: [0, 1, 0], amounts: [1, 1, 1] });
    assertEquals(geometry.crs.epsg, 4326);
    assertEquals(rest.inputs[2], {
      name: "sp2.prj",
      sha256: createHash("sha256").update("EPSG:4326").digest("hex"),
    });
    assertEquals(JSON.stringify(rest).includes(folder.path), false);
  }
});

Deno.test("files that may not be features, and rasters of other formats, are named in warnings", async () => {
  const grid = asciiGrid([[1]]);
  const names = ["Calypte_costae.asc", "wa_locked_in.asc", "koala_stddev.asc", "land cost.asc", "quoll.img"];
  using folder = folderWith(Object.fromEntries(names.map((name) => [name, grid])));
  const { notes } = await ta.readRasters(folder.path);
  assertEquals(notes[0], "Warning: Not read, since only GeoTIFF and ASCII grids are: quoll.img.");
  assertStringIncludes(notes[1], "diagnostics: koala_stddev, land cost and wa_locked_in. Give");
});

testWithGdal("features are named by description, and by file where that is missing or repeated", async () => {
  using folder = folderWith({ "now/.keep": "", "later/.keep": "" });
  const files = {
    "a.tif": ["Koala"],
    "b.tif": ["pred"],
    "c.tif": ["pred"],
    "d.tif": ["lyr.1"],
    "e.tif": ["", "frog", "toad", "toad"],
    "f.tif": ["frog", "newt"],
    "now/g.tif": [""],
    "later/g.tif": [""],
  };
  await gdal(
    "write",
    Object.entries(files).map(([file, names]) => ({ file, names, bands: names.length })),
    folder.path,
  );
  const unnamed = Deno.readFileSync(folder.file("d.tif"));
  const { features } = await ta.readRasters([...Object.keys(files).map(folder.file), unnamed]);
  assertEquals(features, [
    ...["Koala", "b", "c", "d", "e band 1", "e: frog", "e band 3: toad", "e band 4: toad", "f: frog", "newt"],
    ...["now/g", "later/g", "layer 9"],
  ]);
  await assertRejects(
    () => ta.readRasters(unnamed, { cost: folder.file("f.tif") }),
    RangeError,
    "f.tif has 2",
  );
});

Deno.test("a source with no usable raster is refused", async () => {
  using folder = folderWith({ "only/cost.asc": asciiGrid([[1]]), "a.csv": "", "all.zip": zip(FILES) });
  const cost = folder.file("only/cost.asc");
  for (
    const [source, options, message] of [
      [folder.path, {}, "holds no GeoTIFF (.tif) or ASCII grid (.asc). It holds a.csv and all.zip"],
      [
        folder.file("only"),
        { cost },
        "found no raster for the features, apart from those of costs and locks",
      ],
      [[cost, folder.file("only")], {}, "cost.asc is given twice"],
      [cost, { cost: folder.file("all.zip") }, "cost must be one raster, but there are 4"],
      [folder.file("all.zip/sp3.asc"), {}, "all.zip holds no sp3.asc"],
      [folder.file("none.tif"), {}, "none.tif does not exist"],
      [zip(FILES).slice(0, 200), {}, "the zip archive cannot be read"],
      [[], {}, "features must be a raster file"],
    ]
  ) await assertRejects(() => ta.readRasters(source, options), Error, message);
});
