/** The files that `saveResults` writes, and their names. */
import { basename, join, resolve } from "node:path";
import type { StudyComparison } from "../../analysis/studies/study_comparison.ts";
import { info, type Note, noted } from "../../common/notes.ts";
import { checkOptions, isRecord, NOT_NEGATIVE, type Rules } from "../../common/options.ts";
import { countOf, listOf } from "../../common/words.ts";
import { type Curve, networkAt } from "../../curve/curve.ts";
import type { UnitRank } from "../../curve/ranks.ts";
import { SAVE_RULES } from "../../display/figure.ts";
import { runnerFolder } from "../../display/jupyter.ts";
import { printable } from "../../display/report.ts";
import { statIfThere } from "../../formats/files/folder.ts";
import { FolderChange } from "../../formats/files/folder_change.ts";
import { toPath } from "../../formats/files/source.ts";
import { writeAtomically } from "../../formats/files/write_file.ts";
import { crsOf } from "../../landscape/unit_shapes.ts";
import type { Choice } from "../../selection/choice.ts";
import type { SelectedNetwork } from "../network.ts";
import { saveCurve, saveNetwork, saveTable } from "../saving.ts";
import { expectKind, isKind, resultRule } from "./arguments.ts";
import { present } from "./present.ts";
import { asRanking, checkRanks, RANKS_RULE } from "./rankings.ts";
import type { ResultsOptions, SavedResults } from "./result_options.ts";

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
  network: {
    expected: "the result of selectNetwork",
    accepts: (value) => isRecord(value) && "role" in value,
  },
  target: NOT_NEGATIVE,
  widthMm: SAVE_RULES.widthMm,
  design: resultRule("design"),
  ranks: RANKS_RULE,
  figures: {
    expected: "figures by names of letters, digits, - and _, such as { slopes: plotSlopes(choice) }",
    accepts: (value) => isRecord(value) && Object.entries(value).every(isNamedFigure),
  },
};

/** A table, and each kind of map that the units allow. */
function networkWriters(name: string, curve: Curve, target: number, ranks?: readonly UnitRank[]): Writers {
  const { landscape, point } = networkAt(CALL, curve, target);
  if (ranks) checkRanks(CALL, ranks, landscape, point);
  const { geometry } = landscape;
  const ranked = (path: string): Promise<void> => saveNetwork(curve, target, path, { ranks });
  const writers: Writers = { [`${name}.csv`]: ranked };
  if (!geometry) return writers;
  if (crsOf(geometry)) writers[`${name}.geojson`] = ranked;
  if (geometry.grid || geometry.resolution !== null) {
    writers[`${name}.tif`] = (path) => saveNetwork(curve, target, path);
  }
  return writers;
}

/** The network that the options name, or else the one that the curve singles out. */
function networkOf(
  choice: Choice,
  { network, ranks, target }: ResultsOptions,
): Omit<SelectedNetwork, "text"> | null {
  if (network) return network;
  const wanted = target ?? (ranks ? asRanking(CALL, ranks).point.target : choice.singledOutTarget);
  if (wanted === null || !choice.curve.landscape) return null;
  const level = networkAt(CALL, choice.curve, wanted).point.target;
  if (level === choice.recommendation.target) {
    return { target: level, role: "suggested", curve: choice.curve };
  }
  const stands = [choice, choice.breakEvenReading].some((reading) =>
    reading?.singledOut && reading.target === level
  );
  return { target: level, role: stands ? "given" : "example", curve: choice.curve };
}

function describeNetwork(
  { target, role }: Omit<SelectedNetwork, "text">,
  { recommendation }: Choice,
): string {
  if (role === "suggested") return `The network is for the suggested target of ${target}%.`;
  const opening = role === "given"
    ? `The network is for ${target}%.`
    : `The network, for ${target}%, is only an example.`;
  const suggestion = recommendation.target === null
    ? "No target stands out."
    : `The suggested target is ${recommendation.target}%.`;
  return `${opening} ${suggestion}`;
}

/** The networks to save, and a sentence on what they are. */
function networksOf(choice: Choice, options: ResultsOptions): { writers: Writers; about?: string } {
  const { design, ranks } = options;
  if (design) {
    const writers = {
      ...networkWriters("compact_network", design.curve, design.target, ranks),
      ...networkWriters("cheapest_network", design.cheapest, design.target),
    };
    design.alternatives.slice(1).forEach(({ curve }, at) =>
      Object.assign(writers, networkWriters(`alternative_${at + 2}`, curve, design.target))
    );
    return { writers, about: `The networks are for a target of ${design.target}%.` };
  }
  const network = networkOf(choice, options);
  if (!network?.curve.landscape) return { writers: {} };
  const name = network.role === "example" ? "example_network" : "network";
  return {
    writers: networkWriters(name, network.curve, network.target, ranks),
    about: describeNetwork(network, choice),
  };
}

function figureWriters({ figures = {}, widthMm }: ResultsOptions): Writers {
  const writers: Writers = {};
  for (const [name, figure] of Object.entries(figures)) {
    for (const format of ["png", "svg"]) {
      writers[`${name}.${format}`] = (path) => figure.save(path, { widthMm });
    }
  }
  const captions = Object.entries(figures).map(([name, { caption }]) =>
    `${name}\n${printable(caption ?? "")}\n`
  );
  if (captions.length > 0) writers["captions.txt"] = (path) => writeAtomically(path, captions.join("\n"));
  return writers;
}

/** Begins to save at the path, or at the first of "path_2", "path_3" and so on, at which there is nothing to overwrite. */
async function claimFolder(path: string): Promise<FolderChange> {
  for (let copy = 1;; copy++) {
    const folder = copy === 1 ? path : `${path}_${copy}`;
    const found = statIfThere(folder);
    const isUsed = found !== undefined && (!found.isDirectory || [...Deno.readDirSync(folder)].length > 0);
    if (isUsed && !FolderChange.isUnfinished(folder, CALL)) continue;
    const change = await FolderChange.begin(folder, CALL);
    if (change.isEmpty) return change;
    change[Symbol.dispose]();
  }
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

/** The files that are not figures, and a sentence on their networks. */
function dataFiles(
  result: Choice | StudyComparison,
  options: ResultsOptions,
): { writers: Writers; about?: string } {
  const [one, other] = (["design", "network", "target"] as const).filter((name) =>
    options[name] !== undefined
  );
  if (isKind("studies", result)) {
    if (one ?? options.ranks) {
      throw new TypeError(`${CALL}: a comparison has no ${one ?? "ranks"}. Leave it out.`);
    }
    return { writers: { "comparison.csv": (path) => saveTable(result, path) } };
  }
  expectKind(CALL, "choice", result);
  if (other) throw new TypeError(`${CALL}: a ${one} has its own target. Leave ${other} out.`);
  const { writers, about } = networksOf(result as Choice, options);
  const curve = (path: string): Promise<void> => saveCurve(result as Choice, path);
  return { writers: { "curve.json": curve, "curve.csv": curve, ...writers }, about };
}

/** Does the work of `saveResults`. */
export async function saveAll(
  result: Choice | StudyComparison,
  options: ResultsOptions,
): Promise<SavedResults> {
  checkOptions(CALL, options, RULES);
  const { writers, about } = dataFiles(result, options);
  const asked = options.folder ?? (runnerFolder() || undefined);
  if (asked === undefined) {
    return presented(
      { folder: null, files: [], ...noted([]) },
      "No folder was given, so nothing was saved.",
    );
  }
  using change = await claimFolder(resolve(toPath(CALL, asked)));
  const { folder } = change;
  const { files, notes } = await write({ ...writers, ...figureWriters(options) }, change.incoming);
  await change.commit(files);
  if (about) notes.unshift(info("network", about));
  const count = countOf(files.length, "file");
  const heading = options.folder === undefined
    ? `Saved ${count} to go beside the page.`
    : `Saved ${count} in the folder ${basename(folder)}: ${listOf(files)}.`;
  return presented({ folder, files, ...noted(notes) }, heading);
}
