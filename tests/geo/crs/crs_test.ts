import { assert, assertEquals, assertThrows } from "@std/assert";
import { join } from "node:path";
import { horizontalCode } from "../../../lib/geo/crs/codes.ts";
import { crsFrom, datumNotes, sameCrs, transformer, WGS84 } from "../../../lib/geo/crs/crs.ts";
import { readPlanningUnits } from "../../../mod.ts";
import { testWithGdal } from "../../support/gdal.ts";
import { ROOT } from "../../support/helpers.ts";
import { askGdal } from "../../support/layers.ts";
import { gdal } from "../../support/rasters.ts";

const crs = (definition) => crsFrom(definition, "test");

/** Checks each way of writing each system against GDAL's x and y for a place, there and back, to within `metres`. */
async function assertAgrees(specs, metres) {
  const wrong = [];
  for (const [at, { forms, point }] of (await gdal("project", specs)).entries()) {
    const { crs: given, place } = specs[at];
    for (const form of [given, ...forms]) {
      const system = crs(form);
      const [x, y] = transformer(WGS84, system)(...place);
      const [longitude, latitude] = transformer(system, WGS84)(...point);
      const there = Math.hypot(x - point[0], y - point[1]) * (system.degrees ? 111e3 : 1);
      const back = Math.hypot(longitude - place[0], latitude - place[1]) * 111e3;
      if (!(Math.max(there, back) < metres)) wrong.push([given, form.slice(0, 30), there, back]);
    }
  }
  assertEquals(wrong, []);
}

const at = (place, ...codes) =>
  codes.map((code) => ({ crs: Number.isInteger(code) ? `EPSG:${code}` : code, place }));

testWithGdal("Australia's systems agree with GDAL to a centimetre, as codes and as WKT", () =>
  assertAgrees([
    ...at([145.7, -16.9], 4283, 7844, 3577, 9473, 3112, 7845),
    ...[48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 58].flatMap((zone) =>
      at([6 * zone - 181, -25], 28300 + zone, 7800 + zone)
    ),
    ...at([146, -36], 3111, 7899, 3308, 8058),
    ...at([137, -32], 3107, 8059),
  ], 0.01));

testWithGdal("systems elsewhere agree with GDAL, whatever their axes and units", () =>
  assertAgrees([
    ...at([-73.5, 40.8], 4269, 2263, 5070, 3857, 3395, 32618, 6933, 8857, 3978, "ESRI:102003"),
    ...at([-73.5, 40.8], "ESRI:54009", "ESRI:54012", "ESRI:54017", "ESRI:54008", "ESRI:54032", "ESRI:54010"),
    ...at([8, 50], 3035, 3034, 25832, 4258),
    ...at([174, -41], 2193, 3994, 3832),
    ...at([19.5, -33], 2048),
    ...at([102, 4], 3375),
    ...at([-50, -10], 5880, 31982),
    ...at([70, -70], 3031, 3976),
    ...at([-40, 75], 3413, 5041, 6931),
  ], 0.05));

testWithGdal("older datums are shifted to within some metres of GDAL's answer", () =>
  assertAgrees([
    ...at([146, -25], 4202, 4203, 20255, 20355),
    ...at([-1.5, 53], 27700),
    ...at([-80, 38.5], 4267, 26717),
    ...at([8, 47], 2056),
    ...at([5, 52], 28992),
    ...at([15, 50], 5514),
    ...at([2.5, 47], 27572),
    ...at([174, -41], 27200),
  ], 15));

testWithGdal("ArcInfo's .prj files and awkward PROJ strings agree with GDAL", () => {
  const arcInfo = (...lines) => `${lines.join("\r\n")}\r\n`;
  const texts = [
    arcInfo(
      "Projection    GEOGRAPHIC",
      "Datum         WGS84",
      "Spheroid      WGS84",
      "Units         DD",
      "Parameters",
    ),
    arcInfo("Projection UTM", "Zone 55", "Datum WGS84", "Units METERS", "Yshift 10000000.0", "Parameters"),
    arcInfo("Projection UTM", "Zone -55", "Datum WGS84", "Units METERS", "Parameters"),
    arcInfo(
      ...["Projection ALBERS", "Datum GDA94", "Spheroid GRS80", "Units METERS", "Xshift 0.0", "Parameters"],
      ...[
        "-18 0 0.0 /* 1st standard parallel",
        "-36 0 0.0",
        "132 0 0.0",
        "0 0 0.0",
        "0.0",
        "0.0 /* northing",
      ],
    ),
    "+proj=tmerc +lon_0=147 +k=0.9996 +x_0=5e+05 +y_0=1e+07 +ellps=WGS84",
  ];
  const place = [145.7, -16.9];
  return gdal("project", at(place, 4326, 32755, 32755, 3577, 32755)).then((answers) =>
    answers.forEach(({ point }, index) => {
      const [x, y] = transformer(WGS84, crs(texts[index]))(...place);
      assert(Math.hypot(x - point[0], y - point[1]) < 1e-3, texts[index]);
    })
  );
});

testWithGdal("one system is the same however it is written, and Esri's text gets its code", async () => {
  const codes = [3577, 3112, 28355, 28356, 2263, 4326];
  const systems = (await gdal("project", at([145, 20], ...codes)))
    .map(({ forms }) => forms.map(crs));
  assertEquals(systems.map(([, esri]) => esri.epsg), codes);
  for (const [first, forms] of systems.entries()) {
    for (const [second, code] of codes.entries()) {
      for (const form of forms) assertEquals(sameCrs({ ...form, epsg: null }, crs(code)), first === second);
    }
  }
});

Deno.test("a code may be written in many ways", () => {
  for (
    const text of [
      ...[3577, "3577", "epsg:3577", "EPSG: 3577", "+init=epsg:3577", "urn:ogc:def:crs:EPSG::3577"],
      ...["urn:ogc:def:crs:EPSG:6.6:3577", "http://www.opengis.net/def/crs/EPSG/0/3577"],
    ]
  ) assertEquals(crs(text).epsg, 3577, String(text));
  assertEquals([crs("urn:ogc:def:crs:OGC:1.3:CRS84"), crs("WGS 84")], [WGS84, WGS84]);
  assertEquals([crs("ESRI:102100").epsg, crs("ESRI:54009").epsg], [3857, null]);
});

Deno.test("a system that cannot be used is refused with the reason", () => {
  for (
    const [definition, reason] of [
      [99999, "the code 99999 is not known"],
      ["Albers", "it is no code, WKT or PROJ string"],
      ['PROJCS["a",GEOGCS["b",DATUM["c"', "its text is cut short"],
      ['LOCAL_CS["site",UNIT["metre",1]]', "neither a map projection nor longitude and latitude"],
      ["ESRI:54042", "its projection, Winkel Tripel, is not supported"],
      ["+proj=igh +datum=WGS84", "its projection is not supported"],
      ["+proj=utm +zone=55 +units=furlong", "its unit, furlong, is not known"],
      ["+proj=utm +zone=55 +ellps=potato", "its ellipsoid, potato, is not known"],
      ["+proj=utm +datum=WGS84", "its projection lacks a parameter"],
      ["+proj=aea +datum=WGS84", "its projection lacks a parameter"],
      ["ESRI:20002", "Esri has given the code 20002 to two different systems"],
      ["+proj=mill +R_A +datum=WGS84", "its term +R_A is not supported"],
      ["+proj=laea +a=6378137 +f=0.0033", "its term +f=0.0033 is not supported"],
      ["+proj=krovak +axis=swu +ellps=bessel", "its term +axis=swu is not supported"],
      ["+proj=tmerc +lon_0=10d30 +datum=WGS84", "its term +lon_0=10d30 is not supported"],
      ["+proj=utm +zone=18 +to_meter=1200/3937", "its term +to_meter=1200/3937 is not supported"],
      [4807, "its angles are not degrees"],
    ]
  ) assertThrows(() => crs(definition), RangeError, reason);
});

Deno.test("a change of datum is noted if it is rough, and warned of if it is missing", () => {
  const severities = (from, to) => datumNotes(crs(from), crs(to)).map(({ severity }) => severity);
  assertEquals(severities(3577, 7856), []);
  assertEquals(severities(3857, 4326), []);
  assertEquals(severities(20255, 4202), []);
  assertEquals(severities(20255, 3577), ["info"]);
  assertEquals(severities(4326, "+proj=longlat +datum=NAD27"), ["info"]);
  assertEquals(severities("+proj=utm +zone=33 +ellps=intl", 4326), ["warning"]);
  assertEquals(severities("+proj=longlat +ellps=bessel +nadgrids=some.gsb", 4326), ["warning"]);
});

Deno.test("a point with no place gives NaN", () => {
  assertEquals(transformer(WGS84, crs(3857))(0, 91), [NaN, NaN]);
  assertEquals(transformer(crs(3577), WGS84)(NaN, 0), [NaN, NaN]);
});

testWithGdal(
  "southern Africa's zones, and local datums on a modern ellipsoid, agree with GDAL",
  () =>
    assertAgrees([
      ...at([19.5, -33], 22279),
      ...at([32.5, -27], 22293, 2055),
      ...at([17.3, -24], 29377),
      ...at([35, 31.5], 6990, 6991),
      ...at([-0.1, 51.5], "ESRI:102400", "ESRI:104050"),
    ], 0.05),
);

testWithGdal("spherical forms, and the projections that proj4 has wrong, agree with GDAL", async () => {
  const specs = [
    ...at([100, 50], "+proj=eqc +datum=WGS84", "+proj=eqc +lat_ts=30 +lat_0=10 +ellps=GRS80"),
    ...at([100, -22], "+proj=robin +y_0=9000000 +datum=WGS84"),
    ...at([100, 89.97], "+proj=cea +lat_ts=30 +datum=WGS84"),
    ...at([100, 50], Deno.readTextFileSync(join(ROOT, "tests/fixtures/faults/formats/ease1_wkt2.txt"))),
  ];
  (await gdal("project", specs)).forEach(({ point }, index) => {
    const { crs: text, place } = specs[index];
    const [x, y] = transformer(WGS84, crs(text))(...place);
    const [longitude, latitude] = transformer(crs(text), WGS84)(...point);
    assert(Math.hypot(x - point[0], y - point[1]) < 1, text);
    assert(Math.hypot(longitude - place[0], latitude - place[1]) < 1e-5, text);
  });
});

testWithGdal(
  "a grid that runs south and west is refused, even in Esri's text, which has no axes",
  async () => {
    for (const { forms } of await gdal("project", at([15, 49], 8044, 8045))) {
      assertEquals(forms.length, 3);
      for (const form of forms) assertThrows(() => crs(form), RangeError, "with an axis to the west");
    }
  },
);

testWithGdal("a compound system is its horizontal part", async () => {
  const [{ forms }] = await gdal("project", at([147, -30], "EPSG:28355+5711"));
  const address = (code) => `http://www.opengis.net/def/crs/EPSG/0/${code}`;
  for (
    const text of [
      ...forms,
      ...["EPSG:28355+5711", "EPSG:28355 + EPSG:5711", "urn:ogc:def:crs,crs:EPSG::28355,crs:EPSG::5711"],
      `http://www.opengis.net/def/crs-compound?1=${address(28355)}&2=${address(5711)}`,
    ]
  ) assertEquals(crs(text).epsg, 28355, text);
  assertEquals(crs("urn:ogc:def:crs:EPSG::7405"), crs(27700));

  const codes = Array.from({ length: 32768 }, (_, code) => code).filter((code) =>
    horizontalCode(code) !== code
  );
  const parts = await askGdal(
    `def part(code):
    system = osr.SpatialReference()
    system.ImportFromEPSG(code)
    assert system.IsCompound()
    system.StripVertical()
    return int(system.GetAuthorityCode(None))
answer = [part(code) for code in given]`,
    codes,
  );
  assert(codes.length > 100);
  assertEquals(codes.map((code) => crs(code).epsg), parts);
});

Deno.test("a layer in a compound system has a place", async () => {
  const { geometry, costs } = await readPlanningUnits(
    join(ROOT, "tests/fixtures/faults/formats/compound.geojson"),
  );
  assertEquals([geometry.crs.epsg, costs.map(Math.round)], [27700, [1]]);
});
