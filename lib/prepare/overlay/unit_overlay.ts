/** Lays rasters over the planning units of a landscape. Each raster keeps its own grid and system. */
import { sum } from "../../common/compare.ts";
import { type Note, warning } from "../../common/notes.ts";
import { formatPercentage } from "../../common/rounding.ts";
import { countOf, formatFixed } from "../../common/words.ts";
import type { Finder } from "../../formats/files/find.ts";
import { withFile } from "../../formats/layer/layer.ts";
import type { Raster } from "../../formats/raster/raster.ts";
import { outlinerOf } from "../../geo/cell_outlines.ts";
import { type Crs, datumNotes, describeCrs, sameCrs, transformer } from "../../geo/crs/transform.ts";
import { nearnessTest } from "../../geo/globe.ts";
import {
  describeBox,
  describeGrid,
  determinantOf,
  gridOfFrame,
  type RasterGrid,
  windowOfCell,
} from "../../geo/grid.ts";
import { reproject } from "../../geo/reproject.ts";
import { boxOf, type MultiPolygon, rectangle } from "../../geo/shapes.ts";
import type { Geometry } from "../../landscape/geometry.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import { crsOf, unitShape } from "../../landscape/unit_shapes.ts";
import { LEAST_LOSS } from "../features/losses.ts";
import { type Overlay, overlay } from "./overlay.ts";
import { byGrid, listRasters, refuseUnusableCrs } from "./rasters.ts";
import { boxOfUnits } from "./shares.ts";

/** A unit that is only a point is taken as a square of this share of a cell's side. */
const POINT_SIDE = 1e-3;

/** The geometry of units that have outlines or cells, or an error that says how to give them some. */
export function outlinedGeometry(call: string, { geometry, title }: Landscape): Geometry {
  if (geometry && (geometry.polygons || geometry.grid || geometry.resolution !== null)) return geometry;
  throw new TypeError(
    `${call}: the units of ${title} have no outlines, so nothing can be laid over them. Read them from a layer of ` +
      "polygons, give readMarxan that layer as { units }, or make them with createUnits.",
  );
}

/** Gives each unit's outline in the system of a grid, less what is nowhere near it. */
function outlinerFor(geometry: Geometry, grid: RasterGrid): (unit: number) => MultiPolygon {
  const crs = crsOf(geometry);
  const system = grid.crs;
  if (geometry.grid) {
    const { columns, cells } = geometry.grid;
    const outlineOf = outlinerOf(gridOfFrame(geometry.grid, crs), grid);
    return (unit) => outlineOf(windowOfCell(cells[unit]!, columns)).map((ring) => [ring]);
  }
  const moves = crs && system && !sameCrs(crs, system);
  const isNear = moves && nearnessTest(grid, system, crs);
  const move = moves && transformer(crs, system);
  const side = POINT_SIDE * Math.sqrt(Math.abs(determinantOf(grid.affine)));
  return (unit) => {
    const shape = unitShape(geometry, unit);
    if (shape) {
      return isNear ? reproject(shape.filter((polygon) => isNear(boxOf([polygon]))), crs!, system!) : shape;
    }
    if (geometry.polygons && Number.isNaN(geometry.x[unit])) return [];
    const [x, y] = move ? move(geometry.x[unit]!, geometry.y[unit]!) : [geometry.x[unit]!, geometry.y[unit]!];
    return Number.isNaN(x + y) ? [] : rectangle({ west: x, south: y, east: x + side, north: y + side });
  };
}

/** A raster that states no system is taken to share the units'. One whose system cannot be used is not. */
function systemNotes(call: string, rasters: readonly Raster[], crs: Crs | null): Note[] {
  const placed = rasters.find(({ grid }) => grid.crs);
  if (!crs && placed) {
    throw new RangeError(
      `${call}: the units have no coordinate system, so ${placed.name}, which is in ` +
        `${
          describeCrs(placed.grid.crs!)
        }, cannot be laid over them. Give theirs as the option crs when you read them.`,
    );
  }
  const unplaced = rasters.filter(({ grid }) => !grid.crs);
  unplaced.forEach((raster) => refuseUnusableCrs(call, raster));
  const shifts = rasters.flatMap(({ grid }) => crs && grid.crs ? datumNotes(crs, grid.crs) : []);
  if (unplaced.length === 0) return shifts;
  const text =
    `No coordinate system is known for ${listRasters(unplaced)}, so that of the units was assumed. ` +
    `If it is another, give ${withFile("crs: 4326")}, with its own code.`;
  return [...shifts, warning("coordinate system assumed", text, "coordinate system assumed")];
}

/** Rasters that share a grid, that grid in a known system if there is one, and its overlay. */
export interface Laid {
  readonly alike: readonly Raster[];
  readonly grid: RasterGrid;
  readonly overlay: Overlay;
}

/** Rasters laid over one set of units. It gathers what there is to say about how they meet. */
export class UnitOverlays {
  readonly notes: Note[];
  readonly #crs: Crs | null;
  #anyOverlap = false;

  constructor(
    private readonly finder: Finder,
    private readonly geometry: Geometry,
    private readonly rasters: readonly Raster[],
  ) {
    this.#crs = crsOf(geometry);
    this.notes = [...rasters.flatMap(({ notes }) => notes), ...systemNotes(finder.call, rasters, this.#crs)];
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Laid> {
    const { geometry, finder } = this;
    for (const alike of byGrid(this.rasters)) {
      const { name, grid: own } = alike[0]!;
      const grid = { ...own, crs: own.crs ?? this.#crs };
      const laid = await overlay(
        name,
        grid,
        geometry.x.length,
        outlinerFor(geometry, grid),
        finder.disk.pause,
      );
      this.#anyOverlap ||= laid.window.bottom > 0;
      yield { alike, grid, overlay: laid };
    }
  }

  /** Throws if no raster met any unit. */
  requireOverlap(): void {
    if (this.#anyOverlap) return;
    const [{ name, grid }] = this.rasters as [Raster];
    const system = this.#crs ? `in ${describeCrs(this.#crs)}` : "with no coordinate system";
    const advice = grid.crs
      ? "Check their coordinate systems."
      : `Give the raster's own system: for longitude and latitude, ${withFile("crs: 4326")}.`;
    throw new RangeError(
      `${this.finder.call}: no raster overlaps the units, which cover ${
        describeBox(boxOfUnits(this.geometry))
      }, ` +
        `${system}. ${name} has ${describeGrid(grid)}. ${advice}`,
    );
  }

  /** Warns of the units that lie off some rasters of one grid, wholly or in part. */
  warnOfUnitsOff(alike: readonly Raster[], { shareOn }: Overlay): void {
    const { geometry } = this;
    const units = [...geometry.x.keys()].filter((unit) => geometry.polygons?.[unit]?.length !== 0);
    const off = units.filter((unit) => shareOn(unit) < 1 - LEAST_LOSS);
    if (off.length === 0) return;
    const wholly = off.filter((unit) => shareOn(unit) === 0).length;
    const share = sum(off.map((unit) => 1 - shareOn(unit))) / units.length;
    const text =
      `Of ${countOf(units.length, "unit")}, ${formatFixed(wholly, 0)} lie wholly off ${
        listRasters(alike)
      }, ` +
      `and ${formatFixed(off.length - wholly, 0)} partly. On average, ${
        formatPercentage(share, 1)
      } of a unit is ` +
      "beyond the raster's edge, where nothing is counted.";
    this.notes.push(warning("units off the raster", text, "some units lie off a raster"));
  }
}
