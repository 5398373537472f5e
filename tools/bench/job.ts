/** One measurement. It runs in a process of its own, against one checkout, so that its peak memory is its own. */
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as TargetArea from "../../mod.ts";
import { dataSet } from "./inputs.ts";
import { descendantsPeakMegabytes, ownPeakMegabytes, run } from "./process.ts";

export interface Job {
  readonly action: keyof typeof ACTIONS;
  readonly data: string;
  readonly options: TargetArea.BuildOptions & Partial<TargetArea.DesignOptions>;
  readonly checkout: string;
  /** A scratch folder. */
  readonly folder: string;
  readonly python?: string;
}

/** The seconds are those of the call that the action names. The memory is the peak up to its end, with all before it. */
export interface Measurement {
  readonly seconds: number;
  readonly megabytes: number;
  readonly points: readonly TargetArea.Point[];
  readonly summary: string;
  readonly suggested?: number | null;
}

const job: Job = JSON.parse(Deno.args[0]!);
const ta: typeof TargetArea = await import(pathToFileURL(join(job.checkout, "mod.ts")).href);
const data = dataSet(job.data, job.folder)!;
const spent = { seconds: NaN, megabytes: NaN };

async function timed<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  const start = performance.now();
  const result = await work();
  spent.seconds = (performance.now() - start) / 1000;
  spent.megabytes = ownPeakMegabytes();
  return result;
}

/** Times a call on the landscape, without the reading. */
async function onLandscape<Result>(
  call: (landscape: TargetArea.Landscape) => Promise<Result>,
): Promise<Result> {
  const landscape = await data.read(ta);
  return await timed(() => call(landscape));
}

/** Times a call on the default curve, without the solving. */
async function onCurve<Result>(call: (curve: TargetArea.Curve) => Promise<Result>): Promise<Result> {
  const curve = await ta.buildCurve(await data.read(ta));
  return await timed(() => call(curve));
}

/** Makes what a notebook shows of a value. */
function display(value: object): Promise<unknown> {
  return Reflect.get(value, Symbol.for("Jupyter.display")).call(value);
}

function sizeOf({ unitCount, featureCount }: TargetArea.Landscape): string {
  return `${unitCount.toLocaleString("en-US")} × ${featureCount.toLocaleString("en-US")}`;
}

const ACTIONS = {
  read: async () => ({ summary: sizeOf(await timed(() => data.read(ta))) }),
  async curve() {
    const { points, landscape } = await onLandscape((landscape) => ta.buildCurve(landscape, job.options));
    return { points, summary: sizeOf(landscape!) };
  },
  async baseline() {
    const { Requirements } = await import("../../lib/landscape/requirements.ts");
    const landscape = await data.read(ta);
    const requirements = new Requirements(landscape);
    const targets = Array.from({ length: 19 }, (_, level) => 5 * (level + 1));
    const levels = targets.map((target) => ({ target, needs: [...requirements.stated(target)] }));
    const { costs, locks, holdings } = landscape;
    const path = join(job.folder, "baseline.json");
    await Deno.writeTextFile(
      path,
      JSON.stringify({ costs, locks, ...holdings, levels, gap: job.options.gap }),
    );
    return JSON.parse(await run(job.python!, [join(import.meta.dirname!, "baseline.py"), path]));
  },
  async find() {
    const { curve, recommendation } = await onLandscape((landscape) => ta.findTarget(landscape));
    // A release that suggests no target has this checkout's rule applied to its curve.
    const ours: typeof TargetArea = await import(import.meta.resolve("../../mod.ts"));
    const { target, range } = recommendation ?? (await ours.selectTarget({ ...curve })).recommendation;
    return {
      points: curve.points,
      suggested: target,
      summary: range ? `${target}% (${range.join("–")})` : "none",
    };
  },
  async stability() {
    const records = await ta.readOccurrences(data.path!);
    const { trials } = await timed(() => ta.assessStability(records, { resolution: 0.1 }));
    return { summary: `${trials.length} trials` };
  },
  async budgets() {
    await onCurve((curve) => ta.compareBudgets(curve));
  },
  async ranks() {
    const ranks = await onCurve((curve) => ta.rankUnits(curve, 30));
    return { summary: `${ranks.filter(({ proven }) => proven === false).length} not proven` };
  },
  async design() {
    const { curve } = await onLandscape((landscape) =>
      ta.designNetwork(landscape, { target: 30, ...job.options })
    );
    return { points: curve.points };
  },
  map: () => onCurve((curve) => display(ta.plotNetwork(curve, 30))).then(() => {}),
  /** The curve, the display of its choice, and its map. */
  show: () =>
    onLandscape(async (landscape) => {
      const choice = await ta.selectTarget(await ta.buildCurve(landscape));
      await display(choice);
      await display(ta.plotNetwork(choice.curve, 30));
    }),
  async notebook() {
    const [name, parameters] = data.notebook!;
    const flags = Object.entries({ path: data.path, ...parameters }).flatMap((
      [key, value],
    ) => ["-p", key, `${value}`]);
    const { tasks } = JSON.parse(await Deno.readTextFile(join(job.checkout, "deno.json")));
    const runner = tasks.notebook.split("deno ").at(-1).split(" ");
    const args = [
      ...runner,
      `notebooks/${name}.ipynb`,
      ...flags,
      "--out",
      await Deno.makeTempDir({ dir: job.folder }),
    ];
    const where = { cwd: job.checkout, env: { INIT_CWD: job.checkout } };
    return { megabytes: await timed(() => descendantsPeakMegabytes(run(Deno.execPath(), args, where))) };
  },
  async startup() {
    await timed(async () => ta.selectTarget(await ta.loadQueensland()));
    return { seconds: performance.now() / 1000 };
  },
  /** A leak shows in the heap that is in use after a collection. */
  async repeat() {
    const heapAfter = async (rounds: number): Promise<string> => {
      for (let round = 0; round < rounds; round++) {
        await ta.buildCurve(await data.read(ta), { targets: [10, 50] });
        await display(ta.plotCurve(await ta.selectTarget(await ta.loadQueensland())));
      }
      Reflect.get(globalThis, "gc")();
      return `${(Deno.memoryUsage().heapUsed / 1e6).toFixed(0)} MB`;
    };
    return {
      summary: await timed(async () => `heap of ${await heapAfter(20)}, then ${await heapAfter(180)}`),
    };
  },
};

const result = await ACTIONS[job.action]();
const withoutNetworks = (key: string, value: unknown): unknown => key === "network" ? undefined : value;
console.log(JSON.stringify({ ...spent, points: [], summary: "", ...result }, withoutNetworks));
