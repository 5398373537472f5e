/** The writers. */
import { type Curve, networkAt } from "../curve/curve.ts";
import type { Choice } from "../selection/choice.ts";
import { asCurve, targetOf } from "./boundary/arguments.ts";

/**
 * Writes a curve as `.csv`, or as `.json` that `readCurve` restores whole, networks included.
 *
 * ```ts
 * import { loadQueensland, saveCurve } from "../../mod.ts";
 *
 * await saveCurve(await loadQueensland(), "out/queensland.csv");
 * ```
 */
export async function saveCurve(curve: Curve | Choice, path: string | URL): Promise<void> {
  const checked = asCurve("saveCurve", curve);
  await (await import("../formats/files/write_file.ts")).saveAs("saveCurve", path, {
    ".csv": async () => (await import("../saved/csv.ts")).curveToCsv(checked),
    ".json": async () => (await import("../saved/curve_json.ts")).curveToJson(checked),
  });
}

/**
 * Writes the network for one target as `.geojson` in WGS 84, as a GeoTIFF (`.tif`) if the units are the cells of a
 * grid, or as `.csv` in the form of Marxan's solution file.
 *
 * ```ts
 * import { buildCurve, readMarxan, saveNetwork } from "../../mod.ts";
 *
 * const curve = await buildCurve(await readMarxan("data/synthetic/marxan"), { targets: [30] });
 * await saveNetwork(curve, 30, "out/network.csv");
 * ```
 */
export async function saveNetwork(
  curve: Curve | Choice,
  target: number | null,
  path: string | URL,
): Promise<void> {
  const checked = asCurve("saveNetwork", curve);
  const { landscape, point, network } = networkAt("saveNetwork", checked, targetOf(curve, target));
  const geoTiff = async (): Promise<Uint8Array> =>
    (await import("../saved/network_geotiff.ts")).networkToGeoTiff(checked, landscape, point);
  await (await import("../formats/files/write_file.ts")).saveAs("saveNetwork", path, {
    ".csv": async () => (await import("../saved/csv.ts")).networkToCsv(landscape, network),
    ".geojson": async () =>
      (await import("../saved/network_geojson.ts")).networkToGeoJson(checked, landscape, point),
    ".tif": geoTiff,
    ".tiff": geoTiff,
  });
}
