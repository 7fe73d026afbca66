// What gzip and zip share.
import * as zlib from "node:zlib";
import { causeOf } from "../errors.js";
import type { ByteReader } from "./byte-reader.js";

/** Deflate can expand a thousandfold, so it is fed in slices to keep the output of one step small. */
const SLICE_BYTES = 8 * 1024;
/** Node has it from 20.15. Before that, only the length is checked. */
export const crc32: typeof zlib.crc32 | undefined = zlib.crc32;

/** Unpacks one deflate stream, and leaves `packed` at its end. */
export async function* inflate(packed: ByteReader): AsyncGenerator<Uint8Array> {
  const stream = zlib.createInflateRaw({ chunkSize: 64 * 1024 });
  const output: Uint8Array[] = [];
  stream.on("data", (data: Uint8Array) => output.push(data));
  let settle = (_error?: unknown): void => {};
  stream.on("error", (error) => settle(error));
  try {
    for (;;) {
      await packed.need(1);
      const slice = packed.rest.subarray(0, SLICE_BYTES);
      const before = stream.bytesWritten;
      const failure = await new Promise((resolve) => {
        settle = resolve;
        stream.write(slice, resolve);
      });
      while (stream.read() !== null);
      yield* output.splice(0);
      if (failure) throw packed.fault(`is damaged (${causeOf(failure)})`);
      const used = stream.bytesWritten - before;
      packed.skip(used);
      if (used < slice.length) return;
    }
  } finally {
    stream.destroy();
  }
}
