/** A Marxan project as a landscape. */
import { toPercent } from "../../common/decimal.ts";
import { info, type Note, warning } from "../../common/notes.ts";
import { isQuantity } from "../../common/options.ts";
import { recordedOptions } from "../../common/provenance.ts";
import { listOf, singleSpaced } from "../../common/words.ts";
import { type File, fingerprint } from "../../formats/files/file.ts";
import type { Source } from "../../formats/files/source.ts";
import { recordedSource } from "../../formats/layer/options.ts";
import { openProject, type Project } from "../../formats/marxan/project.ts";
import {
  type Columns,
  indexIds,
  leadingNumber,
  QUANTITY,
  readNamed,
  required,
} from "../../formats/marxan/tables.ts";
import { isMissing, saysSynthetic } from "../../formats/table/table.ts";
import type { Geometry } from "../../landscape/geometry.ts";
import type { Holdings, Landscape } from "../../landscape/landscape.ts";
import type { ProjectTarget } from "../../landscape/rules.ts";
import { makeLandscape } from "../make_landscape.ts";
import { UNREAD } from "../targets/fixed.ts";
import { readAmounts } from "./amounts.ts";
import { projectBoundaries } from "./boundary_file.ts";
import type { ReadMarxanOptions } from "./options.ts";
import { unapplied, untargeted } from "./unapplied.ts";

const CALL = "readMarxan";
const LOCKS = ["free", "free", "in", "out"] as const;
const STATUSES = "0 or 1 (free), 2 (locked in) or 3 (locked out)";

/** Reads a project. Units and features keep the order of their files. */
export async function marxanFrom(source: Source, options: ReadMarxanOptions): Promise<Landscape> {
  const { units, id } = options;
  if (id !== undefined && units === undefined) {
    throw new TypeError(
      `${CALL}: id names a column of the polygon layer, so give that too, as in { units: "pu.shp" }.`,
    );
  }
  const landscape = await landscapeFrom(source, options);
  if (units === undefined) return landscape;
  return (await import("../units/join_units.ts")).joinUnits(CALL, landscape, units, id);
}

async function landscapeFrom(source: Source, options: ReadMarxanOptions): Promise<Landscape> {
  const project = await openProject(source, options);
  const units = await readNamed(project.units, "units", options);
  const features = await readNamed(project.features, "features", options);
  const unitIds = indexIds(units);
  const featureIds = indexIds(features);
  const ids = [...unitIds.rows.keys()];
  const costs = required(units, "cost", QUANTITY, isQuantity);
  const statuses = required(units, "status", STATUSES, (status) => status in LOCKS);
  const amounts = await readAmounts(project, unitIds, featureIds);
  const names = [...featureIds.rows.keys()].map((id, at) => {
    const name = features.texts.name?.[at] ?? "";
    return isMissing(name) ? `Feature ${id}` : singleSpaced(name);
  });
  const own = await ownTargets(project, features);
  const edges = await projectBoundaries(project, unitIds);
  const notes = [
    ...unapplied(project.settings, { units, features, blocks: own.blocks }, amounts),
    ...own.notes,
    ...edges.notes,
    ...project.notes,
    ...units.notes,
    ...features.notes,
    ...amounts.notes,
    ...costs ? [] : [noCosts(units)],
    ...untargetedNotes(names, amounts.holdings, untargeted(project.settings, features), options),
  ];
  // Outlines take the place of xloc and yloc, and of what there is to say about them.
  const geometry = geometryOf(units, options, options.units === undefined ? notes : []);
  const files = [
    project.parameterFile,
    project.units,
    project.features,
    project.amounts,
    own.blockFile,
    edges.file,
  ];
  return makeLandscape(CALL, amounts.name, {
    title: options.title ?? project.title,
    // Marxan does not round a target up to whole units.
    presence: false,
    origin: saysSynthetic(project.lines) ? "synthetic" : null,
    unit: "cost",
    ids,
    costs: costs ?? ids.map(() => 1),
    locks: ids.map((_, unit) => LOCKS[statuses?.[unit] ?? 0]!),
    features: names,
    holdings: amounts.holdings,
    ...(own.targets && { projectTargets: own.targets }),
    ...(edges.boundaryFile && { boundaryFile: edges.boundaryFile }),
    geometry,
    notes,
    inputs: await Promise.all(files.filter((file) => file !== null).map(fingerprint)),
    options: recordedOptions({ ...options, units: options.units && recordedSource(options.units) }),
  }, { leaveOut: options.leaveOut, mayBeEmpty: true });
}

interface OwnTargets {
  readonly targets: ProjectTarget[] | null;
  readonly blockFile: File | null;
  readonly blocks: Columns | null;
  readonly notes: Note[];
}

/** A sweep does not need the project's own targets, so a fault in them is an error only once they are asked for. */
async function ownTargets(project: Project, features: Columns): Promise<OwnTargets> {
  try {
    const blockFile = project.openBlocks?.() ?? null;
    const blocks = blockFile && await readNamed(blockFile, "blocks", project.options);
    return { targets: projectTargetsOf(features, blocks), blockFile, blocks, notes: [] };
  } catch (error) {
    const text = `The project's own targets cannot be read: ${(error as Error).message}`;
    return { targets: null, blockFile: null, blocks: null, notes: [info(UNREAD, text)] };
  }
}

/** Costs may stand under another name, if the table has columns that Marxan does not know. */
function noCosts({ unknown }: Columns): Note {
  const note = unknown.length > 0 ? warning : info;
  return note("no costs", "The units have no cost column, so each costs 1.", "each unit costs 1");
}

/** Names the features that some unit holds, and that the project does not ask for. */
function untargetedNotes(
  names: readonly string[],
  holdings: Holdings,
  hasNoTarget: readonly boolean[],
  { leaveOut = [] }: ReadMarxanOptions,
): Note[] {
  const held = new Set(holdings.features);
  const kept = [...names.keys()].filter((at) => held.has(at) && !leaveOut.includes(names[at]!));
  const unasked = kept.filter((at) => hasNoTarget[at]).map((at) => names[at]!);
  if (unasked.length === 0) return [];
  const advice = unasked.length < kept.length ? " The option leaveOut drops a feature." : "";
  const text = `The project sets no target for ${listOf(unasked, "or", 10)}, but the sweep sets one for ` +
    "every feature.";
  return [info("untargeted features", text + advice)];
}

function geometryOf(
  { numbers: { xloc, yloc }, name }: Columns,
  options: ReadMarxanOptions,
  notes: Note[],
): Geometry | null {
  if (!xloc || !yloc) return null;
  const x = xloc.filter((value) => value !== null);
  const y = yloc.filter((value) => value !== null);
  const allAlike = x.length > 1 && x.every((value, at) => value === x[0] && y[at] === y[0]);
  if (x.length + y.length < 2 * xloc.length || allAlike) {
    notes.push(
      info("no map", "Some units have no xloc and yloc of their own, so the networks cannot be mapped."),
    );
    return null;
  }
  const inRange = x.every((value) => Math.abs(value) <= 180) && y.every((value) => Math.abs(value) <= 90);
  const swapped = x.every((value) => Math.abs(value) <= 90) && y.every((value) => Math.abs(value) <= 180);
  if (options.coordinates === "degrees" && !inRange) {
    throw new RangeError(
      `${name}: xloc and yloc are out of range for degrees. They look ${swapped ? "swapped" : "projected"}.`,
    );
  }
  const degrees = options.coordinates
    ? options.coordinates === "degrees"
    : inRange && ![...x, ...y].every(Number.isInteger);
  if (degrees && !options.coordinates) {
    notes.push(
      info(
        "degrees assumed",
        'Maps take xloc and yloc as longitude and latitude. If they are not, pass { coordinates: "planar" }.',
      ),
    );
  }
  return { x, y, degrees, resolution: null };
}

/** Each row's type, and its `prop` if that is above 0, or else its `target`. Marxan takes −1 for a value that is not given. */
function targetsIn(table: Columns): { type: number; target: ProjectTarget | undefined }[] {
  const [props = [], amounts = []] = table.textsAsNumbers(["prop", "target"]);
  return table.lines.map((_, row) => {
    const type = leadingNumber(table.texts.type?.[row] ?? "-1");
    const prop = props[row] ?? -1;
    const amount = amounts[row] ?? -1;
    if (prop > 0) return { type, target: { percent: toPercent(prop) } };
    return { type, target: amount >= 0 ? { amount } : undefined };
  });
}

/** Each feature's own target, or else the first above 0 among the blocks of its type, or else 0. */
function projectTargetsOf(features: Columns, blocks: Columns | null): ProjectTarget[] {
  const ofBlocks = (blocks ? targetsIn(blocks) : []).filter(({ target }) =>
    target && ("percent" in target || target.amount > 0)
  );
  return targetsIn(features).map(({ type, target }) =>
    target ?? ofBlocks.find((block) => block.type === type)?.target ?? { amount: 0 }
  );
}
