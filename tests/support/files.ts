/** Writes tables in the ways that people's programs do. */
import { zipSync } from "npm:fflate@0.8.4";
import writeWorkbook from "npm:write-excel-file@4.1.1/universal";
import { bytes } from "./helpers.ts";

export function zip(files) {
  return zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, data]) => [name, typeof data === "string" ? bytes(data) : data]),
    ),
    { mtime: "2020-06-01T12:00" },
  );
}

export async function workbook(sheets) {
  const blob = await writeWorkbook(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}

function utf16(text, little) {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let at = 0; at < text.length; at++) view.setUint16(2 * at, text.charCodeAt(at), little);
  return new Uint8Array(view.buffer);
}

export const ENCODINGS = {
  "UTF-8": bytes,
  "UTF-8 with a BOM": (text) => bytes(`\uFEFF${text}`),
  "UTF-16 LE": (text) => utf16(`\uFEFF${text}`, true),
  "UTF-16 BE": (text) => utf16(`\uFEFF${text}`, false),
  "UTF-16 with no BOM": (text) => utf16(text, true),
  "Windows-1252": (text) => Uint8Array.from(text, (character) => character.charCodeAt(0)),
};

export function delimited(rows, delimiter = ",", end = "\n", quoteAll = false) {
  const cell = (value) => {
    const text = String(value ?? "");
    return quoteAll || text.includes(delimiter) || /["\n]/.test(text)
      ? `"${text.replaceAll('"', '""')}"`
      : text;
  };
  return rows.map((row) => row.map(cell).join(delimiter) + end).join("");
}

/** The same table, saved in every way that must not change the result. */
export async function waysToSave(rows) {
  const [header, ...body] = rows, csv = delimited(rows), width = header.length;
  const numbers = (format) =>
    rows.map((row) => row.map((value) => typeof value === "number" ? format(value) : value));
  const aligned = (pad) =>
    rows.map((row) => `${row.map((value) => String(value ?? "")[pad](24)).join("")}\n`).join("");
  const likeR = (value) => typeof value === "string" ? `"${value}"` : value ?? "NA";
  const writeTable = (sep) =>
    [header.map(likeR), ...body.map((row, at) => [`"${3 * at + 2}"`, ...row.map(likeR)])].map((row) =>
      row.join(sep)
    ).join("\n");
  const texts = {
    "CR LF": delimited(rows, ",", "\r\n"),
    "CR": delimited(rows, ",", "\r"),
    "CR CR LF": delimited(rows, ",", "\r\r\n"),
    "no final line end": csv.trimEnd(),
    "tabs": delimited(rows, "\t"),
    "all quoted": delimited(rows, ";", "\n", true),
    "a space after each comma": delimited(rows, ", ", "\n", true),
    "left-aligned spaces": aligned("padEnd"),
    "right-aligned spaces": aligned("padStart"),
    "Excel's sep= line": `sep=;\r\n${delimited(rows, ";")}`,
    "a title and comments": `${header.join(" ")} for 2020\n# made by a script, by ${
      header[0]
    }\n\n${csv}# the end\n`,
    "a title of numbers": `2020,2021\n${csv}`,
    "a Markdown table": `|${delimited([header, header.map(() => "---"), ...body], "|", "|\n|").slice(0, -1)}`,
    "a commented header": `# ${csv}`,
    "empty rows": `${",".repeat(width - 1)}\n${csv.replaceAll("\n", `\n\n${",".repeat(width - 1)}\n`)}`,
    "trailing separators": csv.replaceAll("\n", ",,\n"),
    "trailing separators on rows only": delimited([header, ...body.map((row) => [...row, ""])]),
    "two files joined": delimited([header, body[0], header, ...body.slice(1)]),
    "a row of units": delimited([header, header.map((_, at) => at === 1 ? "(km²)" : ""), ...body]),
    "R's write.csv": delimited([
      ["", ...header],
      ...body.map((row, at) => [at + 1, ...row.map((value) => value ?? "NA")]),
    ]),
    "R's write.table": writeTable(" "),
    "R's write.table with commas": writeTable(","),
    "extra and reordered columns": delimited(
      rows.map((row, at) => [at ? 'a "b",\nc' : "remarks", ...row.toReversed()]),
    ),
    "upper-case headers": delimited([header.map((name) => name.toUpperCase()), ...body]),
    "decimal commas": delimited(numbers((value) => `${value}`.replace(".", ",")), ";"),
    "exponents": delimited(numbers((value) => value.toExponential().toUpperCase())),
    "a typographic minus": delimited(numbers((value) => `${value}`.replace("-", "−"))),
    "English thousands": delimited(
      numbers((value) => value.toLocaleString("en", { maximumFractionDigits: 9 })),
    ),
    "German thousands": delimited(
      numbers((value) => value.toLocaleString("de", { maximumFractionDigits: 9 })),
      ";",
    ),
    "French thousands": delimited(
      numbers((value) => value.toLocaleString("fr", { maximumFractionDigits: 9 })),
      "\t",
    ),
  };
  return Object.entries({
    ...Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, bytes(text)])),
    ...Object.fromEntries(Object.entries(ENCODINGS).map(([name, encode]) => [name, encode(csv)])),
    "a workbook": await workbook({ About: [["Notes on the data"]], Data: [["A title"], [], ...rows] }),
    "a zip archive": zip({
      "README.txt": "Thanks.",
      "__MACOSX/._data.csv": "\0\0\0",
      "folder/data.csv": csv,
    }),
  });
}
