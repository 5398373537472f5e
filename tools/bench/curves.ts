/** The default curve and `findTarget` against the baseline, on real data. */
import { join } from "node:path";
import { sum } from "../../lib/common/compare.ts";
import type { Point } from "../../lib/curve/curve.ts";
import { cost, measure, printTable } from "./measure.ts";

const CASES: readonly [string, number?][] = [
  ["acacia/queensland.csv", 0.1],
  ["acacia/queensland.csv", 0.01],
  ["acacia/australia.csv", 0.01],
  ["marxan/sample_12178"],
];

/** A point's gap, as a percentage. */
export function gapOf({ area, lowerBound }: Point): number {
  return 100 * Math.max(0, area - lowerBound!) / area;
}

/** Measures each case, level by level and in sum. */
export async function benchCurves(): Promise<void> {
  const data = Deno.env.get("TARGET_AREA_DATA"),
    totals: Record<string, string>[] = [],
    searches: Record<string, string>[] = [];
  if (!data) return console.log("\nSkipped the real data: TARGET_AREA_DATA is not set. See data/README.md.");
  for (const [file, resolution] of CASES) {
    const job = { path: join(data, file), resolution }, name = resolution ? `${file}, ${resolution}°` : file;
    const baseline = await measure({ ...job, action: "baseline" });
    const one = await measure({ ...job, action: "build", workers: 1 });
    const all = await measure({ ...job, action: "build" }), found = await measure({ ...job, action: "find" });
    if (JSON.stringify(one.points) !== JSON.stringify(all.points)) {
      throw new Error(`${name}: the workers changed the curve.`);
    }
    const ratios = all.points.map(({ area }, k) => area / baseline.points[k]!.area);
    printTable(
      `${name}: ${all.summary}`,
      all.points.map((point, k) => ({
        "Target": `${point.target}%`,
        "Baseline area": baseline.points[k]!.area.toFixed(1),
        "Baseline gap": `${gapOf(baseline.points[k]!).toFixed(2)}%`,
        "Our area": point.area.toFixed(1),
        "Our gap": `${gapOf(point).toFixed(2)}%`,
        "Ratio": ratios[k]!.toFixed(4),
      })),
    );
    const faster = ({ seconds }: typeof one): string => `${(baseline.seconds / seconds).toFixed(1)}×`;
    totals.push({
      "Data": name,
      "Baseline": cost(baseline),
      "One worker": `${cost(one)}, ${faster(one)}`,
      "All workers": `${cost(all)}, ${faster(all)}`,
      "Worst ratio": Math.max(...ratios).toFixed(4),
      "Mean ratio": (sum(ratios) / ratios.length).toFixed(4),
    });
    searches.push({
      "Data": name,
      "findTarget": cost(found),
      "Speed against the baseline's curve": faster(found),
      "Result": found.summary,
    });
  }
  printTable("buildCurve against the baseline", totals);
  printTable("findTarget", searches);
  const seven = await measure({ action: "compare", path: join(data, "acacia/wet_tropics.csv") });
  console.log(`acacia/wet_tropics.csv, seven resolutions, cost "count": ${seven.summary} in ${cost(seven)}`);
}
