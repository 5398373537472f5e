/** The spellings that a table of records holds, and the account of what became of them. */
import { sum } from "../../../common/compare.ts";
import { checkLimit } from "../../../common/limits.ts";
import { info, type Note, warning } from "../../../common/notes.ts";
import { countOf, listQuoted, listSome, quote } from "../../../common/words.ts";
import type { NameUse } from "../../../landscape/occurrences.ts";
import { citesAuthor, endsInLatin, isSurelyScientific, partsOf, tidyName } from "./name_parts.ts";
import { keepNames, type Resolution, resolveNames } from "./species_names.ts";

/** Authors and subspecies make several spellings of each species. */
const SPELLINGS_PER_SPECIES = 10;

/** How many names a note gives. */
const NAMED = 5;

/** A rule that drops more of the rows than this may have misjudged the list. */
const WORRYING_SHARE = 0.25;

interface Entry {
  readonly spelling: string;
  /** Set where another column rules the name out. */
  readonly veto: string | undefined;
  rows: number;
  /** Whether some row gives it the rank of species. */
  ranked: boolean;
}

/** Collects spellings, then resolves them together. */
export class Spellings {
  readonly #ids = new Map<string, number>();
  readonly #entries: Entry[] = [];

  constructor(private readonly file: string) {}

  /** Counts a row, and gives a number for its spelling. */
  add(name: string, veto: string | undefined, ranked: boolean): number {
    const key = veto ? `${veto}\n${name}` : name;
    let id = this.#ids.get(key);
    if (id === undefined) {
      // The copies free the block of text that the name was cut from.
      id = this.#entries.push({ spelling: structuredClone(name), veto, rows: 0, ranked }) - 1;
      this.#ids.set(structuredClone(key), id);
      checkLimit(
        "features",
        id / SPELLINGS_PER_SPECIES,
        this.file,
        "Is the right column taken for the species?",
      );
    }
    const entry = this.#entries[id]!;
    entry.rows++;
    entry.ranked ||= ranked;
    return id;
  }

  /** What became of each spelling, by its number. */
  resolve(verbatim: boolean): NameUse[] {
    const spellings = this.#entries.map(({ spelling }) => spelling);
    const ranked = spellings.filter((_, id) => this.#entries[id]!.ranked);
    const resolutions = verbatim ? keepNames(spellings) : resolveNames(spellings, ranked);
    return this.#entries.map(({ spelling, veto, rows }, id) => {
      const vetoed = veto !== undefined && resolutions[id]!.species !== null;
      const { species, rule }: Resolution = vetoed ? { species: null, rule: veto } : resolutions[id]!;
      return { spelling, rows, species, outcome: outcomeOf(spelling, species), rule };
    });
  }
}

function outcomeOf(spelling: string, species: string | null): NameUse["outcome"] {
  if (species === null) return "left out";
  return species === spelling ? "kept" : "merged";
}

/** Names with the most rows first. */
export function commonestFirst(names: readonly NameUse[]): NameUse[] {
  const order = ({ spelling, rule }: NameUse): string => `${spelling}\n${rule}`;
  return names.toSorted((a, b) => b.rows - a.rows || (order(a) < order(b) ? -1 : 1));
}

/** Names the commonest spellings that were merged or left out, and any that were kept in doubt. */
export function nameNotes(names: readonly NameUse[]): Note[] {
  const merged = names.filter(({ outcome }) => outcome === "merged");
  const dropped = names.filter(({ outcome, rule }) => outcome === "left out" && rule !== "no name");
  const rowsOf = (list: readonly NameUse[]): number => sum(list.map(({ rows }) => rows));
  const notes: Note[] = [];
  if (merged.length > 0) {
    const listed = merged.map(({ spelling, species, rows }) =>
      `${quote(spelling)} as ${quote(species)} (${countOf(rows, "row")})`
    );
    const text = `Merged ${countOf(merged.length, "spelling")} into species: ${listSome(listed, NAMED)}.`;
    notes.push(info("names merged", text));
  }
  if (dropped.length > 0) {
    const listed = dropped.map(({ spelling, rule, rows }) =>
      `${quote(spelling)} (${rule}, ${countOf(rows, "row")})`
    );
    const text = `Left out ${countOf(dropped.length, "name")} as not of a species: ` +
      `${listSome(listed, NAMED)}.`;
    const guessed = dropped.filter(({ rule }) => rule === "genus or higher");
    const worrying = rowsOf(guessed) > WORRYING_SHARE * rowsOf(names);
    notes.push(
      worrying ? warning("names left out", text, "many names left out") : info("names left out", text),
    );
  }
  if (notes.length > 0) {
    const text =
      'The field names lists every spelling. To take each as it is written, pass { names: "verbatim" }.';
    notes.push(info("names", text));
  }
  return [...notes, ...doubts(names), ...mixedListNotes(names)];
}

/** Among binomials, a common name that is not known as one is left out as a genus, or cut to two words. */
function mixedListNotes(names: readonly NameUse[]): Note[] {
  const hasCommonNames = names.some(({ rule }) => rule === "common name");
  const suspects = names.filter(({ rule, spelling }) => {
    if (rule !== "genus or higher" && rule !== "cut to species") return false;
    const name = partsOf(spelling);
    if (citesAuthor(name.text) || isSurelyScientific(name)) return false;
    if (rule === "genus or higher") return hasCommonNames || name.epithet !== "";
    return hasCommonNames && !endsInLatin(name.bare);
  });
  if (suspects.length === 0) return [];
  const listed = listSome(suspects.map(({ spelling }) => quote(spelling)), NAMED);
  const text =
    "The list seems to mix scientific and common names. These were taken for scientific ones, and so were " +
    `left out or cut short: ${listed}. To take each name as it is written, pass { names: "verbatim" }.`;
  return [warning("mixed names", text, "scientific and common names are mixed")];
}

/** Common names and codes are kept whole, though some of them may be groups, or slips of the pen. */
function doubts(names: readonly NameUse[]): Note[] {
  const kept = (rule: string): string[] => [
    ...new Set(names.filter((name) => name.rule === rule).map(({ spelling }) => tidyName(spelling))),
  ];
  const common = kept("common name");
  const inLonger = new Set(
    common.filter((name) => name.includes(" ")).flatMap((name) => name.toLowerCase().split(" ")),
  );
  const groups = common.filter((name) => inLonger.has(name.toLowerCase()));
  const twins = [...Map.groupBy(kept("code"), (code) => code.toLowerCase()).values()].filter(({ length }) =>
    length > 1
  );
  const listed = (list: readonly string[]): string => listQuoted(list, NAMED);
  const notes: Note[] = [];
  if (groups.length > 0) {
    const text = `Kept as species, though each is also a word of a longer name: ${listed(groups)}. ` +
      "The option leaveOut drops a name when the records are gridded.";
    notes.push(info("names in doubt", text));
  }
  if (twins.length > 0) {
    const text = `Codes that differ only in case count as different species: ${listed(twins.flat())}.`;
    notes.push(warning("names in doubt", text, "codes that differ only in case"));
  }
  return notes;
}
