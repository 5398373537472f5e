/** What `saveResults` takes, and what it gives. */

import type { Design } from "../../analysis/design/design.ts";
import type { Noted } from "../../common/notes.ts";
import type { UnitRank } from "../../curve/ranks.ts";
import type { Figure } from "../../display/figure.ts";
import type { SelectedNetwork } from "../network.ts";

/** What to save beside a choice's curve, and where. */
export interface ResultsOptions {
  /** A folder to make. If it holds anything already, `_2`, `_3` and so on are added to its name. */
  readonly folder?: string | URL;
  /** The result of `selectNetwork`: the network to save. */
  readonly network?: SelectedNetwork;
  /** Or the target of one of the curve's networks. The default is that of `ranks`, or else `singledOutTarget`. */
  readonly target?: number;
  /** The result of `designNetwork`, whose compact, cheapest and alternative networks are saved in place of the curve's. */
  readonly design?: Design;
  /** The result of `rankUnits` for the network, or for the design's compact one. */
  readonly ranks?: readonly UnitRank[];
  /** Figures, by the names of their files. */
  readonly figures?: Readonly<Record<string, Figure>>;
  /** The printed width of the figures, in millimetres. */
  readonly widthMm?: number;
}

/** What `saveResults` wrote. */
export interface SavedResults extends Noted {
  /** The folder, or `null` if none was given and nothing was saved. */
  readonly folder: string | null;
  /** The names of the files in it. */
  readonly files: readonly string[];
}
