/** Which planning units of two landscapes are the same ones. */
import { sameCrs } from "../../geo/crs/transform.ts";
import { boxOf } from "../../geo/shapes.ts";
import type { Geometry } from "../../landscape/geometry.ts";
import { isGrid, type Landscape } from "../../landscape/landscape.ts";
import { crsOf, unitShape } from "../../landscape/unit_shapes.ts";

/** How two landscapes' units correspond. */
export interface Matching {
  readonly by: "place" | "id";
  /** For each unit of the first landscape, its position in the second, or −1. */
  readonly positions: Int32Array;
}

/** Coordinates that agree to this many decimals, about 10 cm, are one place. */
const DECIMALS = { degrees: 6, other: 1 };

/** Whether the same unit would have the same coordinates in both: one system, and outlines in both or in neither. */
export function areAlike(one: Geometry, other: Geometry): boolean {
  const hasOutlines = (geometry: Geometry): boolean => isGrid(geometry) || geometry.polygons !== undefined;
  const [first, second] = [one, other].map(crsOf);
  const inOneSystem = first && second ? sameCrs(first, second) : first === second;
  return inOneSystem && hasOutlines(one) === hasOutlines(other);
}

/** A unit's centre and the box round its outline, so that cells of different sizes never match. */
function placesOf(geometry: Geometry): string[] {
  const decimals = geometry.degrees || !geometry.crs ? DECIMALS.degrees : DECIMALS.other;
  return geometry.x.map((x, unit) => {
    const shape = unitShape(geometry, unit);
    const numbers = [x, geometry.y[unit]!, ...shape ? Object.values(boxOf(shape)) : []];
    // The offset keeps round coordinates away from the edge between two roundings.
    return numbers.map((value) => Math.floor(value * 10 ** decimals + Math.SQRT1_2)).join();
  });
}

/** `null` if either list has a key twice. */
function pairUp(one: readonly unknown[], other: readonly unknown[]): Int32Array | null {
  const positions = new Map(other.map((key, position) => [key, position]));
  if (positions.size < other.length || new Set(one).size < one.length) return null;
  return Int32Array.from(one, (key) => positions.get(key) ?? -1);
}

/** Ids that run 1, 2, 3, … may be row numbers, which shift when a row is added. Equal costs show that they did not. */
function byId(one: Landscape, other: Landscape): Int32Array | null {
  if (one.unitNames || other.unitNames) return pairUp(one.unitNames ?? [], other.unitNames ?? []);
  const isCounted = ({ ids }: Landscape): boolean => ids.every((id, unit) => id === unit + 1);
  const mayHaveShifted = one.unitCount !== other.unitCount && isCounted(one) && isCounted(other) &&
    one.costs.some((cost, unit) => cost !== (other.costs[unit] ?? cost));
  return mayHaveShifted ? null : pairUp(one.ids, other.ids);
}

function matchedCount(positions: Int32Array | null): number {
  return positions?.filter((position) => position >= 0).length ?? 0;
}

/** Matches units by place where both landscapes give it alike, and otherwise by id. `null` if neither can be trusted. */
export function matchUnits(one: Landscape, other: Landscape): Matching | null {
  const { geometry: first } = one;
  const { geometry: second } = other;
  const byPlace = first && second && areAlike(first, second)
    ? pairUp(placesOf(first), placesOf(second))
    : null;
  if (byPlace) {
    // One shared cell shows that two grids are the same, but two sets of polygons may share a few by chance.
    const enough = isGrid(first) && isGrid(second) ? 1 : Math.min(one.unitCount, other.unitCount) / 2;
    return matchedCount(byPlace) >= enough ? { by: "place", positions: byPlace } : null;
  }
  // The ids of cells only count them.
  const positions = isGrid(first) || isGrid(second) ? null : byId(one, other);
  return matchedCount(positions) > 0 ? { by: "id", positions: positions! } : null;
}
