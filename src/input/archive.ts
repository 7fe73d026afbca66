// The logs in a zip or tar archive, each as an input of its own.
import { NmeaError } from "../errors.js";
import { firstFew } from "../text/words.js";
import { isLog, isSystemFile, mayBeLog, TELLING_BYTES } from "./log-kinds.js";
import { type ArchiveEntry, counted, failingChunks } from "./packed.js";
import { archiveKind, type Gunzipped, isArchive, peek, withoutGzip } from "./peek.js";
import { iterableSource, type Source, savedSource } from "./source.js";
import { zipEntries } from "./zip.js";
import { zipDirectory } from "./zip-directory.js";

/** An archive may hold a KMZ, and be mailed in another archive. */
const MAX_NESTING = 3;
/** Logs pack to a tenth or so. Past this size, an archive must not unpack to more than this many times its own. */
const ALWAYS_UNPACKED_MB = 256;
const MAX_EXPANSION = 200;
const NAMES_SHOWN = 5;

function failing(name: string, error: unknown): Source {
  return savedSource(name, () => failingChunks(error));
}

function isListed({ name }: ArchiveEntry): boolean {
  return !name.endsWith("/") && !isSystemFile(name);
}

/** The bytes of an archive, and the first of them, which tell its kind. */
type Content = Pick<Gunzipped, "head" | "chunks">;

/** One reading of an archive, with those inside it. */
export class Archive {
  /** Its files that are no logs. */
  readonly skipped: string[] = [];
  private unpackedBytes = 0;
  private bomb: NmeaError | null = null;
  /** Errors that have been handed to a log's reader, and so need not be told again. */
  private readonly told = new WeakSet<object>();

  /** @param isFile Its name is the path of a file, whose end can be read first. */
  constructor(
    private readonly name: string,
    private readonly content: Gunzipped,
    private readonly isFile: boolean,
  ) {}

  /** Why there is nothing to read, if `logs` gave nothing. */
  get emptyCause(): string {
    const names = this.skipped.map((path) => path.slice(this.name.length + 1));
    return `this ${archiveKind(this.content.head)} archive ${names.length === 0 ? "is empty" : `holds no log, only ${firstFew(names, NAMES_SHOWN)}`}`;
  }

  /** Each must be read, or left, before the next is asked for. A fault of the archive comes as a log that fails. */
  logs(): AsyncGenerator<Source, void> {
    return this.logsIn(this.name, this.content, 1);
  }

  /** The bytes of one file, whether it looks like a log or not. */
  file(path: string): AsyncGenerator<Uint8Array, void> {
    return this.fileIn(this.name, this.content, path.replace(/^(\.\/)+/, ""), 1);
  }

  private readonly countUnpacked = (bytes: number): void => {
    this.unpackedBytes += bytes;
    if (this.unpackedBytes <= Math.max(ALWAYS_UNPACKED_MB * 1e6, MAX_EXPANSION * this.content.packedBytes())) return;
    this.bomb ??= new NmeaError(
      `the ${archiveKind(this.content.head)} archive ${this.name} unpacks to over ${MAX_EXPANSION} times its size, as a zip bomb does; if you trust it, unpack it first`,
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

  private async *entries(name: string, { head, chunks }: Content, depth: number): AsyncGenerator<ArchiveEntry, void> {
    if (archiveKind(head) === "tar") {
      return yield* (await import("./tar.js")).tarEntries(name, counted(chunks, this.countUnpacked));
    }
    const directory = this.isFile && depth === 1 ? zipDirectory(name) : null;
    yield* zipEntries(name, chunks, directory, this.countUnpacked);
  }

  /** The entry's own bytes have been counted, so only what gzip adds to them is. */
  private async opened(name: string, entry: ArchiveEntry): Promise<Gunzipped> {
    const plain = await withoutGzip(name, entry.chunks);
    let [bytes, added] = [0, 0];
    const chunks = counted(plain.chunks, (length) => {
      bytes += length;
      const more = Math.max(0, bytes - plain.packedBytes() - added);
      added += more;
      this.countUnpacked(more);
    });
    return { ...plain, chunks };
  }

  private async *logsIn(archive: string, content: Content, depth: number): AsyncGenerator<Source, void> {
    try {
      for await (const entry of this.entries(archive, content, depth)) {
        if (isListed(entry)) yield* this.logsOf(`${archive}/${entry.name}`, entry, depth);
        if (this.bomb !== null) throw this.bomb;
      }
    } catch (error) {
      if (!(error instanceof NmeaError) || (depth > 1 && error === this.bomb)) throw error;
      if (this.told.has(error)) return;
      this.told.add(error);
      yield failing(archive, error);
    }
  }

  private async *logsOf(name: string, entry: ArchiveEntry, depth: number): AsyncGenerator<Source, void> {
    if (entry.refusal !== null) {
      if (!entry.isSpecial && mayBeLog(entry.name)) yield failing(name, new NmeaError(`${name} ${entry.refusal}`));
      else this.skipped.push(name);
      return;
    }
    const plain = await this.opened(name, entry);
    const { head, chunks, close, hasFailed } = await peek(plain.chunks, isArchive, TELLING_BYTES);
    try {
      if (isArchive(head)) {
        if (depth < MAX_NESTING) yield* this.logsIn(name, { head, chunks }, depth + 1);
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
    content: Content,
    path: string,
    depth: number,
  ): AsyncGenerator<Uint8Array, void> {
    const others: string[] = [];
    let isFound = false;
    for await (const entry of this.entries(archive, content, depth)) {
      const name = `${archive}/${entry.name}`;
      if (entry.name !== path && !path.startsWith(`${entry.name}/`)) {
        if (isListed(entry) && others.length <= NAMES_SHOWN) others.push(entry.name);
        continue;
      }
      if (entry.refusal !== null) throw new NmeaError(`${name} ${entry.refusal}`);
      if (entry.name.endsWith("/")) continue;
      if (isFound) throw new NmeaError(`${archive} holds ${entry.name} twice, and the older was read; unpack it first`);
      const plain = await this.opened(name, entry);
      if (entry.name === path || plain.hasFailed) yield* plain.chunks;
      else if (!isArchive(plain.head)) throw new NmeaError(`${name} is no archive; check the path`);
      else if (depth >= MAX_NESTING) throw tooDeep(name);
      else yield* this.fileIn(name, plain, path.slice(entry.name.length + 1), depth + 1);
      // A tar archive is read on: gzip's checksum is at its end, and `tar -u` appends newer copies.
      if (archiveKind(content.head) === "zip") return;
      isFound = true;
    }
    if (isFound) return;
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

/** For a reader of one input. An archive with no log gives only the mark that says what it is. */
export async function* onlyLog(name: string, content: Gunzipped, isFile = false): AsyncGenerator<Uint8Array> {
  const names: string[] = [];
  for await (const log of new Archive(name, content, isFile).logs()) {
    // A fault of the archive itself comes under its own name.
    if (names.length === 0 || log.name === name) yield* log.chunks();
    if (names.push(log.name) > NAMES_SHOWN) break;
  }
  if (names.length > 1) throw severalLogs(name, names, !["stdin", "stream"].includes(name));
  if (names.length === 0)
    yield Buffer.from(archiveKind(content.head) === "zip" ? "PK\x03\x04" : "ustar".padStart(262, "\0"));
}
