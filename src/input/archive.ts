// The logs in a zip or tar archive, each as an input of its own.
import { NmeaError } from "../errors.js";
import { firstFew } from "../text/words.js";
import { type Peeked, peek } from "./byte-reader.js";
import { fileSource } from "./file.js";
import { isLog, isSystemFile, mayBeLog, TELLING_BYTES } from "./log-kinds.js";
import { archiveKind, type Gunzipped, isArchive, withoutGzip } from "./packing.js";
import { type ArchiveEntry, countedChunks, failingChunks, iterableSource, type Source, savedSource } from "./source.js";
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

/** One reading of an archive, with those inside it. */
class Archive {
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

  private async *entries(name: string, { head, chunks }: Peeked, depth: number): AsyncGenerator<ArchiveEntry, void> {
    if (archiveKind(head) === "tar") {
      return yield* (await import("./tar.js")).tarEntries(name, countedChunks(chunks, this.countUnpacked));
    }
    const directory = this.isFile && depth === 1 ? zipDirectory(name) : null;
    yield* zipEntries(name, chunks, directory, this.countUnpacked);
  }

  /** The entry's own bytes have been counted, so only what gzip adds to them is. */
  private async opened(name: string, entry: ArchiveEntry): Promise<Peeked> {
    const plain = await withoutGzip(name, entry.chunks);
    let [bytes, added] = [0, 0];
    const chunks = countedChunks(plain.chunks, (length) => {
      bytes += length;
      const more = Math.max(0, bytes - plain.packedBytes() - added);
      added += more;
      this.countUnpacked(more);
    });
    return peek(chunks, isArchive, TELLING_BYTES);
  }

  private async *logsIn(archive: string, content: Peeked, depth: number): AsyncGenerator<Source, void> {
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
    const { head, chunks } = await this.opened(name, entry);
    try {
      if (isArchive(head)) {
        if (depth < MAX_NESTING) yield* this.logsIn(name, { head, chunks }, depth + 1);
        else yield failing(name, tooDeep(name));
      } else if (isLog(entry.name, head, chunks.failure !== null)) {
        yield { ...iterableSource(name, this.handedOn(chunks)), isLive: false, isInArchive: true };
      } else {
        this.skipped.push(name);
      }
    } finally {
      await chunks.close();
    }
  }

  private async *fileIn(
    archive: string,
    content: Peeked,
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
      if (entry.name === path) yield* plain.chunks;
      else if (!isArchive(plain.head))
        throw plain.chunks.failure ?? new NmeaError(`${name} is no archive; check the path`);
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

function severalLogs(archive: string, names: readonly string[], isFile: boolean): NmeaError {
  const paths = names.map((name) => name.slice(archive.length + 1));
  const remedy = isFile ? `name one, as in ${names[0]}` : `save it and name one, as in logs.zip/${paths[0]}`;
  return new NmeaError(
    `${archive} holds several logs (${firstFew(paths, NAMES_SHOWN)}), where one is wanted; ${remedy}`,
  );
}

/** As `logsOf` gives them. An archive without logs gives one that is empty, and says why. */
export async function* archivedLogs(
  { name, size }: Source,
  content: Gunzipped,
  onSkipped?: (names: readonly string[]) => void,
): AsyncGenerator<Source, void> {
  const archive = new Archive(name, content, size !== null);
  let hasLogs = false;
  for await (const log of archive.logs()) {
    hasLogs = true;
    yield log;
  }
  if (hasLogs) return onSkipped?.(archive.skipped);
  const others = archive.skipped.map((path) => path.slice(name.length + 1));
  const state = others.length === 0 ? "is empty" : `holds no log, only ${firstFew(others, NAMES_SHOWN)}`;
  yield {
    ...iterableSource(name, []),
    isLive: false,
    emptyCause: `this ${archiveKind(content.head)} archive ${state}`,
  };
}

/** @param notArchive Thrown if the file at `path` is no archive, and has no fault of its own. */
export async function* archivedChunks(
  [path, inside]: [string, string],
  notArchive: Error,
  signal?: AbortSignal,
): AsyncGenerator<Uint8Array> {
  const content = await withoutGzip(path, fileSource(path, path, null, signal).chunks());
  if (!isArchive(content.head)) {
    await content.chunks.close();
    throw content.chunks.failure ?? notArchive;
  }
  yield* new Archive(path, content, true).file(inside);
}

/** Reads the archive through for the names of its logs, so that one with several is refused before any is used. */
export async function onlyLogOfFile(source: Source): Promise<Source> {
  const open = (): Promise<Gunzipped> => withoutGzip(source.name, source.chunks());
  const names: string[] = [];
  for await (const log of archivedLogs(source, await open())) {
    if (log.emptyCause !== undefined) return log;
    if (log.name !== source.name) names.push(log.name);
  }
  if (names.length > 1) throw severalLogs(source.name, names, true);
  if (names.length === 0) return source;
  return savedSource(names[0], async function* () {
    yield* onlyLog(source.name, await open(), true);
  });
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
