/** The files inside a zip archive, streamed. */
import { sum } from "../../common/compare.ts";
import { checkLimit } from "../../common/limits.ts";
import type { File, Stream } from "./source.ts";

/** Whether a file begins as a zip archive does. */
export function looksZipped(head: Uint8Array): boolean {
  return head[0] === 0x50 && head[1] === 0x4b && (head[2] === 3 || head[2] === 5);
}

/** The archive's files by path, less those that macOS and Excel leave about. Nothing is written to disk. */
export async function unzip(file: File): Promise<Map<string, Stream>> {
  const { Reader, ZipReader } = await import("npm:@zip.js/zip.js@2.25.1");
  class Slices extends Reader<null> {
    override size = file.size;
    override readUint8Array(offset: number, length: number): Promise<Uint8Array> {
      return file.slice(offset, length);
    }
  }
  const damaged = (cause: unknown): unknown =>
    cause instanceof DOMException && cause.name === "AbortError" ? cause : new SyntaxError(
      `${file.name}: the zip archive cannot be read (${(cause as Error).message}). Download or zip it again.`,
      { cause },
    );
  const reader = new ZipReader(new Slices(null), { useWebWorkers: false, checkSignature: true });
  const entries = await reader.getEntries().catch((cause: unknown) => Promise.reject(damaged(cause)));
  const size = sum(entries.map((entry) => entry.uncompressedSize));
  checkLimit("unzippedBytes", size, file.name, "Download a smaller region or fewer species.");
  const streams = new Map<string, Stream>();
  for (const entry of entries) {
    const path = entry.filename.replaceAll("\\", "/");
    if (entry.directory || /(^|\/)(__MACOSX\/|\.[^./]|~\$)/.test(path)) continue;
    streams.set(path, {
      name: `${file.name}/${path}`,
      size: entry.uncompressedSize,
      async *chunks() {
        let control: TransformStreamDefaultController;
        const { readable, writable } = new TransformStream<Uint8Array>({
          start: (given) => void (control = given),
        });
        const copied = entry.getData(writable, { preventClose: true })
          .then(() => writable.close()).catch((cause: unknown) => control.error(cause));
        let seen = 0;
        try {
          for await (const chunk of readable) {
            if ((seen += chunk.length) > entry.uncompressedSize) {
              throw new Error("a file is larger than it claims");
            }
            yield chunk;
          }
        } catch (cause) {
          throw damaged(cause);
        } finally {
          await copied;
        }
      },
    });
  }
  return streams;
}
