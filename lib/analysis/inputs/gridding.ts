/** Records and range maps alike, as data that can be laid on a grid again and again. */
import type { Landscape } from "../../landscape/landscape.ts";
import type { Occurrences } from "../../landscape/occurrences.ts";
import type { Ranges } from "../../landscape/ranges.ts";
import { grid, type GridOptions, type Shift } from "../../prepare/records/grid.ts";
import { narrow } from "../../prepare/records/narrow.ts";
import type { TargetOptions } from "../../prepare/targets/options.ts";
import { ruleSetter } from "../../prepare/targets/set_targets.ts";

/** Data that are not yet on a grid. */
export type Ungridded = Occurrences | Ranges;

/** Data that are ready to be gridded. */
export interface Gridder {
  /** The records that are left once `region` and `leaveOut` are applied; `null` for range maps. */
  readonly records: Occurrences | null;
  grid(resolution: number, shift?: Shift): Landscape;
  /** Grids some of those records in the same way. */
  gridSample(sample: Occurrences, resolution: number): Landscape;
}

/** Does once the work that is the same for every grid. */
export async function gridderFor(
  call: string,
  data: Ungridded,
  options: Omit<GridOptions, "resolution"> & TargetOptions,
): Promise<Gridder> {
  const { cost, region, leaveOut, amounts } = options;
  const withRules = await ruleSetter(call, options, data.species);
  const gridSample = (sample: Occurrences, resolution: number, shift?: Shift): Landscape =>
    withRules(grid(sample, { resolution, cost, amounts }, shift));
  if ("rangeMaps" in data) {
    const { rangeGrid } = await import("../../prepare/ranges/range_grid.ts");
    return {
      records: null,
      grid: (resolution, shift) =>
        withRules(rangeGrid(data, { resolution, cost, region, leaveOut, amounts }, shift)),
      gridSample,
    };
  }
  const records = narrow(call, data, { region, leaveOut });
  return { records, grid: (resolution, shift) => gridSample(records, resolution, shift), gridSample };
}
