/** The words and roundings that tables and figures share. */
import { extent } from "../common/compare.ts";
import type { Origin } from "../common/provenance.ts";
import { formatFixed, formatNumber } from "../common/words.ts";
import type { Curve } from "../curve/curve.ts";

/** What a result must be labelled with wherever it appears. */
export interface Labels {
  readonly origin: Origin | null;
  readonly partial?: boolean;
}

/** Those labels in words. */
export function caveatsOf({ origin, partial }: Labels): string[] {
  return [...origin ? [`${origin} data`] : [], ...partial ? ["partial curve"] : []];
}

/** A title with its caveats. */
export function labelled(data: Labels & { title: string }): string {
  const caveats = caveatsOf(data);
  return caveats.length === 0 ? data.title : `${data.title} (${caveats.join(", ")})`;
}

/** The title of an axis or a column of areas. */
export function areaTitle({ unit }: Pick<Curve, "unit">): string {
  return unit === "cost" ? "Cost" : `Area (${unit})`;
}

/**
 * A formatter that gives all these values the same number of decimals. With `round` as `Math.floor`, a lower bound
 * stays one when printed.
 */
export function formatterFor(
  values: readonly (number | null)[],
): (value: number | null, round?: typeof Math.floor) => string {
  const sizes = values.flatMap((value) => value ? [Math.abs(value)] : []);
  const [least, most] = extent(sizes);
  const wanted = least >= 1e4 ? 0 : Math.max(2, 2 - Math.floor(Math.log10(least)));
  const places = sizes.every(Number.isInteger) ? 0 : wanted;
  return (value, round) => {
    if (value === null) return "–";
    if (places > 6 || most >= 1e15) return formatNumber(value);
    return formatFixed(
      round ? round(Number((value * 10 ** places).toPrecision(15))) / 10 ** places : value,
      places,
    );
  };
}
