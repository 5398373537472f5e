/** The choices that an analyst makes by accident, each as another set of levels or another landscape. */
import { seededRandom } from "../../common/random.ts";
import { asLevel, FEWEST_LEVELS } from "../../curve/curve.ts";
import { sampleFeatures } from "../../landscape/feature_sample.ts";
import type { Landscape } from "../../landscape/landscape.ts";

/** What a trial varies. */
export type TrialKind = "spacing" | "grid" | "records" | "features";

/** Other levels for the same landscape or curve. */
export interface Spacing {
  readonly label: string;
  readonly targets: readonly number[];
}

/** Another landscape for the same levels. It is made only when its turn comes. */
export interface Variation {
  readonly kind: TrialKind;
  readonly label: string;
  /** The same for two variations that are sure to make the same landscape. */
  readonly identity?: string;
  make(): Landscape;
}

/** How many samples to draw, and from what seed. */
export interface Sampling {
  readonly replicates: number;
  readonly seed: number;
}

/** With fewer features than this, a sample of 90% would drop more than a tenth of them. */
export const FEWEST_FEATURES = 10;

/** Of more things than this, two samples are next to never the same. Of ten, there are only ten samples. */
const MOST_TO_RECUR = 100;

const SHIFTS = [
  { label: "half a cell east", east: true, north: false },
  { label: "half a cell north", east: false, north: true },
  { label: "half a cell east and north", east: true, north: true },
];

function everySecond(targets: readonly number[], start: number): number[] {
  return targets.filter((_, level) => level % 2 === start);
}

function longEnough({ targets }: Spacing): boolean {
  return targets.length >= FEWEST_LEVELS;
}

/** Half and twice the step: 2.5, 5, … 95 and 10, 20, … 90 for the default levels. */
export function otherSpacings(targets: readonly number[]): Spacing[] {
  const halves = targets.flatMap((target, level) => {
    const midpoint = ((targets[level - 1] ?? 0) + target) / 2;
    return [asLevel(midpoint), target];
  });
  const spacings = [
    { label: "half the step", targets: halves },
    { label: "twice the step", targets: everySecond(targets, 1) },
  ];
  return spacings.filter(longEnough);
}

/** For a curve that cannot be solved again: every second level, from each start. */
export function thinnedSpacings(targets: readonly number[]): Spacing[] {
  return [0, 1]
    .map((start) => ({
      label: `every second level from ${targets[start]}%`,
      targets: everySecond(targets, start),
    }))
    .filter(longEnough);
}

/** The grid moved half a cell east, north, and both. */
export function movedGrids(grid: (shift: { east: boolean; north: boolean }) => Landscape): Variation[] {
  return SHIFTS.map(({ label, east, north }) => ({ kind: "grid", label, make: () => grid({ east, north }) }));
}

/** 90% of the positions below `count`, in rising order, each set as likely as any other (selection sampling). */
function sampleOf(count: number, random: () => number): number[] {
  const size = Math.max(1, Math.floor(count * 9 / 10));
  const kept: number[] = [];
  for (let position = 0; position < count; position++) {
    if (random() * (count - position) < size - kept.length) kept.push(position);
  }
  return kept;
}

/** Samples of 90% of `count` things. Each has a seed of its own, so more replicates only add to the list. */
export function samples(
  kind: "records" | "features",
  count: number,
  { replicates, seed }: Sampling,
  landscapeOf: (kept: readonly number[]) => Landscape,
): Variation[] {
  const seeds = seededRandom(seed);
  return Array.from({ length: replicates }, (_, replicate) => {
    const own = seeds() * 2 ** 32;
    const draw = (): number[] => sampleOf(count, seededRandom(own));
    return {
      kind,
      label: `90% of the ${kind}, sample ${replicate + 1}`,
      ...(count <= MOST_TO_RECUR && { identity: draw().join() }),
      make: () => landscapeOf(draw()),
    };
  });
}

/** Samples of a landscape's features, if it has enough. */
export function featureSamples(landscape: Landscape, sampling: Sampling): Variation[] {
  if (landscape.featureCount < FEWEST_FEATURES) return [];
  return samples("features", landscape.featureCount, sampling, (kept) => sampleFeatures(landscape, kept));
}
