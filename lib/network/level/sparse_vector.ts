/** A vector that lists the places where it is not 0. */
export class SparseVector {
  readonly values: Float64Array;
  /** The first `size` of these are the listed places. */
  readonly places: Int32Array;
  size = 0;

  constructor(length: number) {
    this.values = new Float64Array(length);
    this.places = new Int32Array(length);
  }

  clear(): void {
    for (let at = 0; at < this.size; at++) this.values[this.places[at]!] = 0;
    this.size = 0;
  }

  /** Lists the places after `values` was written to. Values no larger than `noise` become 0. */
  relist(noise: number): void {
    const { values, places } = this;
    let size = 0;
    for (let place = 0; place < values.length; place++) {
      if (Math.abs(values[place]!) > noise) places[size++] = place;
      else values[place] = 0;
    }
    this.size = size;
  }
}
