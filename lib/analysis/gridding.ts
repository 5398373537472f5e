/** Records and range maps alike, as data that can be laid on a grid again and again. */
import type { Landscape } from "../landscape/landscape.ts";
import type { Occurrences } from "../landscape/occurrences.ts";
import type { Ranges } from "../landscape/ranges.ts";
import { grid, type GridOptions, type Shift } from "../prepare/records/grid.ts";
import { narrow } from "../prepare/records/narrow.ts";

/** Data that are not yet on a grid. */
export type Ungridded = Occurrences | Ranges;

/** Data that are ready to be gridded. */
export interface Gridder {
  /** The records that are left once `region` and `leaveOut` are applied; `null` for range maps. */
  readonly records: Occurrences | null;
  grid(resolution: number, shift?: Shift): Landscape;
}

/** Does once the work that is the same for every grid. */
export async function gridderFor(
  call: string,
  data: Ungridded,
  { cost, region, leaveOut, amounts }: Omit<GridOptions, "resolution">,
): Promise<Gridder> {
  if ("rangeMaps" in data) {
    const { rangeGrid } = await import("../prepare/ranges/range_grid.ts");
    return {
      records: null,
      grid: (resolution, shift) => rangeGrid(data, { resolution, cost, region, leaveOut, amounts }, shift),
    };
  }
  const records = narrow(call, data, { region, leaveOut });
  return { records, grid: (resolution, shift) => grid(records, { resolution, cost, amounts }, shift) };
}
