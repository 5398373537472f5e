import { assertEquals, assertStringIncludes } from "@std/assert";
import * as ta from "../../../../mod.ts";
import { NAME_RULES } from "../../../../lib/prepare/records/names/name_rules.ts";
import { resolveNames } from "../../../../lib/prepare/records/names/species_names.ts";
import { readFault, readLines, readTableFault, warningsOf } from "../../../support/records.ts";

const speciesOf = (spellings) => resolveNames(spellings).map(({ species }) => species);
const inFlora = (spelling) => speciesOf([spelling, "Acacia alba", "Eucalyptus grandis", "Poa annua"])[0];
const list = (text) => text.trim().split(/\s*[|\n]\s*/);

/** For each rule, a spelling and the species that it gives. */
const EXAMPLES = {
  "no name": ["NA", null],
  "epithet like a qualifier": ["Acacia complex (Smith, 1924)", "Acacia complex"],
  "unidentified": ["Unidentified moss", null],
  "qualified": ["Acacia cf. alba", null],
  "hybrid formula": ["Anas platyrhynchos × superciliosa", null],
  "phrase name": ["Acacia sp. Mt Isa (Jones 12)", "Acacia sp. Mt Isa (Jones 12)"],
  "no epithet": ["Acacia sp. (wattle sp.)", null],
  "one of several": ["Acacia alba/flava", null],
  "numbered form": ["Carabidae 12", "Carabidae 12"],
  "higher taxon": ["Poaceae", null],
  "genus": ["Acacia Mill.", null],
  "sequence cluster": ["BOLD:AAB1234", null],
  "code": ["ACAL2", "ACAL2"],
  "common name": ["Eastern grey kangaroo", "Eastern grey kangaroo"],
  "genus or higher": ["Eucalyptus", null],
  "abbreviated genus": ["A. alba", "Acacia alba"],
  "hybrid sign": ["Acacia xalba", "Acacia × alba"],
  "cut to species": ["Acacia (Phyllodineae) alba var. minor (Sm.) Pedley", "Acacia alba"],
  "binomial": ["Acacia ×hanburyana", "Acacia × hanburyana"],
};

Deno.test("each rule decides its own example", () => {
  for (const { name } of NAME_RULES) {
    const [spelling, species] = EXAMPLES[name];
    assertEquals(resolveNames([spelling, "Acacia alba", "Poa pratensis"])[0], { species, rule: name });
  }
});

Deno.test("authors, subspecies, subgenera and ornaments are cut", () => {
  for (
    const spelling of list(`
      Acacia alba Gray | Acacia alba (L.) Sm. | Acacia alba de Vries | Acacia alba Hook.f. | Acacia alba X.Li
      Acacia alba F.Muell. ex Benth. | Acacia alba (Smith, 1790) | Acacia alba M?ll. | Acacia alba minor | Acacia alba s.l.
      Acacia alba ssp minor | Acacia alba var. cf. minor | Acacia alba subsp. indet. | Acacia alba subsp. A
      Acacia alba subsp. Mt Isa (Smith 12/3) | Acacia alba 'Gold' | Acacia alba [minor Group] | Acacia alba minor/major
      Acacia alba (Domestic type) | Acacia alba sp. nov. | Acacia (Alatae) alba | ACACIA ALBA LINK | Acacia Alba
      acacia alba | Acacia.alba | Acacia_alba_minor | *Acacia alba | <i>Acacia alba</i> | A.alba | Acacia alba caribou`)
  ) assertEquals(inFlora(spelling), "Acacia alba", spelling);
});

Deno.test("what is not one species is left out", () => {
  for (
    const spelling of list(`
      Acacia | ACACIA | Banksia | Fabaceae | Aves | Lepidoptera | Grass | Acacia Linnaeus | Banksia L.f. | Banksia Smith, 1900
      Acacia de Vries | Acacia (Alatae) | Acacia sect. Alatae | Grevillea 'Robyn Gordon' | Poaceae grass | Diptera larva
      Acacia sp | Acacia spp. | Acacia SP. | Acacia spec. | Acacia species | Acacia indet. | Larus (sp) | Anatinae (gen, sp)
      Acacia cf alba | Acacia aff. alba | Acacia sp. nr. alba | Acacia ?alba | Acacia alba? | Acacia alba (cf.)
      Acacia alba agg. | Acacia alba complex | Acacia alba x flava | Acacia alba L. × A. flava Sm. | Acacia × Banksia
      Acacia hybrid | Acacia alba / Acacia flava | Acacia/Banksia sp. | Acacia alba or flava | Greater/Lesser Scaup
      Mallard x Black Duck | Unknown 3 | No identificado | Não identificada | Espèce indéterminée | Unbestimmt | No birds`)
  ) assertEquals(inFlora(spelling), null, spelling);
});

Deno.test("phrase names, numbered forms and odd binomials are kept whole", () => {
  for (
    const spelling of list(`
      Acacia sp. A | Acacia sp. nov. | Acacia sp. (Mt Isa J.Smith 123) | Acacia sp. Near Cairns | Poaceae sp. 3 | Species A
      Plant type 1 | sp2 | 12345 | ACAL | Polygonia c-album | Coccinella 7-punctata | Isoëtes lacustris | Petunia hybrida
      Polytrichum commune | Ia io | 大熊猫 | Рысь | Koala | Cedar Waxwing | Tobacco mosaic virus | Koala (Phascolarctos cinereus)`)
  ) assertEquals(inFlora(spelling), spelling);
});

Deno.test("lists of common names or codes are neither cut nor merged", () => {
  for (
    const names of [
      "Eastern grey kangaroo | Eastern grey squirrel | Superb fairy wren | Quenda | Dark-eyed Junco (Oregon) | Dark-eyed Junco",
      "Messmate | Messmate stringybark | Prickly tea tree | Sweet bursaria | Austral bracken | Manna gum",
      "Puma | Danta | Oso de anteojos | Perezoso de tres dedos | Perezoso de dos dedos | Paloma ala blanca | Pava andina",
      "Grive à dos olive | Grive à collier | Grive mauvis | Merle noir | Amsel | Großer Brachvogel",
      "AMRO | amerob | ACA_DEA | ACA_DEC | Ab | AB | s1 | s10 | 7/1",
    ].map(list)
  ) assertEquals(speciesOf(names), names);
});

Deno.test("the order of the spellings does not change what becomes of them", () => {
  const names = list(
    "ALPHA UNA | Alpha x una | alpha una L. | Beta sp2 | Beta sp. 02 | Alpha | Poa pratensis | Red Fox | Red fox",
  );
  assertEquals(speciesOf(names.toReversed()).reverse(), speciesOf(names));
  assertEquals(
    new Set(speciesOf(names)),
    new Set(["Alpha × una", "Beta sp. 02", null, "Poa pratensis", "Red fox"]),
  );
});

Deno.test("the files that once gave stray species give the right ones", async () => {
  for (
    const [file, species, recordCount] of [
      ["authors.csv", ["Alpha una"], 4],
      ["higher_taxa.csv", ["Alpha una"], 1],
      ["unidentified.csv", ["Alpha una"], 1],
      ["qualifier.csv", ["Alpha una"], 1],
      ["hybrid_and_obscured.csv", ["Acacia dealbata"], 2],
      ["spellings.csv", ["Alpha × una", "Beta sp. 2"], 6],
      ["genus_column.csv", ["Alpha sp. 1", "Beta sp. 1", "Delta alba", "Gamma alba"], 4],
      ["genus_and_epithet.csv", ["Alpha una"], 1],
      ["common_names.csv", ["Buffalo", "Buffalo weaver", "Leopard", "Leopard tortoise"], 4],
    ]
  ) {
    const records = await readFault(file);
    assertEquals([records.species, records.recordCount], [species, recordCount], file);
  }
  assertStringIncludes(Deno.inspect(await readFault("common_names.csv")), '"Buffalo" and "Leopard"');
});

Deno.test("records list each spelling, and their display names the commonest", async () => {
  const names = ["Alpha una", "Alpha una L.", "Poaceae", "Alpha una L.", "Poaceae", "Poaceae"];
  const records = await readLines(["taxon,lat,lon", ...names.map((name) => `${name},1,2`)]);
  assertEquals(records.names, [
    { spelling: "Poaceae", rows: 3, species: null, outcome: "left out", rule: "higher taxon" },
    { spelling: "Alpha una L.", rows: 2, species: "Alpha una", outcome: "merged", rule: "cut to species" },
    { spelling: "Alpha una", rows: 1, species: "Alpha una", outcome: "kept", rule: "binomial" },
  ]);
  assertStringIncludes(Deno.inspect(records), '"Alpha una L." as "Alpha una" (2 rows)');
  assertStringIncludes(Deno.inspect(records), '"Poaceae" (higher taxon, 3 rows)');
});

Deno.test("verbatim names are all kept", async () => {
  for (
    const [file, count] of [["authors.csv", 4], ["higher_taxa.csv", 5], ["qualifier.csv", 3], [
      "common_names.csv",
      4,
    ]]
  ) {
    assertEquals((await readFault(file, { names: "verbatim" })).speciesCount, count, file);
  }
});

Deno.test("many single words among binomials, or codes that differ only in case, get a warning", () => {
  const recordsOf = (names) =>
    ta.createOccurrences(list(names).map((species) => ({ species, lat: 1, lon: 2 })));
  assertStringIncludes(
    warningsOf(recordsOf("Macropus giganteus | Quenda | Woylie")),
    '"Quenda" (genus or higher',
  );
  assertStringIncludes(warningsOf(recordsOf("AMRO | AMRo")), '"AMRO" and "AMRo"');
});

Deno.test("mixed lists, variant spellings, genera and odd epithets give the right species", async () => {
  for (
    const [file, count] of [
      ["mixed_common_names.csv", 10],
      ["one_species_split.csv", 2],
      ["one_species_split_2.csv", 2],
      ["genus_counted_as_species.csv", 4],
      ["valid_epithets_dropped.csv", 3],
    ]
  ) assertEquals((await readTableFault(file)).speciesCount, count, file);
  for (
    const pair of [
      "Mentha xintermedia | Mentha × intermedia",
      "Aster novaeangliae | Aster novae-angliae",
      "xCupressocyparis leylandii | × Cupressocyparis leylandii",
      "Cæsia alba | Caesia alba",
      "Beta una Near, 2008 | Beta una",
    ].map(list)
  ) assertEquals(speciesOf(pair), [pair[1], pair[1]]);
  for (
    const spelling of list(
      "Carex xanthocarpa | Jack in the Pulpit | Showy tick trefoil | Usnea sp. 1 (red) | Usnea sp. 1950 | Usnea sp. black 2",
    )
  ) {
    assertEquals(inFlora(spelling), spelling);
  }
  for (
    const spelling of list(`
      Usnea subsp. | Usnea sp. (2 thalli) | Usnea sp. on twig 3 | Usnea sp. 3 plants | Usnea sp. (photo 12)
      Usnea sp. (Det. Smith 2019) | Beta complex | Beta una complex Smith, 1900`)
  ) assertEquals(inFlora(spelling), null, spelling);
  const ranked = await readLines([
    "scientificName,taxonRank,lat,lon",
    "Beta complex,species,1,2",
    "Alpha complex,,1,2",
  ]);
  assertEquals(ranked.species, ["Beta complex"]);
});

Deno.test("common names that pass for genera among binomials get a warning, whose advice keeps them", async () => {
  const names = list("Quercus alba | Pinus palustris | Acer rubrum | Poa pratensis | Virginia Creeper");
  const lines = ["species,lat,lon", ...names.map((name) => `${name},1,2`)];
  assertStringIncludes(
    warningsOf(await readLines(lines)),
    '"Virginia Creeper". To take each name as it is written',
  );
  assertEquals((await readLines(lines, { names: "verbatim" })).speciesCount, 5);
});

Deno.test("a name that is padded with a NUL is the same species", async () => {
  const records = await readLines([
    "species,lat,lon",
    "Acacia alba\0,-17.1,145.2",
    "Acacia alba,-17.2,145.3",
  ]);
  assertEquals([records.species, records.recordCount], [["Acacia alba"], 2]);
});
