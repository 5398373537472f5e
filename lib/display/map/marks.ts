/** What every map is drawn with: its frame, coloured units and their legend, the coast, the region and a scale bar. */
import { countOf } from "../../common/words.ts";
import { longitudeNear } from "../../geo/antimeridian.ts";
import { type Crs, describeCrs } from "../../geo/crs/transform.ts";
import { type Box, movedEast, type MultiPolygon } from "../../geo/shapes.ts";
import { type Geometry, requireGeometry } from "../../landscape/geometry.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import { crsOf } from "../../landscape/unit_shapes.ts";
import {
  type Attributes,
  type CaptionedPlot,
  COLOURS,
  legendKey,
  lineTrace,
  plain,
} from "../figures/plot.ts";
import type { Labels } from "../labels.ts";
import { coastIn } from "./coast.ts";
import { mapFrame, type View, viewOf } from "./frame.ts";
import { type MapGeometry, mapGeometry } from "./geometry.ts";
import { hoverTracer, type UnitLabels, unitLabels } from "./hover.ts";
import { type Lines, linesOn } from "./paths.ts";
import { type Drawing, scaleBar } from "./scale_bar.ts";

/** A kind of unit, as the legend has it. */
export interface Kind {
  readonly name: string;
  readonly colour: string;
}

/** A class of an ordered quantity: the values above the class before, up to `top`. */
export interface ValueClass extends Kind {
  readonly top: number;
}

export const KINDS = {
  selected: { name: "Selected", colour: COLOURS.blue },
  free: { name: "Not selected", colour: "#dcdcdc" },
  in: { name: "Locked in", colour: COLOURS.orange },
  out: { name: "Locked out", colour: COLOURS.ink },
} as const;

/** It is darker than any of the blues, so that it stands out in grey too. */
export const ESSENTIAL: Kind = { name: "Essential", colour: "#7a0014" };

/** Three classes of an ordered quantity, from the least. */
export const BLUES: readonly string[] = ["#4f95cf", "#2a6fb4", "#14467f"];

/** In pixels. Scattered units are drawn at least this wide, so that they can be seen. */
const LEAST_SIZE = 2.2;

/** But units may fill no more than this share of the map, so that enlarged ones do not hide their neighbours. */
const MOST_INK = 0.25;

/** In pixels. Polygons that are larger than this are parted by a fine white line. */
const PARTED_SIZE = 8;

/** The pixels by which units are widened, through an outline in their own colour. */
function enlargement(map: MapGeometry, view: View): number {
  const room = Math.sqrt(MOST_INK * view.width * view.height / map.drawn.length);
  const lacking = Math.min(LEAST_SIZE, room) - map.unitSize * view.scale;
  return Math.max(0, Math.floor(10 * lacking) / 10);
}

/** What a reader needs to know about the drawing. */
function remarksOn(map: MapGeometry, view: View, crs: Crs | null): string[] {
  const remarks: string[] = [];
  const missing = map.x.length - map.drawn.length;
  if (missing > 0) remarks.push(`Not drawn, for lack of an outline: ${countOf(missing, "unit")}.`);
  if (map.kind === "centres") remarks.push("Squares mark the units' centres.");
  else if (enlargement(map, view) > 0) remarks.push("Units are enlarged to be seen.");
  if (crs && !crs.degrees) remarks.push(`Projection: ${describeCrs(crs)}.`);
  if (crs) remarks.push("The scale bar holds at the middle of the map.");
  return remarks;
}

function keyOf({ name, colour }: Kind): Attributes {
  return legendKey(name, { symbol: "square", size: 12, color: colour });
}

function lineTraces(name: string, { x, y }: Lines, line: Attributes): Attributes[] {
  return x.length === 0 ? [] : [lineTrace(name, x, y, line)];
}

/** The rings of a region. In degrees, each is moved by whole turns to lie nearest the map. */
function ringsOf(region: MultiPolygon, box: Box, degrees: boolean): Lines {
  const rings = region.flat().map((ring) => {
    const turn = degrees ? longitudeNear(ring[0]!, (box.west + box.east) / 2) - ring[0]! : 0;
    return movedEast([ring], turn)[0]!;
  });
  return linesOn(box, rings);
}

/** The coast, the region and the scale bar of a map, if its place is known. */
function surroundingsOf(map: MapGeometry, region: MultiPolygon, box: Box, crs: Crs | null): Drawing {
  if (!crs) return { traces: [], labels: [] };
  const coast = coastIn(box, crs);
  const outline = ringsOf(region, box, crs.degrees);
  const bar = scaleBar([map, coast, outline], box, crs);
  const traces = [
    ...lineTraces("Coastline (Natural Earth)", coast, { color: COLOURS.grey, width: 0.8 }),
    ...lineTraces("Study region", outline, { color: COLOURS.ink, width: 1.2 }),
    ...bar.traces,
  ];
  return { traces, labels: bar.labels };
}

/** A map of one landscape, with nothing on it yet. */
export class BaseMap {
  /** The units that have something to draw. */
  readonly drawn: readonly number[];
  readonly #map: MapGeometry;
  readonly #view: View;
  readonly #crs: Crs | null;
  readonly #surroundings: Drawing;
  readonly #hoverTraces: ReturnType<typeof hoverTracer>;

  constructor(geometry: Geometry, labelOf: UnitLabels) {
    this.#map = mapGeometry(geometry);
    this.#view = viewOf(this.#map);
    this.#crs = crsOf(geometry);
    this.drawn = this.#map.drawn;
    this.#surroundings = surroundingsOf(this.#map, geometry.region ?? [], this.#view.box, this.#crs);
    this.#hoverTraces = hoverTracer(this.#map, labelOf);
  }

  /** One shape that covers these units, given in rising order. */
  shapeOf(units: readonly number[], colour: string): Attributes {
    const map = this.#map;
    const parted = map.kind === "polygons" && map.unitSize * this.#view.scale > PARTED_SIZE;
    return {
      type: "path",
      path: map.outline(units),
      layer: "between",
      fillcolor: colour,
      fillrule: "nonzero",
      line: parted
        ? { color: "#ffffff", width: 0.5 }
        : { color: colour, width: enlargement(map, this.#view) },
    };
  }

  /** The caption of a map that shows this. */
  captionFor(subject: string): string {
    return [subject, ...remarksOn(this.#map, this.#view, this.#crs)].join(" ");
  }

  /** The whole figure. `describe` gives what hovering says of a unit. */
  plot(
    labels: Labels,
    subject: string,
    { kinds, shapes }: { kinds: readonly Kind[]; shapes: readonly Attributes[] },
    describe: (unit: number) => string,
  ): CaptionedPlot {
    const { traces, labels: annotations } = this.#surroundings;
    return {
      data: [...kinds.map(keyOf), ...traces, ...this.#hoverTraces(describe)],
      layout: { ...mapFrame(labels, this.#view, this.#crs), shapes, annotations },
      caption: this.captionFor(subject),
    };
  }

  /** The figure in which each unit has the colour of its kind. The first kinds are drawn last, over the others. */
  plotKinds(
    labels: Labels,
    subject: string,
    order: readonly Kind[],
    kindOf: (unit: number) => Kind,
    describe: (unit: number) => string = (unit) => plain(kindOf(unit).name),
  ): CaptionedPlot {
    const units = Map.groupBy(this.drawn, kindOf);
    const kinds = order.filter((kind) => units.has(kind));
    const shapes = kinds.toReversed().map((kind) => this.shapeOf(units.get(kind)!, kind.colour));
    return this.plot(labels, subject, { kinds, shapes }, describe);
  }
}

/** The map of a landscape's own units. It throws if they have no coordinates. */
export function mapOf(call: string, landscape: Landscape): BaseMap {
  return new BaseMap(requireGeometry(call, landscape), unitLabels(landscape));
}
