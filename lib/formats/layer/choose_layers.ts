/** Chooses among the layers that a source holds. */
import { listOf, quote } from "../../common/words.ts";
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
export function glanceAt(layer: FoundLayer, { encoding }: LayerOptions): Contents | undefined {
  try {
    return layer.read({ encoding, pick: () => new Set() });
  } catch {
    return undefined;
  }
}

/** The error for layers among which the caller must choose. `example` is the label of one that holds polygons. */
export function severalLayers(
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
export function labelOf(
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
  return listOf(labels, "and", SHOWN_LAYERS);
}
