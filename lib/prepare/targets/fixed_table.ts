/** Fixed targets from a table with a row for each feature. */
import { toPercent } from "../../common/decimal.ts";
import { checkLimit } from "../../common/limits.ts";
import { info } from "../../common/notes.ts";
import { countOf, listOf, quote } from "../../common/words.ts";
import { fingerprint } from "../../formats/files/file.ts";
import { Finder } from "../../formats/files/find.ts";
import type { Source } from "../../formats/files/source.ts";
import { findColumns, keyOf } from "../../formats/table/columns.ts";
import { collect, readNumbers } from "../../formats/table/numbers.ts";
import { openTable } from "../../formats/table/open_table.ts";
import { inFile, type Table, type Wanted } from "../../formats/table/table.ts";
import { byName, type Fixed, lookLikeFractions, type NamedTarget } from "./fixed.ts";
import { isPercentage } from "./options.ts";

const PATTERNS = {
  feature: [
    /^(features?|featurename|species|speciesname|scientificname|sciname|binomial|taxon)$/,
    /^names?$/,
  ],
  target: [
    /^(fixed|representation)?(target|share)?s?(in)?(pct|percent|percentage|prop|proportion|fraction)$/,
    /^(fixed|representation)?(target|share)s?$|^fixed$/,
  ],
} as const;

const ROLES = ["feature", "target"] as const;

const WANTED: Wanted = {
  lacks: (header) => ROLES.filter((role) => findColumns(header, PATTERNS[role]).length === 0),
  advice: 'Put the header "feature,target" above the names and their percentages.',
};

function columnOf({ name, header, headerLine }: Table, role: keyof typeof PATTERNS): number {
  const found = findColumns(header, PATTERNS[role]);
  if (found.length === 1) return found[0]!;
  const titles = listOf(found.map((at) => quote(header[at])), "or");
  throw new SyntaxError(`${name}, line ${headerLine}: the ${role} could be ${titles}. Keep one of them.`);
}

/** A column headed as proportions holds fractions, unless a value has a percent sign. Any other holds percentages. */
function asPercents(
  table: Table,
  title: string,
  values: readonly (number | null)[],
  texts: readonly string[],
): (number | null)[] {
  const isBare = (row: number): boolean => values[row] !== null && !texts[row]!.endsWith("%");
  if (/prop|fraction/.test(keyOf(title))) {
    return values.map((value, row) => isBare(row) ? toPercent(value!) : value);
  }
  // A workbook holds a cell that shows 30% as 0.3, whatever its header says.
  const saysPercent = /%|perc|pct/i.test(title) && table.delimiter !== null;
  if (saysPercent || !lookLikeFractions(values.filter((_, row) => isBare(row)) as number[])) {
    return [...values];
  }
  throw new RangeError(
    `${table.name}, line ${table.headerLine}: no value under ${quote(title)} is above 1, so they look like ` +
      'fractions. If they are, head the column "proportion". If they are percentages, write each with its sign, as 0.5%.',
  );
}

/** Reads the table. A row with no target leaves its feature to the sweep. */
export async function fixedByTable(call: string, source: Source, known: readonly string[]): Promise<Fixed> {
  const file = new Finder(call).file(source);
  const table = await openTable(file, WANTED, {});
  const positions = ROLES.map((role) => columnOf(table, role));
  const { texts: [names = [], texts = []], lines, notes } = await collect(
    table,
    positions,
    (rows) => checkLimit("features", rows, table.name),
  );
  const column = { role: "target", texts: texts.map((text) => text.replace(/\s*%$/, "")), lines };
  const [values = []] = readNumbers(table, [column], {}, notes);
  const percents = asPercents(table, table.header[positions[1]!]!, values, texts);
  const targets = percents.flatMap((percent, row): NamedTarget[] => {
    if (percent === null) return [];
    const place = `${table.name}, line ${lines[row]}`;
    if (isPercentage(percent)) return [{ name: names[row]!, percent, place }];
    throw new RangeError(`${place}: the target is ${percent}%. Give a percentage from 0 to 100.`);
  });
  if (targets.length === 0) throw new RangeError(`${table.name} has no row with a target.`);
  const input = await fingerprint(file);
  const remarks = inFile(input.name, notes);
  if (targets.length < lines.length) {
    const text = `Passed over ${
      countOf(lines.length - targets.length, "row")
    } of ${input.name} with no target.`;
    remarks.push(info("no fixed target", text));
  }
  return { percentsFor: byName(targets, known, remarks), recorded: [input.name], inputs: [input] };
}
