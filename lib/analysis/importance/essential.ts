/** The units that no network can do without. No solver is involved. */
import type { Landscape } from "../../landscape/landscape.ts";
import type { Requirements } from "../../landscape/requirements.ts";

/** For each unit, the lowest of some rising levels that the other available units cannot meet, or `null`. */
export function essentialLevels(
  { holdings: { starts, features, amounts }, locks }: Landscape,
  requirements: Requirements,
  levels: readonly number[],
): (number | null)[] {
  const needsAt = (level: number): Float64Array => requirements.shortfalls(level, () => false);
  const lack = requirements.shortfalls(0, (unit) => locks[unit] !== "out");
  const available = needsAt(0).map((need, feature) => need - lack[feature]!);
  const spares = levels.map((level) => needsAt(level).map((need, feature) => available[feature]! - need));
  return locks.map((lock, unit) => {
    if (lock === "out") return null;
    let lowest = levels.length;
    for (let entry = starts[unit]!; entry < starts[unit + 1]!; entry++) {
      const feature = features[entry]!;
      const amount = requirements.onGrid(amounts[entry]!, feature);
      // Requirements never fall as the level rises, so neither does a unit stop being essential.
      while (lowest > 0 && amount > spares[lowest - 1]![feature]!) lowest--;
    }
    return levels[lowest] ?? null;
  });
}
