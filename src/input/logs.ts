// An input is one log, unless it is an archive.
import { statSync } from "node:fs";
import { fileSource } from "./file.js";
import { isArchive, withoutGzip } from "./peek.js";
import { iterableSource, type Source, savedSource } from "./source.js";

/** For `logs.zip/day/a.nmea`, the archive's path and the path inside it. Null if no file stands on the way. */
export function pathInArchive(input: string): [archive: string, inside: string] | null {
  for (const { index } of input.matchAll(process.platform === "win32" ? /[\\/]/g : /\//g)) {
    try {
      const archive = input.slice(0, index);
      if (index > 0 && statSync(archive).isFile()) return [archive, input.slice(index + 1).replaceAll("\\", "/")];
    } catch {
      return null;
    }
  }
  return null;
}

/** @param notArchive Thrown if the file on the way is no archive. */
export function archivedSource(
  name: string,
  [path, inside]: [string, string],
  notArchive: Error,
  signal?: AbortSignal,
): Source {
  return savedSource(name, async function* () {
    const plain = await withoutGzip(path, fileSource(path, path, null, signal).chunks());
    if (!isArchive(plain.head)) {
      // Reading throws the reason, such as a compression that is not read.
      if (plain.hasFailed) for await (const _ of plain.chunks);
      await plain.close();
      throw notArchive;
    }
    yield* new (await import("./archive.js")).Archive(path, plain, true).file(inside);
  });
}

/** For a source that can be read more than once. */
export async function isArchiveFile(source: Source): Promise<boolean> {
  const { head, close } = await withoutGzip(source.name, source.chunks());
  await close();
  return isArchive(head);
}

/**
 * The source itself, or each log in it. Each must be read, or left, before the next is asked for.
 * @param onSkipped Told of an archive's files that are no logs.
 */
export async function* logsOf(
  source: Source,
  onSkipped?: (names: readonly string[]) => void,
): AsyncGenerator<Source, void> {
  if (source.isLive) return yield source;
  const plain = await withoutGzip(source.name, source.chunks());
  if (!isArchive(plain.head)) {
    if (source.size === null) return yield { ...source, chunks: () => plain.chunks };
    await plain.close();
    return yield source;
  }
  const archive = new (await import("./archive.js")).Archive(source.name, plain, source.size !== null);
  let hasLogs = false;
  for await (const log of archive.logs()) {
    hasLogs = true;
    yield log;
  }
  if (!hasLogs) yield { ...iterableSource(source.name, []), isLive: false, emptyCause: archive.emptyCause };
  else if (archive.skipped.length > 0) onSkipped?.(archive.skipped);
}

/**
 * For a reader of one input: the source, named after the log in it if it is a saved archive. One that holds several
 * is refused before any is read. Of a pipe that shows only as it is read.
 */
export async function onlyLogOf(source: Source): Promise<Source> {
  if (source.size === null) return source;
  const names: string[] = [];
  for await (const log of logsOf(source)) {
    if (log.emptyCause !== undefined) return log;
    if (log.name !== source.name) names.push(log.name);
  }
  if (names.length > 1) throw (await import("./archive.js")).severalLogs(source.name, names, true);
  if (names.length === 0) return source;
  const { onlyLog } = await import("./archive.js");
  return savedSource(names[0], async function* () {
    yield* onlyLog(source.name, await withoutGzip(source.name, source.chunks()), true);
  });
}
