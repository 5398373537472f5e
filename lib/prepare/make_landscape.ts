/** The one way from units, features, amounts and locks to a landscape. */
import { checkLimit } from "../common/limits.ts";
import { info, type Note, type Noted, noted, notesOf, warning, withNotes } from "../common/notes.ts";
import { countOf, listOf, listSome } from "../common/words.ts";
import type { Crs } from "../geo/crs/transform.ts";
import type { Geometry } from "../landscape/geometry.ts";
import { featureTotals, keepFeatures, type Landscape } from "../landscape/landscape.ts";
import { featuresKept, type LeaveOutOptions, leftOutNotes } from "./features/options.ts";

/** What a reader has found. Units are numbered from 1 and are free, unless it says otherwise. */
export interface LandscapeParts
  extends
    Omit<Landscape, "unitCount" | "featureCount" | "presence" | "ids" | "locks" | keyof Noted>,
    Partial<Pick<Landscape, "presence" | "ids" | "locks">> {
  readonly notes: readonly Note[];
}

/** The features to leave out. Those in `unread` were never read. */
export interface Unwanted extends LeaveOutOptions {
  readonly unread?: readonly string[];
  /** Set where a landscape in which no unit holds anything is to be noted, and not refused. */
  readonly mayBeEmpty?: boolean;
}

/**
 * Checks and counts the parts, applies `leaveOut`, tells presences from amounts, and notes what would mislead.
 * `subject` opens an error about the data. Units with no features yet are a landscape too.
 */
export function makeLandscape(
  call: string,
  subject: string,
  parts: LandscapeParts,
  unwanted: Unwanted = {},
): Landscape {
  const { costs, features } = parts;
  checkLimit("units", costs.length, subject);
  checkLimit("features", features.length, subject);
  const whole: Landscape = {
    ...parts,
    ids: parts.ids ?? costs.map((_, at) => at + 1),
    locks: parts.locks ?? costs.map(() => "free"),
    unitCount: costs.length,
    featureCount: features.length,
    presence: false,
    ...noted(parts.notes),
  };
  if (features.length === 0) return whole;

  const landscape = withoutFeatures(call, whole, unwanted);
  const { amounts } = landscape.holdings;
  if (amounts.length === 0 && !unwanted.mayBeEmpty) {
    throw new RangeError(`${subject}: every amount is 0, so there is nothing for a network to hold.`);
  }
  const presence = parts.presence ?? (!landscape.featuresByArea && amounts.every((amount) => amount === 1));
  const earlier = notesOf(landscape).filter(({ kind }) => kind !== ABSENT && kind !== NO_AREA);
  return {
    ...landscape,
    presence,
    ...noted([...earlier, ...absentNotes(landscape), ...freeUnitNotes(landscape)]),
  };
}

const ABSENT = "absent features";
const NO_AREA = "no area";

/** The units stay as they are. */
function withoutFeatures(
  call: string,
  landscape: Landscape,
  { leaveOut = [], unread = [] }: Unwanted,
): Landscape {
  if (leaveOut.length === 0) return landscape;
  const kept = keepFeatures(landscape, featuresKept(call, [...landscape.features, ...unread], leaveOut));
  return {
    ...withNotes(kept, leftOutNotes(leaveOut)),
    options: { ...landscape.options, leaveOut: [...leaveOut] },
  };
}

function absentNotes(landscape: Landscape): Note[] {
  const totals = featureTotals(landscape);
  const absent = landscape.features.filter((_, feature) => totals[feature] === 0);
  if (absent.length === 0) return [];
  return [info(ABSENT, `No unit holds any of ${listOf(absent, "or", 10)}, so no target asks for it.`)];
}

/** A cell or a polygon that lies off its map has no area, so a network would get what it holds for nothing. */
function freeUnitNotes({ unit, costs, ids, holdings: { starts } }: Landscape): Note[] {
  const free = ids.filter((_, at) => costs[at] === 0 && starts[at + 1]! > starts[at]!).map(String);
  if (unit !== "km²" || free.length === 0) return [];
  const text = `Some units have no area, but hold features, which every network then gets for nothing: ` +
    `${listSome(free)}. Check whether they lie off the map of their projection.`;
  return [warning(NO_AREA, text, "units with no area hold features")];
}

/** A unit that is locked both in and out stays in, and is counted in a note. */
export function combineLocks(
  inside: readonly boolean[],
  outside: readonly boolean[],
  notes: Note[],
): Landscape["locks"] {
  const both = inside.filter((locked, unit) => locked && outside[unit]).length;
  if (both > 0) {
    notes.push(
      info("locked both ways", `Kept locked in: ${countOf(both, "unit")} marked as both in and out.`),
    );
  }
  return inside.map((locked, unit) => {
    if (locked) return "in";
    return outside[unit] ? "out" : "free";
  });
}

/** The geometry of units with these centres. */
export function pointGeometry(x: readonly number[], y: readonly number[], crs: Crs | null): Geometry {
  return { x, y, degrees: crs?.degrees ?? false, resolution: null, ...(crs && { crs }) };
}
