/** `deno task notebooks`: runs the project's notebooks and stores their outputs in them. */
import { join } from "node:path";
import { writeAtomically } from "../lib/formats/files/write_file.ts";
import { readNotebook, serialise, withoutLibrary } from "../lib/runner/document.ts";
import { execute } from "../lib/runner/execute.ts";
import { Kernel } from "../lib/runner/kernel.ts";

/** The folder of the project's notebooks. */
export const FOLDER: string = join(import.meta.dirname!, "../notebooks");

/** The notebooks' file names. */
export const NOTEBOOKS: readonly string[] = [...Deno.readDirSync(FOLDER)].map(({ name }) => name)
  .filter((name) => name.endsWith(".ipynb")).sort();

/** What a notebook's file should hold: its cells, and what they give today. */
export async function freshText(name: string): Promise<string> {
  await using kernel = await Kernel.start(FOLDER);
  const { notebook, failure } = await execute(kernel, await readNotebook(join(FOLDER, name)));
  if (failure) throw new Error(`${name}: ${failure}`);
  return serialise(withoutLibrary(notebook));
}

if (import.meta.main) {
  for (const name of NOTEBOOKS) {
    await writeAtomically(join(FOLDER, name), await freshText(name));
    console.log(`Ran notebooks/${name}`);
  }
  const ta = await import("../mod.ts");
  const figures = {
    "queensland.svg": ta.plotSlopes(await ta.selectTarget(await ta.loadQueensland())),
    "wet_tropics.svg": ta.plotCurve((await ta.loadWetTropics()).at(-1)!.choice),
  };
  for (const [name, figure] of Object.entries(figures)) await figure.save(join(FOLDER, "../docs", name));
}
