/** The features' amounts, or presences, in each block of a study area. */
import { LIMITS } from "../../common/limits.ts";
import { type Note, warning } from "../../common/notes.ts";
import { listSome } from "../../common/words.ts";
import type { Raster } from "../../formats/raster/raster.ts";
import { pixelsIn, sameGrid, wholeOf } from "../../geo/grid.ts";
import { costGapNotes } from "../costs/cost_raster.ts";
import { BandTally } from "../features/band_tally.ts";
import { type Band, byRaster } from "../features/bands.ts";
import { type Measure, scanMeasures } from "../features/measure.ts";
import { Tally } from "../features/tally.ts";
import type { Alignment } from "../overlay/align.ts";
import type { Receiver } from "../overlay/overlay.ts";
import { byGrid } from "../overlay/rasters.ts";
import { FEWER_UNITS, type StudyArea } from "./study_area.ts";

/** A piece whose bands all cover it but for this share has a value in every cell. */
const ROUNDING = 1e-6;

/** Whether a band makes presences of blocks, and not amounts. */
export function givesPresences({ threshold, layer }: Band): boolean {
  return threshold !== undefined && layer.amounts !== "area";
}

/** Reads bands into a tally by block. Every cell in which a band has a value is taken. */
export class AmountReader {
  readonly tally: BandTally;

  /** With `wholeLayers`, no region cuts them, so what lies off the grid is reported. */
  constructor(readonly area: StudyArea, bands: readonly Band[], readonly wholeLayers: boolean) {
    this.tally = new BandTally(area.call, bands, area.blockCount, FEWER_UNITS);
  }

  async read(): Promise<void> {
    const { area, tally } = this;
    const bandsOf = byRaster(tally.bands);
    const isMoved = ([raster]: readonly Raster[]): number => Number(!sameGrid(area.grid, raster!.grid));
    // Those on the grid itself go first, since each cell that they take is one that the others need not look at.
    for (const alike of byGrid([...bandsOf.keys()]).sort((a, b) => isMoved(a) - isMoved(b))) {
      const grid = { ...alike[0]!.grid, crs: alike[0]!.grid.crs ?? area.grid.crs };
      const measuresOf = alike.map((raster) => tally.measuresOf(bandsOf.get(raster)!, grid, givesPresences));
      const alignment = await area.alignmentOf(alike[0]!);
      for (const measure of measuresOf.flat()) {
        await measure.findBreaks(alignment, (place) => !area.isGap(alignment.firstCellOf(place)));
      }
      if (isMoved(alike)) await this.#readMoved(measuresOf, alignment);
      else for (const measures of measuresOf) await this.#readInPlace(measures, alignment);
      tally.compareCells(measuresOf.flat(), grid, alignment.window);
    }
  }

  get notes(): Note[] {
    const { tally } = this;
    const inGaps = tally.describeLosses(({ counted, inGaps }) => inGaps / (counted + inGaps));
    const off = tally.describeLosses(({ counted, inGaps, inAll }) => inAll && 1 - (counted + inGaps) / inAll);
    const text =
      `Part of some layers lies off the grid, and is not counted: ${listSome(off, 5)}. To keep it, ` +
      "give a cost layer that covers the whole area or, with none, list first a layer that does.";
    return [
      ...tally.notes,
      ...costGapNotes(inGaps),
      ...off.length > 0 ? [warning("off the grid", text, "part of some layers is off the grid")] : [],
    ];
  }

  #readInPlace(measures: readonly Measure[], alignment: Alignment): Promise<void> {
    const { area } = this;
    return scanMeasures(measures, alignment, (measure) => (value, cell) => {
      if (area.isGap(cell)) return measure.note("inGaps", value, cell, 1);
      area.take(cell);
      measure.add(value, cell, 1, area.blockOf(cell));
    });
  }

  /**
   * Amounts go straight to the pieces of blocks. Which cells have a value, and whether any cell's mean reaches a
   * threshold, is plain for most pieces too. Only the rest are then read cell by cell.
   */
  async #readMoved(measuresOf: readonly Measure[][], alignment: Alignment): Promise<void> {
    const { area } = this;
    const undecided = new Set<number>();
    for (const measures of measuresOf) {
      for (const place of await this.#readPieces(measures, alignment, true)) undecided.add(place);
      if (this.wholeLayers) await this.#readWhole(measures);
    }
    if (undecided.size === 0) return;
    const cells = await area.alignmentByCell(
      measuresOf[0]![0]!.band.raster,
      [...undecided].map(alignment.pieceOf),
    );
    for (const measures of measuresOf) await this.#readPieces(measures, cells, false);
  }

  /** Returns the pieces that must be read cell by cell. Amounts are counted only on the `first` reading. */
  async #readPieces(measures: readonly Measure[], alignment: Alignment, first: boolean): Promise<number[]> {
    const { area } = this;
    const { pieceOf, firstCellOf, sizeOf, placeCount } = alignment;
    const valued = new Float64Array(placeCount);
    const means = new MeanPresences(area.call, placeCount);
    await scanMeasures(measures, alignment, (measure) => {
      const addToMean = givesPresences(measure.band) ? means.receiverFor(measure) : undefined;
      return (value, cell, place, share) => {
        const target = firstCellOf(place);
        if (area.isGap(target)) return measure.note("inGaps", value, cell, share);
        valued[place]! += share;
        addToMean?.(value, cell, place, share);
        if (first) measure.add(value, cell, share, addToMean ? undefined : area.blockOf(target));
      };
    });
    const undecided = means.settle((feature, place) =>
      this.tally.tally.add(feature, area.blockOf(firstCellOf(place)), 1)
    );
    valued.forEach((cover, place) => {
      if (cover === 0) return;
      const piece = pieceOf(place);
      if (pixelsIn(piece) === 1 || cover >= measures.length * sizeOf(place) * (1 - ROUNDING)) {
        area.takeAll(piece);
      } else if (!area.isAllTaken(piece)) undecided.push(place);
    });
    return undecided.filter((place) => pixelsIn(pieceOf(place)) > 1);
  }

  /** A raster that is too large to read whole was meant to be cut. */
  async #readWhole(measures: readonly Measure[]): Promise<void> {
    const { raster } = measures[0]!.band;
    const { grid } = raster;
    if (pixelsIn(wholeOf(grid)) > LIMITS.pixels) return;
    const byBand = new Map(measures.map((measure) => [measure.band.band, measure]));
    await raster.scan([...byBand.keys()], wholeOf(grid), (band, row, column, values) => {
      const measure = byBand.get(band)!;
      values.forEach((value, at) => {
        if (!Number.isNaN(value)) measure.note("inAll", value, row * grid.columns + column + at, 1);
      });
    });
  }
}

/** Whether the mean of a band, by area, passes its threshold in each piece. */
class MeanPresences {
  readonly #tally: Tally;
  readonly #sums: { feature: number; margins: number; passing: number }[] = [];

  constructor(call: string, placeCount: number) {
    this.#tally = new Tally(0, placeCount, `${call}: the alignment`, "Cut the area with region.");
  }

  /** A mean passes the cutoff just when the margins by which its values do so sum to more than 0. */
  receiverFor({ cutoff, features: [feature] }: Measure): Receiver {
    const tally = this.#tally;
    const margins = tally.addFeature();
    const passing = tally.addFeature();
    this.#sums.push({ feature: feature!.id, margins, passing });
    return (value, _cell, place, share) => {
      const margin = Math.max(0, value) - cutoff!;
      tally.add(margins, place, margin * share);
      if (margin > 0) tally.add(passing, place, 1);
    };
  }

  /** Visits each presence. Returns the pieces whose mean fails although some value passes, as one cell's mean may. */
  settle(visit: (feature: number, place: number) => void): number[] {
    return this.#sums.flatMap(({ feature, margins, passing }) => {
      const open = new Set<number>();
      this.#tally.forEach(passing, (place) => open.add(place));
      this.#tally.forEach(margins, (place, margin) => {
        if (margin <= 0) return;
        visit(feature, place);
        open.delete(place);
      });
      return [...open];
    });
  }
}
