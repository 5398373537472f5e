/** The one way to describe a raster or a layer of polygons, for every call that takes one. */
import {
  checkOptions,
  FLAG,
  isRecord,
  NAME,
  NOT_NEGATIVE,
  oneOf,
  oneOrMore,
  type Rule,
  type Rules,
} from "../common/options.ts";
import { listOf } from "../common/words.ts";
import { isSource, SOURCE, type Source } from "../formats/files/source.ts";
import {
  LAYER_RULES,
  LAYER_SOURCE,
  type LayerOptions,
  type LayerSource,
  recordedSource,
} from "../formats/layer/options.ts";
import { COLUMN, type Column } from "../formats/table/columns.ts";

/** Whether each amount is multiplied by its cell's km². Leaving it out means "plain", with a warning if that misleads. */
export type Amounts = "area" | "plain";

/** What a raster's values, or a layer's polygons, stand for. */
export interface MeaningOptions {
  /** A raster's values that mean no data, besides the one that its file states. */
  readonly noData?: number | readonly number[];
  /** Makes presences of a raster's values that reach it: one number for all bands, or one for each by name. */
  readonly threshold?: number | Readonly<Record<string, number>>;
  /**
   * Makes a feature of each class, in km²: `true` for a raster, or the column of classes of polygons or of a raster's
   * attribute table. `false` says that a raster's values are amounts, although they look like classes.
   */
  readonly classes?: boolean | Column;
  /** Makes a feature of each band of values, in km²: the cut points, each in the band above it, or a number of equal bands. */
  readonly breaks?: number | readonly number[];
  /** "area" multiplies each of a raster's values by its cell's km². */
  readonly amounts?: Amounts;
}

/** A file, and how to read it. */
export interface LayerDescription extends LayerOptions, MeaningOptions {
  /** A path, a file URL or bytes. */
  readonly file: Source;
  /** The name of its feature or, where it has several, what their names begin with. */
  readonly name?: string;
  /** For costs: whether a unit costs the sum of the values in it (the default), or their mean. */
  readonly combine?: "sum" | "mean";
}

/** Rasters or polygons: a file, a folder, a zip archive or bytes; one of those described; or a list. */
export type Layers = Source | LayerDescription | readonly (Source | LayerDescription)[];

/** More bands than this are no longer classes that anyone could name. */
const MOST_BANDS = 1000;

export const AMOUNTS: Rule = oneOf("area", "plain");

function isNumberList(value: unknown): value is number[] {
  return Array.isArray(value) && value.every(Number.isFinite);
}

export const MEANING_RULES: Rules<MeaningOptions> = {
  noData: {
    expected: "a number, or a list of numbers",
    accepts: (value) => [value].flat().every((mark) => typeof mark === "number" && !Number.isNaN(mark)),
  },
  threshold: {
    expected: "a number of 0 or more, or one for each feature, as in { koala: 0.4, quoll: 0.25 }",
    numeric: true,
    accepts: (value) => (isRecord(value) ? Object.values(value) : [value]).every(NOT_NEGATIVE.accepts),
  },
  classes: {
    expected: "true for a raster, or the name of a column of classes",
    accepts: (value) => FLAG.accepts(value) || COLUMN.accepts(value),
  },
  breaks: {
    expected:
      `rising cut points in brackets, such as [500, 1000], or a number of equal bands from 2 to ${MOST_BANDS}`,
    numeric: true,
    accepts(value) {
      if (!isNumberList(value)) {
        return Number.isInteger(value) && Number(value) >= 2 && Number(value) <= MOST_BANDS;
      }
      return value.length > 0 && value.every((cut, at) => at === 0 || cut > value[at - 1]!);
    },
  },
  amounts: AMOUNTS,
};

const DESCRIPTION_RULES: Rules<LayerDescription> = {
  file: SOURCE,
  ...MEANING_RULES,
  ...LAYER_RULES,
  name: NAME,
  combine: oneOf("sum", "mean"),
};

export const LAYERS: Rule = oneOrMore({
  expected: 'a file, such as "parks.shp", or a file described, such as { file: "cover.tif", classes: true }',
  accepts: LAYER_SOURCE.accepts,
});

type LayerKey = keyof LayerDescription;

const OF_POLYGONS = ["name", ...Object.keys(LAYER_RULES)] as LayerKey[];
const OF_RASTERS: readonly LayerKey[] = ["name", "crs", "noData"];

/** What may be said of a layer in each role. */
const ROLES = {
  "a raster of features": [...OF_RASTERS, "threshold", "classes", "breaks", "amounts"],
  "a raster of costs": [...OF_RASTERS, "classes"],
  "a raster of costs for setCosts": [...OF_RASTERS, "classes", "combine"],
  "a raster of locks": [...OF_RASTERS, "threshold"],
  "polygons of features": [...OF_POLYGONS, "classes"],
  "these polygons": OF_POLYGONS,
} satisfies Record<string, readonly LayerKey[]>;

/** What a layer is used for. */
export type LayerRole = keyof typeof ROLES;

/** Each layer as a description, with nothing left undefined. */
export function describeLayers(call: string, layers: Layers): LayerDescription[] {
  return [layers].flat().map((layer: Source | LayerDescription) => {
    if (isSource(layer)) return { file: layer };
    checkOptions(call, layer, DESCRIPTION_RULES);
    return Object.fromEntries(
      Object.entries(layer).filter(([, value]) => value !== undefined),
    ) as typeof layer;
  });
}

/** Refuses what cannot be said of a layer in this role, so that no option is silently without effect. */
export function checkRole(call: string, layer: LayerDescription, role: LayerRole): void {
  const allowed: readonly string[] = ROLES[role];
  const misplaced = Object.keys(layer).find((key) => key !== "file" && !allowed.includes(key));
  if (misplaced === undefined) return;
  throw new TypeError(
    `${call}: ${misplaced} does not apply to ${recordedSource(layer.file)}, as ${role}. ` +
      `What applies is ${listOf(allowed)}.`,
  );
}

/** The file of a layer of polygons, and the options that its reader takes. */
export function polygonSource(layer: LayerDescription): LayerOptions & { file: Source } {
  const { name: _name, classes: _classes, ...source } = layer;
  return source;
}

/** Layers as they are recorded with a result. */
export function recordedLayers(layers: Layers): string | string[] {
  return Array.isArray(layers) ? layers.map(recordedSource) : recordedSource(layers as LayerSource);
}

/** A layer with the options of its call filled in. One that says how its values are read takes no other way. */
export function withDefaults(layer: LayerDescription, options: MeaningOptions): LayerDescription {
  const { noData, amounts, classes, breaks, threshold } = options;
  const hasOwnWay = Boolean(layer.classes) || (layer.breaks ?? layer.threshold) !== undefined;
  const defaults = Object.entries({ noData, amounts, ...hasOwnWay ? {} : { classes, breaks, threshold } });
  return { ...Object.fromEntries(defaults.filter(([, value]) => value !== undefined)), ...layer };
}
