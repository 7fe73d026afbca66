// Reads a stream's bytes in whatever amounts a format asks for, and looks ahead without losing any.
import { NmeaError } from "../errors.js";

const HEAD_BYTES = 4096;
export const GZIP_START = "\x1f\x8b\x08";

export class ByteReader implements AsyncIterable<Uint8Array> {
  /** Has arrived, and has not been taken yet. */
  rest: Buffer = Buffer.alloc(0);
  /** How many bytes have been taken. */
  position = 0;
  /** What the stream threw. It is thrown again whenever more is asked for than `rest` holds. */
  failure: unknown = null;
  private readonly iterator: AsyncIterator<Uint8Array>;

  /** @param fault Makes the error for data that "is cut short" or "is damaged". */
  constructor(
    chunks: AsyncIterable<Uint8Array>,
    readonly fault = (what: string) => unpackingFault("input", what),
  ) {
    this.iterator = chunks[Symbol.asyncIterator]();
  }

  /** Waits until `rest` has this many bytes. False if the input ends first. */
  async has(count: number): Promise<boolean> {
    while (this.rest.length < count) {
      if (this.failure !== null) throw this.failure;
      // The stream may reuse a chunk's memory for the next.
      if (this.rest.length > 0) this.rest = Buffer.from(this.rest);
      try {
        const { done, value } = await this.iterator.next();
        if (done) return false;
        const chunk = Buffer.from(value.buffer, value.byteOffset, value.length);
        this.rest = this.rest.length === 0 ? chunk : Buffer.concat([this.rest, chunk]);
      } catch (error) {
        this.failure = error;
      }
    }
    return true;
  }

  async need(count: number): Promise<void> {
    if (!(await this.has(count))) throw this.fault("is cut short");
  }

  async take(count: number): Promise<Buffer> {
    await this.need(count);
    return Buffer.from(this.skip(count));
  }

  /** Passes over bytes that have arrived. It returns them, valid until more are waited for. */
  skip(count: number): Buffer {
    const skipped = this.rest.subarray(0, count);
    this.rest = this.rest.subarray(count);
    this.position += skipped.length;
    return skipped;
  }

  /** Passes over bytes up to the first for which `stops` holds. */
  async skipUntil(stops: (byte: number) => boolean): Promise<void> {
    while (await this.has(1)) {
      const index = this.rest.findIndex(stops);
      this.skip(index < 0 ? this.rest.length : index);
      if (index >= 0) return;
    }
  }

  /** All that is left. */
  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array> {
    try {
      while (await this.has(1)) yield this.skip(this.rest.length);
    } finally {
      await this.close();
    }
  }

  async close(): Promise<void> {
    await this.iterator.return?.();
  }
}

/** @param what Such as "is cut short". */
export function unpackingFault(subject: string, what: string): NmeaError {
  return new NmeaError(`the ${subject} ${what}; what could be unpacked was read. Copy the file again`);
}

export function gzipReader(name: string, chunks: AsyncIterable<Uint8Array>): ByteReader {
  return new ByteReader(chunks, (what) => unpackingFault(`gzip data in ${name}`, what));
}

export interface Peeked {
  /** The first bytes, one character each. */
  readonly head: string;
  /** All the bytes, the head included. Read them or close it. */
  readonly chunks: ByteReader;
}

/** Reads no more than it takes to tell, so that a live source is not kept waiting. A failure is left to `chunks`. */
export async function peek(
  bytes: AsyncIterable<Uint8Array>,
  isEnough: (head: string) => boolean,
  mostBytes = HEAD_BYTES,
): Promise<Peeked> {
  const chunks = bytes instanceof ByteReader ? bytes : new ByteReader(bytes);
  let head = "";
  while (head.length < mostBytes && !isEnough(head) && (await chunks.has(head.length + 1).catch(() => false))) {
    head = chunks.rest.toString("latin1", 0, mostBytes);
  }
  return { head, chunks };
}
