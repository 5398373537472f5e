/** `deno task new`: makes a folder that holds a notebook, its data and this module. */
import { existsSync } from "node:fs";
import { basename, dirname, extname, isAbsolute, join, relative, resolve } from "node:path";
import { sum } from "../../common/compare.ts";
import { formatDigits } from "../../common/rounding.ts";
import { VERSION } from "../../common/version.ts";
import { countOf } from "../../common/words.ts";
import { stemOf } from "../../formats/files/file.ts";
import { type Cell, cleared, hasTag, type Notebook, readNotebook, serialise, textOf } from "../document.ts";
import { filesUnder, withLiterals } from "../files.ts";
import { INSTRUCTIONS } from "../outline.ts";
import { withParametersWrittenIn } from "../parameters.ts";
import { PROJECT, USER_FOLDER, withSlashes } from "../paths.ts";
import { type Dataset, datasetsOf, liesIn, MODULE_IMPORT } from "./study_data.ts";
import { MODULE_FOLDER, studyFiles } from "./study_files.ts";

/** The ending of the module's own files: ".ts" in a clone, and ".js" in the tarball. */
const ENDING = extname(import.meta.filename!);

/** Whether a notebook names a dataset by a relative path within its own folder. */
function isAtHome({ literal, root }: Dataset, home: string): boolean {
  return !isAbsolute(literal) && liesIn(root, home);
}

/**
 * The place in the study of each dataset's root. One that is at home keeps its place, and the rest go in data/. Every
 * file keeps its name, so roots that would clash there, or become each other's companions, go in data_2/ and so on.
 */
function placesOf(datasets: readonly Dataset[], home: string): Map<string, string> {
  const atHome = datasets.filter((dataset) => isAtHome(dataset, home));
  const places = new Map(atHome.map(({ root }) => [root, relative(home, root)]));
  const stemAt = (place: string): string => join(dirname(place), stemOf(place)).toLowerCase();
  const clashes = (place: string): boolean =>
    [...places.values()].some((other) =>
      stemAt(other) === stemAt(place) || liesIn(place, other) || liesIn(other, place)
    );
  for (const { root } of datasets.toSorted((a, b) => a.root.length - b.root.length)) {
    if (places.has(root)) continue;
    const outer = [...places.keys()].find((other) => liesIn(root, other));
    let place = outer ? join(places.get(outer)!, relative(outer, root)) : join("data", basename(root));
    for (let copy = 2; !outer && clashes(place); copy++) place = join(`data_${copy}`, basename(root));
    places.set(root, place);
  }
  return places;
}

/** Where each of the module's files goes in the study, by where it is now. */
function moduleCopies(): Map<string, string> {
  const code = ["mod", "cli"].map((name) => join(PROJECT, name + ENDING));
  const examples = filesUnder(join(PROJECT, "data")).filter((file) =>
    dirname(file) === join(PROJECT, "data")
  );
  const files = [...code, join(PROJECT, "LICENSE"), ...filesUnder(join(PROJECT, "lib")), ...examples];
  return new Map(files.map((file) => [file, join(MODULE_FOLDER, relative(PROJECT, file))]));
}

/** The stored outputs and the notebook's account of its defaults are of other data. */
function asStudy(notebook: Notebook): Notebook {
  const notice: Cell = {
    cell_type: "markdown",
    ...(notebook.nbformat_minor >= 5 && { id: "study" }),
    metadata: { tags: [INSTRUCTIONS] },
    source:
      "The next cell has this study's own parameters, in place of any defaults that are described above.",
  };
  const cells = notebook.cells.filter(({ id }) => id !== "study").flatMap((cell) => [
    ...hasTag(cell, "parameters") ? [notice] : [],
    { ...cleared(cell), source: textOf(cell.source) },
  ]);
  return { ...notebook, cells };
}

/** Writes the lock file. That of a clone gives the versions, and otherwise they are today's. */
async function lockPackages(folder: string): Promise<void> {
  const known = join(PROJECT, "deno.lock");
  if (existsSync(known)) await Deno.copyFile(known, join(folder, "deno.lock"));
  const entries = ["mod", "cli"].map((name) => join(MODULE_FOLDER, name + ENDING));
  const args = ["install", "--entrypoint", ...entries];
  const { success, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd: folder }).output();
  if (!success) throw new Error(`Could not lock the packages: ${new TextDecoder().decode(stderr)}`);
}

function describeSize(files: readonly string[]): string {
  const bytes = sum(files.map((file) => Deno.statSync(file).size));
  const [scale, unit] = bytes < 1e6 ? [1e3, "kB"] : [1e6, "MB"];
  return `${countOf(files.length, "file")}, ${formatDigits(bytes / scale, 2)} ${unit}`;
}

/** The folder is filled under another name, so that it is whole or not there. */
async function fill(
  folder: string,
  copies: Iterable<readonly [string, string]>,
  texts: Record<string, string>,
): Promise<void> {
  await Deno.mkdir(dirname(folder), { recursive: true });
  const draft = join(dirname(folder), `.${basename(folder)}.${crypto.randomUUID()}.tmp`);
  try {
    for (const [from, place] of copies) {
      await Deno.mkdir(dirname(join(draft, place)), { recursive: true });
      await Deno.writeFile(join(draft, place), (await Deno.open(from)).readable);
    }
    for (const [name, text] of Object.entries(texts)) await Deno.writeTextFile(join(draft, name), text);
    await lockPackages(draft);
    if (!existsSync(folder)) return await Deno.rename(draft, folder);
    for (const { name } of [...Deno.readDirSync(draft)]) {
      await Deno.rename(join(draft, name), join(folder, name));
    }
  } finally {
    if (existsSync(draft)) await Deno.remove(draft, { recursive: true });
  }
}

/** Makes a study, and says what it holds. */
export async function newStudy(
  folder: string,
  file: string,
  parameters: ReadonlyMap<string, string>,
): Promise<number> {
  const shown = relative(USER_FOLDER, folder) || ".";
  if (
    existsSync(folder) && (!Deno.statSync(folder).isDirectory || [...Deno.readDirSync(folder)].length > 0)
  ) {
    throw new Error(`${shown} is not empty. Give a new folder for the study.`);
  }
  const source = await readNotebook(file);
  const home = Deno.realPathSync(dirname(file));
  const notebook = withParametersWrittenIn(source, parameters, home);
  const datasets = await datasetsOf(notebook, home);
  const whole = datasets.find(({ root }) => liesIn(home, root));
  if (whole) {
    throw new Error(`${whole.literal} holds the notebook itself. Put the data in a folder of their own.`);
  }
  const places = placesOf(datasets, home);
  const placeOf = (root: string, path: string): string => join(places.get(root)!, relative(root, path));
  const moved = withLiterals(notebook, (literal) => {
    if (MODULE_IMPORT.test(literal)) return `./${MODULE_FOLDER}/mod${ENDING}`;
    const dataset = datasets.find((dataset) => dataset.literal === literal);
    if (!dataset || isAtHome(dataset, home)) return literal;
    return withSlashes(placeOf(dataset.root, resolve(home, literal)));
  });
  const data = datasets.flatMap(({ root, files }) =>
    files.map((from) => [from, placeOf(root, from)] as const)
  );
  const code = moduleCopies();
  const texts = { ...studyFiles(basename(file), ENDING), [basename(file)]: serialise(asStudy(moved)) };
  await fill(folder, [...data, ...code], texts);

  console.log(`Made the study ${shown}, with ${basename(file)}. Copied:`);
  for (const { root, files } of datasets) console.log(`  ${places.get(root)} (${describeSize(files)})`);
  console.log(`  ${MODULE_FOLDER}, version ${VERSION} (${describeSize([...code.keys()])})`);
  console.log(
    `In all it has ${describeSize(filesUnder(folder))}. Go to that folder, and type: deno task run`,
  );
  return 0;
}
