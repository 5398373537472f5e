/** Starts `deno jupyter` and talks to it by Jupyter's messaging protocol, on this machine only. */
import { createHmac } from "node:crypto";
import { join } from "node:path";
import { Dealer, Subscriber } from "npm:zeromq@6.8.0";

/** A message that the kernel published. */
export interface Message {
  readonly type: string;
  // deno-lint-ignore no-explicit-any
  readonly content: any;
}

const HOST = "127.0.0.1", DELIMITER = "<IDS|MSG>", START_SECONDS = 60;

function freePorts(count: number): number[] {
  const listeners = Array.from({ length: count }, () => Deno.listen({ hostname: HOST, port: 0 }));
  return listeners.map((listener) => {
    const { port } = listener.addr;
    listener.close();
    return port;
  });
}

/** A running kernel. Dispose of it to end its process. */
export class Kernel implements AsyncDisposable {
  readonly #key = crypto.randomUUID();
  readonly #shell = new Dealer({ linger: 0, receiveHighWaterMark: 0 });
  readonly #published = new Subscriber({ linger: 0, receiveHighWaterMark: 0 });
  readonly #onIdle = new Map<string, () => void>();
  #onOutput: (message: Message) => void = () => {};
  readonly #folder = Deno.makeTempDirSync({ prefix: "target-area-kernel-" });
  readonly #process: Deno.ChildProcess;
  readonly #ended: Promise<never>;
  readonly #listening: Promise<void>;

  private constructor(cwd: string, env: Record<string, string>) {
    const [shell_port, iopub_port, stdin_port, control_port, hb_port] = freePorts(5);
    const ports = { shell_port, iopub_port, stdin_port, control_port, hb_port },
      file = join(this.#folder, "connection.json");
    Deno.writeTextFileSync(
      file,
      JSON.stringify({
        ...ports,
        ip: HOST,
        transport: "tcp",
        key: this.#key,
        signature_scheme: "hmac-sha256",
      }),
    );
    this.#process = new Deno.Command(Deno.execPath(), {
      args: ["jupyter", "--kernel", "--conn", file],
      cwd,
      env: { NO_COLOR: "1", ...env },
      stdin: "null",
      stdout: "null",
      stderr: "piped",
    }).spawn();
    this.#ended = Promise.all([this.#process.status, new Response(this.#process.stderr).text()]).then(
      ([status, said]) => {
        throw new Error(
          `The kernel ended (${status.signal ?? `exit code ${status.code}`}).\n${said.slice(-2000)}`.trim(),
        );
      },
    );
    this.#ended.catch(() => {});
    this.#shell.connect(`tcp://${HOST}:${shell_port}`);
    this.#published.connect(`tcp://${HOST}:${iopub_port}`);
    this.#published.subscribe();
    this.#listening = this.#listen();
  }

  /** Starts a kernel in a folder, and waits until it answers. */
  static async start(cwd: string, env: Record<string, string> = {}): Promise<Kernel> {
    const kernel = new Kernel(cwd, env);
    try {
      // What is published before the subscription takes hold is lost, so ask until an answer arrives.
      for (let tries = 0; tries < START_SECONDS * 5; tries++) {
        const pause = new Promise<false>((resolve) => setTimeout(() => resolve(false), 200));
        const answered = kernel.#request("kernel_info_request", {}).then(() => true);
        if (await Promise.race([answered, pause])) return await pause.then(() => kernel);
      }
      throw new Error(`The kernel did not answer within ${START_SECONDS} s.`);
    } catch (error) {
      await kernel[Symbol.asyncDispose]();
      throw error;
    }
  }

  /** The id of the kernel's process. */
  get pid(): number {
    return this.#process.pid;
  }

  /**
   * Runs code, passing on what it publishes. The kernel can report that it is idle while output is still queued, so
   * a mark is then sent through the same queue, and all that comes before the mark belongs to this code.
   */
  async execute(code: string, onMessage: (message: Message) => void): Promise<void> {
    const mark = crypto.randomUUID(), flushed = Promise.withResolvers<void>();
    const run = (code: string, silent: boolean): Promise<void> =>
      this.#request("execute_request", {
        code,
        silent,
        store_history: !silent,
        user_expressions: {},
        allow_stdin: false,
      });
    this.#onOutput = (message) => message.content.mark === mark ? flushed.resolve() : onMessage(message);
    await run(code, false);
    await run(`await Deno.jupyter.broadcast("mark", { mark: "${mark}" });`, true);
    await Promise.race([flushed.promise, this.#ended]);
  }

  /** Does what Jupyter's Stop button does. */
  interrupt(): void {
    this.#process.kill("SIGINT");
  }

  /** Ends the kernel's process, which fails any cell that is running. */
  kill(): void {
    try {
      this.#process.kill("SIGKILL");
    } catch { /* It has ended already. */ }
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.kill();
    await this.#ended.catch(() => {});
    this.#shell.close();
    this.#published.close();
    await this.#listening;
    await Deno.remove(this.#folder, { recursive: true }).catch(() => {});
  }

  async #request(type: string, content: object): Promise<void> {
    const id = crypto.randomUUID(), idle = Promise.withResolvers<void>();
    const header = {
      msg_id: id,
      session: this.#key.slice(0, 8),
      username: "",
      date: new Date(),
      msg_type: type,
      version: "5.3",
    };
    const parts = [header, {}, {}, content].map((part) => JSON.stringify(part));
    this.#onIdle.set(id, idle.resolve);
    await this.#shell.send([
      DELIMITER,
      createHmac("sha256", this.#key).update(parts.join("")).digest("hex"),
      ...parts,
    ]);
    await Promise.race([idle.promise, this.#ended]);
  }

  async #listen(): Promise<void> {
    for await (const frames of this.#published) {
      const start = frames.findIndex((frame) => String(frame) === DELIMITER) + 2;
      const [header, parent, , content] = frames.slice(start, start + 4).map((frame) =>
        JSON.parse(String(frame))
      );
      if (header.msg_type !== "status") this.#onOutput({ type: header.msg_type, content });
      else if (content.execution_state === "idle") this.#onIdle.get(parent?.msg_id)?.();
    }
  }
}
