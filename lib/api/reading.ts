/** The readers. */
import { checkOptions } from "../common/options.ts";
import type { Curve } from "../curve/curve.ts";
import { withStopButton } from "../display/jupyter.ts";
import { occurrencesReport } from "../display/reports/records_report.ts";
import type { Source } from "../formats/files/source.ts";
import type { Landscape } from "../landscape/landscape.ts";
import type { Occurrences } from "../landscape/occurrences.ts";
import {
  READ_CURVE_RULES,
  READ_MARXAN_RULES,
  READ_OCCURRENCES_RULES,
  type ReadCurveOptions,
  type ReadMarxanOptions,
  type ReadOccurrencesOptions,
} from "../prepare/records/options.ts";
import { present, presentCurve, presentLandscape } from "./boundary/present.ts";

/**
 * Reads a curve from a table of targets and areas (text, `.xlsx` or zipped), or from JSON that `saveCurve` wrote.
 *
 * ```ts
 * import { readCurve } from "../../mod.ts";
 *
 * console.log(await readCurve("data/synthetic/curve.csv"));
 * ```
 */
export async function readCurve(source: Source, options: ReadCurveOptions = {}): Promise<Curve> {
  checkOptions("readCurve", options, READ_CURVE_RULES);
  const { openFile } = await import("../formats/files/source.ts");
  const { curveFrom } = await import("../saved/read_curve.ts");
  return presentCurve(await curveFrom(await openFile("readCurve", source), options));
}

/**
 * Reads species records: a table of species, latitude and longitude, a download from GBIF, ALA, iNaturalist, eBird
 * or OBIS, or a Darwin Core archive.
 *
 * ```ts
 * import { readOccurrences } from "../../mod.ts";
 *
 * console.log(await readOccurrences("data/synthetic/records.csv", { maxUncertainty: 5000 }));
 * ```
 */
export async function readOccurrences(
  source: Source,
  options: ReadOccurrencesOptions = {},
): Promise<Occurrences> {
  checkOptions("readOccurrences", options, READ_OCCURRENCES_RULES);
  const { openFile } = await import("../formats/files/source.ts");
  const { occurrencesFrom } = await import("../prepare/records/read_occurrences.ts");
  const records = await withStopButton(
    undefined,
    async (signal) => occurrencesFrom(await openFile("readOccurrences", source, signal), options),
  );
  return present(records, occurrencesReport);
}

/**
 * Reads a Marxan project from its folder, its parameter file, or a zip archive of its folder.
 *
 * ```ts
 * import { readMarxan } from "../../mod.ts";
 *
 * console.log(await readMarxan("data/synthetic/marxan"));
 * ```
 */
export async function readMarxan(source: Source, options: ReadMarxanOptions = {}): Promise<Landscape> {
  checkOptions("readMarxan", options, READ_MARXAN_RULES);
  return presentLandscape(
    await (await import("../prepare/marxan/read_marxan.ts")).marxanFrom(source, options),
  );
}
