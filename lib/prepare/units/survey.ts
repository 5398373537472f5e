/** Opens a source of planning units, in any layout, as tables with a row for each unit. */
import { checkLimit } from "../../common/limits.ts";
import { info, warning } from "../../common/notes.ts";
import { checkOptions } from "../../common/options.ts";
import { countOf, quote } from "../../common/words.ts";
import type { Finder } from "../../formats/files/find.ts";
import type { Source } from "../../formats/files/source.ts";
import { onlyLayer } from "../../formats/layer/choose_layers.ts";
import { searchSource } from "../../formats/layer/find_layers.ts";
import { asOption, type Layer, readLayer } from "../../formats/layer/layer.ts";
import { splitSource } from "../../formats/layer/options.ts";
import type { TableOptions } from "../../formats/table/table.ts";
import {
  agreedColumns,
  type BySite,
  groupBySite,
  type LongTable,
  longTable,
  turnedTable,
} from "./by_site.ts";
import { askedFeatures, chooseParts, type UnitColumns } from "./columns.ts";
import { chooseFeatures, columnsRead, listColumns } from "./feature_columns.ts";
import { type Held, heldInColumns, heldInRows } from "./holdings.ts";
import { type ReadPlanningUnitsOptions, type Rows, SITES_RULES } from "./options.ts";
import { candidatesIn, chooseRows, revisitedSites } from "./rows.ts";
import { joinSites, sharedColumn, shareOptions } from "./sites.ts";
import { readTextTable, tableOfLayer, titleOf, type UnitTable } from "./table.ts";
import type { UnitSource } from "./values.ts";

/** What there is to read of each unit. */
export interface Survey extends Units {
  readonly table: UnitSource;
  /** The table of the option `sites`, with its rows in the same order. */
  readonly sites?: UnitSource;
}

/** A source with a row for each unit, and what its own rows were. */
interface Units {
  readonly table: UnitTable;
  readonly rows: Rows | "polygons";
  /** The rows of the file, where it has several for each unit. */
  readonly bySite?: BySite;
  readonly long?: LongTable;
  /** The column of ids, where the layout settles it. */
  readonly id?: number;
}

const OF_POLYGONS = ["rasters", "layer", "where"] as const;

/** For each kind of source: what it is, and the options that are not for it. */
const MISPLACED: Record<Units["rows"], readonly [string, readonly (keyof ReadPlanningUnitsOptions)[]]> = {
  polygons: ["a layer of polygons, each a unit with its own place", ["x", "y", "rows", "species", "amount"]],
  sites: ["a table with a row for each site, and has no polygons", [...OF_POLYGONS, "species", "amount"]],
  species: ["a table with a row for each species, and has no polygons", [...OF_POLYGONS, "id", "amount"]],
  records: ["a long table, and has no polygons", [...OF_POLYGONS, "features"]],
};

/** Chooses the layout and the columns. */
export async function openSurvey(
  finder: Finder,
  source: Source,
  options: ReadPlanningUnitsOptions,
): Promise<Survey> {
  const units = await openUnits(finder, source, options);
  checkLimit("units", units.table.rows.length, units.table.name);
  if (options.sites === undefined) return withFeatures(units, partsOf(units));

  const { file, options: given } = splitSource(options.sites);
  checkOptions<TableOptions>(`${finder.call}, sites`, given, SITES_RULES);
  const { encoding, decimal } = options;
  const unjoined = await readTextTable(finder.file(file), { encoding, decimal, ...given });
  const [table, whole] = shareOptions(units.table, unjoined);
  const parts = partsOf({ ...units, table });
  const id = parts.id ?? sharedColumn(table, whole);
  const [sites, key] = joinSites(table, id, whole);
  const siteParts = chooseParts(sites, key);
  noteUnused(sites, usedIn(siteParts));
  return { ...withFeatures({ ...units, table }, { ...parts, id }), sites: sourceOf(sites, siteParts) };
}

/** Whichever table gives the costs, or the places. */
export function giverOf({ table, sites }: Survey, part: "cost" | "x"): UnitSource {
  const ownColumn = table.columns[part];
  if (sites?.columns[part] === undefined || table.options[part] !== undefined) return table;
  if (ownColumn !== undefined && sites.options[part] === undefined) {
    const title = quote(table.header[ownColumn]);
    const text = `Both tables could give ${part}. That of the sites was used, and not ${title}.`;
    table.notes.push(warning("columns passed over", text));
  }
  return sites;
}

async function openUnits(finder: Finder, source: Source, options: ReadPlanningUnitsOptions): Promise<Units> {
  const refuseMisplaced = ({ name }: UnitTable, rows: Units["rows"]): void => {
    const [kind, misplaced] = MISPLACED[rows];
    const option = misplaced.find((option) => options[option] !== undefined);
    if (option) {
      throw new TypeError(`${finder.call}: ${name} is ${kind}, so the option ${option} does not apply.`);
    }
  };
  const layer = layerIn(finder.call, source, options);
  if (layer) {
    const table = tableOfLayer(layer, options);
    refuseMisplaced(table, "polygons");
    return { table, rows: "polygons" };
  }
  const table = await readTextTable(finder.file(source), options);
  const found = candidatesIn(table);
  const rows = chooseRows(table, found);
  refuseMisplaced(table, rows);
  if (rows === "species") return { table: turnedTable(table, found), rows, id: 0 };
  if (rows === "records") {
    const long = longTable(table, found);
    return { table: long.units, rows, bySite: long, long, id: long.site };
  }
  const id = revisitedSites(table, found);
  if (id === undefined) return { table, rows };
  const bySite = groupBySite(table, id);
  const text =
    `The ${countOf(table.rows.length, "row")} are visits to ${countOf(bySite.units.rows.length, "site")}, ` +
    `by ${titleOf(table, id)}. Each site is one unit, which holds the sum of its visits.`;
  table.notes.push(info("visits", text, "visits to a site are summed"));
  return { table: bySite.units, rows, bySite, id };
}

/** The features of the units at the positions `kept`. */
export function heldIn({ table, rows, bySite, long }: Survey, kept: readonly number[]): Held {
  const positionOf = new Map(kept.map((unit, position) => [unit, position]));
  const unitOfRow = (bySite?.unitOfRow ?? [...table.rows.keys()]).map((unit) => positionOf.get(unit));
  const positions = { unitOfRow, unitCount: kept.length };
  if (long) return heldInRows(long, positions);
  // What there is to say of the numbers was said when the first row of each site was read.
  return heldInColumns(
    bySite ? sourceOf(bySite.table, table.columns, []) : table,
    positions,
    rows === "species",
  );
}

/** The layer of polygons that is meant, unless the source is to be read as a table. */
function layerIn(call: string, source: Source, options: ReadPlanningUnitsOptions): Layer | undefined {
  if (options.sheet !== undefined) return undefined;
  const search = searchSource(call, source);
  if (search.layers.length === 0 && search.mayBeTable) return undefined;
  return readLayer(onlyLayer(search, options, asOption), options);
}

function partsOf({ table, long, id }: Units): UnitColumns {
  return chooseParts(table, id, long ? [long.species, long.amount ?? -1] : askedFeatures(table));
}

function withFeatures(units: Units, parts: UnitColumns): Survey {
  const { table, bySite, long } = units;
  const agreed = bySite ? agreedColumns(bySite, parts) : parts;
  if (long) noteUnused(table, [...usedIn(parts), long.species, long.amount]);
  const features = long ? {} : chooseFeatures(bySite?.table ?? table, usedIn(parts), askedFeatures(table));
  return { ...units, table: sourceOf(table, { ...agreed, ...features }) };
}

function usedIn(
  { id, cost, lockedIn, lockedOut, status, worded, x, y }: UnitColumns,
): (number | undefined)[] {
  return [id, cost, lockedIn, lockedOut, status, worded.lockedIn, worded.lockedOut, x, y];
}

function noteUnused(table: UnitTable, used: readonly (number | undefined)[]): void {
  const unused = [...table.header.keys()].filter((at) => !used.includes(at));
  const text = `Columns passed over in ${table.title}: ${listColumns(table, unused)}.`;
  if (unused.length > 0) table.notes.push(info("columns passed over", text));
}

function sourceOf(table: UnitTable, columns: UnitColumns, notes = table.notes): UnitSource {
  const { cost, lockedIn, lockedOut, status, x, y } = columns;
  const features = columnsRead(table, columns.features);
  const axes = [x, y].filter((column) => column !== undefined && table.isNumeric(column));
  const numeric = [cost, lockedIn, lockedOut, status, ...axes, ...features].filter((column) =>
    column !== undefined
  );
  const numbersOf = table.numbers(numeric, notes, columns.presence ? features : []);
  return { ...table, columns, numbersOf };
}
