/** Searches over targets in tenths of a point. */

/** Some measure of the network for a target, such as its cost. */
export interface Measured {
  readonly tenths: number;
  readonly value: number;
}

/** Networks for targets that are closer than this differ by chance as much as by their targets. */
const FAR_ENOUGH = 10;

/** After this many guesses, every second probe halves the interval, so that no shape of curve makes a search long. */
const FREE_GUESSES = 4;

/** The tenth at which a measure is likely to reach a budget: on the line from one level through its neighbour. */
export function likelyTenths(known: readonly Measured[], budget: number, from?: number): number {
  const missOf = ({ tenths, value }: Measured): number => tenths === from ? -1 : Math.abs(value - budget);
  const [nearest, ...others] = known.toSorted((a, b) => missOf(a) - missOf(b));
  if (!nearest) return NaN;
  const other = others.find(({ tenths }) => Math.abs(tenths - nearest.tenths) >= FAR_ENOUGH) ??
    { tenths: 0, value: 0 };
  const slope = (nearest.value - other.value) / (nearest.tenths - other.tenths);
  return slope > 0 ? Math.floor(nearest.tenths + (budget - nearest.value) / slope) : NaN;
}

/** The tenth to try at some step of a search, strictly between two. */
export function probeBetween(low: number, high: number, guess: number, step: number): number {
  const halves = !Number.isFinite(guess) || (step >= FREE_GUESSES && step % 2 === 0);
  return halves ? (low + high) >> 1 : Math.max(low + 1, Math.min(high - 1, guess));
}

/** The greatest whole number from `low` up to under `high` that passes, given that `low` does and `high` does not. */
export async function lastThat(
  passes: (tenths: number) => Promise<boolean> | boolean,
  low: number,
  high: number,
  guess: (last?: number) => number = () => NaN,
): Promise<number> {
  let probe: number | undefined;
  for (let step = 0; high - low > 1; step++) {
    probe = probeBetween(low, high, guess(probe), step);
    if (await passes(probe)) low = probe;
    else high = probe;
  }
  return low;
}
