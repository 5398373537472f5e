/** The name in a row of records, from whichever columns hold it. */
import { quote } from "../../common/words.ts";
import { keyOf } from "../../formats/table/columns.ts";
import { isMissing } from "../../formats/table/table.ts";
import { latinVote, partsOf } from "./names/name_parts.ts";
import type { RecordOptions } from "./options.ts";
import {
  anyOf,
  columnsFor,
  EPITHET,
  type Fields,
  FULL_NAME,
  GENUS,
  type Getter,
  optionalColumn,
  type RecordTable,
  remembering,
  repeatedColumn,
  WEAK_SPECIES,
} from "./record_columns.ts";

const RANK = anyOf("taxonrank|rank|categoriadeltaxon|categoriataxonomica|rang|rangtaxonomique");
const HIGHER_RANK = anyOf(
  "(sub|super|infra|parv)?(domain|kingdom|phylum|division|class|order|family|tribe|genus|section|series)",
  "(sub|super)?(reino|filo|clase|classe|orden|ordem|familia|tribu|tribo|genero)",
  "(sous)?(regne|embranchement|ordre|famille|genre)|(unter)?(klasse|ordnung|familie|gattung)",
  "(species)?(complex|aggregate|group)|genushybrid|(infra|supra)genericname",
);
const QUALIFIER = anyOf("(identification|id)?qualifier|calificadordelaidentificacion|cf|cfaff");
const DOUBT = /\?|\b(cfr?|aff|nr|near|prox|vel|uncertain|doubtful|prob(able|ably)?|poss(ible|ibly)?)\b/i;
const DOUBT_BELOW_SPECIES = /^\S+ (subsp|ssp|var|f|forma)\b/i;

/** The rows that a weak guess at the column of species is checked against. */
const SAMPLED_ROWS = 200;

/** The vote of a binomial such as "Acacia alba". */
const LIKELY_LATIN = 0.5;

/** Fewer names than this may each lie at one place by chance. */
const FEWEST_SITES = 3;

/** Reads the names of one table. */
export class NameReader {
  /** The header of the column of species. */
  readonly title: string;
  readonly #get: Record<"species" | "genus" | "fullName" | "rank" | "qualifier", Getter>;
  readonly #column: number;
  readonly #isHigher = remembering((rank) => HIGHER_RANK.test(keyOf(rank)));
  /** The first rows and their places, kept only where the column is a weak guess. */
  readonly #sample: { fields: Fields; place: string }[] | null;

  constructor(private readonly table: RecordTable, private readonly options: RecordOptions) {
    const columns = columnsFor(table.header, "species", options, false);
    const guessed = options.species === undefined;
    this.#column = columns[0]!;
    this.title = table.header[this.#column]!;
    this.#get = {
      species: repeatedColumn(table, columns, "species"),
      genus: optionalColumn(table, GENUS, anyOf("genericname")),
      fullName: guessed ? optionalColumn(table, FULL_NAME) : () => "",
      rank: optionalColumn(table, RANK),
      qualifier: optionalColumn(table, QUALIFIER),
    };
    this.#sample = guessed && WEAK_SPECIES.test(keyOf(this.title)) ? [] : null;
    const hasGenus = table.header.some((name) => GENUS.test(keyOf(name)) || keyOf(name) === "genericname");
    if (guessed && EPITHET.test(keyOf(this.title)) && !hasGenus) {
      throw new SyntaxError(
        `${table.where()}: ${
          quote(this.title)
        } holds epithets, but no column holds the genus. Add one, or take the ` +
          `epithets alone with { species: ${quote(this.title)} }.`,
      );
    }
  }

  /** The row's name, with its genus if that stands in another column. */
  name(fields: Fields, line: number): string {
    const get = this.#get;
    const name = get.species(fields, line);
    const full = get.fullName(fields, line);
    if (isMissing(name)) {
      return this.options.names === "verbatim" && this.#isHigher(get.rank(fields, line)) ? "" : full;
    }
    const genus = get.genus(fields, line);
    if (!isMissing(genus)) return withGenus(genus, name);
    return /^\p{Ll}\S+$/u.test(name) && full.split(" ")[1] === name ? full : name;
  }

  /** The rule by which another column says that the row is not of a species, if one does. */
  veto(fields: Fields, line: number): string | undefined {
    if (this.options.names === "verbatim") return;
    if (this.#isHigher(this.#get.rank(fields, line))) return "rank above species";
    const qualifier = this.#get.qualifier(fields, line);
    if (DOUBT.test(qualifier) && !DOUBT_BELOW_SPECIES.test(qualifier)) return "qualified";
  }

  /** Keeps a row for {@link check}. */
  sample(fields: Fields, latitude: number, longitude: number): void {
    if (!this.#sample || this.#sample.length === SAMPLED_ROWS) return;
    this.#sample.push({ fields, place: `${latitude} ${longitude}` });
  }

  /** Refuses a column called "name" or the like, if another column or the places show that it holds no species. */
  check(): void {
    const rows = this.#sample ?? [];
    const { header } = this.table;
    const isLatin = (column: number): boolean =>
      rows.filter(({ fields }) => latinVote(partsOf(fields[column] ?? "")) >= LIKELY_LATIN).length >
        rows.length / 2;
    const rival = [...header.keys()].find((column) => column !== this.#column && isLatin(column));
    const isOwnLatin = isLatin(this.#column);
    const names = new Set(rows.map(({ fields }) => fields[this.#column]));
    const pairs = new Set(rows.map(({ fields, place }) => `${fields[this.#column]}\n${place}`));
    const areSites = names.size >= FEWEST_SITES && pairs.size === names.size && rows.length >= 2 * names.size;
    const keep = `{ species: ${quote(this.title)} }`;
    if (rival !== undefined && (!isOwnLatin || areSites)) {
      throw new SyntaxError(
        `${this.table.where()}: ${quote(this.title)} could be the species, but ${
          quote(header[rival])
        } holds ` +
          `scientific names. Choose with { species: ${quote(header[rival] || rival + 1)} } or ${keep}.`,
      );
    }
    if (areSites && !isOwnLatin) {
      throw new SyntaxError(
        `${this.table.where()}: ${
          quote(this.title)
        } looks like the names of sites, since each comes several times ` +
          `at one place. Name the column of species with the option species, or keep this one with ${keep}.`,
      );
    }
  }
}

/** Herbarium sheets and survey forms often put only the epithet, with any author, under "species". */
function withGenus(genus: string, name: string): string {
  const [first = "", second] = name.split(/[\s_]+/);
  if (first.toLowerCase() === genus.toLowerCase()) return second === undefined ? genus : name;
  if (first === `${genus[0]}.`) return genus + name.slice(first.length);
  const opensName = /^[×x]? ?\p{Lu}/u.test(name) && !/^sp(\W|\d)/i.test(name);
  const hasAuthorNext = second !== undefined && /^\p{Lu}\p{L}*\./u.test(second);
  return opensName && second !== undefined && !hasAuthorNext ? name : `${genus} ${name}`;
}
