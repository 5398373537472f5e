/** A Marxan project's own targets, in Marxan's order of precedence. */
import { toPercent } from "../../common/decimal.ts";
import { type Columns, leadingNumber } from "../../formats/marxan/tables.ts";
import type { ProjectTarget } from "../../landscape/rules.ts";

/** Each row's type, and its `prop` if that is above 0, or else its `target`. Marxan takes −1 for a value that is not given. */
function targetsIn(table: Columns): { type: number; target: ProjectTarget | undefined }[] {
  const [props = [], amounts = []] = table.textsAsNumbers(["prop", "target"]);
  return table.lines.map((_, row) => {
    const type = leadingNumber(table.texts.type?.[row] ?? "-1");
    const prop = props[row] ?? -1;
    const amount = amounts[row] ?? -1;
    if (prop > 0) return { type, target: { percent: toPercent(prop) } };
    return { type, target: amount >= 0 ? { amount } : undefined };
  });
}

/** Each feature's own target, or else the first above 0 among the blocks of its type, or else 0. */
export function projectTargetsOf(features: Columns, blocks: Columns | null): ProjectTarget[] {
  const ofBlocks = (blocks ? targetsIn(blocks) : []).filter(({ target }) =>
    target && ("percent" in target || target.amount > 0)
  );
  return targetsIn(features).map(({ type, target }) =>
    target ?? ofBlocks.find((block) => block.type === type)?.target ?? { amount: 0 }
  );
}
