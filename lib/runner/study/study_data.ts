/** Finds the files that a notebook reads, with their companions. */
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { fingerprint, stemOf } from "../../formats/files/file.ts";
import { Finder } from "../../formats/files/find.ts";
import { openProject } from "../../formats/marxan/project.ts";
import type { Notebook } from "../document.ts";
import { literalsIn } from "../files.ts";
import { onDisk } from "../paths.ts";

/** What follows the stem of a file that belongs with a shapefile, a raster or a GeoPackage. */
const COMPANION =
  /^(\.\w+)?\.(shp|shx|dbf|prj|cpg|qix|sbn|sbx|gpkg-wal|msk|wld|t\w*w|a\w*w|aux\.xml|vat\.dbf|vat\.cpg)$/i;

/** The import of the module, in a clone or in a study. */
export const MODULE_IMPORT = /(^|\/)mod\.[tj]s$|^@target-area\/target-area$/;

/** A folder's files are sought this many levels down, which ends any circle of links. */
const DEEPEST = 20;

/** A file or folder that a notebook names. */
export interface Dataset {
  /** The text in the notebook. */
  readonly literal: string;
  /** The file or folder itself, or for a Marxan project the deepest folder that holds all its files. */
  readonly root: string;
  readonly files: readonly string[];
}

/** Whether a path is a folder, or lies in it. */
export function liesIn(path: string, folder: string): boolean {
  const route = relative(folder, path);
  return route.split(sep)[0] !== ".." && !isAbsolute(route);
}

/** The files that a Marxan project names, wherever they lie. Any other data name none. */
async function projectFiles(path: string): Promise<string[]> {
  if (!/\.(dat|txt)$/i.test(path) && !Deno.statSync(path).isDirectory) return [];
  const project = await openProject(path, {}).catch(() => null);
  if (!project) return [];
  const optional = [project.openBlocks, project.openBoundaries].map((open) => Promise.try(() => open?.()));
  const found = await Promise.all(optional.map((file) => file.catch(() => undefined)));
  const files = [project.units, project.features, project.amounts, ...found].flatMap((file) =>
    file?.name ?? []
  );
  const full = [...project.settings].find(([key, value]) =>
    /^INPUTDIR$|NAME$/.test(key) && isAbsolute(value) && files.some((file) => liesIn(file, value))
  );
  if (!full) return files;
  throw new Error(
    `${project.parameterFile!.name} gives ${
      full[0]
    } as a full path, which a study cannot hold. Make it relative.`,
  );
}

async function datasetAt(literal: string, path: string): Promise<Dataset> {
  const { disk } = new Finder("new");
  const stem = stemOf(path).toLowerCase();
  const isCompanion = (other: string): boolean =>
    basename(other).toLowerCase().startsWith(stem) && COMPANION.test(basename(other).slice(stem.length));
  const isFolder = Deno.statSync(path).isDirectory;
  const own = isFolder
    ? disk.files(path, DEEPEST).keys()
    : [path, ...disk.files(dirname(path)).keys().filter(isCompanion)];
  const named = await projectFiles(path);
  const files = [...new Set([...own, ...named])];
  // A Marxan project takes its title from its folder.
  let root = !isFolder && named.length > 0 ? dirname(path) : path;
  while (named.some((file) => !liesIn(file, root))) root = dirname(root);
  return { literal, root, files };
}

/** The data that a notebook in this folder names in quotes. Text such as "." names none. */
export async function datasetsOf(notebook: Notebook, folder: string): Promise<Dataset[]> {
  const literals = [...new Set(literalsIn(notebook))]
    .filter((literal) => /[\p{L}\p{N}]/u.test(literal) && !MODULE_IMPORT.test(literal));
  const datasets: Dataset[] = [];
  for (const literal of literals) {
    const path = onDisk(resolve(folder, literal));
    if (path !== null) datasets.push(await datasetAt(literal, path));
  }
  return datasets;
}

/** The SHA-256 of a file, or `null` if it is not there. */
export async function hashAt(folder: string, path: string): Promise<string | null> {
  const file = new Finder("verify").disk.file(join(folder, path));
  return file ? (await fingerprint(file)).sha256 : null;
}
