import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import process from "node:process";
import { FOLDER, freshText, NOTEBOOKS } from "../../tools/refresh_notebooks.ts";
import { folderWith, HAS_GIT, mustRun, ROOT, run } from "../support/helpers.ts";
import { CHOOSE, MODULE, notebookOf, outputsOf, runTask } from "../support/notebooks.ts";

for (const name of NOTEBOOKS) {
  Deno.test(`${name} holds the outputs that it gives today`, async () => {
    const kept = Deno.readTextFileSync(`${FOLDER}/${name}`).split("\n"),
      fresh = (await freshText(name)).split("\n");
    const at = fresh.findIndex((line, at) => line !== kept[at]);
    assert(
      at < 0 && kept.length === fresh.length,
      `Stale from line ${at + 1}: run \`deno task notebooks\`.\n${fresh[at]?.slice(0, 300)}`,
    );
  });
}

Deno.test("the Queensland task prints 60% and writes a notebook and a page, the same each time", async () => {
  const first = await runTask("queensland"), second = await runTask("queensland");
  assertEquals(first.code, 0, first.all);
  assertStringIncludes(first.out, "60%");
  assertStringIncludes(first.out, "reconstructed");
  assertEquals(Object.keys(first.files).sort(), ["queensland.html", "queensland.ipynb"]);
  assert(Object.keys(first.files).every((name) => first.files[name] === second.files[name]));
  assertStringIncludes(first.files["queensland.html"], 'class="katex-display"');
});

async function runNotebook(notebook, args = [], files = {}) {
  using folder = folderWith({ "notes/n.ipynb": JSON.stringify(notebook), ...files });
  return await runTask("notebook", ["notes/n.ipynb", ...args], folder.path);
}

Deno.test("parameters go in after the tagged cell, as values and never as code", async () => {
  const notebook = notebookOf(
    '// parameters\nconst label = "a", unused = 0;\nlet path = "x";\nlet size = 1;\nlet year = "1999";\nlet list = [];',
    "console.log(JSON.stringify([label, Deno.readTextFileSync(path), size, year, list]));",
  );
  const hostile = '"; Deno.exit(3); `${1}` </script>\n';
  const values = { label: hostile, path: "my data.txt", size: "0.05", year: "2020", list: "[5, 10]" };
  const { code, out, all, files } = await runNotebook(
    notebook,
    Object.entries(values).flatMap((pair) => ["-p", ...pair]),
    { "my data.txt": "found" },
  );
  assertEquals(code, 0, all);
  assertEquals(JSON.parse(out.split("\n")[0]), [hostile, "found", 0.05, "2020", [5, 10]]);
  assertEquals(JSON.parse(files["n.ipynb"]).cells[1].metadata.tags, ["injected-parameters"]);
  assert(!files["n.html"].includes("</script>"));
  assertStringIncludes(
    (await runNotebook(notebook, ["-p", "sise", "2"])).err,
    'no parameter "sise". Did you mean "size"?',
  );
});

Deno.test("a failing cell or a dying kernel exits non-zero, keeps the outputs so far, and leaves no kernel", async () => {
  for (
    const [fault, words] of [['throw new RangeError("no good")', "RangeError: no good"], [
      'Deno.kill(Deno.pid, "SIGKILL")',
      "The kernel ended",
    ]]
  ) {
    const { code, out, err, files } = await runNotebook(
      notebookOf("console.log(Deno.pid)", fault, 'console.log("later")'),
    );
    const pid = Number(out.split("\n")[0]);
    assertEquals([code, out.includes("later")], [1, false]);
    assertStringIncludes(err, words);
    assertEquals(outputsOf(JSON.parse(files["n.failed.ipynb"]))[0].text, `${pid}\n`);
    assertEquals(await Promise.try(() => process.kill(pid, 0)).catch((error) => error.code), "ESRCH");
  }
});

Deno.test("ten figures put two packed copies of plotly.js in a notebook, and one in its page", async () => {
  const { files, all } = await runNotebook(notebookOf(CHOOSE, ...Array(10).fill("ta.plotCurve(choice)")));
  const notebook = JSON.parse(files["n.ipynb"]);
  const forms = outputsOf(notebook).map(({ data }) => data);
  assertEquals(
    forms.filter((data) => data["application/vnd.plotly.v1+json"] && data["image/svg+xml"]).length,
    10,
    all,
  );
  const sizes = notebook.cells.map(({ outputs }) => JSON.stringify(outputs).length);
  assertEquals([...sizes.keys()].filter((at) => sizes[at] > 200e3), [1, 10]);
  assert(Math.max(...sizes) < 800e3);
  assertEquals(files["n.html"].split("<script data-target-area").length - 1, 1);
});

Deno.test("a cell that cannot be parsed shows where, and ends the run with 1", async () => {
  const { code, out, err, files } = await runTask("notebook", ["tests/fixtures/faults/syntax_error.ipynb"]);
  assertEquals([code, out.includes("went on")], [1, false]);
  assertStringIncludes(err, "SyntaxError: Expression expected");
  assertStringIncludes(files["syntax_error.failed.html"], "1 | a = (2 +;");
});

Deno.test("--out does not overwrite the notebook, whichever of the two is named through a link", async () => {
  const text = JSON.stringify(notebookOf("1 + 1"));
  using folder = folderWith({ "notes/n.ipynb": text });
  Deno.symlinkSync(folder.file("notes"), folder.file("link"), { type: "junction" });
  Deno.symlinkSync(folder.file("notes/n.ipynb"), folder.file("n.ipynb"), { type: "file" });
  for (const [file, out] of [["notes/n.ipynb", "link"], ["link/n.ipynb", "notes"], ["n.ipynb", "notes"]]) {
    const args = ["run", "-A", `${ROOT}/cli.ts`, "notebook", file, "--out", out];
    const { code, err } = await run(Deno.execPath(), args, {
      cwd: folder.path,
      env: { INIT_CWD: folder.path },
    });
    assertEquals([code, Deno.readTextFileSync(folder.file("notes/n.ipynb"))], [1, text]);
    assertStringIncludes(err, "would overwrite");
  }
});

Deno.test("options reach a cell, and neither the notebook nor its page holds a full path", async () => {
  const notebook = notebookOf(
    '// parameters\nlet path = "x.csv";\nlet options = { title: "kept" };',
    `import * as ta from "./ta.ts"; console.log(JSON.stringify(options), Deno.realPathSync(path));`,
    'await import("./missing.ts")',
    "await ta.readCurve(path, options)",
  );
  notebook.cells[2].metadata.tags = ["raises-exception"];
  using folder = folderWith({
    "notes/n.ipynb": JSON.stringify(notebook),
    "notes/ta.ts": `export * from "${MODULE}";`,
    "my data/bad.csv": "no curve",
  });
  const args = ["notes/n.ipynb", "-p", "path", folder.file("my data/bad.csv"), "-p", "options.decimal", "."];
  const { code, all, files } = await runTask("notebook", args, folder.path);
  const saved = JSON.parse(files["n.failed.ipynb"]);
  assertEquals([code, saved.cells[1].outputs], [1, []], all);
  assertEquals(outputsOf(saved)[0].text, '{"title":"kept","decimal":"."} ../my data/bad.csv\n');
  assertStringIncludes(saved.cells[1].source, 'let path = "../my data/bad.csv";');
  assertStringIncludes(files["n.failed.html"], "read_curve.ts:");
  for (const text of Object.values(files)) {
    assertEquals([folder.path, ROOT, "file:"].filter((part) => text.includes(part)), []);
  }
});

Deno.test("a clone with core.autocrlf=true keeps every byte (needs git)", { ignore: !HAS_GIT }, async () => {
  const files = {
    ".gitattributes": Deno.readTextFileSync(`${ROOT}/.gitattributes`),
    "lib/code.ts": "a\nb\n",
    ".ci/run": "a\nb\n",
    "data/records.csv": "a\nb\n",
    "docs/binary.png": "\0a\r\nb\n",
    "tests/fixtures/unix.csv": "a\nb\n",
    "tests/fixtures/faults/windows.csv": "a\r\nb\r\n",
  };
  using folder = folderWith(files);
  const settings = [
    "core.autocrlf=true",
    "user.name=test",
    "user.email=test@example.org",
    "commit.gpgsign=false",
  ];
  for (const command of ["init", "add .", "commit -m Files", "clone . copy"]) {
    await mustRun("git", [...settings.flatMap((pair) => ["-c", pair]), ...command.split(" ")], {
      cwd: folder.path,
    });
  }
  for (const [name, text] of Object.entries(files)) {
    assertEquals(Deno.readTextFileSync(folder.file(`copy/${name}`)), text, name);
  }
});
