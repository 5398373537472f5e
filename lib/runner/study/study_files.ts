/** The files that `deno task new` writes beside a study's notebook. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { VERSION } from "../../common/version.ts";
import { PROJECT } from "../paths.ts";

/** Where a study keeps its copy of the module. */
export const MODULE_FOLDER = "target-area";

function readme(notebook: string): string {
  const deno = `npx -y deno@${Deno.version.deno}`;
  return `# A target-area study

This folder holds an analysis of representation targets for a conservation-area network, and all that is needed to
repeat it. With [Node](https://nodejs.org) installed, open a terminal in this folder and type:

\`\`\`sh
${deno} task verify
\`\`\`

That checks that the data are those from which the results were made, repeats the analysis in a temporary folder, and
says whether the results are the same. It changes nothing here. The first time, it downloads Deno and the packages that
\`deno.lock\` lists.

| Here | What it is |
| --- | --- |
| \`out/\` | The results. Open the \`.html\` page first. \`${deno} task run\` writes them again |
| \`${notebook}\` | The analysis and its parameters. To open it in JupyterLab, first type \`${deno} jupyter --install --force\` |
| \`data/\` | The data, as they were given |
| \`${MODULE_FOLDER}/\` | The code: target-area ${VERSION}, under the MIT licence |
`;
}

/** The tarball's code names its packages without their versions, which its package.json has as the least of a range. */
function importMap(): Record<string, string> {
  const manifest = join(PROJECT, "package.json");
  const { dependencies = {} } = existsSync(manifest) ? JSON.parse(Deno.readTextFileSync(manifest)) : {};
  return Object.fromEntries(
    Object.entries(dependencies).map((
      [name, version],
    ) => [name, `npm:${name}@${String(version).replace("^", "")}`]),
  );
}

/** The texts, by name. `ending` is that of the module's files. */
export function studyFiles(notebook: string, ending: string): Record<string, string> {
  const task = (name: string): string =>
    `deno run -A --frozen ${MODULE_FOLDER}/cli${ending} ${name} '${notebook.replaceAll("'", `'"'"'`)}'`;
  const config = {
    tasks: { run: task("run"), verify: task("verify") },
    nodeModulesDir: "none",
    imports: importMap(),
  };
  return {
    "README.md": readme(notebook),
    "deno.json": `${JSON.stringify(config, null, 2)}\n`,
    ".gitattributes":
      "# Files are checked by their hashes, so git must not change their line endings.\n* -text\n",
    ".gitignore": ".ipynb_checkpoints/\n!out/\n",
  };
}
