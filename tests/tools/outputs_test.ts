import { assertEquals } from "@std/assert";
import { recorder } from "../../lib/runner/outputs.ts";

const display = (text, id, type = "display_data") => ({
  type,
  content: { data: { "text/plain": text }, transient: { display_id: id } },
});
const update = (text, id) => display(text, id, "update_display_data");
const print = (text) => ({ type: "stream", content: { name: "stdout", text } });
const clear = (wait) => ({ type: "clear_output", content: { wait } });

/** The text of each output of each cell, given each cell's messages. */
function shown(...cells) {
  const displays = new Map();
  const recorded = cells.map((messages) => {
    const outputs = [];
    messages.forEach(recorder(outputs, 1, displays));
    return outputs;
  });
  return recorded.map((outputs) => outputs.map(({ text, data }) => text ?? data["text/plain"]));
}

Deno.test("an update reaches every output with its display_id, in any cell", () => {
  assertEquals(
    shown([display("a", "x"), display("b", "y"), display("c", "x")], [display("d", "x", "execute_result")], [
      update("new", "x"),
      update("lost", "z"),
    ]),
    [["new", "b", "new"], ["new"], []],
  );
  assertEquals(shown([display("a", "x")], [display("b", "x"), display("c"), display("d")]), [["b"], [
    "b",
    "c",
    "d",
  ]]);
});

Deno.test("clear_output with wait clears only when the cell's next output comes", () => {
  assertEquals(shown([print("a"), clear(false)]), [[]]);
  assertEquals(shown([print("a"), clear(true)], [print("b")]), [["a"], ["b"]]);
  assertEquals(shown([print("a"), clear(true), print("b"), print("c")]), [["bc"]]);
  assertEquals(shown([display("a", "x"), clear(true), update("b", "x")]), [["b"]]);
});
