/** Shapes from a projection into degrees. What overhangs the projection's map is cut away. */
import { clipToBox } from "./clip.ts";
import { pointTest } from "./contains.ts";
import { type Crs, degreesOf, projectionOf, type Transform, transformer } from "./crs/transform.ts";
import { MOST_OVERHANG, type WorldMap, worldMapOf } from "./crs/world_map.ts";
import { polygonOnGlobe } from "./poles.ts";
import { boxOf, encloses, type MultiPolygon, type Polygon, type Ring, WORLD } from "./shapes.ts";
import { withoutSpikes } from "./spikes.ts";
import { type Fidelity, ringTracer } from "./trace.ts";

/** Gives a shape in another system. */
export type Mover = (shape: MultiPolygon) => MultiPolygon;

/** Enough halvings of the way to the rim of a map to reach the last digit. */
const HALVINGS = 52;

/** The mover out of a projection. For a world map, `to` must be its own degrees. */
export function unprojector(from: Crs, to: Crs, fidelity: Fidelity): Mover {
  const map = worldMapOf(from);
  const move = map ? offWorldMap(map, from, to, fidelity) : offOtherMap(from, to, fidelity);
  return (shape) => shape.map(move).filter((polygon) => polygon.length > 0);
}

function offWorldMap(map: WorldMap, from: Crs, to: Crs, fidelity: Fidelity): (polygon: Polygon) => Polygon {
  const trace = ringTracer(from, to, map.locate, fidelity);
  return (polygon) => {
    const rings = withoutSpikes(polygon.map(trace));
    const { west, east } = boxOf([rings]);
    const middle = (west + east) / 2;
    // On a cylinder, a polygon that is wider than the map would cover some ground twice.
    const once = clipToBox([rings], { ...WORLD, west: middle - 180, east: middle + 180 }).flat();
    const turn = Math.abs(middle) > 180 ? -360 * Math.round(middle / 360) : 0;
    return once.map((ring) => ring.map((value, at) => at % 2 === 0 ? value + turn : value));
  };
}

function offOtherMap(from: Crs, to: Crs, fidelity: Fidelity): (polygon: Polygon) => Polygon {
  const trace = ringTracer(from, to, withinRim(from, transformer(from, to)), fidelity, { leaps: true });
  const project = transformer(to, from);
  const places = new Map([90, -90].map((pole) => [pole, project(0, pole)]));
  const polesIn = (ring: Ring): number[] => {
    const box = boxOf([[ring]]);
    return [...places]
      .filter(([, [x, y]]) =>
        encloses(box, { west: x, south: y, east: x, north: y }) && pointTest([[ring]])(x, y)
      )
      .map(([pole]) => pole);
  };
  return (polygon) => polygonOnGlobe(polygon.map((ring) => ({ line: trace(ring), poles: polesIn(ring) })));
}

/** Lambert's azimuthal map is a disc. A point beyond its rim is drawn back to it, towards the centre. */
function withinRim(crs: Crs, transform: Transform): Transform {
  const { projName, long0, lat0 } = projectionOf(crs.definition);
  if (projName !== "laea") return transform;
  const [centreX, centreY] = transformer(degreesOf(crs), crs)(long0 * 180 / Math.PI, lat0 * 180 / Math.PI);
  return (x, y) => {
    const place = transform(x, y);
    if (!Number.isNaN(place[0])) return place;
    const at = (share: number): [number, number] =>
      transform(centreX + share * (x - centreX), centreY + share * (y - centreY));
    let inside = 1 / MOST_OVERHANG;
    let outside = 1;
    for (let halving = 0; halving < HALVINGS; halving++) {
      const share = (inside + outside) / 2;
      if (Number.isNaN(at(share)[0])) outside = share;
      else inside = share;
    }
    return at(inside);
  };
}
