import { assertEquals } from "@std/assert";
import { holdWorkers, keepSpareWorkers, retire, takeSpare } from "../../lib/network/spare_workers.ts";

Deno.test("where spares are kept, a worker that solved a large problem still ends with its call", () => {
  const ended = [];
  const [small, large] = ["small", "large"].map((name) => ({ terminate: () => ended.push(name) }));
  keepSpareWorkers(60_000);
  try {
    {
      using _hold = holdWorkers();
      retire(large, true);
      retire(takeSpare());
      retire(small);
      assertEquals(ended, []);
    }
    assertEquals([ended, takeSpare(), takeSpare()], [["large"], small, undefined]);
  } finally {
    keepSpareWorkers(0);
  }
});
