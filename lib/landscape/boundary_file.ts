/** A Marxan project's boundary file, as plain data that can be saved. */
import type { Note } from "../common/notes.ts";

/** The lengths in a boundary file. Units are positions in the landscape. */
export interface BoundaryTable {
  /** The file's name. */
  readonly name: string;
  /** For each unit, the length that it shares with no other. */
  readonly outer: readonly number[];
  /** Edge e, of `lengths[e]` above 0, lies between `ones[e]` and the later unit `others[e]`. Each pair comes once. */
  readonly ones: readonly number[];
  /** The later unit of each edge. */
  readonly others: readonly number[];
  /** The length of each edge. */
  readonly lengths: readonly number[];
  /** What to say about the file when it is used. */
  readonly notes: readonly Note[];
}

/** The lengths in a boundary file, or else why it cannot be used. */
export type BoundaryFile = BoundaryTable | { readonly fault: string };

/** The boundaries of only the units at these positions, in rising order. An edge to any other unit becomes outer. */
export function keepEdges(file: BoundaryFile, kept: readonly number[]): BoundaryFile {
  if ("fault" in file) return file;
  const positions = new Int32Array(file.outer.length).fill(-1);
  kept.forEach((unit, position) => positions[unit] = position);
  const outer = kept.map((unit) => file.outer[unit]!);
  const ones: number[] = [];
  const others: number[] = [];
  const lengths: number[] = [];
  file.lengths.forEach((length, edge) => {
    const one = positions[file.ones[edge]!]!;
    const other = positions[file.others[edge]!]!;
    if (one >= 0 && other >= 0) {
      ones.push(one);
      others.push(other);
      lengths.push(length);
    } else if (one >= 0 || other >= 0) {
      outer[Math.max(one, other)]! += length;
    }
  });
  return { ...file, outer, ones, others, lengths };
}
