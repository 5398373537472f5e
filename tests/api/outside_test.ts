import { assertEquals } from "@std/assert";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { execute } from "../../tools/notebook/execute.ts";
import { Kernel } from "../../tools/notebook/kernel.ts";
import { folderWith, HAS_GIT, mustRun, ROOT } from "../support/helpers.ts";
import { MODULE, notebookOf, outputsOf } from "../support/notebooks.ts";

const RECORDS = "species,lat,lon\na,1,1\na,2,2\nb,2,2\na,3,3\n";

const STEPS = [
  "const choice = await ta.selectTarget(await ta.loadQueensland());",
  'const records = await ta.readOccurrences("records.csv");',
  'const curve = await ta.buildCurve(ta.gridOccurrences(records, { resolution: 1, cost: "count" }), { targets: [10, 50, 90], workers: 2 });',
  "console.log(choice.target, (await ta.loadWetTropics()).length, curve.points.map((point) => point.area).join());",
];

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

/** A copy of the working tree, so that changes not yet committed are tested too. */
function snapshot() {
  const folder = folderWith();
  for (
    const name of [".gitignore", "LICENSE", "README.md", "data", "deno.json", "deno.lock", "lib", "mod.ts"]
  ) {
    cpSync(join(ROOT, name), folder.file(name), { recursive: true });
  }
  return folder;
}

Deno.test(
  "the module works from a git clone, imported by path (needs git)",
  { ignore: !HAS_GIT },
  async () => {
    using origin = snapshot(), elsewhere = folderWith(), notes = folderWith();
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
  await assertWorksFrom(`http://127.0.0.1:${server.addr.port}${prefix}/mod.ts`, notes);
});

Deno.test("the module works from the tarball of deno pack, installed into an empty project", async () => {
  using origin = snapshot(), project = folderWith({ "package.json": "{}" });
  await mustRun(Deno.execPath(), ["pack", "--output", project.file("target-area.tgz")], { cwd: origin.path });
  await mustRun("npm", ["install", "--no-audit", "--no-fund", "./target-area.tgz"], { cwd: project.path });
  await assertWorksFrom("@target-area/target-area", project);
});

Deno.test("a script needs only the permissions that the README gives, and no network", async () => {
  const readme = Deno.readTextFileSync(join(ROOT, "README.md"));
  const [computing, drawing] = [...readme.matchAll(/deno run (--allow.*) script\.ts/g)].map(([, flags]) =>
    flags.split(" ")
  );
  const script = [`import * as ta from "${MODULE}";`, ...STEPS].join("\n");
  const saving = 'await ta.plotCurve(choice).save("out/f.html"); await ta.saveCurve(curve, "out/c.csv");';
  for (const [flags, text] of [[computing, script], [drawing, `${script}\n${saving}`]]) {
    using folder = folderWith({ "records.csv": RECORDS, "script.ts": text });
    const { out } = await mustRun(Deno.execPath(), ["run", "--no-prompt", ...flags, "script.ts"], {
      cwd: folder.path,
    });
    assertEquals([out, flags.some((flag) => /net|all$/.test(flag))], ["60 7 1,2,3\n", false]);
  }
});
