import { assertEquals } from "@std/assert";
import { crsOf, unitShape } from "../../lib/landscape/unit_shapes.ts";
import { box } from "../support/layers.ts";

Deno.test("each kind of unit has its outline, and a point has none", () => {
  const points = { x: [145.35, 0], y: [-17.15, 0], degrees: true, resolution: null };
  assertEquals(unitShape(points, 0), null);
  assertEquals(unitShape({ ...points, resolution: 0.1 }, 0), box(145.3, -17.2, 145.4, -17.1));
  const grid = { west: 100, north: 50, cellWidth: 10, cellHeight: 5, columns: 3, rows: 2, cells: [5, 0] };
  assertEquals(unitShape({ ...points, grid }, 0), box(120, 40, 130, 45));
  const outlined = { ...points, polygons: [box(0, 0, 1, 1), []] };
  assertEquals([unitShape(outlined, 0), unitShape(outlined, 1)], [box(0, 0, 1, 1), null]);
  assertEquals([crsOf(points).epsg, crsOf({ ...points, degrees: false })], [4326, null]);
});
