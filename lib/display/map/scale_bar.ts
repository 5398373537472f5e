/** A map's scale bar, which is right from west to east at the middle of the map. */
import { sum } from "../../common/compare.ts";
import { formatNumber } from "../../common/words.ts";
import type { Crs } from "../../geo/crs/transform.ts";
import { trueLengths } from "../../geo/globe.ts";
import type { Box } from "../../geo/shapes.ts";
import { type Attributes, COLOURS } from "../figures/plot.ts";
import { isReversed } from "./frame.ts";
import type { Lines } from "./paths.ts";

/** The bar is the longest round length that is at most this share of the map's width. */
const LONGEST = 0.3;

/** The bar lies this share of the map in from its corner. */
const INSET = 0.04;

/** The scale is measured over this share of the map's width. */
const PROBE = 1e-3;

/** 1 for the east or the north side, and −1 for the other. */
type Corner = readonly [across: number, up: number];

const CORNERS: readonly Corner[] = [[-1, -1], [1, -1], [-1, 1], [1, 1]];

function roundLength(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most));
  return [5, 2, 1].map((digit) => digit * power).find((length) => length <= most) ?? power;
}

/** The place that lies these shares of the way from the middle of a box to its edges. */
function placeIn({ west, south, east, north }: Box, across: number, up: number): [number, number] {
  return [(west + east + across * (east - west)) / 2, (south + north + up * (north - south)) / 2];
}

/** The corner in which the bar hides the fewest points of what is drawn. */
function emptiestCorner(drawn: readonly Lines[], box: Box): Corner {
  const pointsIn = ([across, up]: Corner): number => {
    const [innerX, innerY] = placeIn(box, across * (1 - 2 * (LONGEST + INSET)), up * 0.75);
    const isHidden = (x: number | null, y: number | null): boolean =>
      x !== null && across * (x - innerX) > 0 && up * (y! - innerY) > 0;
    return sum(drawn.map(({ x, y }) => x.filter((value, at) => isHidden(value, y[at]!)).length));
  };
  const counts = CORNERS.map(pointsIn);
  return CORNERS[counts.indexOf(Math.min(...counts))]!;
}

/** Traces, and the annotations that go with them. */
export interface Drawing {
  readonly traces: Attributes[];
  readonly labels: Attributes[];
}

/** The bar and its label, or nothing if the middle of the map is not on the Earth. */
export function scaleBar(
  drawn: readonly Lines[],
  box: Box,
  crs: Crs,
): Drawing {
  const width = box.east - box.west;
  const [probeX, probeY] = placeIn(box, -PROBE, 0);
  const kmPerUnit = trueLengths(crs, 1)(probeX, probeY, PROBE * width, 0) / (PROBE * width);
  if (!(kmPerUnit > 0)) return { traces: [], labels: [] };
  const km = roundLength(LONGEST * width * kmPerUnit);
  const [across, up] = emptiestCorner(drawn, box);
  const [x, y] = placeIn(box, across * (1 - 2 * INSET), up * (1 - 2 * INSET));
  const onScreen = isReversed(crs) ? -1 : 1;
  const bar = {
    type: "scatter",
    mode: "lines",
    x: [x, x - across * km / kmPerUnit],
    y: [y, y],
    showlegend: false,
    hoverinfo: "skip",
  };
  const label = {
    x,
    y,
    text: km < 1 ? `${formatNumber(1000 * km)} m` : `${formatNumber(km)} km`,
    showarrow: false,
    xanchor: onScreen * across < 0 ? "left" : "right",
    yanchor: onScreen * up < 0 ? "bottom" : "top",
    yshift: -3 * onScreen * up,
    bgcolor: "#ffffff",
    borderpad: 0,
  };
  // White under the bar keeps it visible over dark units.
  const traces = [{ ...bar, line: { color: "#ffffff", width: 7 } }, {
    ...bar,
    name: "Scale bar",
    line: { color: COLOURS.ink, width: 3 },
  }];
  return { traces, labels: [label] };
}
