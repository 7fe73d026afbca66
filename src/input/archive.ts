// The logs in a zip archive, each as an input of its own.
import { NmeaError } from "../errors.js";
import { firstFew } from "../text/words.js";
import { isLog, isSystemFile, mayBeLog, TELLING_BYTES } from "./log-kinds.js";
import { isZip, peek, withoutGzip } from "./peek.js";
import { iterableSource, type Source, savedSource } from "./source.js";
import { type ZipEntry, zipEntries } from "./zip.js";

/** An archive may hold a KMZ, and be mailed in another archive. */
const MAX_NESTING = 3;
/** Logs pack to a tenth or so. Past this size, an archive must not unpack to more than this many times its own. */
const ALWAYS_UNPACKED_MB = 256;
const MAX_EXPANSION = 200;
const NAMES_SHOWN = 5;

function failing(name: string, error: unknown): Source {
  return savedSource(name, () => ({ [Symbol.asyncIterator]: () => ({ next: () => Promise.reject(error) }) }));
}

async function* counted(chunks: AsyncIterable<Uint8Array>, count: (bytes: number) => void): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    count(chunk.length);
    yield chunk;
  }
}

/** One reading of an archive, with those inside it. */
export class Archive {
  /** Its files that are no logs. */
  readonly skipped: string[] = [];
  private packedBytes = 0;
  private unpackedBytes = 0;
  private bomb: NmeaError | null = null;
  /** Errors that have been handed to a log's reader, and so need not be told again. */
  private readonly told = new WeakSet<object>();
  private readonly chunks: AsyncIterable<Uint8Array>;

  constructor(
    private readonly name: string,
    chunks: AsyncIterable<Uint8Array>,
  ) {
    this.chunks = counted(chunks, (bytes) => {
      this.packedBytes += bytes;
    });
  }

  /** Why there is nothing to read, if `logs` gave nothing. */
  get emptyCause(): string {
    const names = this.skipped.map((path) => path.slice(this.name.length + 1));
    return `this zip archive ${names.length === 0 ? "is empty" : `holds no log, only ${firstFew(names, NAMES_SHOWN)}`}`;
  }

  /** Each must be read, or left, before the next is asked for. A fault of the archive comes as a log that fails. */
  logs(): AsyncGenerator<Source, void> {
    return this.logsIn(this.name, this.chunks, 1);
  }

  /** The bytes of one file, whether it looks like a log or not. */
  file(path: string): AsyncGenerator<Uint8Array, void> {
    return this.fileIn(this.name, this.chunks, path, 1);
  }

  private readonly countUnpacked = (bytes: number): void => {
    this.unpackedBytes += bytes;
    if (this.unpackedBytes <= Math.max(ALWAYS_UNPACKED_MB * 1e6, MAX_EXPANSION * this.packedBytes)) return;
    this.bomb ??= new NmeaError(
      `the zip archive ${this.name} unpacks to over ${MAX_EXPANSION} times its size, as a zip bomb does; if you trust it, unpack it first`,
    );
    throw this.bomb;
  };

  private async *handedOn(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    try {
      yield* chunks;
    } catch (error) {
      if (error instanceof Error) this.told.add(error);
      throw error;
    }
  }

  private async opened(name: string, entry: ZipEntry): ReturnType<typeof peek> {
    const raw = await peek(entry.chunks, (head) => head.length >= 2);
    const plain = await withoutGzip(name, raw.chunks);
    return raw.head.startsWith("\x1f\x8b") ? { ...plain, chunks: counted(plain.chunks, this.countUnpacked) } : plain;
  }

  private async *logsIn(
    archive: string,
    chunks: AsyncIterable<Uint8Array>,
    depth: number,
  ): AsyncGenerator<Source, void> {
    try {
      for await (const entry of zipEntries(archive, chunks, this.countUnpacked)) {
        if (!entry.name.endsWith("/") && !isSystemFile(entry.name))
          yield* this.logsOf(`${archive}/${entry.name}`, entry, depth);
        if (this.bomb !== null) throw this.bomb;
      }
    } catch (error) {
      if (!(error instanceof NmeaError) || (depth > 1 && error === this.bomb)) throw error;
      if (this.told.has(error)) return;
      this.told.add(error);
      yield failing(archive, error);
    }
  }

  private async *logsOf(name: string, entry: ZipEntry, depth: number): AsyncGenerator<Source, void> {
    if (entry.refusal !== null) {
      if (mayBeLog(entry.name)) yield failing(name, new NmeaError(`${name} ${entry.refusal}`));
      else this.skipped.push(name);
      return;
    }
    const plain = await this.opened(name, entry);
    const { head, chunks, close, hasFailed } = await peek(plain.chunks, isZip, TELLING_BYTES);
    try {
      if (isZip(head)) {
        if (depth < MAX_NESTING) yield* this.logsIn(name, chunks, depth + 1);
        else yield failing(name, tooDeep(name));
      } else if (isLog(entry.name, head) || (hasFailed && mayBeLog(entry.name))) {
        yield { ...iterableSource(name, this.handedOn(chunks)), isLive: false, isInArchive: true };
      } else {
        this.skipped.push(name);
      }
    } finally {
      await close();
    }
  }

  private async *fileIn(
    archive: string,
    chunks: AsyncIterable<Uint8Array>,
    path: string,
    depth: number,
  ): AsyncGenerator<Uint8Array, void> {
    const others: string[] = [];
    for await (const entry of zipEntries(archive, chunks, this.countUnpacked)) {
      const name = `${archive}/${entry.name}`;
      if (entry.name !== path && !path.startsWith(`${entry.name}/`)) {
        if (!entry.name.endsWith("/") && !isSystemFile(entry.name) && others.length <= NAMES_SHOWN)
          others.push(entry.name);
        continue;
      }
      if (entry.refusal !== null) throw new NmeaError(`${name} ${entry.refusal}`);
      if (entry.name.endsWith("/")) continue;
      const { head, chunks: bytes } = await this.opened(name, entry);
      if (entry.name === path) return yield* bytes;
      if (!isZip(head)) throw new NmeaError(`${name} is no zip archive; check the path`);
      if (depth >= MAX_NESTING) throw tooDeep(name);
      return yield* this.fileIn(name, bytes, path.slice(entry.name.length + 1), depth + 1);
    }
    throw new NmeaError(
      `${archive} holds no file ${path}; ${others.length === 0 ? "it is empty" : `it has ${firstFew(others, NAMES_SHOWN)}`}`,
    );
  }
}

function tooDeep(name: string): NmeaError {
  return new NmeaError(`${name} is an archive inside ${MAX_NESTING} others; unpack those first`);
}

export function severalLogs(archive: string, names: readonly string[], isFile: boolean): NmeaError {
  const paths = names.map((name) => name.slice(archive.length + 1));
  const remedy = isFile ? `name one, as in ${names[0]}` : `save it and name one, as in logs.zip/${paths[0]}`;
  return new NmeaError(
    `${archive} holds several logs (${firstFew(paths, NAMES_SHOWN)}), where one is wanted; ${remedy}`,
  );
}

/** For a reader of one input. An archive with no log gives no bytes but its first, which say what it is. */
export async function* onlyLog(name: string, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const names: string[] = [];
  for await (const log of new Archive(name, chunks).logs()) {
    // A fault of the archive itself comes under its own name.
    if (names.length === 0 || log.name === name) yield* log.chunks();
    if (names.push(log.name) > NAMES_SHOWN) break;
  }
  if (names.length > 1) throw severalLogs(name, names, !["stdin", "stream"].includes(name));
  if (names.length === 0) yield Buffer.from("PK\x03\x04");
}
