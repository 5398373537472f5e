import { assertEquals } from "@std/assert";
import { folderWith, mustRun, ROOT } from "../support/helpers.ts";
import { MODULE } from "../support/notebooks.ts";

/** Today's value, without the fields that were added since the release. */
function asReleased(today, released) {
  if (typeof released !== "object" || released === null || typeof today !== "object" || today === null) {
    return today;
  }
  if (Array.isArray(today)) return today.map((item, at) => asReleased(item, released[at]));
  return Object.fromEntries(
    Object.keys(released).map((name) => [name, asReleased(today[name], released[name])]),
  );
}

for (const release of ["0.1.0", "0.2.0", "0.3.0"]) {
  Deno.test(`a program written against release ${release} runs unchanged, and gets the same results`, async () => {
    using out = folderWith();
    const script = `${ROOT}/tests/fixtures/release_${release}.ts`;
    const permissions = ["--allow-read", "--allow-write", "--allow-env"];
    const today = JSON.parse(
      (await mustRun(Deno.execPath(), ["run", ...permissions, script, MODULE, out.path])).out,
    );
    const released = JSON.parse(Deno.readTextFileSync(`${ROOT}/tests/fixtures/release_${release}.json`));
    for (const [part, expected] of Object.entries(released)) {
      assertEquals(asReleased(today[part], expected), expected, part);
    }
  });
}

Deno.test("the tasks of release 0.1.0 are still there", () => {
  const { tasks } = JSON.parse(Deno.readTextFileSync(`${ROOT}/deno.json`));
  const released = [
    "queensland",
    "notebook",
    "notebooks",
    "data",
    "bench",
    "test",
    "test:jsr",
    "test:browser",
  ];
  assertEquals(released.filter((name) => !tasks[name]), []);
});
