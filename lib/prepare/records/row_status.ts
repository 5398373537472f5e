/** Whether a row records a living, wild member of its species. */
import { info, type Note, warning } from "../../common/notes.ts";
import { listOf, quote } from "../../common/words.ts";
import { findColumns, keyOf } from "../../formats/table/columns.ts";
import { isMissing } from "../../formats/table/table.ts";
import type { RecordOptions } from "./options.ts";
import { anyOf, type Fields, type RecordTable, remembering } from "./record_columns.ts";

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

const PRESENCE = anyOf(
  "occurrencestatus|presence|present|presenceabsence|presabs|occ|occurrence|detected|detection|observed",
  "speciesobserved|presencia|presenca|presente|presenciaausencia|estadodelregistrobiologico|statutobservation",
  "nachweis|praesenz|prasenz",
);

/** Presence or absence in some files, and a protected area in others. */
const MAYBE_PRESENCE = anyOf("pa|pb");

const COUNT = anyOf(
  "(individual|observation|total)?count|organismquantity|abundance|howmany|(numberof|noof|num|n)?individuals",
  "abundancia|cantidad|quantidade|(numerode|nde|n)?individuos|abondance|effectifs?|(individuen)?anzahl|individuenzahl",
);
const BASIS = anyOf("basisofrecord|recordtype|basedelregistro|basedoregistro");

/** The status that a column gives a row, by the column's header and then its value, as `keyOf` reduces them. */
const SIGNS: readonly (readonly [Status, RegExp, RegExp])[] = [
  ["absent", PRESENCE, anyOf(ABSENT, NO, "a")],
  ["absent", anyOf("status|estado|statut|obstype|observationtype"), anyOf(ABSENT)],
  ["absent", anyOf("absence|absent|isabsent|isabsence"), anyOf(YES, ABSENT)],
  ["fossil", BASIS, /^(.*fossil(specimen)?|fossile|(especimen)?fosil(izado)?)$/],
  ["fossil", anyOf("(is)?fossil"), anyOf(YES)],
  [
    "captive",
    anyOf("degreeofestablishment|establishmentmeans|cultivationstatus|occurrencestatus"),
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

const ZERO = /^0+([.,]0*)?$/;

/** Reads the status of the rows of one table. */
export class StatusReader {
  readonly #signs: { status: Status; column: number; fits: (text: string) => boolean }[];
  readonly #presences: readonly number[];
  readonly #counts: readonly number[];
  /** The columns that have marked a row absent. */
  readonly #absences = new Set<number>();
  readonly #doubtful: number | undefined;
  #doubtfulHasZero = false;

  constructor(private readonly table: RecordTable, { presence }: RecordOptions) {
    const { header } = table;
    this.#presences = findColumns(header, [PRESENCE], presence);
    if (presence !== undefined && this.#presences.length === 0) {
      throw new SyntaxError(
        `${table.where()}: the option presence names ${quote(presence)}, but there is no such column.`,
      );
    }
    const guessing = presence === undefined;
    const signs = SIGNS.filter(([status, name]) => guessing || status !== "absent" || name === PRESENCE);
    this.#signs = signs.flatMap(([status, name, value]) =>
      (name === PRESENCE ? this.#presences : findColumns(header, [name])).map((column) => ({
        status,
        column,
        fits: remembering((text) => value.test(keyOf(text.replace(/^1[.,]0+$/, "1")))),
      }))
    );
    this.#counts = guessing ? findColumns(header, [COUNT]) : [];
    this.#doubtful = guessing ? findColumns(header, [MAYBE_PRESENCE])[0] : undefined;
  }

  /** Whether some column gives the row this status. */
  has(status: Exclude<Status, "absent">, fields: Fields): boolean {
    return this.#columnSaying(status, fields) !== undefined;
  }

  /** Whether the row is an absence. With no word on presence, it is one if its counts are all 0. */
  isAbsent(fields: Fields): boolean {
    const column = this.#columnSaying("absent", fields) ?? this.#zeroCount(fields);
    if (column !== undefined) this.#absences.add(column);
    else if (this.#doubtful !== undefined) {
      this.#doubtfulHasZero ||= /^[0A]$/.test(fields[this.#doubtful]?.trim() ?? "");
    }
    return column !== undefined;
  }

  /** Which columns marked absences, and which may have. */
  notes(): Note[] {
    const title = (column: number): string => quote(this.table.header[column]);
    const notes: Note[] = [];
    if (this.#absences.size > 0) {
      const titles = listOf([...this.#absences].sort((a, b) => a - b).map(title));
      notes.push(
        info("absences", `Took absences from ${titles}. The option presence names the one column to go by.`),
      );
    }
    if (this.#doubtfulHasZero) {
      const name = title(this.#doubtful!);
      const text =
        `The column ${name} was not read. If it marks presence and absence, pass { presence: ${name} }.`;
      notes.push(warning("absences", text, "absences may count as records"));
    }
    return notes;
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
