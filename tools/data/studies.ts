/** Computes the curves that ship with the module from real data: each study's landscape at several sizes of unit. */
import { join } from "node:path";
import * as ta from "../../mod.ts";
import { DEFAULT_RESOLUTIONS } from "../../lib/analysis/target/compare_resolutions.ts";
import { addableArea } from "../../lib/curve/slopes.ts";

/** One data set, and how its curves are made. */
export interface Study {
  readonly credit: string;
  /** The sides of its units. */
  readonly resolutions: readonly number[];
  /** Their unit, if it is not degrees. */
  readonly resolutionUnit?: "km";
  /** Without a gap, the solver does a fixed amount of work, so the curves still do not depend on the machine. */
  readonly solving?: ta.FindOptions;
  /** Its landscape, from the folder of real data. */
  landscapeAt(resolution: number, folder: string): Promise<ta.Landscape>;
}

const WET_TROPICS: Study = {
  credit:
    "Computed from 3,680 herbarium records of 80 Acacia species between 15.5° and 19.5° S and 144.5° and 147° E, " +
    "from Australia's Virtual Herbarium, compiled by González-Orozco, Laffan, Knerr & Miller (2013), " +
    "doi:10.5061/dryad.33kn3, CC0. These are not the paper's plants.",
  resolutions: DEFAULT_RESOLUTIONS,
  solving: { gap: 0 },
  async landscapeAt(resolution, folder) {
    const path = join(folder, "acacia/wet_tropics.csv");
    const records = await ta.readOccurrences(path, { title: "Wet Tropics Acacia" });
    return ta.gridOccurrences(records, { resolution, cost: "count" });
  },
};

const WEST_VIRGINIA: Study = {
  credit:
    "Computed from the ranges of 136 trees in Little's Atlas of United States Trees (USGS), by way of " +
    "wpetry/USTreeAtlas, within Natural Earth's outline of West Virginia, both in the public domain. A tree " +
    "whose range touches no cell is left out. These are not the paper's data.",
  resolutions: DEFAULT_RESOLUTIONS,
  async landscapeAt(resolution, folder) {
    const path = join(folder, "polygons/trees/west-virginia-trees.geojson");
    const ranges = await ta.readRanges(path, { title: "West Virginia trees" });
    const region = join(folder, "outlines/west-virginia.geojson");
    return await ta.gridRanges(ranges, { resolution, region, cost: "count" });
  },
};

/** Squares over Zion National Park, with the classes of one raster as features. */
function zion(name: string, source: string, raster: string, meaning: ta.MeaningOptions): Study {
  return {
    credit: `Computed from ${source}, within the US National Park Service's outline of Zion National Park, ` +
      "by way of Nowosad/spDataLarge, CC0. These are not the paper's data.",
    resolutions: [0.5, 1, 2, 4],
    resolutionUnit: "km",
    async landscapeAt(side, folder) {
      const region = join(folder, "outlines/zion.gpkg");
      const units = await ta.createUnits({ region, area: side ** 2, title: `Zion ${name} at ${side} km` });
      return await ta.addFeatures(units, { file: join(folder, "rasters/zion", raster), ...meaning });
    },
  };
}

/** The studies, by the name of their file under data/. */
export const STUDIES: Readonly<Record<string, Study>> = {
  "wet_tropics_curves.json": WET_TROPICS,
  "west_virginia_curves.json": WEST_VIRGINIA,
  "zion_land_cover_curves.json": zion(
    "land cover",
    "the classes of the National Land Cover Database 2011",
    "nlcd.tif",
    { classes: true },
  ),
  "zion_elevation_curves.json": zion(
    "elevation bands",
    "SRTM elevations, cut at 1,500, 2,000 and 2,500 m",
    "srtm.tif",
    { breaks: [1500, 2000, 2500] },
  ),
};

/** Areas are kept to a millionth, which in km² is a square metre. */
const PARTS = 1e6;

/** The lines of one curve. Areas are rounded up and bounds down, so that neither claims more than was found. */
function curveText(resolution: number, curve: ta.Curve): string {
  const { title, unit, points, provenance } = curve;
  const fields = Object.entries({
    resolution,
    title,
    unit,
    landscapeArea: Math.round(addableArea(curve)! * PARTS) / PARTS,
    targets: points.map(({ target }) => target),
    areas: points.map(({ area }) => Math.ceil(area * PARTS) / PARTS),
    lowerBounds: points.map(({ lowerBound }) => Math.floor(lowerBound! * PARTS) / PARTS),
    provenance,
  });
  const lines = fields.map(([name, value]) => `      "${name}": ${JSON.stringify(value)}`);
  return `    {\n${lines.join(",\n")}\n    }`;
}

/** The text of a study's file, from the folder of real data. */
export async function studyText(study: Study, folder: string): Promise<string> {
  const curves: string[] = [];
  for (const resolution of study.resolutions) {
    const { curve } = await ta.findTarget(await study.landscapeAt(resolution, folder), study.solving);
    curves.push(curveText(resolution, curve));
  }
  const fields = [
    `"credit": ${JSON.stringify(study.credit)}`,
    ...study.resolutionUnit ? [`"resolutionUnit": "${study.resolutionUnit}"`] : [],
    `"curves": [\n${curves.join(",\n")}\n  ]`,
  ];
  return `{\n  ${fields.join(",\n  ")}\n}\n`;
}
