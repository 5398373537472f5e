/** Locks the units of a landscape in or out, by polygons or by ids. */
import { atMost, TOLERANCE } from "../../common/compare.ts";
import { info, inherit, listNotes, type Note, warning } from "../../common/notes.ts";
import { countOf, formatNumber, listOf } from "../../common/words.ts";
import { type Layer, openLayer, placing, requireCrs, withFile } from "../../formats/layer/layer.ts";
import { type LayerSource, recordedSource } from "../../formats/layer/options.ts";
import { datumNotes } from "../../geo/crs/transform.ts";
import { reprojectInto } from "../../geo/reproject.ts";
import type { MultiPolygon } from "../../geo/shapes.ts";
import { type Geometry, WAYS_TO_A_PLACE } from "../../landscape/geometry.ts";
import { type Landscape, membership } from "../../landscape/landscape.ts";
import { crsOf, unitShape } from "../../landscape/unit_shapes.ts";
import { boxOfUnits, sharesCovered } from "../overlay/shares.ts";
import { isIdList, type LockOptions } from "../units/options.ts";
import { combineLocks } from "./combine.ts";

const CALL = "lockUnits";
const DEFAULT_SHARE = 50;

const WORDS = { lockedIn: "Locked in", lockedOut: "Locked out" };

/** The same landscape with more locks. Those that it has already are kept. */
export function withLocks(landscape: Landscape, options: LockOptions): Landscape {
  const { share = DEFAULT_SHARE } = options;
  const notes: Note[] = [];
  const layers: Layer[] = [];
  const recorded = { ...landscape.options };

  const chosen = (option: keyof typeof WORDS): readonly boolean[] => {
    const given = options[option];
    if (given === undefined) return [];
    const record = (values: readonly (string | number)[]): void => {
      recorded[option] = [landscape.options[option] as string | number ?? [], values].flat();
    };
    if (isIdList(given)) {
      record(given);
      return unitsWithIds(landscape, given, option, notes);
    }
    const sources = [given].flat() as LayerSource[];
    const geometry = placeOf(landscape);
    const opened = sources.map((source) => openLayer(CALL, source));
    layers.push(...opened);
    record(sources.map(recordedSource));
    recorded.share = share;
    return unitsUnder(geometry, opened, share, option, notes);
  };
  const inside = chosen("lockedIn");
  const outside = chosen("lockedOut");
  if (layers.length > 0 && share > 0 && share < 1) {
    notes.push(
      warning("share", `The option share is a percentage, so ${share} is ${share}%. For half, give 50.`),
    );
  }
  const locks = combineLocks(
    landscape.locks.map((lock, unit) => lock === "in" || inside[unit] === true),
    landscape.locks.map((lock, unit) => lock === "out" || outside[unit] === true),
    notes,
  );
  return {
    ...landscape,
    origin: landscape.origin ?? layers.find(({ origin }) => origin)?.origin ?? null,
    locks,
    notes: listNotes([...inherit(landscape.notes), ...notes]),
    inputs: [...landscape.inputs, ...layers.flatMap(({ inputs }) => inputs)],
    options: recorded,
  };
}

function unitsWithIds(
  landscape: Landscape,
  ids: readonly number[],
  option: keyof typeof WORDS,
  notes: Note[],
): boolean[] {
  const known = new Set(landscape.ids);
  const unknown = ids.filter((id) => !known.has(id)).map(String);
  if (unknown.length > 0) {
    throw new RangeError(
      `${CALL}: ${option} has ${
        listOf(unknown, "and", 10)
      }, but ${landscape.title} has no such unit. Its ids are in ` +
        "the field ids.",
    );
  }
  notes.push(info("locks", `${WORDS[option]} by id: ${countOf(new Set(ids).size, "unit")}.`));
  return Array.from(membership(landscape, ids), Boolean);
}

function placeOf({ geometry, title }: Landscape): Geometry {
  if (geometry) return geometry;
  throw new TypeError(
    `${CALL}: the units of ${title} have no place, so polygons cannot lock them. Give a list of ids. ` +
      WAYS_TO_A_PLACE,
  );
}

/** The units that the layers cover, between them, by at least `share` percent. */
function unitsUnder(
  geometry: Geometry,
  layers: readonly Layer[],
  share: number,
  option: keyof typeof WORDS,
  notes: Note[],
): boolean[] {
  const cover = layers.flatMap((layer) => shapeOver(geometry, layer, notes));
  const shares = Array.from(sharesCovered(geometry, cover));
  const locked = shares.map((covered) => covered > TOLERANCE && atMost(share / 100, covered));
  const count = locked.filter(Boolean).length;
  const touched = shares.filter((covered) => covered > TOLERANCE).length;
  const names = listOf(layers.map(({ title }) => title ?? "the given polygons"));
  const points =
    shares.filter((covered, unit) => !Number.isNaN(covered) && !unitShape(geometry, unit)).length;

  let rule = share === 0 ? "overlapped by" : `at least ${formatNumber(share)}% covered by`;
  if (points === shares.length) rule = "whose point lies in";
  const rest = touched > count ? ` Covered by less: ${countOf(touched - count, "more unit")}.` : "";
  notes.push(info("locks", `${WORDS[option]}: ${countOf(count, "unit")} ${rule} ${names}.${rest}`));
  if (touched === 0) {
    const text =
      `No unit meets ${names}. Check that both cover the same place, and their coordinate systems.`;
    notes.push(warning("nothing locked", text));
  }
  if (points > 0 && points < shares.length) {
    notes.push(info("locks", `Judged by a point, for want of an outline: ${countOf(points, "unit")}.`));
  }
  const lost = shares.filter(Number.isNaN).length;
  if (lost > 0) {
    notes.push(warning("no outline", `Polygons cannot lock ${countOf(lost, "unit")} with no place.`));
  }
  return locked;
}

/** A layer's polygons near the units, in the units' coordinates. */
function shapeOver(geometry: Geometry, layer: Layer, notes: Note[]): MultiPolygon {
  const crs = crsOf(geometry);
  notes.push(...layer.notes);
  if (crs) {
    const own = requireCrs(layer, withFile);
    notes.push(...datumNotes(own, crs));
    return placing(layer, () => reprojectInto(layer.shapes.flat(), own, crs, boxOfUnits(geometry)));
  }
  if (layer.crs) {
    throw new TypeError(
      `${CALL}: ${layer.name} is in ${layer.crs.name}, but the units have no coordinate system, so the two cannot be ` +
        "matched. Read the units with the option crs, or give a list of ids.",
    );
  }
  notes.push(warning(
    "no coordinate system",
    "Neither the units nor the polygons that lock them state a coordinate system. They were taken to share one.",
  ));
  return layer.shapes.flat();
}
