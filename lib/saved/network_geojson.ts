/** A network as GeoJSON, after RFC 7946: in WGS 84, wound anticlockwise, and cut at 180°. */
import { intersection } from "npm:polyclip-ts@0.16.8";
import type { Curve, Point } from "../curve/curve.ts";
import type { UnitRank } from "../curve/ranks.ts";
import { longitudeNear, repeatAcross } from "../geo/antimeridian.ts";
import { clipToBox, withoutSpikes } from "../geo/clip.ts";
import { type Crs, datumNotes, sameCrs, transformer, WGS84 } from "../geo/crs/transform.ts";
import { reproject } from "../geo/reproject.ts";
import {
  boxOf,
  encloses,
  type MultiPolygon,
  orient,
  type Polygon,
  rectangle,
  toPositions,
  WORLD,
} from "../geo/shapes.ts";
import { type Geometry, WAYS_TO_A_PLACE } from "../landscape/geometry.ts";
import { type Landscape, membership } from "../landscape/landscape.ts";
import { crsOf, unitShape } from "../landscape/unit_shapes.ts";
import { descriptionOf, provenanceOf, rankFields } from "./network_about.ts";

/** The selected units in WGS 84: their outlines, or points where only their centres are known. */
export function networkToGeoJson(
  curve: Curve,
  landscape: Landscape,
  point: Point,
  ranks?: readonly UnitRank[],
): Promise<Uint8Array> {
  const { geometry, holdings, origin } = landscape;
  const crs = geometry && crsOf(geometry);
  if (!crs) {
    const cause = geometry
      ? "the coordinate system of these units is not known. Give it as { crs } where the landscape is made."
      : `these units have no coordinates. ${WAYS_TO_A_PLACE}`;
    throw new TypeError(
      `saveNetwork: GeoJSON needs longitudes and latitudes, and ${cause} ` +
        "Or save a .csv, and join it to your planning units by PUID.",
    );
  }
  const selected = membership(landscape, point.network!);
  const units = [...selected.keys()].filter((unit) => selected[unit]);
  const shapes = geoJsonShapes(geometry, crs, units);
  const features = units.map((unit, at) => {
    const properties = {
      id: landscape.ids[unit],
      name: landscape.unitNames?.[unit],
      target: point.target,
      cost: landscape.costs[unit],
      locked_in: landscape.locks[unit] === "in",
      feature_count: holdings.starts[unit + 1]! - holdings.starts[unit]!,
      ...(ranks && rankFields(ranks[unit]!, point.target)),
      ...(origin && { data_origin: origin }),
    };
    return `${at === 0 ? "" : ",\n"}${JSON.stringify({ type: "Feature", geometry: shapes[at], properties })}`;
  });
  const cautions = datumNotes(crs, WGS84).map(({ text }) => text);
  const head = JSON.stringify({
    type: "FeatureCollection",
    name: curve.title,
    description: descriptionOf(curve, point),
    provenance: { ...provenanceOf(curve, point), ...(cautions.length > 0 && { notes: cautions }) },
  });
  // Detailed outlines can add up to more than one string holds.
  return new Blob([`${head.slice(0, -1)},"features":[\n`, ...features, "\n]}\n"]).bytes();
}

type Position = [longitude: number, latitude: number];

/** Reprojected points are written to about a centimetre. Others lose only the noise of arithmetic. */
const DECIMALS = { reprojected: 7, given: 11 };

/** For each of these units: its outline, or else its centre. One that has neither, or is off its map, gives `null`. */
function geoJsonShapes(geometry: Geometry, crs: Crs, units: readonly number[]): (object | null)[] {
  const isGiven = sameCrs(crs, WGS84);
  const scale = 10 ** (isGiven ? DECIMALS.given : DECIMALS.reprojected);
  const tidy = (value: number): number => Math.round(value * scale) / scale;
  const tidyPolygon = (polygon: Polygon): Polygon => {
    const rounded = polygon.map((ring) => ring.map(tidy));
    return isGiven ? rounded : withoutSpikes(rounded);
  };
  const toDegrees = transformer(crs, WGS84);

  const pointAt = (x: number, y: number): object | null => {
    if (Number.isNaN(x)) return null;
    const [longitude, latitude] = toDegrees(x, y);
    if (Number.isNaN(longitude)) {
      throw new RangeError(
        `saveNetwork: the point ${x}, ${y} of ${crs.name} has no place on Earth. Check the crs.`,
      );
    }
    const wrapped = Math.abs(longitude) <= 180 ? longitude : longitudeNear(longitude, 0);
    return { type: "Point", coordinates: [wrapped, latitude].map(tidy) };
  };

  return outlinesOf(geometry, crs, units).map((shape, at) => {
    if (shape.length === 0 && unitShape(geometry, units[at]!)) return null;
    const parts = shape.flatMap((polygon) => cutAt180(polygon, tidyPolygon, !isGiven));
    const coordinates = parts.map((polygon) => orient(polygon).map(toPositions));
    if (coordinates.length === 0) return pointAt(geometry.x[units[at]!]!, geometry.y[units[at]!]!);
    if (coordinates.length === 1) return { type: "Polygon", coordinates: coordinates[0] };
    return { type: "MultiPolygon", coordinates };
  });
}

function outlinesOf(geometry: Geometry, crs: Crs, units: readonly number[]): MultiPolygon[] {
  const shapes = units.map((unit) => unitShape(geometry, unit) ?? []);
  // A grid of latitude and longitude ends at 180°, even in the middle of a cell: what lies beyond is in another cell.
  if (!geometry.grid && !geometry.polygons) return shapes.map((shape) => clipToBox(shape, WORLD));
  return shapes.map((shape) => reproject(shape, crs, WGS84));
}

/**
 * An exact intersection keeps the pieces valid where a bay or a hole lies across the cut at 180°, or across one that
 * reprojecting made.
 */
function cutAt180(polygon: Polygon, tidy: (polygon: Polygon) => Polygon, reprojected: boolean): MultiPolygon {
  const copies = repeatAcross([tidy(polygon)], WORLD).map(tidy);
  const mayOverlap = reprojected && copies.some(returnsToSide);
  if (!mayOverlap && encloses(WORLD, boxOf(copies))) return copies;
  const asLists = (shape: MultiPolygon): Position[][][] => shape.map((rings) => rings.map(toPositions));
  return intersection(asLists(copies), asLists(rectangle(WORLD)))
    .map((rings) => tidy(rings.map((ring) => ring.flat())))
    .filter((rings) => rings.length > 0);
}

/** Whether a polygon runs along one side of its box in more than one stretch, as it does where it was cut through a bay. */
function returnsToSide(polygon: Polygon): boolean {
  const { west, south, east, north } = boxOf([polygon]);
  return [west, south, east, north].some((side, index) => {
    let arrivals = 0;
    for (const ring of polygon) {
      for (let at = 2 + index % 2; at < ring.length; at += 2) {
        if (ring[at] === side && ring[at - 2] !== side) arrivals++;
      }
    }
    return arrivals > 1;
  });
}
