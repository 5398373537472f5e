/** Records and range maps alike, as data that can be laid on a grid again and again. */
import { grid, type GridOptions, type Shift } from "../landscape/grid.ts";
import type { Landscape } from "../landscape/landscape.ts";
import type { Occurrences } from "../landscape/occurrences.ts";

/** Data that are not yet on a grid. */
export type Ungridded = Occurrences;

/** Data that are ready to be gridded. */
export interface Gridder {
  /** The records that are left once `region` and `leaveOut` are applied; `null` for range maps. */
  readonly records: Occurrences | null;
  grid(resolution: number, shift?: Shift): Landscape;
}

/** Does once the work that is the same for every grid. */
export async function gridderFor(
  _call: string,
  data: Ungridded,
  options: Omit<GridOptions, "resolution">,
): Promise<Gridder> {
  await 0;
  const records = data;
  return { records, grid: (resolution, shift) => grid(records, { cost: options.cost, resolution }, shift) };
}
