/** The area that the classes of polygon layers cover in each planning unit. */
import { basename } from "node:path";
import { info, type Note, warning } from "../../common/notes.ts";
import { countOf, listOf, listSome, quote, singleSpaced } from "../../common/words.ts";
import type { Finder } from "../../formats/files/find.ts";
import { layersNamed } from "../../formats/layer/choose_layers.ts";
import { searchSource } from "../../formats/layer/find_layers.ts";
import { hasPolygons, type Layer, readLayer, withFile } from "../../formats/layer/layer.ts";
import { recordedSource } from "../../formats/layer/options.ts";
import { fieldNamed } from "../../formats/layer/where.ts";
import { BY_NAME } from "../../formats/raster/find_rasters.ts";
import type { Column } from "../../formats/table/columns.ts";
import { isMissing } from "../../formats/table/table.ts";
import { equalAreaScale } from "../../geo/cell_areas.ts";
import { WGS84 } from "../../geo/crs/transform.ts";
import { areaInDegrees } from "../../geo/measure.ts";
import { reproject } from "../../geo/reproject.ts";
import { boxOf, type MultiPolygon, type Polygon, rectangle } from "../../geo/shapes.ts";
import { commonArea } from "../../geo/trapezoids.ts";
import type { Geometry } from "../../landscape/geometry.ts";
import { crsOf, unitShape } from "../../landscape/unit_shapes.ts";
import { checkRole, type LayerDescription, polygonSource } from "../layers.ts";
import { boxOfUnits, moverOnto, unitsNear } from "../overlay/shares.ts";
import type { LayerFeatures } from "./band_tally.ts";
import { classNames } from "./names.ts";
import { Tally } from "./tally.ts";

/** The polygons of one feature. */
interface FeaturePolygons {
  readonly names: readonly string[];
  readonly polygons: Polygon[];
}

/** The units in a system in which areas can be measured, and the measure of what lies inside all of some shapes. */
interface Ground {
  readonly geometry: Geometry;
  readonly areaOf: (...shapes: MultiPolygon[]) => number;
}

/** A class that covers less than this share of a unit only touches it, along an edge that was rounded. */
const SLIVER = 1e-9;

/** Units stay in a projection that keeps areas, and otherwise go to degrees. */
function groundOf(geometry: Geometry): Ground {
  const crs = crsOf(geometry);
  if (!crs) return { geometry, areaOf: commonArea };
  if (crs.degrees) return { geometry, areaOf: areaInDegrees };
  const scale = equalAreaScale(crs);
  if (scale) return { geometry, areaOf: (...shapes) => scale * commonArea(...shapes) };
  const polygons = geometry.x.map((_, unit) => reproject(unitShape(geometry, unit) ?? [], crs, WGS84));
  const nowhere = polygons.map(() => NaN);
  return {
    geometry: { x: nowhere, y: nowhere, degrees: true, resolution: null, polygons },
    areaOf: areaInDegrees,
  };
}

/** The class of each row: its value in the column, or `null` where it has none. */
function classesIn(call: string, layer: Layer, column: boolean | Column, notes: Note[]): (string | null)[] {
  if (typeof column === "boolean") {
    const columns = listOf(layer.fields.map(({ name }) => quote(name)), "or", 30) || "one that it lacks";
    throw new TypeError(`${call}: ${layer.name} holds polygons, so classes must name a column: ${columns}.`);
  }
  const field = fieldNamed(layer.name, layer, "classes", column);
  const classes = field.values.map((value) => {
    const name = singleSpaced(String(value ?? ""));
    if (isMissing(name)) return null;
    return typeof value === "number" ? `${field.name} ${name}` : name;
  });
  const unnamed = layer.rows.filter((_, row) => classes[row] === null).map(String);
  if (unnamed.length > 0) {
    const text = `Left out ${countOf(unnamed.length, "row")} of ${basename(layer.name)} with no class in ` +
      `${quote(field.name)}: ${listSome(unnamed)}.`;
    notes.push(warning("no class", text, "polygons with no class left out"));
  }
  return classes;
}

/** The polygons of each feature that lie near the units, in the units' coordinates. */
function polygonsByFeature(
  call: string,
  described: LayerDescription,
  layers: readonly Layer[],
  geometry: Geometry,
  notes: Note[],
): FeaturePolygons[] {
  const covers = new Map<string, FeaturePolygons>();
  const box = boxOfUnits(geometry);
  for (const layer of layers) {
    const title = described.name ?? layer.title ?? "polygons";
    const classes = described.classes
      ? classesIn(call, layer, described.classes, notes)
      : layer.rows.map(() => title);
    const move = moverOnto(call, layer, crsOf(geometry), box, notes);
    for (const [name, rows] of Map.groupBy(layer.rows.keys(), (row) => classes[row]!)) {
      if (name === null) continue;
      const names = described.classes ? classNames(name, title, described) : [name];
      const { polygons } = covers.getOrInsert(name, { names, polygons: [] });
      for (const polygon of move(rows.flatMap((row) => layer.shapes[row]!))) polygons.push(polygon);
    }
  }
  return [...covers.values()].sort((a, b) => BY_NAME(a.names[0]!, b.names[0]!));
}

function featureNotes(
  described: LayerDescription,
  held: readonly FeaturePolygons[],
  all: readonly FeaturePolygons[],
  placed: boolean,
): Note[] {
  const file = recordedSource(described.file);
  const unit = placed ? "the km²" : "the area, in the square of its own unit,";
  const advice = described.classes
    ? ""
    : ` To split its polygons by a column, give ${withFile('classes: "…"')}.`;
  const text = `${file} gave ${countOf(held.length, "feature")}, as ${unit} that its polygons cover in ` +
    `each unit.${advice}`;
  const outside = all.filter((cover) => !held.includes(cover)).map(({ names }) => names[0]!);
  if (outside.length === 0) return [info("classes", text)];
  const passed = `Passed over, since no unit holds any: ${listSome(outside)}.`;
  return [info("classes", text), info("classes outside", passed, "classes outside the units passed over")];
}

/** A feature for each class of a column or, with no column, for each layer. Land under two of its polygons counts once. */
export async function polygonFeatures(
  finder: Finder,
  described: LayerDescription,
  units: Geometry,
): Promise<LayerFeatures> {
  const { call } = finder;
  checkRole(call, described, "polygons of features");
  const { file, ...options } = polygonSource(described);
  const found = layersNamed(searchSource(call, file), options);
  const layers = found.map((layer) => readLayer(layer, options, found.length > 1));
  const notes = layers.flatMap((layer) => layer.notes);
  const { geometry, areaOf } = groundOf(units);
  const covers = polygonsByFeature(call, described, layers.filter(hasPolygons), geometry, notes);

  const tally = new Tally(
    covers.length,
    geometry.x.length,
    `${call}: the overlay`,
    "Use fewer units or classes.",
  );
  const isHeld = covers.map(() => false);
  for (const { unit, shape, near } of unitsNear(geometry, covers.map(({ polygons }) => polygons))) {
    const least = SLIVER * areaOf(rectangle(boxOf(shape)));
    for (const [feature, polygons] of near) {
      const area = areaOf(shape, polygons);
      if (area <= least) continue;
      tally.add(feature, unit, area);
      isHeld[feature] = true;
    }
    await finder.disk.pause();
  }
  const held = [...covers.keys()].filter((feature) => isHeld[feature]);
  if (held.length === 0) {
    throw new RangeError(
      `${call}: no polygon of ${recordedSource(file)} overlaps the units. Check that both cover the same ` +
        "place, and their coordinate systems.",
    );
  }
  const heldCovers = held.map((feature) => covers[feature]!);
  return {
    names: heldCovers.map(({ names }) => names),
    byArea: held.map(() => crsOf(geometry) !== null),
    holdings: tally.toHoldings(geometry.x.length, undefined, held),
    unread: [],
    inputs: layers.flatMap(({ inputs }) => inputs),
    notes: [...notes, ...featureNotes(described, heldCovers, covers, crsOf(geometry) !== null)],
    origin: layers.find(({ origin }) => origin)?.origin ?? null,
  };
}
