/** Numbers and lists as they appear in sentences and tables. */

/** A number for reading: two decimals, or three significant digits if that is more. */
export function formatNumber(value: number): string {
  const size = Math.abs(value);
  if (size === 0) return "0";
  if (size < 1e-4 || size >= 1e15) return value.toExponential(2).replaceAll("-", "−");
  const places = Math.max(size >= 1e5 ? 0 : 2, 2 - Math.floor(Math.log10(size)));
  return formatUpTo(value, places);
}

/** A number to so many decimals, without the zeros at their end. */
export function formatUpTo(value: number, places: number): string {
  const text = formatFixed(value, places);
  return places === 0 ? text : text.replace(/\.?0+$/, "");
}

/** A number with thousands separators and exactly `places` decimals. */
export function formatFixed(value: number, places: number): string {
  const [whole = "", fraction] = Math.abs(value).toFixed(places).split(".");
  const text = whole.replace(/\B(?=(\d{3})+$)/g, ",") + (fraction ? `.${fraction}` : "");
  return value < 0 && /[1-9]/.test(text) ? `−${text}` : text;
}

/** No smaller percentage than this is spelt out. */
export const LEAST_PERCENT = 0.01;

/** Whether a percentage is above 0, but too small to be spelt out. */
export function isTiny(percent: number): boolean {
  return percent > 0 && percent < LEAST_PERCENT;
}

/** A percentage as `format` writes it, or "under 0.01%". */
export function formatPercent(percent: number, format: (value: number) => string = formatNumber): string {
  return isTiny(percent) ? `under ${LEAST_PERCENT}%` : `${format(percent)}%`;
}

/** "a", "a and b", "a, b and c"; past `most` items, the rest are counted. */
export function listOf(items: readonly string[], joiner = "and", most = Infinity): string {
  const shown = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} ${joiner} ${shown.at(-1)}`;
}

/** The first few of some names or numbers, and a count of the rest. */
export function listSome(items: Iterable<string | number>, most = 10): string {
  return listOf([...items].map(String), "and", most);
}

/** The same, with text in quotes. */
export function listQuoted(values: Iterable<unknown>, most = 10): string {
  return listSome([...values].map(quote), most);
}

/** "5%, 10% and 15%". */
export function listTargets(targets: readonly number[], joiner = "and"): string {
  return listOf(targets.map((target) => `${target}%`), joiner);
}

/** "1 row", "1,200 rows". */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatFixed(count, 0)} ${count === 1 ? singular : plural}`;
}

/** "1 patch", "12 patches". */
export function countPatches(count: number): string {
  return countOf(count, "patch", "patches");
}

/** A short, safe rendering of any value, for an error message. */
export function quote(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}…` : value);
  if (value instanceof Promise) return "a Promise (put `await` before the call that made it)";
  if (Array.isArray(value)) return `a list of ${countOf(value.length, "item")}`;
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object of another kind" : String(value);
}

/** The option that leaves out some features, written so that it can be copied. */
export function leaveOutOption(names: readonly string[]): string {
  return `{ leaveOut: [${names.map((name) => JSON.stringify(name)).join(", ")}] }`;
}

/** Text with its first letter in upper case. */
export function capitalised(text: string): string {
  return text.replace(/^./, (letter) => letter.toUpperCase());
}

/** A name with its accents composed, single spaces inside it, none at either end, and no NUL left as padding. */
export function singleSpaced(name: string): string {
  return name.normalize().replaceAll("\0", "").replace(/\s+/g, " ").trim();
}
