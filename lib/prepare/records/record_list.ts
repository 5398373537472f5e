/** Rows of records, gathered into compact lists. Memory grows with the records kept, not with the rows' text. */
import { checkLimit } from "../../common/limits.ts";
import { info, type Note, noted, warning } from "../../common/notes.ts";
import { recordedOptions } from "../../common/provenance.ts";
import { countOf, listOf, quote } from "../../common/words.ts";
import { type LeftOut, type NameUse, type Occurrences, REASONS } from "../../landscape/occurrences.ts";
import { commonestFirst, nameNotes, Spellings } from "./names/spellings.ts";
import type { PlaceSystem } from "./projected_places.ts";
import { type Fields, type RecordTable, Sample } from "./record_columns.ts";
import { NameReader } from "./row_names.ts";
import { DegreesReader, type PlaceReader } from "./row_places.ts";
import { StatusReader } from "./row_status.ts";
import { UncertaintyReader } from "./row_uncertainty.ts";
import { checkSpeciesColumn } from "./species_check.ts";

/** What the source of the rows adds to the records. */
export type About = Pick<Occurrences, "title" | "origin" | "inputs"> & { readonly notes: readonly Note[] };

/** The marks that a record may carry until its name is resolved. */
const OBSCURED = 1;
const LIVING = 2;

/** The option that keeps the rows that a reason leaves out. */
const KEPT_BY: Partial<Record<keyof LeftOut, string>> = {
  fossil: '{ fossils: "keep" }',
  captive: '{ captive: "keep" }',
  notSpecies: '{ names: "verbatim" }',
};

/** Takes rows one by one. */
export class RecordList {
  readonly #names: NameReader;
  readonly #places: PlaceReader;
  readonly #status: StatusReader;
  readonly #uncertainty: UncertaintyReader;
  readonly #spellings: Spellings;
  readonly #sample = new Sample();
  readonly #leftOut = Object.fromEntries(Object.keys(REASONS).map((key) => [key, 0])) as Record<
    keyof LeftOut,
    number
  >;
  // Whether a name is a species is known only at the end, so every row with a place waits in these lists.
  readonly #ids: number[] = [];
  readonly #latitudes: number[] = [];
  readonly #longitudes: number[] = [];
  readonly #metres: number[] = [];
  readonly #marks = new Map<number, number>();
  #rowCount = 0;

  constructor(private readonly table: RecordTable, system?: PlaceSystem) {
    this.#names = new NameReader(table);
    this.#places = system?.readerFor(table) ?? new DegreesReader(table);
    this.#status = new StatusReader(table);
    this.#uncertainty = new UncertaintyReader(table);
    this.#spellings = new Spellings(table.name);
  }

  add(fields: Fields, line: number): void {
    checkLimit("records", ++this.#rowCount, this.table.name, "Download a smaller region or fewer species.");
    if (this.#status.isAbsent(fields)) return void this.#leftOut.absent++;
    const place = this.#places.read(fields, line);
    if (typeof place === "string") return void this.#leftOut[place]++;
    const { fossils, captive, livingSpecimens } = this.table.options;
    if (fossils !== "keep" && this.#status.has("fossil", fields)) return void this.#leftOut.fossil++;
    if (captive !== "keep" && this.#status.has("captive", fields)) return void this.#leftOut.captive++;
    const living = this.#status.has("livingSpecimen", fields);
    if (living && livingSpecimens === "skip") return void this.#leftOut.captive++;
    const { metres, obscured } = this.#uncertainty.read(fields, line, place.text);
    if (obscured || living) {
      this.#marks.set(this.#ids.length, (obscured ? OBSCURED : 0) | (living ? LIVING : 0));
    }
    const name = this.#names.name(fields, line);
    const ranked = this.#names.isRankedSpecies(fields, line);
    this.#ids.push(this.#spellings.add(name, this.#names.veto(fields, line), ranked));
    this.#sample.add(fields, name, place.latitude, place.longitude);
    this.#latitudes.push(place.latitude + 0);
    this.#longitudes.push(place.longitude + 0);
    this.#metres.push(metres);
  }

  /** The records, once every row is added. */
  finish({ title, origin, inputs, notes }: About): Occurrences {
    const guessed = this.table.options.species === undefined;
    const columnNotes = guessed ? checkSpeciesColumn(this.table, this.#names.column, this.#sample) : [];
    const placeNotes = this.#places.notes();
    const uses = this.#spellings.resolve(this.table.options.names === "verbatim");
    const kept = this.#keep(uses);
    if (kept.length === 0) throw this.#nothingLeft();
    const species = [...new Set(kept.values().map((row) => uses[this.#ids[row]!]!.species!))].sort();
    checkLimit("features", species.length, this.table.name, "Is the right column taken for the species?");
    const positions = new Map(species.map((name, at) => [name, at]));
    const positionOfId = uses.map((use) => positions.get(use.species!)!);
    const picked = (list: readonly number[]): Float64Array =>
      new Float64Array(kept.length).map((_, at) => list[kept[at]!]!);
    const names = commonestFirst(uses);
    const sources = listOf([`species from ${quote(this.#names.title)}`, ...this.#places.sources]);
    return {
      title,
      origin,
      rowCount: this.#rowCount,
      recordCount: kept.length,
      speciesCount: species.length,
      leftOut: this.#leftOut,
      species,
      names,
      speciesIndex: kept.map((row) => positionOfId[this.#ids[row]!]!),
      latitudes: picked(this.#latitudes),
      longitudes: picked(this.#longitudes),
      uncertainties: picked(this.#metres),
      ...noted([
        info("columns", `Read ${sources}.`),
        ...columnNotes,
        ...placeNotes,
        ...notes,
        ...this.#status.notes(this.#sample),
        ...nameNotes(names),
        ...this.#statusNotes(kept),
      ]),
      inputs,
      options: recordedOptions(this.table.options),
    };
  }

  /** The waiting rows that are of a species, and certain enough. The others are counted. */
  #keep(uses: readonly NameUse[]): Int32Array {
    const { maxUncertainty = Infinity } = this.table.options;
    const kept = new Int32Array(this.#ids.length);
    let count = 0;
    this.#ids.forEach((id, row) => {
      if (uses[id]!.species === null) this.#leftOut.notSpecies++;
      else if (this.#metres[row]! > maxUncertainty) this.#leftOut.tooUncertain++;
      else kept[count++] = row;
    });
    return kept.subarray(0, count);
  }

  #statusNotes(kept: Int32Array): Note[] {
    const marked = (mark: number): number => kept.filter((row) => (this.#marks.get(row) ?? 0) & mark).length;
    const obscured = marked(OBSCURED);
    const living = this.table.options.livingSpecimens || this.table.options.captive === "keep"
      ? 0
      : marked(LIVING);
    const keepers = (["fossil", "captive"] as const).filter((reason) => this.#leftOut[reason] > 0);
    const notes: Note[] = [];
    if (keepers.length > 0 && !this.table.options.livingSpecimens) {
      const text = "To keep the rows that are not wild or not living, pass " +
        `${listOf(keepers.map((key) => KEPT_BY[key]!))}.`;
      notes.push(info("not wild", text));
    }
    if (obscured > 0) {
      const text =
        `The place of ${countOf(obscured, "record")} was obscured or generalised by the publisher, and may ` +
        "be kilometres from the true one. The option maxUncertainty leaves such records out.";
      notes.push(warning("obscured", text, "some places are obscured"));
    }
    if (living > 0) {
      const text =
        `Kept ${countOf(living, "record")} of living specimens, whose place may be a garden or a zoo, or ` +
        'else where they were collected. To leave them out, pass { livingSpecimens: "skip" }.';
      notes.push(warning("living specimens", text, "living specimens kept"));
    }
    return notes;
  }

  #nothingLeft(): RangeError {
    const { name } = this.table;
    const reasons = (Object.keys(REASONS) as (keyof LeftOut)[]).filter((reason) => this.#leftOut[reason] > 0);
    if (reasons.length === 0) return new RangeError(`${name} has a header but no records.`);
    const counts = reasons.map((reason) => `${countOf(this.#leftOut[reason], "row")} (${REASONS[reason]})`);
    const options = reasons.flatMap((reason) => KEPT_BY[reason] ?? []);
    const advice = options.length > 0 ? ` To keep such rows, pass ${listOf(options, "or")}.` : "";
    return new RangeError(`${name} has no usable records. Left out: ${listOf(counts)}.${advice}`);
  }
}
