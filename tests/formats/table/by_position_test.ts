import { assertEquals, assertStringIncludes } from "@std/assert";
import * as ta from "../../../mod.ts";
import { delimited, workbook } from "../../support/files.ts";
import { bytes } from "../../support/helpers.ts";
import { readFault, readLines } from "../../support/records.ts";

const COLUMNS = { species: 1, latitude: 2, longitude: 3 };

Deno.test("records by position lose no row, with a header or without", async () => {
  const { rowCount, speciesCount } = await readFault("by_position.csv", COLUMNS);
  assertEquals([rowCount, speciesCount], [203, 2]);
  const body = [
    ["Alpha una", null, null, "lost"],
    ...Array.from({ length: 250 }, (_, k) => ["Alpha una", 4.5, k / 4 + 1, null]),
  ];
  const header = ["Bicho", "Norte", "Oeste", "Nota"];
  for (const top of [[], [header], [["Survey 2020"], header], [header, [null, "(°N)", "(°E)", null]]]) {
    const rows = [...top, ...body];
    const files = [
      ...[",", "\t", "|"].map((mark) => bytes(delimited(rows, mark))),
      bytes(delimited(rows, ";").replaceAll(".", ",")),
      await workbook({ A: rows }),
    ];
    for (const [at, data] of files.entries()) {
      const records = await ta.readOccurrences(data, COLUMNS);
      assertEquals(
        [records.rowCount, records.recordCount, records.latitudes[0]],
        [251, 250, 4.5],
        `${top}, ${at}`,
      );
    }
  }
});

Deno.test("a first row with no header above it is data, whatever form its numbers take", async () => {
  for (const row of ["a,17°30'S,145°E", "a,S 17.5,E 145", "#12,−17.5,145", "a\t-17,5\t145\t1 2 3 4 5 6"]) {
    const records = await readLines([row, row], COLUMNS);
    assertEquals([...records.latitudes], [-17.5, -17.5], row);
    assertStringIncludes(records.notes.join(), "Found no header");
  }
});

Deno.test("curves by position lose no level", async () => {
  for (
    const text of [
      "10,1\n20,2\n30,4",
      "goal,size\n10,1\n20,2\n30,4",
      "10% 1\n20% 2\n30% 4",
      "# run 1\n10;1,0\n20;2\n30;4",
    ]
  ) {
    const { points } = await ta.readCurve(bytes(text), { target: 1, area: 2 });
    assertEquals(points.map(({ target, area }) => [target, area]), [[10, 1], [20, 2], [30, 4]], text);
  }
});

Deno.test("headerLine settles whether there is a header", async () => {
  const lines = ["a,none given,none given", "a,1,2"];
  assertEquals((await readLines(lines, { ...COLUMNS, headerLine: 0, invalidRows: "skip" })).rowCount, 2);
  assertEquals((await readLines(["a,1,2", "a,3,4"], { ...COLUMNS, headerLine: 1 })).rowCount, 1);
});
