// What the readers of gzip, zip and tar share.
import { NmeaError } from "../errors.js";

/** @param what Such as "is cut short". */
export function unpackingFault(subject: string, what: string): NmeaError {
  return new NmeaError(`the ${subject} ${what}; what could be unpacked was read. Copy the file again`);
}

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

export const GZIP_START = "\x1f\x8b\x08";

export function gzipReader(name: string, iterator: AsyncIterator<Uint8Array>): Packed {
  return new Packed(iterator, (what) => unpackingFault(`gzip data in ${name}`, what));
}

export async function* counted(
  chunks: AsyncIterable<Uint8Array>,
  count: (bytes: number) => void,
): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    count(chunk.length);
    yield chunk;
  }
}

export function failingChunks(error: unknown): AsyncIterable<Uint8Array> {
  return { [Symbol.asyncIterator]: () => ({ next: () => Promise.reject(error) }) };
}

export interface ArchiveEntry {
  /** Its path in the archive. A folder's ends in a slash. */
  readonly name: string;
  /** Why it cannot be unpacked. */
  readonly refusal: string | null;
  /** It is a link or a device, with no bytes of its own. */
  readonly isSpecial?: boolean;
  /** May be read once, or in part, before the next entry is asked for. */
  readonly chunks: AsyncIterable<Uint8Array>;
}
