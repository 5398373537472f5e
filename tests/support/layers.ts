/** Made-up polygon layers, and GDAL as the writer and the judge of them. */
import { PYTHON } from "./gdal.ts";
import { bytes, folderWith, mustRun } from "./helpers.ts";

const PRELUDE = `
import json, sys
from osgeo import gdal, ogr, osr
gdal.UseExceptions()
given = json.load(open(sys.argv[1], encoding="utf-8"))
answer = None

def polygon(rings):
    pairs = [list(zip(ring[::2], ring[1::2])) for ring in rings]
    return ogr.CreateGeometryFromJson(json.dumps({"type": "Polygon", "coordinates": pairs}))

def shape(polygons):
    whole = ogr.Geometry(ogr.wkbPolygon)
    for rings in polygons:
        whole = whole.Union(polygon(rings).MakeValid())
    return whole

def moved(geometry, source, target, step):
    systems = [osr.SpatialReference(), osr.SpatialReference()]
    for system, code in zip(systems, [source, target]):
        system.SetFromUserInput(code if isinstance(code, str) else f"EPSG:{code}")
        system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    geometry.Segmentize(step)
    geometry.Transform(osr.CoordinateTransformation(*systems))
    return geometry
`;

/** Runs Python that reads `given` and sets `answer`. */
export async function askGdal(script, given, cwd) {
  using folder = folderWith({ "given.json": JSON.stringify(given) });
  const program = `${PRELUDE}\n${script}\nprint(json.dumps(answer))`;
  return JSON.parse((await mustRun(PYTHON, ["-c", program, folder.file("given.json")], { cwd })).out);
}

export function ring(west, south, east, north) {
  return [west, south, east, south, east, north, west, north, west, south];
}

export const box = (...edges) => [[ring(...edges)]];

/** A ring of `count` points round a centre, between `least` and `most` from it. */
export function star(random, x, y, least, most, count = 9) {
  const points = Array.from({ length: count }, (_, at) => {
    const angle = 2 * Math.PI * (at + 0.5 * random()) / count;
    const radius = least + (most - least) * random();
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
  return [...points, points[0]].flat();
}

/** Overlapping polygons within about 0 to 10: two with a hole, and one whose ring crosses itself. */
export function tangle(random) {
  const holed = () => {
    const [x, y] = [2 + 6 * random(), 2 + 6 * random()];
    return [star(random, x, y, 2, 4), star(random, x, y, 0.3, 1.3, 5)];
  };
  const scribble = Array.from({ length: 14 }, () => 10 * random());
  return [holed(), holed(), [[...scribble, ...scribble.slice(0, 2)]]];
}

/** GeoJSON for rows of `{ shape, ...properties }`. */
export function geojson(rows, members = {}) {
  const pairs = (line) => Array.from({ length: line.length / 2 }, (_, at) => line.slice(2 * at, 2 * at + 2));
  const features = rows.map(({ shape, ...properties }) => ({
    type: "Feature",
    properties,
    geometry: shape && { type: "MultiPolygon", coordinates: shape.map((polygon) => polygon.map(pairs)) },
  }));
  return bytes(JSON.stringify({ type: "FeatureCollection", ...members, features }));
}

/** The member by which GeoJSON of 2008 names a system. */
export const inSystem = (code) => ({
  crs: { type: "name", properties: { name: `urn:ogc:def:crs:EPSG::${code}` } },
});

/** A landscape's amounts, with a row for each unit. */
export function amountsOf({ unitCount, featureCount, holdings }) {
  return Array.from({ length: unitCount }, (_, unit) => {
    const row = new Array(featureCount).fill(0);
    for (let entry = holdings.starts[unit]; entry < holdings.starts[unit + 1]; entry++) {
      row[holdings.features[entry]] = holdings.amounts[entry];
    }
    return row;
  });
}

export const notesOf = (result) => result.notes.join("\n");

export const warningsOf = (result) => result.notes.filter((note) => note.startsWith("Warning"));
