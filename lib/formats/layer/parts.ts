/** Finds the layers that are parts of one, as in a download that was split for its size. */
import { basename } from "node:path";
import { info, type Note, warning } from "../../common/notes.ts";
import { countOf, listOf } from "../../common/words.ts";
import { keyOf } from "../table/columns.ts";
import { glanceAt, homeOf, labelOf, layersNamed, severalLayers } from "./choose_layers.ts";
import type { FoundLayer } from "./contents.ts";
import type { Search } from "./find_layers.ts";
import type { LayerOptions } from "./options.ts";

/** Columns that GIS programs give to any layer, and which so say nothing of what it holds. */
const AUTOMATIC = /^(id|fid|ogcfid|objectid|oid|gid|shape(area|le(ng(th)?)?))$/;

/** What tells whether a layer belongs with others. */
interface LayerSummary {
  readonly title: string | undefined;
  /** Its own columns as one text; empty if it has none, or cannot be read. */
  readonly columns: string;
  /** Absent if it cannot be read. */
  readonly holdsPolygons: boolean | undefined;
  readonly otherKinds: readonly string[];
}

function summaryOf(layer: FoundLayer, options: LayerOptions): LayerSummary {
  const contents = glanceAt(layer, options);
  const columns = contents?.fields.map(({ name }) => keyOf(name)).filter((key) => !AUTOMATIC.test(key)) ?? [];
  return {
    title: layer.title?.toLowerCase(),
    columns: columns.sort().join(),
    holdsPolygons: contents?.holdsPolygons,
    otherKinds: [...contents?.otherKinds ?? []],
  };
}

/** Names that differ by more than a number may be those of different things with the same columns. */
function areAlike(summaries: readonly LayerSummary[]): boolean {
  const [first] = summaries as [LayerSummary];
  const stemOf = ({ title }: LayerSummary): string | undefined => title?.replace(/\d+/g, "");
  return summaries.every((other) => {
    if (other.title === first.title) return true;
    return stemOf(other) === stemOf(first) && other.columns !== "" && other.columns === first.columns;
  });
}

function joinedNote(search: Search, parts: readonly FoundLayer[]): Note {
  return info(
    "parts",
    `Read ${countOf(parts.length, "layer")} of ${basename(homeOf(search.layers))} as parts of one.`,
  );
}

/** The layers to read as one, and notes on the choice. `spell` shows how the caller would give an option. */
export function partsIn(
  search: Search,
  options: LayerOptions,
  spell: (option: string) => string,
): { parts: readonly FoundLayer[]; notes: Note[] } {
  const layers = layersNamed(search, options);
  if (layers.length === 1) return { parts: layers, notes: [] };
  const summaries = new Map(layers.map((layer) => [layer, summaryOf(layer, options)]));
  const about = (layer: FoundLayer): LayerSummary => summaries.get(layer)!;
  // A layer that cannot be read may be a part, so it is never passed over.
  const parts = layers.filter((layer) => about(layer).holdsPolygons !== false);
  if (parts.length === 0 || !areAlike(parts.map(about))) {
    const example = parts.find((layer) => about(layer).holdsPolygons);
    const suffices = (named: readonly FoundLayer[]): boolean =>
      named.every((layer) => parts.includes(layer)) && areAlike(named.map(about));
    throw severalLayers(search, layers, example && labelOf(search.layers, example, suffices), spell);
  }

  const notes = parts.length > 1 ? [joinedNote(search, parts)] : [];
  const passed = layers.filter((layer) => !about(layer).holdsPolygons && about(layer).otherKinds.length > 0);
  if (passed.length > 0) {
    const kinds = listOf([...new Set(passed.flatMap((layer) => about(layer).otherKinds))]);
    const titles = listOf([...new Set(passed.map(({ name, title }) => title ?? name))], "and", 10);
    notes.push(warning("not polygons", `Passed over the ${kinds} in ${titles}: only polygons count.`));
  }
  return { parts, notes };
}
