/** Systems that join a map to a system of heights. Only the map matters here. */

/** "EPSG:28355+5711", and OGC's name and address for such a pair. The horizontal part comes first. */
const PAIRS = [
  /^((?:\w+:)?\d+)\s*\+\s*(?:\w+:)?\d+$/,
  /^urn:ogc:def:crs,\s*crs:([^,]+),/i,
  /^https?:\S*\/crs-compound\?1=([^&]+)&/i,
];

/**
 * The register has no compound codes. These are those of the world and of national surveys: the code, the code of
 * its horizontal part and, where both run on in step, how many there are.
 */
// deno-fmt-ignore
const RUNS: readonly (readonly [compound: number, horizontal: number, count?: number])[] = [
  // The world
  [6893, 3395], [9518, 4326], [9705, 4326], [9707, 4326],
  // Australia, New Zealand and Asia
  [9462, 7844], [9463, 7844], [9464, 4283], [9527, 4167], [9528, 4167], [6696, 4612],
  [6697, 6668], [6927, 3414],
  // North America
  [5498, 4269], [5499, 4152], [5500, 4759], [6349, 6318], [7406, 4267], [6649, 4617],
  [6650, 3154, 4], [6654, 2955, 3], [6657, 3158, 3], [6660, 2958, 5],
  // Europe
  [7409, 4258], [7423, 4258], [7405, 27700], [9920, 27700], [9922, 2157], [7415, 28992],
  [9286, 4258], [6190, 31370], [8370, 3812], [5698, 2154], [5699, 2154], [5554, 25831, 3],
  [4097, 4093, 4], [7416, 25832, 2], [5942, 4258], [5945, 5105, 26], [5971, 25831, 6], [6171, 25831, 6],
  [5628, 4619], [5845, 3006, 13], [3901, 2393], [3902, 5048], [3903, 5048],
];

/** The first part of a text that names two systems; any other text as it is. */
export function horizontalPart(text: string): string {
  return PAIRS.map((pair) => pair.exec(text)?.[1]).find(Boolean) ?? text;
}

/** The code of a compound system's horizontal part; any other code as it is. */
export function horizontalCode(code: number): number {
  const run = RUNS.find(([first, , count = 1]) => code >= first && code < first + count);
  return run ? run[1] + code - run[0] : code;
}
