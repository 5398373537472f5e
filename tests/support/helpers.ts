import { cpSync } from "node:fs";
import { dirname, join } from "node:path";
import * as ta from "../../mod.ts";
import { enumerate } from "./oracle.ts";

export { seededRandom } from "../../lib/common/random.ts";
export * as fc from "npm:fast-check@5.0.1";

export const ROOT = join(import.meta.dirname, "../..");

/** The folder of real data. Tests that need it are skipped without it. */
export const DATA = Deno.env.get("TARGET_AREA_DATA");

export function testWithData(name, fn) {
  Deno.test({ name: `${name} (needs TARGET_AREA_DATA)`, ignore: !DATA, fn });
}

const installed = (command, flag) => run(command, [flag]).then(() => true, () => false);

export const HAS_CBC = await installed("cbc", "-quit");
export const HAS_GIT = await installed("git", "--version");

export const bytes = (text) => new TextEncoder().encode(text);

export async function run(command, args, options = {}) {
  const env = { NO_COLOR: "1", ...options.env };
  const { code, stdout, stderr } = await new Deno.Command(command, { args, stdin: "null", ...options, env })
    .output();
  const [out, err] = [stdout, stderr].map((output) => new TextDecoder().decode(output));
  return { code, out, err, all: out + err };
}

export async function mustRun(command, args, options) {
  const result = await run(command, args, options);
  if (result.code !== 0) throw new Error(`${command} ${args.join(" ")} failed:\n${result.all}`);
  return result;
}

/** A folder with these files, removed at the end of the scope. */
export function folderWith(files = {}) {
  const path = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "target area " }));
  for (const [name, content] of Object.entries(files)) {
    Deno.mkdirSync(dirname(join(path, name)), { recursive: true });
    Deno.writeFileSync(join(path, name), typeof content === "string" ? bytes(content) : content);
  }
  return {
    path,
    file: (name) => join(path, name),
    [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }),
  };
}

/** A copy of the working tree, so that changes not yet committed are tested too. */
export function copyOfProject() {
  const folder = folderWith();
  const names = [
    ".gitignore",
    "LICENSE",
    "README.md",
    "cli.ts",
    "data",
    "deno.json",
    "deno.lock",
    "lib",
    "mod.ts",
    "notebooks",
  ];
  for (const name of names) cpSync(join(ROOT, name), folder.file(name), { recursive: true });
  return folder;
}

/** A curve at 5, 10, 15, … percent with these slopes. */
export function curveWithSlopes(slopes, more = {}) {
  let area = 0;
  return ta.createCurve({
    targets: slopes.map((_, k) => 5 * (k + 1)),
    areas: slopes.map((slope) => area += 5 * slope),
    ...more,
  });
}

/** Marxan's files for units of `{ cost, status, amounts }`, with ids from 1. */
export function marxanFiles(units) {
  const rows = (lines) => `${lines.join("\n")}\n`;
  return {
    "input.dat": "INPUTDIR input\nPUNAME pu.dat\nSPECNAME spec.dat\nPUVSPRNAME puvspr.dat\n",
    "input/pu.dat": rows([
      "id,cost,status",
      ...units.map(({ cost = 1, status = 0 }, u) => `${u + 1},${cost},${status}`),
    ]),
    "input/spec.dat": rows(["id,name", ...units[0].amounts.map((_, f) => `${f + 1},f${f + 1}`)]),
    "input/puvspr.dat": rows([
      "species,pu,amount",
      ...units.flatMap(({ amounts }, u) => amounts.map((a, f) => `${f + 1},${u + 1},${a}`)),
    ]),
  };
}

export async function landscapeOf(units) {
  using folder = folderWith(marxanFiles(units));
  return await ta.readMarxan(folder.path, { title: "test" });
}

export async function exampleLandscape(options = { resolution: 0.1, cost: "count" }) {
  return ta.gridOccurrences(await ta.readOccurrences(join(ROOT, "data/synthetic/records.csv")), options);
}

/** The optimum that CBC finds for LP text, or null if it is infeasible. */
export async function solveWithCbc(lp) {
  using folder = folderWith({ "model.lp": lp });
  await mustRun("cbc", ["model.lp", "increment", "0", "allowableGap", "0", "solve", "solution", "out.txt"], {
    cwd: folder.path,
  });
  const [status] = Deno.readTextFileSync(folder.file("out.txt")).split("\n");
  if (/infeasible/i.test(status)) return null;
  return Number(/^Optimal - objective value (\S+)/.exec(status)[1]);
}

export const display = (value) => value[Symbol.for("Jupyter.display")]();

/** Break-even by exact enumeration: the answer in shares, if its slope is at most 1. */
export function breakEvenOf(curve, totalArea) {
  const { target, objective } = enumerate(curve, { totalArea });
  return objective !== null && objective <= 1e-9 ? target : null;
}
