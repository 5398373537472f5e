/** A GeoPackage. SQLite reads a copy in memory, so nothing is written and only --allow-read is needed. */
import process from "node:process";
import type { DatabaseSync } from "node:sqlite";
import { companionOf, type File, inputOf, readWhole } from "../files/file.ts";
import {
  type Contents,
  CUT_IT_DOWN,
  type Field,
  type FoundLayer,
  type Request,
  ShapeList,
  toValue,
  type Value,
} from "../layer/contents.ts";
import { addGeometryBlob } from "./wkb.ts";

type Row = Readonly<Record<string, unknown>>;

/** Bytes 18 and 19 of a database are 2 if it keeps a write-ahead log, which one in memory cannot. */
const JOURNAL_BYTES = [18, 20] as const;

/** Whether bytes begin as an SQLite database does. */
export function looksLikeGeoPackage(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 15)) === "SQLite format 3";
}

/** Its layers of features. */
export function openGeoPackage(file: File): FoundLayer[] {
  if (companionOf(file, "gpkg-wal")?.size) {
    throw new SyntaxError(
      `${file.name} has edits that are still in its .gpkg-wal file. Close it in the program that has it open, ` +
        "or open and close it there once more.",
    );
  }
  const bytes = readWhole(file, CUT_IT_DOWN);
  const inputs = [inputOf(file, bytes)];
  const guarded = <T>(work: () => T): T => {
    try {
      return work();
    } catch (cause) {
      if ((cause as { code?: string }).code !== "ERR_SQLITE_ERROR") throw cause;
      throw new SyntaxError(
        `${file.name} is cut short (truncated), damaged or not a GeoPackage: ${(cause as Error).message}. ` +
          "Copy or export it again.",
        { cause },
      );
    }
  };
  const database = guarded(() => inMemory(bytes));
  const layers = guarded(() =>
    database.prepare(
      `SELECT s.*, g.table_name, g.column_name, c.description AS about FROM gpkg_geometry_columns g
       LEFT JOIN gpkg_contents c ON c.table_name = g.table_name
       LEFT JOIN gpkg_spatial_ref_sys s ON s.srs_id = g.srs_id ORDER BY g.table_name`,
    ).all()
  );
  if (layers.length === 0) throw new SyntaxError(`${file.name} is a GeoPackage with no layer of polygons.`);
  return layers.map((layer) => {
    const title = String(layer.table_name);
    const read = ({ pick }: Request): Contents => {
      const list = new ShapeList(file.name, pick?.(readRows(database, layer)));
      const fields = readRows(database, layer, list);
      const descriptions = [String(layer.about ?? ""), title];
      return { ...list.contents, fields, systems: systemsOf(layer), descriptions, inputs, notes: [] };
    };
    return { name: file.name, title, read: (request) => guarded(() => read(request)) };
  });
}

function inMemory(bytes: Uint8Array): DatabaseSync {
  const sqlite = process.getBuiltinModule("node:sqlite");
  const database = new sqlite.DatabaseSync(":memory:") as DatabaseSync & {
    deserialize(bytes: Uint8Array): void;
  };
  const logged = bytes[JOURNAL_BYTES[0]] === 2;
  database.deserialize(logged ? new Uint8Array(bytes).fill(1, ...JOURNAL_BYTES) : bytes);
  return database;
}

/** Reads the attributes of a table, and its geometries too if there is a list to add them to. */
function readRows(database: DatabaseSync, layer: Row, list?: ShapeList): Field[] {
  const query = database.prepare(`SELECT * FROM "${String(layer.table_name).replaceAll('"', '""')}"`);
  query.setReadBigInts(true);
  const geometryColumn = String(layer.column_name).toLowerCase();
  const columns = new Map<string, Value[]>();
  for (const row of query.iterate()) {
    list?.startRow();
    for (const [column, value] of Object.entries(row)) {
      if (column.toLowerCase() === geometryColumn) {
        if (list && value instanceof Uint8Array) addGeometryBlob(value, list);
        continue;
      }
      columns.getOrInsert(column, []).push(toValue(value));
    }
  }
  return [...columns].map(([name, values]) => ({ name, values }));
}

/** The systems numbered 0 and −1, and GDAL's "Undefined SRS", stand for none. */
function systemsOf(layer: Row): (string | number)[] {
  if (Number(layer.srs_id) <= 0 || /^undefined/i.test(String(layer.srs_name))) return [];
  const code = /^epsg$/i.test(String(layer.organization)) ? [Number(layer.organization_coordsys_id)] : [];
  const texts = [layer.definition, layer.definition_12_063].filter((text) => typeof text === "string");
  return [...code, ...texts.filter((text) => text !== "undefined")];
}
