/** A live progress bar, in a notebook or a terminal. */
import type { Progress, SweepOptions } from "../network/options.ts";
import { inKernel, letOutputDrain, LiveOutput, NOTHING, withStopButton } from "./jupyter.ts";
import { escapeHtml, NO_MATH, printable } from "./report.ts";

interface Bar {
  update(progress: Progress): void;
  /** Takes the bar away, so that a saved notebook does not depend on timing. */
  close(): void | Promise<void>;
}

function describe({ stage, done, total, counting = "levels" }: Progress): string {
  return `${done} of ${total} ${counting}: ${stage}`;
}

/** Each report takes the kernel and the page some work, so one stays for at least this many milliseconds. */
const SHORTEST_SHOWING = 100;

function notebookBar(): Bar {
  const output = new LiveOutput();
  let shownAt: number | undefined;
  return {
    update(progress) {
      // A stage's first report is always shown, since its next may be long in coming.
      if (progress.done > 0 && performance.now() - (shownAt ?? -Infinity) < SHORTEST_SHOWING) return;
      const text = describe(progress);
      const bar = `<progress value="${progress.done}" max="${progress.total}"></progress>`;
      shownAt = performance.now();
      void output.show({
        "text/plain": text,
        "text/html": `<div class="${NO_MATH}">${bar} ${escapeHtml(text)}</div>`,
      });
    },
    close: () => shownAt === undefined ? undefined : output.show(NOTHING).then(() => letOutputDrain(0)),
  };
}

/** Writes a line over the last one, if there is a terminal. */
export function showStatus(text: string): void {
  if (!Deno.stderr.isTerminal()) return;
  Deno.stderr.writeSync(new TextEncoder().encode(`\r\x1b[2K${printable(text).slice(0, 79)}`));
}

const TERMINAL_BAR: Bar = {
  update(progress) {
    const filled = Math.round(20 * progress.done / progress.total);
    showStatus(`[${"#".repeat(filled).padEnd(20, "-")}] ${describe(progress)}`);
  },
  close: () => showStatus(""),
};

/** Runs `work` with options that also drive a progress bar and obey the Stop button. */
export async function withProgress<Options extends SweepOptions, T>(
  options: Options,
  work: (options: Options) => Promise<T>,
): Promise<T> {
  const suitable = inKernel() ? notebookBar() : TERMINAL_BAR;
  const bar = options.progress === false ? null : suitable;
  const onProgress = (progress: Progress): void => {
    bar?.update(progress);
    options.onProgress?.(progress);
  };
  try {
    return await withStopButton((signal) => work({ ...options, signal, onProgress }), options.signal);
  } finally {
    await bar?.close();
  }
}
