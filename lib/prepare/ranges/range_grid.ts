/** Turns range maps into a landscape of grid cells. */
import { same } from "../../common/compare.ts";
import { checkLimit } from "../../common/limits.ts";
import { info, inherit, type Note, warning } from "../../common/notes.ts";
import { recordedOptions } from "../../common/provenance.ts";
import { countOf, listSome } from "../../common/words.ts";
import { clipOnGlobe } from "../../geo/antimeridian.ts";
import { cellArea, type Ruler, rulerFor } from "../../geo/cells.ts";
import { coverRuns, runsWithCentreIn } from "../../geo/coverage.ts";
import { datumNotes, WGS84 } from "../../geo/crs/transform.ts";
import { boxOfGrid, gridOfFrame, type RasterGrid } from "../../geo/grid.ts";
import { cellCount, commonRuns, eachCell, mergeRuns, type Run } from "../../geo/runs.ts";
import { type Box, boxOf, type MultiPolygon, planeArea } from "../../geo/shapes.ts";
import type { Holdings, Landscape } from "../../landscape/landscape.ts";
import type { Ranges } from "../../landscape/ranges.ts";
import { measured } from "../features/by_area.ts";
import { featuresKept, leftOutNotes } from "../features/options.ts";
import { recordedLayers } from "../layers.ts";
import { makeLandscape } from "../make_landscape.ts";
import type { Shift } from "../records/grid.ts";
import { inDegrees, openRegion } from "../region.ts";
import type { GridRangesOptions } from "./options.ts";

const CALL = "gridRanges";
const COARSER = "Use a coarser resolution, or the option region.";

/** How many species a note names. */
const SHOWN_SPECIES = 20;

/** The grid of the whole world, with the same edges as the grid over records. */
interface WorldGrid {
  readonly frame: RasterGrid;
  /** How to name it in an error. */
  readonly subject: string;
  /** The place of a cell, and its area in km². */
  describe(cell: number): { x: number; y: number; area: number };
}

/** The cells of one species. */
interface Gridded {
  readonly species: string;
  readonly runs: readonly Run[];
  /** Whether its range covers no centre. */
  readonly byTouch: boolean;
}

/**
 * The cells of the region or, without one, those that hold any species, from south-west to north-east. A species is
 * in the cells whose centre its range covers or, if there are none, in those that it touches.
 */
export function rangeGrid(ranges: Ranges, options: GridRangesOptions, shift?: Shift): Landscape {
  const { resolution, cost = "area", leaveOut = [] } = options;
  const world = worldGrid(resolution, shift, `${ranges.title} at ${resolution}°`);
  const region = options.region === undefined ? undefined : openRegion(CALL, options.region);
  const outline = region &&
    clipOnGlobe(inDegrees(region), boxOfGrid(world.frame));
  const allowed = outline && centresIn(outline, world);
  if (allowed?.length === 0) {
    throw new RangeError(
      `${CALL}: the region holds the centre of no cell of ${resolution}°. Use a finer resolution.`,
    );
  }
  const window = outline ? windowRound(outline, world.frame) : boxOfGrid(world.frame);

  let pairs = 0;
  const all = featuresKept(CALL, ranges.species, leaveOut).map((at): Gridded => {
    const cells = cellsOfRange(clipOnGlobe(ranges.rangeMaps[at]!, window), world, allowed);
    checkLimit("amounts", pairs += cellCount(cells.runs), world.subject, COARSER);
    return { species: ranges.species[at]!, ...cells };
  });
  const held = all.filter(({ runs }) => runs.length > 0);
  if (held.length === 0) {
    const place = region ? "a cell of the region. Check that both cover the same place" : "any cell";
    throw new RangeError(`${CALL}: no range touches ${place}.`);
  }
  const occupied = mergeRuns(held.flatMap(({ runs }) => runs));
  const cells = fromSouthWest(allowed ?? occupied, world);
  const places = cells.map(world.describe);
  const gridded = makeLandscape(CALL, world.subject, {
    title: options.title ?? world.subject,
    origin: options.origin ?? ranges.origin ?? region?.origin ?? null,
    unit: cost === "area" ? "km²" : "cells",
    costs: places.map(({ area }) => cost === "area" ? area : 1),
    features: held.map(({ species }) => species),
    holdings: holdingsOf(cells, held, world.frame.columns),
    geometry: {
      x: places.map(({ x }) => x),
      y: places.map(({ y }) => y),
      degrees: true,
      resolution,
      ...(outline && { region: outline }),
    },
    notes: [
      ...inherit(ranges),
      ...region ? [...region.notes, ...datumNotes(region.crs, WGS84)] : [],
      unitsNote(region !== undefined, cells.length - cellCount(occupied)),
      ...speciesNotes(all, leaveOut),
    ],
    inputs: [...ranges.inputs, ...region?.inputs ?? []],
    options: {
      ...ranges.options,
      ...recordedOptions({ ...options, cost, region: options.region && recordedLayers(options.region) }),
    },
  });
  return measured(gridded, places.map(({ area }) => area), options.amounts);
}

function worldGrid(resolution: number, shift: Shift | undefined, subject: string): WorldGrid {
  const across = rulerFor(resolution, shift?.east);
  const up = rulerFor(resolution, shift?.north);
  const lastBelow = (ruler: Ruler, limit: number): number => ruler.cell(limit - resolution * 1e-6);
  const westmost = across.cell(-180);
  const northmost = lastBelow(up, 90);
  // Where whole cells go right round the globe, a shifted one may lie across 180°. Otherwise cells are cut there.
  const closes = same(360 / resolution, Math.round(360 / resolution));
  const columns = closes ? Math.round(360 / resolution) : lastBelow(across, 180) - westmost + 1;
  return {
    subject,
    frame: gridOfFrame({
      west: across.edge(westmost),
      north: up.edge(northmost + 1),
      cellWidth: resolution,
      cellHeight: resolution,
      columns,
      rows: northmost - up.cell(-90) + 1,
    }),
    describe(cell) {
      const column = westmost + cell % columns;
      const row = northmost - Math.floor(cell / columns);
      const overhang = closes ? 0 : Math.max(0, -180 - across.edge(column), across.edge(column + 1) - 180);
      return {
        x: across.edge(column + 0.5),
        y: up.edge(row + 0.5),
        area: cellArea(up.edge(row), up.edge(row + 1), resolution - overhang),
      };
    },
  };
}

/** A box that holds every cell whose centre is in a shape, and stays on the grid. */
function windowRound(shape: MultiPolygon, frame: RasterGrid): Box {
  const side = frame.affine.xPerColumn;
  const { west, south, east, north } = boxOf(shape);
  const whole = boxOfGrid(frame);
  return {
    west: Math.max(whole.west, west - side),
    south: south - side,
    east: Math.min(whole.east, east + side),
    north: north + side,
  };
}

/** The cells whose centre a shape covers. A polygon that is plainly too large is refused before they are listed. */
function centresIn(shape: MultiPolygon, { frame, subject }: WorldGrid): Run[] {
  const cellSize = frame.affine.xPerColumn ** 2;
  for (const polygon of shape) checkLimit("units", planeArea([polygon]) / cellSize / 2, subject, COARSER);
  return runsWithCentreIn(shape, frame);
}

function cellsOfRange(
  shape: MultiPolygon,
  world: WorldGrid,
  allowed: readonly Run[] | undefined,
): Omit<Gridded, "species"> {
  const centres = allowed
    ? commonRuns(runsWithCentreIn(shape, world.frame), allowed)
    : centresIn(shape, world);
  if (centres.length > 0) return { runs: centres, byTouch: false };
  const touched: Run[] = [];
  const { columns } = world.frame;
  coverRuns(
    shape,
    world.frame,
    (row, start, end) => touched.push([row * columns + start, row * columns + end]),
  );
  return { runs: allowed ? commonRuns(touched, allowed) : mergeRuns(touched), byTouch: true };
}

/** The cells of some runs, row by row from the south. */
function fromSouthWest(runs: readonly Run[], { frame, subject }: WorldGrid): number[] {
  checkLimit("units", cellCount(runs), subject, COARSER);
  const cells: number[] = [];
  eachCell(runs, (cell) => cells.push(cell));
  const rows = Map.groupBy(cells, (cell) => Math.floor(cell / frame.columns));
  return [...rows.values()].reverse().flat();
}

/**
 * Counts each unit's species, and then fills them in. Within a row, a run of cells is a run of units, which makes this
 * three times as fast as a tally.
 */
function holdingsOf(cells: readonly number[], held: readonly Gridded[], columns: number): Holdings {
  const unitOf = new Map(cells.map((cell, unit) => [cell, unit]));
  const eachPair = (visit: (unit: number, feature: number) => void): void =>
    held.forEach(({ runs }, feature) => {
      for (const [start, end] of runs) {
        for (let cell = start; cell < end;) {
          const rowEnd = Math.min(end, cell - cell % columns + columns);
          for (let unit = unitOf.get(cell)!; cell < rowEnd; cell++) visit(unit++, feature);
        }
      }
    });
  const next = new Int32Array(cells.length + 1);
  eachPair((unit) => next[unit + 1]!++);
  for (let unit = 0; unit < cells.length; unit++) next[unit + 1]! += next[unit]!;
  const starts = Array.from(next);
  const features = new Array<number>(starts.at(-1)!).fill(0);
  eachPair((unit, feature) => features[next[unit]!++] = feature);
  return { starts, features, amounts: new Array<number>(features.length).fill(1) };
}

function unitsNote(hasRegion: boolean, empty: number): Note {
  const rule = "A species is in a cell if its range covers the cell's centre.";
  if (!hasRegion) {
    return info(
      "units",
      `${rule} Only cells that hold a species are planning units.`,
      "only cells in a range are units",
    );
  }
  const bare = empty > 0 ? `, including ${countOf(empty, "cell")} with no species` : "";
  return info(
    "units",
    `${rule} The planning units are the cells whose centre lies in the region${bare}. Targets are shares of each ` +
      "range within them.",
    "ranges are cut to the region",
  );
}

function speciesNotes(all: readonly Gridded[], leaveOut: readonly string[]): Note[] {
  const some = (names: readonly string[]): string =>
    `${countOf(names.length, "species", "species")}: ${listSome(names, SHOWN_SPECIES)}`;
  const small = all.filter(({ byTouch, runs }) => byTouch && runs.length > 0).map(({ species }) => species);
  const outside = all.filter(({ runs }) => runs.length === 0).map(({ species }) => species);
  const notes: Note[] = [];
  if (small.length > 0) {
    notes.push(
      info(
        "small ranges",
        `A range that covers no centre gets the cells that it touches. That holds for ${some(small)}.`,
      ),
    );
  }
  if (outside.length > 0) {
    const text = `A species whose range touches no cell is left out. That holds for ${some(outside)}.`;
    notes.push(warning("no cell", text, "species that touch no cell are left out"));
  }
  return [...notes, ...leftOutNotes(leaveOut)];
}
