/** Notes on a result: a list of sentences to read, and the kind and severity of each for code to pick by. */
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

/** A result that has notes. */
export interface Noted {
  /** What a reader of the result should know, as sentences. A warning begins with "Warning:". */
  readonly notes: readonly string[];
  /** The same notes, each with its kind and severity. */
  readonly noteDetails?: readonly Note[];
}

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

/** The fields of a result that hold these notes. */
export function noted(notes: readonly Note[]): Noted {
  return { notes: notes.map(sentenceOf), noteDetails: notes };
}

/** The notes of a result. Its sentences decide, since a caller may have added to them or taken some away. */
export function notesOf({ notes = [], noteDetails = [] }: Partial<Noted>): Note[] {
  const details = new Map(noteDetails.map((note) => [sentenceOf(note), note]));
  return notes.map((sentence) => details.get(sentence) ?? fromOutside(sentence));
}

/** The same result, with more notes after its own. */
export function withNotes<Result extends Noted>(result: Result, more: readonly Note[]): Result {
  return { ...result, ...noted([...notesOf(result), ...more]) };
}

/** The first note of a kind, if a result has one. */
export function noteOfKind(result: Partial<Noted>, kind: string): Note | undefined {
  return notesOf(result).find((note) => note.kind === kind);
}

/** An earlier result's notes, to be carried by a later one. */
export function inherit(result: Partial<Noted>): Note[] {
  return notesOf(result).map((note) => ({ ...note, inherited: true }));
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
