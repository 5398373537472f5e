/** Explains a cell that the kernel could not parse. The kernel itself says only "Execution failed". */

/** What Deno's formatter, which has the same parser, finds wrong with the code. It is not run. */
export async function syntaxFaultIn(code: string): Promise<string | undefined> {
  const formatter = new Deno.Command(Deno.execPath(), {
    args: ["fmt", "--no-config", "--ext", "ts", "-"],
    env: { NO_COLOR: "1" },
    stdin: "piped",
    stdout: "null",
    stderr: "piped",
  }).spawn();
  await new Blob([code]).stream().pipeTo(formatter.stdin);
  const said = await new Response(formatter.stderr).text();
  await formatter.status;
  // The message and the marked line come first, and then the name of a file that does not exist.
  return /SyntaxError: (.*?)\n +at file:/s.exec(said)?.[1];
}
