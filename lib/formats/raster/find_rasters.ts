/** Tells rasters from polygons, and picks the rasters from the files of a source. */
import { basename } from "node:path";
import { type Note, warning } from "../../common/notes.ts";
import { listSome } from "../../common/words.ts";
import { looksLikeAsciiGrid } from "../ascii_grid/ascii_grid.ts";
import { type File, firstChunk } from "../files/file.ts";
import { filesOf, type Finder, type Found } from "../files/find.ts";
import type { Source } from "../files/source.ts";
import { looksLikeTiff } from "../geotiff/directory.ts";
import type { LayerOptions } from "../layer/options.ts";

const RASTER = /\.(tiff?|gtiff?|geotiff?|asc)$/i;
const OTHER_RASTER = /\.(img|grd|bil|bsq|flt|nc|hdf|h5|jp2|vrt|rst|sdat|adf|mxe|(asc|tiff?)\.(gz|zip))$/i;

/** The order of names: "sp2" comes before "sp10", on every computer. */
export const BY_NAME = new Intl.Collator("en", { numeric: true }).compare;

/** The file that was named, or the rasters of a folder or an archive. */
export function rastersIn(call: string, found: Found): { files: File[]; notes: Note[] } {
  const all = filesOf(found).sort((a, b) => BY_NAME(a.name, b.name));
  if (!found.folder) return { files: all, notes: [] };
  const names = all.map(({ name }) => basename(name));
  const files = all.filter(({ name }) => RASTER.test(name));
  if (files.length === 0) {
    const held = names.length > 0 ? `It holds ${listSome(names, 5)}. ` : "";
    throw new RangeError(
      `${call}: ${found.name} holds no GeoTIFF (.tif) or ASCII grid (.asc). ${held}` +
        "If the rasters are in a folder inside it, name that folder.",
    );
  }
  const others = names.filter((name) => OTHER_RASTER.test(name));
  const text = `Not read, since only GeoTIFF and ASCII grids are: ${listSome(others, 5)}.`;
  return {
    files,
    notes: others.length > 0 ? [warning("files not read", text, "some rasters not read")] : [],
  };
}

/** Whether a layer is to be read as rasters. A file is known by its content, and a folder by what it holds. */
export async function isRasterLayer(
  finder: Finder,
  layer: LayerOptions & { readonly file: Source },
): Promise<boolean> {
  const found = finder.find(layer.file);
  if (!found.folder) {
    const head = await firstChunk(found.file!);
    return looksLikeTiff(head) || looksLikeAsciiGrid(head) || RASTER.test(found.name);
  }
  const names = filesOf(found).map(({ name }) => name);
  if (layer.layer !== undefined || !names.some((name) => RASTER.test(name))) return false;
  const polygons = names.find((name) => /\.(shp|gpkg|geojson)$/i.test(name));
  if (polygons === undefined) return true;
  throw new RangeError(
    `${finder.call}: ${found.name} holds both rasters and polygons, such as ${basename(polygons)}. ` +
      "Give a list of the files that you mean.",
  );
}
