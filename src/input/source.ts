import type { Readable } from "node:stream";
import { causeOf, NmeaError } from "../errors.js";

/** Where bytes come from. Nothing is opened until `chunks` is iterated; a failure is thrown there as an NmeaError. */
export interface Source {
  /** As the user named it. */
  readonly name: string;
  /** In bytes, for a regular file; null for a stream, which can be read only once and may be live. */
  readonly size: number | null;
  /** True for a device, a connection or a followed file; false for a saved file. Of a pipe, only its pace tells. */
  readonly isLive?: boolean;
  /** It is being played, so its reader is kept waiting however short the pauses are. */
  readonly isPaced?: boolean;
  /** Asked once it has ended, where the end may be news: a server hung up. */
  readonly endNotice?: () => string | null;
  /** For a serial port: whether its rate is searched for, in which case the search says why nothing comes. */
  readonly port?: "fixed" | "searched";
  /** It is one of the logs that an archive gave. */
  readonly isInArchive?: boolean;
  /** Why it has no bytes, for an archive that holds no log. */
  readonly emptyCause?: string;
  /** A chunk is valid until the next is asked for. */
  chunks(): AsyncIterable<Uint8Array>;
}

/** Opens one connection, which `signal` ends. */
export type Opener = (signal: AbortSignal) => AsyncIterable<Uint8Array> | Promise<AsyncIterable<Uint8Array>>;

export interface Reconnection {
  /** Told when the input is lost and when it returns. */
  notify(message: string): void;
  /** The bytes that keep what was cut off at the end of `tail` apart from what comes next. */
  separatorAfter(tail: Uint8Array): Promise<Uint8Array>;
}

/** For finding a serial port's rate. */
export interface BaudSearch {
  /** Whether the bytes hold a sentence or frame with a right checksum. */
  isReadable(bytes: Uint8Array): Promise<boolean>;
  notify(message: string): void;
}

export interface SourceOptions {
  readonly baud?: number | BaudSearch;
  readonly follow?: boolean;
  /** With this, a device or connection that drops, or is not there yet, is tried again. */
  readonly reconnection?: Reconnection;
  /** Ends a live input after this long. */
  readonly durationSeconds?: number;
  /** Ends the input. */
  readonly signal?: AbortSignal;
}

export function cannotRead(name: string, error: unknown): NmeaError {
  return error instanceof NmeaError ? error : new NmeaError(`cannot read ${name}: ${causeOf(error)}`);
}

export function stoppedEarly(name: string): NmeaError {
  return new NmeaError(`stopped before the end of ${name}`);
}

/** The chunks of a stream, which `signal` ends as if it had run out. */
export async function* streamChunks(name: string, stream: Readable, signal?: AbortSignal): AsyncGenerator<Uint8Array> {
  const stop = (): void => void stream.destroy();
  signal?.addEventListener("abort", stop);
  try {
    if (!signal?.aborted) yield* stream;
  } catch (error) {
    // A destroyed stream's iterator leaves behind what had arrived already.
    for (let chunk = stream.read(); chunk !== null; chunk = stream.read()) yield chunk;
    if (!signal?.aborted) throw cannotRead(name, error);
  } finally {
    signal?.removeEventListener("abort", stop);
    stop();
  }
}

export function failingChunks(error: unknown): AsyncIterable<Uint8Array> {
  return { [Symbol.asyncIterator]: () => ({ next: () => Promise.reject(error) }) };
}

/** The same chunks. `count` is told the length of each before it is passed on. */
export async function* countedChunks(
  chunks: AsyncIterable<Uint8Array>,
  count: (bytes: number) => void,
): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    count(chunk.length);
    yield chunk;
  }
}

export function failedSource(name: string, error: unknown): Source {
  return { name, size: null, chunks: () => failingChunks(cannotRead(name, error)) };
}

/** A log of unknown size that is known not to be live, such as one in an archive. */
export function savedSource(name: string, chunks: Source["chunks"]): Source {
  return { name, size: null, isLive: false, chunks };
}

export function iterableSource(
  name: string,
  input: AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>,
): Source {
  return {
    name,
    size: null,
    async *chunks() {
      try {
        for await (const chunk of input) yield typeof chunk === "string" ? Buffer.from(chunk) : chunk;
      } catch (error) {
        throw cannotRead(name, error);
      }
    },
  };
}

/** A file in a zip or tar archive. */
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
