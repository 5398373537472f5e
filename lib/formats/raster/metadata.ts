/** What GDAL's XML, inside a TIFF or in an `.aux.xml` file, and a world file say of a raster. */
import { parseCrs } from "../../geo/crs/crs.ts";
import { type Affine, startingAt } from "../../geo/grid.ts";
import { classTableOfXml } from "./categories.ts";
import type { BandFacts, Facts } from "./raster.ts";
import { elements, textIn, unescape } from "./xml.ts";

/** Whether a description or an item of metadata marks its file as made up. Synthetic aperture radar is real. */
export function saysSynthetic(text: string): boolean {
  return /^\s*Synthetic(?![ -][Aa]perture)/.test(text);
}

/** A no-data value, with infinity as C and Windows print it. Anything else that is no number is NaN. */
export function parseNoData(text: string): number {
  if (/inf/i.test(text)) return text.includes("-") ? -Infinity : Infinity;
  return parseFloat(/#/.test(text) ? "" : text.replace(",", "."));
}

/** The tag in which GDAL keeps a TIFF's metadata. */
export function readGdalMetadata(xml: string): Facts {
  const bands: BandFacts[] = [];
  const tables = new Map<number, string>();
  let synthetic = false;
  for (const item of elements(xml, "Item").filter(({ content }) => content !== "")) {
    // GDAL escapes these values twice.
    const value = unescape(unescape(item.content)).trim();
    const role = item.attribute("role");
    const band = Number(item.attribute("sample"));
    synthetic ||= saysSynthetic(value);
    if (role === "description") (bands[band] ??= {}).description = value;
    if (role === "scale" || role === "offset") (bands[band] ??= {})[role] = Number(value);
    if (role === "rat") tables.set(band, item.content.includes("<") ? item.content : unescape(item.content));
  }
  for (const [band, table] of tables) {
    (bands[band] ??= {}).classTable = classTableOfXml(table, bands[band]?.description);
  }
  return { bands, synthetic };
}

function affineOf(name: string, texts: readonly string[], order: readonly (keyof Affine)[]): Affine {
  const numbers = texts.map(Number);
  if (numbers.length !== order.length || !numbers.every(Number.isFinite)) {
    throw new SyntaxError(`${name} should place the grid with six numbers, but does not. Export it again.`);
  }
  return Object.fromEntries(order.map((key, at) => [key, numbers[at]!])) as Record<keyof Affine, number>;
}

function auxiliaryBand(xml: string): BandFacts {
  const facts: BandFacts = {};
  const esriName = elements(xml, "MDI").find((item) => item.attribute("key") === "BandName")?.content;
  const description = textIn(xml, "Description") ?? (esriName && unescape(esriName));
  const [noData, scale, offset] = ["NoDataValue", "Scale", "Offset"].map((name) => textIn(xml, name));
  const classTable = classTableOfXml(xml, description);
  if (description) facts.description = description;
  if (classTable) facts.classTable = classTable;
  if (elements(xml, "ColorTable").some(({ content }) => content.includes("<Entry"))) facts.coloured = true;
  if (noData) facts.noData = parseNoData(noData);
  if (scale) facts.scale = Number(scale);
  if (offset) facts.offset = Number(offset);
  return facts;
}

/** An `.aux.xml` file. */
export function readAuxiliary(name: string, xml: string): Facts {
  if (!/<\/PAMDataset>|<PAMDataset\s*\/>/.test(xml)) {
    throw new SyntaxError(`${name} is truncated or damaged. Export the raster again, or remove this file.`);
  }
  const bands: BandFacts[] = [];
  for (const band of elements(xml, "PAMRasterBand")) {
    bands[Number(band.attribute("band")) - 1] = auxiliaryBand(band.content);
  }
  const system = textIn(xml, "SRS");
  const placing = textIn(xml, "GeoTransform")?.split(",");
  const order = ["x", "xPerColumn", "xPerRow", "y", "yPerColumn", "yPerRow"] as const;
  return {
    bands,
    synthetic: elements(xml, "MDI").some(({ content }) => saysSynthetic(content)),
    ...(system && { crs: () => parseCrs(system) }),
    ...(placing && { affine: affineOf(name, placing, order) }),
  };
}

/** A world file, such as a `.tfw`. It places the centre of the first cell. */
export function readWorldFile(name: string, text: string): Affine {
  const order = ["xPerColumn", "yPerColumn", "xPerRow", "yPerRow", "x", "y"] as const;
  return startingAt(affineOf(name, text.trim().replaceAll(",", ".").split(/\s+/), order), -0.5, -0.5);
}
