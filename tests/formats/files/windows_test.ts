/** Paths as Windows spells them, simulated by putting `node:path`'s `win32` in its place. */
import { assertEquals, assertStringIncludes } from "@std/assert";
import { cpSync, existsSync, globSync } from "node:fs";
import { zip } from "../../support/files.ts";
import { folderWith, mustRun, ROOT, run } from "../../support/helpers.ts";
import { MODULE } from "../../support/notebooks.ts";

const AS_ON_WINDOWS = `
const { posix, win32 } = process.getBuiltinModule("node:path");
export { posix };
export const { basename, dirname, extname, isAbsolute, join, parse, relative, resolve, sep } = win32;
for (const name of ["statSync", "openSync", "readDirSync"]) {
  const original = Deno[name];
  Deno[name] = (path, ...rest) => original(String(path).replaceAll("\\\\", "/"), ...rest);
}`;

const READINGS = `
import * as ta from "${MODULE}";
import { join } from "node:path";
const results = [];
for (const home of ["data", "all.zip"]) {
  results.push(
    await ta.readMarxan(join(home, "marxan")),
    await ta.readRasters(join(home, "maps", "species"), { cost: join(home, "maps", "cost.tif") }),
    await ta.readPlanningUnits(join(home, "maps", "units.geojson"), { rasters: join(home, "maps", "species") }),
    await ta.gridRanges(await ta.readRanges(join(home, "maps", "ranges.geojson")), { resolution: 0.2 }),
    ta.gridOccurrences(await ta.readOccurrences(join(home, "records.csv")), { resolution: 0.2 }),
  );
}
results.push(await ta.readMarxan("all.zip"));
console.log(join("a", "b"));
console.log(JSON.stringify(results));`;

Deno.test("with the paths of Windows, each reader gives the same landscape, from folders and from archives", async () => {
  const data = `${ROOT}/data/synthetic`;
  const files = globSync("**/*.*", { cwd: data }).map((name) => [name, Deno.readFileSync(`${data}/${name}`)]);
  using folder = folderWith({
    "all.zip": zip(Object.fromEntries(files)),
    "read.ts": READINGS,
    "path.js": AS_ON_WINDOWS,
    "map.json": JSON.stringify({ imports: { "node:path": "./path.js" } }),
  });
  cpSync(data, folder.file("data"), { recursive: true });
  const read = async (...flags) =>
    (await mustRun(Deno.execPath(), ["run", "-A", ...flags, "read.ts"], { cwd: folder.path })).out.split(
      "\n",
    );
  const [here, onWindows] = [await read(), await read("--import-map", "map.json")];
  assertEquals([here[0], onWindows[0]], ["a/b", "a\\b"]);
  assertEquals(JSON.parse(onWindows[1]), JSON.parse(here[1]));
});

Deno.test("with the paths of Windows, the runner writes relative paths with slashes, and hides full ones", async () => {
  const runner = new URL("lib/runner/", MODULE);
  using folder = folderWith({
    "paths.ts": String.raw`
      import { forPage, fromNotebook } from "${runner}paths.ts";
      import { liesIn } from "${runner}study/study_data.ts";
      const folders = { user: "C:\\Users\\Ana\\work", notebook: "C:\\Users\\Ana\\target-area\\notebooks" };
      console.log(JSON.stringify([
        fromNotebook("my data\\a.csv", folders),
        forPage("C:\\Users\\Ana\\work\\a.csv does not exist", folders),
        ["c:\\users\\ana\\work\\a", "C:\\Users\\Ana\\work 2", "D:\\Users\\Ana\\work\\a"].map((path) => liesIn(path, folders.user)),
      ]));`,
    "path.js": AS_ON_WINDOWS,
    "map.json": JSON.stringify({ imports: { "node:path": "./path.js" } }),
  });
  const { out } = await mustRun(Deno.execPath(), ["run", "-A", "--import-map", "map.json", "paths.ts"], {
    cwd: folder.path,
  });
  assertEquals(JSON.parse(out), ["../../work/my data/a.csv", "../../work\\a.csv does not exist", [
    true,
    false,
    false,
  ]]);
});

Deno.test("a path that starts with ~ is in the home folder, or is an error", async () => {
  using folder = folderWith({
    "home/other.txt": "",
    "save.ts": `import * as ta from "${MODULE}";
      if (Deno.args[1]) for (const name of ["HOME", "USERPROFILE"]) Deno.env.set(name, Deno.args[1]);
      await ta.saveResults(await ta.selectTarget(await ta.loadQueensland()), { folder: Deno.args[0] });
      await ta.readCurve(Deno.args[0] + "/curve.json");`,
  });
  const save = (path, flag, ...home) =>
    run(Deno.execPath(), ["run", flag, "save.ts", path, ...home], { cwd: folder.path });
  assertEquals((await save("~/study", "-A", folder.file("home"))).code, 0);
  assertEquals(existsSync(folder.file("home/study/curve.json")), true);
  assertStringIncludes((await save("~someone/study", "-A")).err, "Write the path out in full");
  assertStringIncludes((await save("~/study", "-RW")).err, "Write the path out in full");
  assertEquals(globSync("~*", { cwd: folder.path }), []);
});
