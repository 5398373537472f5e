/** What can be said of a purchase. */
import { lockedInCost } from "../../landscape/landscape.ts";
import { fits } from "../../network/level/task.ts";
import { tidy } from "../../network/solved_levels.ts";
import type { BudgetOptions } from "../inputs/options.ts";
import type { Purchase, PurchaseFinding } from "./affordable_words.ts";

/** The findings of the verdict. `reach` is the highest target that the locks allow. */
export function purchaseFindings(purchase: Purchase, reach: number): PurchaseFinding[] {
  const { target, area, ceiling } = purchase;
  const findings: PurchaseFinding[] = target === null
    ? whyNothing(purchase)
    : [{ kind: "buys", target, area: area! }];
  if (ceiling === null) return findings;
  if (ceiling !== target) findings.push({ kind: "range open", ceiling });
  return [...findings, ...beyond(ceiling, reach)];
}

/** The same for a budget of land that only the cheapest networks may fill. Its ceiling holds at any cost. */
export function landFindings({ target, area, ceiling }: Purchase, reach: number): PurchaseFinding[] {
  const findings: PurchaseFinding[] = [
    target === null ? { kind: "no cheapest fits" } : { kind: "cheapest fits", target, area: area! },
  ];
  if (ceiling !== target) findings.push({ kind: "dearer may fit", ceiling: ceiling! });
  return [...findings, ...beyond(ceiling!, reach)];
}

function beyond(ceiling: number, reach: number): PurchaseFinding[] {
  if (ceiling === 100) return [];
  return [{ kind: ceiling === reach ? "out of reach" : "too dear", next: Math.round(10 * ceiling + 1) / 10 }];
}

function whyNothing({ curve, ceiling, budget }: Purchase): PurchaseFinding[] {
  const findings: PurchaseFinding[] = [{ kind: ceiling === null ? "buys nothing" : "nothing found" }];
  const [point] = curve.points;
  if (point?.target === 0.1) findings.push({ kind: "least network", point });
  if (!fits(lockedInCost(curve.landscape!), budget)) findings.push({ kind: "locks over budget" });
  return findings;
}

/** The findings of the notes. */
export function purchaseCaveats(purchase: Purchase, options: BudgetOptions): PurchaseFinding[] {
  const { share, curve } = purchase;
  const findings = adviceOn(purchase, options);
  if (share !== null && share < 1) findings.unshift({ kind: "fraction", share });
  const area = tidy(lockedInCost(curve.landscape!));
  if (area > 0) findings.push({ kind: "locked in", area });
  return findings;
}

/** How to close an open range. What was already tried is not advised. */
function adviceOn(
  { partial, target, ceiling }: Purchase,
  { gap, timeLimit }: BudgetOptions,
): PurchaseFinding[] {
  if (partial) return [{ kind: "stopped" }];
  if (ceiling === target) return [];
  if (timeLimit !== undefined) return [{ kind: "try longer" }];
  return gap === 0 ? [] : [{ kind: "try harder" }];
}
