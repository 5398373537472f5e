/** The names of a raster's values, from a list of categories or from an attribute table. */
import type { Column } from "../table/columns.ts";
import { fieldNamed } from "../layer/where.ts";
import type { Field, Value } from "../layer/contents.ts";
import { elements, textIn, textsIn } from "./xml.ts";

/** A table of what a raster's codes stand for. The values of each column run in step with the codes. */
export interface ClassTable {
  readonly codes: readonly unknown[];
  /** Every column, and first the codes themselves under the title "Value". A bare list of names has none. */
  readonly fields: readonly Field[];
  /** The column that is taken to name the classes. */
  readonly names: Field;
  /** Whether the file leaves open which column that is. */
  readonly guessed: boolean;
}

/** A column of an attribute table, with GDAL's number for its purpose if it has one. */
interface TableColumn extends Field {
  readonly usage?: number;
}

const USAGES = { generic: 0, name: 2, least: 3, most: 4, value: 5 };
const CODES_TITLE = /^value$/i;
const TEXT_TYPE = "2";

/** Columns that count cells or colour them. */
const BOOKKEEPING = /^(count|histogram|freq(uency)?|red|green|blue|alpha|opacity|[rgba]|rgba?|hex|colou?r)$/i;

/** The titles of a column of names, likeliest first. */
const NAME_TITLES = [/name|label/i, /class|categor|cover|type|legend|desc/i];

function isPlain({ name, usage = USAGES.generic }: TableColumn): boolean {
  return usage === USAGES.generic && !BOOKKEEPING.test(name);
}

/**
 * A table, if it names any code. terra describes a band by the title of the column that is in use. A title alone
 * settles the matter only where there is no other column of text.
 */
function tableOf(
  codes: readonly unknown[],
  columns: readonly TableColumn[],
  description?: string,
): ClassTable | undefined {
  const texts = columns.filter(({ values }) => values.some((value) => value && typeof value === "string"));
  const plain = texts.filter(isPlain);
  const described = texts.find(({ name }) => name === description);
  const marked = texts.filter(({ usage }) => usage === USAGES.name);
  const titled = NAME_TITLES.flatMap((title) => plain.filter(({ name }) => title.test(name)));
  const names = described ?? marked[0] ?? titled[0] ?? plain[0];
  if (!names || !codes.some((code, row) => Number.isFinite(code) && names.values[row])) return undefined;
  const rivals = marked.length > 0 ? marked : plain;
  const settled = described || (rivals.length === 1 && (marked.includes(names) || titled.includes(names)));
  const others = columns.filter(({ name }) => !CODES_TITLE.test(name));
  return {
    codes,
    fields: [{ name: "Value", values: codes as Value[] }, ...others],
    names,
    guessed: !settled,
  };
}

/** The codes that a table states. A row that spans a range of values has none. */
function statedCodes(columns: readonly TableColumn[]): readonly unknown[] | undefined {
  const withUsage = (wanted: number): TableColumn | undefined =>
    columns.find(({ usage }) => usage === wanted);
  const least = withUsage(USAGES.least);
  const most = withUsage(USAGES.most);
  const value = withUsage(USAGES.value) ?? columns.find(({ name }) => CODES_TITLE.test(name));
  if (value || !least || !most) return (value ?? least ?? most)?.values;
  return least.values.every((code, row) => code === most.values[row]) ? least.values : [];
}

/** terra puts the codes first, under any title. */
function leadingCodes([first]: readonly TableColumn[]): readonly unknown[] | undefined {
  return first && isPlain(first) && first.values.every(Number.isInteger) ? first.values : undefined;
}

/** The table that ArcGIS keeps beside a raster. */
export function classTableOfFields(fields: readonly Field[]): ClassTable | undefined {
  return tableOf(statedCodes(fields) ?? [], fields);
}

function columnsOf(table: string): TableColumn[] {
  const rows = elements(table, "Row").map(({ content }) => textsIn(content, "F"));
  return elements(table, "FieldDefn").map(({ content }, at) => {
    const isText = textIn(content, "Type") === TEXT_TYPE;
    return {
      name: textIn(content, "Name") ?? "",
      usage: Number(textIn(content, "Usage") ?? USAGES.generic),
      values: rows.map((cells) => isText ? cells[at] ?? null : parseFloat(cells[at] ?? "")),
    };
  });
}

function attributeTable(xml: string, description: string | undefined): ClassTable | undefined {
  const [table] = elements(xml, "GDALRasterAttributeTable");
  if (!table) return undefined;
  const columns = columnsOf(table.content);
  // With no column of codes, each row stands for one step of values.
  const start = table.attribute("Row0Min");
  const step = Number(table.attribute("BinSize") ?? 1);
  const byRow = step === 1 ? columns[0]?.values.map((_, row) => Math.ceil(Number(start ?? 0)) + row) : [];
  const leading = start === undefined ? leadingCodes(columns) : undefined;
  return tableOf(statedCodes(columns) ?? leading ?? byRow ?? [], columns, description);
}

/** The list of categories, or else the attribute table, in GDAL's XML for one band. */
export function classTableOfXml(xml: string, description: string | undefined): ClassTable | undefined {
  const values = textsIn(xml, "Category");
  const list = tableOf([...values.keys()], [{ name: "Category", usage: USAGES.name, values }]);
  return list ? { ...list, fields: [] } : attributeTable(xml, description);
}

/**
 * The name of each value that a scan gives, by the column that the caller `asked` for or else by the likeliest.
 * `interpret` turns codes into those values. `name` is the raster's, for errors.
 */
export function categoriesOf(
  name: string,
  table: ClassTable | undefined,
  asked: Column | undefined,
  interpret: (codes: Float64Array) => void,
): Map<number, string> {
  if (asked !== undefined && !table?.fields.length) {
    throw new TypeError(
      `${name} has no attribute table that names classes, so it has no columns. Give classes: true.`,
    );
  }
  if (!table) return new Map();
  const column = asked === undefined ? table.names : fieldNamed(name, table, "classes", asked);
  const codes = Float64Array.from(table.codes, (code) => Number.isFinite(code) ? code as number : NaN);
  interpret(codes);
  const categories = new Map<number, string>();
  codes.forEach((code, row) => {
    const value = column.values[row];
    if (Number.isNaN(code)) return;
    if (Number.isFinite(value)) categories.set(code, `${column.name} ${value}`);
    else if (value) categories.set(code, String(value));
  });
  return categories;
}
