import { assertEquals } from "@std/assert";
import { detailsOf, info, inherit, listNotes, warning } from "../../lib/common/notes.ts";
import { shownNotes } from "../../lib/display/report.ts";

Deno.test("callers get plain sentences, and the severity does not depend on the wording", () => {
  const notes = [warning("a", "take care."), info("b", "Warning: Bay is a site's name.")];
  const listed = listNotes(notes);
  assertEquals(listed, ["Warning: take care.", "Warning: Bay is a site's name."]);
  assertEquals(detailsOf(listed), notes);
});

Deno.test("notes that arrive as bare text keep their sentences and their warnings", () => {
  const saved = ["Warning: this curve is partial. Warning: twice.", "Read as percentages."];
  assertEquals(listNotes(detailsOf(saved)), saved);
  assertEquals(detailsOf(saved).map(({ severity }) => severity), ["warning", "info"]);
});

Deno.test("a later display has the labels of inherited warnings, and loses no warning", () => {
  const first = [
    info("a", "Long.", "short"),
    info("b", "Minor."),
    warning("c", "grave."),
    warning("d", "long.", "risky"),
  ];
  assertEquals(shownNotes(listNotes(first)), first);
  const later = shownNotes(listNotes([info("e", "New."), ...inherit(listNotes(first))]));
  assertEquals(later.map((note) => note.text ?? note), [
    "New.",
    "grave.",
    "the earlier warnings apply here too: risky.",
  ]);
});
