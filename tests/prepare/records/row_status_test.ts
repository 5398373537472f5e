import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { readFault, readLines, warningsOf } from "../../support/records.ts";

const withColumn = (header, values, options) =>
  readLines([`species;lat;lon;${header}`, ...values.map((value) => `Alpha una;1;2;${value}`)], options);

Deno.test("absences are left out in their usual spellings", async () => {
  for (const [file, absent] of [["zero_filled.csv", 2], ["status_words.csv", 3]]) {
    const { recordCount, leftOut } = await readFault(file);
    assertEquals([recordCount, leftOut.absent], [1, absent], file);
  }
  for (
    const [header, present, absent] of [
      ["occurrenceStatus", ["PRESENT", "", "rare"], [
        "ABSENT",
        "Not detected",
        "http://rs.gbif.org/vocabulary/absent",
      ]],
      ["Presença", ["Sim", "1"], ["Não", "0,0", "não detectado"]],
      ["Nachweis", ["ja"], ["nein", "nicht nachgewiesen"]],
      ["detected", ["T"], ["F"]],
      ["absence", ["FALSE", "0"], ["TRUE", "1.0"]],
      ["status", ["0", "A", "Endangered"], ["absent"]],
      ["OBSERVATION COUNT", ["X", "3", "", "0.5"], ["0"]],
      ["individualCount;organismQuantity", ["0;2", ";"], ["0;", "0;0"]],
      ["occurrenceStatus;individualCount", ["present;0"], [";0", "absent;3"]],
    ]
  ) {
    const { recordCount, leftOut } = await withColumn(header, [...present, ...absent]);
    assertEquals([recordCount, leftOut.absent], [present.length, absent.length], header);
  }
});

Deno.test("the option presence names the one column to go by", async () => {
  assertStringIncludes(warningsOf(await withColumn("PA", ["1", "0"])), '{ presence: "PA" }');
  assertEquals((await withColumn("PA;count", ["1;0", "0;1", "0;1"], { presence: "PA" })).recordCount, 1);
  await assertRejects(
    () => withColumn("PA", ["1"], { presence: "seen" }),
    SyntaxError,
    'presence names "seen"',
  );
});

Deno.test("fossils and captives are counted by reason, and options keep them", async () => {
  const { recordCount, leftOut } = await readFault("fossil_and_captive.csv");
  assertEquals([recordCount, leftOut.fossil, leftOut.captive], [1, 1, 1]);
  assertEquals(
    (await readFault("fossil_and_captive.csv", { fossils: "keep", captive: "keep" })).recordCount,
    3,
  );
  for (
    const [header, wild, reason, other] of [
      ["basisOfRecord", "PreservedSpecimen", "fossil", "FossilSpecimen"],
      ["establishmentMeans", "not cultivated", "captive", "MANAGED"],
      ["establishmentMeans", "introduced", "captive", "Assumed to be cultivated"],
      ["captive_cultivated", "false", "captive", "true"],
      ["EXOTIC CODE", "N", "captive", "X"],
    ]
  ) {
    const records = await withColumn(header, [wild, other]);
    assertEquals([records.recordCount, records.leftOut[reason]], [1, 1], other);
  }
  await assertRejects(
    () => withColumn("basisOfRecord", ["FOSSIL_SPECIMEN"]),
    RangeError,
    '{ fossils: "keep" }',
  );
});

Deno.test("living specimens are kept with a warning, since their place may be where they were collected", async () => {
  const rows = ["LIVING_SPECIMEN", "HUMAN_OBSERVATION"];
  assertStringIncludes(
    warningsOf(await withColumn("basisOfRecord", rows)),
    "Kept 1 record of living specimens",
  );
  assertEquals((await withColumn("basisOfRecord", rows, { livingSpecimens: "skip" })).leftOut.captive, 1);
});
