/** The example data that ship with the module. They are imported, not read, so they load from a URL or a package too. */
import type { Comparison } from "../analysis/target/compare_resolutions.ts";
import { info, noted, warning } from "../common/notes.ts";
import { formatFixed } from "../common/words.ts";
import { type Curve, type CurveInput, inCall, makeCurve, type Provenance } from "../curve/curve.ts";
import { labelled } from "../display/labels.ts";
import type { Choice } from "../selection/choice.ts";
import { asCurve } from "./boundary/arguments.ts";
import { present, presentComparison, presentCurve } from "./boundary/present.ts";
import { computeSlopes, selectTarget } from "./model.ts";

/** A figure that the appendix publishes, beside the one computed from a curve. */
export interface PublishedFigure {
  /** The level that it belongs to. */
  readonly target: number;
  /** Which number it is. */
  readonly quantity: "slope" | "meanBelow" | "meanAbove";
  /** The appendix's value. */
  readonly published: number;
  /** The curve's value; `null` if the curve has no such level. */
  readonly computed: number | null;
}

async function publishedData(): Promise<
  { citation: string; figures: readonly { target: number; quantity: string; value: number }[] }
> {
  return (await import("../../data/queensland_published.json", { with: { type: "json" } })).default;
}

/**
 * Loads the paper's Queensland example. The curve is a reconstruction: 3 of its 19 slopes are published.
 *
 * ```ts
 * import { loadQueensland } from "../../mod.ts";
 *
 * console.log(await loadQueensland());
 * ```
 */
export async function loadQueensland(): Promise<Curve> {
  const { default: { points } } = await import("../../data/queensland_reconstructed.json", {
    with: { type: "json" },
  });
  const curve = makeCurve({
    targets: points.map(({ target }) => target),
    areas: points.map(({ area }) => area),
    unit: "km²",
    title: "Queensland plants",
    origin: "reconstructed",
  }, inCall("loadQueensland"));
  return presentCurve({
    ...curve,
    points: curve.points.map((point, k) => (
      { ...point, slopeSource: points[k]!.slopeSource === "published" ? "published" : "reconstructed" }
    )),
    ...noted([
      warning(
        "reconstruction",
        "this curve is a reconstruction, not the paper's data. Only the slopes at 10%, 35% and 60%, and the two " +
          "means at 60%, are published. The other slopes were fitted to agree with them, and km² is an assumed unit.",
        "only three slopes are published",
      ),
      info("source", `Published figures: ${(await publishedData()).citation}`),
    ]),
  });
}

/**
 * Sets the five figures that the appendix publishes for Queensland beside those computed from a curve.
 *
 * ```ts
 * import { compareWithPublished, loadQueensland } from "../../mod.ts";
 *
 * console.log(await compareWithPublished(await loadQueensland()));
 * ```
 */
export async function compareWithPublished(curve: Curve | Choice): Promise<readonly PublishedFigure[]> {
  const checked = asCurve("compareWithPublished", curve);
  const slopes = computeSlopes(checked);
  const { citation, figures } = await publishedData();
  const rows = figures.map(({ target, quantity: name, value }): PublishedFigure => {
    const quantity = name as PublishedFigure["quantity"];
    const row = slopes.find((row) => row.target === target);
    return { target, quantity, published: value, computed: row?.[quantity] ?? null };
  });
  const words = { slope: "slope, b", meanBelow: "mean below, l̄", meanAbove: "mean above, ū" };
  return present(rows, () => ({
    heading: `Published and computed: ${labelled(checked)}`,
    columns: [
      { title: "Target", cells: rows.map(({ target }) => `${target}%`) },
      { title: "Quantity", cells: rows.map(({ quantity }) => words[quantity]), words: true },
      { title: "Published", cells: rows.map(({ published }) => `${published}`) },
      {
        title: "Computed",
        cells: rows.map(({ computed }) => computed === null ? "–" : formatFixed(computed, 2)),
      },
    ],
    notes: [citation],
    data: { rows, labels: { origin: checked.origin, partial: checked.partial } },
  }));
}

/**
 * Loads the curves that this module computes from real records of _Acacia_ in north-east Queensland, at seven
 * resolutions, and chooses from each. These are not the paper's plants.
 *
 * ```ts
 * import { loadWetTropics } from "../../mod.ts";
 *
 * console.log(await loadWetTropics());
 * ```
 */
export async function loadWetTropics(): Promise<Comparison> {
  const file = await import("../../data/wet_tropics_curves.json", { with: { type: "json" } });
  return await comparisonFrom("loadWetTropics", file.default);
}

/**
 * Loads the curves that this module computes from range maps of West Virginia's trees, at seven resolutions, and
 * chooses from each. Not every level is proven optimal: each has its lower bound. These are not the paper's data.
 *
 * ```ts
 * import { loadWestVirginia } from "../../mod.ts";
 *
 * console.log(await loadWestVirginia());
 * ```
 */
export async function loadWestVirginia(): Promise<Comparison> {
  const file = await import("../../data/west_virginia_curves.json", { with: { type: "json" } });
  return await comparisonFrom("loadWestVirginia", file.default);
}

/**
 * Loads the curves that this module computes from the land cover of Zion National Park, on squares of four sizes,
 * and chooses from each. Each level has its lower bound. These are not the paper's data.
 *
 * ```ts
 * import { loadZionLandCover } from "../../mod.ts";
 *
 * console.log(await loadZionLandCover());
 * ```
 */
export async function loadZionLandCover(): Promise<Comparison> {
  const file = await import("../../data/zion_land_cover_curves.json", { with: { type: "json" } });
  return await comparisonFrom("loadZionLandCover", file.default);
}

/**
 * Loads the curves that this module computes from bands of elevation in Zion National Park, on squares of four
 * sizes, and chooses from each. Each level has its lower bound. These are not the paper's data.
 *
 * ```ts
 * import { loadZionElevation } from "../../mod.ts";
 *
 * console.log(await loadZionElevation());
 * ```
 */
export async function loadZionElevation(): Promise<Comparison> {
  const file = await import("../../data/zion_elevation_curves.json", { with: { type: "json" } });
  return await comparisonFrom("loadZionElevation", file.default);
}

/** One data set's curves at several resolutions, as they are shipped. */
interface StudyFile {
  readonly credit: string;
  readonly resolutionUnit?: string;
  readonly curves: readonly (CurveInput & {
    readonly resolution: number;
    readonly landscapeArea: number;
    readonly provenance: Provenance;
  })[];
}

async function comparisonFrom(
  call: string,
  { credit, resolutionUnit, curves }: StudyFile,
): Promise<Comparison> {
  const { comparisonOf } = await import("../analysis/target/compare_resolutions.ts");
  const choices = new Map<number, Choice>();
  for (const { resolution, landscapeArea, provenance, ...input } of curves) {
    const curve = {
      ...makeCurve(input, inCall(call)),
      landscapeArea,
      ...noted([info("source", credit)]),
      provenance: structuredClone(provenance),
    };
    choices.set(resolution, await selectTarget(presentCurve(curve)));
  }
  return presentComparison(comparisonOf(choices, [], resolutionUnit as "km" | undefined));
}
