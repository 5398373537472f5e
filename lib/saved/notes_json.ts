/** Notes in a saved curve: `notes` holds their sentences, and `noteDetails` runs in step with it. */
import { detailsOf, listNotes, type Note, WARNING_PREFIX } from "../common/notes.ts";
import { among, flag, list, optional, shaped, type Test, text } from "./json_tests.ts";

/** A result's notes as they are saved. Format version 1 has no details. */
export interface SavedNotes {
  readonly notes: readonly string[];
  readonly noteDetails?: readonly Omit<Note, "text">[];
}

const DETAIL = shaped({
  kind: text,
  severity: among("warning", "info"),
  label: optional(text),
  inherited: optional(flag),
});

/** A result, with the details of its notes as a field. */
export function withNoteDetails<Result extends SavedNotes>(result: Result): Result {
  return { ...result, noteDetails: detailsOf(result.notes).map(({ text: _, ...detail }) => detail) };
}

/** The test of `noteDetails`, for notes that are known to be a list. */
export function detailsTest(saved: SavedNotes): Test {
  return optional((details) => list(DETAIL, saved.notes.length)(details));
}

/** Undoes {@link withNoteDetails}. */
export function withNotesRestored<Result extends SavedNotes>(saved: Result): Result {
  const { noteDetails, ...result } = saved;
  if (!noteDetails) return saved;
  const notes = noteDetails.map((detail, at): Note => {
    const sentence = saved.notes[at]!;
    return {
      ...detail,
      text: detail.severity === "warning" ? sentence.replace(`${WARNING_PREFIX} `, "") : sentence,
    };
  });
  return { ...result, notes: listNotes(notes) } as Result;
}
