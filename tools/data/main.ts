/** `deno task data`: writes the computed files under data/ again. */
import { join } from "node:path";
import { type Content, writeAtomically } from "../../lib/formats/files/write_file.ts";
import { reconstructQueensland } from "./queensland.ts";
import { STUDIES, studyText } from "./studies.ts";
import { syntheticFiles } from "./synthetic.ts";
import { syntheticMaps } from "./synthetic_maps.ts";

async function write(name: string, content: Content): Promise<void> {
  await writeAtomically(join(import.meta.dirname!, "../../data", name), content);
  console.log(`Wrote data/${name}`);
}

await write("queensland_reconstructed.json", await reconstructQueensland());
for (const [name, text] of Object.entries(syntheticFiles())) await write(`synthetic/${name}`, text);
for (const [name, content] of Object.entries(syntheticMaps())) await write(`synthetic/maps/${name}`, content);
const real = Deno.env.get("TARGET_AREA_DATA");
if (real) {
  for (const [name, study] of Object.entries(STUDIES)) await write(name, await studyText(study, real));
} else {
  console.log("Left the curves of real data as they are: TARGET_AREA_DATA is not set. See data/README.md.");
}
