// The last bytes of a stream or a file.
import { closeSync, openSync, readSync } from "node:fs";

/** Twice the longest sentence or binary frame, so that one cut short lies wholly within it. */
export const TAIL_BYTES = 16 * 1024;

/** The last bytes of a stream, once this chunk has followed `tail`. */
export function tailWith(tail: Buffer, chunk: Uint8Array): Buffer {
  return Buffer.concat([tail, chunk.subarray(-TAIL_BYTES)]).subarray(-TAIL_BYTES);
}

/** Shorter than `length` if the file ends first. */
export function readPart(path: string, start: number, length: number): Buffer {
  const bytes = Buffer.alloc(length);
  const fd = openSync(path, "r");
  try {
    return bytes.subarray(0, readSync(fd, bytes, 0, length, start));
  } finally {
    closeSync(fd);
  }
}
