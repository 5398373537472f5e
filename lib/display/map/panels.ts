/** Several maps of one place as one figure. */
import type { Attributes, CaptionedPlot } from "../figures/plot.ts";

const COLUMNS = 2;

/** In pixels. A wide map is lower. */
const PANEL_HEIGHT = 380;

/** The space between two panels, as a share of the whole. It holds a panel's number. */
const GUTTER = 0.05;

/** The part of a side that one of `count` panels takes. */
function domainOf(place: number, count: number): [number, number] {
  const length = (1 - GUTTER * (count - 1)) / count;
  return [place * (length + GUTTER), Math.min(1, place * (length + GUTTER) + length)];
}

/** Numbered panels with no coordinates, under one legend and the first map's caption. */
export function sideBySide(maps: readonly CaptionedPlot[]): CaptionedPlot {
  const columns = Math.min(COLUMNS, maps.length);
  const rows = Math.ceil(maps.length / columns);
  const first = maps[0]!;
  const layout: Attributes = { ...first.layout, height: rows * PANEL_HEIGHT, shapes: [], annotations: [] };
  const named = new Set<string>();
  const data = maps.flatMap((map, panel) => {
    const suffix = panel === 0 ? "" : String(panel + 1);
    const [xref, yref] = [`x${suffix}`, `y${suffix}`];
    const bare = { title: { text: "" }, showticklabels: false, ticks: "", showgrid: false };
    const across = domainOf(panel % columns, columns);
    const up = domainOf(rows - 1 - Math.floor(panel / columns), rows);
    layout[`xaxis${suffix}`] = { ...map.layout.xaxis, ...bare, domain: across, anchor: yref };
    layout[`yaxis${suffix}`] = { ...map.layout.yaxis, ...bare, domain: up, anchor: xref, scaleanchor: xref };
    const placed = (item: Attributes): Attributes => ({ ...item, xref, yref });
    layout.shapes.push(...map.layout.shapes.map(placed));
    layout.annotations.push(...map.layout.annotations.map(placed), {
      text: `<b>${panel + 1}</b>`,
      xref: `${xref} domain`,
      yref: `${yref} domain`,
      x: 0,
      y: 1,
      xanchor: "right",
      yanchor: "top",
      showarrow: false,
    });
    return map.data.map((trace) => {
      const showlegend = trace.showlegend !== false && !named.has(trace.name);
      named.add(trace.name);
      return { ...trace, xaxis: xref, yaxis: yref, showlegend };
    });
  });
  return { data, layout, caption: first.caption };
}
