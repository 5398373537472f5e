/** The curve of compact networks. */
import { info, type Note, noted, notesOf } from "../../common/notes.ts";
import type { RecordedOptions } from "../../common/provenance.ts";
import { formatNumber } from "../../common/words.ts";
import { type Curve, fallingNotes, solvedLevels } from "../../curve/curve.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import { ROUGH_ROUND } from "../../network/level/task.ts";
import { type BuildOptions, type CompactOptions, gapToReach } from "../../network/options.ts";
import { gapNotes, partialNotes } from "../../network/solving_notes.ts";
import { Sweep } from "../../network/sweep.ts";
import { type CompactPoint, Designer } from "./designer.ts";

/** The notes of a curve of cheapest networks that are not true of compact ones. */
const OF_CHEAPEST = ["partial", "gap not reached", "already met"];

/** A curve of cheapest networks, with compact ones in their place. Level 0 stays the cheapest if it is not among them. */
export function withLevels(
  designer: Designer,
  cheapest: Curve,
  levels: readonly CompactPoint[],
  notes: readonly Note[],
  options: RecordedOptions,
): Curve {
  const base = levels.find(({ target }) => target === 0) ??
    (cheapest.base && designer.measureCheapest(cheapest.base));
  const kept = notesOf(cheapest).filter(({ kind }) => !OF_CHEAPEST.includes(kind));
  const provenance = cheapest.provenance!;
  return {
    ...cheapest,
    title: `${cheapest.title}, compact`,
    ...(base && { base, baseArea: base.area }),
    points: levels.filter((level) => level !== base),
    ...noted([...notes, ...kept]),
    provenance: { ...provenance, options: { ...provenance.options, ...options } },
  };
}

function curveNotes(levels: readonly CompactPoint[], penalty: number): Note[] {
  const text = `Each network seeks the least score: its cost, plus ${formatNumber(penalty)} times its ` +
    "boundary. A bound on the score is not one on the area, so this curve claims nothing about solver error.";
  return [
    info("compact", text, "compact networks"),
    ...fallingNotes(levels, 0, ", as that of compact networks may."),
  ];
}

/** A network to start from at each level that can be met. */
async function roughCurve(
  call: string,
  landscape: Landscape,
  options: BuildOptions,
): Promise<{ cheapest: Curve; targets: readonly number[] }> {
  const sweep = new Sweep(call, landscape, options);
  await sweep.solve(landscape.title, sweep.targets, { gap: null, round: ROUGH_ROUND });
  return { cheapest: sweep.curve(), targets: sweep.targets };
}

/** The network of least score that can be found for each target. */
export async function buildCompact(
  call: string,
  landscape: Landscape,
  options: BuildOptions & CompactOptions,
): Promise<Curve> {
  const { boundaryPenalty: penalty = 0, outerEdges = 1, method, gap, timeLimit } = options;
  if (method === "rarity") {
    throw new TypeError(
      `${call}: the method "rarity" takes no account of boundaries. Leave one of the two out.`,
    );
  }
  const designer = new Designer(call, landscape, options);
  const { cheapest, targets } = await roughCurve(call, landscape, options);
  const effort = { round: 0, gap: gapToReach(options) };
  const orders = solvedLevels(cheapest).map((start) => ({ ...effort, start, penalty }));
  const levels = await designer.solve(`${landscape.title}, compact`, orders, timeLimit);
  const due = landscape.rules ? [0, ...targets] : targets;
  const missing = due.filter((target) => !levels.some((level) => level.target === target));
  const notes = [
    ...partialNotes(missing),
    ...curveNotes(levels, penalty),
    ...gapNotes(levels, gap),
    ...designer.notes,
  ];
  return {
    ...withLevels(designer, cheapest, levels, notes, { boundaryPenalty: penalty, outerEdges }),
    partial: missing.length > 0,
  };
}
