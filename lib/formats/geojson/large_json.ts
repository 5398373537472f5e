/**
 * GeoJSON that might not fit in memory once it is parsed. Its coordinates are left in the file's bytes, which are not
 * on the heap, until it is known that their rows are needed and that there is room for them.
 */
import process from "node:process";
import { checkLimit } from "../../common/limits.ts";
import { formatFixed } from "../../common/words.ts";
import { CUT_IT_DOWN } from "../layer/contents.ts";

/** Bytes of heap: for a vertex while it is parsed and kept, for an object, and at most for a byte of the file. */
const COSTS = { vertex: 128, object: 128, byte: 64 };

/** A file under this size fits in any heap on which the module runs. */
const SMALL_BYTES = 1 << 20;

/** Shorter coordinates are left in place, so that what stands for them is never longer than they are. */
const SHORTEST_BYTES = 16;

const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = new TextEncoder().encode(
  '"\\,[]{}',
);

function heapBytes(): number {
  return process.getBuiltinModule("node:v8").getHeapStatistics().heap_size_limit;
}

/** Whether a file of this size might overfill the heap if it were parsed whole. */
export function isLarge(size: number): boolean {
  return size > SMALL_BYTES && size * COSTS.byte > heapBytes();
}

/** Where the text in quotes that opens at `start` closes. */
function endOfText(bytes: Uint8Array, start: number): number {
  let at = start + 1;
  while (at < bytes.length && bytes[at] !== QUOTE) at += bytes[at] === BACKSLASH ? 2 : 1;
  return at;
}

function isText(bytes: Uint8Array, start: number, text: string): boolean {
  for (let at = 0; at < text.length; at++) if (bytes[start + at] !== text.charCodeAt(at)) return false;
  return true;
}

/** The end of the list that opens at `start`, and the number of its innermost lists. */
function measureList(bytes: Uint8Array, start: number): { end: number; vertices: number } {
  let depth = 0;
  let vertices = 0;
  let innermost = false;
  let end = start;
  do {
    const byte = bytes[end++];
    if (byte === OPEN_LIST) {
      depth++;
      innermost = true;
    } else if (byte === CLOSE_LIST) {
      depth--;
      if (innermost) vertices++;
      innermost = false;
    }
  } while (depth > 0 && end < bytes.length);
  return { end, vertices };
}

/** JSON in UTF-8, with a mark in place of each list of coordinates. */
export class LargeJson {
  /** The rest of the file. Each mark is "@" and the place of its list, in quotes. */
  readonly outline: Uint8Array;
  /** The bytes of heap that are left for vertices. */
  readonly #room: number;

  constructor(private readonly name: string, private readonly bytes: Uint8Array) {
    const outline = new Uint8Array(bytes.length);
    let length = 0;
    let copied = 0;
    const copyTo = (end: number): void => {
      outline.set(bytes.subarray(copied, end), length);
      length += end - copied;
    };
    const objects = this.#findLists((start, end) => {
      copyTo(start);
      for (const character of `"@${start}"`) outline[length++] = character.charCodeAt(0);
      copied = end;
    });
    copyTo(bytes.length);
    this.outline = outline.subarray(0, length);
    this.#room = heapBytes() - 2 * length - COSTS.object * objects;
    if (this.#room < 0) {
      throw this.#pastLimit(" has too many rows and attributes, and is past the limit", "Split it.");
    }
  }

  /** Throws unless there is room for these coordinates, each of which may be a mark. */
  checkRoom(coordinates: readonly unknown[]): void {
    let vertices = 0;
    for (const mark of coordinates) vertices += this.#listOf(mark)?.vertices ?? 0;
    checkLimit("vertices", vertices, this.name, CUT_IT_DOWN);
    const most = Math.floor(this.#room / COSTS.vertex);
    if (vertices <= most) return;
    const fault = `, with ${formatFixed(vertices, 0)} vertices, is past the limit of ${formatFixed(most, 0)}`;
    throw this.#pastLimit(fault, CUT_IT_DOWN);
  }

  /** The bytes that a mark stands for; none for anything else. */
  bytesOf(mark: unknown): Uint8Array | undefined {
    const list = this.#listOf(mark);
    return list && this.bytes.subarray(list.start, list.end);
  }

  #listOf(mark: unknown): { start: number; end: number; vertices: number } | undefined {
    if (typeof mark !== "string" || !/^@\d+$/.test(mark)) return undefined;
    const start = Number(mark.slice(1));
    return { start, ...measureList(this.bytes, start) };
  }

  #pastLimit(fault: string, advice: string): RangeError {
    const megabytes = Math.round(heapBytes() / 2 ** 20);
    return new RangeError(
      `${this.name}${fault} for GeoJSON in ${formatFixed(megabytes, 0)} MB of memory. ${advice} ` +
        `Or give Deno more, with --v8-flags=--max-old-space-size=${4 * megabytes}.`,
    );
  }

  /** Visits each long list of coordinates that is not an attribute, and counts the objects. */
  #findLists(visit: (start: number, end: number) => void): number {
    const { bytes } = this;
    let objects = 0;
    let depth = 0;
    let propertiesDepth = Infinity;
    let key = -1;
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) {
        key = at;
        at = endOfText(bytes, at);
      } else if (byte === COMMA) key = -1;
      else if (byte === OPEN_OBJECT) {
        objects++;
        depth++;
        if (isText(bytes, key, '"properties"')) propertiesDepth = Math.min(propertiesDepth, depth);
      } else if (byte === CLOSE_OBJECT) {
        if (depth === propertiesDepth) propertiesDepth = Infinity;
        depth--;
      } else if (byte === OPEN_LIST && depth < propertiesDepth && isText(bytes, key, '"coordinates"')) {
        const { end } = measureList(bytes, at);
        if (end - at >= SHORTEST_BYTES) visit(at, end);
        at = end - 1;
      }
    }
    return objects;
  }
}
