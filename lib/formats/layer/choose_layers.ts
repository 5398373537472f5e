/** Chooses among the layers that a source holds: one, or the parts of one that was split for its size. */
import { basename } from "node:path";
import { attempt } from "../../common/attempt.ts";
import { info, type Note, warning } from "../../common/notes.ts";
import { countOf, listOf, listSome, quote } from "../../common/words.ts";
import { keyOf } from "../table/columns.ts";
import type { Contents, FoundLayer } from "./contents.ts";
import type { Search } from "./find_layers.ts";
import type { LayerOptions } from "./options.ts";

/** The number of layers that an error names. */
const SHOWN_LAYERS = 10;

/** The layers that the option `layer` names; all of them without it. */
export function layersNamed({ layers, refusal }: Search, { layer }: LayerOptions): readonly FoundLayer[] {
  if (layers.length === 0) throw refusal;
  if (layer === undefined) return layers;
  const named = layersCalled(layers, layer);
  if (named.length > 0) return named;
  throw new RangeError(
    `${homeOf(layers)} has no layer ${quote(layer)}. It has ${listLayers(layers, layers)}.`,
  );
}

/** The one layer that is meant. `spell` shows how the caller would give an option. */
export function onlyLayer(
  search: Search,
  options: LayerOptions,
  spell: (option: string) => string,
): FoundLayer {
  const layers = layersNamed(search, options);
  if (layers.length === 1) return layers[0]!;
  const example = layers.find((layer) => glanceAt(layer, options)?.holdsPolygons);
  throw severalLayers(search, layers, example && labelOf(search.layers, example), spell);
}

/** A layer without its outlines, unless it cannot be read. */
function glanceAt(layer: FoundLayer, { encoding }: LayerOptions): Contents | undefined {
  return attempt(() => layer.read({ encoding, pick: () => new Set() }));
}

/** The error for layers among which the caller must choose. `example` is the label of one that holds polygons. */
function severalLayers(
  search: Search,
  layers: readonly FoundLayer[],
  example: string | undefined,
  spell: (option: string) => string,
): SyntaxError {
  const advice = example === undefined
    ? "None has polygons that can be read. Give a layer of polygons."
    : `Choose with ${spell(`layer: ${JSON.stringify(example)}`)}.`;
  return new SyntaxError(
    `${homeOf(layers)} holds the layers ${listLayers(search.layers, layers)}. ${advice}`,
  );
}

/** The plainest value of the option `layer` that names this layer, and names only layers that `suffices` accepts. */
function labelOf(
  all: readonly FoundLayer[],
  { name, title }: FoundLayer,
  suffices = (named: readonly FoundLayer[]): boolean => named.length === 1,
): string {
  const home = homeOf(all);
  const path = name.slice(home === "." ? 0 : home.length).replace(/^[\\/]/, "");
  const labels = [title, path, `${path}/${title}`, name, `${name}/${title}`];
  const fits = (label: string | undefined): boolean => {
    const named = label ? layersCalled(all, label) : [];
    return named.length > 0 && suffices(named);
  };
  return labels.find(fits) ?? name;
}

/** A layer answers to its own name, to the end of its file's path, or to both, as in "coast/parks.gpkg/marine". */
function layersCalled(layers: readonly FoundLayer[], label: string): FoundLayer[] {
  const plain = (text: string): string => `/${text.toLowerCase().replaceAll("\\", "/")}`;
  const wanted = plain(label);
  return layers.filter(({ name, title = "" }) =>
    plain(title) === wanted || plain(name).endsWith(wanted) || plain(`${name}/${title}`).endsWith(wanted)
  );
}

/** The file, folder or archive that holds all these layers. */
export function homeOf(layers: readonly FoundLayer[]): string {
  let home = layers[0]!.name;
  const holds = ({ name }: FoundLayer): boolean =>
    name.startsWith(home) && /^([\\/]|$)/.test(name.slice(home.length));
  while (home !== "" && !layers.every(holds)) home = home.replace(/[\\/]?[^\\/]*$/, "");
  return home || ".";
}

/** Some of the layers of a source, each by its label. */
function listLayers(all: readonly FoundLayer[], layers: readonly FoundLayer[]): string {
  const labels = layers.map((layer, at) => at < SHOWN_LAYERS ? JSON.stringify(labelOf(all, layer)) : "");
  return listSome(labels, SHOWN_LAYERS);
}

/** Columns that GIS programs give to any layer, and which so say nothing of what it holds. */
const AUTOMATIC = /^(id|fid|ogcfid|objectid|oid|gid|shape(area|le(ng(th)?)?))$/;

/** Names that differ by more than a number may be those of different things with the same columns. */
function areAlike(
  layers: readonly FoundLayer[],
  glances: ReadonlyMap<FoundLayer, Contents | undefined>,
): boolean {
  const titles = layers.map(({ title }) => title?.toLowerCase());
  const columns = layers.map((layer) => {
    const keys = glances.get(layer)?.fields.map(({ name }) => keyOf(name)) ?? [];
    return keys.filter((key) => !AUTOMATIC.test(key)).sort().join();
  });
  const stems = titles.map((title) => title?.replace(/\d+/g, ""));
  return titles.every((title, at) =>
    title === titles[0] || (stems[at] === stems[0] && columns[at] !== "" && columns[at] === columns[0])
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
  const glances = new Map(layers.map((layer) => [layer, glanceAt(layer, options)]));
  const otherKindsOf = (layer: FoundLayer): string[] => [...glances.get(layer)?.otherKinds ?? []];
  // A layer that cannot be read may be a part, so it is never passed over.
  const parts = layers.filter((layer) => glances.get(layer)?.holdsPolygons !== false);
  if (parts.length === 0 || !areAlike(parts, glances)) {
    const example = parts.find((layer) => glances.get(layer)?.holdsPolygons);
    const suffices = (named: readonly FoundLayer[]): boolean =>
      named.every((layer) => parts.includes(layer)) && areAlike(named, glances);
    throw severalLayers(search, layers, example && labelOf(search.layers, example, suffices), spell);
  }

  const text = `Read ${countOf(parts.length, "layer")} of ${basename(homeOf(search.layers))} as parts of ` +
    "one.";
  const notes = parts.length > 1 ? [info("parts", text)] : [];
  const passed = layers.filter((layer) => !parts.includes(layer) && otherKindsOf(layer).length > 0);
  if (passed.length > 0) {
    const kinds = listOf([...new Set(passed.flatMap(otherKindsOf))]);
    const titles = listSome([...new Set(passed.map(({ name, title }) => title ?? name))]);
    notes.push(warning("not polygons", `Passed over the ${kinds} in ${titles}: only polygons count.`));
  }
  return { parts, notes };
}
