/** Tells rasters from polygons, for the calls that take either. */
import { basename } from "node:path";
import { looksLikeAsciiGrid } from "../formats/ascii_grid/ascii_grid.ts";
import { firstChunk } from "../formats/files/file.ts";
import { filesOf, type Finder } from "../formats/files/find.ts";
import { looksLikeTiff } from "../formats/geotiff/directory.ts";
import { isRasterName } from "../formats/raster/find_rasters.ts";
import type { LayerDescription } from "./layers.ts";

/** Whether a layer is to be read as rasters. A file is known by its content, and a folder by what it holds. */
export async function isRasterLayer(finder: Finder, layer: LayerDescription): Promise<boolean> {
  const found = finder.find(layer.file);
  if (!found.folder) {
    const head = await firstChunk(found.file!);
    return looksLikeTiff(head) || looksLikeAsciiGrid(head) || isRasterName(found.name);
  }
  const names = filesOf(found).map(({ name }) => name);
  if (layer.layer !== undefined || !names.some(isRasterName)) return false;
  const polygons = names.find((name) => /\.(shp|gpkg|geojson)$/i.test(name));
  if (polygons === undefined) return true;
  throw new RangeError(
    `${finder.call}: ${found.name} holds both rasters and polygons, such as ${basename(polygons)}. ` +
      "Give a list of the files that you mean.",
  );
}
