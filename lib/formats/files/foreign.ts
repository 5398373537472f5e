// deno-lint-ignore-file no-control-regex
/** Names the files that are not tables, and says what to do with each. */

const RASTERS = "Read it with readRasters";
const LAYERS = "Read polygons with readPlanningUnits or readRanges, and points with readOccurrences";
const UNPACK = "Unpack it first";

/** A pattern, and what a file that matches it is. */
type Sign = readonly [RegExp, string];

const BINARY: readonly Sign[] = [
  [/^\xd0\xcf\x11\xe0/, "an old Excel workbook (.xls), or one with a password. Save it as .xlsx or CSV"],
  [/^\x1f\x8b/, `compressed with gzip, as .gz files and R's .rds files are. ${UNPACK}, or save it as CSV`],
  [/^(7z\xbc\xaf|Rar!\x1a|\xfd7zXZ|BZh\d1AY|\x28\xb5\x2f\xfd)/, `an archive that is not a zip. ${UNPACK}`],
  [/^.{257}ustar[\0 ]/s, `a tar archive. ${UNPACK}`],
  [/^PK\x03\x04/, `a zip archive inside another. ${UNPACK}`],
  [/^%PDF/, "a PDF document. Save the table as CSV"],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, "UTF-32 text. Save it as UTF-8"],
  [/^(II[*+]\0|MM\0[*+])/, `a GeoTIFF or other TIFF image, not a table. ${RASTERS}`],
  [/^(CDF[\x01\x02\x05]|\x89HDF)/, "a NetCDF or HDF file. Save its layers as GeoTIFF, for readRasters"],
  [/^EHFA_HEADER_TAG/, "an ERDAS raster (.img). Save it as GeoTIFF, for readRasters"],
  [/^\0\0\x27\x0a/, `a shapefile, not a table. ${LAYERS}`],
  [/^[\x03\x30\x83\x8b].[\x01-\x0c][\x01-\x1f].{8}\0\0/s, `the .dbf table of a shapefile. ${LAYERS}`],
  [/^SQLite format 3\0.{52}GP/s, `a GeoPackage, not a table. ${LAYERS}`],
  [/^(SQLite format 3\0|\0\x01\0\0Standard )/, "a database. Export the table as CSV"],
  [/^fgb\x03/, "a FlatGeobuf layer. Save it as a GeoPackage, for readPlanningUnits or readRanges"],
  [/^(PAR1\x15|ARROW1\0)/, "a Parquet or Arrow table. Save it as CSV"],
  [/^(RD[AX][23]\n|X\n\0\0\0)/, "an R data file. Save the table with write.csv"],
  [/^(\x89PNG|\xff\xd8\xff)/, "a picture, not a table"],
];

const TEXTUAL: readonly Sign[] = [
  [/^\s*ncols\s+\d+\s+nrows\s/i, `an ESRI ASCII grid, not a table. ${RASTERS}`],
  [/^\s*\{.*"type"\s*:\s*"Feature(Collection)?"/s, `GeoJSON, not a table. ${LAYERS}`],
  [/^\s*<(.*<)?(kml|gpx)[\s>]/s, "a KML or GPX layer. Export points as CSV, or polygons as a GeoPackage"],
  [/^\s*<(.*<)?archive[\s>]/s, "the meta.xml of a Darwin Core archive. Give the whole zip archive"],
  [/^\s*<(!doctype html|html)/i, "a web page, not a table. Download the file itself"],
  [/^\s*<\?xml/, "XML, not a table. Save the table as CSV"],
];

/** Matched against the path of each file in a zip archive. */
const ZIPPED: readonly Sign[] = [
  [/^content\.xml$/, "an OpenDocument file, such as an .ods spreadsheet. Save it as .xlsx or CSV"],
  [/^xl\/workbook\.bin$/, "a binary Excel workbook (.xlsb). Save it as .xlsx or CSV"],
  [/^Index\/Document\.iwa$/, "an Apple Numbers file. Export it as .xlsx or CSV"],
  [/^word\/document\.xml$/, "a Word document. Save the table as CSV"],
  [/\.shp$/i, `a zipped shapefile, not a table. ${LAYERS}`],
  [/\.(gpkg|geojson)$/i, `a zipped GeoPackage or GeoJSON layer, not a table. ${LAYERS}`],
  [/\.(tiff?|asc)$/i, `a zip archive of GeoTIFF or ASCII grids, not a table. ${RASTERS}`],
  [/\.gdbtable$/i, "a zipped file geodatabase. Export points as CSV, or polygons as a GeoPackage"],
  [/\.kml$/i, "a KMZ layer. Export points as CSV, or polygons as a GeoPackage"],
  [/\.(xlsx|zip)$/i, `a zip archive that holds a workbook or another archive. ${UNPACK}`],
];

/** Enough of a file to hold any of the signs. */
const OPENING_LENGTH = 1000;

function refuse(name: string, signs: readonly Sign[], samples: readonly string[]): void {
  const found = signs.find(([pattern]) => samples.some((sample) => pattern.test(sample)));
  if (found) throw new SyntaxError(`${name} is ${found[1]}.`);
}

/** Throws if a file's first bytes are those of a known format that is not text. */
export function refuseBinary(name: string, head: Uint8Array): void {
  refuse(name, BINARY, [String.fromCharCode(...head.subarray(0, OPENING_LENGTH))]);
}

/** Throws if a text opens as a known format that is not a table. */
export function refuseOtherText(name: string, text: string): void {
  refuse(name, TEXTUAL, [text.slice(0, OPENING_LENGTH)]);
}

/** Throws if the paths in a zip archive are those of a known format that is not a table. */
export function refuseOtherArchive(name: string, paths: Iterable<string>): void {
  refuse(name, ZIPPED, [...paths]);
}
