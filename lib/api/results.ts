/** Saves a study's curve, network and figures in one call. */
import type { Design } from "../analysis/design/design.ts";
import type { StudyComparison } from "../analysis/studies/study_comparison.ts";
import type { Noted } from "../common/notes.ts";
import type { UnitRank } from "../curve/ranks.ts";
import type { Figure } from "../display/figure.ts";
import type { Choice } from "../selection/choice.ts";
import type { SelectedNetwork } from "./network.ts";

/** What to save beside a choice's curve, and where. */
export interface ResultsOptions {
  /** A folder to make. If it holds anything already, `_2`, `_3` and so on are added to its name. */
  readonly folder?: string | URL;
  /** The result of `selectNetwork`: the network to save. */
  readonly network?: SelectedNetwork;
  /** Or the target of one of the curve's networks. The default is that of `ranks`, or else `singledOutTarget`. */
  readonly target?: number;
  /** The result of `designNetwork`, whose compact, cheapest and alternative networks are saved in place of the curve's. */
  readonly design?: Design;
  /** The result of `rankUnits` for the network, or for the design's compact one. */
  readonly ranks?: readonly UnitRank[];
  /** Figures, by the names of their files. */
  readonly figures?: Readonly<Record<string, Figure>>;
  /** The printed width of the figures, in millimetres. */
  readonly widthMm?: number;
}

/** What `saveResults` wrote. */
export interface SavedResults extends Noted {
  /** The folder, or `null` if none was given and nothing was saved. */
  readonly folder: string | null;
  /** The names of the files in it. */
  readonly files: readonly string[];
}

/**
 * Saves the curve as `.json` and `.csv`, a network in each format that suits its units, and figures as `.png` and
 * `.svg`, with their captions. Of a comparison of studies, it saves the table. It overwrites nothing. With no `folder`,
 * the files go beside the page under `deno task notebook`, and elsewhere nothing is saved.
 *
 * ```ts
 * import { loadQueensland, saveResults, selectTarget } from "../../mod.ts";
 *
 * const choice = await selectTarget(await loadQueensland());
 * const folder = await Deno.makeTempDir();
 * console.log(await saveResults(choice, { folder }));
 * await Deno.remove(folder, { recursive: true });
 * ```
 */
export async function saveResults(
  result: Choice | StudyComparison,
  options: ResultsOptions = {},
): Promise<SavedResults> {
  return await (await import("./boundary/result_files.ts")).saveAll(result, options);
}
