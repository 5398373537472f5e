/** The largest inputs that are accepted. Past one of these, a call refuses at once. */
export const LIMITS = {
  unzippedBytes: 64e9,
  wholeFileBytes: 500e6,
  lineLength: 4e6,
  records: 50e6,
  levels: 500,
  units: 1e6,
  features: 100e3,
  amounts: 20e6,
  pixels: 100e6,
  overlaidPixels: 1e9,
  bands: 10e3,
  blockBytes: 1e9,
  alignedCells: 10e6,
  vertices: 20e6,
  nesting: 1000,
} as const;
Object.freeze(LIMITS);

const NOUNS: Record<keyof typeof LIMITS, string> = {
  unzippedBytes: "bytes when unzipped",
  wholeFileBytes: "bytes in a file that is read whole",
  lineLength: "characters in one row",
  records: "records",
  levels: "levels",
  units: "planning units",
  features: "features",
  amounts: "unit-and-feature pairs",
  pixels: "pixels in one band",
  overlaidPixels: "pixels under planning units",
  bands: "bands in one file",
  blockBytes: "bytes in one strip or tile",
  alignedCells: "cells to align a layer to",
  vertices: "vertices in one layer",
  nesting: "collections of geometries inside one another",
};

/** Throws if `count` is past a limit. `subject` opens the message, and `advice` closes it. */
export function checkLimit(limit: keyof typeof LIMITS, count: number, subject: string, advice = ""): void {
  if (count <= LIMITS[limit]) return;
  const most = LIMITS[limit].toLocaleString("en-US");
  throw new RangeError(`${subject} is past the limit of ${most} ${NOUNS[limit]}. ${advice}`.trim());
}
