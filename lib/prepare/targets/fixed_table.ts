/** Fixed targets from a table with a row for each feature. */
import { toPercent } from "../../common/decimal.ts";
import { checkLimit } from "../../common/limits.ts";
import { info, type Note, warning } from "../../common/notes.ts";
import { isQuantity } from "../../common/options.ts";
import { countOf, quote } from "../../common/words.ts";
import { fingerprint } from "../../formats/files/file.ts";
import { Finder } from "../../formats/files/find.ts";
import type { Source } from "../../formats/files/source.ts";
import { anyOf, findColumns, keyOf, onlyColumn } from "../../formats/table/columns.ts";
import { collect, readNumbers } from "../../formats/table/numbers.ts";
import { openTable } from "../../formats/table/open_table.ts";
import { columnsFor, type Role } from "../../formats/table/roles.ts";
import { inFile, type Table, type Wanted } from "../../formats/table/table.ts";
import { byName, type Fixed, type FixedTarget, lookLikeFractions, type NamedTarget } from "./fixed.ts";
import { isPercentage } from "./options.ts";

const FEATURE_ROLES: readonly Role[] = ["species", "feature", "name", "commonName"];

const WANTED: Wanted = {
  lacks: (header) => [
    ...columnsFor(header, FEATURE_ROLES).length > 0 ? [] : ["feature"],
    ...columnsFor(header, ["targetShare", "target"]).length > 0 ? [] : ["target"],
  ],
  advice: 'Put the header "feature,percent" or "feature,amount" above the names and their targets.',
};

/** The words that say what a number measures, and the target that it then stands for. */
const MEASURES: readonly (readonly [RegExp, (value: number) => FixedTarget])[] = [
  [/%|\bperc|\bpct/, (percent) => ({ percent })],
  [/\b(prop|frac|relative)/, (share) => ({ percent: toPercent(share) })],
  [/\b(km ?\^?[²2]|sq\W*km)/, (amount) => ({ amount, km2: 1 })],
  [/\b(ha\b|hectare)/, (amount) => ({ amount, km2: 0.01 })],
  [/\bacre/, (amount) => ({ amount, km2: 0.0040468564224 })],
  [/\bm[²2]/, (amount) => ({ amount, km2: 1e-6 })],
  [/\b(absolute|amount|area|cells|individuals)\b/, (amount) => ({ amount })],
];

/** Columns that only Marxan's and CLUZ's tables of features have. Their `target` is an amount. */
const OF_MARXAN = anyOf("spf|fpf|targetocc|target2|sepnum|sepdistance");

const SAY_WHICH = 'Head the column "percent", "proportion" or "amount".';

/** One row's target as it is written. `words` are all that could say what it measures. */
interface Written {
  readonly name: string;
  readonly value: number;
  readonly words: string;
  readonly place: string;
}

function measureOf({ words }: Written): ((value: number) => FixedTarget) | undefined {
  const spaced = words.replace(/_|(?<=\p{Ll})(?=\p{Lu})|(?<=target)/gu, " ").toLowerCase();
  return MEASURES.find(([pattern]) => pattern.test(spaced))?.[1];
}

/** The rows that have a target. As in Marxan, a share above 0 comes before a plain target, which is then an amount. */
async function writtenTargets(table: Table, notes: Note[]): Promise<Written[]> {
  const { header } = table;
  const share = onlyColumn(table, "target", columnsFor(header, ["targetShare"]));
  const plain = onlyColumn(table, "target", columnsFor(header, ["target"]));
  const others = ["sense", "(target)?type", "(target)?units?"].map((name) =>
    findColumns(header, [anyOf(name)])[0]
  );
  const positions = [
    onlyColumn(table, "feature", columnsFor(header, FEATURE_ROLES)),
    share,
    plain,
    ...others,
  ];
  const { texts, lines, notes: own } = await collect(
    table,
    positions,
    (rows) => checkLimit("features", rows, table.name),
  );
  const [names = [], shareTexts = [], plainTexts = [], senses = [], types = [], units = []] = texts;
  const columns = [shareTexts, plainTexts].map((column) => (
    { role: "target", texts: column.map((text) => text.replace(/\s*(%|ha|k?m[²2])$/, "")), lines }
  ));
  const [shares = [], values = []] = readNumbers(table, columns, {}, own);
  const areAmounts = share !== undefined || findColumns(header, [OF_MARXAN]).length > 0;

  const written = lines.flatMap((line, row): Written[] => {
    const place = `${table.name}, line ${line}`;
    if (!/^(>=?|≥|)$/.test(senses[row]!)) {
      throw new RangeError(
        `${place}: the sense is ${quote(senses[row])}, but a target can only be a minimum (>=). Delete the ` +
          "row.",
      );
    }
    const isShare = shares[row] !== null && (shares[row]! > 0 || !(values[row]! > 0));
    const value = isShare ? shares[row]! : values[row] ?? null;
    if (value === null || (areAmounts && value === -1)) return [];
    if (names[row] === "") {
      throw new SyntaxError(`${place}: the feature is missing. Fill it in, or delete the row.`);
    }
    const type = /^(absolute|relative|amount|percent|prop)/i.test(types[row]!) ? types[row] : "";
    const words = isShare
      ? [shareTexts[row], header[share!]]
      : [plainTexts[row], units[row], type, header[plain!], areAmounts ? "amount" : ""];
    return [{ name: names[row]!, value, words: words.join(" "), place }];
  });
  notes.push(...own);
  if (written.length < lines.length) {
    notes.push(
      info("no fixed target", `Passed over ${countOf(lines.length - written.length, "row")} with no target.`),
    );
  }
  return written;
}

/** Numbers with no word on what they measure are percentages, with a warning, unless something speaks against that. */
function checkUnstated(table: Table, written: readonly Written[], notes: Note[]): void {
  // A workbook holds a cell that shows 30% as 0.3, whatever its header says.
  const mayBeFraction = (row: Written): boolean =>
    !measureOf(row) || (table.delimiter === null && /^[^ %]* .*(%|perc|pct)/i.test(row.words));
  const where = `${table.name}, line ${table.headerLine}`;
  if (lookLikeFractions(written.filter(mayBeFraction).map(({ value }) => value))) {
    throw new RangeError(
      `${where}: no target is above 1, so they look like fractions. If they are, head the column "proportion". If they ` +
        'are amounts, head it "amount". If they are percentages, write each with its sign, as 0.5%.',
    );
  }
  const unstated = written.filter((row) => !measureOf(row));
  if (unstated.length === 0) return;
  const keys = table.header.map(keyOf).filter((key) => key !== "");
  const mayBeMarxans = keys.includes("id") &&
    keys.every((key) => ["id", "name", "type", "target"].includes(key));
  const doubt = "does not say whether its targets are percentages or amounts";
  const odd = unstated.find(({ value, words }) => value > 100 || /[([].*\p{L}/u.test(words));
  if (odd || mayBeMarxans) throw new RangeError(`${odd?.place ?? where}: the table ${doubt}. ${SAY_WHICH}`);
  notes.push(
    warning(
      "target unit",
      `The table ${doubt}, and they were read as percentages. ${SAY_WHICH}`,
      "fixed targets taken for percentages",
    ),
  );
}

/** Reads the table. A row with no target leaves its feature to the sweep. */
export async function fixedByTable(call: string, source: Source, known: readonly string[]): Promise<Fixed> {
  const file = new Finder(call).file(source);
  const table = await openTable(file, WANTED, {});
  const notes: Note[] = [];
  const written = await writtenTargets(table, notes);
  if (written.length === 0) throw new RangeError(`${table.name} has no row with a target.`);
  checkUnstated(table, written, notes);
  const targets = written.map((row): NamedTarget => {
    const target = measureOf(row)?.(row.value) ?? { percent: row.value };
    if ("percent" in target ? isPercentage(target.percent) : isQuantity(target.amount)) {
      return { ...row, target };
    }
    const found = "percent" in target ? `${target.percent}%` : target.amount;
    throw new RangeError(
      `${row.place}: the target is ${found}. Give a percentage from 0 to 100, or an amount of 0 or more.`,
    );
  });
  const amounts = targets.filter(({ target }) => "amount" in target).length;
  if (amounts > 0) {
    notes.push(info("target unit", `Read ${countOf(amounts, "target")} as amounts, and not as percentages.`));
  }
  const input = await fingerprint(file);
  return {
    percentsFor: byName(targets, known, inFile(input.name, notes)),
    recorded: [input.name],
    inputs: [input],
  };
}
