import { assertEquals, assertThrows } from "@std/assert";
import { withParameters } from "../../lib/runner/parameters.ts";
import { withoutRoutesFromRoot } from "../../lib/runner/paths.ts";
import { folderWith } from "../support/helpers.ts";
import { notebookOf } from "../support/notebooks.ts";

const DEFAULTS = `// parameters
let path = "x.csv";
let cost = "area";
let kind = "units";
let limit = undefined;
let region: string | null = null;
let options = {};`;

const FILES = ["notes/n", "a.tif", "b b.tif", "[1].csv", "input.dat", "town/x", "area/x", "layers/x"];

/** The statements that `-p name value …` injects, when typed in a folder that holds FILES. */
function injected(values) {
  using folder = folderWith(Object.fromEntries(FILES.map((name) => [name, ""])));
  const folders = { user: folder.path, notebook: folder.file("notes") };
  const { cells } = withParameters(notebookOf(DEFAULTS), new Map(Object.entries(values)), folders);
  return cells[1].source.split("\n").slice(1).filter((line) => line !== "undefined;").join(" ");
}

Deno.test("options are read as JSON, or as error messages print them", () => {
  const expected = 'let options = { names: "verbatim", leaveOut: ["town"] };';
  for (
    const options of [
      '{ names: "verbatim", leaveOut: ["town"] }',
      '{"names":"verbatim","leaveOut":["town"]}',
      " {names:'verbatim', leaveOut:['town',],} ",
    ]
  ) assertEquals(injected({ options }), expected);
  assertEquals(
    injected({ options: '{ delimiter: "\\t", species: 1, gap: Infinity, "a b": null, __proto__: 1 }' }),
    'let options = { delimiter: "\\t", species: 1, gap: Infinity, ["a b"]: null, ["__proto__"]: 1 };',
  );
});

Deno.test("one option can be set with no quotes, on top of the others", () => {
  assertEquals(
    injected({
      "options.names": "verbatim",
      options: "{ species: 2 }",
      "options.leaveOut": "[town,Acacia aneura]",
    }),
    'let options = { species: 2 }; options.names = "verbatim"; options.leaveOut = ["town", "Acacia aneura"];',
  );
  assertEquals(
    injected({ "options.species": "1", "options.sheet": '"2020"' }),
    'options.species = 1; options.sheet = "2020";',
  );
});

Deno.test("code and broken values are refused, with the way to write them", () => {
  for (
    const options of [
      "{ a: Deno.exit(3) }",
      "{ names: verbatim }",
      "{ a: 1 }; alert()",
      "{ a: `x` }",
      "names",
      "[1]",
      "",
    ]
  ) {
    assertThrows(() => injected({ options }), Error, "-p options.names verbatim");
  }
  assertThrows(() => injected({ limit: "[1, 2" }), Error, 'Cannot read "[1, 2" as the value of limit');
  assertThrows(() => injected({ "options.a;b": "1" }), Error, "cannot be the name");
  assertThrows(() => injected({ "path.a": "1" }), Error, "not options in braces");
  assertThrows(() => injected({ names: "verbatim" }), Error, "write -p options.names");
});

Deno.test("paths are made relative to the notebook, wherever they stand", () => {
  for (
    const [name, text, code] of [
      ["path", "layers", '"../layers"'],
      ["path", "[1].csv", '"../[1].csv"'],
      ["path", '["a.tif", "b b.tif"]', '["../a.tif", "../b b.tif"]'],
      ["cost", "a.tif", '"../a.tif"'],
      ["region", "layers", '"../layers"'],
      ["region", "[a.tif,b b.tif]", '["../a.tif", "../b b.tif"]'],
      ["limit", "1e3", "1000"],
      ["options", '{ cost: ["a.tif"], units: "layers" }', '{ cost: ["../a.tif"], units: "../layers" }'],
      ["region", '{ file: "layers", where: { a: "." } }', '{ file: "../layers", where: { a: "." } }'],
      ["options.units", "layers", '"../layers"'],
    ]
  ) assertEquals(injected({ [name]: text }).replace("let ", ""), `${name} = ${code};`);
});

Deno.test("a choice, a column or a name stays as it is, though a file is called the same", () => {
  const options = '{ decimal: ".", parameterFile: "input.dat", leaveOut: ["town"], species: "town" }';
  assertEquals(injected({ options, cost: "area" }), `let options = ${options}; let cost = "area";`);
  assertEquals(injected({ kind: "layers" }), 'let kind = "layers";');
  assertEquals(injected({ cost: "[10, 20]" }), 'let cost = "[10, 20]";');
});

Deno.test(
  "a page does not spell out a path that climbs to the root",
  { ignore: Deno.build.os === "windows" },
  () => {
    const notebook = notebookOf('f("../../home/A Name/data/a.csv", "../near/b.csv")');
    notebook.cells[0].metadata.tags = ["injected-parameters"];
    const { cells } = withoutRoutesFromRoot(notebook, { user: "/", notebook: "/srv/notes" });
    assertEquals(cells[0].source, 'f("…/a.csv", "../near/b.csv")');
  },
);
