/** A Marxan project as a landscape. */
import { countOf, listOf } from "../../common/words.ts";
import type { Geometry } from "../../landscape/geometry.ts";
import { featureTotals, type Landscape, toHoldings } from "../../landscape/landscape.ts";
import { openProject, type Project } from "./marxan_project.ts";
import { amountsByUnit, type Columns, indexIds, readAmounts, readNamed, required } from "./marxan_tables.ts";
import { type ReadMarxanOptions, recorded } from "../options.ts";
import { fingerprint, type Source } from "../table/source.ts";
import { isMissing, saysSynthetic } from "../table/table.ts";

const LOCKS = ["free", "free", "in", "out"] as const;

/** Reads a project. Units and features keep the order of their files. */
export async function marxanFrom(source: Source, options: ReadMarxanOptions): Promise<Landscape> {
  const project = await openProject(source, options);
  const units = await readNamed(project.units, "units", options);
  const features = await readNamed(project.features, "features", options);
  const amounts = await readAmounts(project.amounts, options);
  const unitRows = indexIds(units), featureRows = indexIds(features), ids = [...unitRows.keys()];
  const notes = [
    ...unapplied(project, features),
    ...project.notes,
    ...units.notes,
    ...features.notes,
    ...amounts.notes,
  ];
  const held = amountsByUnit(
    amounts,
    { ...units, rows: unitRows },
    { ...features, rows: featureRows },
    notes,
  );
  const costs = required(units, "cost", "0 or more", (cost) => cost >= 0 && cost < 1e100);
  if (!costs) notes.push("The units have no cost column, so each costs 1.");
  const statuses = required(
    units,
    "status",
    "0 or 1 (free), 2 (locked in) or 3 (locked out)",
    (status) => status in LOCKS,
  );
  const files = [project.parameterFile, project.units, project.features, project.amounts].filter((file) =>
    file !== null
  );
  const landscape: Landscape = {
    title: options.title ?? project.title,
    origin: saysSynthetic(project.lines) ? "synthetic" : null,
    unit: "cost",
    unitCount: ids.length,
    featureCount: featureRows.size,
    presence: false,
    ids,
    costs: costs ?? ids.map(() => 1),
    locks: ids.map((_, unit) => LOCKS[statuses?.[unit] ?? 0]!),
    features: [...featureRows.keys()].map((id, at) =>
      isMissing(features.names[at]!) ? `Feature ${id}` : features.names[at]!.normalize().replace(/\s+/g, " ")
    ),
    holdings: toHoldings(held),
    geometry: geometryOf(units, options, notes),
    notes,
    inputs: await Promise.all(files.map(fingerprint)),
    options: recorded(options),
  };
  const totals = featureTotals(landscape), absent = landscape.features.filter((_, at) => totals[at] === 0);
  if (absent.length > 0) {
    notes.push(`No unit holds any of ${listOf(absent, "or", 10)}, so no target asks for it.`);
  }
  return landscape;
}

/** Says which of the project's settings play no part. */
function unapplied({ settings }: Project, features: Columns): string[] {
  const setting = (key: string, meaning: string, neutral = 0): string[] => {
    const value = Number(settings.get(key)?.replace(",", ".") ?? neutral);
    return value === neutral
      ? []
      : [`${meaning} (${key} ${Number.isNaN(value) ? settings.get(key) : value})`];
  };
  const file = (key: string, meaning: string): string[] => settings.has(key) ? [`${meaning} (${key})`] : [];
  const column = (roles: readonly string[], meaning: string): string[] => {
    const count =
      features.lines.filter((_, at) => roles.some((role) => (features.numbers[role]?.[at] ?? 0) > 0)).length;
    return count === 0 ? [] : [`${meaning} (${roles.join(", ")}) of ${countOf(count, "feature")}`];
  };
  const ignored = [
    ...setting("BLM", "the boundary length modifier"),
    ...file("BOUNDNAME", "the boundary file"),
    ...file("CONNECTIONNAME", "the connectivity file"),
    ...file("BLOCKDEFNAME", "the block definitions"),
    ...file("ZONESNAME", "the zones"),
    ...setting("PROBABILITYWEIGHTING", "the probability weighting"),
    ...setting("COSTTHRESH", "the cost threshold"),
    ...setting("MISSLEVEL", "the share of a target that counts as met", 1),
    ...column(["targetocc"], "the occurrence targets"),
    ...column(["target2"], "the clump targets"),
    ...column(["sepnum", "sepdistance"], "the separation targets"),
    ...column(["spf"], "the penalty factors"),
  ];
  return [
    "The sweep replaces the project's own targets: each level asks for the same percentage of every feature's total.",
    ...ignored.length > 0 ? [`Read but not applied: ${listOf(ignored)}.`] : [],
  ];
}

function geometryOf(
  { numbers: { xloc, yloc }, name }: Columns,
  options: ReadMarxanOptions,
  notes: string[],
): Geometry | null {
  if (!xloc || !yloc) return null;
  const x = xloc.filter((value) => value !== null), y = yloc.filter((value) => value !== null);
  if (
    x.length + y.length < 2 * xloc.length ||
    (x.length > 1 && x.every((value, at) => value === x[0] && y[at] === y[0]))
  ) {
    notes.push("Some units have no xloc and yloc of their own, so the networks cannot be mapped.");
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
      'Maps take xloc and yloc as longitude and latitude. If they are not, pass { coordinates: "planar" }.',
    );
  }
  return { x, y, degrees, resolution: null };
}
