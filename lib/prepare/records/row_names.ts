/** The name in a row of records, from whichever columns hold it. */
import { quote } from "../../common/words.ts";
import { anyOf, keyOf } from "../../formats/table/columns.ts";
import { columnsFor, heads } from "../../formats/table/roles.ts";
import { isMissing } from "../../formats/table/table.ts";
import {
  columnAt,
  type Fields,
  type Getter,
  neededColumns,
  optionalColumn,
  type RecordTable,
  remembering,
  repeatedColumn,
} from "./record_columns.ts";

const RANK = anyOf("taxonrank|rank|categoriadeltaxon|categoriataxonomica|rang|rangtaxonomique");
const HIGHER_RANK = anyOf(
  "(sub|super|infra|parv)?(domain|kingdom|phylum|division|class|order|family|tribe|genus|section|series)",
  "(sub|super)?(reino|filo|clase|classe|orden|ordem|familia|tribu|tribo|genero)",
  "(sous)?(regne|embranchement|ordre|famille|genre)|(unter)?(klasse|ordnung|familie|gattung)",
  "(species)?(complex|aggregate|group)|genushybrid|(infra|supra)genericname",
);
const SPECIES_RANK = anyOf("species|sp|especie|espece|art");
const QUALIFIER = anyOf("(identification|id)?qualifier|calificadordelaidentificacion|cf|cfaff");
const DOUBT = /\?|\b(cfr?|aff|nr|near|prox|vel|uncertain|doubtful|prob(able|ably)?|poss(ible|ibly)?)\b/i;
const DOUBT_BELOW_SPECIES = /^\S+ (subsp|ssp|var|f|forma)\b/i;

/** Reads the names of one table. */
export class NameReader {
  /** The position and the header of the column of species. */
  readonly column: number;
  readonly title: string;
  readonly #get: Record<"species" | "genus" | "fullName" | "rank" | "qualifier", Getter>;
  readonly #isHigher = remembering((rank) => HIGHER_RANK.test(keyOf(rank)));
  readonly #isSpeciesRank = remembering((rank) => SPECIES_RANK.test(keyOf(rank)));

  constructor(private readonly table: RecordTable) {
    const columns = neededColumns(table.header, "species", table.options);
    const guessed = table.options.species === undefined;
    const genus = columnsFor(table.header, ["genus"]).at(-1);
    this.column = columns[0]!;
    this.title = table.header[this.column]!;
    this.#get = {
      species: repeatedColumn(table, columns, "species"),
      genus: columnAt(genus),
      fullName: columnAt(guessed ? columnsFor(table.header, ["fullName"]).at(-1) : undefined),
      rank: optionalColumn(table, RANK),
      qualifier: optionalColumn(table, QUALIFIER),
    };
    if (guessed && heads(this.title, "epithet") && genus === undefined) {
      throw new SyntaxError(
        `${table.where()}: ${quote(this.title)} holds epithets, but no column holds the genus. Add one, or ` +
          `take the epithets alone with { species: ${quote(this.title)} }.`,
      );
    }
  }

  /** The row's name, with its genus if that stands in another column. */
  name(fields: Fields, line: number): string {
    const get = this.#get;
    const name = get.species(fields, line);
    const full = get.fullName(fields, line);
    if (isMissing(name)) {
      return this.table.options.names === "verbatim" && this.#isHigher(get.rank(fields, line)) ? "" : full;
    }
    const genus = get.genus(fields, line);
    if (!isMissing(genus)) return withGenus(genus, name);
    return /^\p{Ll}\S+$/u.test(name) && full.split(" ")[1] === name ? full : name;
  }

  /** The rule by which another column says that the row is not of a species, if one does. */
  veto(fields: Fields, line: number): string | undefined {
    if (this.table.options.names === "verbatim") return;
    if (this.#isHigher(this.#get.rank(fields, line))) return "rank above species";
    const qualifier = this.#get.qualifier(fields, line);
    if (DOUBT.test(qualifier) && !DOUBT_BELOW_SPECIES.test(qualifier)) return "qualified";
  }

  /** Whether the row's rank says that its name is of a species. */
  isRankedSpecies(fields: Fields, line: number): boolean {
    return this.#isSpeciesRank(this.#get.rank(fields, line));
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
