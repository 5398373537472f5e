/** Locks existing reserves into the landscape of a saved curve, and saves the curve that results. */
import * as ta from "../mod.ts";

const [input, reserves, output] = Deno.args;
if (!input || !reserves || !output) {
  console.error("Give the saved curve (.json), the layer of reserves, and a name for the new curve (.json).");
  Deno.exit(1);
}

const { curve, settings } = await ta.readChoice(input);
if (!curve.landscape) {
  throw new Error(`${input} has no planning units. Give a curve that was saved as .json.`);
}

const landscape = await ta.lockUnits(curve.landscape, { lockedIn: reserves });
console.log(landscape);

const choice = await ta.findTarget(landscape, settings);
console.log(choice.recommendation.text);
await ta.saveCurve(choice, output);
