/** Planning units of equal area over a region, anywhere on Earth. */
import { extent, sum } from "../../common/compare.ts";
import { info } from "../../common/notes.ts";
import { pauseFor } from "../../common/pace.ts";
import { recordedOptions } from "../../common/provenance.ts";
import { formatFixed } from "../../common/words.ts";
import { titleOf } from "../../formats/files/file.ts";
import { placing } from "../../formats/layer/layer.ts";
import { crsFrom } from "../../geo/crs/crs.ts";
import { type Crs, datumNotes, WGS84 } from "../../geo/crs/transform.ts";
import { dot, onGlobe, type Vector } from "../../geo/globe.ts";
import { reproject } from "../../geo/reproject.ts";
import type { MultiPolygon } from "../../geo/shapes.ts";
import { type Landscape, toHoldings } from "../../landscape/landscape.ts";
import { recordedLayers } from "../layers.ts";
import { makeLandscape } from "../make_landscape.ts";
import { inDegrees as regionInDegrees, openRegion } from "../region.ts";
import type { CreateUnitsOptions } from "./options.ts";
import { polygonGeometry } from "./polygon_geometry.ts";
import { tilesOf } from "./tiling.ts";

const CALL = "createUnits";

/** Beyond this many degrees from its centre, an azimuthal map bends shapes more than a cylindrical one does. */
const WIDEST_REACH = 75;

/** Each edge of the region is sampled this many degrees apart, to find its middle and its reach. */
const SAMPLE_DEGREES = 5;

/** Points along the outer rings of a shape in degrees, as directions from the centre of the Earth. */
function directionsOf(shape: MultiPolygon): Vector[] {
  const place = onGlobe(WGS84);
  const directions: Vector[] = [];
  for (const [ring = []] of shape) {
    for (let at = 2; at < ring.length; at += 2) {
      const [x, y, nextX, nextY] = ring.slice(at - 2, at + 2) as [number, number, number, number];
      const steps = Math.ceil(Math.hypot(nextX - x, nextY - y) / SAMPLE_DEGREES);
      for (let step = 0; step < steps; step++) {
        directions.push(place(x + (nextX - x) * step / steps, y + (nextY - y) * step / steps));
      }
    }
  }
  return directions;
}

/** Lambert's azimuthal projection about the region's middle or, for a region too wide for that, Behrmann's. */
function systemFor(shape: MultiPolygon): Crs {
  const directions = directionsOf(shape);
  const middle = (axis: number): number => sum(extent(directions.map((direction) => direction[axis]!))) / 2;
  const [x, y, z] = [middle(0), middle(1), middle(2)];
  // Two decimals keep the definition short, and the same on every machine.
  const inDegrees = (angle: number): number => Math.round(angle * 18_000 / Math.PI) / 100 + 0;
  const latitude = inDegrees(Math.atan2(z, Math.hypot(x, y)));
  const longitude = Math.abs(latitude) === 90 ? 0 : inDegrees(Math.atan2(y, x));
  const centre = onGlobe(WGS84)(longitude, latitude);
  const isCompact = directions.every((direction) =>
    dot(centre, direction) > Math.cos(WIDEST_REACH * Math.PI / 180)
  );
  if (!isCompact) {
    return { ...crsFrom("+proj=cea +lat_ts=30 +lon_0=0 +datum=WGS84 +units=m", CALL), name: "Behrmann" };
  }
  const crs = crsFrom(
    `+proj=laea +lat_0=${latitude} +lon_0=${longitude} +x_0=0 +y_0=0 +datum=WGS84 +units=m`,
    CALL,
  );
  return { ...crs, name: `Lambert azimuthal equal-area about ${latitude}°, ${longitude}°` };
}

/** Squares or hexagons of `area` km², cut to the region. Each costs its area, and holds no feature yet. */
export async function unitsOver(options: CreateUnitsOptions, signal?: AbortSignal): Promise<Landscape> {
  const { area, shape = "square" } = options;
  const region = openRegion(CALL, options.region);
  const inDegrees = regionInDegrees(region);
  const crs = systemFor(inDegrees);
  const title = options.title ?? `${titleOf(region, "Region")}, ${area} km² ${shape}s`;
  const outline = placing(region, () => reproject(inDegrees, WGS84, crs));
  const tiles = await tilesOf(outline, shape, area * 1e6, `${CALL}: ${title}`, pauseFor(signal));
  if (tiles.length === 0) {
    throw new RangeError(`${CALL}: the region, ${region.name}, has no area beside a unit of ${area} km².`);
  }
  const cutCount = tiles.filter(({ share }) => share < 1).length;
  const text =
    `The planning units are ${shape}s of ${area} km² in an equal-area projection (${crs.name}), cut to ` +
    `${region.name}: ${formatFixed(tiles.length - cutCount, 0)} whole and ${formatFixed(cutCount, 0)} cut.`;
  return makeLandscape(CALL, title, {
    title,
    origin: options.origin ?? region.origin,
    unit: "km²",
    costs: tiles.map(({ share }) => share * area),
    features: [],
    holdings: toHoldings(tiles.map(() => [])),
    geometry: { ...polygonGeometry(tiles.map((tile) => tile.shape), crs), region: outline },
    notes: [
      info("units", text, "units are cut to the region"),
      info("cost", "Each unit costs its area in km²."),
      ...region.notes,
      ...datumNotes(region.crs, WGS84),
    ],
    inputs: region.inputs,
    options: recordedOptions({ ...options, shape, region: recordedLayers(options.region) }),
  });
}
