/**
 * Seeded synthetic hexagons of 10 km², with the continuous amounts that overlays give: 20 classes of land cover,
 * 10 models of habitat, 60 types of vegetation, and ranges that are mostly small. A unit holds about 13 features.
 * `deno run -A tools/bench/hexagons.ts UNITS FILE.geojson` writes them for `from_maps.ipynb`, with `-p kind units`.
 */
import type * as TargetArea from "../../mod.ts";
import { seededRandom } from "../../lib/common/random.ts";

const UNIT_AREA = 10;
const COVER_CLASSES = 20;
const MODELS = 10;
const VEGETATION_TYPES = 60;
const RANGES_PER_UNIT = 1.5;

/** The hexagons lie in Australian Albers, an equal-area projection, about this point. */
const PLACE = { crs: 3577, x: 0, y: -2_700_000 };
const RADIUS = 1000 * Math.sqrt(UNIT_AREA / (1.5 * Math.sqrt(3)));
const WIDTH = Math.sqrt(3) * RADIUS;

interface Hexagon {
  /** The centre, in widths of a hexagon from the middle of the landscape. */
  readonly x: number;
  readonly y: number;
  readonly cost: number;
  readonly lockedIn: boolean;
  /** By the feature's index. */
  readonly amounts: Map<number, number>;
}

type Field = (x: number, y: number) => number;

/** A smooth surface of mean 0 and variance 1, as a sum of waves of about one length. */
function smoothField(random: () => number, wavelength: number): Field {
  const waves = Array.from({ length: 8 }, () => {
    const angle = 2 * Math.PI * random();
    const frequency = 2 * Math.PI / wavelength * (0.5 + random());
    return { east: frequency * Math.cos(angle), north: frequency * Math.sin(angle), phase: 7 * random() };
  });
  return (x, y) =>
    waves.reduce((sum, { east, north, phase }) => sum + Math.sin(east * x + north * y + phase), 0) / 2;
}

function drawHexagons(unitCount: number, featureCount: number): Hexagon[] {
  const random = seededRandom(2008);
  const side = Math.ceil(Math.sqrt(unitCount));
  const [regionalCost, localCost, reserves] = [side / 2, 8, 12].map((length) => smoothField(random, length));
  const hexagons = Array.from({ length: unitCount }, (_, unit): Hexagon => {
    const row = Math.floor(unit / side);
    const x = unit % side + row % 2 / 2 - side / 2;
    const y = (row - side / 2) * Math.sqrt(3) / 2;
    const cost = 1.4 * Math.exp(0.6 * regionalCost!(x, y) + 0.5 * localCost!(x, y) + 0.3 * (random() - 0.5));
    return { x, y, cost, lockedIn: reserves!(x, y) > 1.65, amounts: new Map() };
  });
  const add = ({ amounts }: Hexagon, feature: number, amount: number): void => {
    if (amount > 0) amounts.set(feature, (amounts.get(feature) ?? 0) + amount);
  };

  // Each unit is shared among the classes that are found at some points in it.
  const addClasses = (first: number, count: number, classAt: Field): void => {
    for (const hexagon of hexagons) {
      const weights = Array.from({ length: 10 }, () => random() ** 2);
      const total = weights.reduce((sum, weight) => sum + weight);
      for (const weight of weights) {
        const found = Math.floor(count * classAt(hexagon.x + random() - 0.5, hexagon.y + random() - 0.5));
        add(hexagon, first + found, UNIT_AREA * weight / total);
      }
    }
  };
  const [climate, terrain, soil] = [side, 4, 7].map((length) => smoothField(random, length));
  const toShare = (value: number): number => 1 / (1 + Math.exp(-value));
  addClasses(0, COVER_CLASSES, (x, y) => toShare(climate!(x, y) + 0.5 * terrain!(x, y)));
  addClasses(COVER_CLASSES, VEGETATION_TYPES, (x, y) => {
    const patch = Math.floor(x / 1.6 + soil!(x, y) / 3) + 4096 * Math.floor(y / 1.6 + soil!(y, x) / 3);
    return toShare(0.9 * climate!(y, x) + 3 * (seededRandom(patch)() - 0.5));
  });

  const firstModel = COVER_CLASSES + VEGETATION_TYPES;
  for (let feature = firstModel; feature < firstModel + MODELS; feature++) {
    const suitability = smoothField(random, side / 2);
    for (const hexagon of hexagons) {
      add(hexagon, feature, 2 * Math.tanh(suitability(hexagon.x, hexagon.y) / 2));
    }
  }

  // Ranges are discs, whose sizes have a long tail. A unit on the rim is partly covered.
  const meanSize = RANGES_PER_UNIT * unitCount / (featureCount - firstModel - MODELS);
  for (let feature = firstModel + MODELS; feature < featureCount; feature++) {
    const unit = Math.floor(random() * unitCount);
    const x = hexagons[unit]!.x + random() - 0.5;
    const y = hexagons[unit]!.y + random() - 0.5;
    const size = meanSize / 10 * (0.002 + random()) ** -1.1;
    const reach = Math.sqrt(size / Math.PI) + 0.5;
    const margin = side * Math.ceil(2 * reach + 2);
    for (const hexagon of hexagons.slice(Math.max(0, unit - margin), unit + margin)) {
      add(hexagon, feature, UNIT_AREA * Math.min(1, reach - Math.hypot(hexagon.x - x, hexagon.y - y)));
    }
  }
  return hexagons;
}

const featureName = (feature: number): string => `synthetic_${feature + 1}`;
const rounded = (value: number): number => Number(value.toPrecision(7));

/** A point at some distance from a hexagon's centre, in metres, towards one of its corners. */
function pointOf({ x, y }: Hexagon, corner = 0, distance = 0): number[] {
  const angle = -(corner % 6) * Math.PI / 3;
  const point = [
    PLACE.x + WIDTH * x + distance * Math.sin(angle),
    PLACE.y + WIDTH * y + distance * Math.cos(angle),
  ];
  return point.map((metres) => Math.round(100 * metres) / 100);
}

function ringOf(hexagon: Hexagon): number[][] {
  return Array.from({ length: 7 }, (_, corner) => pointOf(hexagon, corner, RADIUS));
}

/** The landscape, for any version of the module. It is made in memory, where a table of 2,000 columns would not fit. */
export function hexagonLandscape(
  ta: Pick<typeof TargetArea, "createLandscape">,
  unitCount: number,
  featureCount = unitCount < 500_000 ? 290 : 2000,
): TargetArea.Landscape {
  const hexagons = drawHexagons(unitCount, featureCount);
  const units = ta.createLandscape({
    title: "Synthetic hexagons",
    origin: "synthetic",
    costs: hexagons.map(({ cost }) => rounded(cost)),
    locks: hexagons.map(({ lockedIn }) => lockedIn ? "in" : "free"),
    amounts: hexagons.map(() => [1]),
    x: hexagons.map((hexagon) => pointOf(hexagon)[0]!),
    y: hexagons.map((hexagon) => pointOf(hexagon)[1]!),
    crs: PLACE.crs,
  });
  const holdings = { starts: [0], features: [] as number[], amounts: [] as number[] };
  for (const { amounts } of hexagons) {
    for (const [feature, amount] of [...amounts].sort(([one], [other]) => one - other)) {
      holdings.features.push(feature);
      holdings.amounts.push(rounded(amount));
    }
    holdings.starts.push(holdings.features.length);
  }
  const features = Array.from({ length: featureCount }, (_, feature) => featureName(feature));
  const geometry = { ...units.geometry!, polygons: hexagons.map((hexagon) => [[ringOf(hexagon).flat()]]) };
  return Object.freeze({ ...units, featureCount, features, presence: false, holdings, geometry });
}

/** Writes the same landscape, with 290 features, as GeoJSON. */
export async function writeHexagons(path: string, unitCount: number): Promise<void> {
  const features = drawHexagons(unitCount, 290).map((hexagon) => ({
    type: "Feature",
    properties: {
      cost: rounded(hexagon.cost),
      locked_in: Number(hexagon.lockedIn),
      ...Object.fromEntries([...hexagon.amounts].map(([at, amount]) => [featureName(at), rounded(amount)])),
    },
    geometry: { type: "Polygon", coordinates: [ringOf(hexagon)] },
  }));
  const crs = { type: "name", properties: { name: `EPSG:${PLACE.crs}` } };
  await Deno.writeTextFile(
    path,
    JSON.stringify({ type: "FeatureCollection", name: "Synthetic", crs, features }),
  );
}

if (import.meta.main) await writeHexagons(Deno.args[1]!, Number(Deno.args[0]));
