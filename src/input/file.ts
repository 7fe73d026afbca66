import { closeSync, openSync, readSync, type Stats, statSync } from "node:fs";
import { cannotRead, type Source, stoppedEarly } from "./source.js";

export const CHUNK_BYTES = 256 * 1024;

/** Null if there is nothing to ask. Opening it then tells why. */
export function statOf(path: string): Stats | null {
  try {
    return statSync(path);
  } catch {
    return null;
  }
}

export async function* readToEnd(fd: number, buffer: Buffer, signal?: AbortSignal): AsyncGenerator<Uint8Array> {
  while (!signal?.aborted) {
    // A synchronous read spares the round trip through the thread pool.
    const length = readSync(fd, buffer);
    if (length === 0) return;
    yield buffer.subarray(0, length);
    // Lets signals and timers in.
    await new Promise(setImmediate);
  }
}

/** @param file A path, or the descriptor of a file that is open already. */
export function fileSource(name: string, file: string | number, size: number | null, signal?: AbortSignal): Source {
  return {
    name,
    size,
    isLive: false,
    async *chunks() {
      let fd: number | undefined;
      try {
        fd = typeof file === "string" ? openSync(file, "r") : file;
        // A whole chunk for each of thousands of small files would keep the garbage collector busy.
        yield* readToEnd(fd, Buffer.allocUnsafe(Math.min(size || CHUNK_BYTES, CHUNK_BYTES)), signal);
      } catch (error) {
        throw cannotRead(name, error);
      } finally {
        if (fd !== undefined && fd !== file) closeSync(fd);
      }
      if (signal?.aborted) throw stoppedEarly(name);
    },
  };
}
