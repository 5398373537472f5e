/** A layer of planning units, or a survey table, as a landscape. */
import { warning } from "../../common/notes.ts";
import { distinctInputs, recordedOptions } from "../../common/provenance.ts";
import { countOf, listSome } from "../../common/words.ts";
import { Finder } from "../../formats/files/find.ts";
import type { Source } from "../../formats/files/source.ts";
import { recordedSource } from "../../formats/layer/options.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import { type Amounts, describeLayers, recordedLayers, withDefaults } from "../layers.ts";
import { combineLocks, type LandscapeParts, makeLandscape } from "../make_landscape.ts";
import type { ReadPlanningUnitsOptions } from "./options.ts";
import { giverOf, heldIn, openSurvey, type Survey } from "./survey.ts";
import { costsOf, geometryOf, idsOf, locksOf, type UnitSource } from "./values.ts";

const CALL = "readPlanningUnits";

/** Reads planning units. They keep the order of their rows, and features that of their columns and then rasters. */
export async function planningUnitsFrom(
  source: Source,
  options: ReadPlanningUnitsOptions,
  signal?: AbortSignal,
): Promise<Landscape> {
  checkAmounts(options);
  const finder = new Finder(CALL, signal);
  const survey = await openSurvey(finder, source, options);
  const { table, sites } = survey;
  const costed = giverOf(survey, "cost");
  const placed = giverOf(survey, "x");
  const { ids, names } = idsOf(table);
  const { costs, unit } = costsOf(costed);
  const kept = rowsWithCost(costed, costs, ids);
  const locks = locksIn(survey);
  const geometry = geometryOf(placed, kept, ids);
  const { features, holdings } = heldIn(survey, kept);
  const parts: LandscapeParts = {
    title: options.title ?? table.title,
    origin: options.origin ?? table.origin,
    unit,
    ids: kept.map((row) => ids[row]!),
    ...(names && { unitNames: kept.map((row) => names[row]!) }),
    costs: kept.map((row) => costs[row]!),
    locks: kept.map((row) => locks[row]!),
    features,
    holdings,
    geometry,
    notes: table.notes,
    inputs: distinctInputs([...table.inputs, ...sites?.inputs ?? []]),
    options: recordedOptions({
      ...options,
      sites: options.sites && recordedSource(options.sites),
      rasters: options.rasters && [recordedLayers(options.rasters)].flat(),
    }),
  };
  if (options.rasters === undefined) return makeLandscape(CALL, table.name, parts, options);

  const { joinFeatures, rasterFeatures } = await import("../features/add_features.ts");
  const defaults = { noData: options.noData, amounts: options.amounts as Amounts | undefined };
  const layers = describeLayers(CALL, options.rasters).map((layer) => withDefaults(layer, defaults));
  const added = await rasterFeatures(finder, layers, geometry!, options.leaveOut);
  return joinFeatures(CALL, parts, [added], options.leaveOut);
}

function checkAmounts({ amounts, rasters }: ReadPlanningUnitsOptions): void {
  if (amounts === undefined || (amounts === "presence") === (rasters === undefined)) return;
  if (amounts !== "presence") {
    throw new TypeError(`${CALL}: amounts is for the cells of rasters, and there are none. Leave it out.`);
  }
  throw new TypeError(
    `${CALL}: { amounts: "presence" } is for columns, and not for rasters. Leave it out, and give a raster as ` +
      "{ file, threshold }, or add it afterwards with addFeatures.",
  );
}

/** Either table may lock a unit. */
function locksIn({ table, sites }: Survey): Landscape["locks"] {
  const locks = locksOf(table);
  if (!sites) return locks;
  const others = locksOf(sites);
  const marked = (lock: string): boolean[] =>
    locks.map((first, row) => first === lock || others[row] === lock);
  return combineLocks(marked("in"), marked("out"), table.notes);
}

/** A row with no cost is not a planning unit, as a raster's cell with no cost is not. */
function rowsWithCost(
  table: UnitSource,
  costs: readonly (number | null)[],
  ids: readonly number[],
): number[] {
  const kept = [...costs.keys()].filter((row) => costs[row] !== null);
  if (kept.length === 0) {
    throw new SyntaxError(`${table.name}: no row has a cost. Choose another column with the option cost.`);
  }
  const dropped = ids.filter((_, row) => costs[row] === null);
  if (dropped.length > 0) {
    const lack = table.columns.cost === undefined ? "no outline, and so no area" : "no cost";
    table.notes.push(warning(
      "no cost",
      `Left out ${countOf(dropped.length, "unit")} with ${lack} (${listSome(dropped)}). What they hold ` +
        "counts towards no feature's total.",
      "units with no cost left out",
    ));
  }
  return kept;
}
