/** Waiting for several jobs. */

/** Like `Promise.all`, but it leaves no job running: it waits for all, and then throws the error of the first that failed. */
export async function allInTurn<Jobs extends readonly unknown[] | []>(
  jobs: Jobs,
): Promise<{ -readonly [At in keyof Jobs]: Awaited<Jobs[At]> }> {
  await Promise.allSettled(jobs);
  return await Promise.all(jobs);
}
