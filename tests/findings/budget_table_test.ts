import { assert, assertEquals } from "@std/assert";
import * as ta from "../../mod.ts";
import { limitOf, LIMITS, TABLE, tableFindings } from "../../lib/analysis/budgets/findings.ts";
import { landOf } from "../../lib/analysis/budgets/land.ts";
import { awkwardInput, largeInput, layerOf, randomWidths, smallInput } from "../analysis/small_landscapes.ts";
import { leastCosts } from "../prepare/targets/enumeration.ts";
import { folderWith, marxanFiles, ROOT, seededRandom } from "../support/helpers.ts";
import { assertNear, atMost, ledgerOf, total } from "./ledger.ts";

/** `least` is the least cost of a target, or `Infinity` if it is out of reach. */
const limits = ledgerOf(LIMITS, {
  "locks over budget": (_, { least, budget }) => assert(!atMost(least(0), budget)),
  "stopped": (
    { ceiling },
    { options, best },
  ) => (assert(options.signal.aborted && best <= ceiling), [ceiling]),
  "open": ({ ceiling }, { row, best }) => (assert(row.target < ceiling && best <= ceiling), [ceiling]),
  "dearer": (_, { row, best }) => (assert(row.target < best), [best]),
  "everything": (_, { least, budget }) => assert(atMost(least(100), budget)),
  "out of reach"({ next }, { least, row }) {
    assertNear(next, row.target + 0.1);
    assertEquals(least(next), Infinity);
    return [next];
  },
  "too dear"({ next }, { least, budget, row }) {
    assertNear(next, (row.target ?? 0) + 0.1);
    assert(least(next) > budget);
    return [next];
  },
});

async function checkLimits(input, options, known, reach) {
  for (const row of (await ta.compareBudgets(ta.createLandscape(input), options)).rows) {
    const budget = total(input.costs) * row.share / 100;
    const truth = { ...known, row, options, budget, name: JSON.stringify(input) };
    assertEquals([row.limit], limits.check([limitOf(row, reach)], undefined, truth));
  }
}

Deno.test("all that a row says of higher targets is produced, and is true", async () => {
  const random = seededRandom(16);
  for (let trial = 0; trial < 10; trial++) {
    const input = awkwardInput(random);
    const least = leastCosts(input, {});
    const open = input.amounts.filter((_, unit) => input.locks[unit] !== "out");
    const held = (rows, f) => total(rows.map((row) => row[f]));
    const tenths = input.amounts[0].map((_, f) => Math.floor(1000 * held(open, f) / held(input.amounts, f)));
    await checkLimits(input, { shares: [1, 30, 60, 100] }, { least }, Math.min(...tenths) / 10);
  }
  const input = largeInput(seededRandom(2), 16);
  const { target: best } = await ta.findAffordableTarget(ta.createLandscape(input), { share: 30, gap: 0 });
  for (const options of [{ timeLimit: 1e-4 }, { signal: AbortSignal.abort() }]) {
    await checkLimits(input, { shares: [30], ...options }, { best }, 100);
  }
  const priced = { costs: [1, 2, 30, 40], amounts: Array(4).fill([1]), locks: Array(4).fill("free") };
  const [, row] =
    (await ta.compareBudgets(await ta.readPlanningUnits(layerOf(priced, [8, 8, 1, 1])), { shares: [60] }))
      .rows;
  assertEquals([row.limit], limits.check([limitOf(row, 100, true)], undefined, { row, best: 75 }));
  limits.assertComplete();
});

const isEven = (values) => values.every((value) => Math.abs(value / values[0] - 1) < 1e-9);
const holdsEverywhere = ({ holdings: { starts } }) =>
  starts.slice(1).every((end, unit) => end > starts[unit]);

/** Each of `mended` is the table that comes of following one piece of the advice. */
function lacksLand({ table, mended }) {
  assertEquals([table.landKm2, table.rows.filter(({ measure }) => measure === "land")], [null, []]);
  assert(mended.length > 0 && mended.every(({ rows }) => rows.some(({ measure }) => measure === "land")));
}

const notes = ledgerOf(TABLE, {
  "only records": (_, { landscape, from }) => assert(from === "records" && holdsEverywhere(landscape)),
  "only ranges"(_, { landscape, from, mended }) {
    assert(from === "ranges" && holdsEverywhere(landscape));
    assert(!mended[0].notes.some((note) => note.includes("not shares of a region")));
  },
  "in proportion": (_, { landscape, widths }) => assert(isEven(landscape.costs.map((c, u) => c / widths[u]))),
  "cost is not area"(_, { table, input, widths }) {
    assert(!isEven(input.costs.map((cost, unit) => cost / widths[unit])));
    const rows = table.rows.filter(({ measure, target }) => measure === "land" && target !== null);
    assert(rows.length > 0);
    for (const { target, networkCost } of rows) assertEquals(networkCost, leastCosts(input, {})(target));
  },
  "no outlines": (_, truth) => lacksLand(truth),
  "outlines missing": (_, truth) => (lacksLand(truth), [truth.widths.filter((width) => width === 0).length]),
  "no coordinate system": (_, truth) => lacksLand(truth),
  "locked out"(_, { input, table }) {
    assertNear(table.rows[0].budget, total(input.costs) * table.rows[0].share / 100);
    return [input.locks.filter((lock) => lock === "out").length];
  },
});

async function checkNotes(kinds, landscape, known, ...mends) {
  const table = await ta.compareBudgets(landscape);
  const mended = [];
  for (const mend of mends) mended.push(await ta.compareBudgets(mend));
  const findings = tableFindings(landscape, landOf(landscape));
  assertEquals(findings.map(({ kind }) => kind), kinds);
  const sentences = notes.check(findings, undefined, {
    ...known,
    landscape,
    table,
    mended,
    name: kinds.join(),
  });
  assertEquals(table.notes.slice(0, kinds.length), sentences);
}

Deno.test("every note on a table of budgets is produced and true, and its advice works", async () => {
  const random = seededRandom(4);
  const input = smallInput(random, { locks: false });
  const widths = randomWidths(input, random);
  const read = (input, widths) => ta.readPlanningUnits(layerOf(input, widths));
  const polygons = await read(input, widths);
  await checkNotes(["cost is not area"], polygons, { input, widths });

  const priced = { ...input, costs: widths.map((width) => 7 * width), locks: input.locks.with(9, "out") };
  await checkNotes(["in proportion", "locked out"], await read(priced, widths), { input: priced, widths });

  const gapped = widths.with(4, 0);
  await checkNotes(["outlines missing"], await read(input, gapped), { widths: gapped }, polygons);

  using project = folderWith(
    marxanFiles(input.costs.map((cost, u) => ({ cost, amounts: input.amounts[u] }))),
  );
  const withLayer = await ta.readMarxan(project.path, { units: layerOf(input, widths) });
  await checkNotes(["no outlines"], await ta.readMarxan(project.path), {}, withLayer, polygons);
  const points = ta.createLandscape({ ...input, x: widths, y: widths, crs: 4326 });
  await checkNotes(["no outlines"], points, {}, polygons);

  using folder = folderWith({
    "a.asc": "ncols 2\nnrows 2\nxllcorner 500\nyllcorner 500\ncellsize 900\n1 2\n3 4\n",
  });
  const raster = (options) => ta.readRasters(`${folder.path}/a.asc`, options);
  await checkNotes(["no coordinate system"], await raster(), {}, await raster({ crs: 3577 }));

  const records = await ta.readOccurrences(`${ROOT}/data/synthetic/records.csv`);
  await checkNotes(["only records"], ta.gridOccurrences(records, { resolution: 0.5 }), { from: "records" });
  const ranges = await ta.readRanges(`${ROOT}/data/synthetic/maps/ranges.geojson`);
  const gridded = (region) => ta.gridRanges(ranges, { resolution: 0.25, region });
  const cut = await gridded(`${ROOT}/data/synthetic/maps/region.geojson`);
  await checkNotes(["only ranges"], await gridded(), { from: "ranges" }, cut);
  notes.assertComplete();
});
