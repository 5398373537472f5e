import { assert, assertAlmostEquals, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { JSDOM } from "npm:jsdom@31.3.0";
import * as ta from "../../mod.ts";
import {
  bytes,
  curveWithSlopes,
  display,
  folderWith,
  HAS_CBC,
  landscapeOf,
  ROOT,
  solveWithCbc,
} from "../support/helpers.ts";

const queensland = await ta.selectTarget(await ta.loadQueensland());
const parse = (text, contentType = "text/html") => new JSDOM(text, { contentType }).window.document;
const svgOf = async (figure) => parse((await display(figure))["image/svg+xml"], "image/svg+xml");
const labels = (svg) => [...svg.querySelectorAll("text")].map((node) => node.textContent);
const trace = (figure, name) => figure.data.find((candidate) => candidate.name === name);

Deno.test("a table shows units and rounds sensibly, in HTML and in the console", () => {
  const slopes = ta.computeSlopes(queensland.curve), page = parse(display(slopes)["text/html"]);
  const row = [...page.querySelectorAll("tbody tr")[11].children].map((cell) => cell.textContent);
  assertEquals(row, ["60%", "1,410.85", "23.47", "24.00", "66.53", "yes", "published"]);
  assertStringIncludes(Deno.inspect(slopes), "km² per percentage point");
});

Deno.test("rounding never overstates a bound or hides a gap", () => {
  const curve = ta.createCurve({
    targets: [10, 20, 30],
    areas: [100.5, 200.5, 300.5],
    lowerBounds: [100.5, 200.499, 270],
  });
  const rows = [...parse(display(curve)["text/html"]).querySelectorAll("tbody tr")];
  assertEquals(rows.map((row) => [...row.children].slice(2).map((cell) => cell.textContent)), [
    ["100.50", "optimal"],
    ["200.49", "<0.01%"],
    ["270.00", "11%"],
  ]);
});

Deno.test("figures mark the choice and the eligible levels, and draw published slopes apart", () => {
  const curve = ta.plotCurve(queensland),
    slopes = ta.plotSlopes(queensland),
    band = trace(slopes, "Band of eligible slopes");
  assertEquals([trace(curve, "Chosen").x, trace(curve, "Not eligible").x], [[60], [5, 10, 35, 45, 50, 95]]);
  assertEquals(trace(curve, "Published slope").x, [5, 10, null, 30, 35, null, 55, 60, null]);
  assertEquals(trace(slopes, "Published slope").x, [10, 35, 60]);
  assertAlmostEquals(band.base[band.x.indexOf(60)], 23.47);
  assertAlmostEquals(band.y[band.x.indexOf(60)], 66.53 - 23.47);
});

Deno.test("figures mark the suggestion most strongly, with the paper's rule and the slope of break-even", async () => {
  const curve = { ...curveWithSlopes([2, 3, 4, 5, 6]), landscapeArea: 450 };
  const choice = await ta.selectTarget(curve);
  for (const figure of [ta.plotCurve(choice), ta.plotSlopes(choice)]) {
    const [largest] = figure.data.filter(({ marker }) => marker?.size).sort((a, b) =>
      b.marker.size - a.marker.size
    );
    assertEquals([largest.name, largest.x], ["Suggested target", [15]]);
    const printed = trace(figure, "The paper's rule: 10%");
    assertEquals([trace(figure, "Chosen"), printed.x, printed.marker.symbol], [
      undefined,
      [10],
      "diamond-open",
    ]);
  }
  const rule = "Break-even slope";
  const { x, y } = trace(ta.plotCurve(choice), rule);
  assertAlmostEquals((y[1] - y[0]) / (x[1] - x[0]), 4.5);
  assertAlmostEquals(y[0] + 4.5 * (15 - x[0]), 45);
  assertEquals(trace(ta.plotSlopes(choice), rule).y, [4.5, 4.5]);
  const inShares = ta.plotSlopes(await ta.selectTarget(curve, { totalArea: "landscape" }));
  assertEquals([
    trace(inShares, rule).y,
    trace(inShares, "Chosen").x,
    trace(inShares, "The paper's rule: 10%").x,
  ], [
    [1, 1],
    [15],
    [10],
  ]);
});

Deno.test("sentences round an area to what is known, and give its share of the landscape", async () => {
  const areas = [14000.12, 29099.36, 50000.5, 80000.25];
  const curve = ta.createCurve({
    targets: [10, 20, 30, 40],
    areas,
    lowerBounds: areas.map((area) => 0.996 * area),
    unit: "km²",
  });
  const choice = await ta.selectTarget({ ...curve, landscapeArea: 620000 });
  assertStringIncludes(choice.reasons[0], "about 29,100 km², 4.7% of the landscape");
  assertEquals(choice.curve.points[1].area, 29099.36);
});

Deno.test("the note on the reconstruction comes in full with the curve and the answer, and elsewhere as a label", () => {
  const full = (result) => Deno.inspect(result).includes("this curve is a reconstruction");
  assertEquals([queensland.curve, queensland.slopes, queensland].map(full), [true, false, true]);
  assertStringIncludes(Deno.inspect(queensland.slopes), "only three slopes are published");
});

Deno.test("bounds are drawn as bands, on areas and on slopes", async () => {
  const choice = await ta.selectTarget(
    ta.createCurve({ targets: [10, 20, 30], areas: [100, 220, 400], lowerBounds: [90, 200, 400] }),
  );
  assertEquals(trace(ta.plotCurve(choice), "Lower bound to area").y, [100, 220, 400, 400, 200, 90]);
  const { base, y } = trace(ta.plotSlopes(choice), "Slopes within the bounds");
  assertEquals([base, y], [[9, 10, 18], [1, 3, 2]]);
});

Deno.test("the static picture has its axes, follows restyling, and is the same each time", async () => {
  const figure = ta.plotSlopes(queensland), first = await display(figure);
  assertEquals(await display(figure), first);
  assertEquals(
    first["image/svg+xml"],
    Deno.readTextFileSync(`${ROOT}/docs/queensland.svg`),
    "run `deno task notebooks`",
  );
  assert(!/NaN|Infinity|display: none/.test(first["image/svg+xml"]));
  assertEquals(first["application/vnd.plotly.v1+json"].data.length, figure.data.length);
  figure.layout.xaxis.title.text = "Goal";
  const shown = labels(await svgOf(figure));
  for (const label of ["Goal", "Slope (km² per percentage point)", "100", "90"]) {
    assert(shown.includes(label), label);
  }
});

Deno.test("each step of the map's slider shows exactly that level's network, in true proportions", async () => {
  const records = await ta.readOccurrences(`${ROOT}/data/synthetic/records.csv`);
  const curve = await ta.buildCurve(ta.gridOccurrences(records, { resolution: 0.1, cost: "count" }), {
    targets: [5, 10, 30, 70],
  });
  const { layout } = ta.plotNetwork(curve, 30), { ids, geometry: { x, y } } = curve.landscape;
  assertEquals(layout.sliders[0].active, 2);
  assertAlmostEquals(layout.yaxis.scaleratio, 1 / Math.cos(26.8 * Math.PI / 180), 1e-3);
  layout.sliders[0].steps.forEach(({ args: [changes] }, level) => {
    const boxes = layout.shapes.filter((_, at) => changes[`shapes[${at}].visible`])
      .flatMap(({ path }) => path.split("Z").slice(0, -1).map((box) => box.match(/-?[\d.]+/g).map(Number)));
    const drawn = ids.filter((_, u) =>
      boxes.some(([west, south, east, north]) => west < x[u] && x[u] < east && south < y[u] && y[u] < north)
    );
    assertEquals(drawn, curve.points[level].network);
  });
});

Deno.test("a map needs networks and coordinates, and says how to get them", async () => {
  assertThrows(() => ta.plotNetwork(queensland), TypeError, "has no networks");
  const curve = await ta.buildCurve(await landscapeOf([{ amounts: [1] }]), { targets: [50] });
  assertThrows(() => ta.plotNetwork(curve, 50), TypeError, "Add xloc and yloc");
});

Deno.test("names stay text in HTML, SVG, Plotly labels, Markdown and LP text", async () => {
  const name = `</script><img src=x onerror=alert(1)><a href="x">$a$ %{x} &amp;`;
  const records = await ta.readOccurrences(bytes(`species\tlat\tlon\n${name}\t1\t2\nb\t2\t2`), {
    title: name,
  });
  const found = await ta.findTarget(ta.gridOccurrences(records, { resolution: 1 }), {
    targets: [10, 50, 90],
  });
  const choice = await ta.selectTarget(curveWithSlopes([1, 2, 3], { title: `${name}\nEnd\n`, unit: name }));
  for (
    const result of [
      records,
      found.curve,
      found.curve.landscape,
      ta.computeCoverage(found, 50),
      choice,
      choice.slopes,
    ]
  ) {
    const page = parse(display(result)["text/html"]);
    assertEquals(page.querySelector("img, a, script"), null);
    assertStringIncludes(page.body.textContent, name);
  }
  for (const figure of [ta.plotCurve(choice), ta.plotCurve([found]), ta.plotNetwork(found, 50)]) {
    const svg = await svgOf(figure);
    assertEquals(svg.querySelector("a, img, script"), null);
    assertStringIncludes(
      [figure.caption, ...labels(svg)].join().replaceAll(" ", ""),
      name.replaceAll(" ", ""),
    );
    using folder = folderWith();
    await figure.save(folder.file("f.html"));
    const page = parse(Deno.readTextFileSync(folder.file("f.html")));
    assertEquals([page.querySelectorAll("img").length, page.querySelectorAll("script").length], [1, 3]);
  }
  const program = ta.formulate(choice.curve);
  assert(!/[<>]|\$a/.test(display(program)["text/markdown"].split("\n")[0]));
  assertEquals(program.lp.match(/^End/gm).length, 1);
  if (HAS_CBC) assertEquals(await solveWithCbc(program.lp), 1);
});

Deno.test("means keep their decimals when every slope is whole", () => {
  const curve = ta.createCurve({ targets: [10, 20, 30, 40, 50, 60], areas: [120, 150, 230, 320, 470, 700] });
  // The slopes are 12, 3, 8, 9, 15 and 23, so the means below 30% and 40% are 15 / 2 and 23 / 3.
  const table = Deno.inspect(ta.computeSlopes(curve));
  assertStringIncludes(table, "7.50   8.00");
  assertStringIncludes(table, "7.67   9.00");
});

Deno.test("a long name in an overlay's legend is broken into rows, and room is made for them", () => {
  const named = (title) => ta.createCurve({ targets: [10, 20, 30], areas: [1, 3, 6], title });
  const title = "Reef bioregions <north> ".repeat(8).trim();
  const short = ta.plotCurve([named("a"), named("b")]);
  const long = ta.plotCurve([named(title), named("b")]);
  const rows = long.data[0].name.split("<br>");
  assertEquals([rows.length, rows.join(" ").replaceAll("&lt;", "<").replaceAll("&gt;", ">")], [2, title]);
  assert(long.layout.margin.b > short.layout.margin.b);
});
