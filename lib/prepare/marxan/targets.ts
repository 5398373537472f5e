/** A Marxan project's own targets, in Marxan's order of precedence. */
import { toPercent } from "../../common/decimal.ts";
import { quote } from "../../common/words.ts";
import type { Columns } from "../../formats/marxan/tables.ts";
import { isMissing } from "../../formats/table/table.ts";
import type { ProjectTarget } from "../../landscape/rules.ts";

/** Marxan takes −1 for a value that is not given. */
function valueAt({ name, lines, texts }: Columns, role: string, row: number): number {
  const text = texts[role]?.[row] ?? "";
  if (isMissing(text)) return -1;
  const value = Number(text.replace(",", "."));
  if (Number.isFinite(value)) return value;
  throw new SyntaxError(`${name}, line ${lines[row]}: the ${role} is ${quote(text)}, which is not a number.`);
}

/** A row's `prop` if it is above 0, or else its `target` if that is 0 or more. */
function targetAt(table: Columns, row: number): ProjectTarget | undefined {
  const prop = valueAt(table, "prop", row);
  if (prop > 0) return { percent: toPercent(prop) };
  const amount = valueAt(table, "target", row);
  return amount >= 0 ? { amount } : undefined;
}

/** The target of each type of feature. The first block that has one counts. */
function targetsByType(blocks: Columns): Map<number, ProjectTarget> {
  const targets = new Map<number, ProjectTarget>();
  for (const row of blocks.lines.keys()) {
    const type = valueAt(blocks, "type", row);
    const target = targetAt(blocks, row);
    if (target && !targets.has(type)) targets.set(type, target);
  }
  return targets;
}

/** Each feature's own target, or else its block's, or else 0. */
export function projectTargetsOf(features: Columns, blocks: Columns | null): ProjectTarget[] {
  const byType = blocks && targetsByType(blocks);
  return features.lines.map((_, row) =>
    targetAt(features, row) ?? byType?.get(valueAt(features, "type", row)) ?? { amount: 0 }
  );
}
