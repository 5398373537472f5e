/** Opens a raster: its format, the files beside it, and its coordinate system. */
import { basename, extname } from "node:path";
import { type Note, warning } from "../../common/notes.ts";
import type { InputFile } from "../../common/provenance.ts";
import { describeCrs, overrideNotes, parseCrs } from "../../geo/crs/crs.ts";
import { DefinitionError } from "../../geo/crs/definition.ts";
import type { Crs } from "../../geo/crs/transform.ts";
import {
  type Affine,
  boxOfGrid,
  describeBox,
  determinantOf,
  metresPerCell,
  northUp,
  type RasterGrid,
  startingAt,
} from "../../geo/grid.ts";
import { looksLikeAsciiGrid, openAsciiGrid } from "../ascii_grid/ascii_grid.ts";
import { type File, fingerprint, firstChunk, readWhole, stemOf } from "../files/file.ts";
import { wholeText } from "../files/text.ts";
import { looksLikeTiff } from "../geotiff/directory.ts";
import { openGeoTiff } from "../geotiff/read_geotiff.ts";
import { readDbf } from "../shapefile/dbf.ts";
import type { Column } from "../table/columns.ts";
import { transparencyOf } from "./alpha.ts";
import { categoriesOf, type ClassTable, classTableOfFields } from "./categories.ts";
import { readAuxiliary, readWorldFile } from "./metadata.ts";
import type { Facts, Raster, Scan, Stored } from "./raster.ts";
import { flipped, interpretersOf, masked, meaningOf } from "./values.ts";

const CONVERT = "Export it as GeoTIFF";
const POLYGONS = "Read polygons with readPlanningUnits or readRanges, and lock by them with lockUnits";

/** How other kinds of file begin, what they are, and what to do. */
const OTHER_KINDS: readonly (readonly [RegExp, string, string])[] = [
  [/^$/, "is empty", "Download or export it again"],
  [/^(CDF|.HDF)/, "is a netCDF or HDF file", CONVERT],
  [/^EHFA/, "is an Erdas Imagine file", CONVERT],
  [/^\[general\]/, "is a grid of R's raster package", CONVERT],
  [/^<VRTDataset/, "is a virtual raster", CONVERT],
  [/^(.PNG|\xff\xd8\xff|GIF8)/, "is a picture", "Export the layer's values as GeoTIFF"],
  [/^.\x8b/, "is compressed with gzip", "Unpack it first"],
  [/^\0\0'\n/, "is a shapefile", POLYGONS],
  [/^SQLite/, "is a GeoPackage", `${POLYGONS}. Export a raster as GeoTIFF`],
  [/^\s*\{/, "is JSON", POLYGONS],
  [/^version https:\S*git-lfs/, "is only a Git LFS pointer", "Download the file itself"],
  [/^\s*<(!doctype|html)/i, "is a web page", "Download the file itself"],
];

const HEAD_BYTES = 256;

const EQUATOR_METRES = 40075e3;

/** Reads the files of one raster, and keeps their fingerprints. */
class RasterFiles {
  readonly inputs: InputFile[] = [];
  readonly notes: Note[] = [];

  constructor(readonly source: File) {}

  async stored(file = this.source): Promise<Stored> {
    const head = (await firstChunk(file)).subarray(0, HEAD_BYTES);
    if (!looksLikeTiff(head) && !looksLikeAsciiGrid(head)) {
      const start = String.fromCharCode(...head);
      const [, kind, advice] = OTHER_KINDS.find(([signature]) => signature.test(start)) ??
        [null, "is not a GeoTIFF or an ESRI ASCII grid", CONVERT];
      throw new TypeError(`${file.name} ${kind}. ${advice}.`);
    }
    const stored = await (looksLikeTiff(head) ? openGeoTiff : openAsciiGrid)(file);
    this.inputs.push(await fingerprint(file));
    return stored;
  }

  /** What `parse` makes of the first of these files that lies beside the raster. */
  async beside<T>(
    names: readonly string[],
    parse: (name: string, text: string) => T,
  ): Promise<T | undefined> {
    const file = names.map((name) => this.source.beside(name)).find(Boolean);
    if (!file) return undefined;
    this.inputs.push(await fingerprint(file));
    return parse(file.name, await wholeText(file));
  }

  /** The names in ArcGIS's attribute table. Most such tables only count cells, so a damaged one is no error. */
  async classTableBeside(label: string): Promise<ClassTable | undefined> {
    const table = this.source.beside(`${label}.vat.dbf`);
    if (!table) return undefined;
    const page = this.source.beside(`${label}.vat.cpg`);
    const encoding = page && (await wholeText(page)).trim();
    try {
      const { fields, notes } = readDbf(table.name, readWhole(table, ""), encoding || undefined);
      const classTable = classTableOfFields(fields);
      if (!classTable) return undefined;
      this.inputs.push(await fingerprint(table));
      this.notes.push(...notes);
      return classTable;
    } catch (error) {
      if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
      const text = `${basename(table.name)} cannot be read, so it is not known whether ${label} holds ` +
        "classes.";
      this.notes.push(warning("attribute table not read", text, "attribute table not read"));
      return undefined;
    }
  }

  /** As in GDAL, an `.aux.xml` file overrides the raster, and a world file or a `.prj` only fills a gap. */
  async facts(stored: Stored): Promise<Facts> {
    const label = basename(this.source.name);
    const stem = stemOf(label);
    const auxiliary = await this.beside([`${label}.aux.xml`], readAuxiliary);
    const worldFiles = [`${stem}.tfw`, `${stem}${extname(label)}w`, `${stem}.wld`];
    const readPrj = (_name: string, text: string): Facts["crs"] =>
      text.trim() === "" ? undefined : () => parseCrs(text.trim());
    const bands = stored.bands.map((facts, band) => ({ ...facts, ...auxiliary?.bands[band] }));
    if (bands.length === 1) bands[0]!.classTable ??= await this.classTableBeside(label);
    return {
      affine: auxiliary?.affine ?? stored.affine ?? await this.beside(worldFiles, readWorldFile),
      crs: auxiliary?.crs ?? stored.crs ?? await this.beside([`${stem}.prj`, `${label}.prj`], readPrj),
      bands,
      synthetic: stored.synthetic || auxiliary?.synthetic === true,
    };
  }

  async maskBeside({ columns, rows }: Stored): Promise<Scan | undefined> {
    const file = this.source.beside(`${basename(this.source.name)}.msk`);
    if (!file) return undefined;
    const mask = await this.stored(file);
    if (mask.columns === columns && mask.rows === rows && mask.bandCount === 1) return mask.scan;
    throw new TypeError(
      `${file.name} is not one mask of its raster's size. Export the raster with a no-data value.`,
    );
  }
}

/** The system that a file states, or why that cannot be used. */
function statedCrs(facts: Facts): { stated: Crs | null; fault: string | null } {
  try {
    return { stated: facts.crs?.() ?? null, fault: null };
  } catch (error) {
    if (!(error instanceof DefinitionError)) throw error;
    return { stated: null, fault: error.message };
  }
}

/** Checks a grid's numbers. One that lies wholly beyond 180° east is given its western longitudes. */
function checkedGrid(name: string, grid: RasterGrid): RasterGrid {
  const { affine, crs } = grid;
  if (!Object.values(affine).every(Number.isFinite) || !determinantOf(affine)) {
    throw new SyntaxError(`${name} gives its cells no size or no place. Export it again.`);
  }
  if (crs && !crs.degrees && metresPerCell(grid, crs) > EQUATOR_METRES) {
    throw new RangeError(
      `${name} has cells larger than the Earth. Check its coordinate system, or export it again.`,
    );
  }
  if (!crs?.degrees) return grid;
  const box = boxOfGrid(grid);
  // A grid whose cells are centred on the poles reaches half a cell past them.
  const slack = Math.abs(affine.yPerRow) + Math.abs(affine.xPerColumn);
  const beyond = Math.max(Math.max(-box.south, box.north) - 90, Math.max(-box.west, box.east) - 360);
  if (beyond > Math.min(slack, 90)) {
    throw new RangeError(
      `${name} is said to be in ${describeCrs(crs)}, but it covers ${describeBox(box)}, which are not ` +
        "degrees. Correct its coordinate system, or the option crs.",
    );
  }
  return box.west >= 180 ? { ...grid, affine: { ...affine, x: affine.x - 360 } } : grid;
}

function isSouthUp({ xPerRow, yPerColumn, yPerRow }: Affine): boolean {
  return xPerRow === 0 && yPerColumn === 0 && yPerRow > 0;
}

/** What a caller knows of one raster, and its file does not say or says wrongly. */
export interface Corrections {
  /** Overrides the system that the file states. */
  readonly crs?: Crs;
  /** Values that mean no data, besides the file's own. */
  readonly noData?: readonly number[];
  /** The column of its attribute table that names its classes. */
  readonly column?: Column;
}

/** Reads and checks a raster's header. `givenCrs` serves if the file states no system. */
export async function openRaster(
  source: File,
  givenCrs: Crs | null,
  { crs: override, noData = [], column }: Corrections = {},
): Promise<Raster> {
  const { name } = source;
  const label = basename(name);
  const files = new RasterFiles(source);
  const stored = await files.stored();
  const { columns, rows } = stored;
  const facts = await files.facts(stored);
  const notes = [...stored.notes, ...files.notes];

  const transparency = await transparencyOf(label, stored, facts, notes);
  const mask = stored.mask ?? await files.maskBeside(stored) ?? transparency;
  const bands = [...facts.bands.keys()].filter((band) => !transparency || band !== stored.alpha);
  const interpreters = interpretersOf(name, stored, facts, noData);
  let scan = meaningOf(stored.scan, interpreters, bands);
  if (mask) scan = masked(scan, mask);

  let affine = facts.affine ?? northUp(0, rows, 1, 1);
  if (isSouthUp(affine)) {
    affine = { ...startingAt(affine, 0, rows), yPerRow: -affine.yPerRow };
    scan = flipped(scan, rows);
  }
  const tables = bands.map((band) => facts.bands[band]?.classTable);
  const { stated, fault } = statedCrs(facts);
  const crs = override ?? stated ?? givenCrs;
  if (override) notes.push(...overrideNotes(label, stated, override));
  else if (fault) {
    const text = `The coordinate system of ${label} cannot be used, because ${fault}.`;
    notes.push(warning("coordinate system not read", text, "coordinate system not read"));
  }
  if (!facts.affine && crs) {
    throw new RangeError(`${name} does not say where its cells lie. Put its world file (.tfw) beside it.`);
  }
  return {
    name,
    label,
    grid: checkedGrid(name, { columns, rows, affine, crs }),
    bands: bands.map((band) => facts.bands[band]?.description ?? ""),
    synthetic: facts.synthetic,
    categories: bands.map((band, at) => categoriesOf(name, tables[at], column, interpreters[band]!)),
    guessedColumns: tables.map((table) =>
      column === undefined && table?.guessed ? table.names.name : undefined
    ),
    coloured: facts.bands.some((band) => band?.coloured),
    crsFault: crs ? null : fault,
    crsGiven: !override && !stated && givenCrs !== null,
    noDataGiven: noData,
    notes,
    inputs: files.inputs,
    scan,
  };
}
