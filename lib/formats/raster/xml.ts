/** The little of XML that GDAL's metadata needs. */

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** An element, with its content as it is written. */
export interface Element {
  readonly content: string;
  attribute(name: string): string | undefined;
}

/** Text with characters in place of its entities. */
export function unescape(text: string): string {
  return text.replace(/&(?:#(x[\da-f]{1,5}|\d{1,6})|(\w+));/gi, (whole, code?: string, name?: string) => {
    return code ? String.fromCodePoint(Number(`0${code}`)) : ENTITIES[name!] ?? whole;
  });
}

/** The elements of one name. None of those that are read can hold its own kind. */
export function elements(xml: string, name: string): Element[] {
  const pattern = new RegExp(`<${name}(\\s[^>]*?)?(?:/>|(?<!/)>(.*?)</${name}>)`, "gs");
  return [...xml.matchAll(pattern)].map(([, attributes = "", content = ""]) => ({
    content,
    attribute: (key) => new RegExp(`\\b${key}=["']([^"']*)`).exec(attributes)?.[1],
  }));
}

/** The text of each element of one name. */
export function textsIn(xml: string, name: string): string[] {
  return elements(xml, name).map(({ content }) => unescape(content).trim());
}

/** The text of the first such element that has any. */
export function textIn(xml: string, name: string): string | undefined {
  return textsIn(xml, name).find((text) => text !== "");
}
