// Finds gzip that `cat` joined on after a plain log.
import { GZIP_START, gzipReader } from "./byte-reader.js";

/** Holds a header with a file's name, and a block's code tables. */
const TRIAL_BYTES = 1024;
/** A receiver sends less than this at a time. */
const BULK_BYTES = 4096;
const TEXT_BYTES = 8;
const TEXT = /^[\t\n\r -~]+$/;

/** Where gzip may start, also if the bytes end within its mark. Their length if nowhere. */
function possibleStart(bytes: Buffer): number {
  const whole = bytes.indexOf(GZIP_START, 0, "latin1");
  if (whole >= 0) return whole;
  const part = [2, 1].find((count) => bytes.subarray(-count).toString("latin1") === GZIP_START.slice(0, count));
  return bytes.length - (part ?? 0);
}

export async function* withLaterGzip(name: string, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const packed = gzipReader(name, chunks);
  /** The last bytes that were passed on. */
  let before = "";
  let isBulk = false;
  const isAtGzip = async (): Promise<boolean> => {
    const followsText = TEXT.test(before);
    // A live frame whose last byte looks like the start of the mark must not wait for the next frame.
    if (followsText || isBulk) await packed.has(GZIP_START.length);
    if (packed.rest.toString("latin1", 0, GZIP_START.length) !== GZIP_START) return false;
    if (followsText && before.endsWith("\n")) return true;
    await packed.has(TRIAL_BYTES);
    return (await import("./gunzip.js")).startsMember(packed.rest.subarray(0, TRIAL_BYTES));
  };
  try {
    while (await packed.has(1)) {
      const start = possibleStart(packed.rest);
      if (start === 0 && (await isAtGzip())) {
        yield* (await import("./gunzip.js")).members(packed);
        continue;
      }
      const plain = packed.skip(Math.max(start, 1));
      before = (before + plain.subarray(-TEXT_BYTES).toString("latin1")).slice(-TEXT_BYTES);
      isBulk = plain.length >= BULK_BYTES;
      yield plain;
    }
  } finally {
    await packed.close();
  }
}
