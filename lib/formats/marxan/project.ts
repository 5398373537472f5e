/** Finds the files of a Marxan project, in a folder or a zip archive, from its parameter file. */
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { attempt } from "../../common/attempt.ts";
import { info, type Note } from "../../common/notes.ts";
import { listOf, quote } from "../../common/words.ts";
import { type File, titleOf, UNNAMED } from "../files/file.ts";
import { Finder } from "../files/find.ts";
import { Disk, type Folder } from "../files/folder.ts";
import type { Source } from "../files/source.ts";
import { wholeText } from "../files/text.ts";
import type { TableOptions } from "../table/table.ts";

/** How to read a project's files. */
export interface ProjectOptions extends Pick<TableOptions, "encoding" | "decimal"> {
  /** The name of the parameter file, where a folder or a zip archive holds several. */
  readonly parameterFile?: string;
}

/** A project's settings and its three tables. */
export interface Project {
  readonly title: string;
  readonly options: ProjectOptions;
  readonly parameterFile: File | null;
  readonly lines: readonly string[];
  /** The last value of each key. */
  readonly settings: ReadonlyMap<string, string>;
  readonly units: File;
  readonly features: File;
  readonly amounts: File;
  /** Opens the block definitions, if the project names some. It throws if they are not there. */
  readonly openBlocks: (() => File) | null;
  /** Opens the boundary file, if the project has one. It throws if one is named and is not there. */
  readonly openBoundaries: (() => File) | null;
  readonly notes: readonly Note[];
}

const CALL = "readMarxan";

/** A path from the root of this computer, or of another. */
const ROOTED = /^([a-z]:|\/)/i;

/** The keys that name a table, in Marxan and in Marxan with Zones, and the names that it usually has. */
const TABLES = {
  units: { keys: ["PUNAME"], usual: ["pu.dat"] },
  features: { keys: ["SPECNAME", "FEATNAME"], usual: ["spec.dat"] },
  amounts: { keys: ["PUVSPRNAME", "PUVFEATNAME"], usual: ["puvspr2.dat", "puvspr.dat", "puvsp.dat"] },
  blocks: { keys: ["BLOCKDEFNAME"], usual: [] },
  boundaries: { keys: ["BOUNDNAME", "CONNECTIONNAME"], usual: ["bound.dat"] },
} as const;

/** Opens a project from its folder, its parameter file, or a zip archive of its folder. */
export async function openProject(source: Source, options: ProjectOptions): Promise<Project> {
  const finder = new Finder(CALL);
  const { name, file, folder, path } = finder.find(source);
  const wanted = options.parameterFile;
  if (folder instanceof Disk) {
    const paths = wanted ? [join(path, wanted)] : [...folder.files(path).keys()];
    const found = await findParameterFile(folder, path, paths, options);
    return await projectOf(folder, found, found ? dirname(found) : path, basename(resolve(path)), options);
  }
  if (folder) {
    const paths = [...folder.files(path).keys()];
    if (paths.includes("xl/workbook.xml")) {
      throw new SyntaxError(
        `${name} is an Excel workbook, and not a Marxan project. Save its sheets in one folder as pu.dat, spec.dat and ` +
          "puvspr.dat, in CSV format, and give that folder. Or read a sheet of units and features with readPlanningUnits.",
      );
    }
    const named = paths.filter((path) => !wanted || path === wanted || basename(path) === wanted);
    const found = await findParameterFile(folder, name, named, options);
    const home = dirname(found ?? paths.find((path) => /(^|\/)pu\.dat$/i.test(path)) ?? ".");
    return await projectOf(folder, found, home, titleOf({ name }, "Marxan project"), options, `${name}/`);
  }
  if (name === UNNAMED) throw new TypeError(`${CALL}: bytes must be a zip archive of the project's folder.`);
  if (
    !file!.slice ||
    !await findParameterFile(finder.disk, path, [path], { ...options, parameterFile: undefined }, true)
  ) {
    throw new SyntaxError(
      `${name} is not a Marxan parameter file: it has no line such as "PUNAME pu.dat". Give the project's folder.`,
    );
  }
  return await projectOf(finder.disk, path, dirname(path), basename(dirname(resolve(path))), options);
}

async function findParameterFile(
  tree: Folder,
  where: string,
  paths: readonly string[],
  { parameterFile, encoding }: ProjectOptions,
  anyName = parameterFile !== undefined,
): Promise<string | null> {
  const found: string[] = [];
  for (const path of paths.filter((path) => anyName || /\.(dat|txt)$/i.test(path)).sort()) {
    const stream = tree.file(path);
    const text = stream && stream.size < 1e6 ? await wholeText(stream, encoding).catch(() => "") : "";
    if (/^[ \t]*(INPUTDIR|PUNAME|SPECNAME|PUVSPRNAME)[ \t]/im.test(text)) found.push(path);
  }
  if (parameterFile && found.length === 0) {
    throw new RangeError(`${where} has no parameter file ${quote(parameterFile)}.`);
  }
  const standard = found.filter((path) => basename(path).toLowerCase() === "input.dat");
  const best = standard.length > 0 ? standard : found;
  if (best.length <= 1) return best[0] ?? null;
  const names = best.map((path) => quote(tree instanceof Disk ? basename(path) : path));
  throw new SyntaxError(
    `${where} has several parameter files: ${listOf(names)}. Choose with { parameterFile: ${names[0]} }.`,
  );
}

async function projectOf(
  tree: Folder,
  parameterPath: string | null,
  home: string,
  title: string,
  options: ProjectOptions,
  archive = "",
): Promise<Project> {
  const parameterFile = parameterPath === null ? null : tree.file(parameterPath)!;
  const lines = parameterFile ? (await wholeText(parameterFile, options.encoding)).split(/\r\n?|\n/) : [];
  const settings = new Map(lines.flatMap((line) => {
    const [, key, value] = /^([A-Za-z]\w+)[ \t]+(\S.*)$/.exec(line.trim()) ?? [];
    return key ? [[key.toUpperCase(), value!.replace(/^"(.*)"$/, "$1")] as const] : [];
  }));
  const { folders, stated } = inputFolders(tree, home, settings.get("INPUTDIR"));
  const remarks = new Set(
    parameterFile ? [] : ["There is no parameter file, so Marxan's usual file names were used."],
  );
  const open = ({ keys, usual }: typeof TABLES[keyof typeof TABLES]): File => {
    const key = keys.find((key) => settings.has(key)) ?? keys[0];
    const names = settings.has(key) ? pathsIn(settings.get(key)!) : usual;
    // A project from another computer may name places that cannot be looked at here.
    for (const name of names.filter((name) => isAbsolute(name))) {
      const stream = attempt(() => tree.file(name));
      if (stream) return stream;
    }
    for (const folder of folders) {
      for (const name of names) {
        const stream = attempt(() => tree.file(join(folder, ROOTED.test(name) ? basename(name) : name)));
        if (!stream) continue;
        const used = folder === home
          ? "the parameter file's folder"
          : `the folder ${quote(basename(folder))}`;
        if (ROOTED.test(name)) {
          remarks.add(`The path in ${key} cannot be reached, so ${basename(name)} was read from ${used}.`);
        } else if (settings.has("INPUTDIR") && !stated.includes(folder)) {
          remarks.add(`The files are not where INPUTDIR says, so they were read from ${used}.`);
        }
        return stream;
      }
    }
    const line = lines.findLastIndex((line) => line.trim().toUpperCase().startsWith(key)) + 1;
    const where = parameterFile
      ? `${parameterFile.name}${line ? `, line ${line}` : ""}`
      : `${archive}${home} has no parameter file`;
    throw new Deno.errors.NotFound(
      `${where}: found no ${listOf(names, "or")} (${key}) in ${listOf(folders, "or")}.`,
    );
  };
  const tables = {
    units: open(TABLES.units),
    features: open(TABLES.features),
    amounts: open(TABLES.amounts),
  };
  const notes = [...remarks].map((text) => info("files", text));
  const openBlocks = settings.has("BLOCKDEFNAME") ? (): File => open(TABLES.blocks) : null;
  const openEdges = (): File => open(TABLES.boundaries);
  const hasBoundaries = parameterFile
    ? TABLES.boundaries.keys.some((key) => settings.has(key))
    : attempt(openEdges) !== undefined;
  const openBoundaries = hasBoundaries ? openEdges : null;
  return { title, options, parameterFile, lines, settings, ...tables, openBlocks, openBoundaries, notes };
}

/** The paths that a setting may mean: all of it, or else its first word, since a remark may follow. */
function pathsIn(value: string): string[] {
  const path = value.replaceAll("\\", "/");
  return [...new Set([path, path.split(/\s/)[0]!])];
}

/** The folders to look in, in order, and those of them that INPUTDIR names. */
function inputFolders(
  tree: Folder,
  home: string,
  inputDir = "input",
): { folders: string[]; stated: string[] } {
  const paths = pathsIn(inputDir);
  const [whole] = paths as [string];
  if (isAbsolute(whole) && attempt(() => tree.files(whole).size)) {
    return { folders: [whole], stated: [whole] };
  }
  const stated = paths.filter((path) => !ROOTED.test(path)).map((path) => join(home, path));
  // A path from another computer ends in a folder that usually came along with the parameter file.
  return {
    folders: [...new Set([...stated, join(home, basename(whole)), join(home, "input"), home])],
    stated,
  };
}
