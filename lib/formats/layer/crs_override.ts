/** What is said when a caller's coordinate system takes the place of a file's. */
import { type Note, warning } from "../../common/notes.ts";
import { sameCrs } from "../../geo/crs/crs.ts";
import type { Crs } from "../../geo/crs/transform.ts";

/** A warning, if the file states another system than the one given. */
export function overrideNotes(label: string, stated: Crs | null | undefined, given: Crs): Note[] {
  if (!stated || sameCrs(stated, given)) return [];
  const text =
    `${label} says that it is in ${stated.name}, but it was taken to be in ${given.name}, as asked.`;
  return [warning("coordinate system", text)];
}
