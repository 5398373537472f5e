import { assertEquals } from "@std/assert";
import * as ta from "../../mod.ts";
import { subsetOf } from "../../lib/landscape/occurrences.ts";
import { bytes } from "../support/helpers.ts";

Deno.test("a subset drops the species that have no record left", async () => {
  const records = await ta.readOccurrences(bytes("species,lat,lon\nc,1,2\na,3,4\nb,5,6\nc,7,8"));
  const { species, speciesCount, recordCount, speciesIndex, latitudes, longitudes } = subsetOf(records, [
    0,
    1,
    3,
  ]);
  assertEquals([species, speciesCount, recordCount], [["a", "c"], 2, 3]);
  assertEquals([[...speciesIndex], [...latitudes], [...longitudes]], [[1, 0, 1], [1, 3, 7], [2, 4, 8]]);
});
