/** Places in a coordinate system that the caller names, brought to longitude and latitude in WGS 84. */
import { info, type Note, warning } from "../../common/notes.ts";
import { listOf, quote } from "../../common/words.ts";
import { anyOf } from "../../formats/table/columns.ts";
import { ambiguous, parseNumber } from "../../formats/table/numbers.ts";
import { isMissing } from "../../formats/table/table.ts";
import { crsFrom, datumNotes, describeCrs, transformer, WGS84 } from "../../geo/crs/crs.ts";
import { type Crs, sameCrs } from "../../geo/crs/transform.ts";
import {
  type Fields,
  type Getter,
  neededColumns,
  optionalColumn,
  type RecordTable,
  repeatedColumn,
} from "./record_columns.ts";
import { DegreesReader, invalidPlace, type NoPlace, type Place, type PlaceReader } from "./row_places.ts";

/** How to read places in one system. */
export interface PlaceSystem {
  /** Whether the coordinates are eastings and northings. */
  readonly projected: boolean;
  readerFor(table: RecordTable): PlaceReader;
}

/** The system that the option `crs` names. */
export function placeSystem(call: string, definition: string | number): PlaceSystem {
  const crs = crsFrom(definition, call);
  return {
    projected: !crs.degrees,
    readerFor(table) {
      const own = crs.degrees ? new DegreesReader(table) : new MetresReader(table, crs);
      return inWgs84(own, crs, table);
    },
  };
}

/** The places that a reader gives in some system, brought to WGS 84. */
export function inWgs84(own: PlaceReader, crs: Crs, table: RecordTable): PlaceReader {
  const toDegrees = transformer(crs, WGS84);
  const converted = info("crs", `Converted the coordinates from ${describeCrs(crs)} to WGS 84.`);
  return {
    sources: own.sources,
    read(fields, line) {
      const place = own.read(fields, line);
      if (typeof place === "string") return place;
      const [east, latitude] = toDegrees(place.longitude, place.latitude);
      const longitude = east > 180 ? east - 360 : east;
      if (Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180) return { ...place, latitude, longitude };
      const fault = `the point ${place.longitude}, ${place.latitude} has no place in ${describeCrs(crs)}.`;
      return invalidPlace(table, line, fault, true);
    },
    notes: () => sameCrs(crs, WGS84) ? own.notes() : [...own.notes(), converted, ...datumNotes(crs, WGS84)],
  };
}

/** Reads eastings as longitudes and northings as latitudes, still to be converted. */
class MetresReader implements PlaceReader {
  readonly sources: readonly string[];
  readonly #get: Record<"easting" | "northing" | "zone", Getter>;
  readonly #zones = new Set<number>();
  #places = 0;
  #likeDegrees = 0;

  constructor(private readonly table: RecordTable, private readonly crs: Crs) {
    const across = neededColumns(table.header, "longitude", table.options, true);
    const up = neededColumns(table.header, "latitude", table.options, true);
    this.sources = [
      `easting from ${quote(table.header[across[0]!])}`,
      `northing from ${quote(table.header[up[0]!])}`,
    ];
    this.#get = {
      easting: repeatedColumn(table, across, "longitude"),
      northing: repeatedColumn(table, up, "latitude"),
      zone: optionalColumn(table, anyOf("(utm|mga|amg)(zone|zona)|(zone|zona|huso|fuso|fuseau)(utm)?")),
    };
  }

  read(fields: Fields, line: number): Place | NoPlace {
    const east = this.#get.easting(fields, line);
    const north = this.#get.northing(fields, line);
    if (isMissing(east) || isMissing(north)) return "noCoordinates";
    const x = this.#number(east, "easting", line);
    const y = this.#number(north, "northing", line);
    if (Number.isNaN(x + y)) {
      const fault = `the ${Number.isNaN(x) ? `easting ${quote(east)}` : `northing ${quote(north)}`} is not ` +
        "a number.";
      return invalidPlace(this.table, line, fault, false);
    }
    if (x === 0 && y === 0) return "zeroCoordinates";
    this.#places++;
    if (Math.abs(x) <= 180 && Math.abs(y) <= 90) this.#likeDegrees++;
    const zone = parseInt(this.#get.zone(fields, line));
    if (zone >= 1 && zone <= 60) this.#zones.add(zone);
    return { longitude: x, latitude: y, text: north + east };
  }

  notes(): Note[] {
    const system = describeCrs(this.crs);
    if (this.#likeDegrees > this.#places / 2) {
      throw new RangeError(
        `${this.table.name}: the coordinates look like degrees, but crs names ${system}, which is projected. Leave ` +
          "crs out, or name the columns of northings and eastings with the options latitude and longitude.",
      );
    }
    const own = Number(
      /\+zone=(\d+)/.exec(this.crs.definition)?.[1] ?? /zone[ _](\d+)/i.exec(this.crs.name)?.[1],
    );
    const others = [...this.#zones].filter((zone) => zone !== own).sort((a, b) => a - b);
    if (Number.isNaN(own) || others.length === 0) return [];
    const text =
      `Some rows give the zone ${listOf(others.map(String), "or")}, but all were read in ${system}. If ` +
      "those are map zones, the rows are hundreds of kilometres out of place. Read each zone on its own.";
    return [warning("zones", text, "rows from another map zone")];
  }

  #number(text: string, role: string, line: number): number {
    const { decimal } = this.table.options;
    const bare = text.replace(/ ?m? ?[EN]?$/, "");
    if (decimal) return parseNumber(bare, decimal);
    const point = parseNumber(bare, ".");
    const comma = parseNumber(bare, ",");
    if (Number.isNaN(point)) return comma;
    if (Number.isNaN(comma) || point === comma || (bare.includes(".") && this.table.delimiter !== ";")) {
      return point;
    }
    throw ambiguous(`${this.table.where(line)}: the ${role} ${quote(text)}`);
  }
}
