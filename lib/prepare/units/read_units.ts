/** A layer of planning units, or a site × species table, as a landscape. */
import { sum } from "../../common/compare.ts";
import { checkLimit } from "../../common/limits.ts";
import { info, listNotes, warning } from "../../common/notes.ts";
import { recordedOptions } from "../../common/provenance.ts";
import { countOf, formatNumber, listOf, quote } from "../../common/words.ts";
import { Finder } from "../../formats/files/find.ts";
import type { Source } from "../../formats/files/source.ts";
import { onlyLayer, searchSource } from "../../formats/layer/find_layers.ts";
import { asOption, type Layer, readLayer } from "../../formats/layer/layer.ts";
import { recordedSource } from "../../formats/layer/options.ts";
import { keyOf } from "../../formats/table/columns.ts";
import type { Geometry } from "../../landscape/geometry.ts";
import type { Holdings, Landscape } from "../../landscape/landscape.ts";
import { finished } from "../features/leave_out.ts";
import { absentNotes } from "../features/notes.ts";
import type { RasterFeatures } from "../features/raster_overlay.ts";
import { Tally } from "../features/tally.ts";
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
  const own = holdingsOf(reading, kept);
  const overlay = await overlayOn(geometry, options, signal);
  const features = [
    ...columns.features.map((column) => featureName(table, column)),
    ...overlay?.features ?? [],
  ];
  checkFeatures(table, features);

  const whole: Landscape = {
    title: options.title ?? table.title,
    origin: options.origin ?? table.origin ?? overlay?.origin ?? null,
    unit,
    unitCount: kept.length,
    featureCount: features.length,
    presence: false,
    ids: kept.map((row) => ids[row]!),
    ...(names && { unitNames: kept.map((row) => names[row]!) }),
    costs: kept.map((row) => costs[row]!),
    locks: kept.map((row) => locks[row]!),
    features,
    holdings: overlay ? sideBySide(own, overlay.holdings, columns.features.length) : own,
    geometry,
    notes: listNotes([...notes, ...overlay?.notes ?? []]),
    inputs: [...table.inputs, ...overlay?.inputs ?? []],
    options: recordedOptions({
      ...options,
      rasters: overlay && [options.rasters!].flat().map(recordedSource),
    }),
  };
  return finished(CALL, table.name, whole, options.leaveOut);
}

async function overlayOn(
  geometry: Geometry | null,
  { rasters }: ReadPlanningUnitsOptions,
  signal?: AbortSignal,
): Promise<RasterFeatures | undefined> {
  if (rasters === undefined || !geometry?.polygons) return undefined;
  const { overlayRasters } = await import("../features/raster_overlay.ts");
  return await overlayRasters(CALL, rasters, geometry.polygons, geometry.crs ?? null, signal);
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

function checkFeatures({ name }: UnitTable, features: readonly string[]): void {
  checkLimit("features", features.length, name);
  const seen = new Set<string>();
  for (const feature of features) {
    if (seen.has(feature)) {
      throw new SyntaxError(
        `${name}: two features are called ${quote(feature)}. Rename one, or choose with the option features.`,
      );
    }
    seen.add(feature);
  }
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

/** The holdings of the same units in two sets of features. The second set is numbered from `offset`. */
function sideBySide(first: Holdings, second: Holdings, offset: number): Holdings {
  if (offset === 0) return second;
  checkLimit("amounts", first.amounts.length + second.amounts.length, `${CALL}: the overlay`);
  const starts = [0];
  const features: number[] = [];
  const amounts: number[] = [];
  for (let unit = 0; unit + 1 < first.starts.length; unit++) {
    for (const [part, shift] of [[first, 0], [second, offset]] as const) {
      for (let entry = part.starts[unit]!; entry < part.starts[unit + 1]!; entry++) {
        features.push(part.features[entry]! + shift);
        amounts.push(part.amounts[entry]!);
      }
    }
    starts.push(features.length);
  }
  return { starts, features, amounts };
}
