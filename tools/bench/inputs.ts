/** The data sets. A name is a kind and perhaps a size, as in `queensland_0.1` (degrees) or `hexagons_5000` (units). */
import { join, resolve } from "node:path";
import type * as TargetArea from "../../mod.ts";
import { seededRandom } from "../../lib/common/random.ts";
import { syntheticRecords } from "../data/synthetic.ts";
import { hexagonLandscape, writeHexagons } from "./hexagons.ts";

export interface DataSet {
  /** Its file, or its folder. */
  readonly path?: string;
  /** Writes a synthetic file there. */
  write?(): Promise<void>;
  read(ta: typeof TargetArea): Promise<TargetArea.Landscape> | TargetArea.Landscape;
  /** The notebook that reads it, and its parameters other than `path`. */
  readonly notebook?: readonly [name: string, parameters?: Record<string, string | number>];
}

/** Writes records in the form of a GBIF download, with 50 columns. */
async function writeDownload(path: string, rows: number): Promise<void> {
  const random = seededRandom(1);
  const others = Array.from({ length: 44 }, (_, at) => `column${at}`);
  const filler = others.map((_, at) => at % 11 ? "some text" : 'Río "Seco, 12 km N of the old bridge').join(
    "\t",
  );
  const header = "gbifID\tspecies\ttaxonRank\toccurrenceStatus\tdecimalLatitude\tdecimalLongitude";
  const line = (id: number): string =>
    `${id}\tSynthetic species ${Math.floor(20_000 * random() ** 3)}\tSPECIES\tPRESENT\t` +
    `${(-10 - 30 * random()).toFixed(5)}\t${(115 + 38 * random()).toFixed(5)}\t${filler}\n`;
  await Deno.writeTextFile(path, `${header}\t${others.join("\t")}\n`);
  for (let written = 0; written < rows; written += 10_000) {
    const lines = Array.from({ length: 10_000 }, (_, at) => line(written + at));
    await Deno.writeTextFile(path, lines.join(""), { append: true });
  }
}

/** Writes the records of 2,348 species, most of them rare, on about so many cells of 0.1°. */
function writeFlora(path: string, cells: number): Promise<void> {
  const side = Math.round(Math.sqrt(cells));
  const flora = { species: 2348, columns: side, rows: side, medianRecords: cells / 800, everyCell: true };
  return Deno.writeTextFile(path, syntheticRecords(flora, 1));
}

function records(path: string, resolution: number): DataSet {
  const read: DataSet["read"] = async (ta) =>
    ta.gridOccurrences(await ta.readOccurrences(path), { resolution });
  return { path, read, notebook: ["from_records", { resolution }] };
}

function rasters(path: string, cost: string, reserves?: string): DataSet {
  const read: DataSet["read"] = (ta) => ta.readRasters(path, { cost, lockedIn: reserves });
  return { path, read, notebook: ["from_maps", { cost, ...reserves && { reserves } }] };
}

/** The data set of a name. Synthetic files are in `folder`. It is `null` if it is real, and those are not at hand. */
export function dataSet(name: string, folder: string): DataSet | null {
  const [, kind, digits] = /^(.*?)(?:_([\d.]+))?$/.exec(name)!;
  const size = Number(digits);
  const file = join(folder, `${name}.${kind === "geojson" ? "geojson" : "csv"}`);
  switch (kind) {
    case "paper":
      return { read: () => Promise.reject(new Error("The paper gives a curve, and no landscape.")) };
    case "hexagons":
      return { read: (ta) => hexagonLandscape(ta, size) };
    case "geojson":
      return {
        path: file,
        write: () => writeHexagons(file, size),
        read: (ta) => ta.readPlanningUnits(file, { origin: "synthetic" }),
        notebook: ["from_maps", { kind: "units" }],
      };
    case "flora":
      return { ...records(file, 0.1), write: () => writeFlora(file, size) };
    case "download":
      return { ...records(file, 1), write: () => writeDownload(file, size) };
  }
  const realData = Deno.env.get("TARGET_AREA_DATA");
  if (!realData) return null;
  const real = (path: string): string => resolve(realData, path);
  const victoria = (layer: string): string => real(`rasters/victoria/vic_${layer}.tif`);
  switch (kind) {
    case "reef":
    case "sample":
      return {
        path: real(`marxan/${name}`),
        read: (ta) => ta.readMarxan(real(`marxan/${name}`)),
        notebook: ["from_marxan"],
      };
    case "washington":
      return rasters(real("rasters/washington/wa_features.tif"), real("rasters/washington/wa_pu.tif"));
    case "victoria":
      return rasters(victoria("species"), victoria("cost"));
    case "victoria_reserves":
      return rasters(victoria("species"), victoria("cost"), victoria("pa"));
    case "zion":
      return {
        read: async (ta) => {
          const units = await ta.createUnits({
            region: real("outlines/zion.gpkg"),
            area: size,
            shape: "hexagon",
          });
          return await ta.addFeatures(units, { file: real("rasters/zion/nlcd.tif"), classes: true });
        },
      };
    default:
      return records(real(`acacia/${kind}.csv`), size);
  }
}
