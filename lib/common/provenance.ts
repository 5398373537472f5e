/** What a result was made from. */
import { isRecord, oneOf, type Rules, TEXT } from "./options.ts";

/** Marks data that are not observations. */
export type Origin = "synthetic" | "reconstructed";

/** A file that a result was computed from. */
export interface InputFile {
  /** The file's name, without its folder. */
  readonly name: string;
  /** The SHA-256 of its bytes, in hexadecimal. */
  readonly sha256: string;
}

/** Options as they are recorded with a result. */
export type RecordedOptions = Readonly<
  Record<string, string | number | boolean | null | readonly (number | string)[]>
>;

/** The labels that every maker of data takes. */
export interface LabelOptions {
  /** A name for figures and tables. The default comes from the file's. */
  readonly title?: string;
  /** Labels the data, wherever they are shown, as not being observations. */
  readonly origin?: Origin;
}

export const LABEL_RULES: Rules<LabelOptions> = { title: TEXT, origin: oneOf("synthetic", "reconstructed") };

/** The options that were given, as plain values. A file must already have been replaced by its name. */
export function recordedOptions(options: object): RecordedOptions {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return Object.fromEntries(given.map(([name, value]) => {
    // A copy, because results are frozen and a caller's own list must not be.
    if (Array.isArray(value)) return [name, [...value]];
    if (value instanceof RegExp) return [name, String(value)];
    return [name, isRecord(value) ? JSON.stringify(value) : value];
  }));
}

/** The files that were read, each once. */
export function distinctInputs(inputs: readonly InputFile[]): InputFile[] {
  return [...new Map(inputs.map((input) => [`${input.sha256} ${input.name}`, input])).values()];
}
