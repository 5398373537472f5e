import { boundariesOf } from "../../../lib/prepare/boundaries/boundaries.ts";

/** A landscape's boundaries as plain lists, with each edge as its two units and its length. */
export function listed(landscape) {
  const { outer, ones, others, lengths, unit, notes } = boundariesOf("test", landscape);
  return {
    outer: [...outer],
    edges: Array.from(lengths, (length, edge) => [ones[edge], others[edge], length]),
    unit,
    notes: notes.map(({ text }) => text).join("\n"),
    warnings: notes.filter(({ severity }) => severity === "warning").map(({ text }) => text),
  };
}
