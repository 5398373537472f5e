/** What a band's values look like, where that suggests that they are not amounts. */
import { distinctRising, sum } from "../../common/compare.ts";
import { type Note, warning } from "../../common/notes.ts";
import { listSome, quote } from "../../common/words.ts";
import { withFile } from "../../formats/layer/layer.ts";
import type { Band } from "./bands.ts";

/** What writers put where there is no data, and often forget to declare. */
const HIGH_MARKS = [255, 9999, 32767, 65535, 99999, 2 ** 31 - 1, 2 ** 32 - 1];
const LOW_MARKS = [-128, -999, -9999, -32767, -32768, -99999, -(2 ** 31)];

/** A map of classes seldom has more codes than this. */
const MOST_CODES = 40;

/** Counts thin out: the highest is in at most this share of the cells that have the commonest. */
const TAPER = 0.2;

/** Classes come in patches, so that a value lasts on average for at least this many cells. */
const PATCH_CELLS = 3;

/** The values of one band, as they are read. */
export class ValueProfile {
  #least = Infinity;
  #most = -Infinity;
  #nextMost = -Infinity;
  /** How often each value above 0 begins a run of cells; `null` once the values cannot be codes. */
  #runs: Map<number, number> | null = new Map();
  #cells = 0;
  #last = NaN;

  add(value: number): void {
    if (value > 0) this.#cells++;
    if (value === this.#last) return;
    this.#last = value;
    if (value < this.#least) this.#least = value;
    if (value !== this.#most && value > this.#nextMost) this.#nextMost = Math.min(value, this.#most);
    if (value > this.#most) this.#most = value;
    if (!this.#runs || value <= 0) return;
    this.#runs.set(value, (this.#runs.get(value) ?? 0) + 1);
    if (!Number.isInteger(value) || this.#runs.size > MOST_CODES) this.#runs = null;
  }

  /** A usual mark of no data that stands far from the other values, if there is one. */
  get undeclaredMark(): number | undefined {
    if (LOW_MARKS.includes(this.#least)) return this.#least;
    return HIGH_MARKS.includes(this.#most) && this.#nextMost < this.#most / 2 ? this.#most : undefined;
  }

  /** The values above 0, if they are a few whole numbers; otherwise none. */
  get wholeValues(): number[] {
    return distinctRising(this.#runs?.keys() ?? []).filter((value) => value !== this.undeclaredMark);
  }

  /** Whether those values look like codes: each is repeated, and they do not thin out from 1 as counts do. */
  get looksCoded(): boolean {
    const values = this.wholeValues;
    if (values.length < 2 || this.#cells < 2 * values.length) return false;
    const runs = values.map((value) => this.#runs!.get(value)!);
    const thinsOut = values[0] === 1 && values[1] === 2 && runs.at(-1)! <= TAPER * Math.max(...runs);
    return !thinsOut || this.#cells >= PATCH_CELLS * sum(runs);
  }

  /** Whether any value is neither 0 nor 1. */
  get isGraded(): boolean {
    return this.#runs === null || this.wholeValues.some((value) => value !== 1);
  }
}

/** The warning for a value that looks like no data, unless the caller has said which values are. */
export function markNotes({ raster, layer }: Band, { undeclaredMark: mark }: ValueProfile): Note[] {
  if (mark === undefined || layer.noData !== undefined) return [];
  const text =
    `${raster.label} holds ${mark}, which looks like a mark of no data, but was read as a value. ` +
    `If it means no data, give ${withFile(`noData: ${mark}`)}. If not, give noData: [].`;
  return [warning("undeclared no data", text, `${mark} may mean no data`)];
}

/** The warning for values that were summed, but look like classes. `advice` says what to do if they are. */
export function codeNotes({ raster, layer }: Band, profile: ValueProfile, advice: string): Note[] {
  const coloured = raster.coloured && profile.isGraded;
  if (layer.classes === false || !(coloured || profile.looksCoded)) return [];
  const sign = coloured
    ? "has a colour table"
    : `holds only the whole values ${listSome(profile.wholeValues, 8)}`;
  const text = `${raster.label} ${sign}, as a map of classes does, but its values were summed. ${advice} ` +
    `If they are quantities, give ${withFile("classes: false")}.`;
  return [warning("codes summed", text, "codes of classes may have been summed")];
}

/** Throws if a band's values are named categories, other than absent and present. `advice` says what to do. */
export function refuseCategories(call: string, { raster, band, layer }: Band, advice: string): void {
  const names = [...raster.categories[band]!];
  if (layer.classes === false || names.every(([code]) => code === 0 || code === 1)) return;
  const examples = listSome(names.filter(([code]) => code !== 0).map(([, name]) => quote(name)), 4);
  throw new RangeError(
    `${call}: ${raster.name} is a map of classes (${examples}), and their codes cannot be summed. ${advice} ` +
      `If the values are quantities after all, give ${withFile("classes: false")}.`,
  );
}
