/** The Jupyter kernel: its display hook, its live outputs and its Stop button. */

import { attempt } from "../common/attempt.ts";

/** One output, in each of the forms that a notebook might prefer. */
export type Bundle = Readonly<Record<string, unknown>>;

/** An output that shows nothing. */
export const NOTHING: Bundle = { "text/plain": "", "text/html": "" };

/** Whether this code runs in Deno's Jupyter kernel. Elsewhere, touching `Deno.jupyter` throws or gives nothing. */
export function inKernel(): boolean {
  return attempt(() => typeof Deno.jupyter.broadcast) === "function";
}

/** The environment variable by which the notebook runner names a folder for the files that go beside its page. */
export const RUNNER_FOLDER = "TARGET_AREA_FILES";

/** That folder. It is empty if the runner takes no files, and `undefined` if the runner did not start this kernel. */
export function runnerFolder(): string | undefined {
  return inKernel() ? Deno.env.get(RUNNER_FOLDER) : undefined;
}

/** The environment variable by which the runner names a file that grows by a byte for so much of a large output that it has received. */
export const RUNNER_RECEIPTS = "TARGET_AREA_RECEIPTS";
export const BYTES_PER_RECEIPT = 4000;

/** An output of up to this many bytes fits any system's socket buffer, and so is sent in one piece. */
export const SENT_AT_ONCE = 32_000;

/** How often to look for the runner's receipt, in milliseconds. */
const RECEIPT_INTERVAL = 2;

/**
 * Waits while the kernel sends this many bytes of output. It reports a cell as finished without waiting for its own
 * queue. nbconvert and papermill drop what arrives after that, and the report can land in the middle of a large output,
 * which garbles both. Jupyter has no acknowledgement to wait for. The runner has, and waits for small outputs itself.
 */
export function letOutputDrain(bytes: number): void {
  const receipts = Deno.env.get(RUNNER_RECEIPTS);
  if (receipts && bytes <= SENT_AT_ONCE) return;
  const received = (): number => receipts ? attempt(() => Deno.statSync(receipts).size) ?? 0 : 0;
  // The bytes are an estimate, which may be twice the truth.
  const due = received() + Math.max(1, Math.floor(bytes / 2 / BYTES_PER_RECEIPT));
  const end = performance.now() + 60 + bytes / 1e4;
  const never = new Int32Array(new SharedArrayBuffer(4));
  while (performance.now() < end && received() < due) Atomics.wait(never, 0, 0, RECEIPT_INTERVAL);
}

/** A cell's value is queued after the display hook returns, so the wait is set off by the kernel's reading it. */
function draining(bundle: Bundle): Bundle {
  const text = bundle["text/plain"];
  const bytes = 2 * String(bundle["text/html"]).length;
  return {
    ...bundle,
    get "text/plain"(): unknown {
      queueMicrotask(() => letOutputDrain(bytes));
      return text;
    },
  };
}

/** Makes a value show itself in a notebook and in `console.log`. The hooks are hidden from JSON and from equality. */
export function attachDisplay<T extends object>(
  value: T,
  text: () => string,
  rich: () => Bundle | Promise<Bundle>,
): T {
  return Object.defineProperties(value, {
    [Symbol.for("Deno.customInspect")]: { value: text },
    [Symbol.for("Jupyter.display")]: {
      value() {
        const complete = (forms: Bundle): Bundle => {
          const all = { ...forms, "text/plain": forms["text/plain"] ?? text() };
          return inKernel() ? draining(all) : all;
        };
        const bundle = rich();
        return bundle instanceof Promise ? bundle.then(complete) : complete(bundle);
      },
    },
  });
}

/** An output of the running cell that can be replaced later, even from another cell. */
export class LiveOutput {
  readonly #id = crypto.randomUUID();
  #sent: Promise<void> | undefined;

  /** Shows or replaces the output. Updates go out in order. */
  show(data: Bundle): Promise<void> {
    const type = this.#sent ? "update_display_data" : "display_data";
    const send = (): Promise<void> =>
      Deno.jupyter.broadcast(type, { data, metadata: {}, transient: { display_id: this.#id } });
    return this.#sent = (this.#sent ?? Promise.resolve()).then(send);
  }
}

/** Runs `work` with a signal that Jupyter's Stop button also aborts. Unheard, that button kills the kernel. */
export async function withStopButton<T>(
  work: (signal: AbortSignal | undefined) => T | Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  if (!inKernel()) return await work(signal);
  const button = new AbortController();
  const stop = (): void => button.abort(new DOMException("Stopped by the Stop button.", "AbortError"));
  Deno.addSignalListener("SIGINT", stop);
  try {
    return await work(signal ? AbortSignal.any([signal, button.signal]) : button.signal);
  } finally {
    // People press it twice.
    const release = (): void => Deno.removeSignalListener("SIGINT", stop);
    if (button.signal.aborted) Deno.unrefTimer(setTimeout(release, 3000));
    else release();
  }
}
