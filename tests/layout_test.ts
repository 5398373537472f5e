import { assert, assertEquals } from "@std/assert";
import { globSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "./support/helpers.ts";

/** What each folder of lib/ may import, besides itself and common/. */
const MAY_IMPORT = {
  common: [],
  geo: [],
  solver: [],
  formats: ["geo"],
  landscape: ["geo"],
  prepare: ["formats", "geo", "landscape"],
  curve: ["landscape"],
  network: ["curve", "landscape", "solver"],
  selection: ["curve", "landscape", "solver"],
  saved: ["curve", "formats", "geo", "landscape"],
  analysis: ["curve", "geo", "landscape", "network", "prepare", "selection", "solver"],
  display: ["analysis", "curve", "geo", "landscape", "network", "selection"],
  runner: ["api", "display", "formats"],
};

/** The project's files that each of these imports, in any way. */
function importsOf(pattern) {
  return new Map(
    globSync(pattern, { cwd: ROOT }).map((file) => {
      const code = Deno.readTextFileSync(join(ROOT, file)).replace(/\/\*\*.*?\*\//gs, "");
      const found = code.matchAll(/(?:from |import\()\s*"(\.[^"]+\.ts)"/g);
      return [file, [...found].map(([, path]) => join(dirname(file), path))];
    }),
  );
}

Deno.test("the folders of lib/ import one another in one direction", () => {
  const folderOf = (file) => file.split("/")[1];
  const imports = importsOf("lib/**/*.ts");
  const upwards = [...imports].filter(([file]) => folderOf(file) !== "api").flatMap(([file, others]) => {
    const allowed = ["common", folderOf(file), ...MAY_IMPORT[folderOf(file)]];
    return others.filter((other) => !allowed.includes(folderOf(other))).map((other) => `${file} → ${other}`);
  });
  assert([...imports.values()].flat().length > imports.size);
  assertEquals(upwards, []);
});

Deno.test("no file imports itself by way of others, even for a type", () => {
  const imports = importsOf("{lib,tools}/**/*.ts");
  const circles = [];
  const done = new Set();
  const visit = (file, path) => {
    if (path.includes(file)) return void circles.push([...path.slice(path.indexOf(file)), file].join(" → "));
    if (done.has(file)) return;
    for (const other of imports.get(file) ?? []) visit(other, [...path, file]);
    done.add(file);
  };
  assert(imports.size > 0);
  for (const file of imports.keys()) visit(file, []);
  assertEquals(circles, []);
});

Deno.test("each file of lib/analysis is in the folder of its job", () => {
  assertEquals(globSync("lib/analysis/*.ts", { cwd: ROOT }), []);
});

Deno.test("every test that the quick task leaves out is run by another task that CI calls", () => {
  const { tasks } = JSON.parse(Deno.readTextFileSync(join(ROOT, "deno.json")));
  const called = [...Deno.readTextFileSync(join(ROOT, ".ci/run")).matchAll(/^deno task (test:\w+)/gm)];
  const words = called.flatMap(([, task]) => tasks[task].split(" "));
  const leftOut = /--ignore=(\S+)/.exec(tasks.test)[1].split(",");
  assertEquals(leftOut.filter((path) => !words.includes(path)), []);
});
