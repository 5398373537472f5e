/** When a solve must end: after its time limit, or as soon as its run is stopped. */
export class Deadline {
  readonly #at: number;

  /**
   * `stopped` is shared with the main thread, which sets it to 1. Terminating a Worker is not enough: Deno lets the
   * code that it is running finish first.
   */
  constructor(seconds: number, private readonly stopped: Int32Array) {
    this.#at = performance.now() + seconds * 1000;
  }

  get passed(): boolean {
    return Atomics.load(this.stopped, 0) === 1 || performance.now() >= this.#at;
  }

  /** The time left, as a finite and positive limit for HiGHS. */
  get seconds(): number {
    return Math.min(1e9, Math.max(1e-3, (this.#at - performance.now()) / 1000));
  }
}
