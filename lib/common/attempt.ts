/** What `work` gives, or `undefined` if it throws. With `Kind`, an error of any other kind is still thrown. */
export function attempt<T>(work: () => T, Kind?: ErrorConstructor): T | undefined {
  try {
    return work();
  } catch (error) {
    if (Kind && !(error instanceof Kind)) throw error;
    return undefined;
  }
}
