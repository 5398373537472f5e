import { assert, assertAlmostEquals, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import * as ta from "../../../mod.ts";
import { transformer, WGS84 } from "../../../lib/geo/crs/crs.ts";
import { bytes, display, folderWith, ROOT, seededRandom } from "../../support/helpers.ts";
import { curveOn, gridGeometry, polygonGeometry, square } from "../../support/maps.ts";

const frameOf = (west, north, side, columns, rows) => ({
  west,
  north,
  cellWidth: side,
  cellHeight: side,
  columns,
  rows,
});
const mapOf = (geometry) => ta.plotNetwork(curveOn(geometry, { 10: [1] }));
const caption = (figure) => figure.caption;
const coastOf = ({ data }) => data.find(({ name }) => name?.startsWith("Coastline"));

function ringsOf(path) {
  return path.split("Z").slice(0, -1).map((ring) => {
    let point = [];
    return [...ring.matchAll(/([MLHV])([^MLHV]+)/g)].map(([, command, text]) => {
      const values = text.split(",").map(Number);
      return point = { H: [values[0], point[1]], V: [point[0], values[0]] }[command] ?? values;
    });
  });
}

/** Whether a browser paints a point, by SVG's non-zero rule. */
function paints(rings, x, y) {
  let winding = 0;
  for (const ring of rings) {
    ring.forEach(([ax, ay], at) => {
      const [bx, by] = ring[(at + 1) % ring.length];
      if (ay <= y !== by <= y && x < ax + (bx - ax) * (y - ay) / (by - ay)) winding += by > ay ? 1 : -1;
    });
  }
  return winding !== 0;
}

/** The test of whether a point is drawn as selected, at one step of the slider. */
function selectedAt({ layout }, level) {
  const [changes] = layout.sliders[0].steps[level].args;
  const shapes = layout.shapes.filter((_, at) => changes[`shapes[${at}].visible`]).map(({ path }) =>
    ringsOf(path)
  );
  return (x, y) => shapes.some((rings) => paints(rings, x, y));
}

Deno.test("each step of the slider paints just that network's cells of a projected grid, to their corners", () => {
  const random = seededRandom(10);
  const frame = { ...frameOf(1_400_000.5, -1_900_000, 4000, 9, 7), cellHeight: 2500 };
  const cells = [...Array(63).keys()].filter(() => random() < 0.8);
  const some = (share) => cells.map((_, unit) => unit + 1).filter(() => random() < share);
  const networks = { 10: some(0.3), 20: some(0.5), 30: some(0.7) };
  const figure = ta.plotNetwork(curveOn(gridGeometry(frame, 3577, cells), networks), 20);
  const { x, y } = gridGeometry(frame);
  Object.values(networks).forEach((network, level) => {
    const selected = selectedAt(figure, level);
    for (const [east, north] of [[-1990, -1240], [1990, 1240]]) {
      const painted = [...x.keys()].filter((cell) => selected(x[cell] + east, y[cell] + north));
      assertEquals(painted, network.map((id) => cells[id - 1]));
    }
  });
  assertStringIncludes(
    caption(figure),
    `target of 20%. It takes ${networks[20].length} of ${cells.length} units`,
  );
  assertStringIncludes(caption(figure), "(EPSG:3577)");
});

Deno.test("the caption gives the network's share, and counts the units that are locked in", () => {
  const curve = curveOn(gridGeometry(frameOf(0, 0, 1, 2, 2)), { 50: [1, 2] }, {
    locks: ["in", "free", "out", "free"],
  });
  assertStringIncludes(
    caption(ta.plotNetwork(curve)),
    "2 of 4 units (a cost of 2, 50% of the total cost), including 1 locked in.",
  );
});

Deno.test("holes stay empty, overlaps stay filled, and a missing outline is counted", () => {
  const anticlockwise = [3, 0, 6, 0, 6, 1, 3, 1, 3, 0];
  const shapes = [[[square(0, 0, 4), square(1, 1, 2)]], [[square(1.5, 1.5, 1)]], [[anticlockwise], [
    square(8, 0, 1),
  ]], []];
  const figure = ta.plotNetwork(curveOn(polygonGeometry(shapes), { 50: [1, 3] }));
  const places = [[0.5, 0.5], [1.2, 1.2], [2, 2], [3.5, 0.5], [7, 0.5], [8.5, 0.5]];
  assertEquals(places.map((place) => selectedAt(figure, 0)(...place)), [
    true,
    false,
    false,
    true,
    false,
    true,
  ]);
  assertStringIncludes(caption(figure), "Not drawn, for lack of an outline: 1 unit.");
  assertEquals(figure.data.at(-1).customdata, [1, 2, 3]);
});

Deno.test("a detailed outline is drawn with few points and within a pixel, and a speck is still drawn", () => {
  const circle = Array.from({ length: 50_000 }, (_, at) => 2 * Math.PI * at / 50_000)
    .flatMap((angle) => [1000 * Math.cos(angle), 1000 * Math.sin(angle)]);
  const { layout } = mapOf(polygonGeometry([[[[...circle, 1000, 0]]], [[square(990, 990, 0.01)]]]));
  const [ring, speck] = ringsOf(layout.shapes[0].path);
  assert(ring.length < 300, `${ring.length} points`);
  ring.forEach(([x, y], at) => {
    const [nextX, nextY] = ring[(at + 1) % ring.length];
    assertAlmostEquals(Math.hypot((x + nextX) / 2, (y + nextY) / 2), 1000, 1);
  });
  assertEquals(speck[0], [990, 990]);
});

Deno.test("the frame fits the units, whatever their proportions", async () => {
  for (const [columns, rows] of [[10, 20], [20, 10], [10, 10]]) {
    const svg = (await display(mapOf(gridGeometry(frameOf(0, 0, 1000, columns, rows)))))["image/svg+xml"];
    const [, width, height] = /<clipPath[^>]*plotclip[^>]*><rect width="([\d.]+)" height="([\d.]+)"/.exec(
      svg,
    );
    const [ring] = /<path data-index="0"[^>]* d="([^"]+)"/.exec(svg).slice(1).map((path) =>
      ringsOf(path).flat()
    );
    const [across, up] = [0, 1].map((axis) => {
      const values = ring.map((point) => point[axis]);
      return Math.max(...values) - Math.min(...values);
    });
    assertAlmostEquals(across / up, columns / rows, 0.01);
    assert(across * up > 0.85 * width * height && Math.max(across, up) > 550, `${across} × ${up}`);
  }
});

Deno.test("axes are named for the coordinate system", () => {
  const axes = (crs) => {
    const { xaxis, yaxis } = mapOf(gridGeometry(frameOf(10, 10, 1, 2, 2), crs)).layout;
    return [xaxis.title.text, yaxis.title.text, xaxis.range[0] < xaxis.range[1]];
  };
  assertEquals([4283, 3577, 2263, 2053, undefined].map(axes), [
    ["Longitude (°)", "Latitude (°)", true],
    ["Easting (m)", "Northing (m)", true],
    ["Easting (ft)", "Northing (ft)", true],
    ["Westing (m)", "Southing (m)", false],
    ["x", "y", true],
  ]);
});

Deno.test("the coast passes Cape Byron, in degrees and in a projection", () => {
  // Australia's easternmost point is at 153.64° E, 28.64° S. The second frame is in MGA zone 56.
  for (
    const [frame, crs] of [[frameOf(153, -28.4, 0.1, 10, 5), 4326], [frameOf(5e5, 6.86e6, 1e4, 10, 5), 28356]]
  ) {
    const geometry = gridGeometry(frame, crs);
    const { x, y } = coastOf(mapOf(geometry));
    const cape = x.indexOf(Math.max(...x));
    const [longitude, latitude] = transformer(geometry.crs, WGS84)(x[cape], y[cape]);
    assert(Math.hypot(longitude - 153.64, latitude + 28.64) < 0.04, `${longitude}, ${latitude}`);
  }
});

Deno.test("there is no coast inland, at no known place, or on a map too close for the atlas", () => {
  assertEquals(coastOf(mapOf(gridGeometry(frameOf(133, -23, 0.1, 9, 9), 4326))), undefined);
  assertEquals(coastOf(mapOf(gridGeometry(frameOf(153, -28.4, 0.1, 10, 5)))), undefined);
  assertEquals(coastOf(mapOf(gridGeometry(frameOf(153.61, -28.63, 0.01, 4, 4), 4326))), undefined);
});

Deno.test("a region astride 180° is drawn in one piece, with its coast", () => {
  const cut = polygonGeometry(
    [[[square(179, -17, 1)], [square(-180, -17, 1)]], [[square(177, -18, 1)]]],
    4326,
  );
  const cells = { x: [177.5, -179.5], y: [-17.5, -16.5], degrees: true, resolution: 1 };
  for (const figure of [cut, cells].map(mapOf)) {
    const [west, east] = figure.layout.xaxis.range;
    assert(west > 176.5 && east < 181.5 && east > 181, `${west} to ${east}`);
    const coast = coastOf(figure).x.filter((x) => x !== null);
    assert(Math.min(...coast) < 178 && Math.max(...coast) > 180.05);
  }
});

Deno.test("no coast leaps across a map of the world", () => {
  const { x } = coastOf(
    mapOf(gridGeometry(frameOf(-18e6, 9e6, 3e6, 12, 6), "+proj=moll +lon_0=150 +datum=WGS84")),
  );
  const steps = x.flatMap((value, at) =>
    value === null || x[at + 1] === null ? [] : Math.abs(x[at + 1] - value)
  );
  assert(steps.length > 10_000 && steps.every((step) => step < 1e6));
});

Deno.test("scattered specks are enlarged and the caption says so, but a dense grid is not", () => {
  const sparse = mapOf(gridGeometry(frameOf(0, 0, 1, 2000, 2000), undefined, [0, 3_999_999]));
  assertStringIncludes(caption(sparse), "Units are enlarged");
  assert(sparse.layout.shapes.every(({ line }) => line.width > 1.5));
  const dense = mapOf(gridGeometry(frameOf(0, 0, 1, 400, 150)));
  assertEquals([dense.layout.shapes[1].line.width, caption(dense).includes("enlarged")], [0, false]);
});

Deno.test("a landscape with no place is told each way to get one", () => {
  const curve = curveOn({ x: [0] }, { 50: [1] });
  for (const way of ["xloc and yloc", "{ units }", "x and y"]) {
    assertThrows(
      () => ta.plotNetwork({ ...curve, landscape: { ...curve.landscape, geometry: null } }),
      TypeError,
      way,
    );
  }
});

Deno.test("the scale bar is right at the middle of the map, whatever the projection does", () => {
  const radians = Math.PI / 180;
  // At 60°, a degree of longitude is 55.80 km on WGS 84, and Web Mercator's metre is 55.80 / 111.3195 of one.
  const mercatorY = 6378137 * Math.log(Math.tan((45 + 30) * radians));
  const cases = [
    [gridGeometry(frameOf(10, 65, 1, 10, 10), 4326), 55.8],
    [gridGeometry(frameOf(1e6, mercatorY + 5e4, 1e4, 10, 10), 3857), 55.8 / 111319.5],
    [gridGeometry(frameOf(499_900, 6e6, 20, 10, 10), 32755), 1e-3 / 0.9996],
  ];
  for (const [geometry, kmPerUnit] of cases) {
    const { data, layout: { annotations: [{ text: label }] } } = mapOf(geometry);
    const { x } = data.find(({ name }) => name === "Scale bar");
    const km = parseFloat(label) / (label.endsWith(" km") ? 1 : 1000);
    assertAlmostEquals(Math.abs(x[1] - x[0]) * kmPerUnit / km, 1, 1e-3);
  }
  assert(!mapOf(gridGeometry(frameOf(0, 0, 1, 2, 2))).data.some(({ name }) => name === "Scale bar"));
});

Deno.test("a map has the outline of the region that was given, by any route, and after it is saved", async () => {
  const maps = `${ROOT}/data/synthetic/maps`;
  const region = `${maps}/region.geojson`;
  const records = ta.createOccurrences([{ species: "Aus bus", latitude: -26.8, longitude: 151 }]);
  const ring = JSON.parse(Deno.readTextFileSync(region)).features[0].geometry.coordinates.flat(Infinity);
  const inside = { latitude: (ring[1] + ring[5]) / 2, longitude: (ring[0] + ring[4]) / 2 };
  const landscapes = [
    ta.gridOccurrences(ta.createOccurrences([{ species: "Aus bus", ...inside }]), {
      resolution: 0.1,
      region,
    }),
    await ta.gridRanges(await ta.readRanges(`${maps}/ranges.geojson`), { resolution: 0.2, region }),
    await ta.readRasters(`${maps}/species`, { region, aggregate: 2 }),
    await ta.addFeatures(await ta.createUnits({ region, area: 400 }), `${maps}/species`),
  ];
  const outlineOf = (curve) => ta.plotNetwork(curve).data.find(({ name }) => name === "Study region");
  using folder = folderWith();
  for (const landscape of landscapes) {
    await ta.saveCurve(await ta.buildCurve(landscape, { targets: [30] }), folder.file("curve.json"));
    const { x, y } = outlineOf(await ta.readCurve(folder.file("curve.json")));
    const [cornerX, cornerY] = transformer(WGS84, landscape.geometry.crs ?? WGS84)(ring[0], ring[1]);
    const nearest = Math.min(
      ...x.map((_, at) => x[at] === null ? Infinity : Math.hypot(x[at] - cornerX, y[at] - cornerY)),
    );
    assert(nearest < (landscape.geometry.degrees ? 1e-3 : 100), `${landscape.title}: ${nearest}`);
  }
  assertEquals(
    outlineOf(await ta.buildCurve(ta.gridOccurrences(records, { resolution: 1 }), { targets: [30] })),
    undefined,
  );
});

Deno.test("hovering names a unit, and the features of which it holds the largest shares", async () => {
  const table =
    "site,x,y,common,<b>rare</b>,mid,low,least\nNorth & South,1,1,50,1,5,2,1\nB,2,2,500,0,5,8,99\n";
  const landscape = await ta.readPlanningUnits(bytes(table), { id: "site", x: "x", y: "y", crs: 4326 });
  const { customdata, text } = ta.plotNetwork(await ta.buildCurve(landscape, { targets: [50] })).data.at(-1);
  assertEquals(customdata, ["North &amp; South", "B"]);
  assertEquals(text[0], "Selected at 50%<br>Holds &lt;b&gt;rare&lt;/b&gt;, mid, low and 2 more");
});

Deno.test("very many polygons are drawn in few strips that paint just the network, and have no hover text", () => {
  const side = 320;
  const shapes = Array.from({ length: side ** 2 }, (_, unit) => {
    const [x, y] = [10 * (unit % side), 10 * Math.floor(unit / side)];
    return [[[x, y, x + 10, y, x + 12, y + 10, x + 2, y + 10, x, y]]];
  });
  shapes.push([[square(-90, 0, 60), square(-80, 10, 40)]], [[square(-50, 100.1, 0.5)]]);
  const geometry = polygonGeometry(shapes);
  const isTaken = (unit) => unit % side < 100 && unit < 50 * side || unit % 997 === 0;
  const network = [...shapes.keys()].filter((unit) => isTaken(unit) || unit >= side ** 2).map((unit) =>
    unit + 1
  );
  const figure = ta.plotNetwork(curveOn(geometry, { 10: network }));
  const selected = selectedAt(figure, 0);
  for (const unit of [...Array(1200).keys(), 49 * side, 50 * side, 997 * 90 - 1, 997 * 90, 997 * 90 + side]) {
    assertEquals(selected(geometry.x[unit], geometry.y[unit]), isTaken(unit), `unit ${unit}`);
  }
  assertEquals([selected(-85, 30), selected(-60, 30), selected(-49.75, 100.35)], [true, false, true]);
  assert(ringsOf(figure.layout.shapes[0].path).length < 1100);
  assert(!figure.data.some(({ meta }) => meta === "hover only"));
});

Deno.test("a network may list its units in any order", () => {
  const geometry = gridGeometry(frameOf(0, 1, 1, 4, 1));
  const selected = selectedAt(ta.plotNetwork(curveOn(geometry, { 10: [4, 1, 2] })), 0);
  assertEquals(geometry.x.map((x) => selected(x, 0.5)), [true, true, false, true]);
});
