/** Memory that one matrix after another can use. Large ones would otherwise pile up faster than they are collected. */

/** Memory for the entries of one matrix at a time. */
export class EntryBuffer {
  #positions = new Int32Array(0);
  #amounts = new Float64Array(0);

  /** Arrays of this length, which may hold anything. Those that were taken before must be out of use. */
  take(entries: number): [positions: Int32Array, amounts: Float64Array] {
    if (this.#positions.length < entries) {
      const size = Math.max(entries, 2 * this.#positions.length);
      this.#positions = new Int32Array(size);
      this.#amounts = new Float64Array(size);
    }
    return [this.#positions.subarray(0, entries), this.#amounts.subarray(0, entries)];
  }
}

/** Memory for a level's matrix in both of its forms. */
export interface LevelBuffers {
  readonly byKinds: EntryBuffer;
  readonly byRows: EntryBuffer;
}
