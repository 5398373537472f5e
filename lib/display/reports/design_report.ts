/** How a design shows itself. */
import type { Design, Designed, TriedNetwork } from "../../analysis/design/design.ts";
import { describeLength } from "../../analysis/design/design_words.ts";
import { notesOf } from "../../common/notes.ts";
import { capitalised, countPatches, formatFixed, formatNumber } from "../../common/words.ts";
import { boundaryName, describeAmount } from "../../curve/amounts.ts";
import { areaTitle, formatterFor } from "../labels.ts";
import { type Report, shownNotes } from "../report.ts";

/** The title of an axis or a column of boundaries. */
export function boundaryTitle({ boundaryUnit, curve }: Designed): string {
  return `${capitalised(boundaryName(curve))} (${boundaryUnit ?? "in the file's unit"})`;
}

/** Whether a network that was tried is the design. */
export function isChosen({ cost, boundary }: TriedNetwork, design: Designed): boolean {
  return cost === design.cost && boundary === design.boundary;
}

/** The verdict, and the networks that were tried. */
export function designReport(design: Design): Report {
  const { verdict, tradeOff, curve, partial, alternatives } = design;
  const cost = formatterFor(tradeOff.map((row) => row.cost));
  const length = formatterFor(tradeOff.map((row) => row.boundary));
  const roleOf = (row: TriedNetwork, at: number): string =>
    [...at === 0 ? ["cheapest"] : [], ...isChosen(row, design) ? ["chosen"] : []].join(", ");
  return {
    heading: verdict,
    isAnswer: true,
    fold: { title: "The networks that were tried", table: true },
    columns: [
      { title: areaTitle(curve), cells: tradeOff.map((row) => cost(row.cost)) },
      { title: boundaryTitle(design), cells: tradeOff.map((row) => length(row.boundary)) },
      { title: "Patches", cells: tradeOff.map((row) => formatFixed(row.patches, 0)) },
      { title: "Penalty", cells: tradeOff.map((row) => formatNumber(row.boundaryPenalty)) },
      { title: "Network", cells: tradeOff.map(roleOf), words: true },
    ],
    points: alternatives.length === 1
      ? []
      : alternatives.map((one, place) =>
        `Alternative ${place + 1}${place === 0 ? ", the design," : ""} takes ${
          describeAmount(one.cost, curve.unit)
        } in ` +
        `${countPatches(one.patches)}, with a ${boundaryName(curve)} of ${
          describeLength(length(one.boundary), design)
        }.`
      ),
    notes: ["A score is the cost, plus the penalty times the boundary.", ...shownNotes(notesOf(design))],
    data: {
      rows: tradeOff.map(({ network: _network, ...row }, at) => ({
        ...row,
        role: roleOf(tradeOff[at]!, at),
      })),
      labels: { unit: curve.unit, origin: curve.origin, partial },
    },
  };
}
