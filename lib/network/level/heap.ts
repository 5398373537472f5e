/** A binary heap of whole numbers, with the one of least key first. */
export class Heap {
  readonly #keys: number[] = [];
  readonly #items: number[] = [];
  size = 0;

  /** The least key, which is infinite in an empty heap. */
  get firstKey(): number {
    return this.size > 0 ? this.#keys[0]! : Infinity;
  }

  get firstItem(): number {
    return this.#items[0]!;
  }

  add(item: number, key: number): void {
    const keys = this.#keys;
    const items = this.#items;
    let at = this.size++;
    for (let parent = (at - 1) >> 1; at > 0 && keys[parent]! > key; parent = (at - 1) >> 1) {
      keys[at] = keys[parent]!;
      items[at] = items[parent]!;
      at = parent;
    }
    keys[at] = key;
    items[at] = item;
  }

  /** Gives the first item a greater key. */
  postponeFirst(key: number): void {
    this.#sink(this.firstItem, key);
  }

  dropFirst(): void {
    this.size--;
    this.#sink(this.#items[this.size]!, this.#keys[this.size]!);
  }

  #sink(item: number, key: number): void {
    const keys = this.#keys;
    const items = this.#items;
    let at = 0;
    for (let child = 1; child < this.size; child = 2 * at + 1) {
      if (child + 1 < this.size && keys[child + 1]! < keys[child]!) child++;
      if (keys[child]! >= key) break;
      keys[at] = keys[child]!;
      items[at] = items[child]!;
      at = child;
    }
    keys[at] = key;
    items[at] = item;
  }
}
