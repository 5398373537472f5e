/**
 * `deno run -A tools/bench/maps.ts`: the size of large synthetic maps, and how long they take to draw, here and in
 * Chromium. The variable CHROMIUM names the browser, if it is not /usr/bin/chromium.
 */
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "npm:playwright-core@1.66.1";
import * as ta from "../../mod.ts";
import { seededRandom } from "../../lib/common/random.ts";

/** The north-west corner of every map, in Australian Albers: north-east Queensland, with its coast. */
const WEST = 1_000_000;
const NORTH = -1_600_000;

/** Networks are scattered, and differ this much from level to level, which is the hard case for a map. */
const CHURN = 0.15;

type Units = Pick<ta.Geometry, "x" | "y" | "grid" | "polygons">;

function cells(columns: number, rows: number, side = 2000): Units {
  const all = Array.from({ length: columns * rows }, (_, cell) => cell);
  return {
    x: all.map((cell) => WEST + (cell % columns + 0.5) * side),
    y: all.map((cell) => NORTH - (Math.floor(cell / columns) + 0.5) * side),
    grid: { west: WEST, north: NORTH, cellWidth: side, cellHeight: side, columns, rows, cells: all },
  };
}

/** Polygons with so many corners, each up to `roughness` of the way in from a circle. */
function polygons(corners: number, roughness: number): Units {
  const radius = 2000;
  const random = seededRandom(corners);
  const { x, y } = cells(160, 125, 2 * radius);
  const outline = (unit: number): ta.MultiPolygon => {
    const ring = Array.from({ length: corners }, (_, corner) => {
      const angle = 2 * Math.PI * corner / corners;
      const reach = radius * (1 - roughness * random());
      return [x[unit]! + reach * Math.cos(angle), y[unit]! + reach * Math.sin(angle)];
    }).flat();
    return [[[...ring, ring[0]!, ring[1]!]]];
  };
  return { x, y, polygons: x.map((_, unit) => outline(unit)) };
}

/** A curve of 19 made-up networks. */
function curveOn(units: Units): ta.Curve {
  const { x, y } = units;
  const random = seededRandom(1);
  const lists = { costs: x.map(() => 1), amounts: x.map(() => [1]), x, y };
  const landscape = ta.createLandscape({ ...lists, crs: 3577, origin: "synthetic" });
  const ranks = x.map(random);
  const points = Array.from({ length: 19 }, (_, level) => {
    const target = 5 * (level + 1);
    const network = landscape.ids.filter((_, unit) => ranks[unit]! + CHURN * (random() - 0.5) < target / 100);
    return { target, area: network.length, lowerBound: null, network };
  });
  const { title, origin, unit } = landscape;
  const placed = Object.freeze({ ...landscape, geometry: { ...landscape.geometry!, ...units } });
  return {
    title,
    origin,
    unit,
    baseArea: 0,
    partial: false,
    notes: [],
    provenance: null,
    points,
    landscape: placed,
  };
}

async function secondsFor(work: () => unknown): Promise<string> {
  const start = performance.now();
  await work();
  return `${((performance.now() - start) / 1000).toFixed(1)} s`;
}

const MAPS: Record<string, () => Units> = {
  "100,000 cells": () => cells(400, 250),
  "20,000 hexagons": () => polygons(6, 0),
  "20,000 polygons of 100 points": () => polygons(100, 0.3),
};

const folder = await Deno.makeTempDir();
const browser = await chromium.launch({
  executablePath: Deno.env.get("CHROMIUM") ?? "/usr/bin/chromium",
  args: ["--disable-background-networking"],
});
try {
  const rows: Record<string, Record<string, string>> = {};
  for (const [name, units] of Object.entries(MAPS)) {
    const curve = curveOn(units());
    const file = join(folder, "map.html");
    const row: Record<string, string> = rows[name] = {};
    let figure!: ta.Figure;
    row.plotNetwork = await secondsFor(() => figure = ta.plotNetwork(curve, 30));
    row["static picture"] = await secondsFor(() => figure.save(join(folder, "map.svg")));
    await figure.save(file);
    row.page = `${((await Deno.stat(file)).size / 1e6).toFixed(0)} MB`;
    const page = await browser.newPage({ viewport: { width: 900, height: 1000 } });
    page.setDefaultTimeout(300_000);
    row.opening = await secondsFor(async () => {
      await page.goto(pathToFileURL(file).href);
      await page.locator("[data-state=live]").waitFor();
    });
    const rail = (await page.locator(".slider-rail-touch-rect").boundingBox())!;
    row.slider = await secondsFor(async () => {
      await page.mouse.click(rail.x + rail.width / 2, rail.y + rail.height / 2);
      await page.locator(".gtitle", { hasText: "target of 50%" }).waitFor();
      await page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))");
    });
    await page.close();
  }
  console.table(rows);
} finally {
  await browser.close();
  await Deno.remove(folder, { recursive: true });
}
