/** Starts `deno jupyter` and talks to it by Jupyter's messaging protocol, on this machine only. */
import { createHmac } from "node:crypto";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { sum } from "../common/compare.ts";
import { BYTES_PER_RECEIPT, RUNNER_RECEIPTS, SENT_AT_ONCE } from "../display/jupyter.ts";
import { Socket } from "./socket.ts";
import { syntaxFaultIn } from "./syntax.ts";

/** A message that the kernel published. */
export interface Message {
  readonly type: string;
  // deno-lint-ignore no-explicit-any
  readonly content: any;
}

const HOST = "127.0.0.1";
const DELIMITER = "<IDS|MSG>";
const START_SECONDS = 60;

/** V8 would let garbage grow to several times the live data, and glibc would keep large arrays' memory once they are freed. */
const FRUGAL = {
  DENO_V8_FLAGS: [
    "--heap-growing-percent=30",
    "--max-semi-space-size=4",
    ...Deno.env.get("DENO_V8_FLAGS")?.split(",") ?? [],
  ].join(),
  MALLOC_MMAP_THRESHOLD_: "1000000",
};

function freePorts(): Record<string, number> {
  const names = ["shell_port", "iopub_port", "stdin_port", "control_port", "hb_port"];
  const listeners = names.map(() => Deno.listen({ hostname: HOST, port: 0 }));
  const ports = Object.fromEntries(names.map((name, at) => [name, listeners[at]!.addr.port]));
  for (const listener of listeners) listener.close();
  return ports;
}

/** A running kernel. Dispose of it to end its process. */
export class Kernel implements AsyncDisposable {
  readonly #key = crypto.randomUUID();
  readonly #session = crypto.randomUUID();
  readonly #ports = freePorts();
  readonly #folder = Deno.makeTempDirSync({ prefix: "target-area-kernel-" });
  readonly #receipts = join(this.#folder, "receipts");
  readonly #process: Deno.ChildProcess;
  /** Rejects when the process ends. */
  readonly #ended: Promise<never>;
  readonly #onIdle = new Map<string, () => void>();
  readonly #onReply = new Map<string, (reply: Message) => void>();
  #onOutput: (message: Message) => void = () => {};
  #shell: Socket | undefined;
  #published: Socket | undefined;

  private constructor(cwd: string, env: Record<string, string>) {
    const file = join(this.#folder, "connection.json");
    const connection = {
      ...this.#ports,
      ip: HOST,
      transport: "tcp",
      key: this.#key,
      signature_scheme: "hmac-sha256",
    };
    Deno.writeTextFileSync(file, JSON.stringify(connection));
    this.#process = new Deno.Command(Deno.execPath(), {
      args: ["jupyter", "--kernel", "--conn", file],
      cwd,
      env: { NO_COLOR: "1", ...FRUGAL, [RUNNER_RECEIPTS]: this.#receipts, ...env },
      stdin: "null",
      stdout: "null",
      stderr: "piped",
    }).spawn();
    const said = new Response(this.#process.stderr).text();
    this.#ended = this.#process.status.then(async ({ signal, code }) => {
      throw new Error(
        `The kernel ended (${signal ?? `exit code ${code}`}).\n${(await said).slice(-2000)}`.trim(),
      );
    });
    this.#ended.catch(() => {});
  }

  /** Starts a kernel in a folder, and waits until it answers. */
  static async start(cwd: string, env: Record<string, string> = {}): Promise<Kernel> {
    const kernel = new Kernel(cwd, env);
    try {
      await kernel.#connect();
      return kernel;
    } catch (error) {
      await kernel[Symbol.asyncDispose]();
      throw error;
    }
  }

  /**
   * Runs code, passing on what it publishes. The kernel can report that it is idle while output is still queued, so
   * a mark is then sent through the same queue, and all that comes before the mark belongs to this code.
   *
   * Deno reports code that it cannot parse only in its reply. That is passed on as an error like any other.
   */
  async execute(code: string, onMessage: (message: Message) => void): Promise<void> {
    const mark = crypto.randomUUID();
    const flushed = Promise.withResolvers<void>();
    const run = (code: string, silent: boolean): Promise<Message> =>
      this.#request("execute_request", {
        code,
        silent,
        store_history: !silent,
        user_expressions: {},
        allow_stdin: false,
      });
    let errorWasPublished = false;
    this.#onOutput = (message) => {
      errorWasPublished ||= message.type === "error";
      if (message.content.mark === mark) flushed.resolve();
      else onMessage(message);
    };
    const { content: reply } = await run(code, false);
    await run(`await Deno.jupyter.broadcast("mark", { mark: "${mark}" });`, true);
    await Promise.race([flushed.promise, this.#ended]);
    if (reply.status !== "error" || errorWasPublished) return;
    const fault = await syntaxFaultIn(code);
    onMessage({ type: "error", content: fault ? { ename: "SyntaxError", evalue: fault } : reply });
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
    this.#shell?.close();
    this.#published?.close();
    await Deno.remove(this.#folder, { recursive: true });
  }

  async #connect(): Promise<void> {
    const giveUpAt = Date.now() + 1000 * START_SECONDS;
    const until = async <T>(attempt: () => Promise<T | undefined>): Promise<T> => {
      while (Date.now() < giveUpAt) {
        const result = await Promise.race([attempt(), this.#ended]);
        if (result !== undefined) return result;
      }
      throw new Error(`The kernel did not answer within ${START_SECONDS} s.`);
    };
    const open = (port: string, type: "DEALER" | "SUB"): Promise<Socket> =>
      until(() => Socket.connect(HOST, this.#ports[port]!, type).catch(() => delay(20, undefined)));
    this.#shell = await open("shell_port", "DEALER");
    this.#published = await open("iopub_port", "SUB");
    this.#listen(this.#shell, (parent, reply) => this.#onReply.get(parent)?.(reply));
    this.#listen(this.#published, (parent, message) => {
      if (message.type !== "status") this.#onOutput(message);
      else if (message.content.execution_state === "idle") this.#onIdle.get(parent)?.();
    });
    // What is published before the subscription takes hold is lost, so ask until an answer arrives.
    await until(() =>
      Promise.race([this.#request("kernel_info_request", {}).then(() => true), delay(200, undefined)])
    );
  }

  /** Sends a request, and gives its reply once the kernel is idle again. */
  async #request(type: string, content: object): Promise<Message> {
    const id = crypto.randomUUID();
    const idle = Promise.withResolvers<void>();
    const reply = Promise.withResolvers<Message>();
    const header = {
      msg_id: id,
      session: this.#session,
      username: "",
      date: new Date(),
      msg_type: type,
      version: "5.3",
    };
    const parts = [header, {}, {}, content].map((part) => JSON.stringify(part));
    const signature = createHmac("sha256", this.#key).update(parts.join("")).digest("hex");
    this.#onIdle.set(id, idle.resolve);
    this.#onReply.set(id, reply.resolve);
    await this.#shell!.send([DELIMITER, signature, ...parts]).catch(() => this.#ended);
    return await Promise.race([idle.promise.then(() => reply.promise), this.#ended]);
  }

  /** Passes messages on until the connection ends or is garbled. Either way the kernel is then of no more use. */
  async #listen(socket: Socket, onMessage: (parent: string, message: Message) => void): Promise<void> {
    try {
      while (true) {
        const frames = await socket.receive();
        const size = sum(frames.map(({ length }) => length));
        if (size > SENT_AT_ONCE) {
          Deno.writeTextFileSync(this.#receipts, ".".repeat(size / BYTES_PER_RECEIPT), { append: true });
        }
        const start = frames.indexOf(DELIMITER) + 2;
        const [header, parent, , content] = frames.slice(start, start + 4).map((part) => JSON.parse(part));
        onMessage(parent?.msg_id, { type: header.msg_type, content });
      }
    } catch {
      this.kill();
    }
  }
}
