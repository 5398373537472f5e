/** The world's coasts: Natural Earth at 1:10 million (public domain), from the world-atlas package. */
import "npm:world-atlas@2.0.2/package.json" with { type: "json" };
import { packageFile } from "../../common/package_data.ts";

/** The part of a TopoJSON file that holds its lines. Each point is a step from the last, in whole units of `scale`. */
interface Topology {
  readonly transform: { readonly scale: [number, number]; readonly translate: [number, number] };
  readonly arcs: (readonly [number, number])[][];
}

const LAND = import.meta.resolve("npm:world-atlas@2.0.2/land-10m.json");

let coasts: readonly Float64Array[] | undefined;

/** Every coast, as longitude, latitude, longitude, latitude, …. */
export function worldCoasts(): readonly Float64Array[] {
  return coasts ??= linesOf(packageFile(LAND) as Topology);
}

function linesOf({ arcs, transform: { scale, translate } }: Topology): Float64Array[] {
  // The parsed file is kept for good, and its steps take several times the memory of the lines.
  return arcs.splice(0).map((steps) => {
    const line = new Float64Array(2 * steps.length);
    let east = 0;
    let north = 0;
    steps.forEach((step, at) => {
      east += step[0];
      north += step[1];
      line[2 * at] = east * scale[0] + translate[0];
      line[2 * at + 1] = north * scale[1] + translate[1];
    });
    return line;
  });
}
