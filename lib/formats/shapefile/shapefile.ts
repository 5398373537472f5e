/**
 * A shapefile: outlines from the .shp, attributes from the .dbf, and the coordinate system from the .prj. Each
 * record's lengths are checked before it is read, so that a file cut short is never taken for a smaller layer.
 */
import { basename } from "node:path";
import { info } from "../../common/notes.ts";
import type { InputFile } from "../../common/provenance.ts";
import { countOf } from "../../common/words.ts";
import { pointTest } from "../../geo/contains.ts";
import { boxOf, closeRing, encloses, signedArea } from "../../geo/shapes.ts";
import { companionOf, type File, inputOf, readWhole, stemOf, UNNAMED, viewOf } from "../files/file.ts";
import { type Contents, CUT_IT_DOWN, type Request, ShapeList } from "../layer/contents.ts";
import { readDbf, truncated } from "./dbf.ts";

const HEADER_BYTES = 100;
const FILE_CODE = 9994;
const NULL_SHAPE = 0;
/** The last digit of a type is its kind. The tens add heights (Z) or measures (M), which come after x and y. */
const POLYGON_TYPES = [5, 15, 25];
const OTHER_KINDS: Readonly<Record<number, string>> = { 1: "points", 3: "lines", 8: "points" };
const MULTIPOINT = 8;
const MULTIPATCH = 31;

/** Whether bytes begin as a .shp does. */
export function looksLikeShapefile(bytes: Uint8Array): boolean {
  return bytes.length >= 4 && viewOf(bytes).getInt32(0) === FILE_CODE;
}

/** Reads a .shp and the files beside it. */
export function readShapefile(file: File, { encoding, pick }: Request): Contents {
  const inputs: InputFile[] = [];
  const read = (part: File): Uint8Array => {
    const bytes = readWhole(part, CUT_IT_DOWN);
    inputs.push(inputOf(part, bytes));
    return bytes;
  };
  const textBeside = (extension: string): string | undefined => {
    const part = companionOf(file, extension);
    return part && new TextDecoder().decode(read(part)).replaceAll("\0", "").trim() || undefined;
  };
  const dbf = companionOf(file, "dbf");
  if (!dbf) throw missingTable(file);
  const records = recordsOf(file.name, read(file), companionOf(file, "shx")?.bytes());
  const table = readDbf(dbf.name, read(dbf), encoding ?? textBeside("cpg"));
  const picked = pick && new Set([...pick(table.fields)].map((at) => table.rows[at]! - 1));
  const list = new ShapeList(file.name, picked);
  readShapes(records, list);
  const { shapes } = list;
  if (table.rowCount !== shapes.length) {
    throw new SyntaxError(
      `${file.name} has ${countOf(shapes.length, "shape")}, but ${basename(dbf.name)} has ` +
        `${countOf(table.rowCount, "row")}. The two do not belong together. Export the layer again.`,
    );
  }
  const deleted = table.rowCount - table.rows.length;
  const skipped = info(
    "deleted rows",
    `Skipped ${countOf(deleted, "row")} marked as deleted in ${basename(dbf.name)}.`,
  );
  const system = textBeside("prj");
  return {
    ...list.contents,
    shapes: table.rows.map((row) => shapes[row - 1]!),
    rows: table.rows,
    fields: table.fields,
    systems: system === undefined ? [] : [system],
    descriptions: [],
    inputs,
    notes: [...table.notes, ...deleted > 0 ? [skipped] : []],
  };
}

function missingTable({ name }: File): Error {
  if (name === UNNAMED) {
    return new SyntaxError(
      `${name} is a .shp without its .dbf and .prj. Give its path, or the bytes of a zip archive of all its files.`,
    );
  }
  return new Deno.errors.NotFound(
    `${name}: ${stemOf(name)}.dbf is missing. A shapefile is several files with one name: keep the ` +
      ".shp, .dbf and .prj together.",
  );
}

function recordsOf(name: string, bytes: Uint8Array, index: Uint8Array | undefined): DataView[] {
  if (!looksLikeShapefile(bytes)) throw new SyntaxError(`${name} is not a shapefile, or is damaged.`);
  const view = viewOf(bytes);
  if (bytes.length < HEADER_BYTES || 2 * view.getUint32(24) > bytes.length) throw truncated(name);
  const end = 2 * view.getUint32(24);
  const recordEnd = (start: number): number => {
    if (start + 12 > end || start + 8 + 2 * view.getUint32(start + 4) > end) throw truncated(name);
    return start + 8 + 2 * view.getUint32(start + 4);
  };
  // Editing in place can leave gaps and old records in a .shp, which only the index tells from live ones.
  const starts = startsInIndex(index) ?? [];
  if (starts.length === 0) { for (let at = HEADER_BYTES; at < end; at = recordEnd(at)) starts.push(at); }
  return starts.map((start) => viewOf(bytes.subarray(start + 8, recordEnd(start))));
}

function readShapes(records: readonly DataView[], list: ShapeList): void {
  for (const [row, record] of records.entries()) {
    if (record.byteLength < 44 || !POLYGON_TYPES.includes(record.getInt32(0, true))) continue;
    if (list.needs(row)) list.expect(record.getUint32(40, true));
  }
  for (const record of records) readRecord(record, list);
}

/** Where a .shx says that each record starts, if it is there and whole. */
function startsInIndex(index: Uint8Array | undefined): number[] | undefined {
  if (!index || index.length < HEADER_BYTES) return undefined;
  const view = viewOf(index);
  if (2 * view.getUint32(24) !== index.length) return undefined;
  const length = Math.floor((index.length - HEADER_BYTES) / 8);
  return Array.from({ length }, (_, row) => 2 * view.getUint32(HEADER_BYTES + 8 * row));
}

function readRecord(record: DataView, list: ShapeList): void {
  list.startRow();
  const damaged = (): SyntaxError => list.fault("the shape is damaged");
  if (record.byteLength < 4) throw damaged();
  const type = record.getInt32(0, true);
  if (type === NULL_SHAPE) return;
  if (!POLYGON_TYPES.includes(type)) {
    const kind = type === MULTIPATCH ? "3D surfaces (MultiPatch)" : OTHER_KINDS[type % 10];
    if (!kind) throw damaged();
    list.otherKinds.add(kind);
    if (kind === "points") readPoints(record, type % 10 === MULTIPOINT, list);
    return;
  }
  list.holdsPolygons = true;
  if (!list.needs()) return;
  if (record.byteLength < 44) throw damaged();
  const ringCount = record.getUint32(36, true);
  const pointCount = record.getUint32(40, true);
  const points = 44 + 4 * ringCount;
  if (points + 16 * pointCount > record.byteLength) throw damaged();
  const rings: number[][] = [];
  for (let ring = 0; ring < ringCount; ring++) {
    const first = record.getUint32(44 + 4 * ring, true);
    const end = ring + 1 < ringCount ? record.getUint32(48 + 4 * ring, true) : pointCount;
    if (first > end || end > pointCount) throw damaged();
    const line: number[] = [];
    for (let at = points + 16 * first; at < points + 16 * end; at += 8) {
      line.push(record.getFloat64(at, true));
    }
    rings.push(closeRing(line));
  }
  for (const polygon of groupRings(rings)) list.addPolygon(polygon);
}

/** Several points come after their box and their count. */
function readPoints(record: DataView, several: boolean, list: ShapeList): void {
  const start = several ? 40 : 4;
  const count = several && record.byteLength >= start ? record.getUint32(36, true) : 1;
  const end = start + 16 * count;
  if (end > record.byteLength) throw list.fault("the shape is damaged");
  for (let at = start; at < end; at += 16) {
    list.addPoint(record.getFloat64(at, true), record.getFloat64(at + 8, true));
  }
}

/** A hole may touch its outer ring, so this many of its points vote on whether it is inside. */
const VOTERS = 7;

/**
 * Sorts a record's rings into polygons. Outer rings should run clockwise, but some programs reverse all rings, so
 * the largest sets the direction. A ring that runs the other way is a hole in the smallest outer ring round it, or
 * a polygon of its own if there is none.
 */
function groupRings(rings: number[][]): number[][][] {
  if (rings.length === 1) return [rings];
  const measured = rings.map((ring) => ({ ring, area: signedArea(ring), box: boxOf([[ring]]) }));
  const bySize = measured.toSorted((a, b) => Math.abs(a.area) - Math.abs(b.area));
  const isHole = ({ area }: { area: number }): boolean => area * bySize.at(-1)!.area < 0;
  const outers = bySize.filter((ring) => !isHole(ring));
  const polygons = new Map(measured.map(({ ring }) => [ring, [ring]]));
  const tests = new Map<number[], (x: number, y: number) => boolean>();
  const surrounds = (outer: number[], hole: number[]): boolean => {
    if (!tests.has(outer)) tests.set(outer, pointTest([[outer]]));
    const voters = Math.min(VOTERS, hole.length / 2 - 1);
    let votes = 0;
    for (let voter = 0; voter < voters; voter++) {
      const at = 2 * Math.floor(voter * (hole.length / 2 - 1) / voters);
      if (tests.get(outer)!((hole[at]! + hole[at + 2]!) / 2, (hole[at + 1]! + hole[at + 3]!) / 2)) votes++;
    }
    return 2 * votes >= voters;
  };
  for (const hole of measured.filter(isHole)) {
    const home = outers.find(({ ring, box }) => encloses(box, hole.box) && surrounds(ring, hole.ring));
    if (!home) continue;
    polygons.get(home.ring)!.push(hole.ring);
    polygons.delete(hole.ring);
  }
  return [...polygons.values()];
}
