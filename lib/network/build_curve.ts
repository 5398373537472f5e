/** Solves every level once. */
import type { Curve } from "../curve/curve.ts";
import type { Landscape } from "../landscape/landscape.ts";
import { type BuildOptions, gapToReach } from "./options.ts";
import { Sweep } from "./sweep.ts";

/** The curve of a landscape. */
export async function build(call: string, landscape: Landscape, options: BuildOptions): Promise<Curve> {
  if (options.method === "rarity" && options.gap !== undefined) {
    throw new TypeError(
      `${call}: the method "rarity" follows a fixed rule, so it cannot aim for a gap. Leave gap out.`,
    );
  }
  const sweep = new Sweep(call, landscape, options);
  await sweep.solve(landscape.title, sweep.targets, { gap: gapToReach(options), round: 0 });
  return sweep.curve();
}
