/**
 * The map of a network, with a slider over the targets.
 *
 * Units that are selected over the same run of levels share one shape, and the slider only shows and hides shapes.
 * So the page holds at most a few hundred elements, however many units there are.
 */
import { countOf, countPatches, formatFixed } from "../../common/words.ts";
import { describeArea } from "../../curve/amounts.ts";
import { type Curve, type Point, solvedLevels } from "../../curve/curve.ts";
import type { Geometry } from "../../landscape/geometry.ts";
import { type Landscape, membership } from "../../landscape/landscape.ts";
import { scopeOfTarget } from "../../landscape/rules.ts";
import { crsOf } from "../../landscape/unit_shapes.ts";
import { type Plot, SLIDER_ROOM } from "../figures/plot.ts";
import { labelled } from "../labels.ts";
import { mapFrame, viewOf } from "./frame.ts";
import { mapGeometry } from "./geometry.ts";
import { coastTraces, hoverTrace, KINDS, legendKey, remarksOn, shapeMaker } from "./marks.ts";

/** The pixels from the plot down to the slider, past the axis and the legend. */
const SLIDER_DROP = 84;

/** The levels from `first` to `last`, counted from 0. */
type Run = readonly [first: number, last: number];

/** The free units that are selected over one run of levels. */
interface Layer {
  readonly run: Run;
  readonly units: number[];
}

const covers = ([first, last]: Run, level: number): boolean => first <= level && level <= last;

/** The map, opened at the level `shown`. */
export function networkPlot(curve: Curve, landscape: Landscape, geometry: Geometry, shown: Point): Plot {
  const points = solvedLevels(curve);
  const map = mapGeometry(geometry);
  const view = viewOf(map);
  const crs = crsOf(geometry);
  const runs = runsOf(landscape, points);
  const byLock = Map.groupBy(map.drawn, (unit) => landscape.locks[unit]!);
  const layers = layersOf(byLock.get("free") ?? [], runs);
  const active = points.indexOf(shown);

  const shapeOf = shapeMaker(map, view);
  const ground = [...byLock].map(([lock, units]) => shapeOf(units, KINDS[lock].colour));
  const selections = layers.map(({ run, units }) => ({
    ...shapeOf(units, KINDS.selected.colour),
    visible: covers(run, active),
  }));

  const remarks = remarksOn(map, view, crs);
  const frames = points.map((point) => {
    const caption = [describeNetwork(point, curve, landscape), ...remarks].join(" ");
    return mapFrame(labelled(curve), caption, view, crs);
  });
  const steps = points.map((point, level) => ({
    label: `${point.target}%`,
    method: "relayout",
    args: [{
      "title.text": frames[level]!.title.text,
      ...Object.fromEntries(
        layers.map(({ run }, at) => [`shapes[${ground.length + at}].visible`, covers(run, level)]),
      ),
    }],
  }));

  // The frame with the longest caption has room for them all.
  const layout = frames.reduce((a, b) => b.height > a.height ? b : a);
  layout.title.text = frames[active]!.title.text;
  layout.shapes = [...ground, ...selections];
  layout.sliders = [{
    active,
    steps,
    y: -SLIDER_DROP / view.height,
    yanchor: "top",
    currentvalue: { visible: false },
    pad: { t: 8 },
  }];
  layout.height += SLIDER_ROOM;
  layout.margin.b += SLIDER_ROOM;
  Object.assign(layout.legend, { itemclick: false, itemdoubleclick: false });

  const locks = (["free", "in", "out"] as const).filter((lock) => byLock.has(lock));
  return {
    layout,
    data: [
      ...(["selected", ...locks] as const).map((kind) => legendKey(KINDS[kind])),
      ...crs ? coastTraces(view, crs) : [],
      hoverTrace(map, landscape, (unit) => describeUnit(landscape.locks[unit]!, runs[unit]!, points)),
    ],
  };
}

/** For each unit, the runs of levels at which it is selected. */
function runsOf(landscape: Landscape, points: readonly Point[]): Run[][] {
  const levels = points.map(({ network }) => membership(landscape, network!));
  return landscape.ids.map((_, unit) => {
    const runs: Run[] = [];
    levels.forEach((selected, level) => {
      if (!selected[unit]) return;
      const first = levels[level - 1]?.[unit] ? runs.pop()![0] : level;
      runs.push([first, level]);
    });
    return runs;
  });
}

function layersOf(units: readonly number[], runs: readonly Run[][]): Layer[] {
  const layers = new Map<string, Layer>();
  for (const unit of units) {
    for (const run of runs[unit]!) {
      const key = run.join();
      if (!layers.has(key)) layers.set(key, { run, units: [] });
      layers.get(key)!.units.push(unit);
    }
  }
  return [...layers.values()];
}

function describeNetwork(point: Point, curve: Curve, landscape: Landscape): string {
  const size = `${formatFixed(point.network!.length, 0)} of ${countOf(landscape.unitCount, "unit")}`;
  const area = curve.unit === "cells" ? "" : ` (${describeArea(point, curve)})`;
  const locked = landscape.locks.filter((lock) => lock === "in").length;
  const given = locked === 0 ? "" : `, including ${formatFixed(locked, 0)} locked in`;
  const patches = point.compact ? `, in ${countPatches(point.compact.patches)}` : "";
  const scope = scopeOfTarget(landscape);
  return `Network for a target of ${point.target}%${scope}: ${size}${area}${given}${patches}.`;
}

function describeUnit(
  lock: Landscape["locks"][number],
  runs: readonly Run[],
  points: readonly Point[],
): string {
  if (lock !== "free") return KINDS[lock].name;
  if (runs.length === 0) return "Never selected";
  const spans = runs.map((run) => `${[...new Set(run)].map((level) => points[level]!.target).join("–")}%`);
  return `Selected at ${spans.join(", ")}`;
}
