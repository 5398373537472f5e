import { assert, assertEquals } from "@std/assert";
import { seededRandom } from "../../../lib/common/random.ts";
import { covers, kindSizes } from "../../../lib/network/level/cover.ts";
import { restateNearEqualRows } from "../../../lib/network/level/near_equal.ts";
import { toProblem } from "../../../lib/network/problem.ts";
import { bareLandscape, drawUnits } from "../exhaustive.ts";

Deno.test("a restated row is met by exactly the networks that meet the true one", () => {
  const random = seededRandom(1);
  for (let trial = 0; trial < 40; trial++) {
    const units = drawUnits(random, { count: 20, features: 1, amounts: "nearly equal", costs: "equal" });
    const { cover: free, needAt } = toProblem(bareLandscape(units));
    const cover = { ...free, need: needAt([50, 25, 40][trial % 3]) };
    const restated = restateNearEqualRows(cover);
    assert(restated !== cover);
    for (let network = 0; network < 300; network++) {
      const counts = kindSizes(cover).map((size) => Math.floor(random() * (size + 1)));
      assertEquals(covers(restated, counts), covers(cover, counts));
    }
  }
});
