import { assertEquals, assertStringIncludes } from "@std/assert";
import { readdirSync } from "node:fs";
import { syntheticMaps } from "../../../tools/data/synthetic_maps.ts";
import { bytes, ROOT } from "../../support/helpers.ts";

const FOLDER = `${ROOT}/data/synthetic/maps`;

Deno.test("the script reproduces the synthetic layers byte for byte, and each says what it is", () => {
  const files = syntheticMaps();
  const committed = readdirSync(FOLDER, { recursive: true }).filter((name) => name.includes("."));
  assertEquals(committed.map((name) => name.replaceAll("\\", "/")).sort(), Object.keys(files).sort());
  for (const [name, content] of Object.entries(files)) {
    const found = Deno.readFileSync(`${FOLDER}/${name}`);
    assertEquals(found, typeof content === "string" ? bytes(content) : new Uint8Array(content), name);
    assertStringIncludes(new TextDecoder().decode(found), ", not observations.", name);
  }
});
