/** Locks the units of a landscape in or out, by polygons, by rasters or by ids. */
import { atMost, TOLERANCE } from "../../common/compare.ts";
import { info, inherit, type Note, noted, warning } from "../../common/notes.ts";
import { countOf, formatNumber, listOf, listSome } from "../../common/words.ts";
import { Finder } from "../../formats/files/find.ts";
import { type Layer, openParts, withFile } from "../../formats/layer/layer.ts";
import { recordedSource } from "../../formats/layer/options.ts";
import { isRasterLayer } from "../../formats/raster/find_rasters.ts";
import { keyOf } from "../../formats/table/columns.ts";
import { type Geometry, WAYS_TO_A_PLACE } from "../../landscape/geometry.ts";
import { type Landscape, membership } from "../../landscape/landscape.ts";
import { crsOf, unitShape } from "../../landscape/unit_shapes.ts";
import { openSingle } from "../features/bands.ts";
import {
  checkRole,
  describeLayers,
  type LayerDescription,
  polygonSource,
  recordedLayers,
} from "../layers.ts";
import { combineLocks } from "../make_landscape.ts";
import { boxOfUnits, moverOnto, sharesCovered } from "../overlay/shares.ts";
import { layOverUnits } from "../overlay/unit_overlay.ts";
import { scanLocks } from "../rasters/locks.ts";
import { isIdList, type LockOptions } from "./options.ts";

const CALL = "lockUnits";
const DEFAULT_SHARE = 50;

type LockOption = "lockedIn" | "lockedOut";

const WORDS = { lockedIn: "Locked in", lockedOut: "Locked out" };

/** The share of each unit that some layers cover. It is NaN for a unit with no place. */
interface CoveredShares extends Pick<Layer, "inputs" | "origin"> {
  readonly names: string;
  readonly shares: Float64Array;
}

/** The same landscape with more locks. Those that it has already are kept. */
export async function withLocks(
  landscape: Landscape,
  options: LockOptions,
  signal?: AbortSignal,
): Promise<Landscape> {
  const { share = DEFAULT_SHARE } = options;
  const notes: Note[] = [];
  const finder = new Finder(CALL, signal);
  const layers: CoveredShares[] = [];
  const recorded = { ...landscape.options };

  const chosen = async (option: LockOption): Promise<readonly boolean[]> => {
    const given = options[option];
    if (given === undefined) return [];
    const record = (values: readonly (string | number)[]): void => {
      recorded[option] = [landscape.options[option] as string | number ?? [], values].flat();
    };
    if (isIdList(given)) {
      record(given);
      return unitsWithIds(landscape, given, option, notes);
    }
    const geometry = placeOf(landscape);
    const covers = await coversOf(finder, describeLayers(CALL, given), geometry, option, notes);
    layers.push(...covers);
    record([recordedLayers(given)].flat());
    recorded.share = share;
    const locked = covers.map((cover) => unitsUnder(geometry, cover, share, option, notes));
    return landscape.ids.map((_, unit) => locked.some((marks) => marks[unit]));
  };
  const inside = await chosen("lockedIn");
  const outside = await chosen("lockedOut");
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
    ...noted([
      ...inherit(landscape),
      ...new Map(notes.map((note) => [note.text, note])).values(),
    ]),
    inputs: [...landscape.inputs, ...layers.flatMap(({ inputs }) => inputs)],
    options: recorded,
  };
}

function unitsWithIds(
  landscape: Landscape,
  ids: readonly number[],
  option: LockOption,
  notes: Note[],
): boolean[] {
  const known = new Set(landscape.ids);
  const unknown = ids.filter((id) => !known.has(id)).map(String);
  if (unknown.length > 0) {
    throw new RangeError(
      `${CALL}: ${option} has ${listSome(unknown)}, but ${landscape.title} has no such unit. Its ` +
        "ids are in the field ids.",
    );
  }
  notes.push(info("locks", `${WORDS[option]} by id: ${countOf(new Set(ids).size, "unit")}.`));
  return Array.from(membership(landscape, ids), Boolean);
}

function placeOf({ geometry, title }: Landscape): Geometry {
  if (geometry) return geometry;
  throw new TypeError(
    `${CALL}: the units of ${title} have no place, so a layer cannot lock them. Give a list of ids. ` +
      WAYS_TO_A_PLACE,
  );
}

/** What each raster covers by itself, and what all the polygons cover between them. */
async function coversOf(
  finder: Finder,
  described: readonly LayerDescription[],
  geometry: Geometry,
  option: LockOption,
  notes: Note[],
): Promise<CoveredShares[]> {
  const covers: CoveredShares[] = [];
  const layers: Layer[] = [];
  for (const layer of described) {
    if (await isRasterLayer(finder, layer)) {
      checkRole(CALL, layer, "a raster of locks");
      const band = await openSingle(finder, option, layer);
      const shares = Float64Array.from(geometry.x, (x) => Number.isNaN(x) ? NaN : 0);
      const way = option === "lockedIn" ? "in" : "out";
      const meeting = await layOverUnits(finder, geometry, [band.raster], async (_alike, _grid, overlay) => {
        notes.push(...await scanLocks(band, way, overlay, (unit, share) => shares[unit]! += share));
      });
      notes.push(...meeting.notes, ...meeting.unitsOff);
      const { inputs, synthetic } = band.raster;
      covers.push({ names: band.name, shares, inputs, origin: synthetic ? "synthetic" : null });
    } else {
      checkRole(CALL, layer, "these polygons");
      const parts = openParts(CALL, polygonSource(layer));
      layers.push(...parts.map((part) => ({ ...part, title: layer.name ?? part.title })));
      notes.push(...parts.flatMap((part) => part.notes), ...proposedNotes(layer, parts));
    }
  }
  if (layers.length === 0) return covers;
  const box = boxOfUnits(geometry);
  const shape = layers.flatMap((layer) =>
    moverOnto(CALL, layer, crsOf(geometry), box, notes)(layer.shapes.flat())
  );
  return [...covers, {
    names: listOf([...new Set(layers.map(({ title }) => title ?? "the given polygons"))]),
    shares: sharesCovered(geometry, shape),
    inputs: layers.flatMap(({ inputs }) => inputs),
    origin: layers.find(({ origin }) => origin)?.origin ?? null,
  }];
}

/** The World Database on Protected Areas lists sites that are only proposed. */
function proposedNotes({ file, where = {} }: LayerDescription, parts: readonly Layer[]): Note[] {
  const isStatus = (name: string): boolean => keyOf(name) === "status";
  const fields = parts.flatMap(({ fields }) => fields.filter(({ name }) => isStatus(name)));
  const statuses = fields.flatMap(({ values }) => values.map(String));
  const proposed = statuses.filter((status) => /^proposed$/i.test(status));
  if (proposed.length === 0 || Object.keys(where).some(isStatus)) return [];
  const column = fields[0]!.name;
  const others = [...new Set(statuses)].filter((status) => !proposed.includes(status));
  const advice = others.length === 0
    ? ""
    : ` To leave them out, give ${withFile(`where: { ${column}: ${JSON.stringify(others)} }`)}.`;
  const text =
    `In ${countOf(proposed.length, "row")} of ${recordedSource(file)}, ${column} is Proposed. Such sites ` +
    `lock units like any other.${advice}`;
  return [warning("proposed sites", text, "proposed sites count as locks")];
}

/** The units of which at least `share` percent is covered. */
function unitsUnder(
  geometry: Geometry,
  cover: CoveredShares,
  share: number,
  option: LockOption,
  notes: Note[],
): boolean[] {
  const { names } = cover;
  const shares = Array.from(cover.shares);
  const locked = shares.map((covered) => covered > TOLERANCE && atMost(share / 100, covered));
  const count = locked.filter(Boolean).length;
  const touched = shares.filter((covered) => covered > TOLERANCE).length;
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
    notes.push(warning("no outline", `A layer cannot lock ${countOf(lost, "unit")} with no place.`));
  }
  return locked;
}
