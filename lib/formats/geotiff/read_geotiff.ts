/** A GeoTIFF: its full-size image, where that lies, and what is said of its bands. */
import { basename } from "node:path";
import { warning } from "../../common/notes.ts";
import { type Affine, northUp, startingAt } from "../../geo/grid.ts";
import { type File, slicesOf } from "../files/file.ts";
import { parseNoData, readGdalMetadata, saysSynthetic } from "../raster/metadata.ts";
import type { Stored } from "../raster/raster.ts";
import { damaged, type Directory, readDirectories } from "./directory.ts";
import { openImage } from "./image.ts";
import { crsReaderOf, geoKeysOf, placesCentres } from "./read_keys.ts";

/** The bits of a directory's subfile type. */
const OVERVIEW = 1;
const MASK = 4;

/** The kinds of extra sample that mean transparency. */
const ALPHA_KINDS = [1, 2];

const TIE_POINT_LENGTH = 6;

function roleOf(directory: Directory): number {
  return (directory.numbers("subfileType")[0] ?? 0) & (OVERVIEW | MASK);
}

function affineOf(name: string, directory: Directory): Affine | undefined {
  const ties = directory.numbers("tiePoints");
  const [width, height] = directory.numbers("pixelScale");
  if (width && height && ties.length >= TIE_POINT_LENGTH) {
    const [column = 0, row = 0, , x = 0, y = 0] = ties;
    // GDAL takes a negative height for a writer's slip, and not for a grid with south at the top.
    return startingAt(northUp(x, y, width, Math.abs(height)), -column, -row);
  }
  const matrix = directory.numbers("matrix");
  if (matrix.length === 16) {
    const [xPerColumn = 0, xPerRow = 0, , x = 0, yPerColumn = 0, yPerRow = 0, , y = 0] = matrix;
    return { x, y, xPerColumn, yPerColumn, xPerRow, yPerRow };
  }
  if (ties.length === 0) return undefined;
  throw new TypeError(`${name} is placed by control points, and has no grid. Warp it to a grid in a GIS.`);
}

function alphaOf(directory: Directory, bandCount: number): number | undefined {
  const extras = directory.numbers("extraSamples");
  const extra = extras.findIndex((kind) => ALPHA_KINDS.includes(kind));
  return extra < 0 ? undefined : bandCount - extras.length + extra;
}

/** Reads a GeoTIFF's header. */
export async function openGeoTiff(file: File): Promise<Stored> {
  const directories = readDirectories(file, await slicesOf(file));
  const [main, ...pages] = directories.filter((directory) => roleOf(directory) === 0);
  if (!main) throw damaged(file.name, "it holds no image");
  const noData = main.text("noData").trim();
  const image = openImage(file, main, noData === "" ? 0 : NaN);
  const maskDirectory = directories.find((directory) => roleOf(directory) === MASK);
  const mask = maskDirectory && openImage(file, maskDirectory, 0);
  if (mask && (mask.columns !== image.columns || mask.rows !== image.rows)) {
    throw damaged(file.name, "its mask is not the size of its image");
  }
  const metadata = readGdalMetadata(main.text("gdalMetadata"));
  const coloured = main.numbers("colourMap").length > 0;
  const keys = geoKeysOf(main);
  const affine = affineOf(file.name, main);
  const morePages = `${basename(file.name)} holds several images, and only the first was read. Export them ` +
    "as bands.";
  return {
    ...image,
    affine: affine && placesCentres(keys) ? startingAt(affine, -0.5, -0.5) : affine,
    crs: crsReaderOf(keys),
    bands: Array.from({ length: image.bandCount }, (_, band) => ({
      ...metadata.bands[band],
      noData: parseNoData(noData),
      coloured,
    })),
    synthetic: metadata.synthetic || saysSynthetic(main.text("description")),
    mask: mask?.scan,
    alpha: alphaOf(main, image.bandCount),
    notes: pages.length > 0 ? [warning("images not read", morePages, "some images not read")] : [],
  };
}
