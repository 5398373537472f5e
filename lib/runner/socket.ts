/**
 * The client's end of a ZeroMQ connection (ZMTP 3.0, no encryption), which is how Jupyter's messages travel.
 * The `zeromq` package is not used because its native addon sometimes crashes Deno as the process exits.
 */
import { Buffer } from "node:buffer";

/** The flags of a frame. */
const MORE = 1;
const LONG = 2;
const COMMAND = 4;

const GREETING_BYTES = 64;

function frame(flags: number, body: Buffer): Buffer {
  if (body.length < 256) return Buffer.concat([Buffer.of(flags, body.length), body]);
  const head = Buffer.alloc(9, flags | LONG);
  head.writeBigUInt64BE(BigInt(body.length), 1);
  return Buffer.concat([head, body]);
}

/** One connection. Messages are lists of text frames. */
export class Socket {
  #writing: Promise<void> = Promise.resolve();

  private constructor(private readonly connection: Deno.TcpConn) {}

  /** Connects and shakes hands. A subscriber subscribes to everything. */
  static async connect(hostname: string, port: number, type: "DEALER" | "SUB"): Promise<Socket> {
    const socket = new Socket(await Deno.connect({ hostname, port }));
    const greeting = Buffer.alloc(GREETING_BYTES);
    socket.connection.setNoDelay(true);
    greeting.write("\xff\0\0\0\0\0\0\0\0\x7f\x03\0NULL", "latin1");
    const ready = Buffer.from(
      `\x05READY\x0bSocket-Type\0\0\0${String.fromCharCode(type.length)}${type}`,
      "latin1",
    );
    await socket.#write(greeting);
    await socket.#read(GREETING_BYTES);
    await socket.#write(frame(COMMAND, ready));
    if (type === "SUB") await socket.send(["\x01"]);
    return socket;
  }

  send(parts: readonly string[]): Promise<void> {
    const frames = parts.map((part, at) => frame(at < parts.length - 1 ? MORE : 0, Buffer.from(part)));
    return this.#write(Buffer.concat(frames));
  }

  /** The next message. It rejects when the connection has ended. */
  async receive(): Promise<string[]> {
    const parts: string[] = [];
    while (true) {
      const flags = (await this.#read(1))[0]!;
      const size = await this.#read(flags & LONG ? 8 : 1);
      const body = await this.#read(flags & LONG ? Number(size.readBigUInt64BE()) : size[0]!);
      if (flags & COMMAND) continue;
      parts.push(body.toString());
      if (!(flags & MORE)) return parts;
    }
  }

  close(): void {
    this.connection.close();
  }

  #write(bytes: Buffer): Promise<void> {
    return this.#writing = this.#writing.then(async () => {
      for (let done = 0; done < bytes.length;) done += await this.connection.write(bytes.subarray(done));
    });
  }

  async #read(length: number): Promise<Buffer> {
    const bytes = Buffer.alloc(length);
    for (let done = 0; done < length;) {
      const count = await this.connection.read(bytes.subarray(done));
      if (count === null) throw new Error("The connection to the kernel ended.");
      done += count;
    }
    return bytes;
  }
}
