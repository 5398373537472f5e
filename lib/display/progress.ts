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

function notebookBar(): Bar {
  const output = new LiveOutput();
  let shown = false;
  return {
    update(progress) {
      const text = describe(progress);
      const bar = `<progress value="${progress.done}" max="${progress.total}"></progress>`;
      shown = true;
      void output.show({
        "text/plain": text,
        "text/html": `<div class="${NO_MATH}">${bar} ${escapeHtml(text)}</div>`,
      });
    },
    close: () => shown ? output.show(NOTHING).then(() => letOutputDrain(0)) : undefined,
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
