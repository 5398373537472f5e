/** The files that `saveResults` writes, and their names. */
import { basename, join, resolve } from "node:path";
import { info, listNotes, type Note } from "../../common/notes.ts";
import { checkOptions, isRecord, NOT_NEGATIVE, type Rules } from "../../common/options.ts";
import { countOf, listOf } from "../../common/words.ts";
import { type Curve, networkAt } from "../../curve/curve.ts";
import type { UnitRank } from "../../curve/ranks.ts";
import { inKernel } from "../../display/jupyter.ts";
import { statIfThere } from "../../formats/files/folder.ts";
import { toPath } from "../../formats/files/source.ts";
import { RUNNER_FOLDER } from "../../formats/files/write_file.ts";
import { crsOf } from "../../landscape/unit_shapes.ts";
import type { Choice } from "../../selection/choice.ts";
import type { ResultsOptions, SavedResults } from "../results.ts";
import { saveCurve, saveNetwork } from "../saving.ts";
import { expectKind, isKind } from "./arguments.ts";
import { present } from "./present.ts";

const CALL = "saveResults";

/** How to write each file, by its name. */
type Writers = Record<string, (path: string) => Promise<void>>;

function isNamedFigure([name, figure]: [string, unknown]): boolean {
  return /^[\p{L}\p{N}_-]+$/u.test(name) && isRecord(figure) && typeof figure.save === "function";
}

const RULES: Rules<ResultsOptions> = {
  folder: {
    expected: "the path of a folder",
    accepts: (value) => typeof value === "string" || value instanceof URL,
  },
  target: NOT_NEGATIVE,
  design: { expected: "the result of designNetwork", accepts: (value) => isKind("design", value) },
  ranks: { expected: "the result of rankUnits", accepts: Array.isArray },
  figures: {
    expected: "figures by names of letters, digits, - and _, such as { slopes: plotSlopes(choice) }",
    accepts: (value) => isRecord(value) && Object.entries(value).every(isNamedFigure),
  },
};

/** A table, and each kind of map that the units allow. */
function networkWriters(name: string, curve: Curve, target: number, ranks?: readonly UnitRank[]): Writers {
  const { geometry } = networkAt(CALL, curve, target).landscape;
  const ranked = (path: string): Promise<void> => saveNetwork(curve, target, path, { ranks });
  const writers: Writers = { [`${name}.csv`]: ranked };
  if (!geometry) return writers;
  if (crsOf(geometry)) writers[`${name}.geojson`] = ranked;
  if (geometry.grid || geometry.resolution !== null) {
    writers[`${name}.tif`] = (path) => saveNetwork(curve, target, path);
  }
  return writers;
}

/** The networks to save, and a sentence on what they are. */
function networksOf(choice: Choice, options: ResultsOptions): { writers: Writers; about?: string } {
  const { design, ranks, target = choice.singledOutTarget } = options;
  if (design) {
    const writers = {
      ...networkWriters("compact_network", design.curve, design.target, ranks),
      ...networkWriters("cheapest_network", design.cheapest, design.target),
    };
    return { writers, about: `Both networks are for a target of ${design.target}%.` };
  }
  if (!choice.curve.landscape || target === null) return { writers: {} };
  if ([choice, choice.breakEvenReading].some((reading) => reading?.singledOut && reading.target === target)) {
    const about = `The network is for ${target}%, which the curve singles out.`;
    return { writers: networkWriters("network", choice.curve, target, ranks), about };
  }
  const about = `The network is only an example: the curve does not single out its target of ${target}%.`;
  return { writers: networkWriters("example_network", choice.curve, target, ranks), about };
}

function figureWriters({ figures = {} }: ResultsOptions): Writers {
  const writers: Writers = {};
  for (const [name, figure] of Object.entries(figures)) {
    for (const format of ["png", "svg"]) writers[`${name}.${format}`] = (path) => figure.save(path);
  }
  return writers;
}

/** The path, or the first of "path_2", "path_3" and so on, at which there is nothing to overwrite. */
function unusedFolder(path: string): string {
  const isUsed = (folder: string): boolean => {
    const found = statIfThere(folder);
    return found !== undefined && (!found.isDirectory || [...Deno.readDirSync(folder)].length > 0);
  };
  let folder = path;
  for (let copy = 2; isUsed(folder); copy++) folder = `${path}_${copy}`;
  return folder;
}

/** Writes the files. One that is past a limit of its format, such as the font of a PNG, gives a note instead. */
async function write(writers: Writers, folder: string): Promise<{ files: string[]; notes: Note[] }> {
  const files: string[] = [];
  const skipped: { name: string; reason: string }[] = [];
  for (const [name, writer] of Object.entries(writers)) {
    try {
      await writer(join(folder, name));
      files.push(name);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      skipped.push({ name, reason: error.message });
    }
  }
  const notes = [...Map.groupBy(skipped, ({ reason }) => reason)].map(([reason, alike]) =>
    info("not saved", `Could not save ${listOf(alike.map(({ name }) => name))}. ${reason}`)
  );
  return { files, notes };
}

function presented(saved: SavedResults, heading: string): SavedResults {
  return present(saved, ({ notes }) => ({ heading, notes }));
}

/** Does the work of `saveResults`. */
export async function saveAll(choice: Choice, options: ResultsOptions): Promise<SavedResults> {
  expectKind(CALL, "choice", choice);
  checkOptions(CALL, options, RULES);
  if (options.design && options.target !== undefined) {
    throw new TypeError(`${CALL}: a design has its own target. Leave target out.`);
  }
  const networks = networksOf(choice, options);
  const runners = inKernel() ? Deno.env.get(RUNNER_FOLDER) : undefined;
  const asked = options.folder ?? (runners || undefined);
  if (asked === undefined) {
    return presented(
      { folder: null, files: [], notes: listNotes([]) },
      "No folder was given, so nothing was saved.",
    );
  }
  const folder = unusedFolder(resolve(toPath(CALL, asked)));
  const curve = (path: string): Promise<void> => saveCurve(choice, path);
  const writers = { "curve.json": curve, "curve.csv": curve, ...networks.writers, ...figureWriters(options) };
  const { files, notes } = await write(writers, folder);
  if (networks.about) notes.unshift(info("network", networks.about));
  const count = countOf(files.length, "file");
  const heading = options.folder === undefined
    ? `Saved ${count} to go beside the page.`
    : `Saved ${count} in the folder ${basename(folder)}: ${listOf(files)}.`;
  return presented({ folder, files, notes: listNotes(notes) }, heading);
}
