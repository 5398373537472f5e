/** Which columns of a table with a row for each unit are features, by their headers and their values. */
import { info, type Note, warning } from "../../common/notes.ts";
import { countOf, leaveOutOption, listSome, singleSpaced } from "../../common/words.ts";
import { areBinomials, areCommonNames, areGroups, isBinomial, numberIn } from "../profile/profile.ts";
import { NOT_FEATURES } from "./column_names.ts";
import { type UnitTable, withoutNoData } from "./table.ts";

/** The columns of features. */
export interface FeatureColumns {
  readonly features: readonly number[];
  /** Whether their values are read as presences. */
  readonly presence: boolean;
}

/** How many names a note gives in full. */
const SHOWN_COLUMNS = 40;

/** With fewer rows than this, counts of a species could run 1, 2, 3, … by chance. */
const FEWEST_SERIAL_ROWS = 10;

/** With fewer rows than this, no run of values is a pattern. */
const FEWEST_ROWS = 3;

const FEATURES = "features";
const NOT_ASKED = "not among the features that were asked for";
const AS_PRESENCES = '{ amounts: "presence" }';

/** The names of some columns, for a note. */
export function listColumns({ header }: UnitTable, columns: readonly number[]): string {
  return listSome(columns.map((at) => header[at] || `column ${at + 1}`), SHOWN_COLUMNS);
}

/** Why a column does not hold amounts, if it does not. With `presence`, marks such as x are amounts too. */
export function reasonAgainst(table: UnitTable, column: number, presence = false): string | undefined {
  const name = table.header[column]!;
  const named = NOT_FEATURES.find(({ test }) => test(name, table.header));
  if (named) return named.kind;
  const { holds, hasCodes, isSerial, hasGaps } = table.profile(column);
  if (holds === "nothing") return "empty";
  if (holds === "cover codes" || (presence && (holds === "marks" || hasCodes))) return undefined;
  if (!table.isNumeric(column)) return "text";
  if (isSerial && table.rows.length >= FEWEST_SERIAL_ROWS) return "ids";
  if (holds === "years" && !hasGaps && table.rows.length > 1 && !isBinomial(name)) return "years";
  const numbersRows = column === 0 && isSerial && table.rows.length >= FEWEST_ROWS && !isBinomial(name);
  return numbersRows && areBinomials(table.header.slice(1)) ? "ids" : undefined;
}

/** Takes the `asked` columns, or else chooses among those not `used`. Notes list the columns taken and passed over. */
export function chooseFeatures(
  table: UnitTable,
  used: readonly unknown[],
  asked?: readonly number[],
): FeatureColumns {
  const { options, notes } = table;
  const isChosen = asked === undefined && options.rasters === undefined;
  const askedPresence = options.amounts === "presence";
  const askedSet = new Set(asked);
  const kinds = Map.groupBy([...table.header.keys()].filter((at) => !used.includes(at)), (at) => {
    if (asked) return askedSet.has(at) ? FEATURES : NOT_ASKED;
    const reason = reasonAgainst(table, at, askedPresence);
    if (reason === undefined && hasOnlyNoData(table, at)) return "empty";
    return reason ?? (isChosen ? FEATURES : NOT_ASKED);
  });
  let features = asked ?? kinds.get(FEATURES) ?? [];
  kinds.delete(FEATURES);

  const coded = features.filter((at) => table.profile(at).holds === "cover codes");
  const isCover = !askedPresence && (asked ? coded.length > 0 : isCoverTable(table, features, coded));
  const doubts: Note[] = [];
  if (isChosen) {
    const worded = kinds.get("text") ?? [];
    // Beside cover codes, x is one too, and larger numbers describe the site. Beside counts, + cannot be counted.
    const ticked = isCover ? worded.filter((at) => table.profile(at).fitsCoverScale) : [];
    const fits = (at: number): boolean =>
      isCover ? table.profile(at).fitsCoverScale : askedPresence || table.isNumeric(at);
    const misfits = features.filter((at) => !fits(at));
    features = [...features.filter(fits), ...ticked].sort((a, b) => a - b);
    const text = worded.filter((at) => !ticked.includes(at));
    kinds.set("text", text).set(isCover ? "not cover codes" : "codes", misfits);
    const lost = [...misfits, ...text.filter((at) => maybeSpecies(table, at))];
    doubts.push(...lostNotes(table, lost, isCover || askedPresence));
    doubts.push(...strayNotes(table, features));
  }

  const passed = [...kinds].filter(([, columns]) => columns.length > 0).map(([kind, columns]) =>
    `${listColumns(table, columns)} (${kind})`
  ).join("; ");
  if (features.length === 0 && isChosen) throw noAmounts(table, passed);
  if (features.length > 0) {
    const ways = features.length > 1 ? "features or leaveOut" : "features";
    const advice = asked ? "" : ` To take others, use the option ${ways}.`;
    const taken = `Features, from ${countOf(features.length, "column")}: ${listColumns(table, features)}.`;
    notes.push(info("columns taken", taken + advice));
  }
  if (passed) notes.push(info("columns passed over", `Columns passed over: ${passed}.`));
  if (isCover) notes.push(COVER_NOTE);
  notes.push(...doubts);
  return { features, presence: askedPresence || isCover };
}

/** What is said wherever cover codes are read. */
export const COVER_NOTE: Note = info(
  "cover codes",
  "The values are cover codes, as on the Braun-Blanquet or the Domin scale. Codes cannot be added up, so each was " +
    "read as a presence.",
  "cover codes read as presences",
);

function hasOnlyNoData(table: UnitTable, column: number): boolean {
  if (table.options.noData === undefined || !table.profile(column).areNumerals) return false;
  const numbers = table.values(column).map((value) => value === null ? null : numberIn(String(value)));
  return withoutNoData(numbers, table).every((value) => value === null);
}

function noAmounts({ name }: UnitTable, passed: string): SyntaxError {
  const others = passed && `Passed over: ${passed}. `;
  return new SyntaxError(
    `${name} has no column of amounts. ${others}Name the columns with { features: […] }, or give { features: [] } ` +
      `and then call addFeatures. If species are marked by x or the like, pass ${AS_PRESENCES}.`,
  );
}

/** Whether most columns keep to a cover scale, the named species among them. One column of + alone may mean anything. */
function isCoverTable(table: UnitTable, columns: readonly number[], coded: readonly number[]): boolean {
  const namesSpecies = (at: number): boolean => isBinomial(table.header[at]!);
  const isTelling = (at: number): boolean =>
    namesSpecies(at) || table.values(at).some((value) => /[1-9]/.test(`${value}`));
  if (coded.length < 2 && !coded.some(isTelling)) return false;
  const misfits = columns.filter((at) => !table.profile(at).fitsCoverScale);
  return 2 * misfits.length < columns.length && !misfits.some(namesSpecies);
}

/** Whether a column of text is headed as a species is, or holds the ticks of one. */
function maybeSpecies(table: UnitTable, column: number): boolean {
  const { holds, hasNo, hasCodes } = table.profile(column);
  const areTicks = holds === "marks" && !hasNo;
  return areTicks || hasCodes || (isBinomial(table.header[column]!) && holds !== "binomials");
}

function lostNotes(table: UnitTable, lost: readonly number[], arePresences: boolean): Note[] {
  if (lost.length === 0) return [];
  const advice = arePresences
    ? "If any is a species, name the columns to take with the option features."
    : `If any is a species, pass ${AS_PRESENCES} to count every mark, code or amount as a presence.`;
  const text = "These columns were passed over, since their values are unlike the others': " +
    `${listColumns(table, lost)}. ${advice}`;
  return [warning("features in doubt", text, "columns that may be species passed over")];
}

/** Whether a name could be that of a living thing, though it is no binomial: "Koala", "Poaceae", or a genus in `names`. */
function namesLife(name: string, names: readonly string[]): boolean {
  return areCommonNames([name]) || areGroups([name]) || names.some((other) => other.startsWith(`${name} `));
}

/** Warns of features that may be the numbers or the measures of sites, by their names or by never being 0 or empty. */
function strayNotes(table: UnitTable, features: readonly number[]): Note[] {
  if (table.rows.length < FEWEST_ROWS || features.length === 1) return [];
  const { header, profile } = table;
  const amongBinomials = areBinomials(features.map((at) => header[at]!));
  const firstWithGaps = features.find((at) => profile(at).hasGaps) ?? -1;
  const coordinates = features.filter((at) => profile(at).holds === "coordinates" && !profile(at).hasGaps);
  const read = columnsRead(table, features);
  const strays = read.filter((at) => {
    const { holds, hasGaps } = profile(at);
    if (isBinomial(header[at]!)) return false;
    if (hasGaps) return amongBinomials && !namesLife(header[at]!, header);
    if (amongBinomials || (holds === "coordinates" && coordinates.length === 2)) return true;
    return holds === "whole numbers" && (at < firstWithGaps || countsUp(table.values(at).map(Number)));
  });
  if (strays.length === 0) return [];
  const advice = howToDrop(table, strays, read.length);
  const text = `These were taken as features, but may be the numbers or measures of sites: ` +
    `${listColumns(table, strays)}. If they are, ${advice}.`;
  return [warning("features in doubt", text, "some features may describe sites")];
}

/** Whether each number is the last, the next, or the first again, as in 1, 1, 2, 2 and 1, 2, 1, 2. */
function countsUp(numbers: readonly number[]): boolean {
  const steps = numbers.slice(1).map((number, at) => number - numbers[at]!);
  const staysOrRises = steps.every((step) => step === 0 || step === 1);
  const cycles = steps.every((step, at) => step === 1 || (step < 0 && numbers[at + 1] === numbers[0]));
  return steps.includes(1) && (staysOrRises || cycles);
}

export function featureName({ header }: UnitTable, column: number): string {
  return singleSpaced(header[column]!) || `Column ${column + 1}`;
}

export function isLeftOut({ options }: UnitTable, name: string): boolean {
  return options.leaveOut?.some((other) => other.normalize() === name) ?? false;
}

/** The columns of features that are read. One that is left out never is, so it may hold anything. */
export function columnsRead(table: UnitTable, features: readonly number[]): number[] {
  return features.filter((at) => !isLeftOut(table, featureName(table, at)));
}

/** How to be rid of some of the `taken` features. The advice keeps what is already left out, and never leaves none. */
export function howToDrop(table: UnitTable, columns: readonly number[], taken: number): string {
  const names = [...table.options.leaveOut ?? [], ...columns.map((at) => featureName(table, at))];
  if (columns.length < taken) return `give ${leaveOutOption(names)}`;
  return "name other columns with { features: […] }, or give { features: [] } and then call addFeatures";
}
