/** Equal squares or hexagons, cut to a region in a plane. */
import { intersection } from "npm:polyclip-ts@0.16.8";
import { checkLimit } from "../../common/limits.ts";
import type { Pause } from "../../common/pace.ts";
import { clipToBox } from "../../geo/clip.ts";
import { pixelsIn, type Window } from "../../geo/grid.ts";
import {
  type Box,
  boxOf,
  type MultiPolygon,
  planeArea,
  type Ring,
  toPositions,
  vertexCount,
} from "../../geo/shapes.ts";
import { commonArea } from "../../geo/trapezoids.ts";

/** The shapes that units can be made in. */
export type TileShape = "square" | "hexagon";

/** Tiles in rows from the south, with a corner or a centre at the origin. */
interface Lattice {
  /** The distances between neighbours in a row, and between rows. */
  readonly across: number;
  readonly up: number;
  ringAt(column: number, row: number): Ring;
}

/** One tile, or the part of it that is in the region. */
export interface Tile {
  readonly shape: MultiPolygon;
  /** Its share of a whole tile. */
  readonly share: number;
}

/** A tile is whole, or empty, to within this share. It covers the rounding of the region's corners. */
const ROUNDING = 1e-7;

/** A cut is made among points rounded to this share of a tile's width, so that borders which nearly meet do. */
const SNAP = 2 ** -24;

/** With fewer points than this, it is cheap to ask whether a part of the region has any area. */
const FEW_POINTS = 64;

/** A hexagon's corners, in halves of its width and of its side. Neighbours then get the very same numbers. */
const CORNERS = [[0, -2], [1, -1], [1, 1], [0, 2], [-1, 1], [-1, -1], [0, -2]] as const;

const SQUARE_CORNERS = [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]] as const;

function latticeOf(shape: TileShape, area: number): Lattice {
  if (shape === "square") {
    const side = Math.sqrt(area);
    const ringAt = (column: number, row: number): Ring =>
      SQUARE_CORNERS.flatMap(([x, y]) => [(column + x) * side, (row + y) * side]);
    return { across: side, up: side, ringAt };
  }
  const side = Math.sqrt(2 * area / (3 * Math.sqrt(3)));
  const across = Math.sqrt(3) * side;
  const ringAt = (column: number, row: number): Ring =>
    CORNERS.flatMap(([x, y]) => [(2 * column + (row & 1) + x) * across / 2, (3 * row + y) * side / 2]);
  return { across, up: 1.5 * side, ringAt };
}

/** A box a little larger than the tiles of a window, whose rows here count from the south. */
function boxRound({ across, up }: Lattice, { top, bottom, left, right }: Window): Box {
  return {
    west: (left - 0.6) * across,
    south: (top - 0.7) * up,
    east: (right + 0.1) * across,
    north: (bottom + 0.1) * up,
  };
}

function halvesOf(window: Window): Window[] {
  const { top, bottom, left, right } = window;
  const row = (top + bottom) >> 1;
  const column = (left + right) >> 1;
  if (bottom - top > right - left) return [{ ...window, bottom: row }, { ...window, top: row }];
  return [{ ...window, right: column }, { ...window, left: column }];
}

function cut(ring: Ring, near: MultiPolygon, { across }: Lattice): MultiPolygon {
  const step = across * SNAP;
  const snapped = near.map((rings) =>
    rings.map((line) => toPositions(line.map((value) => Math.round(value / step) * step)))
  );
  return intersection([toPositions(ring)], snapped).map((rings) => rings.map((line) => line.flat()));
}

/**
 * The tiles of `area` that meet a region, from south-west to north-east. The lattice is halved again and again, and
 * each half keeps only the part of the region in its box, so that empty sea and solid land cost little.
 */
export async function tilesOf(
  region: MultiPolygon,
  shape: TileShape,
  area: number,
  subject: string,
  pause: Pause,
): Promise<Tile[]> {
  const lattice = latticeOf(shape, area);
  const found: (Tile & { row: number; column: number })[] = [];
  const visit = async (window: Window, wider: MultiPolygon): Promise<void> => {
    const near = clipToBox(wider, boxRound(lattice, window));
    if (vertexCount(near) < FEW_POINTS && commonArea(near) <= ROUNDING * area) return;
    if (pixelsIn(window) > 1) {
      for (const half of halvesOf(window)) await visit(half, near);
      return;
    }
    const ring = lattice.ringAt(window.left, window.top);
    const share = commonArea([[ring]], near) / area;
    if (share <= ROUNDING) return;
    const tile = share >= 1 - ROUNDING
      ? { shape: [[ring]], share: 1 }
      : { shape: cut(ring, near, lattice), share };
    checkLimit("units", found.push({ ...tile, row: window.top, column: window.left }), subject, LARGER);
    await pause();
  };
  const { west, south, east, north } = boxOf(region);
  checkLimit("units", Math.max(0, ...region.map((polygon) => planeArea([polygon]))) / area, subject, LARGER);
  await visit({
    top: Math.floor(south / lattice.up) - 1,
    bottom: Math.ceil(north / lattice.up) + 2,
    left: Math.floor(west / lattice.across) - 1,
    right: Math.ceil(east / lattice.across) + 2,
  }, region);
  return found.sort((a, b) => a.row - b.row || a.column - b.column);
}

const LARGER = "Give a larger area, which is in km².";
