/** The ids, costs, locks and places that the columns of a table give to planning units. */
import { info, warning } from "../../common/notes.ts";
import { isQuantity } from "../../common/options.ts";
import { countOf, listSome, quote } from "../../common/words.ts";
import { wholeId } from "../../formats/layer/contents.ts";
import { asOption, placing, requireCrs } from "../../formats/layer/layer.ts";
import { noDataAdvice } from "../../formats/raster/values.ts";
import { heads } from "../../formats/table/roles.ts";
import { crsFrom, WGS84 } from "../../geo/crs/crs.ts";
import { trueArea } from "../../geo/measure.ts";
import type { Geometry } from "../../landscape/geometry.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import { combineLocks, pointGeometry } from "../make_landscape.ts";
import { NEGATIVE, parseCoordinate } from "../records/axis_columns.ts";
import { cluzLockOf, isMarxanStatus, type UnitColumns } from "./columns.ts";
import { noPlaceNote, polygonGeometry } from "./polygon_geometry.ts";
import { checkDistinct, filledValues, type NumbersOf, type UnitTable, withoutNoData } from "./table.ts";

/** A table whose columns have been chosen. */
export interface UnitSource extends UnitTable {
  readonly columns: UnitColumns;
  readonly numbersOf: NumbersOf;
}

const MARXAN_STATUS = { lockedIn: 2, lockedOut: 3 };

/** Each row's id: its own if all are whole numbers, and otherwise its row number, with its own as a name. */
export function idsOf(table: UnitSource): { ids: readonly number[]; names?: readonly string[] } {
  const { layer, columns, notes } = table;
  const byRow = `so units are numbered ${table.numbering ?? "by their row in the file"}, from 1`;
  if (columns.id === undefined) {
    notes.push(info("ids", `No column gives each unit an id of its own, ${byRow}.`));
    return { ids: table.rows };
  }
  const column = quote(table.header[columns.id]);
  const values = filledValues(table, columns.id, "id", "Fill it in, or choose another with the option id.");
  const numbers = values.map(wholeId);
  const whole = !numbers.includes(undefined);
  const advice = layer
    ? "Merge each unit's polygons"
    : 'If each row is a species at a site, pass { rows: "records" }. To sum the visits to each site, pass ' +
      '{ rows: "sites" }. Otherwise give each site one row';
  checkDistinct(
    table,
    columns.id,
    whole ? numbers : values,
    `${advice}, or choose another column with the option id.`,
  );
  if (whole) {
    notes.push(info("ids", `Ids are from the column ${column}.`));
    return { ids: numbers as number[] };
  }
  const example = numbers.indexOf(undefined);
  notes.push(info(
    "ids",
    `The ids in ${column} are not all whole numbers, ${byRow}: ${quote(values[example])} is unit ` +
      `${table.rows[example]}. The field unitNames, and saved networks, keep the names.`,
  ));
  return { ids: table.rows, names: values.map(String) };
}

/** A column of costs or amounts. */
export function quantitiesOf(
  table: Omit<UnitSource, "columns">,
  column: number,
  advice: string,
): (number | null)[] {
  const numbers = withoutNoData(table.numbersOf(column), table);
  const row = numbers.findIndex((value) => value !== null && !isQuantity(value));
  if (row < 0) return numbers;
  const value = numbers[row]!;
  throw new RangeError(
    `${table.name}, ${table.placeOf(row)}: the ${table.header[column]} is ${value}, which is ` +
      `${value < 0 ? "negative" : "too large"}. ${advice} ` +
      noDataAdvice([table.options.noData ?? []].flat(), value, asOption),
  );
}

/** Each row's cost, or `null` where it has none, and the unit of cost. */
export function costsOf(table: UnitSource): { costs: readonly (number | null)[]; unit: string } {
  const { layer, columns, options, notes } = table;
  if (columns.cost !== undefined) {
    notes.push(info("cost", `Costs are from the column ${quote(table.header[columns.cost])}.`));
    return {
      costs: quantitiesOf(table, columns.cost, "Leave a cost empty where it is not known."),
      unit: "cost",
    };
  }
  const rule = options.cost ?? (layer?.crs ? "area" : "count");
  const opening = options.cost === undefined ? "There is no cost column, so each" : "Each";
  if (rule === "count") {
    notes.push(info("cost", `${opening} unit costs 1.`));
    return { costs: table.rows.map(() => 1), unit: "cells" };
  }
  if (!layer) {
    throw new SyntaxError(
      `${table.name} has no column "area", and no polygons to measure. Name the column of costs.`,
    );
  }
  const crs = requireCrs(layer, asOption);
  notes.push(info("cost", `${opening} unit costs its true area in km².`));
  return {
    costs: layer.shapes.map((shape) => shape.length > 0 ? placing(layer, () => trueArea(shape, crs)) : null),
    unit: "km²",
  };
}

/** Each row's lock. */
export function locksOf(table: UnitSource): Landscape["locks"] {
  const { columns, numbersOf, notes } = table;
  const marked = (option: keyof typeof MARXAN_STATUS, words: string): boolean[] => {
    const sources = [columns[option], columns.status].filter((column) => column !== undefined);
    const marks = sources.map((column) => {
      const numbers = numbersOf(column);
      const name = quote(table.header[column]);
      // A column of 0 and 1 that the caller names is a plain mark, whatever it is called.
      if (
        column === columns.status || (isMarxanStatus(table, column) && numbers.some((value) => value! > 1))
      ) {
        notes.push(
          info("locks", `Units with ${MARXAN_STATUS[option]} in ${name} are ${words}, as in Marxan.`),
        );
        return numbers.map((value) => value === MARXAN_STATUS[option]);
      }
      const row = numbers.findIndex((value) => value !== null && value !== 0 && value !== 1);
      if (row >= 0) {
        throw new RangeError(
          `${table.name}, ${table.placeOf(row)}: ${name} is ${numbers[row]}, but a column for ${option} ` +
            "must hold 1 or 0, true or false, or yes or no.",
        );
      }
      notes.push(info("locks", `Units marked in ${name} are ${words}.`));
      return numbers.map((value) => value === 1);
    });
    const worded = columns.worded[option];
    if (worded !== undefined) {
      const status = option === "lockedIn" ? "Conserved or Earmarked" : "Excluded";
      notes.push(
        info("locks", `Units that are ${status} in ${quote(table.header[worded])} are ${words}, as in CLUZ.`),
      );
      marks.push(table.values(worded).map((value) => cluzLockOf(value) === option));
    }
    return table.rows.map((_, row) => marks.some((column) => column[row]));
  };
  return combineLocks(marked("lockedIn", "locked in"), marked("lockedOut", "locked out"), notes);
}

/** Where the units in these rows lie. */
export function geometryOf(
  table: UnitSource,
  kept: readonly number[],
  ids: readonly number[],
): Geometry | null {
  const { layer, notes } = table;
  if (!layer) return pointsOf(table, kept);
  const bare = kept.filter((row) => layer.shapes[row]!.length === 0).map((row) => String(ids[row]));
  if (bare.length > 0) {
    notes.push(warning(
      "no outline",
      `There is no outline for ${countOf(bare.length, "unit")} (${listSome(bare)}), which maps, rasters ` +
        "and polygon locks therefore miss.",
    ));
  }
  if (!layer.crs) notes.push(noPlaceNote("The layer states", asOption));
  return polygonGeometry(kept.map((row) => layer.shapes[row]!), layer.crs);
}

/** Degrees that are written with minutes or one of the `letters` of a hemisphere. Any other text is NaN. */
function degreesIn(table: UnitTable, column: number, letters: string): (number | null)[] {
  return table.values(column).map((text) => {
    if (text === null) return null;
    const { value, letter = "" } = parseCoordinate(String(text));
    return letters.includes(letter) ? value : NaN;
  });
}

/** The values under a header such as "Latitude (°S)", which may be written with their sign or without it. */
function southOrWest(
  table: UnitTable,
  column: number,
  values: readonly (number | null)[],
): (number | null)[] {
  const [unsigned, signed] = [1, -1].map((sign) =>
    values.findIndex((value) => Math.sign(value ?? 0) === sign)
  );
  if (unsigned! < 0 || signed! < 0) return values.map((value) => value && -Math.abs(value));
  throw new SyntaxError(
    `${table.name}, ${table.placeOf(Math.max(unsigned!, signed!))}: the header ` +
      `${quote(table.header[column])} names a hemisphere, but its values have both signs. Take the ` +
      "hemisphere out of the header, and sign each value.",
  );
}

function pointsOf(table: UnitSource, kept: readonly number[]): Geometry | null {
  const { columns, numbersOf, options, notes } = table;
  if (columns.x === undefined || columns.y === undefined) {
    if (columns.x === columns.y && options.crs === undefined) return null;
    throw new SyntaxError(
      `${table.name}: a place needs two columns. Name both, as in { x: "east", y: "north" }.`,
    );
  }
  const xName = table.header[columns.x]!;
  const yName = table.header[columns.y]!;
  const valuesOf = (column: number, letters: string, side: RegExp): (number | null)[] => {
    const values = table.isNumeric(column) ? numbersOf(column) : degreesIn(table, column, letters);
    return side.test(table.header[column]!) ? southOrWest(table, column, values) : values;
  };
  const allX = valuesOf(columns.x, "EW", NEGATIVE.longitude);
  const allY = valuesOf(columns.y, "NS", NEGATIVE.latitude);
  const unread = kept.find((row) => Number.isNaN(allX[row]) || Number.isNaN(allY[row]));
  if (unread !== undefined) {
    const column = Number.isNaN(allY[unread]) ? columns.y : columns.x;
    const text =
      `The ${table.header[column]} ${quote(table.values(column)[unread])} on ${table.placeOf(unread)} ` +
      "cannot be read, so the networks cannot be mapped. Write it as a number, such as -17.15, or as 17°09′S.";
    notes.push(warning("no coordinates", text));
    return null;
  }
  const unplaced = kept.find((row) => allX[row] === null || allY[row] === null);
  if (unplaced !== undefined) {
    const text = `The unit on ${table.placeOf(unplaced)} has no coordinates, so the networks cannot be ` +
      "mapped.";
    notes.push(info("no coordinates", text));
    return null;
  }
  const namedAsDegrees = heads(xName, "longitude") && heads(yName, "latitude");
  const implied = namedAsDegrees ? WGS84 : null;
  const crs = options.crs === undefined ? implied : crsFrom(options.crs, "The option crs");
  const stray = kept.find((row) => Math.abs(allX[row]!) > 360 || Math.abs(allY[row]!) > 90);
  if (crs?.degrees && stray !== undefined) {
    throw new RangeError(
      `${table.name}, ${table.placeOf(stray)}: ${xName} ${allX[stray]} and ${yName} ${allY[stray]} are not ` +
        "a longitude and a latitude. If they are swapped, use the options x and y. If they are projected, " +
        "use the option crs.",
    );
  }
  const pair = `${quote(xName)} and ${quote(yName)}`;
  notes.push(
    crs
      ? info("place", `Places are from ${pair}, taken to be in ${crs.name}.`)
      : noPlaceNote(`${pair} have`, asOption),
  );
  return pointGeometry(kept.map((row) => allX[row]!), kept.map((row) => allY[row]!), crs);
}
