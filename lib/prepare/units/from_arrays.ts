/** A landscape from lists that a notebook made. */
import { firstRepeat } from "../../common/compare.ts";
import { checkLimit } from "../../common/limits.ts";
import { info, type Note } from "../../common/notes.ts";
import {
  checkValue,
  isQuantity,
  LIST,
  NAME,
  oneOf,
  QUANTITY_RULE,
  type Rule,
  type Rules,
} from "../../common/options.ts";
import { LABEL_RULES, type LabelOptions, recordedOptions } from "../../common/provenance.ts";
import { countOf, listOf, quote } from "../../common/words.ts";
import { CRS } from "../../geo/crs/option.ts";
import type { Crs } from "../../geo/crs/transform.ts";
import type { Geometry } from "../../landscape/geometry.ts";
import type { Holdings, Landscape } from "../../landscape/landscape.ts";
import { LEAVE_OUT, type LeaveOutOptions } from "../features/options.ts";
import { Tally } from "../features/tally.ts";
import { makeLandscape, pointGeometry } from "../make_landscape.ts";

/** A landscape as lists that run in step, with one entry for each planning unit. */
export interface LandscapeInput extends LeaveOutOptions, LabelOptions {
  /** Each unit's cost, 0 or more. */
  readonly costs: ArrayLike<number>;
  /** A row for each unit, which gives the amount of each feature there: 0 where it is absent. */
  readonly amounts: readonly ArrayLike<number>[];
  /** A name for each column of `amounts`. The default is "Feature 1", "Feature 2", …. */
  readonly features?: readonly string[];
  /** A whole number of its own for each unit. The default is 1, 2, 3, …. */
  readonly ids?: ArrayLike<number>;
  /** Whether each unit is free (the default), locked in or locked out. */
  readonly locks?: readonly ("free" | "in" | "out")[];
  /** The longitude or easting of each unit's centre, for maps. */
  readonly x?: ArrayLike<number>;
  /** The latitude or northing of each unit's centre. */
  readonly y?: ArrayLike<number>;
  /** The coordinate system of `x` and `y`: an EPSG code (4326 for degrees), WKT or a PROJ string. */
  readonly crs?: string | number;
  /** What the costs measure. The default is "cost". */
  readonly unit?: "km²" | "cells" | "cost";
}

const listRule = (expected: string): Rule => ({ expected, accepts: Array.isArray });

export const LANDSCAPE_RULES: Rules<LandscapeInput> = {
  costs: LIST,
  amounts: listRule("a list with a row for each unit, such as [[1, 0], [0, 2]]"),
  features: listRule('a list of names, such as ["koala", "curlew"]'),
  ids: LIST,
  locks: listRule('a list such as ["free", "in", "out"]'),
  x: LIST,
  y: LIST,
  crs: CRS,
  unit: oneOf("km²", "cells", "cost"),
  ...LABEL_RULES,
  leaveOut: LEAVE_OUT,
};

const CALL = "createLandscape";

const ID: Rule = { expected: "a whole number", numeric: true, accepts: Number.isSafeInteger };
const COORDINATE: Rule = { expected: "a finite number", numeric: true, accepts: Number.isFinite };

/** Checks the lists and copies them. `crs` is what `input.crs` stands for. */
export function landscapeFromArrays(input: LandscapeInput, crs: Crs | null): Landscape {
  checkLengths(input);
  const features = featureNames(input);
  const costs = checkedCopy("costs", input.costs, QUANTITY_RULE);
  if (input.unit === "cells" && costs.some((cost) => cost !== 1)) {
    throw new RangeError(`${CALL}: unit is "cells", but not every cost is 1. Give unit: "km²" or "cost".`);
  }
  const ids = input.ids && checkedCopy("ids", input.ids, ID);
  checkDistinct("ids", ids ?? []);
  const locks = input.locks && checkedCopy("locks", input.locks, oneOf("free", "in", "out"));
  const holdings = holdingsOf(input.amounts, features);
  const geometry = geometryOf(input, crs);
  return makeLandscape(CALL, CALL, {
    title: input.title ?? "Landscape",
    origin: input.origin ?? null,
    unit: input.unit ?? "cost",
    ids,
    costs,
    locks,
    features,
    holdings,
    geometry,
    notes: notesOnPlace(geometry),
    inputs: [],
    options: recordedOptions({ crs: input.crs }),
  }, input);
}

function checkLengths(input: LandscapeInput): void {
  const count = input.costs.length;
  if (count === 0) throw new RangeError(`${CALL}: costs is empty. Give a cost for each planning unit.`);
  checkLimit("units", count, `${CALL}: costs`);
  for (const name of ["amounts", "ids", "locks", "x", "y"] as const) {
    const length = input[name]?.length ?? count;
    if (length === count) continue;
    const transposed = name === "amounts" && input.amounts[0]?.length === count;
    const advice = transposed
      ? "It seems to have a row for each feature: give a row for each unit."
      : "Give one for each unit.";
    const found = name === "amounts" ? countOf(length, "row") : countOf(length, "value");
    throw new RangeError(
      `${CALL}: costs has ${countOf(count, "value")}, but ${name} has ${found}. ${advice}`,
    );
  }
}

function checkedCopy<Value>(name: string, values: ArrayLike<Value>, rule: Rule): Value[] {
  return Array.from(values, (value, index) => {
    if (!rule.accepts(value)) checkValue(CALL, `${name}[${index}]`, value, rule);
    return value;
  });
}

function checkDistinct(name: string, values: readonly (string | number)[]): void {
  const [first, second] = firstRepeat(values) ?? [];
  if (first === undefined) return;
  throw new RangeError(
    `${CALL}: ${name}[${first}] and ${name}[${second}] are both ${quote(values[first])}. Give each once.`,
  );
}

function rowAt(amounts: LandscapeInput["amounts"], unit: number): ArrayLike<number> {
  const row = amounts[unit];
  checkValue(CALL, `amounts[${unit}]`, row, LIST);
  return row!;
}

function featureNames({ features, amounts }: LandscapeInput): string[] {
  const count = (features ?? rowAt(amounts, 0)).length;
  if (count === 0) throw new RangeError(`${CALL}: there are no features. Give at least one.`);
  checkLimit("features", count, `${CALL}: amounts`);
  if (!features) return Array.from({ length: count }, (_, feature) => `Feature ${feature + 1}`);
  const names = checkedCopy("features", features, NAME).map((name) => name.normalize());
  checkDistinct("features", names);
  return names;
}

function holdingsOf(rows: LandscapeInput["amounts"], names: readonly string[]): Holdings {
  const tally = new Tally(names.length, rows.length, `${CALL}: amounts`);
  for (let unit = 0; unit < rows.length; unit++) {
    const row = rowAt(rows, unit);
    if (row.length !== names.length) {
      throw new RangeError(
        `${CALL}: amounts[${unit}] has ${countOf(row.length, "value")}, for ` +
          `${countOf(names.length, "feature")}. Give one for each, with 0 where a feature is absent.`,
      );
    }
    for (let feature = 0; feature < row.length; feature++) {
      const amount = row[feature]!;
      if (!isQuantity(amount)) {
        checkValue(CALL, `amounts[${unit}][${feature}], of ${quote(names[feature])},`, amount, QUANTITY_RULE);
      }
      if (amount > 0) tally.add(feature, unit, amount);
    }
  }
  return tally.toHoldings(rows.length);
}

function geometryOf(input: LandscapeInput, crs: Crs | null): Geometry | null {
  if (!input.x && !input.y && !crs) return null;
  if (!input.x || !input.y) {
    const missing = (["x", "y"] as const).filter((name) => !input[name]);
    throw new TypeError(`${CALL}: a map needs both x and y. Give ${listOf(missing)} too.`);
  }
  const x = checkedCopy("x", input.x, COORDINATE);
  const y = checkedCopy("y", input.y, COORDINATE);
  if (crs?.degrees) checkDegrees(x, y, crs);
  return pointGeometry(x, y, crs);
}

/** Longitudes may run from 0° to 360°, as they often do in the Pacific. */
function checkDegrees(x: readonly number[], y: readonly number[], crs: Crs): void {
  const unit = x.findIndex((longitude, at) => longitude < -180 || longitude > 360 || Math.abs(y[at]!) > 90);
  if (unit < 0) return;
  const swapped = Math.abs(x[unit]!) <= 90 && Math.abs(y[unit]!) <= 360;
  throw new RangeError(
    `${CALL}: ${crs.name} is in degrees, but x[${unit}] is ${x[unit]} and y[${unit}] is ${y[unit]}. ` +
      (swapped ? "Give longitude as x and latitude as y." : "Give the crs of these eastings and northings."),
  );
}

function notesOnPlace(geometry: Geometry | null): Note[] {
  if (!geometry || geometry.crs) return [];
  return [info(
    "no coordinate system",
    "No crs was given, so maps show x and y on a plane, with no place on Earth. " +
      "For longitude and latitude, pass { crs: 4326 }.",
  )];
}
