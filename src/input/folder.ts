// The logs in a folder and its subfolders.
import { readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { causeOf, errorCode } from "../errors.js";
import { peek } from "./byte-reader.js";
import { fileSource } from "./file.js";
import { isLog, isNamedAsLog, isSystemFile, mayBeLog, TELLING_BYTES } from "./log-kinds.js";
import { logsOf } from "./logs.js";
import { isArchive, withoutGzip } from "./packing.js";

export interface FolderEntry {
  readonly path: string;
  readonly kind: "log" | "other" | "hidden";
  /** Why what may be a log, or hold some, cannot be read. */
  readonly failure?: string;
}

async function holdsLog(path: string, name: string, size: number): Promise<boolean> {
  if (isNamedAsLog(name)) return true;
  const source = fileSource(path, path, size);
  const plain = await withoutGzip(path, source.chunks());
  const { head, chunks } = await peek(plain.chunks, isArchive, TELLING_BYTES);
  await chunks.close();
  if (!isArchive(head)) return isLog(name, head, chunks.failure !== null);
  for await (const { emptyCause } of logsOf(source)) return emptyCause === undefined;
  return false;
}

/** @param ancestors The real paths of the folders above, since a link may lead back to one. */
async function* entriesAt(path: string, name: string, ancestors: readonly string[]): AsyncGenerator<FolderEntry> {
  try {
    const stats = statSync(path);
    if (!stats.isDirectory()) {
      return yield { path, kind: stats.isFile() && (await holdsLog(path, name, stats.size)) ? "log" : "other" };
    }
    const realPath = realpathSync(path);
    if (ancestors.includes(realPath)) return;
    for (const child of readdirSync(path)) {
      if (isSystemFile(child)) continue;
      if (child.startsWith(".")) yield { path: join(path, child), kind: "hidden" };
      else yield* entriesAt(join(path, child), child, [...ancestors, realPath]);
    }
  } catch (error) {
    const cause = errorCode(error) === "ENOENT" ? "it is a broken link; mend or remove it" : causeOf(error);
    yield mayBeLog(name) ? { path, kind: "log", failure: `cannot read ${path}: ${cause}` } : { path, kind: "other" };
  }
}

/** In the order of their paths. A hidden folder, such as `.git`, is not searched. */
export async function folderEntries(folder: string): Promise<FolderEntry[]> {
  const entries: FolderEntry[] = [];
  for await (const entry of entriesAt(folder, "", [])) entries.push(entry);
  return entries.sort((a, b) => (a.path < b.path ? -1 : 1));
}
