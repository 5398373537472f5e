/** Whether a row records a living, wild member of its species. */
import { info, type Note, warning } from "../../common/notes.ts";
import { listOf, quote } from "../../common/words.ts";
import { anyOf, findColumns, keyOf } from "../../formats/table/columns.ts";
import { columnsFor } from "../../formats/table/roles.ts";
import { isMissing } from "../../formats/table/table.ts";
import {
  type Fields,
  NEEDED,
  neededColumns,
  type RecordTable,
  remembering,
  type Sample,
} from "./record_columns.ts";

/** What the columns of a row can say against it. */
export type Status = "absent" | "fossil" | "captive" | "livingSpecimen";

const YES = "true|t|yes|y|1|si|sim|oui|ja|verdadero|verdadeiro|vrai|wahr";
const NO = "false|f|no|n|0+|nao|non|nein|falso|faux|falsch";
const ABSENT = "absent|absente|absence|ausente|ausencia|abwesend|fehlend|undetected|nondetection|" +
  "(not|no|nao|non|nicht)(present|detected|found|observed|seen|recorded|detectad[oa]|observad[oa]|encontrad[oa]|" +
  "detectee?|observee?|nachgewiesen|vorhanden|gefunden)";
const CAPTIVE =
  "captive|captivity|captivecultivated|(assumedtobe|presumably|probably)?cultivated|cultivation|" +
  "managed|planted|cultivad[oa]|cautiv[oa]|cautiverio|cativ[oa]|cativeiro|plantad[oa]|cultivee?|captif|kultiviert";

/** Downloads have many columns of yes and no, and none of those is an absence. */
const OF_DOWNLOADS = anyOf(
  "gbifid|basisofrec(ord)?|qualitygrade|(positional|publicpositional)accuracy|coordinatesobscured",
);

const BASIS = anyOf("basisofrec(ord)?|recordtype|basedelregistro|basedoregistro");

/** The status that a column gives a row, by the column's header and then its value, as `keyOf` reduces them. */
const SIGNS: readonly (readonly [Status, RegExp, RegExp])[] = [
  ["absent", anyOf("status|estado|statut|obstype|observationtype"), anyOf(ABSENT)],
  ["absent", anyOf("absence|absent|isabsent|isabsence"), anyOf(YES, ABSENT)],
  ["fossil", BASIS, /^(.*fossil(specimen)?|fossile|(especimen)?fosil(izado)?)$/],
  ["fossil", anyOf("(is)?fossil"), anyOf(YES)],
  [
    "captive",
    anyOf("degreeofes(tablishment)?|establishm(entmeans)?|cultivationstatus|occurrencestatus"),
    anyOf(CAPTIVE),
  ],
  [
    "captive",
    anyOf("(is)?(captive|cultivated|captivecultivated|planted)(observation)?|cultivad[oa]"),
    anyOf(YES, CAPTIVE),
  ],
  // eBird marks an escaped bird with X.
  ["captive", anyOf("exoticcode"), anyOf("x")],
  ["livingSpecimen", BASIS, anyOf("livingspecimen|especimenvivo")],
];

/** What says no in a column of presences. */
const NOT_PRESENT = anyOf(ABSENT, NO, "a");

/** How many columns a note names. */
const NAMED = 5;

const ZERO = /^0+([.,]0*)?$/;

/** A column that gives a row a status, if its value fits. */
interface Sign {
  readonly status: Status;
  readonly column: number;
  fits(text: string): boolean;
}

/** Reads the status of the rows of one table. */
export class StatusReader {
  readonly #signs: readonly Sign[];
  readonly #presences: readonly number[];
  readonly #counts: readonly number[];
  /** The columns that have marked a row absent. */
  readonly #absences = new Set<number>();

  constructor(private readonly table: RecordTable) {
    const { header, options: { presence } } = table;
    this.#presences = columnsFor(header, ["presence"], presence);
    if (presence !== undefined && this.#presences.length === 0) {
      throw new SyntaxError(
        `${table.where()}: the option presence names ${quote(presence)}, but there is no such column.`,
      );
    }
    const guessing = presence === undefined;
    const signsIn = (columns: readonly number[], status: Status, value: RegExp): Sign[] =>
      columns.map((column) => ({
        status,
        column,
        fits: remembering((text) => value.test(keyOf(text.replace(/^1[.,]0+$/, "1")))),
      }));
    this.#signs = [
      ...signsIn(this.#presences, "absent", NOT_PRESENT),
      ...SIGNS.filter(([status]) => guessing || status !== "absent")
        .flatMap(([status, name, value]) => signsIn(findColumns(header, [name]), status, value)),
    ];
    this.#counts = guessing ? columnsFor(header, ["count"]) : [];
  }

  /** Whether some column gives the row this status. */
  has(status: Exclude<Status, "absent">, fields: Fields): boolean {
    return this.#columnSaying(status, fields) !== undefined;
  }

  /** Whether the row is an absence. With no word on presence, it is one if its counts are all 0. */
  isAbsent(fields: Fields): boolean {
    const column = this.#columnSaying("absent", fields) ?? this.#zeroCount(fields);
    if (column !== undefined) this.#absences.add(column);
    return column !== undefined;
  }

  /** Which columns marked absences, and which may have. */
  notes(sample: Sample): Note[] {
    const title = (column: number): string => quote(this.table.header[column]);
    const notes: Note[] = [];
    if (this.#absences.size > 0) {
      const titles = listOf([...this.#absences].sort((a, b) => a - b).map(title));
      notes.push(
        info("absences", `Took absences from ${titles}. The option presence names the one column to go by.`),
      );
    }
    const unread = this.#unreadMarks(sample).map(title);
    if (unread.length > 0) {
      const text =
        `Did not read ${listOf(unread, "or", NAMED)}, whose values could mark presence and absence. ` +
        `If they do, absences were counted as records: pass { presence: ${unread[0]} }.`;
      notes.push(warning("absences", text, "absences may count as records"));
    }
    return notes;
  }

  /** The columns that say yes for some records and no for others, where nothing else has spoken of presence. */
  #unreadMarks(sample: Sample): number[] {
    const { header } = this.table;
    const speaks = (column: number): boolean => sample.profile(column).holds !== "nothing";
    const isSettled = this.table.options.presence !== undefined ||
      [...this.#presences, ...this.#counts].some(speaks);
    if (isSettled || findColumns(header, [OF_DOWNLOADS]).length > 0) return [];
    const read = [
      ...this.#signs.map(({ column }) => column),
      ...NEEDED.flatMap((role) => neededColumns(header, role, this.table.options)),
    ];
    return [...header.keys()].filter((column) => {
      const { holds, distinct, hasNo } = sample.profile(column);
      const arePresentAndAbsent = sample.values(column).every((text) =>
        text === null || /^[PA]$/i.test(text)
      );
      return !read.includes(column) && distinct > 1 && (arePresentAndAbsent || (holds === "marks" && hasNo));
    });
  }

  #columnSaying(status: Status, fields: Fields): number | undefined {
    return this.#signs.find((sign) => sign.status === status && sign.fits(fields[sign.column]?.trim() ?? ""))
      ?.column;
  }

  #zeroCount(fields: Fields): number | undefined {
    if (this.#counts.length === 0) return;
    const isStated = (column: number): boolean => !isMissing(fields[column]?.trim() ?? "");
    const counts = this.#counts.filter(isStated);
    const allZero = counts.every((column) => ZERO.test(fields[column]!.trim()));
    return allZero && !this.#presences.some(isStated) ? counts[0] : undefined;
  }
}
