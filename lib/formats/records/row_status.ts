/** Whether a row records a living, wild member of its species. */
import { findColumns, keyOf } from "../table/columns.ts";
import { isMissing } from "../table/table.ts";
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
  "occurrencestatus|presence|present|presenceabsence|presabs|pa|occ|occurrence|detected|detection|observed",
  "speciesobserved|presencia|presenca|presente|presenciaausencia|estadodelregistrobiologico|statutobservation",
  "nachweis|praesenz|prasenz",
);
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

  constructor({ header }: RecordTable) {
    this.#signs = SIGNS.flatMap(([status, name, value]) =>
      findColumns(header, [name]).map((column) => ({
        status,
        column,
        fits: remembering((text) => value.test(keyOf(text.replace(/^1[.,]0+$/, "1")))),
      }))
    );
    this.#presences = findColumns(header, [PRESENCE]);
    this.#counts = findColumns(header, [COUNT]);
  }

  /** Whether the row has this status. With no word on presence, a row whose counts are all 0 is an absence. */
  has(status: Status, fields: Fields): boolean {
    for (const sign of this.#signs) {
      if (sign.status === status && sign.fits(fields[sign.column]?.trim() ?? "")) return true;
    }
    if (status !== "absent" || this.#counts.length === 0) return false;
    const stated = (columns: readonly number[]): string[] =>
      columns.map((column) => fields[column]?.trim() ?? "").filter((text) => !isMissing(text));
    const counts = stated(this.#counts);
    return counts.length > 0 && counts.every((count) => ZERO.test(count)) &&
      stated(this.#presences).length === 0;
  }
}
