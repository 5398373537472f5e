/** Names for features, each its own. */
import { firstRepeat } from "../../common/compare.ts";
import { checkLimit } from "../../common/limits.ts";
import { quote } from "../../common/words.ts";
import { withFile } from "../../formats/layer/layer.ts";
import type { LayerDescription } from "../layers.ts";

/** The names that a class may take: its own, unless the layer was given a name, and then with the layer's in front. */
export function classNames(name: string, layerName: string, layer: LayerDescription): string[] {
  const full = `${layerName}: ${name}`;
  return layer.name === undefined ? [name, full] : [full];
}

/** Each takes its first candidate. All that share a name then move on to their next, until none do or can. */
export function distinctNames(all: readonly (readonly string[])[]): string[] {
  const candidates = all.map((names) => [...names]);
  while (true) {
    const groups = Map.groupBy(candidates, (names) => names[0]!);
    const clashing = [...groups.values()].filter((group) => group.length > 1).flat();
    const movable = clashing.filter((names) => names.length > 1);
    if (movable.length === 0) return candidates.map((names) => names[0]!);
    for (const names of movable) names.shift();
  }
}

/** The same, where a name that is still shared is an error. `subject` opens it, and `advice` closes it. */
export function checkedNames(subject: string, all: readonly (readonly string[])[], advice: string): string[] {
  checkLimit("features", all.length, subject);
  const names = distinctNames(all);
  const repeat = firstRepeat(names);
  if (!repeat) return names;
  throw new SyntaxError(`${subject}: two features are called ${quote(names[repeat[0]])}. ${advice}`);
}

/** The advice for features of layers that share a name. */
export const RENAME = `Give the new layer a name of its own, with ${withFile('name: "…"')}.`;
