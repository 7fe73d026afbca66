// What gzip and zip share.
import * as zlib from "node:zlib";
import { causeOf, type NmeaError } from "../errors.js";

/** Deflate can expand a thousandfold, so it is fed in slices to keep the output of one step small. */
const SLICE_BYTES = 8 * 1024;
/** Node has it from 20.15. Before that, only the length is checked. */
export const crc32: typeof zlib.crc32 | undefined = zlib.crc32;

/** Reads chunks in whatever amounts the format asks for. */
export class Packed {
  /** Has arrived, and has not been taken yet. */
  rest: Buffer = Buffer.alloc(0);
  /** How many bytes have been taken. */
  position = 0;

  constructor(
    private readonly iterator: AsyncIterator<Uint8Array>,
    /** Makes the error for data that "is cut short" or "is damaged". */
    readonly fault: (what: string) => NmeaError,
  ) {}

  /** Waits until `rest` has this many bytes. False if the input ends first. */
  async has(count: number): Promise<boolean> {
    while (this.rest.length < count) {
      const kept = Buffer.from(this.rest);
      const next = await this.iterator.next();
      if (next.done) {
        this.rest = kept;
        return false;
      }
      const { buffer, byteOffset, length } = next.value;
      this.rest = kept.length === 0 ? Buffer.from(buffer, byteOffset, length) : Buffer.concat([kept, next.value]);
    }
    return true;
  }

  async need(count: number): Promise<void> {
    if (!(await this.has(count))) throw this.fault("is cut short");
  }

  async take(count: number): Promise<Buffer> {
    await this.need(count);
    const taken = Buffer.from(this.rest.subarray(0, count));
    this.skip(count);
    return taken;
  }

  skip(count: number): void {
    this.rest = this.rest.subarray(count);
    this.position += count;
  }

  /** Passes over bytes up to the first for which `stops` holds. */
  async skipUntil(stops: (byte: number) => boolean): Promise<void> {
    while (await this.has(1)) {
      const index = this.rest.findIndex(stops);
      this.skip(index < 0 ? this.rest.length : index);
      if (index >= 0) return;
    }
  }
}

/** Unpacks one deflate stream, and leaves `packed` at its end. */
export async function* inflate(packed: Packed): AsyncGenerator<Uint8Array> {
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
