/** The names of a raster's values, from a list of categories or from an attribute table. */
import type { Field } from "../layer/contents.ts";
import { elements, textIn, textsIn } from "./xml.ts";

/** A name for each code. */
export type Categories = ReadonlyMap<number, string>;

/** A column of an attribute table, with GDAL's number for its purpose if it has one. */
interface Column extends Field {
  readonly usage?: number;
}

const USAGES = { generic: 0, name: 2, least: 3, most: 4, value: 5 };
const TEXT_TYPE = "2";

/** Columns that count cells or colour them. */
const BOOKKEEPING = /^(count|histogram|freq(uency)?|red|green|blue|alpha|opacity|[rgba]|rgba?|hex|colou?r)$/i;

/** The titles of a column of names, likeliest first. */
const NAME_TITLES = [/name|label/i, /class|categor|cover|type|legend|desc/i];

function named(codes: readonly unknown[], names: readonly unknown[]): Categories | undefined {
  const categories = new Map<number, string>();
  codes.forEach((code, row) => {
    if (Number.isFinite(code) && names[row]) categories.set(code as number, String(names[row]));
  });
  return categories.size > 0 ? categories : undefined;
}

function isPlain({ name, usage = USAGES.generic }: Column): boolean {
  return usage === USAGES.generic && !BOOKKEEPING.test(name);
}

/** terra describes a band by the title of the column that is in use. */
function namesOf(columns: readonly Column[], description: string | undefined): Column | undefined {
  const texts = columns.filter(({ values }) => values.some((value) => value && typeof value === "string"));
  const plain = texts.filter(isPlain);
  return [
    texts.find(({ name }) => name === description),
    texts.find(({ usage }) => usage === USAGES.name),
    ...NAME_TITLES.map((title) => plain.find(({ name }) => title.test(name))),
    plain[0],
  ].find(Boolean);
}

/** The codes that a table states. A row that spans a range of values has none. */
function statedCodes(columns: readonly Column[]): readonly unknown[] | undefined {
  const withUsage = (wanted: number): Column | undefined => columns.find(({ usage }) => usage === wanted);
  const least = withUsage(USAGES.least);
  const most = withUsage(USAGES.most);
  const value = withUsage(USAGES.value) ?? columns.find(({ name }) => /^value$/i.test(name));
  if (value || !least || !most) return (value ?? least ?? most)?.values;
  return least.values.every((code, row) => code === most.values[row]) ? least.values : [];
}

/** terra puts the codes first, under any title. */
function leadingCodes([first]: readonly Column[]): readonly unknown[] | undefined {
  return first && isPlain(first) && first.values.every(Number.isInteger) ? first.values : undefined;
}

/** The categories in the table that ArcGIS keeps beside a raster. */
export function categoriesOfFields(fields: readonly Field[]): Categories | undefined {
  return named(statedCodes(fields) ?? [], namesOf(fields, undefined)?.values ?? []);
}

function columnsOf(table: string): Column[] {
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

function categoriesOfTable(xml: string, description: string | undefined): Categories | undefined {
  const [table] = elements(xml, "GDALRasterAttributeTable");
  if (!table) return undefined;
  const columns = columnsOf(table.content);
  const names = namesOf(columns, description)?.values ?? [];
  // With no column of codes, each row stands for one step of values.
  const start = table.attribute("Row0Min");
  const step = Number(table.attribute("BinSize") ?? 1);
  const byRow = step === 1 ? names.map((_, row) => Math.ceil(Number(start ?? 0)) + row) : [];
  const leading = start === undefined ? leadingCodes(columns) : undefined;
  return named(statedCodes(columns) ?? leading ?? byRow, names);
}

/** The categories in GDAL's XML for one band. */
export function categoriesOfXml(xml: string, description: string | undefined): Categories | undefined {
  const names = textsIn(xml, "Category");
  return named([...names.keys()], names) ?? categoriesOfTable(xml, description);
}
