import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { formatAttainable, formatPercentage, formatShare, formatTenths } from "../../lib/common/rounding.ts";
import { display, folderWith } from "../support/helpers.ts";
import * as ta from "../../mod.ts";

Deno.test("a limit is rounded to the safe side, and no percentage has an exponent or hides as 0", () => {
  for (let share = 3e-15; share < 1; share *= 1.37) {
    const upper = formatShare(share, Math.ceil);
    assert(parseFloat(upper) >= 100 * share && parseFloat(upper) <= Math.max(0.01, 111 * share), upper);
    for (const lower of [formatShare(share, Math.floor), formatAttainable(share, 1)]) {
      const [, under, number] = /^(under )?([\d.]+)%$/.exec(lower);
      assert(number > 0 && (under ? 100 * share < number : 100 * share >= number), lower);
    }
    for (const text of [upper, formatPercentage(share, 1), formatTenths(100 * share)]) {
      assert(/^(under |over |[<>])?\d+(\.\d{1,3})?%$/.test(text) && /[1-9]/.test(text), text);
    }
  }
  assertEquals([0, 0.04, -0.04, 12.34, 99.96, 100].map(formatTenths), [
    "0.0%",
    "<0.1%",
    ">−0.1%",
    "12.3%",
    ">99.9%",
    "100.0%",
  ]);
});

Deno.test("a tiny gap is neither a proof nor an exponent, and is saved in full", async () => {
  const targets = [10, 20, 30, 40];
  const areas = [1000, 2100, 3300, 4600];
  const lowerBounds = [1000, 2100 * (1 - 6.8e-8), 3300, 4600];
  const curve = ta.createCurve({ targets, areas, lowerBounds });
  assertStringIncludes(Deno.inspect(curve), "<0.01%");
  assertStringIncludes(display(curve)["text/html"], "&#60;0.01%");
  const methods = Deno.inspect(ta.describeMethods(await ta.selectTarget(curve))).replace(/\s+/g, " ");
  assertStringIncludes(
    methods,
    "No optimum was more than 0.01% cheaper",
  );
  using folder = folderWith();
  await ta.saveCurve(curve, folder.file("curve.csv"));
  assertEquals((await ta.readCurve(folder.file("curve.csv"))).points[1].lowerBound, lowerBounds[1]);
});

Deno.test("a tiny margin is told in words, and errors of that size do change the choice", async () => {
  const choose = (third) =>
    ta.selectTarget(ta.createCurve({ targets: [10, 20, 30, 40], areas: [100, 300, third, 1500] }));
  const choice = await choose(500.0001);
  assertStringIncludes(choice.notes.join(), "Errors of under 0.01% in the areas could change");
  assertEquals([choice.target, (await choose(500.0001 * (1 - 1e-4))).target], [20, 30]);
});
