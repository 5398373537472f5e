/** Estimates of the size of SVG text and lines, which a simulated page cannot measure. */

/** The part of a DOM element that is needed here. */
export interface MeasuredElement {
  readonly tagName: string;
  readonly textContent: string;
  readonly parentElement: MeasuredElement | null;
  readonly style?: { readonly fontSize: string };
  getAttribute(name: string): string | null;
  querySelector(selector: string): MeasuredElement | null;
  querySelectorAll(selector: string): Iterable<MeasuredElement>;
}

/** Widths in ems, close to Arial's, by class of character. */
const WIDTHS: readonly [RegExp, number][] = [
  [/[\p{M}\u200b]/u, 0],
  [/[ijl'|]/, 0.23],
  [/[ ft.,:;/I![\]]/, 0.28],
  [/[r()\-²°]/, 0.35],
  [/[cksvxyzJ]/, 0.5],
  [/[W@—ЖШЩЮ]/, 1],
  [/[mM%жшщюф]/, 0.86],
  [/[GOQ]/, 0.78],
  [/[w\p{Lu}]/u, 0.71],
  [/[\u2e80-\uffff]/, 1],
];

/** The width of a line of text, in ems. */
export function emWidth(text: string): number {
  return [...text].reduce(
    (width, character) => width + (WIDTHS.find(([kind]) => kind.test(character))?.[1] ?? 0.56),
    0,
  );
}

/** The box round an element's text, in the shape of a DOMRect. */
export function measureBox(
  element: MeasuredElement,
): Record<"x" | "y" | "left" | "top" | "right" | "bottom" | "width" | "height", number> {
  const text = /^(text|tspan)$/.test(element.tagName) ? element : element.querySelector("text");
  let size = NaN;
  for (let node = text; node && !size; node = node.parentElement) {
    size = parseFloat(node.style?.fontSize ?? "");
  }
  size ||= 12;
  const spans = text ? [...text.querySelectorAll("tspan.line")] : [];
  const lines = (spans.length > 0 ? spans : text ? [text] : []).map((line) => line.textContent);
  let width = size * Math.max(0, ...lines.map(emWidth));
  let height = lines.length === 0 ? 0 : size * (1.15 + 1.3 * (lines.length - 1));
  const anchor = { middle: 0.5, end: 1 }[text?.getAttribute("text-anchor") ?? ""] ?? 0;
  let left = Number(text?.getAttribute("x")) - anchor * width || 0;
  let top = text ? Number(text.getAttribute("y")) - 0.9 * size : 0;
  const upright = /rotate\(-90,([^,]+),([^)]+)\)/.exec(text?.getAttribute("transform") ?? "");
  if (upright) {
    const x = Number(upright[1]);
    const y = Number(upright[2]);
    [left, top, width, height] = [x + top - y, y - (left + width - x), height, width];
  }
  for (let node = text; node; node = node.parentElement) {
    const [, across = 0, down = 0] =
      /translate\(([^,]+),([^)]+)\)/.exec(node.getAttribute("transform") ?? "") ?? [];
    left += Number(across);
    top += Number(down);
  }
  return { x: left, y: top, left, top, right: left + width, bottom: top + height, width, height };
}

/** A path taken as the straight line between its ends, which is what a label's pointer is. */
export function straightPath(
  element: MeasuredElement,
): { length: number; pointAt(distance: number): object } {
  const numbers = element.getAttribute("d")?.match(/-?[\d.]+(e-?\d+)?/g)?.map(Number) ?? [];
  const [x = 0, y = 0] = numbers;
  const [endX = 0, endY = 0] = numbers.slice(-2);
  const length = Math.hypot(endX - x, endY - y);
  return {
    length,
    pointAt: (distance) => ({
      x: x + (endX - x) * distance / (length || 1),
      y: y + (endY - y) * distance / (length || 1),
    }),
  };
}
