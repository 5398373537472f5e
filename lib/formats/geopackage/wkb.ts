/** The geometry of a GeoPackage row: a short header, then well-known binary (WKB). */
import { viewOf } from "../files/file.ts";
import type { ShapeList } from "../layer/contents.ts";

const POINT = 1;
const LINE = 2;
const POLYGON = 3;
/** MultiPoint, MultiLineString, MultiPolygon, GeometryCollection, MultiCurve and MultiSurface. */
const COLLECTIONS = [4, 5, 6, 7, 11, 12];
const UNSUPPORTED: Readonly<Record<number, string>> = {
  8: "CircularString",
  9: "CompoundCurve",
  10: "CurvePolygon",
  15: "PolyhedralSurface",
  16: "TIN",
  17: "Triangle",
};

/** The length of the bounding box that follows the header, by the code in its flags. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];

/** Adds the polygons of one geometry to the row being read. */
export function addGeometryBlob(blob: Uint8Array, list: ShapeList): void {
  const view = viewOf(blob);
  const damaged = (): SyntaxError => list.fault("the geometry is damaged");
  const envelope = ENVELOPE_BYTES[(blob[3]! >> 1) & 7];
  if (blob[0] !== 0x47 || blob[1] !== 0x50 || envelope === undefined) throw damaged();
  let position = 8 + envelope;

  /** Moves past some bytes, and returns where they start. */
  const take = (length: number): number => {
    if (position + length > blob.length) throw damaged();
    position += length;
    return position - length;
  };

  const readGeometry = (depth: number): void => {
    list.checkDepth(depth);
    const little = blob[take(1)] === 1;
    const readCount = (): number => view.getUint32(take(4), little);
    const { type, pointBytes } = decodeType(readCount());
    const readRing = (): number[] => {
      const count = readCount();
      list.expect(count);
      const line: number[] = [];
      for (let at = take(count * pointBytes); at < position; at += pointBytes) {
        line.push(view.getFloat64(at, little), view.getFloat64(at + 8, little));
      }
      return line;
    };
    if (type === POLYGON) {
      const rings: number[][] = [];
      for (let left = readCount(); left > 0; left--) {
        if (list.needs()) rings.push(readRing());
        else take(pointBytes * readCount());
      }
      list.holdsPolygons = true;
      list.addPolygon(rings);
    } else if (COLLECTIONS.includes(type)) {
      for (let left = readCount(); left > 0; left--) readGeometry(depth + 1);
    } else if (type === POINT) {
      const at = take(pointBytes);
      list.addPoint(view.getFloat64(at, little), view.getFloat64(at + 8, little));
      list.otherKinds.add("points");
    } else if (type === LINE) {
      take(pointBytes * readCount());
      list.otherKinds.add("lines");
    } else if (type in UNSUPPORTED) {
      throw list.fault(
        `the geometry is a ${UNSUPPORTED[type]}, which is not supported`,
        "Export the layer with the geometry type MultiPolygon, or as a shapefile.",
      );
    } else throw damaged();
  };
  readGeometry(0);
}

/** Heights (Z) add 1000 to a type and measures (M) add 2000. Older writers set the two highest bits instead. */
function decodeType(code: number): { type: number; pointBytes: number } {
  const plain = code & 0xffff;
  const extras = ([0, 1, 1, 2][Math.floor(plain / 1000)] ?? 0) + (code >>> 31) + ((code >>> 30) & 1);
  return { type: plain % 1000, pointBytes: 8 * (2 + extras) };
}
