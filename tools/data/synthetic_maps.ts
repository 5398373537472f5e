/**
 * Seeded synthetic layers for the notebook on maps. They lie along the real coast of north-east Queensland, but their
 * species, land cover, costs and reserves are made up, and each file says so.
 */
import { seededRandom } from "../../lib/common/random.ts";
import { worldCoasts } from "../../lib/display/map/atlas.ts";
import { toGeoTiff } from "../../lib/formats/geotiff/write_geotiff.ts";
import { pointTest } from "../../lib/geo/contains.ts";
import { crsFrom, transformer, WGS84 } from "../../lib/geo/crs/crs.ts";
import type { GridFrame } from "../../lib/geo/shapes.ts";

/** Kilometres east and south of the frame's north-west corner. */
type Place = readonly [east: number, south: number];

const SEED = 2008;
const ALBERS = { ...crsFrom(3577, "synthetic maps"), name: "GDA94 / Australian Albers" };
const CELL_KM = 10;
const FRAME: GridFrame = {
  west: 1_310_000,
  north: -1_780_000,
  cellWidth: 1000 * CELL_KM,
  cellHeight: 1000 * CELL_KM,
  columns: 22,
  rows: 30,
};
const HEXAGON_SIDE_KM = 7.5;
const SPECIES_COUNT = 12;
const NO_DATA = -9999;
const COVER_CLASSES = 4;
/** Far enough inland for every raster to have values all over the study region, and round one reserve. */
const REGION_CENTRE: Place = [65, 225];

/** The coasts of Australia and its neighbours, which are closed rings. */
const NEARBY_COASTS = worldCoasts().filter((line) => Math.hypot(line[0]! - 135, line[1]! + 25) < 30);

const withinCoast = pointTest(NEARBY_COASTS.map((ring) => [[...ring]]));
const toDegrees = transformer(ALBERS, WGS84);

function degreesAt([east, south]: Place): number[] {
  return toDegrees(FRAME.west + 1000 * east, FRAME.north - 1000 * south).map((value) =>
    Number(value.toFixed(5))
  );
}

const isLand = (place: Place): boolean => withinCoast(...degreesAt(place) as [number, number]);

const distance = (a: Place, b: Place): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** A ring round a centre, anticlockwise, as a GeoJSON polygon. */
function polygonRound(centre: Place, corners: number, radiusAt: (angle: number) => number): object {
  const ring = Array.from({ length: corners }, (_, corner) => {
    const angle = 2 * Math.PI * corner / corners;
    const radius = radiusAt(angle);
    return degreesAt([centre[0] + radius * Math.cos(angle), centre[1] - radius * Math.sin(angle)]);
  });
  return { type: "Polygon", coordinates: [[...ring, ring[0]]] };
}

/** A patch with a wavy edge. */
interface Patch {
  readonly centre: Place;
  radiusAt(angle: number): number;
}

function patchAt(centre: Place, radius: number, random: () => number): Patch {
  const phases = [random(), random()].map((share) => 2 * Math.PI * share);
  return {
    centre,
    radiusAt: (angle) =>
      radius * (1 + 0.25 * Math.sin(2 * angle + phases[0]!) + 0.12 * Math.sin(3 * angle + phases[1]!)),
  };
}

const outlineOf = ({ centre, radiusAt }: Patch): object => polygonRound(centre, 36, radiusAt);

/** 1 inside a species' range, and 0 outside. Presences keep the notebook quick: graded amounts take far longer to prove. */
function presence({ centre, radiusAt }: Patch, place: Place): number {
  const edge = radiusAt(Math.atan2(centre[1] - place[1], place[0] - centre[0]));
  return distance(centre, place) < edge ? 1 : 0;
}

function raster(name: string, values: readonly number[]): Uint8Array {
  return toGeoTiff({
    frame: FRAME,
    crs: ALBERS,
    values: Float32Array.from(values),
    noData: NO_DATA,
    description: "Synthetic layer, not observations.",
    bandName: name,
    compress: false,
  });
}

function layer(what: string, features: readonly (readonly [properties: object, geometry: object])[]): string {
  const lines = features.map(([properties, geometry]) =>
    JSON.stringify({ type: "Feature", properties, geometry })
  );
  return `{"type":"FeatureCollection","description":"Synthetic ${what}, not observations.","features":[\n` +
    `${lines.join(",\n")}\n]}\n`;
}

function cellCentres(): Place[] {
  return Array.from({ length: FRAME.columns * FRAME.rows }, (_, cell) => [
    CELL_KM * (cell % FRAME.columns + 0.5),
    CELL_KM * (Math.floor(cell / FRAME.columns) + 0.5),
  ]);
}

function hexagonCentres(): Place[] {
  const across = 1.5 * HEXAGON_SIDE_KM;
  const down = Math.sqrt(3) * HEXAGON_SIDE_KM;
  const centres: Place[] = [];
  for (let row = 0.5; (row + 1) * down < CELL_KM * FRAME.rows; row++) {
    for (let column = 1; (column + 1) * across < CELL_KM * FRAME.columns; column++) {
      centres.push([column * across, (row + column % 2 / 2) * down]);
    }
  }
  return centres;
}

/** The files under data/synthetic/maps, by name. */
export function syntheticMaps(): Record<string, string | Uint8Array> {
  const random = seededRandom(SEED);
  const cells = cellCentres().map((place) => isLand(place) ? place : null);
  const land = cells.filter((place) => place !== null);
  const anywhere = (): Place => land[Math.floor(random() * land.length)]!;
  const species = Array.from({ length: SPECIES_COUNT }, (_, at) => ({
    number: String(at + 1).padStart(2, "0"),
    range: patchAt(anywhere(), 22 + 50 * random() ** 2, random),
  }));
  const reserves = [22, 16, 13].map((radius) => patchAt(anywhere(), radius, random));
  const town = anywhere();
  // Land is dearer towards the coast, and near the town.
  const costAt = (place: Place): number =>
    Math.round(1 + place[0] / 50 + 6 * Math.exp(-distance(place, town) / 30) + 2 * random());
  // A stream of their own keeps the region and its vegetation from moving the costs, which are drawn later.
  const regional = seededRandom(SEED + 1);
  const region = patchAt(REGION_CENTRE, 42, regional);
  const inRegion = land.filter((place) => presence(region, place) === 1);
  const vegetation = ["forest", "forest", "woodland", "heath", "wetland"].map((type) => ({
    type: `Synthetic ${type}`,
    patch: patchAt(inRegion[Math.floor(regional() * inRegion.length)]!, 8 + 12 * regional(), regional),
  }));
  // Land cover lies in wavy belts, from west to east.
  const coverAt = ([east, south]: Place): number =>
    1 + Math.floor((east + 15 + 15 * Math.sin(south / 25)) / 30) % COVER_CLASSES;
  const onLand = (valueAt: (place: Place) => number): number[] =>
    cells.map((place) => place ? valueAt(place) : NO_DATA);
  const amountsAt = (place: Place): object =>
    Object.fromEntries(species.map(({ number, range }) => [`species_${number}`, presence(range, place)]));
  return {
    ...Object.fromEntries(species.map(({ number, range }) => [
      `species/species_${number}.tif`,
      raster(`Synthetic species ${number}`, onLand((place) => presence(range, place))),
    ])),
    "cost.tif": raster("Synthetic cost", onLand(costAt)),
    "cover.tif": raster("Synthetic cover", onLand(coverAt)),
    "region.geojson": layer("study region", [[{ name: "Synthetic region" }, outlineOf(region)]]),
    "vegetation.geojson": layer(
      "vegetation",
      vegetation.map(({ type, patch }) => [{ type }, outlineOf(patch)]),
    ),
    "units.geojson": layer(
      "planning units",
      hexagonCentres().filter(isLand).map((centre, at) => [
        { id: at + 1, cost: costAt(centre), ...amountsAt(centre) },
        polygonRound(centre, 6, () => HEXAGON_SIDE_KM),
      ]),
    ),
    "reserves.geojson": layer(
      "reserves",
      reserves.map((patch, at) => [{ name: `Synthetic reserve ${at + 1}` }, outlineOf(patch)]),
    ),
    "ranges.geojson": layer(
      "ranges",
      species.map(({ number, range }) => [{ species: `Synthetic species ${number}` }, outlineOf(range)]),
    ),
  };
}
