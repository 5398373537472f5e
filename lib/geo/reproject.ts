/** Shapes from one coordinate system to another. */
import { attempt } from "../common/attempt.ts";
import { clipOnGlobe, longitudeNear } from "./antimeridian.ts";
import { clipToBox, withoutSpikes } from "./clip.ts";
import { pointTest } from "./contains.ts";
import {
  type Crs,
  degreesOf,
  projectionOf,
  sameCrs,
  type Transform,
  transformer,
  WGS84,
} from "./crs/transform.ts";
import { MOST_OVERHANG, type WorldMap, worldMapOf } from "./crs/world_map.ts";
import { polygonOnGlobe } from "./poles.ts";
import {
  type Box,
  boxOf,
  encloses,
  movedEast,
  type MultiPolygon,
  type Polygon,
  rectangle,
  type Ring,
  WORLD,
} from "./shapes.ts";
import { type Fidelity, ringTracer, STRAY } from "./trace.ts";

/** The margin round a box, as a share of its size, that keeps the edges made by clipping well outside it. */
const MARGIN = 0.02;

/** Mercator's map has no top. It is cut at this latitude, which is 1 km from the pole. */
const MERCATOR_TOP = 89.99;

const AZIMUTHAL = ["laea", "aeqd", "stere", "sterea"];

const BETWEEN_POLES: Box = { ...WORLD, west: -Infinity, east: Infinity };

/** Enough halvings of the way to the rim of a map to reach the last digit. */
const HALVINGS = 52;

/** Gives a shape in another system. */
type Mover = (shape: MultiPolygon) => MultiPolygon;

/** Setting up a transform takes longer than moving a planning unit, so each pair of systems is set up once. */
const MOVERS = new WeakMap<Crs, WeakMap<Crs, Partial<Record<Fidelity, Mover>>>>();

/**
 * A shape in another system. Points are added to edges that bend. Longitudes come out continuous, so they may pass
 * 180°: see `repeatAcross`. A polygon that overhangs its own map is cut to it, and may be left out. One that lies
 * across the edge of the new map is cut in two.
 */
export function reproject(
  shape: MultiPolygon,
  from: Crs,
  to: Crs,
  fidelity: Fidelity = "outline",
): MultiPolygon {
  const known = MOVERS.getOrInsertComputed(from, () => new WeakMap()).getOrInsert(to, {});
  return (known[fidelity] ??= moverOf(from, to, fidelity))(shape);
}

/**
 * The part of a shape that lies in or near a box of the system `to`, in that system and at the box's own longitudes.
 * The rest is cut away first, since a projection made for one region fails on the far side of the world.
 */
export function reprojectInto(shape: MultiPolygon, from: Crs, to: Crs, box: Box): MultiPolygon {
  const clip = (part: MultiPolygon, crs: Crs, within: Box): MultiPolygon =>
    crs.degrees ? clipOnGlobe(part, within) : clipToBox(part, within);
  const wanted = widen(box, to);
  if (sameCrs(from, to)) return clip(shape, to, wanted);
  // Any projected shape has a place in degrees, but not every box has a place in the shape's projection.
  const system = from.degrees ? from : WGS84;
  const near = clipOnGlobe(reproject(shape, from, system), windowOn(box, to, system));
  return clip(reproject(near, system, to), to, wanted);
}

/** The longitudes and latitudes round a box. The corners of a world map's box may lie off the globe. */
function windowOn(box: Box, crs: Crs, degrees: Crs): Box {
  const outline = attempt(() => reproject(rectangle(box), crs, degrees), RangeError);
  return outline ? widen(boxOf(outline), degrees) : WORLD;
}

function widen({ west, south, east, north }: Box, crs: Crs): Box {
  const least = crs.degrees ? STRAY.degrees : STRAY.projected;
  const across = MARGIN * (east - west) + least;
  const up = MARGIN * (north - south) + least;
  const pole = crs.degrees ? 90 : Infinity;
  return {
    west: west - across,
    south: Math.max(-pole, south - up),
    east: east + across,
    north: Math.min(pole, north + up),
  };
}

function moverOf(from: Crs, to: Crs, fidelity: Fidelity): Mover {
  if (sameCrs(from, to)) return (shape) => shape;
  if (!to.degrees) return projector(from, to, fidelity);
  if (from.degrees) return shifter(from, to, fidelity);
  const map = worldMapOf(from);
  if (!map) return byPolygon(offOtherMap(from, to, fidelity));
  // The rim of a world map is a meridian only on its own datum.
  const own = degreesOf(from);
  const unproject = byPolygon(offWorldMap(map, from, own, fidelity));
  return (shape) => reproject(unproject(shape), own, to, fidelity);
}

/** Moves each polygon, and leaves out those that lay wholly off their map. */
function byPolygon(move: (polygon: Polygon) => Polygon): Mover {
  return (shape) => shape.map(move).filter((polygon) => polygon.length > 0);
}

/** Moves shapes between datums. Each longitude stays on its own turn of the globe. */
function shifter(from: Crs, to: Crs, fidelity: Fidelity): Mover {
  const transform = transformer(from, to);
  const shift = (x: number, y: number): [number, number] => {
    const [longitude, latitude] = transform(x, y);
    return [longitudeNear(longitude, x), latitude];
  };
  const trace = ringTracer(from, to, shift, fidelity);
  return (shape) => shape.map((polygon) => polygon.map(trace));
}

/** The longitudes and latitudes that a projection lays out in one piece. */
function sheetOf({ definition }: Crs): Box {
  const { long0, projName } = projectionOf(definition);
  const meridian = long0 * 180 / Math.PI;
  const top = projName === "merc" ? MERCATOR_TOP : 90;
  return { west: meridian - 180, south: -top, east: meridian + 180, north: top };
}

/** Moves shapes into a projection. A polygon that cannot go as it is goes by way of degrees, and is cut to the sheet. */
function projector(from: Crs, to: Crs, fidelity: Fidelity): Mover {
  const own = degreesOf(to);
  const traceWhole = ringTracer(from, to, transformer(from, to), fidelity);
  const traceCut = ringTracer(own, to, transformer(own, to), fidelity);
  const map = worldMapOf(from);
  const isOffMap = (x: number, y: number): boolean => {
    if (from.degrees) return Math.abs(y) > 90;
    return map !== null && Math.abs(x - map.middle) > map.reachAt(y);
  };

  const whole = (polygon: Polygon): MultiPolygon | undefined => {
    const overhangs = polygon[0]?.some((x, at, ring) => at % 2 === 0 && isOffMap(x, ring[at + 1]!));
    return overhangs ? undefined : attempt(() => [polygon.map(traceWhole)], RangeError);
  };
  const cut = (polygon: Polygon): MultiPolygon => {
    const onEarth = from.degrees ? clipToBox([polygon], BETWEEN_POLES) : [polygon];
    return clipOnGlobe(reproject(onEarth, from, own, fidelity), sheetOf(to)).map((rings) =>
      rings.map(traceCut)
    );
  };
  const holdsFarSide = farSideTest(from, to);
  return (shape) =>
    shape.flatMap((polygon) => {
      if (!holdsFarSide(polygon)) return whole(polygon) ?? cut(polygon);
      throw new RangeError(
        `a polygon holds the point opposite the centre of ${to.name}. Cut the layer to the study area first.`,
      );
    });
}

/** An azimuthal map spreads the point opposite its centre round its rim. A polygon that holds it would turn inside out. */
function farSideTest(from: Crs, to: Crs): (polygon: Polygon) => boolean {
  const { projName, long0, lat0 } = projectionOf(to.definition);
  if (!from.degrees || !AZIMUTHAL.includes(projName)) return () => false;
  const longitude = longitudeNear(long0 * 180 / Math.PI + 180, 0);
  const latitude = -lat0 * 180 / Math.PI;
  return (polygon) => {
    const { south, north } = boxOf([polygon]);
    return south < latitude && latitude < north && pointTest([polygon], true)(longitude, latitude);
  };
}

/** Moves a polygon from a world map into its own degrees. */
function offWorldMap(map: WorldMap, from: Crs, to: Crs, fidelity: Fidelity): (polygon: Polygon) => Polygon {
  const trace = ringTracer(from, to, map.locate, fidelity);
  return (polygon) => {
    const rings = withoutSpikes(polygon.map(trace));
    const { west, east } = boxOf([rings]);
    const middle = (west + east) / 2;
    // On a cylinder, a polygon that is wider than the map would cover some ground twice.
    const once = clipToBox([rings], { ...WORLD, west: middle - 180, east: middle + 180 }).flat();
    const turn = Math.abs(middle) > 180 ? -360 * Math.round(middle / 360) : 0;
    return movedEast(once, turn);
  };
}

function offOtherMap(from: Crs, to: Crs, fidelity: Fidelity): (polygon: Polygon) => Polygon {
  const trace = ringTracer(from, to, withinRim(from, transformer(from, to)), fidelity, { leaps: true });
  const project = transformer(to, from);
  const places = new Map([90, -90].map((pole) => [pole, project(0, pole)]));
  const polesIn = (ring: Ring): number[] => {
    const box = boxOf([[ring]]);
    return [...places]
      .filter(([, [x, y]]) =>
        encloses(box, { west: x, south: y, east: x, north: y }) && pointTest([[ring]])(x, y)
      )
      .map(([pole]) => pole);
  };
  return (polygon) => polygonOnGlobe(polygon.map((ring) => ({ line: trace(ring), poles: polesIn(ring) })));
}

/** Lambert's azimuthal map is a disc. A point beyond its rim is drawn back to it, towards the centre. */
function withinRim(crs: Crs, transform: Transform): Transform {
  const { projName, long0, lat0 } = projectionOf(crs.definition);
  if (projName !== "laea") return transform;
  const [centreX, centreY] = transformer(degreesOf(crs), crs)(long0 * 180 / Math.PI, lat0 * 180 / Math.PI);
  return (x, y) => {
    const place = transform(x, y);
    if (!Number.isNaN(place[0])) return place;
    const at = (share: number): [number, number] =>
      transform(centreX + share * (x - centreX), centreY + share * (y - centreY));
    let inside = 1 / MOST_OVERHANG;
    let outside = 1;
    for (let halving = 0; halving < HALVINGS; halving++) {
      const share = (inside + outside) / 2;
      if (Number.isNaN(at(share)[0])) outside = share;
      else inside = share;
    }
    return at(inside);
  };
}
