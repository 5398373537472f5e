import { assert, assertAlmostEquals, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { pathToFileURL } from "node:url";
import { openLayer } from "../../../lib/formats/layer/layer.ts";
import { commonArea } from "../../../lib/geo/trapezoids.ts";
import { openRegion } from "../../../lib/prepare/region.ts";
import { ENCODINGS, zip } from "../../support/files.ts";
import { testWithGdal } from "../../support/gdal.ts";
import { bytes, folderWith, mustRun, ROOT, seededRandom } from "../../support/helpers.ts";
import { askGdal, box, geojson, inSystem, ring, star } from "../../support/layers.ts";

const open = (source) => openLayer("test", source);
const column = (layer, name) => layer.fields.find((field) => field.name === name).values;

/** Rows in Australian Albers: a polygon with a hole, an island with a pond in that hole, and a second part. */
const ROWS = (() => {
  const random = seededRandom(7);
  return Array.from({ length: 12 }, (_, row) => {
    const round = (x, least, most) => star(random, 1.4e6 + 3e4 * row + x, -2e6, least, most).map(Math.round);
    const shape = [
      [round(0, 8e3, 9e3), round(0, 5e3, 6e3)],
      [round(0, 3e3, 4e3), round(0, 1e3, 2e3)],
      [round(1.5e4, 1e3, 3e3)],
    ];
    return {
      shape: row === 4 ? null : shape.slice(0, 1 + row % 3),
      pu: 100 + row,
      amount: row === 2 ? null : Math.round(1e4 * random()) / 8 - 200,
      name: row === 3 ? null : `Žluťoučký ${row}`,
    };
  });
})();

const SHAPEFILE = "-f 'ESRI Shapefile'";
const VARIETIES = {
  "plain.shp": `${SHAPEFILE} -lco ENCODING=UTF-8`,
  "z.shp": `${SHAPEFILE} -lco ENCODING=UTF-8 -dim XYZ`,
  "m.shp": `${SHAPEFILE} -lco ENCODING=UTF-8 -dim XYM`,
  "zm.shp": `${SHAPEFILE} -lco ENCODING=UTF-8 -dim XYZM`,
  "cp1250.shp": `${SHAPEFILE} -lco ENCODING=CP1250`,
  "latin2.shp": `${SHAPEFILE} -lco ENCODING=ISO-8859-2`,
  "driver.shp": `${SHAPEFILE} -lco ENCODING=LDID/200`,
  "packed.shp.zip": `${SHAPEFILE} -lco ENCODING=UTF-8`,
  "old.geojson": "-f GeoJSON",
  "z.json": "-f GeoJSON -dim XYZ -lco WRITE_BBOX=YES",
  "plain.gpkg": "-f GPKG",
  "z.gpkg": "-f GPKG -dim XYZ -lco GEOMETRY_NAME=Shape -nln 'odd \"name'",
  "m.gpkg": "-f GPKG -dim XYM -lco SPATIAL_INDEX=NO",
  "zm.gpkg": "-f GPKG -dim XYZM",
  "collection.gpkg": "-f GPKG -nlt GEOMETRYCOLLECTION",
};

/** A folder in which GDAL has written the rows in each of these ways, and then run `more`. */
async function written(varieties, more = "") {
  const folder = folderWith({ "rows.geojson": geojson(ROWS, inSystem(3577)) });
  const script = `
import shlex
for name, options in given.items():
    gdal.VectorTranslate(name, "rows.geojson", options=shlex.split(options))
${more}`;
  await askGdal(script, varieties, folder.path);
  return folder;
}

function assertHoldsRows(layer, rows, label) {
  assertEquals(layer.crs.epsg, 3577, label);
  for (const name of ["pu", "amount", "name"]) {
    assertEquals(
      column(layer, name),
      rows.map((row) => row[name]),
      label,
    );
  }
  rows.forEach(({ shape }, row) => {
    const read = layer.shapes[row];
    assertEquals(read.map((rings) => rings.length), (shape ?? []).map((rings) => rings.length), label);
    for (const area of [commonArea(read), commonArea(read, shape ?? [])]) {
      assertAlmostEquals(area, commonArea(shape ?? []), 1e-3, label);
    }
  });
}

const parts = (folder, stem, endings = ["shp", "shx", "dbf", "prj", "cpg"]) =>
  Object.fromEntries(
    endings.map((ending) => [`${stem}.${ending}`, Deno.readFileSync(folder.file(`${stem}.${ending}`))]),
  );

testWithGdal(
  "every variety that GDAL writes is read to the same rows, from every kind of source",
  async () => {
    using folder = await written(
      VARIETIES,
      `
import shutil, sqlite3, zipfile
shutil.copy("plain.gpkg", "logged.gpkg")
database = sqlite3.connect("logged.gpkg")
database.execute("PRAGMA journal_mode=WAL")
database.close()
zipfile.ZIP64_LIMIT = 10
with zipfile.ZipFile("long.zip", "w", zipfile.ZIP_STORED) as archive:
    archive.write("plain.gpkg")`,
    );
    for (const name of [...Object.keys(VARIETIES), "logged.gpkg", "long.zip"]) {
      assertHoldsRows(open(folder.file(name)), ROWS, name);
      if (name.endsWith(".shp")) continue;
      const content = Deno.readFileSync(folder.file(name));
      assertHoldsRows(open(content), ROWS, `${name} as bytes`);
      assertHoldsRows(
        open(zip({ [`a/${name}`]: content, [`__MACOSX/a/._${name}`]: "x" })),
        ROWS,
        `${name} zipped`,
      );
    }
    const files = parts(folder, "plain");
    using shouting = folderWith(
      Object.fromEntries(Object.entries(files).map(([name, data]) => [`inner/${name.toUpperCase()}`, data])),
    );
    using noIndex = folderWith(parts(folder, "plain", ["shp", "dbf", "prj"]));
    const sources = [
      pathToFileURL(folder.file("plain.shp")),
      folder.file("plain.dbf"),
      zip(files).buffer,
      shouting.path,
      noIndex.path,
      { file: folder.path, layer: "cp1250" },
      { file: folder.path, layer: "zm.gpkg" },
    ];
    sources.forEach((source, at) => assertHoldsRows(open(source), ROWS, `source ${at}`));
    assertEquals(open(folder.file("plain.shp")).inputs.map(({ name }) => name).sort(), [
      "plain.cpg",
      "plain.dbf",
      "plain.prj",
      "plain.shp",
    ]);

    const script = `
    import { openRegion } from "${pathToFileURL(ROOT)}/lib/prepare/region.ts";
    const sources = ["plain.shp", "logged.gpkg", "long.zip", Deno.readFileSync("plain.gpkg")];
    console.log(sources.map((source) => openRegion("test", source).shapes.length).join());`;
    Deno.writeTextFileSync(folder.file("script.ts"), script);
    const { out } = await mustRun(Deno.execPath(), ["run", "--no-prompt", "--allow-read", "script.ts"], {
      cwd: folder.path,
    });
    assertEquals(out, "11,11,11,11\n");
  },
);

testWithGdal("a shapefile that was edited in place loses its deleted rows and its old outlines", async () => {
  using folder = await written(
    { "plain.shp": VARIETIES["plain.shp"] },
    `
source = gdal.OpenEx("plain.shp", gdal.OF_UPDATE, open_options=["AUTO_REPACK=NO"])
layer = source.GetLayer()
layer.DeleteFeature(1)
first = layer.GetFeature(0)
third = layer.GetFeature(2)
first.SetGeometry(third.GetGeometryRef())
layer.SetFeature(first)
source = None`,
  );
  const layer = open(folder.file("plain.shp"));
  assertHoldsRows(layer, [{ ...ROWS[0], shape: ROWS[2].shape }, ...ROWS.slice(2)], "edited");
  assertEquals([layer.rows.slice(0, 2), layer.notes[0].kind], [[1, 3], "deleted rows"]);
});

testWithGdal("what cannot be read is named, with the way out", async () => {
  using folder = await written(
    {
      "plain.shp": VARIETIES["plain.shp"],
      "short.shp": `${SHAPEFILE} -limit 3`,
      "lines.shp": `${SHAPEFILE} -nlt MULTILINESTRING`,
      "lines.gpkg": "-f GPKG -nlt MULTILINESTRING",
      "curved.gpkg": "-f GPKG -nlt MULTISURFACE",
      "nowhere.gpkg": "-f GPKG -a_srs None",
      "two.gpkg": "-f GPKG -nln land",
      "./two.gpkg": "-update -nln sea -limit 2",
      "map.kml": "-f KML",
    },
    `
source = ogr.Open("curved.gpkg", 1)
layer = source.GetLayer()
feature = layer.GetFeature(2)
feature.SetGeometry(ogr.CreateGeometryFromWkt("MULTISURFACE(CURVEPOLYGON(CIRCULARSTRING(0 0,2 0,0 0)))"))
layer.SetFeature(feature)
source = None`,
  );
  const files = parts(folder, "plain");
  const without = (name) => zip(Object.fromEntries(Object.entries(files).filter(([own]) => own !== name)));
  const cut = (name) => zip({ ...files, [name]: files[name].subarray(0, -30) });
  const whole = Deno.readFileSync(folder.file("two.gpkg"));
  const crowded = files["plain.shp"].slice();
  new DataView(crowded.buffer).setUint32(148, 2e9, true);
  const flipped = zip({ "a.geojson": geojson(ROWS) });
  flipped[500] ^= 1;
  const refusals = [
    [without("plain.dbf"), "plain.dbf is missing"],
    [without("plain.shp"), "lacks plain.shp"],
    [without("plain.prj"), "it has no .prj"],
    [files["plain.shp"], "without its .dbf"],
    [cut("plain.shp"), "plain.shp is cut short"],
    [cut("plain.dbf"), "plain.dbf is cut short"],
    [zip({ ...files, "plain.shp": crowded }), "limit of 20,000,000 vertices"],
    [
      zip({ ...files, "plain.dbf": Deno.readFileSync(folder.file("short.dbf")) }),
      "12 shapes, but plain.dbf has 3 rows",
    ],
    [zip(files).subarray(0, -30), "the zip archive cannot be read"],
    [flipped, "the zip archive cannot be read"],
    [whole.subarray(0, whole.length / 2), "cut short"],
    [folder.file("lines.shp"), "lines.shp holds lines, and no polygons"],
    [folder.file("lines.gpkg"), "lines.gpkg holds lines, and no polygons"],
    [folder.file("curved.gpkg"), "row 2: the geometry is a CurvePolygon"],
    [folder.file("nowhere.gpkg"), "states no coordinate system"],
    [folder.file("two.gpkg"), 'holds the layers "land" and "sea". Choose with { file: …, layer: "land" }'],
    [{ file: whole, layer: "air" }, 'has no layer "air"'],
    [folder.file("map.kml"), "map.kml is KML"],
    [folder.file("absent.shp"), "absent.shp does not exist"],
  ];
  for (const [source, message] of refusals) assertThrows(() => openRegion("test", source), Error, message);
  assertEquals(open({ file: whole, layer: "sea" }).rows, [1, 2]);
  assertHoldsRows(open({ file: without("plain.prj"), crs: 3577 }), ROWS, "crs given");

  const random = seededRandom(8);
  for (let trial = 0; trial < 150; trial++) {
    const name = ["plain.shp", "plain.shx", "plain.dbf"][trial % 3];
    const damaged = files[name].slice();
    damaged[Math.floor(random() * Math.min(400, damaged.length))] = 256 * random();
    try {
      open(zip({ ...files, [name]: damaged }));
    } catch (error) {
      assertStringIncludes(error.message, "the given data/plain.");
    }
  }
});

testWithGdal("holes stay holes in a shapefile whose rings all run the wrong way", async () => {
  using folder = await written({ "plain.shp": VARIETIES["plain.shp"] });
  const files = parts(folder, "plain");
  // Mirroring reverses every ring.
  const view = new DataView(files["plain.shp"].buffer);
  for (let at = 100; at < view.byteLength; at += 8 + 2 * view.getInt32(at + 4)) {
    if (view.getInt32(at + 8, true) === 0) continue;
    const points = at + 52 + 4 * view.getInt32(at + 44, true);
    for (let point = 0; point < view.getInt32(at + 48, true); point++) {
      view.setFloat64(points + 16 * point, -view.getFloat64(points + 16 * point, true), true);
    }
  }
  const mirror = (line) => line.map((value, at) => at % 2 === 0 ? -value : value);
  const mirrored = ROWS.map((row) => ({ ...row, shape: row.shape?.map((rings) => rings.map(mirror)) }));
  assertHoldsRows(open(zip(files)), mirrored, "mirrored");
});

Deno.test("GeoJSON is read in any encoding, as a bare geometry, and with rings left open", () => {
  const text = new TextDecoder().decode(geojson([{ shape: box(0, 0, 2, 1), name: "Réunion" }]));
  for (const [name, encode] of Object.entries(ENCODINGS)) {
    assertEquals(column(open(encode(text)), "name"), ["Réunion"], name);
  }
  const python = open(bytes(text.replace('"Réunion"', '"a \\" NaN", "depth": NaN')));
  assertEquals([column(python, "name"), column(python, "depth")], [['a " NaN'], [null]]);
  const triangle = { type: "Polygon", coordinates: [[[0, 0, 9], [2, 0, 9], [0, 2, 9]]] };
  const mixed = {
    type: "GeometryCollection",
    geometries: [triangle, { type: "Point", coordinates: [5, 5] }],
  };
  for (const root of [triangle, mixed, { type: "Feature", id: 7, geometry: triangle }]) {
    const layer = open(bytes(JSON.stringify(root)));
    assertEquals([layer.shapes, layer.crs.epsg], [[[[[0, 0, 2, 0, 0, 2, 0, 0]]]], 4326]);
    assertEquals(layer.notes.map(({ kind }) => kind), root === mixed ? ["not polygons"] : []);
  }
});

Deno.test("bad GeoJSON is refused by its cause", () => {
  const good = geojson([{ shape: box(0, 0, 1, 1), kind: "park" }]);
  const refusals = [
    [good.subarray(0, -9), "cut short"],
    [bytes(""), "is empty"],
    [bytes('{"type":"Topology"}'), "is TopoJSON"],
    [bytes('{"a":1}'), "JSON, but not GeoJSON"],
    [bytes('{"type":"Point","coordinates":[1,2]}'), "holds points, and no polygons"],
    [bytes('{"type":"Polygon","coordinates":[[1,2],[3,4]]}'), "row 1: the coordinates are not nested"],
    [
      geojson([{ shape: box(0, 0, 1, 1) }, { shape: box(0, 0, null, 1) }]),
      "row 2: a coordinate is not a number",
    ],
    [geojson([{ shape: box(1e6, 0, 2e6, 1e6) }]), "states no coordinate system"],
    [geojson([{ shape: box(-17, 145, -16, 146) }], inSystem(4326)), "if latitude comes first"],
    [{ file: good, where: { kind: "farm" } }, '"kind" holds "park"'],
    [{ file: good, where: { knd: "park" } }, 'Did you mean "kind"?'],
    [{ file: good, layers: "a" }, 'Did you mean "layer"?'],
  ];
  for (const [source, message] of refusals) assertThrows(() => openRegion("test", source), Error, message);
});

Deno.test("a layer says when it is synthetic, and when its own system is overruled", () => {
  const rows = [{ shape: box(0, 0, 1, 1) }];
  const members = [{ description: "Synthetic reserves" }, { name: "synthetic" }, { name: "Not synthetic" }];
  assertEquals(members.map((member) => open(geojson(rows, member)).origin), ["synthetic", "synthetic", null]);
  assertStringIncludes(
    open(geojson(rows, inSystem(3577))).notes[0].text,
    "its coordinates look like degrees",
  );
  const layer = open({ file: geojson([{ shape: box(0, 0, 1e4, 1e4) }], inSystem(3577)), crs: "EPSG:3112" });
  assertEquals([layer.crs.epsg, layer.notes[0].severity], [3112, "warning"]);
});

Deno.test("a region holds its overlaps and not its holes, on both sides of 180°", () => {
  const region = openRegion(
    "test",
    geojson([{ shape: [[ring(177, -20, -178, -16), ring(178, -19, 179, -18)]] }, {
      shape: box(177, -17, 179, -15),
    }]),
  );
  for (const [x, y] of [[-179, -18], [181, -18], [177.5, -16.5], [177, -20]]) {
    assert(region.contains(x, y), `${x}, ${y}`);
  }
  for (const [x, y] of [[0, -18], [178.5, -18.5], [-178, -18], [NaN, NaN]]) {
    assert(!region.contains(x, y), `${x}, ${y}`);
  }
  assertEquals(region.notes.map(({ kind }) => kind), ["antimeridian"]);
});

testWithGdal("vertices count towards the limit only in the rows that where keeps", async () => {
  using folder = await written({ "plain.shp": VARIETIES["plain.shp"], "plain.gpkg": "-f GPKG" });
  const files = parts(folder, "plain");
  // The first record claims 30 million points.
  new DataView(files["plain.shp"].buffer).setUint32(148, 30e6, true);
  const file = zip(files);
  assertThrows(() => openLayer("test", { file, where: { pu: 100 } }), RangeError, "20,000,000 vertices");
  const where = { pu: [101, 102] };
  for (const source of [file, folder.file("plain.gpkg"), folder.file("rows.geojson")]) {
    assertHoldsRows(openLayer("test", { file: source, where }), ROWS.slice(1, 3));
  }
});
