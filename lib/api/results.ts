/** Saves a study's curve, network and figures in one call. */
import type { StudyComparison } from "../analysis/studies/study_comparison.ts";
import type { Choice } from "../selection/choice.ts";
import type { ResultsOptions, SavedResults } from "./boundary/result_options.ts";

export type { ResultsOptions, SavedResults };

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
