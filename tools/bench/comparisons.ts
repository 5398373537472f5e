/** The parts of the benchmark. Each is a list of comparisons, and a comparison makes a row for each data set. */
import { atMost, sum } from "../../lib/common/compare.ts";
import type { Request } from "./bench.ts";
import type { Measurement } from "./job.ts";

/** A row of a table, whose keys are the columns' titles. */
export type Row = Readonly<Record<string, string>>;

type Action = Request["action"];

/** Measures an action, by default with this checkout and on the data of the row. */
export type Measure = (action: Action, more?: Partial<Request>) => Promise<Measurement>;

export interface Comparison {
  /** Comparisons of one part that have the same title share a table. */
  readonly title: string;
  readonly data: readonly string[];
  row(measure: Measure, data: string): Promise<Row>;
}

const LARGE = [
  "queensland_0.1",
  "queensland_0.01",
  "australia_0.01",
  "sample_12178",
  "washington",
  "victoria",
];
const SMALL = [
  "reef_321",
  "reef_653",
  "wet_tropics_0.1",
  "wet_tropics_0.01",
  "queensland_1",
  "queensland_0.5",
];
const REAL = [...LARGE, ...SMALL, "australia_1", "queensland_0.75", "queensland_0.4", "queensland_0.02"];
const REAL_STUDIES = ["queensland_0.1", "victoria_reserves", "sample_12178"];

/** The baseline's networks may miss a need by its tolerance, and so undercut a true bound by about this share. */
const BASELINE_TOLERANCE = 1e-5;

const write = (value: number, digits: number, unit = ""): string =>
  Number.isFinite(value) ? value.toFixed(digits) + unit : "not measured";
const time = ({ seconds }: Measurement): string => write(seconds, seconds < 10 ? 2 : 1, " s");
const cost = (run: Measurement): string => `${time(run)}, ${write(run.megabytes, 0, " MB")}`;
const speed = (ours: Measurement, other: Measurement): string => write(other.seconds / ours.seconds, 1, "×");
const met = (isMet: boolean): string => isMet ? "yes" : "**no**";

/** Our area over another's, at each level that both solved. It throws if the other is below one of our bounds. */
export function areaRatios(ours: Pick<Measurement, "points">, other: Pick<Measurement, "points">): number[] {
  return ours.points.flatMap(({ target, area, lowerBound }) => {
    const theirs = other.points.find((point) => point.target === target)?.area;
    if (theirs === undefined) return [];
    if (atMost(lowerBound!, theirs * (1 + BASELINE_TOLERANCE))) return [area / theirs];
    throw new Error(`At ${target}%, our bound of ${lowerBound} is above a network of ${theirs}.`);
  });
}

function meanAndWorst(ours: Measurement, other: Measurement): string {
  const ratios = areaRatios(ours, other);
  const levels = ratios.length < ours.points.length ? ` (${ratios.length} levels)` : "";
  return `${write(sum(ratios) / ratios.length, 4)}, ${write(Math.max(...ratios), 4)}${levels}`;
}

/** The default curve, beside native HiGHS at each of some gaps in percent. */
function curves(data: readonly string[], gaps: readonly number[]): Comparison[] {
  const baselineCells = async (measure: Measure, cell: (baseline: Measurement) => string): Promise<Row> => {
    const row: Record<string, string> = {};
    for (const gap of gaps) {
      row[`HiGHS to ${gap}%`] = cell(await measure("baseline", { options: { gap: gap / 100 } }));
    }
    return row;
  };
  return [{
    title: "The default curve: time, and our speed",
    data,
    async row(measure) {
      const ours = await measure("curve");
      const alone = await measure("curve", { options: { workers: 1 }, once: true });
      if (JSON.stringify(alone.points) !== JSON.stringify(ours.points)) {
        throw new Error("The workers changed the curve.");
      }
      const baselines = await baselineCells(
        measure,
        (baseline) => `${time(baseline)}, ${speed(ours, baseline)}`,
      );
      return { "Units × features": ours.summary, "Ours": cost(ours), ...baselines };
    },
  }, {
    title: "The default curve: our areas over the baseline's, mean and worst",
    data,
    async row(measure) {
      const ours = await measure("curve");
      const gap = Math.max(...ours.points.map(({ area, lowerBound }) => 100 * (1 - lowerBound! / area)));
      const baselines = await baselineCells(measure, (baseline) => meanAndWorst(ours, baseline));
      return { "Our widest gap": write(gap, 2, "%"), ...baselines };
    },
  }];
}

function besideRelease(title: string, action: Action, data: readonly string[]): Comparison[] {
  const row = async (measure: Measure): Promise<Row> => {
    const ours = await measure(action);
    const release = await measure(action, { release: true });
    return {
      "Result": ours.summary,
      "Ours": cost(ours),
      "Release": cost(release),
      "Our speed": speed(ours, release),
    };
  };
  return [{ title, data, row }];
}

/** A figure of one of our measurements, and the limit that it should keep to. */
interface Goal {
  readonly name: string;
  readonly limit: number;
  readonly isLeast?: boolean;
  readonly unit: "×" | " MB";
  figure(ours: Measurement, measure: Measure, action: Action, data: string): number | Promise<number>;
}

const faster = (limit: number): Goal => ({
  name: "speed over the release's",
  limit,
  isLeast: true,
  unit: "×",
  figure: async (ours, measure, action) => (await measure(action, { release: true })).seconds / ours.seconds,
});
const overCurve = (limit: number): Goal => ({
  name: "time over the curve's",
  limit,
  unit: "×",
  figure: async (ours, measure) => ours.seconds / (await measure("curve")).seconds,
});
const memory = (limit: number): Goal => ({
  name: "memory",
  limit,
  unit: " MB",
  figure: (ours) => ours.megabytes,
});
const GROWTH: Goal = {
  name: "time over that at a tenth of the units",
  limit: 15,
  unit: "×",
  figure: async (ours, measure, action, data) =>
    ours.seconds / (await measure(action, { data: data.replace(/0$/, "") })).seconds,
};

function goal(
  action: Action,
  data: readonly string[],
  { name, limit, isLeast, unit, figure }: Goal,
): Comparison {
  const row = async (measure: Measure, data: string): Promise<Row> => {
    const ours = await measure(action);
    const value = await figure(ours, measure, action, data);
    return {
      "Figure": `${action}: ${name}`,
      "Our time": time(ours),
      "Measured": write(value, unit === "×" ? 2 : 0, unit),
      "Goal": `${isLeast ? "at least" : "at most"} ${limit}${unit}`,
      "Met": met(isLeast ? value >= limit : value <= limit),
    };
  };
  return { title: "Goals", data, row };
}

const AREAS: Comparison = {
  title: "The default curve: our areas over the release's",
  data: [...REAL, "hexagons_5000"],
  async row(measure) {
    const ours = await measure("curve", { once: true });
    const release = await measure("curve", { once: true, release: true });
    const ratios = areaRatios(ours, release);
    const isMet = ratios.length > 0 && ratios.every((ratio) => atMost(ratio, 1));
    return { "Mean, worst": meanAndWorst(ours, release), "None rises": met(isMet) };
  },
};

const SUGGESTIONS: Comparison = {
  title: "findTarget: the suggestion and its range",
  data: REAL,
  async row(measure) {
    const ours = await measure("find", { once: true });
    const release = await measure("find", { once: true, release: true });
    return {
      "Ours": `${ours.summary} in ${time(ours)}`,
      "Release": `${release.summary} in ${time(release)}`,
      "Areas: mean, worst": meanAndWorst(ours, release),
      "Same target": met(ours.suggested !== undefined && ours.suggested === release.suggested),
    };
  },
};

/** `bestKnown` is the best score that long runs of other methods had found, Marxan's included. */
function design(data: string, target: number, boundaryPenalty: number, bestKnown: number): Comparison {
  const row = async (measure: Measure): Promise<Row> => {
    const ours = await measure("design", { options: { target, boundaryPenalty } });
    const { score = NaN, scoreBound = NaN } = ours.points[0]?.compact ?? {};
    return {
      "Target, penalty": `${target}%, ${boundaryPenalty}`,
      "Ours": cost(ours),
      "Gap": write(100 * (1 - scoreBound / score), 2, "%"),
      "Score over the best known": write(score / bestKnown, 4),
      "`extraCost`": time(await measure("design", { options: { target } })),
      "Ten alternatives": time(await measure("design", { options: { target, alternatives: 10 } })),
    };
  };
  return { title: "designNetwork", data: [data], row };
}

export const PARTS: Readonly<Record<string, readonly Comparison[]>> = {
  curves: curves(LARGE, [1, 10]),
  small: curves(SMALL, [1, 10]),
  quick: curves(LARGE, []),
  synthetic: curves(["flora_4000", "flora_40000", "hexagons_5000", "hexagons_50000"], []),
  notebook: [
    goal("notebook", REAL_STUDIES, faster(3)),
    goal("notebook", REAL_STUDIES, memory(800)),
    goal("notebook", ["geojson_5000"], faster(8)),
    goal("notebook", ["geojson_50000"], GROWTH),
  ],
  hexagons: [
    goal("find", ["hexagons_5000"], overCurve(2)),
    goal("ranks", ["hexagons_5000"], faster(10)),
    goal("budgets", ["hexagons_50000"], overCurve(1)),
    goal("find", ["hexagons_50000"], GROWTH),
    goal("ranks", ["hexagons_50000"], GROWTH),
  ],
  largest: [goal("budgets", ["hexagons_500000"], GROWTH), goal("show", ["hexagons_500000"], memory(4000))],
  areas: [AREAS],
  find: [SUGGESTIONS],
  design: [
    design("reef_653", 20, 0.2, 95.8),
    design("sample_12178", 30, 0.01, 1_340_764),
    design("sample_12178", 30, 0.1, 1_632_160),
    design("sample_12178", 30, 1, 3_597_732),
    design("victoria_reserves", 45, 0.5, 54_592.9),
  ],
  stability: besideRelease("assessStability", "stability", ["queensland_0.1"]),
  ranks: besideRelease("rankUnits at 30%", "ranks", ["victoria_reserves", "hexagons_5000"]),
  reading: besideRelease("Reading and gridding records", "read", ["download_200000", "download_2000000"]),
  rasters: besideRelease("Reading rasters", "read", ["washington", "victoria_reserves"]),
  polygons: besideRelease("Reading polygons", "read", ["geojson_5000", "geojson_50000"]),
  overlay: besideRelease("Laying land cover over hexagons", "read", ["zion_0.1", "zion_0.01"]),
  maps: besideRelease("Showing a map", "map", ["hexagons_5000", "hexagons_50000"]),
  startup: besideRelease("Starting, importing and choosing from 19 levels", "startup", ["paper"]),
  kernel: besideRelease("20 rounds of calls in one process, then 180 more", "repeat", ["wet_tropics_0.01"]),
};
