/** What a notebook tells the module of itself. */
import { checkValue, isRecord } from "../common/options.ts";
import { declareParameters } from "../display/advice.ts";
import { carryLibraryHere, prepareToDraw } from "../display/figure.ts";
import { inKernel } from "../display/jupyter.ts";
import { readyWorkers } from "./boundary/running.ts";

/**
 * Prepares a notebook's displays. Their advice then names these parameters, and not the options behind them; other
 * options are said to belong in the parameter `options`, if there is one. The script that makes figures interactive
 * goes in this cell, so that a figure's cell has one output, as Quarto expects. The workers that solve are started too.
 *
 * ```ts
 * import { startNotebook } from "../../mod.ts";
 *
 * const rounds = undefined;
 * const options = {};
 * await startNotebook({ rounds, options });
 * ```
 */
export async function startNotebook(parameters: Readonly<Record<string, unknown>> = {}): Promise<void> {
  const rule = { expected: "names in braces, such as { rounds, options }", accepts: isRecord };
  checkValue("startNotebook", "the argument", parameters, rule);
  declareParameters(Object.keys(parameters));
  if (!inKernel()) return;
  // The workers start on another core, while this one loads what draws the figures.
  await readyWorkers();
  await carryLibraryHere();
  await prepareToDraw();
}
