/** Runs other programs. */

/** What a program printed, and the seconds that its whole process took. */
export interface Run {
  readonly output: string;
  readonly seconds: number;
}

/** Runs a program, which must succeed. */
export async function run(command: string, args: string[], cwd?: string): Promise<Run> {
  const start = performance.now();
  const { success, stdout, stderr } = await new Deno.Command(command, { args, cwd }).output();
  if (!success) throw new Error(`${command} failed: ${new TextDecoder().decode(stderr)}`);
  return { output: new TextDecoder().decode(stdout), seconds: (performance.now() - start) / 1000 };
}

/** Runs `deno run`. */
export function runScript(...args: string[]): Promise<Run> {
  return run(Deno.execPath(), ["run", "-A", ...args]);
}
