/** What the reader of each format gives back, and the checks that they share. */
import { checkLimit, LIMITS } from "../../common/limits.ts";
import type { Note } from "../../common/notes.ts";
import type { InputFile } from "../../common/provenance.ts";
import { closeRing, type MultiPolygon, type Polygon } from "../../geo/shapes.ts";
import { parseNumber } from "../table/numbers.ts";

/** What to do with a layer that is past a limit. */
export const CUT_IT_DOWN = "Cut it to the study area, or simplify its outlines.";

/** An attribute. True and false are 1 and 0, and `null` is no value. */
export type Value = string | number | null;

/** A column of a layer's attributes, with a value for each row. */
export interface Field {
  readonly name: string;
  readonly values: readonly Value[];
}

/** How to read a layer. */
export interface Request {
  readonly encoding?: string;
  /** Picks, by position, the rows whose outlines are needed. The others are given none. */
  readonly pick?: (fields: readonly Field[]) => ReadonlySet<number>;
}

/** A layer as its file has it. The lists `shapes`, `rows` and the values of each field run in step. */
export interface Contents {
  /** Each row's polygons; none for a row that has no outline. */
  readonly shapes: readonly MultiPolygon[];
  /** Each row's number in the file, counted from 1. */
  readonly rows: readonly number[];
  readonly fields: readonly Field[];
  /** Whether any row is of a polygon's type, picked or not. */
  readonly holdsPolygons: boolean;
  /** The points of each row that has any, by its number in the file, as x, y, x, y, …. */
  readonly points: ReadonlyMap<number, readonly number[]>;
  /** The kinds of geometry other than polygons that were passed over, such as "points". */
  readonly otherKinds: ReadonlySet<string>;
  /** The ways in which the file defines its coordinate system, best first. */
  readonly systems: readonly (string | number)[];
  /** Whether the format implies WGS 84 where the file states no system. */
  readonly impliesDegrees?: boolean;
  /** The free text that the file gives about itself. */
  readonly descriptions: readonly string[];
  readonly inputs: readonly InputFile[];
  readonly notes: readonly Note[];
}

/** A layer that has not been read yet. */
export interface FoundLayer {
  /** How to name its file in an error. */
  readonly name: string;
  /** Its own name: its file's without the ending, or its table's. Bytes of GeoJSON have none. */
  readonly title: string | undefined;
  read(request: Request): Contents;
}

/** Gathers the shapes of one layer, and holds them to the limit on vertices. */
export class ShapeList {
  readonly shapes: Polygon[][] = [];
  readonly otherKinds = new Set<string>();
  readonly points = new Map<number, number[]>();
  holdsPolygons = false;
  #vertices = 0;

  /** `picked` has the positions of the rows whose outlines are needed; without it, all are. */
  constructor(private readonly name: string, private readonly picked?: ReadonlySet<number>) {}

  /** What was gathered, with the rows numbered from 1. */
  get contents(): Pick<Contents, "shapes" | "rows" | "holdsPolygons" | "points" | "otherKinds"> {
    const { shapes, holdsPolygons, points, otherKinds } = this;
    return { shapes, rows: shapes.map((_, at) => at + 1), holdsPolygons, points, otherKinds };
  }

  /** Starts the next row, which has no polygons yet. */
  startRow(): void {
    this.shapes.push([]);
  }

  /** Whether the outline of a row is needed: by default, that of the row being read. */
  needs(row = this.shapes.length - 1): boolean {
    return this.picked?.has(row) ?? true;
  }

  /** Checks how many collections lie round the geometry that is about to be read. */
  checkDepth(depth: number): void {
    if (depth <= LIMITS.nesting) return;
    const advice = "Export the layer with the geometry type MultiPolygon.";
    checkLimit("nesting", depth, `${this.name}, row ${this.shapes.length},`, advice);
  }

  /** Counts vertices that are about to be read. */
  expect(vertices: number): void {
    this.#vertices += vertices;
    checkLimit("vertices", this.#vertices, this.name, CUT_IT_DOWN);
  }

  /** Adds a polygon to the row. Rings are closed, and those of under three points, which hold nothing, are dropped. */
  addPolygon(lines: readonly number[][]): void {
    if (!lines.every((line) => line.every(Number.isFinite))) throw this.fault("a coordinate is not a number");
    const rings = lines.map(closeRing).filter((ring) => ring.length >= 8);
    if (rings.length > 0) this.shapes.at(-1)!.push(rings);
  }

  /** Adds a point to the row. An empty one has no numbers. */
  addPoint(x: unknown, y: unknown): void {
    if (!Number.isFinite(x) || !Number.isFinite(y)) return;
    this.points.getOrInsert(this.shapes.length, []).push(x as number, y as number);
  }

  /** An error in the row being read. */
  fault(cause: string, advice = "Export the layer again."): SyntaxError {
    return new SyntaxError(`${this.name}, row ${this.shapes.length}: ${cause}. ${advice}`);
  }
}

/** An id as a whole number, if it is one. */
export function wholeId(value: Value): number | undefined {
  const number = typeof value === "string" ? parseNumber(value, ".") : value;
  return Number.isSafeInteger(number) ? number! : undefined;
}

/** An attribute from JSON or from a database. A list or an object becomes its JSON, and bytes are no value. */
export function toValue(value: unknown): Value {
  if (value === null || value instanceof Uint8Array) return null;
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value === "number" || typeof value === "boolean") return Number(value);
  return typeof value === "string" ? value.trim() || null : JSON.stringify(value);
}
