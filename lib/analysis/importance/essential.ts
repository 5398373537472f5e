/** The units that no network can do without. No solver is involved. */
import { exactAmountsOf } from "../../landscape/exact_amounts.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import type { Requirements } from "../../landscape/requirements.ts";

/** For each unit, the lowest of some rising levels that the other available units cannot meet, or `null`. */
export function essentialLevels(
  landscape: Landscape,
  requirements: Requirements,
  levels: readonly number[],
): (number | null)[] {
  const { locks } = landscape;
  const { starts, features, amounts } = exactAmountsOf(landscape);
  const available = requirements.heldBy((unit) => locks[unit] !== "out");
  const spares = levels.map((level) => requirements.shortfallsOf(level, available).map((lack) => -lack));
  return locks.map((lock, unit) => {
    if (lock === "out") return null;
    let lowest = levels.length;
    for (let entry = starts[unit]!; entry < starts[unit + 1]!; entry++) {
      const feature = features[entry]!;
      const amount = amounts[entry]!;
      // Requirements never fall as the level rises, so neither does a unit stop being essential.
      while (lowest > 0 && amount > spares[lowest - 1]![feature]!) lowest--;
    }
    return levels[lowest] ?? null;
  });
}
