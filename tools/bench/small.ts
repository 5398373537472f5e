/** Curves of small real data sets, where the baseline is quick too: by default, and at the baseline's own aim. */
import { BASELINE_AIM } from "./baseline.ts";
import { type Bench, speedUp } from "./bench.ts";
import { areaRatios, checkBounds } from "./curves.ts";
import { type DataSet, realData } from "./inputs.ts";
import type { Measurement } from "./job.ts";
import { AS, gapOf, measureSteadily, printTable, type Row, time, widestGap } from "./measure.ts";

function dataSets(path: (file: string) => string): DataSet[] {
  return [
    { name: "reef_321", input: { marxan: path("marxan/reef_321") } },
    { name: "reef_653", input: { marxan: path("marxan/reef_653") } },
    { name: "Wet Tropics, 0.1°", input: { records: path("acacia/wet_tropics.csv"), resolution: 0.1 } },
    { name: "Wet Tropics, 0.01°", input: { records: path("acacia/wet_tropics.csv"), resolution: 0.01 } },
    { name: "Queensland, 1°", input: { records: path("acacia/queensland.csv"), resolution: 1 } },
    { name: "Queensland, 0.5°", input: { records: path("acacia/queensland.csv"), resolution: 0.5 } },
  ];
}

/** How many levels are proven, and the widest gap, in one cell. */
function proofsOf(curve: Measurement): string {
  return `${curve.points.filter((point) => gapOf(point) < 1e-7).length}, ${widestGap(curve)}`;
}

/** Measures each data set both ways, beside the baseline. */
export async function benchSmall(bench: Bench): Promise<void> {
  const data = realData("the small curves");
  if (!data) return;
  const speeds: Row[] = [];
  const areas: Row[] = [];
  for (const { name, input } of dataSets(data.path)) {
    const usual = await measureSteadily({ action: "build", input });
    const alike = await measureSteadily({ action: "build", input, options: BASELINE_AIM });
    const baseline = await bench.measureBaseline(input);
    checkBounds(name, usual, baseline);
    checkBounds(name, alike, baseline);
    const against = (ours: Measurement): string => `${time(ours)}, ${AS.times(speedUp(ours, baseline))}`;
    speeds.push({
      "Data": name,
      "Size": usual.summary,
      "Baseline": time(baseline),
      "Default": against(usual),
      "At 1%": against(alike),
    });
    areas.push({
      "Data": name,
      "Baseline: proofs, gap": proofsOf(baseline),
      "Default: proofs, gap": proofsOf(usual),
      "Default: ratios": areaRatios(usual, baseline),
      "At 1%: proofs, gap": proofsOf(alike),
      "At 1%: ratios": areaRatios(alike, baseline),
    });
  }
  printTable("Small data: time, and our speed", speeds);
  printTable("Small data: levels proven, widest gap, and mean and worst ratio", areas);
}
