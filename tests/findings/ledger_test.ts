import { assertEquals, assertThrows } from "@std/assert";
import { ledgerOf } from "./ledger.ts";

Deno.test("a sentence fails its check if two numerals change places, or one is wrong, missing or added", () => {
  const checkOf = (wording) => () =>
    ledgerOf({ step: wording }, { step: ({ from, to }) => [from, to] })
      .check([{ kind: "step", from: 60, to: 65.04 }], null, { name: "a step" });
  assertEquals(checkOf(({ from, to }) => `From ${from}% to ${to.toFixed(1)}%.`)(), ["From 60% to 65.0%."]);
  for (
    const sentence of ["From 65% to 60%.", "From 60% to 65.1%.", "From 60%.", "From 60% to 65% in 1 step."]
  ) {
    assertThrows(checkOf(() => sentence), Error, "numeral");
  }
});
