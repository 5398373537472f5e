/** The one network that a study maps and saves. */
import { checkValue } from "../common/options.ts";
import { DESIGN_RULES } from "../analysis/inputs/options.ts";
import { describeArea } from "../curve/amounts.ts";
import { asLevel, type Curve, exampleAmong, levelAt } from "../curve/curve.ts";
import type { Choice } from "../selection/choice.ts";
import { expectKind } from "./boundary/arguments.ts";
import { present } from "./boundary/present.ts";
import { buildCurve } from "./solving.ts";

/** A target to go on with, and its network. */
export interface SelectedNetwork {
  /** The target, in percent. */
  readonly target: number;
  /** Whether the target is the suggestion, was given, or is only an example because there is neither. */
  readonly role: "suggested" | "given" | "example";
  /** A curve that has this level: the choice's own, unless the target lies between its levels. */
  readonly curve: Curve;
  /** Which network it is, in words. */
  readonly text: string;
}

const CALL = "selectNetwork";

function exampleTarget({ curve, obstacle }: Choice): number {
  if (obstacle === "nothing to choose") return 0;
  return exampleAmong(curve.points.map(({ target }) => target))!;
}

async function curveWith(target: number, { curve }: Choice): Promise<Curve> {
  if (levelAt(curve, target)) return curve;
  if (curve.landscape) return await buildCurve(curve.landscape, { targets: [target], targetUnit: "percent" });
  const levels = curve.points.map((point) => point.target).join(", ");
  throw new RangeError(`${CALL}: the curve has no level at ${target}%. Give one of ${levels}.`);
}

function describe({ target, role, curve }: Omit<SelectedNetwork, "text">): string {
  if (role === "suggested") return `This is the network for the suggested target of ${target}%.`;
  const size = describeArea(levelAt(curve, target)!, curve);
  if (target === 0) return `This is the network for the rules alone. It takes ${size}.`;
  if (role === "given") {
    return `This is the network for ${target}%, the target that was given. It takes ${size}.`;
  }
  return `No target stands out, so this network, for ${target}%, is only an example. It takes ${size}.`;
}

/**
 * The network for the target that is given, or else for the suggested one, or else an example. A target between the
 * curve's levels is solved.
 *
 * ```ts
 * import { findTarget, plotNetwork, readMarxan, selectNetwork } from "../../mod.ts";
 *
 * const network = await selectNetwork(await findTarget(await readMarxan("data/synthetic/marxan")), 33);
 * await plotNetwork(network.curve, network.target).save("out/network.svg");
 * ```
 */
export async function selectNetwork(choice: Choice, target?: number | null): Promise<SelectedNetwork> {
  expectKind(CALL, "choice", choice);
  const suggested = choice.recommendation.target;
  const wanted = target ?? suggested ?? exampleTarget(choice);
  checkValue(CALL, "target", wanted, DESIGN_RULES.target);
  if (wanted > 0 && wanted < 1 && !levelAt(choice.curve, wanted)) {
    throw new RangeError(`${CALL}: target is a percentage, so ${wanted} is under 1%. Write 30 for 30%.`);
  }
  const level = asLevel(wanted);
  const otherRole = (target ?? null) === null && level > 0 ? "example" : "given";
  const selected = {
    target: level,
    role: level === suggested ? "suggested" : otherRole,
    curve: await curveWith(level, choice),
  } as const;
  const advice = selected.role === "example"
    ? ["To choose the target yourself, set { target: 30 }, or any other."]
    : [];
  return present({ ...selected, text: describe(selected) }, ({ text }) => ({ heading: text, lines: advice }));
}
