import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as ta from "../../../mod.ts";
import { zip } from "../../support/files.ts";
import { placesOf, readFault, warningsOf } from "../../support/records.ts";

const TERMS = "http://rs.tdwg.org/dwc/terms";

function element(tag, rowType, file, terms, attributes = "") {
  const fields = terms.map((term, at) => `<field index="${at + 1}" term="${TERMS}/${term}"/>`);
  return `<${tag} rowType="${TERMS}/${rowType}" ${attributes}><files><location>${file}</location></files>` +
    `<${tag === "core" ? "id" : "coreid"} index="0"/>${fields.join("")}</${tag}>`;
}

const archive = (elements, files) =>
  ta.readOccurrences(zip({ "meta.xml": `<archive>${elements.join("")}</archive>`, ...files }));
const PLACE = ["decimalLatitude", "decimalLongitude"];

Deno.test("archives and downloads that were refused or misread give their records", async () => {
  for (
    const [file, recordCount, speciesCount] of [
      ["simple_darwin_record.zip", 3, 2],
      ["two_locations.zip", 6, 2],
      ["single_quote.zip", 2, 1],
      ["ala_citation.zip", 1, 1],
      ["ala_parts.zip", 2, 2],
    ]
  ) {
    const records = await readFault(file);
    assertEquals([records.recordCount, records.speciesCount], [recordCount, speciesCount], file);
  }
});

Deno.test("an occurrence takes its own place, or else that of its event or of an event above it", async () => {
  const elements = [
    element("core", "Event", "event.csv", [
      "eventID",
      "parentEventID",
      ...PLACE,
      "coordinateUncertaintyInMeters",
    ]),
    element("extension", "MeasurementOrFact", "none.csv", ["measurementValue"]),
    element("extension", "Occurrence", "./occurrence.csv", ["scientificName", ...PLACE]),
  ];
  const events = "1,site,,10,20,500\n2,visit,site,,,\n3,haul,visit,,,\n4,loop,loop,,,\n";
  const occurrences = [
    "1,Alpha una,,",
    "3,Alpha una,,",
    "1,Alpha una,11,21",
    "4,Alpha una,,",
    "9,Alpha una,,",
  ].join("\n");
  const records = await archive(elements, { "event.csv": events, "occurrence.csv": occurrences });
  assertEquals(placesOf(records), [[10, 20], [10, 20], [11, 21]]);
  assertEquals([[...records.uncertainties], records.leftOut.noCoordinates], [[500, 500, NaN], 2]);
  assertStringIncludes(warningsOf(records), 'event.csv has no row for 1 occurrence, first "9" at line 5');
  await assertRejects(
    () => archive(elements, { "event.csv": `${events}1,site,,5,5,`, "occurrence.csv": occurrences }),
    RangeError,
    'event.csv, line 5: the id "1"',
  );
});

Deno.test("occurrences take their names from a core of taxa", async () => {
  const records = await archive(
    [
      element("core", "Taxon", "t.csv", ["scientificName"]),
      element("extension", "Occurrence", "o.csv", PLACE),
    ],
    { "t.csv": "a,Alpha una L.\nb,Beta duo", "o.csv": "b,1,2\na,3,4" },
  );
  assertEquals([records.species, [...records.speciesIndex]], [["Alpha una", "Beta duo"], [1, 0]]);
});

Deno.test("an archive may choose its own separators and quote mark", async () => {
  const marks = `fieldsTerminatedBy="||" linesTerminatedBy="@@" fieldsEnclosedBy="'" ignoreHeaderLines="1"`;
  const records = await archive(
    [element("core", "Occurrence", "o.txt", ["scientificName", ...PLACE], marks)],
    {
      "o.txt": `header@@1||'Alpha una "A||B" d''Urv.'||1||2@@2||Beta\nduo||3||4`,
    },
  );
  assertEquals(records.names.map(({ spelling }) => spelling), [`Alpha una "A||B" d'Urv.`, "Beta duo"]);
  assertEquals(placesOf(records), [[1, 2], [3, 4]]);
});

Deno.test("an error in a part names that part, and a part is never dropped", async () => {
  const read = (second) =>
    ta.readOccurrences(zip({ "r.csv": "species,lat,lon\na,1,2", "r_part2.csv": second }));
  await assertRejects(() => read("species,lat,lon\na,x,2"), SyntaxError, "r_part2.csv, line 2");
  await assertRejects(() => read("species,lon,lat\na,1,2"), SyntaxError, "cannot be joined");
  await assertRejects(() => read("a,1,2"), SyntaxError, "r_part2.csv, line 1: found no column");
});
