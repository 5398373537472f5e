/**
 * The map of a network, with a slider over the targets.
 *
 * Units that are selected over the same run of levels share one shape, and the slider only shows and hides shapes.
 * So the page holds at most a few hundred elements, however many units there are.
 */
import { capitalised, countOf, countPatches, formatFixed } from "../../common/words.ts";
import { describeArea } from "../../curve/amounts.ts";
import { type Curve, type Point, solvedLevels } from "../../curve/curve.ts";
import { type Landscape, membership, scopeOfTarget } from "../../landscape/landscape.ts";
import type { CaptionedPlot } from "../figures/plot.ts";
import { labelled } from "../labels.ts";
import { KINDS, mapOf } from "./marks.ts";

/** The levels from `first` to `last`, counted from 0. */
type Run = readonly [first: number, last: number];

/** The free units that are selected over one run of levels. */
interface Layer {
  readonly run: Run;
  readonly units: number[];
}

const covers = ([first, last]: Run, level: number): boolean => first <= level && level <= last;

/** The map, opened at the level `shown`. */
export function networkPlot(curve: Curve, landscape: Landscape, shown: Point): CaptionedPlot {
  const points = solvedLevels(curve);
  const map = mapOf("plotNetwork", landscape);
  const levels = points.map(({ network }) => membership(landscape, network!));
  const byLock = Map.groupBy(map.drawn, (unit) => landscape.locks[unit]!);
  const layers = layersOf(byLock.get("free") ?? [], levels);
  const active = points.indexOf(shown);
  const ground = [...byLock].map(([lock, units]) => map.shapeOf(units, KINDS[lock].colour));
  const selections = layers.map(({ run, units }) => ({
    ...map.shapeOf(units, KINDS.selected.colour),
    visible: covers(run, active),
  }));
  const locks = (["free", "in", "out"] as const).filter((lock) => byLock.has(lock));
  const plot = map.plot(
    curve,
    describeNetwork(shown, curve, landscape),
    { kinds: [KINDS.selected, ...locks.map((lock) => KINDS[lock])], shapes: [...ground, ...selections] },
    (unit) => describeUnit(landscape.locks[unit]!, runsOf(unit, levels), points),
  );

  // A live figure shows the value of the slider's step as its caption.
  const steps = points.map((point, level) => ({
    label: `${point.target}%`,
    value: capitalised(map.captionFor(describeNetwork(point, curve, landscape))),
    method: "relayout",
    args: [
      Object.fromEntries(
        layers.map(({ run }, at) => [`shapes[${ground.length + at}].visible`, covers(run, level)]),
      ),
    ],
  }));
  plot.layout.sliders = [{ active, steps, yanchor: "top", currentvalue: { visible: false }, pad: { t: 4 } }];
  return plot;
}

/** The runs of levels at which a unit is selected. */
function runsOf(unit: number, levels: readonly Uint8Array[]): Run[] {
  const runs: Run[] = [];
  let first = 0;
  for (let level = 0; level < levels.length; level++) {
    if (!levels[level]![unit]) first = level + 1;
    else if (!levels[level + 1]?.[unit]) runs.push([first, level]);
  }
  return runs;
}

function layersOf(units: readonly number[], levels: readonly Uint8Array[]): Layer[] {
  const layers = new Map<number, Layer>();
  for (const unit of units) {
    for (const run of runsOf(unit, levels)) {
      layers.getOrInsertComputed(run[0] * levels.length + run[1], () => ({ run, units: [] })).units.push(
        unit,
      );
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
  return `${
    labelled(curve)
  }: the network for a target of ${point.target}%${scope}. It takes ${size}${area}${given}${patches}.`;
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
