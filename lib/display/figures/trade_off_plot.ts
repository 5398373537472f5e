/** Boundary against cost, for the networks that a design tried. */
import type { Design, TriedNetwork } from "../../analysis/design/design.ts";
import { countPatches, formatNumber } from "../../common/words.ts";
import { boundaryName, quantityOf } from "../../curve/amounts.ts";
import { labelled } from "../labels.ts";
import { boundaryTitle, isChosen } from "../reports/design_report.ts";
import { yTitle } from "./curve_plot.ts";
import { type Attributes, type CaptionedPlot, COLOURS, frame, lineTrace } from "./plot.ts";

function marks(name: string, rows: readonly TriedNetwork[], marker: Attributes): Attributes {
  return {
    type: "scatter",
    mode: "markers",
    name,
    x: rows.map(({ cost }) => cost),
    y: rows.map(({ boundary }) => boundary),
    hovertext: rows.map((row) =>
      `${countPatches(row.patches)}, under a penalty of ${formatNumber(row.boundaryPenalty)}`
    ),
    marker,
    cliponaxis: false,
  };
}

/** An upright line at the most that could be spent. */
function allowance({ extraCost, tradeOff }: Design): Attributes[] {
  if (extraCost === null) return [];
  const { cost, boundary } = tradeOff[0]!;
  const budget = cost * (1 + extraCost / 100);
  const line = { color: COLOURS.grey, width: 1.5, dash: "dash" };
  return [lineTrace(`${extraCost}% over the cheapest`, [budget, budget], [0, boundary], line)];
}

/** The networks are not joined by a line, since none is known between them. */
export function tradeOffPlot(design: Design): CaptionedPlot {
  const { curve, target, tradeOff } = design;
  const layout = frame(curve, { x: yTitle(curve), y: boundaryTitle(design) });
  layout.yaxis.rangemode = "tozero";
  const cheapest = tradeOff[0]!;
  const dearest = Math.max(tradeOff.at(-1)!.cost, ...allowance(design).flatMap(({ x }) => x));
  const margin = (dearest - cheapest.cost) / 15 || cheapest.cost / 100 || 1;
  layout.xaxis.range = [cheapest.cost - margin, dearest + margin];
  const chosen = tradeOff.find((row) => isChosen(row, design)) ?? cheapest;
  const others = tradeOff.filter((row) => row !== chosen && row !== cheapest);
  const data = [
    marks(`Cheapest: ${countPatches(cheapest.patches)}`, [cheapest], {
      size: 11,
      symbol: "square",
      color: COLOURS.ink,
    }),
    marks(`Chosen: ${countPatches(chosen.patches)}`, [chosen], {
      size: 13,
      symbol: "diamond",
      color: COLOURS.vermilion,
    }),
    ...others.length > 0 ? [marks("Also tried", others, { size: 7, color: COLOURS.blue })] : [],
    ...allowance(design),
  ];
  const caption =
    `${labelled(curve)}: ${boundaryName(curve)} against ${quantityOf(curve)}, for the networks for ` +
    `${target}% that were tried. None is beaten in both by another, and others may exist between them.`;
  return { data, layout, caption };
}
