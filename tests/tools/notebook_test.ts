import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import process from "node:process";
import { FOLDER, freshText, NOTEBOOKS } from "../../tools/notebook/refresh.ts";
import { folderWith } from "../support/helpers.ts";
import { MODULE, notebookOf, outputsOf, runTask } from "../support/notebooks.ts";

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
  assertStringIncludes(first.out, "Chosen target: 60% (from reconstructed data).");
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
    assertEquals(outputsOf(JSON.parse(files["n.ipynb"]))[0].text, `${pid}\n`);
    assertEquals(await Promise.try(() => process.kill(pid, 0)).catch((error) => error.code), "ESRCH");
  }
});

Deno.test("ten figures put one copy of plotly.js in a notebook", async () => {
  const setUp =
    `import * as ta from "${MODULE}"; const choice = await ta.selectTarget(await ta.loadQueensland());`;
  const { files, all } = await runNotebook(notebookOf(setUp, ...Array(10).fill("ta.plotCurve(choice)")));
  const forms = outputsOf(JSON.parse(files["n.ipynb"])).map(({ data }) => data);
  assertEquals(
    forms.filter((data) => data["application/vnd.plotly.v1+json"] && data["image/svg+xml"]).length,
    10,
    all,
  );
  assertEquals(forms.filter((data) => data["text/html"].length > 1e6).length, 1);
});
