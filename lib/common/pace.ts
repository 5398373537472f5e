/** Lets a long read be stopped. */

/** Gives the event loop a turn now and then, so that Stop is heard, and throws once it has been. */
export type Pause = () => Promise<void>;

/** Often enough to feel prompt, and seldom enough that the turns cost little. */
const TURN_MILLISECONDS = 100;

/** The pause of one read. */
export function pauseFor(signal: AbortSignal | undefined): Pause {
  let lastTurn = performance.now();
  return async () => {
    if (signal && performance.now() - lastTurn > TURN_MILLISECONDS) {
      await new Promise((resolve) => setTimeout(resolve));
      lastTurn = performance.now();
    }
    signal?.throwIfAborted();
  };
}
