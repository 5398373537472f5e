/** Steps with weights, tallied by their powers of two, so that only the shortest few of thousands need sorting. */

/** A number of single precision has this many exponents, in the bits after its sign. */
const EXPONENTS = 256;
const EXPONENT_SHIFT = 23;
const EXPONENT_OF_ONE = 127;

const NUMBER = new Float32Array(1);
const NUMBER_BITS = new Uint32Array(NUMBER.buffer);

/** Holds up to a fixed number of steps, which are not negative. */
export class StepTally {
  /** The steps, in the order in which they were added. */
  readonly values: Float64Array;
  readonly #weights = new Float64Array(EXPONENTS);
  #size = 0;

  constructor(capacity: number) {
    this.values = new Float64Array(capacity);
  }

  clear(): void {
    this.#size = 0;
    this.#weights.fill(0);
  }

  add(step: number, weight: number): void {
    this.values[this.#size++] = step;
    NUMBER[0] = step;
    this.#weights[NUMBER_BITS[0]! >>> EXPONENT_SHIFT]! += weight;
  }

  /** The least power of two under which the steps weigh more than this, or else infinity. */
  reachOf(weight: number): number {
    let total = 0;
    for (let exponent = 0; exponent < EXPONENTS - 1; exponent++) {
      total += this.#weights[exponent]!;
      if (total > weight) return 2 ** (exponent + 1 - EXPONENT_OF_ONE);
    }
    return Infinity;
  }
}
