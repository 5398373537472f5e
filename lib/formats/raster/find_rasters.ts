/** Finds raster files, and the files beside them, in paths, folders, zip archives and bytes. */
import { basename, dirname, join } from "node:path";
import { checkLimit } from "../../common/limits.ts";
import { type Note, warning } from "../../common/notes.ts";
import type { Pause } from "../../common/pace.ts";
import { listOf } from "../../common/words.ts";
import { type File, isBytes, openFile, type Source, statOf, type Stream, toPath } from "../files/source.ts";
import { looksZipped, unzip } from "../files/zip.ts";

/** A file that should be a raster. */
export interface RasterFile {
  /** How to name it in an error. */
  readonly name: string;
  /** How to name it in a note: without its folder. */
  readonly label: string;
  /** Whether it was named itself, was found in a folder or an archive, or came as bytes. */
  readonly how: "named" | "found" | "bytes";
  readonly pause: Pause;
  /** A file in an archive is unpacked each time, so that only one is in memory at once. */
  open(): Promise<File>;
  /** The file beside it that has this name, in upper or lower case. */
  beside(name: string): RasterFile | undefined;
}

/** The rasters of one source. */
export interface Found {
  readonly files: readonly RasterFile[];
  readonly notes: readonly Note[];
}

/** The files of a folder or an archive, by their paths in it. */
type Listing = ReadonlyMap<string, () => Promise<File>>;

const RASTER = /\.(tiff?|gtiff?|geotiff?|asc)$/i;
const OTHER_RASTER = /\.(img|grd|bil|bsq|flt|nc|hdf|h5|jp2|vrt|rst|sdat|adf|mxe|(asc|tiff?)\.(gz|zip))$/i;
const INSIDE_ZIP = /^(.+?\.zip)[\\/](.+)$/i;

/** Strips are often tiny, and each read of a file has a fixed cost. */
const READ_AHEAD_BYTES = 1 << 18;

/** The order of file names: "sp2" comes before "sp10", on every computer. */
const BY_NAME = new Intl.Collator("en", { numeric: true }).compare;

function readingAhead(file: File): File {
  let start = 0;
  let held: Uint8Array = new Uint8Array();
  return {
    name: file.name,
    size: file.size,
    chunks: () => file.chunks(),
    async slice(offset, length) {
      if (offset < start || offset + length > start + held.length) {
        held = await file.slice(offset, Math.max(length, READ_AHEAD_BYTES));
        start = offset;
      }
      return held.subarray(offset - start, offset - start + length);
    },
  };
}

async function unpacked(call: string, entry: Stream): Promise<File> {
  checkLimit("wholeFileBytes", entry.size, entry.name, "Unzip it first.");
  const bytes = new Uint8Array(entry.size);
  let filled = 0;
  for await (const chunk of entry.chunks()) {
    bytes.set(chunk, filled);
    filled += chunk.length;
  }
  return { ...await openFile(call, bytes), name: entry.name };
}

/** Finds the rasters of the sources of one call. */
export class Finder {
  readonly #folders = new Map<string, Listing>();

  constructor(readonly call: string, readonly pause: Pause, readonly signal?: AbortSignal) {}

  /** The rasters in a source. A path may lead into an archive, as "layers.zip/cost.tif" does. */
  async find(source: Source): Promise<Found> {
    if (isBytes(source)) {
      const file = await openFile(this.call, source, this.signal);
      if (looksZipped(await file.slice(0, 4))) return this.#allIn(file.name, await this.#archive(file));
      const { name } = file;
      const open = (): Promise<File> => Promise.resolve(file);
      return {
        files: [{ name, label: name, how: "bytes", pause: this.pause, open, beside: () => undefined }],
        notes: [],
      };
    }
    const path = toPath(this.call, source);
    const [, archive, inner] = INSIDE_ZIP.exec(path) ?? [];
    if (archive && (await statOf(this.call, archive)).isFile) return await this.#inside(archive, inner!);
    if ((await statOf(this.call, path)).isDirectory) return this.#allIn(path, await this.#folder(path));
    const file = await openFile(this.call, path, this.signal);
    if (looksZipped(await file.slice(0, 4))) return this.#allIn(path, await this.#archive(file));
    const named = this.#fileIn(dirname(path), await this.#folder(dirname(path)), basename(path), "named");
    return { files: [{ ...named, name: path, open: () => this.#open(path) }], notes: [] };
  }

  async #open(path: string): Promise<File> {
    return readingAhead(await openFile(this.call, path, this.signal));
  }

  async #folder(path: string): Promise<Listing> {
    if (!this.#folders.has(path)) {
      const entries = await Array.fromAsync(Deno.readDir(path));
      const files = entries.filter(({ name, isDirectory }) => !isDirectory && !name.startsWith("."));
      this.#folders.set(path, new Map(files.map(({ name }) => [name, () => this.#open(join(path, name))])));
    }
    return this.#folders.get(path)!;
  }

  async #archive(file: File): Promise<Listing> {
    const entries = [...await unzip(file)];
    return new Map(entries.map(([path, entry]) => [path, () => unpacked(this.call, entry)]));
  }

  async #inside(archive: string, given: string): Promise<Found> {
    const listing = await this.#archive(await openFile(this.call, archive, this.signal));
    const inner = given.replaceAll("\\", "/").replace(/\/$/, "");
    if (listing.has(inner)) return { files: [this.#fileIn(archive, listing, inner, "named")], notes: [] };
    const below = [...listing].filter(([path]) => path.startsWith(`${inner}/`));
    if (below.length > 0) return this.#allIn(archive, new Map(below));
    throw new Deno.errors.NotFound(
      `${this.call}: ${archive} holds no ${inner}. It holds ${listOf([...listing.keys()], "and", 10)}.`,
    );
  }

  #fileIn(place: string, listing: Listing, path: string, how: RasterFile["how"]): RasterFile {
    const label = basename(path);
    const folder = path.slice(0, -label.length);
    return {
      name: join(place, path),
      label,
      how,
      pause: this.pause,
      open: () => listing.get(path)!(),
      beside: (name) => {
        const found = listing.has(folder + name)
          ? folder + name
          : spellingsOf(listing).get((folder + name).toLowerCase());
        return found === undefined ? undefined : this.#fileIn(place, listing, found, how);
      },
    };
  }

  #allIn(place: string, listing: Listing): Found {
    const paths = [...listing.keys()].sort(BY_NAME);
    const rasters = paths.filter((path) => RASTER.test(path));
    if (rasters.length === 0) {
      const held = paths.length > 0 ? `It holds ${listOf(paths, "and", 5)}. ` : "";
      throw new RangeError(
        `${this.call}: ${place} holds no GeoTIFF (.tif) or ASCII grid (.asc). ${held}` +
          "If the rasters are in a folder inside it, name that folder.",
      );
    }
    const others = paths.filter((path) => OTHER_RASTER.test(path)).map((path) => basename(path));
    const text = `Not read, since only GeoTIFF and ASCII grids are: ${listOf(others, "and", 5)}.`;
    return {
      files: rasters.map((path) => this.#fileIn(place, listing, path, "found")),
      notes: others.length > 0 ? [warning("files not read", text, "some rasters not read")] : [],
    };
  }
}

const SPELLINGS = new WeakMap<Listing, Map<string, string>>();

/** The paths of a listing, by their lower case. */
function spellingsOf(listing: Listing): Map<string, string> {
  if (!SPELLINGS.has(listing)) {
    SPELLINGS.set(listing, new Map(listing.keys().map((path) => [path.toLowerCase(), path])));
  }
  return SPELLINGS.get(listing)!;
}

/** A file's name without its extension. */
export function stemOf(label: string): string {
  return label.replace(/(?<=.)\.[a-z]\w*$/i, "");
}
