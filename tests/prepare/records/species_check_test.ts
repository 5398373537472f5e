import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { readLines, readTableFault, warningsOf } from "../../support/records.ts";

const withPlaces = (
  header,
  rows,
) => [`${header},lat,lon`, ...rows.map((row, at) => `${row},1,${at % 170 + 1}`)];

Deno.test("ids and groups are not taken for species, and the advice reads the right column", async () => {
  for (
    const [file, species, records, count] of [
      ["id_taken_for_species.csv", "Determination", 3, 2],
      ["group_taken_for_species.csv", "spp_latin", 6, 6],
    ]
  ) {
    await assertRejects(() => readTableFault(file), SyntaxError, `{ species: "${species}" }`);
    const { recordCount, speciesCount } = await readTableFault(file, { species });
    assertEquals([recordCount, speciesCount], [records, count]);
  }
  for (
    const [header, ...rows] of [
      ["taxon,common_name", "Birds,Emu", "Birds,Galah", "Mammals,Koala"],
      ["species,found", "Quercus,Quercus alba", "Quercus,Quercus rubra"],
      ["species,found", "12,Quercus alba", "13,Quercus rubra"],
    ]
  ) {
    await assertRejects(
      () => readLines(withPlaces(header, rows)),
      SyntaxError,
      `{ species: "${header.split(",")[1]}" }`,
    );
  }
});

Deno.test("common names beside binomials are read, with a warning only if the species would differ", async () => {
  const same = await readLines(withPlaces("species,found", ["Emu,Alpha una", "Koala,Beta bina"]));
  assertEquals([same.species, warningsOf(same)], [["Emu", "Koala"], ""]);
  const split = await readLines(withPlaces("species,found", ["Emu,Alpha una", "Great emu,Alpha una"]));
  assertStringIncludes(warningsOf(split), '{ species: "found" }');
  assertStringIncludes(
    warningsOf(await readLines(withPlaces("taxon", ["Birds", "Mammals"]))),
    "holds groups",
  );
});

Deno.test("an unread column of 0 and 1 gets a warning, wherever in the file its zeros are", async () => {
  assertStringIncludes(warningsOf(await readTableFault("zero_one_column.csv")), '{ presence: "found_01" }');
  const settled = await readTableFault("zero_one_column.csv", { presence: "found_01" });
  assertEquals([settled.recordCount, warningsOf(settled)], [2, ""]);
  const sorted = Array.from({ length: 5000 }, (_, at) => `Alpha una,${at < 4800 ? 1 : 0}`);
  assertStringIncludes(
    warningsOf(await readLines(withPlaces("species,seen", sorted))),
    '{ presence: "seen" }',
  );
  const counted = withPlaces("species,count,adult", ["Alpha una,2,1", "Alpha una,1,0"]);
  assertEquals(warningsOf(await readLines(counted)), "");
});
