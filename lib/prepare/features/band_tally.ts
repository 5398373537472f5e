/** The features of many bands, summed by bin: a planning unit, or a block of cells. */
import { extent } from "../../common/compare.ts";
import { info, type Note } from "../../common/notes.ts";
import type { InputFile, Origin } from "../../common/provenance.ts";
import { cellAreasOf } from "../../geo/cell_areas.ts";
import type { RasterGrid, Window } from "../../geo/grid.ts";
import type { Holdings, Landscape } from "../../landscape/landscape.ts";
import { describeLosses, listRasters } from "../overlay/rasters.ts";
import { type Band, byRaster, isClassed } from "./bands.ts";
import { unevenCellNotes } from "./by_area.ts";
import { type BandFeature, Measure } from "./measure.ts";
import { Tally } from "./tally.ts";

/** New features, and what each unit holds of them. */
export interface Gathered {
  /** For each feature, the names that it may take, best first. */
  readonly names: readonly (readonly string[])[];
  /** For each, whether it is in km². */
  readonly byArea: readonly boolean[];
  readonly holdings: Holdings;
}

/** The field of a landscape that says which of these features are in km². */
export function markByArea(
  features: readonly string[],
  byArea: readonly boolean[],
): Pick<Landscape, "featuresByArea"> {
  return byArea.includes(true) ? { featuresByArea: features.filter((_, at) => byArea[at]) } : {};
}

/** The cells of a window are compared on a lattice of this many steps each way. */
const LATTICE_STEPS = 8;

/** Bands as they are read. */
export class BandTally {
  readonly tally: Tally;
  readonly #measures = new Map<Band, Measure>();
  readonly #cellAreas: number[] = [];

  /** `advice` closes the error for too many amounts. */
  constructor(
    private readonly call: string,
    readonly bands: readonly Band[],
    binCount: number,
    advice: string,
  ) {
    this.tally = new Tally(0, binCount, `${call}: the overlay`, advice);
  }

  /** The measures of one raster's bands. `grid` is the raster's, in a known system if there is one. */
  measuresOf(
    bands: readonly Band[],
    grid: RasterGrid,
    asPresences: (band: Band) => boolean = () => false,
  ): Measure[] {
    const measures = bands.map((band) => new Measure(this.call, band, grid, this.tally, asPresences(band)));
    for (const measure of measures) this.#measures.set(measure.band, measure);
    return measures;
  }

  /** Looks at the sizes of the cells that these measures of one grid counted in full. */
  compareCells(measures: readonly Measure[], grid: RasterGrid, { left, right }: Window): void {
    const plain = measures.filter(({ band, isByArea, cells }) =>
      !isByArea && !band.layer.amounts && cells.last >= 0
    );
    if (plain.length === 0 || !grid.crs) return;
    const [first, last] = extent(plain.flatMap(({ cells }) => [cells.first, cells.last]));
    const areaAt = cellAreasOf(grid, grid.crs);
    const lattice = (from: number, to: number): number[] =>
      Array.from(
        { length: LATTICE_STEPS + 1 },
        (_, step) => Math.round(from + (to - from) * step / LATTICE_STEPS),
      );
    const rows = lattice(Math.floor(first / grid.columns), Math.floor(last / grid.columns));
    const [least, most] = extent(
      rows.flatMap((row) => lattice(left, right - 1).map((column) => areaAt(column, row))),
    );
    this.#cellAreas.push(most / least);
  }

  /** The features, in the order of their bands. A class that no unit holds is not one. */
  gather(unitCount: number, unitOf?: (bin: number) => number): Gathered {
    const features = this.#inOrder().flatMap(({ features, isClassed, isByArea }) =>
      features.filter(({ amounts }) => !isClassed || amounts.counted > 0).map((feature) => ({
        ...feature,
        isByArea,
      }))
    );
    return {
      names: features.map(({ names }) => names),
      byArea: features.map(({ isByArea }) => isByArea),
      holdings: this.tally.toHoldings(unitCount, unitOf, features.map(({ id }) => id)),
    };
  }

  /** "75% of fish", for each feature that lost enough to be told. The greatest losses come first. */
  describeLosses(lossOf: (amounts: BandFeature["amounts"]) => number): string[] {
    const features = this.#inOrder().flatMap(({ features }) => features);
    return describeLosses(features.map(({ names, amounts }) => [names[0]!, lossOf(amounts)]));
  }

  get notes(): Note[] {
    const byArea = this.bands.filter((band) => band.layer.amounts === "area" && !isClassed(band));
    const text = `The amounts from ${listRasters([...byRaster(byArea).keys()])} are multiplied by their ` +
      "cells' km².";
    return [
      ...this.#inOrder().flatMap(({ notes }) => notes),
      ...byArea.length > 0 ? [info("by area", text, "amounts measured by area")] : [],
      ...unevenCellNotes(Math.max(1, ...this.#cellAreas)),
    ];
  }

  #inOrder(): Measure[] {
    return this.bands.flatMap((band) => this.#measures.get(band) ?? []);
  }
}

/** Features from layers, with a row of holdings for each unit. */
export interface LayerFeatures extends Gathered {
  /** The features that `leaveOut` names, and that were never read. */
  readonly unread: readonly string[];
  readonly inputs: readonly InputFile[];
  readonly notes: readonly Note[];
  readonly origin: Origin | null;
}
