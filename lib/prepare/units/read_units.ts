/** A layer of planning units, or a site × species table, as a landscape. */
import { sum } from "../../common/compare.ts";
import { info, listNotes, warning } from "../../common/notes.ts";
import { recordedOptions } from "../../common/provenance.ts";
import { countOf, formatNumber, listOf, quote } from "../../common/words.ts";
import { Finder } from "../../formats/files/find.ts";
import type { Source } from "../../formats/files/source.ts";
import { onlyLayer, searchSource } from "../../formats/layer/find_layers.ts";
import { asOption, type Layer, readLayer } from "../../formats/layer/layer.ts";
import { keyOf } from "../../formats/table/columns.ts";
import type { Holdings, Landscape } from "../../landscape/landscape.ts";
import { finished } from "../features/leave_out.ts";
import { checkedNames } from "../features/names.ts";
import { absentNotes } from "../features/notes.ts";
import { Tally } from "../features/tally.ts";
import { describeLayers, recordedLayers, withDefaults } from "../layers.ts";
import { chooseColumns } from "./columns.ts";
import type { ReadPlanningUnitsOptions } from "./options.ts";
import { readWideTable, tableOfLayer, type UnitTable } from "./table.ts";
import { costsOf, geometryOf, idsOf, locksOf, quantitiesOf, type Reading } from "./values.ts";

const CALL = "readPlanningUnits";

/** Reads planning units. They keep the order of their rows, and features that of their columns and then rasters. */
export async function planningUnitsFrom(
  source: Source,
  options: ReadPlanningUnitsOptions,
  signal?: AbortSignal,
): Promise<Landscape> {
  const reading = await startReading(source, options, signal);
  const { table, columns, notes } = reading;
  const { ids, names } = idsOf(reading);
  const { costs, unit } = costsOf(reading);
  const kept = rowsWithCost(reading, costs, ids);
  const locks = locksOf(reading);
  const geometry = geometryOf(reading, kept, ids);
  const holdings = holdingsOf(reading, kept);
  const own = columns.features.map((column) => [featureName(table, column)]);
  const features = checkedNames(table.name, own, "Rename one, or choose with the option features.");

  const whole: Landscape = {
    title: options.title ?? table.title,
    origin: options.origin ?? table.origin,
    unit,
    unitCount: kept.length,
    featureCount: features.length,
    presence: false,
    ids: kept.map((row) => ids[row]!),
    ...(names && { unitNames: kept.map((row) => names[row]!) }),
    costs: kept.map((row) => costs[row]!),
    locks: kept.map((row) => locks[row]!),
    features,
    holdings,
    geometry,
    notes: listNotes(notes),
    inputs: table.inputs,
    options: recordedOptions({
      ...options,
      rasters: options.rasters && [recordedLayers(options.rasters)].flat(),
    }),
  };
  if (options.rasters !== undefined) return await withRasters(whole, options, signal);
  return features.length === 0 ? whole : finished(CALL, table.name, whole, options.leaveOut);
}

async function withRasters(
  units: Landscape,
  options: ReadPlanningUnitsOptions,
  signal?: AbortSignal,
): Promise<Landscape> {
  const { rasterFeatures } = await import("../features/raster_overlay.ts");
  const { joinFeatures } = await import("../features/add_features.ts");
  const layers = describeLayers(CALL, options.rasters!).map((layer) => withDefaults(layer, options));
  const added = await rasterFeatures(new Finder(CALL, signal), layers, units.geometry!, options.leaveOut);
  return joinFeatures(CALL, units, [added], options.leaveOut);
}

async function startReading(
  source: Source,
  options: ReadPlanningUnitsOptions,
  signal?: AbortSignal,
): Promise<Reading> {
  const layer = layerIn(source, options);
  const table = layer
    ? tableOfLayer(layer)
    : await readWideTable(new Finder(CALL, signal).file(source), options);
  const misplaced = layer ? ["x", "y"] as const : ["rasters", "layer", "where"] as const;
  const option = misplaced.find((name) => options[name] !== undefined);
  if (option) {
    const kind = layer ? "a layer of polygons, which have their own place" : "a table, and has no polygons";
    throw new TypeError(`${CALL}: ${table.name} is ${kind}, so the option ${option} does not apply.`);
  }
  if (options.amounts !== undefined && options.rasters === undefined) {
    throw new TypeError(`${CALL}: amounts is for the cells of rasters, and there are none. Leave it out.`);
  }
  if (!layer && options.features === undefined) refuseRecords(table);
  const notes = [...table.notes];
  const columns = chooseColumns(table, options, layer !== undefined, notes);
  const { cost, lockedIn, lockedOut, status, x, y, features } = columns;
  const numeric = [
    cost,
    lockedIn,
    lockedOut,
    status,
    x,
    y,
    ...features.filter((at) => !isLeftOut(table, at, options)),
  ];
  const numbersOf = table.numbers(numeric.filter((column) => column !== undefined), notes);
  return { table, layer, columns, numbersOf, options, notes };
}

/** The layer of polygons that is meant, unless the source is to be read as a table. */
function layerIn(source: Source, options: ReadPlanningUnitsOptions): Layer | undefined {
  if (options.sheet !== undefined) return undefined;
  const search = searchSource(CALL, source);
  if (search.layers.length === 0 && search.mayBeTable) return undefined;
  return readLayer(onlyLayer(search, options, asOption), options);
}

/** In a table of records, or one with a row for each species, the numeric columns are not species. */
function refuseRecords(table: UnitTable): void {
  const column = table.header.find((name, at) =>
    /^(species|taxon|taxa|scientificname)$/.test(keyOf(name)) && !table.isNumeric(at)
  );
  if (column === undefined) return;
  throw new SyntaxError(
    `${table.name} has the column ${
      quote(column)
    }, so it seems to have a row for each species or record. Give a row ` +
      "for each site and a column for each species, or read records with readOccurrences. If the rows are sites, " +
      "name their columns of amounts with the option features.",
  );
}

function featureName({ header }: UnitTable, column: number): string {
  return header[column]!.normalize().replace(/\s+/g, " ") || `Column ${column + 1}`;
}

/** A column that is left out is never read, so it may hold anything. */
function isLeftOut(table: UnitTable, column: number, { leaveOut = [] }: ReadPlanningUnitsOptions): boolean {
  return leaveOut.some((name) => name.normalize() === featureName(table, column));
}

/** A row with no cost is not a planning unit, as a raster's cell with no cost is not. */
function rowsWithCost(
  { table, columns, notes }: Reading,
  costs: readonly (number | null)[],
  ids: readonly number[],
): number[] {
  const kept = [...costs.keys()].filter((row) => costs[row] !== null);
  if (kept.length === 0) {
    throw new SyntaxError(`${table.name}: no row has a cost. Choose another column with the option cost.`);
  }
  const dropped = ids.filter((_, row) => costs[row] === null).map(String);
  if (dropped.length > 0) {
    const lack = columns.cost === undefined ? "no outline, and so no area" : "no cost";
    notes.push(warning(
      "no cost",
      `Left out ${countOf(dropped.length, "unit")} with ${lack} (${
        listOf(dropped, "and", 10)
      }). What they hold ` +
        "counts towards no feature's total.",
      "units with no cost left out",
    ));
  }
  return kept;
}

/** The amounts in the columns of features. No value is taken as 0, and counted in a note. */
function holdingsOf(reading: Reading, kept: readonly number[]): Holdings {
  const { table, columns, options, notes } = reading;
  const tally = new Tally(columns.features.length, kept.length, table.name);
  const gaps = new Map<string, number>();
  const absent: string[] = [];
  columns.features.forEach((column, feature) => {
    if (isLeftOut(table, column, options)) return;
    const name = featureName(table, column);
    const amounts = quantitiesOf(
      reading,
      column,
      `If it is not a feature, give { leaveOut: [${quote(name)}] }.`,
    );
    if (kept.every((row) => !amounts[row])) absent.push(name);
    kept.forEach((row, unit) => {
      const amount = amounts[row];
      if (amount === null) gaps.set(name, (gaps.get(name) ?? 0) + 1);
      if (amount) tally.add(feature, unit, amount);
    });
  });
  notes.push(...absentNotes(absent));
  if (gaps.size > 0) {
    const counts = [...gaps].map(([name, count]) => `${formatNumber(count)} of ${name}`);
    notes.push(info(
      "missing amounts",
      `Took ${countOf(sum(gaps.values()), "missing amount")} (empty or NA) as 0: ${
        listOf(counts, "and", 10)
      }.`,
      "missing amounts taken as 0",
    ));
  }
  return tally.toHoldings(kept.length);
}
