import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { createHash } from "node:crypto";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { execute } from "../../lib/runner/execute.ts";
import { Kernel } from "../../lib/runner/kernel.ts";
import { HAS_GDAL } from "../support/gdal.ts";
import { copyOfProject, folderWith, HAS_GIT, mustRun, ROOT } from "../support/helpers.ts";
import { MODULE, notebookOf, outputsOf } from "../support/notebooks.ts";

const RECORDS = "species,lat,lon\na,1,1\na,2,2\nb,2,2\na,3,3\n";

const STEPS = [
  "const choice = await ta.selectTarget(await ta.loadQueensland());",
  'const records = await ta.readOccurrences("records.csv");',
  'const curve = await ta.buildCurve(ta.gridOccurrences(records, { resolution: 1, cost: "count" }), { targets: [10, 50, 90], workers: 2 });',
  "console.log(choice.target, (await ta.loadWetTropics()).length, curve.points.map((point) => point.area).join());",
];

/** The flags that the manual gives for a script that reads and solves, and for one that also saves. */
const [READING_FLAGS, SAVING_FLAGS] = [
  ...Deno.readTextFileSync(join(ROOT, "docs/reference.md")).matchAll(/deno run (--allow.*) script\.ts/g),
].map(([, flags]) => flags.split(" "));

const COMPRESSIONS = ["ZSTD", "LERC"];

/** Each reader, and through them each package that is loaded on first use. */
const READINGS = [
  'ta.readRasters("maps/species", { cost: "maps/cost.tif" })',
  'ta.readPlanningUnits("maps/units.geojson", { cost: "cost" })',
  'ta.readPlanningUnits("maps/units.geojson", { cost: "cost", rasters: "maps/species" })',
  'ta.readPlanningUnits("sites.csv", { cost: "cost" })',
  'ta.gridRanges(await ta.readRanges("maps/ranges.geojson"), { resolution: 0.1 })',
  'ta.lockUnits(await ta.readPlanningUnits("maps/units.geojson"), { lockedIn: "maps/reserves.geojson" })',
  'ta.gridOccurrences(await ta.readOccurrences("records.csv"), { resolution: 1, region: "region.geojson" })',
  ...HAS_GDAL
    ? [
      'ta.readPlanningUnits("units.shp", { cost: "cost" })',
      'ta.readPlanningUnits("units.shp.zip", { cost: "cost" })',
      'ta.readPlanningUnits("units.gpkg", { cost: "cost" })',
      ...COMPRESSIONS.map((compression) => `ta.readRasters("${compression}.tif")`),
    ]
    : [],
];

/** The files that READINGS name. GDAL makes those in binary formats, in a system that has to be looked up. */
async function writeInputs(folder) {
  cpSync(join(ROOT, "data/synthetic/maps"), folder.file("maps"), { recursive: true });
  const square = { type: "Polygon", coordinates: [[[0, 0], [3, 0], [3, 3], [0, 3], [0, 0]]] };
  Deno.writeTextFileSync(folder.file("region.geojson"), JSON.stringify(square));
  Deno.writeTextFileSync(folder.file("sites.csv"), "id,cost,frog,fern\n1,2,1,0\n2,3,1,1\n3,1,0,1\n");
  Deno.writeTextFileSync(folder.file("records.csv"), RECORDS);
  if (!HAS_GDAL) return;
  for (const name of ["units.shp", "units.shp.zip", "units.gpkg"]) {
    await mustRun("ogr2ogr", ["-t_srs", "EPSG:3577", name, "maps/units.geojson"], { cwd: folder.path });
  }
  for (const compression of COMPRESSIONS) {
    const args = ["-t_srs", "EPSG:3577", "-co", `COMPRESS=${compression}`, "maps/species/species_01.tif"];
    await mustRun("gdalwarp", [...args, `${compression}.tif`], { cwd: folder.path });
  }
}

/** What scripts print and save, with the manual's permissions and so with no network. */
async function scriptResults(specifier, folder, moreFlags = []) {
  await writeInputs(folder);
  async function runScript(flags, lines) {
    assert(flags.every((flag) => !/net|all$/.test(flag)));
    const script = [`import * as ta from ${JSON.stringify(specifier)};`, ...lines].join("\n");
    Deno.writeTextFileSync(folder.file("script.ts"), script);
    const args = ["run", "--no-prompt", ...flags, ...moreFlags, "script.ts"];
    return (await mustRun(Deno.execPath(), args, { cwd: folder.path })).out;
  }
  const printed = await runScript(READING_FLAGS, [
    ...STEPS,
    ...READINGS.map((call) => `console.log(await ${call});`),
  ]);
  await runScript(SAVING_FLAGS, [
    `const curve = await ta.buildCurve(await ${READINGS[0]}, { targets: [50], method: "rarity" });`,
    'for (const name of ["map.svg", "map.png", "map.html"]) await ta.plotNetwork(curve, 50).save(`out/${name}`);',
    'for (const name of ["network.tif", "network.geojson"]) await ta.saveNetwork(curve, 50, `out/${name}`);',
    'await ta.saveCurve(curve, "out/curve.csv");',
  ]);
  assertStringIncludes(Deno.readTextFileSync(folder.file("out/map.svg")), "Coastline");
  const saved = [...Deno.readDirSync(folder.file("out"))].map(({ name }) =>
    `${name} ${createHash("sha256").update(Deno.readFileSync(folder.file(`out/${name}`))).digest("hex")}`
  );
  return { printed, saved: saved.sort() };
}

let fromCheckout;

/** What the scripts give with the module imported from this checkout. */
function expectedResults() {
  return fromCheckout ??= (async () => {
    using folder = folderWith();
    return await scriptResults(MODULE, folder);
  })();
}

/** Runs the analysis in a kernel whose folder has no deno.json. */
async function assertWorksFrom(specifier, folder) {
  Deno.writeTextFileSync(folder.file("records.csv"), RECORDS);
  await using kernel = await Kernel.start(folder.path);
  const cells = [
    `import * as ta from ${JSON.stringify(specifier)};`,
    ...STEPS,
    "ta.plotCurve(choice)",
    "ta.plotNetwork(curve, 50)",
  ];
  const { notebook, failure } = await execute(kernel, notebookOf(...cells));
  assertEquals(failure, null);
  assertEquals(outputsOf(notebook).map(({ text }) => text ?? "").join(""), "60 7 1,2,3\n");
  assertEquals(
    outputsOf(notebook).filter(({ data }) => data?.["image/svg+xml"]?.startsWith("<svg")).length,
    2,
  );
}

Deno.test(
  "the module works from a git clone, imported by path (needs git)",
  { ignore: !HAS_GIT },
  async () => {
    using origin = copyOfProject();
    using elsewhere = folderWith();
    using notes = folderWith();
    const settings = ["user.name=test", "user.email=test@example.org", "commit.gpgsign=false"].flatMap((
      pair,
    ) => ["-c", pair]);
    for (
      const args of [["init"], ["add", "."], ["commit", "-m", "Snapshot"], [
        "clone",
        ".",
        elsewhere.file("target-area"),
      ]]
    ) {
      await mustRun("git", [...settings, ...args], { cwd: origin.path });
    }
    await assertWorksFrom(pathToFileURL(elsewhere.file("target-area/mod.ts")).href, notes);
  },
);

Deno.test("the module works from an HTTP URL", async () => {
  // Like a repository's raw files, everything is served as plain text. The prefix keeps Deno's cache out of it.
  const prefix = `/${crypto.randomUUID()}`;
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    ({ url }) =>
      Deno.readFile(join(ROOT, new URL(url).pathname.slice(prefix.length))).then(
        (body) => new Response(body, { headers: { "content-type": "text/plain; charset=utf-8" } }),
        () => new Response(null, { status: 404 }),
      ),
  );
  using notes = folderWith();
  const host = `127.0.0.1:${server.addr.port}`;
  const url = `http://${host}${prefix}/mod.ts`;
  await assertWorksFrom(url, notes);
  assertEquals(await scriptResults(url, notes, [`--allow-import=${host}`]), await expectedResults());
});

Deno.test("the module works from the tarball of deno pack, installed into an empty project", async () => {
  using origin = copyOfProject();
  using project = folderWith({ "package.json": "{}" });
  await mustRun(Deno.execPath(), ["pack", "--output", project.file("target-area.tgz")], { cwd: origin.path });
  await mustRun("npm", ["install", "--no-audit", "--no-fund", "./target-area.tgz"], { cwd: project.path });
  await assertWorksFrom("@target-area/target-area", project);
  assertEquals(await scriptResults("@target-area/target-area", project), await expectedResults());
});

Deno.test("a script needs only the permissions that the manual gives, and no network", async () => {
  const { printed, saved } = await expectedResults();
  assertEquals([printed.split("\n")[0], saved.length], ["60 7 1,2,3", 6]);
});
