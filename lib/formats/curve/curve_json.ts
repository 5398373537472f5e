/** The versioned JSON form of a curve. */
import { same, sum } from "../../common/compare.ts";
import { checkLimit } from "../../common/limits.ts";
import { VERSION } from "../../common/version.ts";
import { quote } from "../../common/words.ts";
import { type Curve, makeCurve } from "../../curve/curve.ts";
import { featureTotals, type Landscape, membership } from "../../landscape/landscape.ts";
import { unmetFeatures } from "../../network/requirements.ts";

const FORMAT = "target-area curve";
const FORMAT_VERSION = 1;

/** The whole curve as JSON, with one line for each field. */
export function curveToJson(curve: Curve): string {
  const { title, origin, unit, baseArea, partial, notes, provenance, points, landscape } = curve;
  const fields = {
    format: FORMAT,
    version: FORMAT_VERSION,
    title,
    origin,
    unit,
    baseArea,
    partial,
    notes,
    provenance,
  };
  const lines = [
    ...Object.entries(fields).map(([name, value]) => `"${name}": ${JSON.stringify(value)}`),
    `"points": [${points.map((point) => `\n    ${JSON.stringify(point)}`).join(",")}\n  ]`,
    `"landscape": ${JSON.stringify(landscape)}`,
  ];
  return `{\n  ${lines.join(",\n  ")}\n}\n`;
}

type Test = (value: unknown) => boolean;
const text: Test = (value) => typeof value === "string";
const flag: Test = (value) => typeof value === "boolean";
const number: Test = (value) => Number.isFinite(value);
const amount: Test = (value) => number(value) && (value as number) >= 0;
const record: Test = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const among = (...values: unknown[]): Test => (value) => values.includes(value);
const orNull = (test: Test): Test => (value) => value === null || test(value);
const list = (test: Test, length?: number): Test => (value) =>
  Array.isArray(value) && value.length === (length ?? value.length) && value.every(test);
const shaped = (tests: Record<string, Test>): Test => (value) =>
  record(value) &&
  Object.entries(tests).every(([name, test]) => test((value as Record<string, unknown>)[name]));

const LABELS = {
  title: text,
  origin: among(null, "synthetic", "reconstructed"),
  unit: text,
  notes: list(text),
};
const SOURCES = { inputs: list(shaped({ name: text, sha256: text })), options: record };

/** Restores a saved curve, checking every field and every network. */
export function curveFromJson(name: string, json: string): Curve {
  let saved: Curve & { format?: unknown; version?: unknown };
  try {
    saved = JSON.parse(json);
  } catch (cause) {
    throw new SyntaxError(`${name} is not valid JSON (${(cause as Error).message}). Was it cut short?`, {
      cause,
    });
  }
  const { format, version, ...curve } = saved;
  if (format !== FORMAT) {
    throw new SyntaxError(`${name} is JSON, but not a curve that saveCurve wrote. Give a table.`);
  }
  if (version !== FORMAT_VERSION) {
    throw new RangeError(
      `${name} has format version ${
        quote(version)
      }, and target-area ${VERSION} reads version ${FORMAT_VERSION}. ` +
        "Update target-area to open it.",
    );
  }
  const damaged = (what: string): SyntaxError =>
    new SyntaxError(`${name} is damaged: ${what}. Save it again.`);
  const check = (value: object, path: string, tests: Record<string, Test>): void => {
    const [field] = Object.entries(tests).find(([field, test]) => !shaped({ [field]: test })(value)) ?? [];
    if (field) throw damaged(`the field ${path}${field} is missing or wrong`);
  };
  const { points, landscape } = curve;
  check(curve, "", {
    ...LABELS,
    baseArea: amount,
    partial: flag,
    provenance: orNull(shaped({ ...SOURCES, versions: shaped({ targetArea: text }) })),
    landscape: orNull(record),
    points: list(shaped({
      lowerBound: orNull(amount),
      slopeSource: among(undefined, "published", "reconstructed"),
      network: landscape ? list(number) : among(undefined),
    })),
  });
  const checked = makeCurve(
    {
      targets: points.map((point) => point.target),
      areas: points.map((point) => point.area),
      ...(points.some((point) => point.lowerBound !== null) &&
        { lowerBounds: points.map((point) => point.lowerBound!) }),
      targetUnit: "percent",
    },
    { whole: name, part: (at) => `point ${at + 1}` },
    0,
  );
  if (points.some((point, at) => point.target !== checked.points[at]?.target)) {
    throw damaged("its points are out of order");
  }
  if (!landscape) return curve;

  check(landscape, "landscape.", { unitCount: amount, featureCount: amount, holdings: record });
  checkLimit("units", landscape.unitCount, name);
  checkLimit("features", landscape.featureCount, name);
  check(landscape, "landscape.", landscapeTests(landscape));
  const totals = featureTotals(landscape);
  for (const { target, area, network } of points) {
    const selected = membership(landscape, network!),
      cost = sum(landscape.costs.filter((_, unit) => selected[unit]));
    const intact = same(cost, area) && network!.length === sum(selected);
    if (!intact || unmetFeatures(landscape, totals, selected, target).length > 0) {
      throw damaged(`the network for ${target}% does not match its area or its target`);
    }
  }
  return curve;
}

function landscapeTests({ unitCount, featureCount, holdings, presence }: Landscape): Record<string, Test> {
  const { starts, features } = holdings, pairs = features?.length;
  const index = (limit: number): Test => (value) =>
    Number.isInteger(value) && amount(value) && (value as number) < limit;
  return {
    ...LABELS,
    ...SOURCES,
    presence: flag,
    ids: (ids) => list(number, unitCount)(ids) && new Set(ids as number[]).size === unitCount,
    costs: list(amount, unitCount),
    locks: list(among("free", "in", "out"), unitCount),
    features: list(text, featureCount),
    holdings: shaped({
      features: list(index(featureCount)),
      amounts: list((value) => amount(value) && value !== 0 && (!presence || value === 1), pairs),
      starts: (value) =>
        list(index(pairs + 1), unitCount + 1)(value) &&
        starts.every((start, at) => start >= (starts[at - 1] ?? 0)),
    }),
    geometry: orNull(shaped({
      x: list(number, unitCount),
      y: list(number, unitCount),
      degrees: flag,
      resolution: orNull(amount),
    })),
  };
}
