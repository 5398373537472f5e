/**
 * Takes from Plotly's SVG the clips that cut nothing. Plotly clips each bar, line and shape apart, and the PNG renderer
 * makes two layers of pixels for every clip, which takes it ten times as long as the drawing does.
 */
import { type Box, encloses } from "../../../geo/shapes.ts";

const RECTANGULAR_CLIP = /<clipPath[^>]* id="([^"]+)"[^>]*><rect([^>]*)>/g;

function boxOfRect(attributes: string): Box {
  const number = (name: string): number =>
    Number(new RegExp(` ${name}="([^"]*)"`).exec(attributes)?.[1] ?? 0);
  const west = number("x");
  const south = number("y");
  return { west, south, east: west + number("width"), north: south + number("height") };
}

/** Whether a path is of straight lines between absolute points, all of which lie in a box. */
function staysIn(box: Box, path: string): boolean {
  let x = NaN;
  let y = NaN;
  for (const [, command, first, second] of path.matchAll(/([^Z])([-\d.]*),?([-\d.]*)/g)) {
    if (!"MLHV".includes(command!)) return false;
    if (command !== "V") x = Number(first);
    if (command !== "H") y = Number(command === "V" ? first : second);
    if (!encloses(box, { west: x, south: y, east: x, north: y })) return false;
  }
  return true;
}

/** Whether the element that starts at a place in the text is made only of paths that stay in a box. */
function isWithin(box: Box, svg: string, start: number): boolean {
  const tags = /<(\/?)(\w+)([^>]*)>/g;
  tags.lastIndex = start;
  let depth = 0;
  do {
    const [, closing, name, attributes = ""] = tags.exec(svg)!;
    // A clip is placed after its own element's transform, but before those of the elements within.
    const isMoved = depth > 0 && attributes.includes(" transform=");
    if (isMoved || (name !== "g" && name !== "path")) return false;
    if (!staysIn(box, / d="([^"]*)"/.exec(attributes)?.[1] ?? "")) return false;
    if (!attributes.endsWith("/")) depth += closing ? -1 : 1;
  } while (depth > 0);
  return true;
}

/** The same picture, except that a line which runs along a plot's edge keeps its whole width. */
export function withoutIdleClips(svg: string): string {
  const boxes = new Map(svg.matchAll(RECTANGULAR_CLIP).map(([, id, rect]) => [id!, boxOfRect(rect!)]));
  return svg.replace(/ clip-path="url\(#([^)]+)\)"/g, (clip, id: string, at: number) => {
    const box = boxes.get(id);
    return box && isWithin(box, svg, svg.lastIndexOf("<", at)) ? "" : clip;
  });
}
