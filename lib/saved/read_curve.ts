/** A curve from a table or from saved JSON. */
import { sum } from "../common/compare.ts";
import { toPercent } from "../common/decimal.ts";
import { checkLimit } from "../common/limits.ts";
import { info, type Note, noted, notesOf, warning } from "../common/notes.ts";
import { recordedOptions } from "../common/provenance.ts";
import { VERSION } from "../common/version.ts";
import { countOf, quote } from "../common/words.ts";
import { type Curve, makeCurve, type Place } from "../curve/curve.ts";
import { type File, fingerprint, firstChunk, titleOf } from "../formats/files/file.ts";
import { refuseOtherText } from "../formats/files/foreign.ts";
import { wholeText } from "../formats/files/text.ts";
import { findColumns, namedColumn, positionsOf, severalColumns } from "../formats/table/columns.ts";
import { collect, readNumbers, unitInCells } from "../formats/table/numbers.ts";
import { openTable } from "../formats/table/open_table.ts";
import { columnsFor } from "../formats/table/roles.ts";
import { saysSynthetic, type Table, type Wanted } from "../formats/table/table.ts";
import { curveFromJson } from "./curve_json.ts";
import type { ReadCurveOptions } from "./options.ts";

/** The columns of numbers, by the option that names each. */
const ROLES = { target: "level", area: "networkArea", lowerBound: "lowerBound" } as const;

/** One row of the table. */
interface SolverRun {
  readonly target: number;
  readonly area: number;
  readonly bound: number | null;
  readonly line: number;
  readonly source: string;
}

/** Reads a curve. The content decides the format, not the file's name. */
export async function curveFrom(file: File, options: ReadCurveOptions): Promise<Curve> {
  const opening = (await firstChunk(file)).find((byte) => byte > 0x20 && byte < 0x80);
  if (opening !== "{".charCodeAt(0)) return await curveFromTable(file, options);
  const [given] = Object.keys(recordedOptions(options)).filter((name) =>
    name !== "title" && name !== "encoding"
  );
  if (given) {
    throw new TypeError(`${file.name} is a saved curve and is restored whole, so ${given} does not apply.`);
  }
  const text = await wholeText(file, options.encoding);
  // A saved curve may hold outlines too, but it does not open with their type.
  if (!/"points"\s*:/.test(text)) refuseOtherText(file.name, text);
  const curve = curveFromJson(file.name, text);
  return { ...curve, title: options.title ?? curve.title };
}

async function curveFromTable(file: File, options: ReadCurveOptions): Promise<Curve> {
  const wanted: Wanted = {
    lacks: (header) =>
      (["target", "area"] as const).filter((role) =>
        columnsFor(header, [ROLES[role]], options[role]).length === 0
      ),
    advice:
      'Put a header such as "target,area" above the rows, or name the columns, as in { target: "level", area: "size" }.',
    numbersAt: positionsOf([options.target, options.area]),
  };
  const table = await openTable(file, wanted, options);
  const roles = ["target", "area", "lowerBound"] as const;
  const headed = { name: `${table.name}, line ${table.headerLine}`, header: table.header };
  const positions = roles.map((role) => {
    if (options[role] !== undefined) return namedColumn(headed, role, options[role]);
    const found = columnsFor(table.header, [ROLES[role]]);
    if (found.length > 1) throw severalColumns(headed, role, found);
    return found[0];
  });
  const labels = [/^slopesource$/, /^dataorigin$/, /^curvestatus$/, /^(area)?units?$/]
    .map((pattern) => findColumns(table.header, [pattern]).find((at) => !positions.includes(at)));
  const { texts, lines, notes } = await collect(table, [...positions, ...labels], (count) => {
    // Up to a thousand runs may be combined into each level.
    checkLimit("levels", count / 1000, table.name, "Is this a table of targets and areas?");
  });
  const [targetTexts = [], areaTexts = [], boundTexts = []] = texts;
  const [sources = [], origins = [], statuses = [], units = []] = texts.slice(roles.length);
  const columns = [
    { role: "target", texts: targetTexts.map((text) => text.replace(/\s*%$/, "")), lines },
    { role: "area", texts: areaTexts, lines },
    { role: "lower bound", texts: boundTexts, lines },
  ];
  const [targets = [], areas = [], bounds = []] = readNumbers(table, columns, options, notes);
  if (table.header.some((name, at) => name !== "" && ![...positions, ...labels].includes(at))) {
    const [target, area] = positions.map((at) => quote(table.header[at!]));
    notes.push(
      info(
        "columns",
        `Read targets from ${target} and areas from ${area}. The option area names another column.`,
      ),
    );
  }
  const lacking = lines.findIndex((_, at) => targets[at] === null || areas[at] === null);
  if (lacking >= 0) {
    const what = targets[lacking] === null ? "target" : "area";
    throw new TypeError(
      `${table.name}, line ${lines[lacking]}: the ${what} is missing. Fill it in, or delete the row.`,
    );
  }
  const percents = asPercent(table, positions[0]!, targetTexts, targets as number[], lines, options, notes);
  const all = lines.map((line, at): SolverRun => (
    { target: percents[at]!, area: areas[at]!, bound: bounds[at] ?? null, line, source: sources[at]! }
  ));
  const runs = combineRuns(table.name, all, options.combine, notes);
  const place: Place = { whole: table.name, part: (at) => `line ${runs[at]!.line}` };
  const partial = statuses.includes("partial");
  const reconstructed = [...sources, ...origins].includes("reconstructed");
  const synthetic = origins.includes("synthetic") || saysSynthetic(table.preamble);
  const curve = makeCurve(
    {
      targets: runs.map((run) => run.target),
      areas: runs.map((run) => run.area),
      ...(runs.some((run) => run.bound !== null) && { lowerBounds: runs.map((run) => run.bound!) }),
      targetUnit: "percent",
      baseArea: options.baseArea,
      unit: options.unit ?? unitOf(table, positions[1]!, units, areaTexts),
      title: options.title ?? titleOf(file, "Target-area curve"),
      origin: options.origin ?? (reconstructed ? "reconstructed" : synthetic ? "synthetic" : undefined),
    },
    place,
    partial ? 0 : undefined,
  );
  return {
    ...curve,
    points: curve.points.map((point) => {
      const source = runs.find((run) => run.target === point.target)?.source;
      return source === "published" || source === "reconstructed" ? { ...point, slopeSource: source } : point;
    }),
    partial,
    ...noted([
      ...partial ? [warning("partial", "This curve is partial.")] : [],
      ...notesOf(curve),
      ...notes,
    ]),
    provenance: {
      inputs: [await fingerprint(file)],
      options: recordedOptions(options),
      versions: { targetArea: VERSION },
    },
  };
}

/** The unit that a column of units, the areas themselves or their header states. */
function unitOf(
  table: Table,
  column: number,
  units: readonly string[],
  areas: readonly string[],
): string | undefined {
  const header = table.header[column]!;
  const inColumn = units.every((unit) => unit === units[0] && /[^\d\s.,]/.test(unit)) ? units[0] : undefined;
  const inName = /(?:km2|km²|sq_?km|m2|(?<![a-z])ha|hectares|acres|cells|cost)(?=s?\W*$)/i.exec(header)?.[0];
  const inRows = tidyUnit(inColumn?.replace(/^'/, "") ?? unitInCells(areas));
  const inHeader = tidyUnit(/[([](.+?)[)\]]/.exec(header)?.[1] ?? inName?.toLowerCase());
  const isArea = (unit = ""): boolean => /^(k?m²|ha|acres)$/.test(unit);
  if (isArea(inRows) && isArea(inHeader) && inRows !== inHeader) {
    throw new SyntaxError(
      `${table.name}, line ${table.headerLine}: the header ${quote(header)} says ${inHeader}, but the rows ` +
        `say ${inRows}. Say which is right, as in { unit: "${inRows}" }.`,
    );
  }
  return inRows ?? inHeader;
}

function tidyUnit(unit: string | undefined): string | undefined {
  return unit?.trim().replace(/^(km\^?2|sq[._ ]*km)$/i, "km²").replace(/^m\^?2$/, "m²");
}

/** Targets as percentages. Fractions are converted where they can be nothing else. */
function asPercent(
  table: Table,
  column: number,
  texts: readonly string[],
  targets: readonly number[],
  lines: readonly number[],
  { targetUnit }: ReadCurveOptions,
  notes: Note[],
): number[] {
  const signed = texts.map((text) => text.endsWith("%"));
  const bare = targets.filter((_, at) => !signed[at]);
  const converted = targets.map((target, at) => signed[at] ? target : toPercent(target));
  if (targetUnit) return targetUnit === "fraction" ? converted : [...targets];
  if (bare.some((target) => target > 1) || bare.every((target) => target <= 0)) return [...targets];
  const header = table.header[column]!;
  const top = bare.reduce((a, b) => Math.max(a, b));
  // A workbook holds a cell that shows 5% as 0.05.
  const saysPercent = /%|perc|pct/i.test(header) && table.delimiter !== null;
  const spansFractions = top >= 0.5 && (top < 1 || new Set(bare).size >= 10);
  if (bare.length === targets.length && !saysPercent && (spansFractions || /prop|frac/i.test(header))) {
    notes.push(
      info(
        "fractions",
        `The targets are fractions, and were read as percentages: ${top} is ${toPercent(top)}%.`,
      ),
    );
    return converted;
  }
  throw new RangeError(
    `${table.name}, line ${lines[targets.indexOf(top)]}: the target ${top} under ${quote(header)} could be ` +
      `${top}% or the fraction for ${toPercent(top)}%. ` +
      'Say which with { targetUnit: "percent" } or { targetUnit: "fraction" }.',
  );
}

/** One run for each target. */
function combineRuns(
  name: string,
  runs: readonly SolverRun[],
  how: ReadCurveOptions["combine"],
  notes: Note[],
): SolverRun[] {
  const groups = [...Map.groupBy(runs, (run) => run.target).values()];
  if (groups.length < runs.length && how) {
    notes.push(
      info(
        "runs combined",
        `Combined ${countOf(runs.length, "run")} into ${countOf(groups.length, "level")} by the ${how} area.`,
      ),
    );
  }
  return groups.map((group) => {
    const [first, second] = group as [SolverRun, SolverRun?];
    const negative = group.find((run) => run.area < 0);
    if (!second || negative) return negative ?? first;
    if (!how) {
      throw new RangeError(
        `${name}, line ${second.line}: the target ${first.target}% repeats line ${first.line}. If these are several ` +
          `runs, combine them with { combine: "min" } for the best run, or "mean" or "median".`,
      );
    }
    const areas = group.map((run) => run.area).sort((a, b) => a - b);
    const middle = (areas.length - 1) / 2;
    const median = (areas[Math.floor(middle)]! + areas[Math.ceil(middle)]!) / 2;
    const bounds = group.flatMap((run) => run.bound ?? []);
    const area = { min: areas[0]!, mean: sum(areas) / areas.length, median }[how];
    return { ...first, area, bound: bounds.length > 0 ? bounds.reduce((a, b) => Math.max(a, b)) : null };
  });
}
