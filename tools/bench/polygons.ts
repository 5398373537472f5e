/** Times reading, locking and finding the boundaries of synthetic units: `deno run -A tools/bench/polygons.ts [units]`. */
import { lockUnits, readPlanningUnits } from "../../mod.ts";
import { seededRandom } from "../../lib/common/random.ts";
import { boundariesOf } from "../../lib/prepare/boundaries/boundaries.ts";

const UNITS = Number(Deno.args[0] ?? 20_000);
const GROWTH = 10;
const FEATURES = 20;
const VERTICES_PER_RESERVE = 500;
const UNITS_PER_RESERVE = 20;

/** The square of Australian Albers that the hexagons fill, and the degrees round it that the reserves are strewn on. */
const SQUARE = { west: 8e5, south: -3e6, side: 8e5 };
const DEGREES = { west: 139, south: -28, side: 10 };

const random = seededRandom(1);

function outline(x: number, y: number, corners: number, radius: () => number): object {
  const points = Array.from({ length: corners }, (_, corner) => {
    const angle = 2 * Math.PI * corner / corners;
    const reach = radius();
    return [x + reach * Math.sin(angle), y + reach * Math.cos(angle)];
  });
  return { type: "Polygon", coordinates: [[...points, points[0]]] };
}

function layer(code: number, features: readonly object[]): Uint8Array {
  const crs = { type: "name", properties: { name: `EPSG:${code}` } };
  return new TextEncoder().encode(
    JSON.stringify({ type: "FeatureCollection", name: "Synthetic", crs, features }),
  );
}

function hexagon(unit: number, count: number): object {
  const columns = Math.ceil(Math.sqrt(count));
  const width = SQUARE.side / columns;
  const radius = width / Math.sqrt(3);
  const row = Math.floor(unit / columns);
  const x = SQUARE.west + width * (unit % columns + row % 2 / 2);
  const amounts = Array.from({ length: FEATURES }, (_, at) => [`sp${at}`, Number(random() < 0.2)]);
  return {
    type: "Feature",
    properties: Object.fromEntries(amounts),
    geometry: outline(x, SQUARE.south + 1.5 * radius * row, 6, () => radius),
  };
}

function reserve(count: number): object {
  const size = 0.6 * random() * DEGREES.side / Math.sqrt(count);
  const x = DEGREES.west + DEGREES.side * random();
  const y = DEGREES.south + DEGREES.side * random();
  return {
    type: "Feature",
    geometry: outline(x, y, VERTICES_PER_RESERVE, () => size * (1 + 0.1 * random())),
  };
}

function hexagons(count: number): Uint8Array {
  return layer(3577, Array.from({ length: count }, (_, unit) => hexagon(unit, count)));
}

async function timed<T>(label: string, work: () => T | Promise<T>): Promise<{ result: T; seconds: number }> {
  const start = performance.now();
  const result = await work();
  const seconds = (performance.now() - start) / 1000;
  console.log(`${label}: ${seconds.toFixed(1)} s`);
  return { result, seconds };
}

const units = hexagons(UNITS);
const reserveCount = Math.ceil(UNITS / UNITS_PER_RESERVE);
const lockedIn = layer(4326, Array.from({ length: reserveCount }, () => reserve(reserveCount)));
const reading = await timed(
  `Read ${UNITS} hexagons, with their true areas`,
  () => readPlanningUnits(units),
);
await timed(
  `Locked them by ${reserveCount} reserves of ${VERTICES_PER_RESERVE} vertices`,
  () => lockUnits(reading.result, { lockedIn }),
);
const finding = await timed("Found their boundaries", () => boundariesOf("benchmark", reading.result));
console.log(`Boundaries ÷ reading: ${(finding.seconds / reading.seconds).toFixed(2)} (the aim is 2 or less)`);
const more = await readPlanningUnits(hexagons(GROWTH * UNITS));
const growing = await timed(
  `Found those of ${more.unitCount} hexagons`,
  () => boundariesOf("benchmark", more),
);
console.log(`Growth at ${GROWTH} times the units: ${(growing.seconds / finding.seconds).toFixed(1)} times`);
