/**
 * Notes on a result. Callers get them as a list of sentences. Behind each such list stand the kind and severity of
 * its notes, so that code can pick a note without reading it.
 */
import { countOf } from "./words.ts";

/** One thing that a reader of a result should know. */
export interface Note {
  /** What it is about, in a word or two, such as "out of reach". Code finds a note by this. */
  readonly kind: string;
  /** A warning says that the result may be wrong, or may be misread. */
  readonly severity: "warning" | "info";
  /** The sentences, without any prefix. */
  readonly text: string;
  /** The few words that stand for the note in the displays of later results. */
  readonly label?: string;
  /** Whether it came with an earlier result, which gave it in full. */
  readonly inherited?: boolean;
}

/** What opens the sentence of a warning. */
export const WARNING_PREFIX = "Warning:";

const DETAILS = new WeakMap<readonly string[], readonly Note[]>();

/** A note that informs. */
export function info(kind: string, text: string, label?: string): Note {
  return { kind, severity: "info", text, ...(label && { label }) };
}

/** A note that warns. */
export function warning(kind: string, text: string, label?: string): Note {
  return { ...info(kind, text, label), severity: "warning" };
}

/** A note as callers see it. */
export function sentenceOf({ severity, text }: Note): string {
  return severity === "warning" ? `${WARNING_PREFIX} ${text}` : text;
}

/** The `notes` field of a result. To join two such fields, join their details and list them again. */
export function listNotes(notes: readonly Note[]): readonly string[] {
  const sentences = notes.map(sentenceOf);
  DETAILS.set(sentences, [...notes]);
  return sentences;
}

/** The notes behind a `notes` field. */
export function detailsOf(sentences: readonly string[]): readonly Note[] {
  return DETAILS.get(sentences) ?? sentences.map(fromOutside);
}

/** An earlier result's notes, to be carried by a later one. */
export function inherit(sentences: readonly string[]): Note[] {
  return detailsOf(sentences).map((note) => ({ ...note, inherited: true }));
}

/** Undoes {@link sentenceOf} for a note that arrives as bare text: from a version 1 file, or a curve made by hand. */
function fromOutside(sentence: string): Note {
  const [before, ...after] = String(sentence).split(`${WARNING_PREFIX} `);
  if (before !== "" || after.length === 0) return info("outside", sentence);
  return warning("outside", after.join(`${WARNING_PREFIX} `));
}

/** Hundreds of files may each give a note of one kind. The first few say enough. */
const MOST_OF_A_KIND = 3;

/** Notes without repeats, and with no more than a few of each kind. */
export function distinctNotes(notes: readonly Note[]): Note[] {
  const distinct = new Map(notes.map((note) => [note.text, note])).values();
  return [...Map.groupBy(distinct, ({ kind }) => kind).values()].flatMap((alike) => {
    const shown = alike.slice(0, MOST_OF_A_KIND);
    if (shown.length === alike.length) return shown;
    const last = shown.at(-1)!;
    return shown.with(-1, {
      ...last,
      text: `${last.text} Likewise in ${countOf(alike.length - shown.length, "more case")}.`,
    });
  });
}
