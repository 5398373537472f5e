import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as ta from "../../../mod.ts";
import { zip } from "../../support/files.ts";
import { bytes } from "../../support/helpers.ts";

const read = (lines, options) => ta.readOccurrences(bytes(lines.join("\n")), options);

const GBIF = [
  "gbifID\tspecies\ttaxonRank\tscientificName\tlocality\toccurrenceStatus\tdecimalLatitude\tdecimalLongitude\tcoordinateUncertaintyInMeters",
  '1\tAcacia alba\tSPECIES\tRacosperma album Pedley\t"The Gap\tPRESENT\t-17.5\t145.5\t100',
  '2\tAcacia alba\tSUBSPECIES\tAcacia alba subsp. minor\t5" post"\tPRESENT\t-17.6\t145.5\t',
  "3\tAcacia flava\tSPECIES\tAcacia flava L.\t\tPRESENT\t-17.7\t145.5\t25000",
  "4\tAcacia flava\tSPECIES\tAcacia flava L.\t\tABSENT\t-17.7\t145.5\t",
  "5\tAcacia flava\tSPECIES\tAcacia flava L.\t\tPRESENT\t\t\t",
  "6\tAcacia flava\tSPECIES\tAcacia flava L.\t\tPRESENT\t0.0\t0\t",
  "7\t\tGENUS\tAcacia Mill.\t\tPRESENT\t-17.7\t145.5\t",
];

Deno.test("a zipped GBIF download is read by species, and each row left out is counted by reason", async () => {
  const records = await ta.readOccurrences(zip({ "0001-2501.csv": GBIF.join("\n") }), {
    maxUncertainty: 1000,
  });
  assertEquals([records.rowCount, records.recordCount, records.species], [7, 2, ["Acacia alba"]]);
  assertEquals(records.leftOut, {
    absent: 1,
    noCoordinates: 1,
    invalidCoordinates: 0,
    zeroCoordinates: 1,
    fossil: 0,
    captive: 0,
    notSpecies: 1,
    tooUncertain: 1,
  });
  assertStringIncludes(Deno.inspect(records), "Kept 2 of 7 rows");
  assertStringIncludes(Deno.inspect(records), "not identified to species");
  assertEquals((await read(GBIF)).recordCount, 3);
});

Deno.test("a Darwin Core archive is read as its meta.xml says, and not from its verbatim table", async () => {
  const fields = GBIF[0].split("\t").map((name, at) =>
    `<field index="${at}" term="http://rs.tdwg.org/dwc/terms/${name}"/>`
  );
  const part = (tag, file, attributes, fields) =>
    `<${tag} encoding="UTF-8" ${attributes} rowType="http://rs.tdwg.org/dwc/terms/Occurrence">
      <files><location>${file}</location></files><id index="0"/>${fields.join("\n")}</${tag}>`;
  const tabs = String
    .raw`fieldsTerminatedBy="\t" linesTerminatedBy="\n" fieldsEnclosedBy="" ignoreHeaderLines="1"`;
  const gbif = await ta.readOccurrences(zip({
    "verbatim.txt": GBIF.slice(0, 2).join("\n"),
    "occurrence.txt": GBIF.join("\n"),
    "meta.xml": `<?xml version="1.0"?><archive xmlns="http://rs.tdwg.org/dwc/text/">
      ${part("core", "occurrence.txt", tabs, fields)}${
      part("extension", "verbatim.txt", tabs, fields)
    }</archive>`,
  }));
  assertEquals([gbif.rowCount, gbif.recordCount], [7, 3]);
  const bare = await ta.readOccurrences(zip({
    "a/data.csv": '1,"12,5",-3.5,unlisted\n2,13,-4,',
    "a/meta.xml": `<archive>${
      part("core", "data.csv", 'fieldsEnclosedBy="&quot;"', [
        '<field index="1" term="x/decimalLongitude"/><field index="2" term="x/decimalLatitude"/>',
        '<field term="x/scientificName" default="Acacia alba L."/>',
      ])
    }</archive>`,
  }));
  assertEquals([bare.species, [...bare.latitudes], [...bare.longitudes]], [["Acacia alba"], [-3.5, -4], [
    12.5,
    13,
  ]]);
});

Deno.test("a repeated column is read where its copies agree, and refused where they differ", async () => {
  const lines = [
    '"locality","locality","species","decimalLatitude","decimalLongitude","decimalLatitude"',
    '"a","b","Aa bb","-21.5","119","-21.50"',
  ];
  assertEquals([
    ...(await ta.readOccurrences(zip({ "records.csv": lines.join("\n"), "citation.csv": "UID,Name\n1,x" })))
      .latitudes,
  ], [-21.5]);
  const differing = [...lines, '"a","b","Aa bb","-21.5","119","-22"'];
  await assertRejects(
    () => read(differing),
    SyntaxError,
    "line 3: columns 4 and 6 could each be the latitude",
  );
  assertEquals([...(await read(differing, { latitude: 6 })).latitudes], [-21.5, -22]);
});

Deno.test("coordinates may have hemisphere letters, minutes and seconds", async () => {
  const forms = [
    "17.51S",
    "S 17.51",
    "17,51 s",
    "−17.51°",
    "17°30'36\"S",
    "17º 30′ 36″ S",
    "-17 30 36",
    "17:30:36S",
    "S17°30.6'",
    "17d30m36s S",
    "17°30'36.0''South",
  ];
  const records = await read(["species\tLat\tLONG", ...forms.map((form) => `Aa bb\t${form}\t0°30'W`)]);
  assertEquals([...records.latitudes], forms.map(() => -17.51));
  assertEquals(records.longitudes[0], -0.5);
  assertEquals([...(await read(["species,Latitude (°S),Longitude (°E)", "Aa bb,17.5,145"])).latitudes], [
    -17.5,
  ]);
  assertEquals([...(await read(["species,Latitude (N/S),Longitude (E/W)", "Aa bb,17.5,145"])).longitudes], [
    145,
  ]);
  for (const form of ["17°75'S", "-17.5N", "17.5°30'", "1.2.3"]) {
    await assertRejects(
      () => read(["species;lat;lon", `Aa bb;${form};145`]),
      SyntaxError,
      "line 2: the latitude",
    );
  }
});

Deno.test("swapped and projected coordinates are named as such", async () => {
  const swapped = ["species,lat,lon", "Aa bb,145.2,-17.1"];
  await assertRejects(
    () => read(swapped),
    RangeError,
    'look swapped. If all rows are, pass { latitude: "lon", longitude: "lat" }',
  );
  assertEquals([...(await read(swapped, { latitude: "lon", longitude: "lat" })).latitudes], [-17.1]);
  await assertRejects(() => read(["species,lat,lon", "Aa bb,20E,10N"]), RangeError, "look swapped");
  await assertRejects(
    () => read(["species,x,y", "Aa bb,368500,8128000"]),
    RangeError,
    "projected coordinates",
  );
  await assertRejects(
    () => read(["species,easting,northing", "Aa bb,368500,8128000"]),
    SyntaxError,
    "projected coordinates",
  );
  assertEquals(
    (await read([...swapped, "Aa bb,1,2"], { invalidRows: "skip" })).leftOut.invalidCoordinates,
    1,
  );
});

Deno.test("names that differ only in case, spacing or Unicode form are one species", async () => {
  const names = [
    "ACACIA MÜLLERI",
    "Acacia_mülleri",
    "Acacia mülleri",
    " acacia\u00a0 mu\u0308lleri",
    "Koala",
    "Acacia sp. 1",
    "Acacia sp.",
    "Acacia cf. alba",
    "Acacia",
    "NA",
  ];
  const records = await read(["species,lat,lon", ...names.map((name) => `${name},1,2`)]);
  assertEquals([records.species, records.leftOut.notSpecies], [
    ["Acacia mülleri", "Acacia sp. 1", "Koala"],
    4,
  ]);
});

Deno.test("scientific names lose their authors and subspecies, and higher taxa are left out", async () => {
  const names = [
    "Acacia alba L.",
    "ACACIA ALBA",
    "Acacia alba var. minor (Sm.) Pedley",
    "Feaella (Tetrafeaella) tealei Harvey",
    "Acacia Mill.",
    "Acacia Miller",
    "Fabaceae",
    "Acacia spp.",
  ];
  const records = await read(["scientificName;lat;lon", ...names.map((name) => `${name};1;2`)]);
  assertEquals([records.species, records.leftOut.notSpecies], [["Acacia alba", "Feaella tealei"], 4]);
});

Deno.test("a catalogue number that starts with # does not make its row a comment", async () => {
  assertEquals((await read(["id,species,lat,lon", "#12,Aa bb,1,2", "# a remark"])).rowCount, 1);
});

Deno.test("an epithet takes its genus from the next column", async () => {
  const records = await read([
    "Genus,Species,Lat,Long",
    "Acacia,alba,1,2",
    "Eucalyptus,alba,1,2",
    "Acacia,sp.,1,2",
  ]);
  assertEquals([records.species, records.leftOut.notSpecies], [["Acacia alba", "Eucalyptus alba"], 1]);
});

Deno.test("a file with nothing usable, or without a needed column, says why", async () => {
  await assertRejects(() => read(["species,lat,lon", "Aa bb,0,0"]), RangeError, "Left out: 1 row (at 0, 0)");
  await assertRejects(() => read(["plant,lat,lon", "Aa bb,1,1"]), SyntaxError, "no column for species");
  assertEquals((await read(["plant,lat,lon", "Aa bb,1,1"], { species: "plant" })).recordCount, 1);
  await assertRejects(
    () => read(["species,lat,lon", "Aa bb,1,1"], { maxUncertainty: 5 }),
    SyntaxError,
    "maxUncertainty is set",
  );
});

Deno.test("eBird's rows end in a tab, and their quote marks are text", async () => {
  const rows = ['"Big" pond', '"open', 'gap of 5"'].map((place) =>
    `Anas superciliosa\tX\t1.5\t2.5\t${place}\t`
  );
  const records = await read([
    "SCIENTIFIC NAME\tOBSERVATION COUNT\tLATITUDE\tLONGITUDE\tLOCALITY\t",
    ...rows,
  ]);
  assertEquals(records.recordCount, 3);
});

Deno.test("coordinates that are withheld count as missing", async () => {
  const records = await read(["species,lat,lon", "Aa bb,Bloqueada,Bloqueada", "Aa bb,1,2"]);
  assertEquals(records.leftOut.noCoordinates, 1);
});
