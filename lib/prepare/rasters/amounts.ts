/** The features' amounts, or presences, in each block of a study area. */
import { type Note, warning } from "../../common/notes.ts";
import { nearest } from "../../common/options.ts";
import { formatShare, listOf, quote } from "../../common/words.ts";
import { isUsable, LARGEST_VALUE, unusable } from "../../formats/raster/checks.ts";
import type { Raster } from "../../formats/raster/raster.ts";
import { sameGrid, wholeOf } from "../../geo/grid.ts";
import { byGrid, byRaster, type Layer } from "../features/bands.ts";
import { Tally } from "../features/tally.ts";
import type { Receiver } from "../overlay/links.ts";
import type { Overlay } from "../overlay/overlay.ts";
import type { ReadRastersOptions } from "./options.ts";
import { FEWER_UNITS, type StudyArea } from "./study_area.ts";

/** A 32-bit 0.7 is 0.69999999, and should reach a threshold of 0.7. This is more than such a number's rounding. */
const SINGLE_PRECISION = 1e-7;

/** A smaller share of a feature's total than this is not reported as lost. */
const LEAST_LOSS = 1e-3;

/** The value above which each layer is present; `null` if values are amounts. `all` includes the layers left out. */
export function cutoffsOf(
  call: string,
  layers: readonly Layer[],
  all: readonly string[],
  threshold: ReadRastersOptions["threshold"],
): number[] | null {
  if (threshold === undefined) return null;
  if (typeof threshold === "number") return layers.map(() => threshold * (1 - SINGLE_PRECISION));
  const byName = new Map(Object.entries(threshold).map(([name, value]) => [name.normalize(), value]));
  const [unknown] = new Set(byName.keys()).difference(new Set(all));
  if (unknown !== undefined) {
    throw new RangeError(
      `${call}: threshold names ${quote(unknown)}, but there is no such feature. ` +
        `Did you mean ${quote(nearest(unknown, all))}?`,
    );
  }
  const missing = layers.filter(({ name }) => !byName.has(name)).map(({ name }) => quote(name));
  if (missing.length > 0) {
    throw new RangeError(`${call}: threshold has no value for ${listOf(missing, "or", 5)}.`);
  }
  return layers.map(({ name }) => byName.get(name)! * (1 - SINGLE_PRECISION));
}

/** Reads layers into a tally by block. Every cell in which a layer has a value is taken. */
export class AmountReader {
  readonly tally: Tally;
  readonly #negative = new Set<number>();
  readonly #lost: string[] = [];

  /** With `wholeLayers`, nothing was meant to be cut away, so what lies off the grid is reported. */
  constructor(
    readonly area: StudyArea,
    readonly layers: readonly Layer[],
    readonly cutoffs: readonly number[] | null,
    readonly subject: string,
    readonly wholeLayers: boolean,
  ) {
    this.tally = new Tally(layers.length, area.blockCount, subject, FEWER_UNITS);
  }

  async read(): Promise<void> {
    const featuresOf = byRaster(this.layers);
    for (const alike of byGrid([...featuresOf.keys()])) {
      const alignment = await this.area.alignmentOf(alike[0]!);
      const moved = !sameGrid(this.area.grid, alike[0]!.grid);
      for (const raster of alike) {
        const features = featuresOf.get(raster)!;
        if (!this.cutoffs) await this.#readAmounts(raster, features, alignment);
        else if (moved) await this.#readMeanPresences(raster, features, alignment);
        else await this.#readPresences(raster, features, alignment);
        if (moved && this.wholeLayers) await this.#findLosses(raster, features, alignment);
      }
    }
  }

  get notes(): Note[] {
    const negative = [...this.#negative].map((feature) => this.layers[feature]!.name);
    const notes: Note[] = [];
    if (negative.length > 0) {
      const text = `Negative values were taken for absences in ${listOf(negative, "and", 5)}. ` +
        "If they mean no data, set the file's no-data value.";
      notes.push(warning("negative values", text));
    }
    if (this.#lost.length > 0) {
      const text =
        `Part of some layers lies off the grid, and is not counted: ${listOf(this.#lost, "and", 5)}. ` +
        "To keep it, list first a layer that covers the whole area, or give a cost layer.";
      notes.push(warning("off the grid", text, "part of some layers is off the grid"));
    }
    return notes;
  }

  /** Scans a raster, with one receiver for each of its features. */
  #scan(
    raster: Raster,
    features: Map<number, number>,
    { window, spread }: Overlay,
    receiverFor: (feature: number, band: number) => Receiver,
  ): Promise<void> {
    const receivers = new Map([...features].map(([band, feature]) => [band, receiverFor(feature, band)]));
    return raster.scan([...features.keys()], window, (band, row, column, values) => {
      spread(row, column, values, receivers.get(band)!);
    });
  }

  #readAmounts(raster: Raster, features: Map<number, number>, alignment: Overlay): Promise<void> {
    const { area, tally } = this;
    return this.#scan(raster, features, alignment, (feature, band) => (value, cell, place, share) => {
      if (!isUsable(value)) throw unusable(raster, band, cell, value, "an amount");
      area.take(place);
      if (value * share > 0) tally.add(feature, area.blockOf(place), value * share);
    });
  }

  /** Hands on by how much each value passes its cutoff, times its share. */
  #scanMargins(
    raster: Raster,
    features: Map<number, number>,
    alignment: Overlay,
    receive: (feature: number, place: number, margin: number) => void,
  ): Promise<void> {
    return this.#scan(raster, features, alignment, (feature, band) => (value, cell, place, share) => {
      if (Math.abs(value) >= LARGEST_VALUE) throw unusable(raster, band, cell, value, "an amount");
      if (value < 0) this.#negative.add(feature);
      this.area.take(place);
      receive(feature, place, (Math.max(0, value) - this.cutoffs![feature]!) * share);
    });
  }

  #readPresences(raster: Raster, features: Map<number, number>, alignment: Overlay): Promise<void> {
    return this.#scanMargins(raster, features, alignment, (feature, place, margin) => {
      if (margin > 0) this.tally.add(feature, this.area.blockOf(place), 1);
    });
  }

  /** A cell's mean by area passes the cutoff just when its margins sum to more than 0. */
  async #readMeanPresences(
    raster: Raster,
    features: Map<number, number>,
    alignment: Overlay,
  ): Promise<void> {
    const [first = 0] = features.values();
    const margins = new Tally(
      features.size,
      this.area.open.length,
      this.subject,
      "Cut the area with region.",
    );
    await this.#scanMargins(raster, features, alignment, (feature, place, margin) => {
      margins.add(feature - first, place, margin);
    });
    for (const feature of features.values()) {
      margins.forEach(feature - first, (place, margin) => {
        if (margin > 0) this.tally.add(feature, this.area.blockOf(place), 1);
      });
    }
  }

  async #findLosses(raster: Raster, features: Map<number, number>, { spread }: Overlay): Promise<void> {
    const totals = new Float64Array(raster.bands.length);
    const kept = new Float64Array(raster.bands.length);
    await raster.scan([...features.keys()], wholeOf(raster.grid), (band, row, column, values) => {
      const cutoff = this.cutoffs?.[features.get(band)!];
      const weigh = (value: number): number => cutoff === undefined ? value : Number(value > cutoff);
      for (const value of values) if (isUsable(value)) totals[band]! += weigh(value);
      spread(row, column, values, (value, _cell, _place, share) => kept[band]! += weigh(value) * share);
    });
    for (const [band, feature] of features) {
      const loss = 1 - kept[band]! / totals[band]!;
      if (loss >= LEAST_LOSS) {
        this.#lost.push(`${formatShare(loss, Math.round)} of ${this.layers[feature]!.name}`);
      }
    }
  }
}
