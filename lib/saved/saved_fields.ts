/** What each field of a saved curve must hold. */
import { attempt } from "../common/attempt.ts";
import { checkLimit } from "../common/limits.ts";
import { isRecord } from "../common/options.ts";
import type { Curve } from "../curve/curve.ts";
import type { Ring } from "../geo/shapes.ts";
import type { BoundaryTable } from "../landscape/boundary_file.ts";
import type { Geometry, UnitGrid } from "../landscape/geometry.ts";
import type { Landscape } from "../landscape/landscape.ts";
import defer * as systems from "../geo/crs/transform.ts";

/** Whether a value is of the kind that is wanted. */
type Test = (value: unknown) => boolean;

/** A test for each field of an object. */
type Tests = Readonly<Record<string, Test>>;

const text: Test = (value) => typeof value === "string";
const flag: Test = (value) => typeof value === "boolean";
const number: Test = (value) => Number.isFinite(value);
const amount: Test = (value) => number(value) && (value as number) >= 0;
const positive: Test = (value) => amount(value) && value !== 0;

const among = (...values: unknown[]): Test => (value) => values.includes(value);
const orNull = (test: Test): Test => (value) => value === null || test(value);
const optional = (test: Test): Test => (value) => value === undefined || test(value);

/** A whole number from 0 to under `limit`. */
function index(limit: number): Test {
  return (value) => Number.isInteger(value) && amount(value) && (value as number) < limit;
}

/** A list whose items all pass, of a given length if there is one. */
function list(test: Test, length?: number): Test {
  return (value) => Array.isArray(value) && value.length === (length ?? value.length) && value.every(test);
}

/** As {@link list}, with no item twice. */
function distinct(test: Test, length: number): Test {
  return (value) => list(test, length)(value) && new Set(value as unknown[]).size === length;
}

/** The first field that fails its test. Tests run in order, so one may rely on those before it. */
function wrongField(value: object, tests: Tests): string | undefined {
  return Object.keys(tests).find((name) => !tests[name]!((value as Record<string, unknown>)[name]));
}

/** An object whose fields all pass. */
function shaped(tests: Tests): Test {
  return (value) => isRecord(value) && wrongField(value as object, tests) === undefined;
}

const SOURCES = { inputs: list(shaped({ name: text, sha256: text })), options: isRecord };

const whole: Test = index(Infinity);

const NOTE = shaped({
  kind: text,
  severity: among("warning", "info"),
  label: optional(text),
  inherited: optional(flag),
});

const RULE_TESTS: Tests = {
  rare: optional(shaped({ full: positive, common: positive })),
  atLeast: optional(amount),
  atMost: optional(positive),
  fixed: optional(list(orNull((value) => amount(value) && Number(value) <= 100))),
};

/** The path of the first field that is missing or wrong. A landscape that is past a limit is refused as `name`. */
export function firstWrongField(name: string, curve: Curve): string | undefined {
  for (const [path, value, tests] of partsOf(name, curve)) {
    const field = wrongField(value, tests);
    if (field) return `${path}${field}`;
  }
  return undefined;
}

/** Each part is reached only once those before it have passed. */
function* partsOf(name: string, curve: Curve): Generator<[path: string, value: object, tests: Tests]> {
  yield ["", curve, curveTests(curve)];
  const { landscape } = curve;
  if (!landscape) return;
  yield ["landscape.", landscape, { unitCount: whole, featureCount: whole, holdings: isRecord }];
  checkLimit("units", landscape.unitCount, name);
  checkLimit("features", landscape.featureCount, name);
  yield ["landscape.", landscape, landscapeTests(landscape)];
  const { geometry, unitCount } = landscape;
  if (!geometry) return;
  yield ["landscape.geometry.", geometry, geometryTests(geometry, unitCount)];
  if (geometry.grid) yield ["landscape.geometry.grid.", geometry.grid, gridTests(geometry.grid, unitCount)];
}

function labelTests(result: Curve | Landscape): Tests {
  return {
    title: text,
    origin: among(null, "synthetic", "reconstructed"),
    unit: text,
    notes: list(text),
    noteDetails: optional(list(NOTE, result.notes?.length)),
  };
}

function curveTests(curve: Curve): Tests {
  const network = curve.landscape ? list(number) : among(undefined);
  const compact = optional(
    shaped({ boundary: amount, patches: whole, boundaryPenalty: amount, score: amount, scoreBound: amount }),
  );
  return {
    ...labelTests(curve),
    baseArea: amount,
    base: optional(shaped({ target: among(0), area: amount, lowerBound: orNull(amount), network, compact })),
    full: optional(shaped({ target: among(100), area: amount, lowerBound: amount, network })),
    landscapeArea: optional(amount),
    partial: flag,
    provenance: orNull(shaped({ ...SOURCES, versions: shaped({ targetArea: text }) })),
    landscape: orNull(isRecord),
    points: list(shaped({
      lowerBound: orNull(amount),
      slopeSource: among(undefined, "published", "reconstructed"),
      network,
      compact,
    })),
  };
}

function landscapeTests(landscape: Landscape): Tests {
  const { unitCount, featureCount, presence, holdings: { starts, features } } = landscape;
  const pairs = features?.length;
  return {
    ...labelTests(landscape),
    ...SOURCES,
    presence: flag,
    ids: distinct(number, unitCount),
    unitNames: optional(list(text, unitCount)),
    costs: list(amount, unitCount),
    locks: list(among("free", "in", "out"), unitCount),
    features: list(text, featureCount),
    featuresByArea: optional(list(text)),
    rules: optional(shaped(RULE_TESTS)),
    projectTargets: optional(
      list((value) => shaped({ percent: amount })(value) || shaped({ amount })(value)),
    ),
    holdings: shaped({
      features: list(index(featureCount)),
      amounts: list(presence ? among(1) : positive, pairs),
      starts: (value) =>
        list(index(pairs + 1), unitCount + 1)(value) &&
        starts.every((start, at) => start >= (starts[at - 1] ?? 0)),
    }),
    boundaryFile: optional((value) => shaped({ fault: text })(value) || isBoundaryTable(value, unitCount)),
    geometry: orNull(isRecord),
  };
}

function isBoundaryTable(value: unknown, unitCount: number): boolean {
  if (!isRecord(value)) return false;
  const { ones, others, lengths } = value as unknown as BoundaryTable;
  const hasFields = shaped({
    fault: among(undefined),
    name: text,
    notes: list(shaped({ kind: text, severity: among("info", "warning"), text })),
    outer: list(amount, unitCount),
    lengths: list(positive),
    ones: list(index(unitCount), lengths?.length),
    others: list(index(unitCount), lengths?.length),
  });
  if (!hasFields(value)) return false;
  const pairs = new Set(ones.map((one, edge) => one * unitCount + others[edge]!));
  return pairs.size === ones.length && ones.every((one, edge) => one < others[edge]!);
}

function geometryTests({ degrees, polygons }: Geometry, unitCount: number): Tests {
  // Only a unit with no outline may have no centre.
  const centres: Test = (value) =>
    list(orNull(number), unitCount)(value) &&
    (value as unknown[]).every((centre, unit) => centre !== null || polygons?.[unit]?.length === 0);
  return {
    x: centres,
    y: centres,
    degrees: flag,
    resolution: orNull(positive),
    crs: optional(
      shaped({ name: text, epsg: orNull(whole), definition: isDefinition, degrees: among(degrees) }),
    ),
    grid: optional(isRecord),
    region: optional(list(isPolygon)),
    polygons: optional(list(list(isPolygon), unitCount)),
  };
}

function gridTests({ columns, rows }: UnitGrid, unitCount: number): Tests {
  return {
    west: number,
    north: number,
    cellWidth: positive,
    cellHeight: positive,
    columns: whole,
    rows: whole,
    cells: distinct(index(columns * rows), unitCount),
  };
}

function isDefinition(value: unknown): boolean {
  return text(value) && attempt(() => systems.projectionOf(value as string)) !== undefined;
}

function isPolygon(value: unknown): boolean {
  return list(list(number))(value) && (value as Ring[]).length > 0 && (value as Ring[]).every(isClosed);
}

function isClosed(ring: Ring): boolean {
  return ring.length > 0 && ring.length % 2 === 0 && ring[0] === ring.at(-2) && ring[1] === ring.at(-1);
}
