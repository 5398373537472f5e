/** The versioned JSON form of a curve. */
import { Buffer } from "node:buffer";
import { attempt } from "../common/attempt.ts";
import { same, sum } from "../common/compare.ts";
import { checkLimit } from "../common/limits.ts";
import { type Note, type Noted, noted, WARNING_PREFIX, withNotes } from "../common/notes.ts";
import { VERSION } from "../common/version.ts";
import { listOf, quote } from "../common/words.ts";
import { type Curve, makeCurve, solvedLevels } from "../curve/curve.ts";
import { type Landscape, membership, sumOver } from "../landscape/landscape.ts";
import { FULL_LEVEL, Requirements } from "../landscape/requirements.ts";
import { firstWrongField } from "./saved_fields.ts";

const FORMAT = "target-area curve";

/**
 * Version 2 adds the details of notes, and a geometry's coordinate system, grid and polygons. Version 3 adds level 0,
 * and a landscape's rules, which an older reader would silently pass over. Version 4 adds the full level, and a region's outline.
 */
const FORMAT_VERSION = 4;
const READABLE_VERSIONS: readonly unknown[] = [1, 2, 3, FORMAT_VERSION];

/** The whole curve as JSON, with one line for each field. One that would be too large to open again is refused. */
export function curveToJson(curve: Curve): string {
  // A RangeError says that the text is longer than a string can be.
  const json = attempt(() => textOf(curve), RangeError);
  checkLimit(
    "wholeFileBytes",
    json === undefined ? Infinity : Buffer.byteLength(json),
    "saveCurve: this curve with its landscape",
    "Save the curve as .csv, and each network that you need with saveNetwork.",
  );
  return json!;
}

function textOf(curve: Curve): string {
  const { points, landscape, ...rest } = withNotes(curve, []);
  const fields = { format: FORMAT, version: FORMAT_VERSION, ...rest };
  const lines = [
    ...Object.entries(fields).filter(([, value]) => value !== undefined)
      .map(([name, value]) => `"${name}": ${JSON.stringify(value)}`),
    `"points": [${points.map((point) => `\n    ${JSON.stringify(point)}`).join(",")}\n  ]`,
    `"landscape": ${JSON.stringify(landscape && withNotes(landscape, []))}`,
  ];
  return `{\n  ${lines.join(",\n  ")}\n}\n`;
}

/** Restores a saved curve, checking every field and every network. */
export function curveFromJson(name: string, json: string): Curve {
  const curve = parse(name, json);
  const field = firstWrongField(name, curve);
  if (field) throw damaged(name, `the field ${field} is missing or wrong`);
  checkPoints(name, curve);
  const { landscape } = curve;
  if (landscape) checkNetworks(name, curve, landscape);
  return { ...withNotesRestored(curve), landscape: landscape && restoreLandscape(landscape) };
}

/** The details of notes run in step with their sentences, and files before version 4 do not repeat the text. */
function withNotesRestored<Result extends Noted>(saved: Result): Result {
  const restored = saved.noteDetails?.map((detail, at): Note => {
    const sentence = saved.notes[at]!;
    return {
      ...detail,
      text: detail.severity === "warning" ? sentence.replace(`${WARNING_PREFIX} `, "") : sentence,
    };
  });
  return restored ? { ...saved, ...noted(restored) } : saved;
}

/** JSON has no NaN, so a centre that is not known is saved as `null`. */
function restoreLandscape(saved: Landscape): Landscape {
  const { geometry } = saved;
  const centres = (values: readonly (number | null)[]): number[] => values.map((value) => value ?? NaN);
  return {
    ...withNotesRestored(saved),
    geometry: geometry && { ...geometry, x: centres(geometry.x), y: centres(geometry.y) },
  };
}

function damaged(name: string, what: string): SyntaxError {
  return new SyntaxError(`${name} is damaged: ${what}. Save it again.`);
}

/** The fields of a file whose format and version are right. They are not checked yet. */
function parse(name: string, json: string): Curve {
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
  if (!READABLE_VERSIONS.includes(version)) {
    throw new RangeError(
      `${name} has format version ${quote(version)}, and target-area ${VERSION} reads versions ` +
        `${listOf(READABLE_VERSIONS.map(String))}. Update target-area to open it.`,
    );
  }
  return curve;
}

function checkPoints(name: string, { points, base, baseArea }: Curve): void {
  if (base && (base.area !== baseArea || base.lowerBound! > base.area)) {
    throw damaged(name, "level 0 does not match baseArea");
  }
  const bounded = points.some((point) => point.lowerBound !== null);
  const checked = makeCurve(
    {
      targets: points.map((point) => point.target),
      areas: points.map((point) => point.area),
      ...(bounded && { lowerBounds: points.map((point) => point.lowerBound!) }),
      targetUnit: "percent",
    },
    { whole: name, part: (at) => `point ${at + 1}` },
    0,
  );
  if (points.some((point, at) => point.target !== checked.points[at]?.target)) {
    throw damaged(name, "its points are out of order");
  }
}

function checkNetworks(name: string, curve: Curve, landscape: Landscape): void {
  const requirements = new Requirements(landscape);
  const full = curve.full ? [{ ...curve.full, target: FULL_LEVEL }] : [];
  for (const { target, area, network } of [...solvedLevels(curve), ...full]) {
    const selected = membership(landscape, network!);
    const cost = sumOver(landscape, network!, landscape.costs);
    const intact = same(cost, area) && network!.length === sum(selected);
    if (!intact || requirements.unmet(target, (unit) => selected[unit] === 1).length > 0) {
      throw damaged(name, `the network for ${Math.min(target, 100)}% does not match its area or its target`);
    }
  }
}
