import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { HEADER_RULES } from "../../../lib/formats/table/header_rules.ts";
import { findLayout } from "../../../lib/formats/table/layout.ts";
import { NoHeader } from "../../../lib/formats/table/table.ts";
import { readFault, readLines, warningsOf } from "../../support/records.ts";

const WANTED = {
  lacks: (header) => ["target", "area"].filter((role) => !header.some((name) => name.toLowerCase() === role)),
  advice: "",
};

/** For each rule, a table and the line of its header, which only that rule finds. */
const EXAMPLES = {
  "a sentence is not a header": { text: "The target and the area are rounded.", headerLine: null },
  "a plain line comes before a comment": { text: "target,area\n# target,area\n5,1", headerLine: 1 },
  "a line with separators comes before one with spaces": {
    text: "Target area curve\nMay 2020\ntarget,area\n5,1",
    headerLine: 3,
  },
  "in a table of words alone, the header is the first of the widest lines": {
    text: "target,area\nTarget,Area",
    headerLine: 1,
  },
  "a line gives way to a later one that has no data above it or in it": {
    text: "Target,area,by region\ntarget,area\n5,1\ntarget,area\n10,2",
    headerLine: 2,
  },
};

function headerLineOf(text, rules) {
  const lines = text.split("\n").map((text, at) => ({ text, line: at + 1 }));
  try {
    return findLayout("example", lines, WANTED, {}, rules).headerLine;
  } catch (error) {
    if (error instanceof NoHeader) return null;
    throw error;
  }
}

Deno.test("each rule's example is read rightly with the rule, and wrongly without it", () => {
  for (const rule of HEADER_RULES) {
    const { text, headerLine } = EXAMPLES[rule.name];
    assertEquals(headerLineOf(text, HEADER_RULES), headerLine, rule.name);
    assert(
      headerLineOf(text, HEADER_RULES.filter((other) => other !== rule)) !== headerLine,
      rule.name,
    );
  }
});

Deno.test("an error quotes the header, and not a row that holds a column's name", async () => {
  await assertRejects(
    () => readLines(["UF,planta,norte,leste", "SP,Alpha una,-23.1,-45.1"]),
    SyntaxError,
    'line 1: found no column for species or latitude or longitude among "UF"',
  );
});

Deno.test("a header that is longer than every row gets a warning", async () => {
  assertStringIncludes(
    warningsOf(await readFault("header_too_long.txt", { species: "species" })),
    "Every row is short",
  );
  assertEquals(warningsOf(await readLines(["species,lat,lon,note", "a,1,2", "a,1,2,x"])), "");
});
