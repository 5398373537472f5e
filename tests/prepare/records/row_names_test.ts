import { assertEquals, assertRejects } from "@std/assert";
import { readFault, readLines } from "../../support/records.ts";

Deno.test("a name is put together from the columns that hold it", async () => {
  for (
    const [header, ...rows] of [
      ["genus,species", "Alpha,una", "Alpha,Alpha una", "Alpha,A. una", "Alpha,Una L.", "Beta,Alpha una"],
      ["Gênero,Epíteto específico", "Alpha,una"],
      ["scientificname,species", "Alpha una Sm.,una", "Alpha una,"],
      ["name,taxon_id", "Alpha una,12"],
    ]
  ) {
    const records = await readLines([`${header},lat,lon`, ...rows.map((row) => `${row},1,2`)]);
    assertEquals([records.species, records.recordCount], [["Alpha una"], rows.length], header);
  }
  await assertRejects(
    () => readLines(["specificEpithet,lat,lon", "una,1,2"]),
    SyntaxError,
    "no column holds the genus",
  );
});

Deno.test("a rank or a qualifier in another column rules a name out, unless the doubt is below the species", async () => {
  const { names } = await readLines([
    "scientificName,taxonRank,identificationQualifier,lat,lon",
    ...["Alpha una,,Certain", "Alpha una,,cf. var. minor", "Alpha duo,,aff. duo", "Alpha tres,Género,"].map((
      row,
    ) => `${row},1,2`),
  ]);
  assertEquals(names.map(({ spelling, rows, rule }) => [spelling, rows, rule]), [
    ["Alpha una", 2, "binomial"],
    ["Alpha duo", 1, "qualified"],
    ["Alpha tres", 1, "rank above species"],
  ]);
});

Deno.test("a column called name is refused where it holds sites", async () => {
  assertEquals((await readFault("name_is_site.csv")).species, ["Alpha una"]);
  const rival = ["name,plant,lat,lon", "North shore,Alpha una,1,2", "Island,Beta alba,3,4"];
  await assertRejects(() => readLines(rival), SyntaxError, '{ species: "plant" } or { species: "name" }');
  assertEquals((await readLines(rival, { species: "name" })).species, ["Island", "North shore"]);
  const sites = [
    "Name,bird,lat,lon",
    ...[1, 2, 3].flatMap((k) => [`Plot${k},wren,${k},2`, `Plot${k},robin,${k},2`]),
  ];
  await assertRejects(() => readLines(sites), SyntaxError, "looks like the names of sites");
});
