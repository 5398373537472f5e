/**
 * The map of a network, with a slider over the targets.
 *
 * Units that are selected over the same run of levels share one shape, and the slider only shows and hides shapes.
 * So the page holds at most a few hundred elements, however many units there are.
 */
import { countOf, formatFixed } from "../common/words.ts";
import type { Curve, Point } from "../curve/curve.ts";
import type { Geometry } from "../landscape/geometry.ts";
import { type Landscape, membership } from "../landscape/landscape.ts";
import { labelled, withUnit } from "./labels.ts";
import { mapGeometry } from "./map_geometry.ts";
import { type Attributes, COLOURS, frame, type Plot, SLIDER_ROOM } from "./plot.ts";

const KINDS = {
  selected: { name: "Selected", colour: COLOURS.blue },
  free: { name: "Not selected", colour: "#d0d0d0" },
  in: { name: "Locked in", colour: COLOURS.orange },
  out: { name: "Locked out", colour: COLOURS.ink },
} as const;

/** The levels from `first` to `last`, counted from 0. */
type Run = readonly [first: number, last: number];

/** For each unit, the runs of levels at which it is selected. */
function runsOf(landscape: Landscape, points: readonly Point[]): Run[][] {
  const levels = points.map(({ network }) => membership(landscape, network!));
  return landscape.ids.map((_, unit) => {
    const runs: Run[] = [];
    levels.forEach((selected, level) => {
      if (selected[unit]) runs.push([levels[level - 1]?.[unit] ? runs.pop()![0] : level, level]);
    });
    return runs;
  });
}

/** The map, opened at the level `shown`. */
export function networkPlot(curve: Curve, landscape: Landscape, geometry: Geometry, shown: Point): Plot {
  const { points } = curve,
    { locks, ids } = landscape,
    map = mapGeometry(geometry),
    runs = runsOf(landscape, points);
  const height = 480,
    axes = geometry.degrees ? { x: "Longitude (°)", y: "Latitude (°)" } : { x: "xloc", y: "yloc" };
  const frameAt = ({ target, area, network }: Point): Attributes => {
    const size = `${formatFixed(network!.length, 0)} of ${countOf(ids.length, "unit")}`;
    const squares = geometry.resolution === null ? " Squares mark the units' centres." : "";
    const cost = curve.unit === "cells" ? "" : ` (${withUnit(area, curve)})`;
    return frame(
      labelled(curve),
      `Network for a target of ${target}%: ${size}${cost}.${squares}`,
      axes,
      height,
    );
  };
  // An outline keeps a unit visible when it is smaller than a pixel; on larger units it parts the neighbours.
  const pixels = Math.min(
    height / (map.yRange[1] - map.yRange[0]),
    670 * map.stretch / (map.xRange[1] - map.xRange[0]),
  );
  const tiny = pixels * (geometry.resolution ?? (map.yRange[1] - map.yRange[0]) / Math.sqrt(ids.length)) < 2;
  const shape = (units: readonly number[], colour: string): Attributes => ({
    type: "path",
    path: map.outline(units),
    fillcolor: colour,
    fillrule: "nonzero",
    line: { color: colour, width: !tiny ? 0 : colour === KINDS.free.colour ? 0.8 : 1.8 },
  });

  const byLock = Map.groupBy(ids.keys(), (unit) => locks[unit]!),
    groups = new Map<string, { run: Run; units: number[] }>();
  for (const unit of byLock.get("free") ?? []) {
    for (const run of runs[unit]!) {
      if (!groups.get(`${run}`)?.units.push(unit)) groups.set(`${run}`, { run, units: [unit] });
    }
  }
  const ground = [...byLock].map(([lock, units]) => shape(units, KINDS[lock].colour)),
    layers = [...groups.values()];
  const covers = ([first, last]: Run, level: number): boolean => first <= level && level <= last;
  const active = points.indexOf(shown), layout = frameAt(shown);
  layout.shapes = [
    ...ground,
    ...layers.map(({ run, units }) => ({
      ...shape(units, KINDS.selected.colour),
      visible: covers(run, active),
    })),
  ];
  layout.sliders = [{
    active,
    y: -84 / height,
    yanchor: "top",
    currentvalue: { visible: false },
    pad: { t: 8 },
    steps: points.map((point, level) => ({
      label: `${point.target}%`,
      method: "relayout",
      args: [{
        "title.text": frameAt(point).title.text,
        ...Object.fromEntries(
          layers.map(({ run }, at) => [`shapes[${ground.length + at}].visible`, covers(run, level)]),
        ),
      }],
    })),
  }];
  layout.height += SLIDER_ROOM;
  layout.margin.b += SLIDER_ROOM;
  const padded = (
    [low, high]: readonly [number, number],
  ): number[] => [low - (high - low) / 40, high + (high - low) / 40];
  Object.assign(layout.xaxis, { range: padded(map.xRange), mirror: true });
  Object.assign(layout.yaxis, {
    range: padded(map.yRange),
    mirror: true,
    scaleanchor: "x",
    scaleratio: map.stretch,
  });

  const describe = (unit: number): string => {
    const spans = runs[unit]!.map((run) =>
      `${[...new Set(run)].map((level) => points[level]!.target).join("–")}%`
    );
    return locks[unit] !== "free"
      ? KINDS[locks[unit]!].name
      : spans.length > 0
      ? `Selected at ${spans.join(", ")}`
      : "Never selected";
  };
  const keys = (["selected", "free", "in", "out"] as const).filter((kind) =>
    kind === "selected" || byLock.has(kind)
  );
  return {
    layout: { ...layout, legend: { ...layout.legend, itemclick: false, itemdoubleclick: false } },
    data: [
      ...keys.map((kind) => ({
        type: "scatter",
        mode: "markers",
        name: KINDS[kind].name,
        x: [null],
        y: [null],
        marker: { symbol: "square", size: 12, color: KINDS[kind].colour },
      })),
      // An unseen line through the centres gives every unit hover text, at the price of one element.
      {
        type: "scatter",
        mode: "lines",
        meta: "hover only",
        x: map.x,
        y: map.y,
        customdata: [...ids],
        text: ids.map((_, unit) => describe(unit)),
        hovertemplate: "Unit %{customdata:d} at %{x}, %{y}<br>%{text}<extra></extra>",
        line: { width: 0 },
        showlegend: false,
      },
    ],
  };
}
