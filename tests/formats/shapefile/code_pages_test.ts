import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { readDbf } from "../../../lib/formats/shapefile/dbf.ts";
import { testWithGdal } from "../../support/gdal.ts";
import { folderWith, mustRun, ROOT } from "../../support/helpers.ts";
import { askGdal } from "../../support/layers.ts";

const CP850 = join(ROOT, "tests/fixtures/faults/formats/cp850.shp");
const LETTERS = [0x82, 0x86, 0x8f, 0x9b, 0x9d, 0xa0, 0xa4, 0xa5, 0xe1];

/** A table whose one cell holds LETTERS. */
function tableIn(language) {
  const table = new Uint8Array(66 + LETTERS.length);
  table.set([3, 120, 1, 1, 1, 0, 0, 0, 65, 0, 1 + LETTERS.length]);
  table[29] = language;
  table[32] = "N".charCodeAt(0);
  table[43] = "C".charCodeAt(0);
  table[48] = LETTERS.length;
  table.set([0x0d, 0x20, ...LETTERS], 64);
  return table;
}

const cellOf = ({ fields }) => fields[0].values[0];

testWithGdal("each DOS code page that the language byte names gives GDAL's text", async () => {
  const languages = Array.from({ length: 255 }, (_, at) => at + 1);
  using folder = folderWith(
    Object.fromEntries(languages.map((language) => [`${language}.dbf`, tableIn(language)])),
  );
  const script = `
answer = []
gdal.PushErrorHandler("CPLQuietErrorHandler")
for language in given:
    source = ogr.Open(f"{language}.dbf")
    layer = source.GetLayer()
    page = layer.GetMetadataItem("ENCODING_FROM_LDID", "SHAPEFILE") or ""
    if page.startswith(("CP4", "CP7", "CP85", "CP86")):
        answer.append([language, layer.GetNextFeature()["N"]])`;
  const answers = await askGdal(script, languages, folder.path);
  assert(answers.length > 30);
  for (const [language, text] of answers) {
    assertEquals(cellOf(readDbf("a.dbf", tableIn(language))), text, `${language}`);
  }
  assertStringIncludes(readDbf("a.dbf", tableIn(2)).notes[0].text, "Read a.dbf as cp850 text");
});

testWithGdal("each DOS code page that a .cpg names gives Python's text, however it is spelled", async () => {
  const pages = [437, 720, 737, 775, 850, 852, 855, 857, 858, 860, 861, 862, 863, 865, 866, 869, 1125];
  const script = `answer = [bytes(given[1]).decode(f"cp{page}", "replace") for page in given[0]]`;
  for (const [at, text] of (await askGdal(script, [pages, LETTERS])).entries()) {
    for (const prefix of ["", "CP", "OEM ", "ibm-"]) {
      assertEquals(cellOf(readDbf("a.dbf", tableIn(0), prefix + pages[at])), text, prefix + pages[at]);
    }
  }
  assertThrows(
    () => readDbf("a.dbf", tableIn(0), "895"),
    RangeError,
    'a.dbf: the encoding "cp895" is not known',
  );
});

testWithGdal("a DOS code page needs no permission but to read the shapefile", async () => {
  const expected = await askGdal(
    `source = ogr.Open(given)\nanswer = source.GetLayer().GetNextFeature()[0]`,
    CP850,
  );
  using folder = folderWith({
    "read.ts": `import { openLayer } from "${pathToFileURL(join(ROOT, "lib/formats/layer/layer.ts"))}";
      console.log(openLayer("test", Deno.args[0]).fields[0].values[0]);`,
  });
  const flags = ["run", "--no-prompt", `--allow-read=${join(CP850, "..")}`];
  const { out } = await mustRun(Deno.execPath(), [...flags, folder.file("read.ts"), CP850]);
  assertEquals([out.trim(), /\P{ASCII}/u.test(expected)], [expected, true]);
});
