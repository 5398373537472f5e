/** How the values of one band become features: summed, cut at a threshold, or sorted into classes. */
import { distinctRising } from "../../common/compare.ts";
import { info, type Note, warning } from "../../common/notes.ts";
import { countOf, listSome, quote } from "../../common/words.ts";
import { withFile } from "../../formats/layer/layer.ts";
import { LARGEST_VALUE, unusable } from "../../formats/raster/values.ts";
import { cellAreasOf } from "../../geo/cell_areas.ts";
import type { Crs } from "../../geo/crs/transform.ts";
import { metresPerCell, type RasterGrid } from "../../geo/grid.ts";
import { type Receiver, scanOver, type Spread } from "../overlay/overlay.ts";
import { type Band, isClassed } from "./bands.ts";
import { classNames } from "./names.ts";
import type { Tally } from "./tally.ts";
import { codeNotes, markNotes, refuseCategories, ValueProfile } from "./value_profile.ts";

/** One feature of a band, as it is being read. */
export interface BandFeature {
  /** Its place in the tally. */
  readonly id: number;
  /** The names that it may take, best first. */
  readonly names: readonly string[];
  /** The code of its class, or the position of its band of values. */
  readonly rank: number;
  /** What was counted, what fell in the gaps of a cost layer, and what the whole raster holds if that was read. */
  readonly amounts: { counted: number; inGaps: number; inAll: number };
}

/** A 32-bit 0.7 is 0.69999999, and should reach a threshold of 0.7. This is more than such a number's rounding. */
const SINGLE_PRECISION = 1e-7;

/** Along a row, a cell's area is taken to be the same for this far. That is right to a few parts in a million. */
const SAME_AREA_METRES = 500;

const AS_CLASSES = `For a feature of each class, give ${withFile("classes: true")}.`;

/** The value above which another reaches `limit`. */
export function cutoffFor(limit: number): number {
  return limit - Math.abs(limit) * SINGLE_PRECISION;
}

/** Gives the km² of a cell, quickly if it is near the last one. */
export function areaByCell(grid: RasterGrid, crs: Crs): (cell: number) => number {
  const areaAt = cellAreasOf(grid, crs);
  const stride = Math.ceil(SAME_AREA_METRES / metresPerCell(grid, crs));
  let first = 0;
  let end = 0;
  let area = NaN;
  return (cell) => {
    if (cell >= first && cell < end) return area;
    const column = cell % grid.columns;
    const length = Math.min(stride, grid.columns - column);
    first = cell;
    end = cell + length;
    return area = areaAt(column + ((length - 1) >> 1), (cell - column) / grid.columns);
  };
}

/** "under 500", "500 to 1000", "1000 or more". */
function describeInterval(cuts: readonly number[], position: number): string {
  const [low, high] = [cuts[position - 1], cuts[position]].map((cut) => cut && Number(cut.toPrecision(7)));
  if (low === undefined) return `under ${high}`;
  return high === undefined ? `${low} or more` : `${low} to ${high}`;
}

/** Reads one band into a tally. */
export class Measure {
  readonly #features = new Map<string, BandFeature>();
  readonly #profile = new ValueProfile();
  readonly #areaOf: ((cell: number) => number) | undefined;
  /** The value above which a cell holds the feature, if there is a threshold. */
  readonly cutoff: number | undefined;
  /** The first and the last cell that gave an amount. */
  readonly cells = { first: Infinity, last: -1 };
  #cuts: readonly number[] = [];
  #anyNegative = false;

  // Neighbours often have one value, so the last is remembered, with its feature and what it weighs.
  #value = NaN;
  #weight = NaN;
  #feature!: BandFeature;
  readonly #byRank = new Map<number, BandFeature>();

  /** `grid` is the band's, in a known system if there is one. With `presences`, no bin holds more than 1. */
  constructor(
    call: string,
    readonly band: Band,
    grid: RasterGrid,
    private readonly tally: Tally,
    private readonly presences = false,
  ) {
    const { layer, threshold, raster } = band;
    if (layer.amounts === "area" && !grid.crs) {
      throw new RangeError(
        `${call}: amounts is "area", but ${raster.name} has no coordinate system. Give ` +
          `${withFile("crs: 4326")}, with its own code.`,
      );
    }
    if (threshold === undefined && !this.isClassed) refuseCategories(call, band, AS_CLASSES);
    if (grid.crs && (this.isClassed || layer.amounts === "area")) this.#areaOf = areaByCell(grid, grid.crs);
    this.cutoff = threshold === undefined ? undefined : cutoffFor(threshold);
    if (Array.isArray(layer.breaks)) this.#cuts = layer.breaks;
    if (!this.isClassed) this.#feature = this.#featureAt(0);
  }

  get isClassed(): boolean {
    return isClassed(this.band);
  }

  get isByArea(): boolean {
    return this.#areaOf !== undefined;
  }

  /** Its features so far, in the order of their codes. */
  get features(): BandFeature[] {
    return [...this.#features.values()].sort((a, b) => a.rank - b.rank);
  }

  /** Sets the cut points of equal bands, from the values at the places that `counts` accepts. */
  async findBreaks(spread: Spread, counts: (place: number) => boolean = () => true): Promise<void> {
    const { raster, band, layer: { breaks } } = this.band;
    if (typeof breaks !== "number") return;
    let least = Infinity;
    let most = -Infinity;
    const widen: Receiver = (value, _cell, place) => {
      if (!counts(place)) return;
      least = Math.min(least, value);
      most = Math.max(most, value);
    };
    await scanOver(raster, spread, new Map([[band, widen]]));
    this.#cuts = Array.from({ length: breaks - 1 }, (_, cut) => least + (most - least) * (cut + 1) / breaks);
  }

  /** Counts a share of a cell towards its feature and, given a bin, adds it to the tally. */
  add(value: number, cell: number, share: number, bin?: number): void {
    const amount = share * this.#amountOf(value, cell);
    if (Number.isNaN(amount)) throw this.#refusal(value, cell);
    this.#profile.add(value);
    if (value < 0) this.#anyNegative = true;
    if (amount === 0) return;
    this.#feature.amounts.counted += amount;
    if (cell < this.cells.first) this.cells.first = cell;
    if (cell > this.cells.last) this.cells.last = cell;
    if (bin !== undefined) this.tally.add(this.#feature.id, bin, amount);
  }

  /** Notes a share of a cell that is in no unit. Such a cell may hold anything. */
  note(sum: "inGaps" | "inAll", value: number, cell: number, share: number): void {
    const amount = share * this.#amountOf(value, cell);
    if (amount > 0) this.#feature.amounts[sum] += amount;
  }

  /** What a reader should know about the values that were met. */
  get notes(): Note[] {
    const { band } = this;
    const notes = markNotes(band, this.#profile);
    if (this.isClassed) return [...notes, ...this.#classNotes()];
    if (this.cutoff === undefined) return [...notes, ...codeNotes(band, this.#profile, AS_CLASSES)];
    if (!this.#anyNegative) return notes;
    const text =
      `Negative values were taken for absences in ${band.name}. If they mean no data, give the option noData.`;
    return [...notes, warning("negative values", text)];
  }

  #classNotes(): Note[] {
    const { raster, band, layer } = this.band;
    const held = this.features.filter(({ amounts }) => amounts.counted > 0);
    const unit = this.isByArea ? "in km²" : "in cells, since it has no coordinate system";
    const [kind, kinds] = layer.classes ? ["class", "classes"] : ["band of values", "bands of values"];
    const notes = [
      info("classes", `${raster.label} gave ${countOf(held.length, kind, kinds)} as features, ${unit}.`),
      ...layer.classes ? this.#mergedNotes() : [],
    ];
    const isUnnamedZero = layer.classes && !raster.categories[band]!.has(0) &&
      held.some(({ rank }) => rank === 0);
    if (!isUnnamedZero || layer.noData !== undefined) return notes;
    const text = `The code 0 of ${raster.label} was taken for a class. If it is the background, give ` +
      `${withFile("noData: 0")}.`;
    return [...notes, warning("class 0", text, "code 0 taken for a class")];
  }

  /** The warning for codes that became one feature, because they share a name in a column that was guessed. */
  #mergedNotes(): Note[] {
    const { raster, band } = this.band;
    const column = raster.guessedColumns[band];
    const merged = [...Map.groupBy(distinctRising(this.#byRank.keys()), (code) => this.#byRank.get(code)!)]
      .filter(([{ amounts }, codes]) => codes.length > 1 && amounts.counted > 0)
      .map(([{ names }, codes]) => `${quote(names[0])} (codes ${listSome(codes)})`);
    if (column === undefined || merged.length === 0) return [];
    const text =
      `The column ${quote(column)} of the attribute table of ${raster.label} was taken to name its ` +
      `classes, so codes that share a name there became one feature: ${listSome(merged)}. For ` +
      `a feature of each code, give ${withFile('classes: "Value"')}. To go on as it is, give classes: ` +
      `${JSON.stringify(column)}.`;
    return [warning("codes merged", text, "codes of classes merged by a guessed column")];
  }

  /** What a whole cell adds to `#feature`; NaN if its value cannot be read. */
  #amountOf(value: number, cell: number): number {
    if (value !== this.#value) {
      this.#value = value;
      this.#weight = this.#weigh(value);
    }
    return this.#areaOf && this.#weight > 0 ? this.#weight * this.#areaOf(cell) : this.#weight;
  }

  #weigh(value: number): number {
    const { classes, breaks } = this.band.layer;
    if (Math.abs(value) >= LARGEST_VALUE || (classes && !Number.isInteger(value))) return NaN;
    if (classes) this.#feature = this.#featureAt(value);
    else if (breaks !== undefined) this.#feature = this.#featureAt(this.#positionOf(value));
    else if (this.cutoff !== undefined) return Number(value > this.cutoff);
    else return value < 0 ? NaN : value;
    return 1;
  }

  #positionOf(value: number): number {
    let position = 0;
    while (position < this.#cuts.length && value >= cutoffFor(this.#cuts[position]!)) position++;
    return position;
  }

  /** Codes that share a name are one feature. */
  #featureAt(rank: number): BandFeature {
    const known = this.#byRank.get(rank);
    if (known) return known;
    const names = this.#namesAt(rank);
    const feature = this.#features.get(names[0]!) ??
      {
        id: this.tally.addFeature(this.presences),
        names,
        rank,
        amounts: { counted: 0, inGaps: 0, inAll: 0 },
      };
    this.#features.set(names[0]!, feature);
    this.#byRank.set(rank, feature);
    return feature;
  }

  #namesAt(rank: number): string[] {
    const { name, raster, band, layer } = this.band;
    if (layer.breaks !== undefined) return [`${name}: ${describeInterval(this.#cuts, rank)}`];
    if (!layer.classes) return [name];
    const category = raster.categories[band]!.get(rank)?.normalize();
    return category === undefined ? [`${name}: ${rank}`] : classNames(category, name, layer);
  }

  #refusal(value: number, cell: number): RangeError {
    const { raster, band, layer } = this.band;
    if (!layer.classes || Math.abs(value) >= LARGEST_VALUE) {
      return unusable(raster, band, cell, value, "an amount");
    }
    return new RangeError(
      `${raster.name} holds ${Number(value.toPrecision(7))}, but the codes of classes are whole numbers. ` +
        "For bands of a continuous layer, give breaks in place of classes, as in breaks: 5.",
    );
  }
}

/** Scans the bands of some measures of one raster, each with a receiver of its own. */
export async function scanMeasures(
  measures: readonly Measure[],
  spread: Spread,
  receiverFor: (measure: Measure) => Receiver,
): Promise<void> {
  if (measures.length === 0) return;
  const receivers = new Map(measures.map((measure) => [measure.band.band, receiverFor(measure)]));
  await scanOver(measures[0]!.band.raster, spread, receivers);
}
