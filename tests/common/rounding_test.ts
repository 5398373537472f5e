import { assertEquals } from "@std/assert";
import { formatApart, formatKnown, formatPercentage } from "../../lib/common/rounding.ts";

Deno.test("a number is rounded at the first digit that is in doubt", () => {
  for (
    const [value, doubt, text] of [
      [29099.36, 116, "29,100"],
      [29099.36, 0, "29,100"],
      [29099.36, 4000, "29,000"],
      [1235, 0, "1,235"],
      [25864, 3, "25,864"],
      [25864, 300, "25,900"],
      [11285088, 2e5, "11.3 million"],
      [999_970, 500, "1 million"],
      [0.012345, 0, "0.01235"],
      [-24.5, 0, "−24.5"],
      [100, 30, "100"],
      [0, 5, "0"],
      [3e-7, 0, "3e−7"],
    ]
  ) assertEquals(formatKnown(value, doubt), text);
});

Deno.test("values that differ look different, and a part never looks like the whole", () => {
  assertEquals(formatApart([9.99999, 10]), ["9.99999", "10"]);
  assertEquals(formatApart([2, 2 + 1e-12, 4.4]), ["2", "2", "4.4"]);
  assertEquals([0.47, 15.3, 99.7, 100].map((part) => formatPercentage(part, 100)), [
    "0.47%",
    "15%",
    "over 99%",
    "100%",
  ]);
});
