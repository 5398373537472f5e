import { assertEquals } from "@std/assert";
import { info, inherit, noted, notesOf, warning } from "../../lib/common/notes.ts";
import * as ta from "../../mod.ts";
import { exampleLandscape } from "../support/helpers.ts";
import { shownNotes } from "../../lib/display/report.ts";

Deno.test("callers get plain sentences, and the severity does not depend on the wording", () => {
  const notes = [warning("a", "take care."), info("b", "Warning: Bay is a site's name.")];
  const listed = noted(notes);
  assertEquals(listed.notes, ["Warning: take care.", "Warning: Bay is a site's name."]);
  assertEquals(notesOf(structuredClone(listed)), notes);
  const edited = { ...listed, notes: ["Mine.", listed.notes[1]] };
  assertEquals(notesOf(edited), [info("outside", "Mine."), notes[1]]);
});

Deno.test("notes that arrive as bare text keep their sentences and their warnings", () => {
  const saved = { notes: ["Warning: this curve is partial. Warning: twice.", "Read as percentages."] };
  assertEquals(noted(notesOf(saved)).notes, saved.notes);
  assertEquals(notesOf(saved).map(({ severity }) => severity), ["warning", "info"]);
});

Deno.test("a later display has the labels of inherited warnings, and loses no warning", () => {
  const first = [
    info("a", "Long.", "short"),
    info("b", "Minor."),
    warning("c", "grave."),
    warning("d", "long.", "risky"),
  ];
  assertEquals(shownNotes(first), first);
  const later = shownNotes([info("e", "New."), ...inherit(noted(first))]);
  assertEquals(later.map((note) => note.text ?? note), [
    "New.",
    "grave.",
    "the earlier warnings apply here too: risky.",
  ]);
});

Deno.test("a copy of a landscape gives the same warnings, shares and methods as the landscape itself", async () => {
  const landscape = await exampleLandscape();
  const [own, copied] = await Promise.all(
    [landscape, structuredClone(landscape)].map((one) => ta.findTarget(one, { workers: 1 })),
  );
  assertEquals(copied.noteDetails, own.noteDetails);
  assertEquals(ta.describeMethods(copied).text, ta.describeMethods(own).text);
  assertEquals(ta.describeMethods(structuredClone(own)).text, ta.describeMethods(own).text);
  assertEquals(Deno.inspect(copied), Deno.inspect(own));
});
