/** Opens a source of planning units, in any layout, as tables with a row for each unit. */
import { checkLimit } from "../../common/limits.ts";
import { info, type Note, warning } from "../../common/notes.ts";
import { checkOptions } from "../../common/options.ts";
import { distinctInputs, type InputFile } from "../../common/provenance.ts";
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
import { joinSites, shareOptions } from "./sites.ts";
import { readTextTable, tableOfLayer, titleOf, type UnitTable } from "./table.ts";
import type { UnitSource } from "./values.ts";

/** What there is to read of each unit. */
export interface Survey {
  readonly own: UnitSource;
  /** The table of the option `sites`, with its rows in the same order. */
  readonly sites?: UnitSource;
  /** Whichever of the two gives the costs, and the places. */
  readonly costed: UnitSource;
  readonly placed: UnitSource;
  readonly inputs: readonly InputFile[];
  /** The features of the units in these rows. */
  held(kept: readonly number[]): Held;
}

/** A source with a row for each unit, and what its own rows were. */
interface Units {
  readonly table: UnitTable;
  readonly rows: Rows | "polygons";
  readonly layer?: Layer;
  /** The rows of the file, where it has several for each unit. */
  readonly bySite?: BySite;
  readonly long?: LongTable;
  /** The column of ids, where the layout settles it. */
  readonly id?: number;
}

/** For each kind of source: what it is, and the options that are not for it. */
const MISPLACED: Record<Units["rows"], readonly [string, readonly (keyof ReadPlanningUnitsOptions)[]]> = {
  polygons: ["a layer of polygons, each a unit with its own place", ["x", "y", "rows", "species", "amount"]],
  sites: ["a table with a row for each site, and has no polygons", [
    "rasters",
    "layer",
    "where",
    "species",
    "amount",
  ]],
  species: ["a table with a row for each species, and has no polygons", [
    "rasters",
    "layer",
    "where",
    "id",
    "amount",
  ]],
  records: ["a long table, and has no polygons", ["rasters", "layer", "where", "features"]],
};

/** Chooses the layout and the columns. Each step adds to `notes`. */
export async function openSurvey(
  finder: Finder,
  source: Source,
  options: ReadPlanningUnitsOptions,
  notes: Note[],
): Promise<Survey> {
  const units = await openUnits(finder, source, options, notes);
  const { table, layer } = units;
  checkLimit("units", table.rows.length, table.name);
  const read = (parts: UnitColumns, settings: ReadPlanningUnitsOptions): UnitSource =>
    sourceOf(table, layer, withFeatures(units, parts, settings, notes), settings, notes);
  if (options.sites === undefined) {
    const own = read(partsOf(units, options, notes), options);
    return { own, costed: own, placed: own, inputs: table.inputs, held: (kept) => heldIn(units, own, kept) };
  }

  const { file, options: given } = splitSource(options.sites);
  checkOptions<TableOptions>(`${finder.call}, sites`, given, SITES_RULES);
  const settings: ReadPlanningUnitsOptions = {
    encoding: options.encoding,
    decimal: options.decimal,
    ...given,
  };
  const whole = await readTextTable(finder.file(file), settings);
  const { ofUnits, ofSites } = shareOptions(table, whole, options);
  const parts = partsOf(units, ofUnits, notes);
  const joined = joinSites(table, parts.id, whole, settings.id, notes);
  const siteParts = chooseParts(joined.table, { ...ofSites, id: joined.key + 1 }, layer !== undefined, notes);
  notes.push(...unusedNotes(joined.table, siteParts));
  const own = read({ ...parts, id: joined.unitKey }, ofUnits);
  const sites = sourceOf(joined.table, undefined, siteParts, ofSites, notes);
  const giver = (part: "cost" | "x"): UnitSource => {
    const ownColumn = own.columns[part];
    if (sites.columns[part] === undefined || ofUnits[part] !== undefined) return own;
    if (ownColumn !== undefined && ofSites[part] === undefined) {
      const text = `Both tables could give ${part}. That of the sites was used, and not ${
        quote(table.header[ownColumn])
      }.`;
      notes.push(warning("columns passed over", text));
    }
    return sites;
  };
  const inputs = distinctInputs([...table.inputs, ...whole.inputs]);
  return {
    own,
    sites,
    costed: giver("cost"),
    placed: giver("x"),
    inputs,
    held: (kept) => heldIn(units, own, kept),
  };
}

async function openUnits(
  finder: Finder,
  source: Source,
  options: ReadPlanningUnitsOptions,
  notes: Note[],
): Promise<Units> {
  const refuseMisplaced = ({ name }: UnitTable, rows: Units["rows"]): void => {
    const [kind, misplaced] = MISPLACED[rows];
    const option = misplaced.find((option) => options[option] !== undefined);
    if (option) {
      throw new TypeError(`${finder.call}: ${name} is ${kind}, so the option ${option} does not apply.`);
    }
  };
  const layer = layerIn(finder.call, source, options);
  if (layer) {
    const table = tableOfLayer(layer);
    refuseMisplaced(table, "polygons");
    notes.push(...table.notes);
    return { table, rows: "polygons", layer };
  }
  const table = await readTextTable(finder.file(source), options);
  notes.push(...table.notes);
  const found = candidatesIn(table, options);
  const rows = chooseRows(table, found, options, notes);
  refuseMisplaced(table, rows);
  if (rows === "species") return { table: turnedTable(table, found, notes), rows, id: 0 };
  if (rows === "records") {
    const long = longTable(table, found, options, notes);
    return { table: long.units, rows, bySite: long, long, id: long.site };
  }
  const id = revisitedSites(table, found, options);
  if (id === undefined) return { table, rows };
  const bySite = groupBySite(table, id, notes);
  const text =
    `The ${countOf(table.rows.length, "row")} are visits to ${
      countOf(bySite.units.rows.length, "site")
    }, by ` +
    `${titleOf(table, id)}. Each site is one unit, which holds the sum of its visits.`;
  notes.push(info("visits", text, "visits to a site are summed"));
  return { table: bySite.units, rows, bySite, id };
}

/** The features of the units at the positions `kept`. */
function heldIn({ table, rows, bySite, long }: Units, own: UnitSource, kept: readonly number[]): Held {
  const positions = new Map(kept.map((unit, position) => [unit, position]));
  const unitOfRow = (bySite?.unitOfRow ?? [...table.rows.keys()]).map((unit) => positions.get(unit));
  if (long) return heldInRows(own, unitOfRow, kept.length, long);
  const whole = bySite
    ? { ...sourceOf(bySite.table, undefined, own.columns, own.options, []), notes: own.notes }
    : own;
  return heldInColumns(whole, unitOfRow, kept.length, rows === "species");
}

/** The layer of polygons that is meant, unless the source is to be read as a table. */
function layerIn(call: string, source: Source, options: ReadPlanningUnitsOptions): Layer | undefined {
  if (options.sheet !== undefined) return undefined;
  const search = searchSource(call, source);
  if (search.layers.length === 0 && search.mayBeTable) return undefined;
  return readLayer(onlyLayer(search, options, asOption), options);
}

function partsOf(
  { table, layer, long, id }: Units,
  options: ReadPlanningUnitsOptions,
  notes: Note[],
): UnitColumns {
  const settled = id === undefined ? options : { ...options, id: id + 1 };
  const taken = long ? [long.species, long.amount ?? -1] : askedFeatures(table, options.features);
  return chooseParts(table, settled, layer !== undefined, notes, taken);
}

function withFeatures(
  { table, bySite, long }: Units,
  parts: UnitColumns,
  options: ReadPlanningUnitsOptions,
  notes: Note[],
): UnitColumns {
  const agreed = bySite ? agreedColumns(bySite, parts, notes) : parts;
  if (long) {
    notes.push(...unusedNotes(table, parts, [long.species, long.amount]));
    return agreed;
  }
  const asked = askedFeatures(table, options.features);
  return { ...agreed, ...chooseFeatures(bySite?.table ?? table, usedIn(parts), asked, options, notes) };
}

function usedIn(
  { id, cost, lockedIn, lockedOut, status, worded, x, y }: UnitColumns,
): (number | undefined)[] {
  return [id, cost, lockedIn, lockedOut, status, worded.lockedIn, worded.lockedOut, x, y];
}

function unusedNotes(
  table: UnitTable,
  parts: UnitColumns,
  others: readonly (number | undefined)[] = [],
): Note[] {
  const used = [...usedIn(parts), ...others];
  const unused = [...table.header.keys()].filter((at) => !used.includes(at));
  if (unused.length === 0) return [];
  return [
    info("columns passed over", `Columns passed over in ${table.title}: ${listColumns(table, unused)}.`),
  ];
}

function sourceOf(
  table: UnitTable,
  layer: Layer | undefined,
  columns: UnitColumns,
  options: ReadPlanningUnitsOptions,
  notes: Note[],
): UnitSource {
  const { cost, lockedIn, lockedOut, status, x, y } = columns;
  const features = columnsRead(table, columns.features, options);
  const axes = [x, y].filter((column) => column !== undefined && table.isNumeric(column));
  const numeric = [cost, lockedIn, lockedOut, status, ...axes, ...features].filter((column) =>
    column !== undefined
  );
  const numbersOf = table.numbers(numeric, notes, columns.presence ? features : []);
  return { table, layer, columns, numbersOf, options, notes };
}
