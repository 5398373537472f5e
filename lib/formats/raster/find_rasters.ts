/** Picks the rasters from the files of a source. */
import { basename } from "node:path";
import { type Note, warning } from "../../common/notes.ts";
import { listOf } from "../../common/words.ts";
import type { File } from "../files/file.ts";
import { filesOf, type Found } from "../files/find.ts";

const RASTER = /\.(tiff?|gtiff?|geotiff?|asc)$/i;
const OTHER_RASTER = /\.(img|grd|bil|bsq|flt|nc|hdf|h5|jp2|vrt|rst|sdat|adf|mxe|(asc|tiff?)\.(gz|zip))$/i;

/** The order of file names: "sp2" comes before "sp10", on every computer. */
const BY_NAME = new Intl.Collator("en", { numeric: true }).compare;

/** Whether a file is named as the rasters that can be read are. */
export function isRasterName(name: string): boolean {
  return RASTER.test(name);
}

/** The file that was named, or the rasters of a folder or an archive. */
export function rastersIn(call: string, found: Found): { files: File[]; notes: Note[] } {
  const all = filesOf(found).sort((a, b) => BY_NAME(a.name, b.name));
  if (!found.folder) return { files: all, notes: [] };
  const names = all.map(({ name }) => basename(name));
  const files = all.filter(({ name }) => RASTER.test(name));
  if (files.length === 0) {
    const held = names.length > 0 ? `It holds ${listOf(names, "and", 5)}. ` : "";
    throw new RangeError(
      `${call}: ${found.name} holds no GeoTIFF (.tif) or ASCII grid (.asc). ${held}` +
        "If the rasters are in a folder inside it, name that folder.",
    );
  }
  const others = names.filter((name) => OTHER_RASTER.test(name));
  const text = `Not read, since only GeoTIFF and ASCII grids are: ${listOf(others, "and", 5)}.`;
  return {
    files,
    notes: others.length > 0 ? [warning("files not read", text, "some rasters not read")] : [],
  };
}
