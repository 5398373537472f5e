import { assert, assertEquals } from "@std/assert";
import { globSync } from "node:fs";
import { join } from "node:path";
import { folderWith, mustRun, ROOT } from "../support/helpers.ts";
import { MODULE } from "../support/notebooks.ts";

const CHOOSE = "console.log((await ta.selectTarget(await ta.loadQueensland())).target);";

/** Runs a script with no lock file. */
async function runScript(flags, ...lines) {
  using folder = folderWith({ "script.ts": lines.join("\n") });
  const args = ["run", "--no-config", "--no-prompt", ...flags, "script.ts"];
  return await mustRun(Deno.execPath(), args, { cwd: folder.path });
}

const IMPORT = `import * as ta from ${JSON.stringify(MODULE)};`;

Deno.test("importing and choosing resolves packages once, and loads none that is heavy", async () => {
  const { out, err: log } = await runScript(["--allow-read", "--log-level=debug"], IMPORT, CHOOSE);
  assert(out.split("\n").includes("60"));
  assertEquals(log.match(/Running npm resolution/g).length, 1, "List the package in boundary/packages.ts.");
  const loaded = [...log.matchAll(/code cache (?:hit )?for ES module: (\S+),/g)].map(([, url]) => url);
  assert(loaded.some((url) => url.endsWith("lib/selection/choice.ts")));
  const heavy = /packages\.ts|static_picture|network\/sweep|geotiff|jsdom|proj4|papaparse|zlib/;
  assertEquals(loaded.filter((url) => heavy.test(url)), []);
});

Deno.test("the list of packages names only those that the library imports", () => {
  const list = "lib/api/boundary/packages.ts";
  const specifiersIn = (file) => Deno.readTextFileSync(join(ROOT, file)).match(/"npm:[^"]+"/g) ?? [];
  const others = globSync("lib/**/*.ts", { cwd: ROOT }).filter((file) => file !== list);
  const used = new Set(others.flatMap(specifiersIn));
  assert(specifiersIn(list).length > 0);
  assertEquals(specifiersIn(list).filter((specifier) => !used.has(specifier)), []);
});

Deno.test("HiGHS is compiled once, from the moment of the import", async () => {
  const { out } = await runScript(
    ["--allow-read"],
    `for (const name of ["compile", "instantiate"]) {
      const real = WebAssembly[name];
      WebAssembly[name] = (code, ...rest) => {
        if (!(code instanceof WebAssembly.Module)) console.log("compile");
        return real(code, ...rest);
      };
    }`,
    `const ta = await import(${JSON.stringify(MODULE)});`,
    'console.log("imported");',
    CHOOSE,
  );
  assertEquals(out, "compile\nimported\n60\n");
});

Deno.test("the import itself needs no permission, and a failed head start is made good", async () => {
  assertEquals((await runScript([], IMPORT, "console.log(typeof ta.selectTarget);")).out, "function\n");
  const { out } = await runScript(
    ["--allow-read"],
    'WebAssembly.compile = () => Promise.reject(new RangeError("out of memory"));',
    `const ta = await import(${JSON.stringify(MODULE)});`,
    CHOOSE,
  );
  assertEquals(out, "60\n");
});
