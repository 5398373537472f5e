/** The habits of a family of files, where they differ from those of tables at large. */

/** How one family of files is written. */
export interface Dialect {
  /** A header's names, from the fields that its separator gives. */
  names(fields: readonly string[], delimiter: string): readonly string[];
  /** A row's fields, where its separator gives too many or too few, or none that fit. */
  refit(fields: readonly string[] | null, text: string, header: readonly string[]): readonly string[] | null;
  /** Whether values past the last name are passed over with a warning. Otherwise they are an error. */
  readonly ignoresExtraValues: boolean;
  /** Whether a first column that counts 1, 2, 3, … may be the row names that R gives no header. */
  readonly hasCountedRowNames: boolean;
  /** Whether a row of data may begin with #, as a catalogue number does. */
  readonly hasHashedRows: boolean;
  /** Whether 1.234 has a decimal point unless its file proves otherwise. */
  readonly assumesPoint: boolean;
}

/** Tables as spreadsheets, R and databases write them. */
export const GENERAL: Dialect = {
  names: (fields) => fields,
  refit: (fields) => fields,
  ignoresExtraValues: false,
  hasCountedRowNames: true,
  hasHashedRows: true,
  assumesPoint: false,
};

/** Marxan takes any run of separators, of whatever kind, as one, and reads as many values as it has names. */
export const MARXAN: Dialect = {
  names(fields, delimiter) {
    const names = fields.flatMap((field) => field.split(/[\t,;]/));
    return delimiter === "\t" ? names.filter((name, at) => at === 0 || name !== "") : names;
  },
  refit(fields, text, header) {
    if (fields && fields.length > header.length) {
      const filled = fields.filter((field, at) => field.trim() !== "" || header[at] === "");
      return filled.length >= header.length ? filled : fields;
    }
    const words = text.match(/[^\s,;:"']+/g) ?? [];
    // A row that lacks only its last values is short, though a name of several words may seem to fill it.
    const isMixed = fields === null || fields.some((field) => /^\s*[\d.]+[\s,;:]+\S/.test(field));
    return isMixed && words.length >= header.length ? words : fields;
  },
  ignoresExtraValues: true,
  hasCountedRowNames: false,
  hasHashedRows: false,
  assumesPoint: true,
};
