// An input is one log, unless it is an archive.
import { statOf } from "./file.js";
import { isArchive, withoutGzip } from "./packing.js";
import type { Source } from "./source.js";

/** For `logs.zip/day/a.nmea`, the archive's path and the path inside it. Null if no file stands on the way. */
export function pathInArchive(input: string): [archive: string, inside: string] | null {
  for (const { index } of input.matchAll(process.platform === "win32" ? /[\\/]/g : /\//g)) {
    if (index === 0) continue;
    const archive = input.slice(0, index);
    const stats = statOf(archive);
    if (stats === null) return null;
    if (stats.isFile()) return [archive, input.slice(index + 1).replaceAll("\\", "/")];
  }
  return null;
}

/** For a source that can be read more than once. */
export async function isArchiveFile(source: Source): Promise<boolean> {
  const { head, chunks } = await withoutGzip(source.name, source.chunks());
  await chunks.close();
  return isArchive(head);
}

/**
 * The source itself, or each log in it. Each must be read, or left, before the next is asked for.
 * @param onSkipped Told of an archive's files that are no logs, which may be none.
 */
export async function* logsOf(
  source: Source,
  onSkipped?: (names: readonly string[]) => void,
): AsyncGenerator<Source, void> {
  if (source.isLive) return yield source;
  const plain = await withoutGzip(source.name, source.chunks());
  if (isArchive(plain.head)) return yield* (await import("./archive.js")).archivedLogs(source, plain, onSkipped);
  if (source.size === null) return yield { ...source, chunks: () => plain.chunks };
  await plain.chunks.close();
  yield source;
}

/**
 * For a reader of one input: the source, named after the log in it if it is a saved archive. One that holds several
 * is refused before any is read. Of a pipe that shows only as it is read.
 */
export async function onlyLogOf(source: Source): Promise<Source> {
  if (source.size === null || !(await isArchiveFile(source))) return source;
  return (await import("./archive.js")).onlyLogOfFile(source);
}
