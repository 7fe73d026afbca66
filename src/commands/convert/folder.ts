// -o FOLDER: a file for each input, or with --split for each track.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { IS_WORKER, type Job } from "../../cli/jobs/protocol.js";
import { resultsOf } from "../../cli/jobs/results.js";
import { identityOf, identityOfInput } from "../../cli/output.js";
import type { Session } from "../../cli/session.js";
import { attempt } from "../../errors.js";
import { isArchiveFile } from "../../input/logs.js";
import { counted, firstFew } from "../../text/words.js";
import { type Conversion, type Converted, together, trackName } from "./conversion.js";
import type { Logs, writeOutput } from "./write-output.js";

/** With its extension and a suffix, a name must fit in 255 bytes, at up to four a character. */
const LONGEST_STEM = 56;

/** An archive's entry may have any name, and an address has colons. */
function stemOf(name: string): string {
  const stem = name.replace(/[\p{Cc}\\/:*?"<>|]+/gu, "-");
  return Buffer.byteLength(stem) > LONGEST_STEM * 4 ? [...stem].slice(0, LONGEST_STEM).join("") : stem;
}

/** Names a file for each input, never that of an input or of another output. */
class OutputFolder {
  /** In small letters, since some file systems tell no capitals apart. */
  private readonly names = new Set<string>();
  /** The last suffix that each wanted name got, so that many logs of one name need not try them all. */
  private readonly lastNumbers = new Map<string, number>();
  private readonly inputs: ReadonlySet<string | null>;

  constructor(
    private readonly folder: string,
    private readonly extension: string,
    inputs: readonly string[],
    private readonly warn: (message: string) => void,
  ) {
    attempt(`cannot make the folder ${folder}`, () => mkdirSync(folder, { recursive: true }));
    this.inputs = new Set(inputs.map(identityOfInput).filter((identity) => identity !== null));
  }

  /** Takes the names of the inputs that other threads write. */
  reserveFor(earlier: readonly string[]): void {
    for (const input of earlier.slice(this.names.size)) this.pathFor(input);
  }

  /** The path for this input, or for a track of it that has this name. */
  take(input: string, name?: string): string {
    const { path, notice } = this.pathFor(input, name);
    if (notice !== null) this.warn(notice);
    return path;
  }

  warnOfReplaced(replaced: readonly string[]): void {
    if (replaced.length === 0) return;
    this.warn(`replaced ${counted(replaced.length, "file")} that the folder held before: ${firstFew(replaced)}`);
  }

  private pathFor(input: string, name = trackName(input)): { readonly path: string; readonly notice: string | null } {
    const stem = stemOf(name);
    const pathOf = (suffix: string): string => join(this.folder, `${stem}${suffix}.${this.extension}`);
    const isInput = (path: string): boolean => this.inputs.has(identityOf(path));
    const wanted = pathOf("");
    let path = wanted;
    let number = this.lastNumbers.get(wanted.toLowerCase()) ?? 1;
    while (this.names.has(path.toLowerCase()) || isInput(path)) path = pathOf(`-${++number}`);
    this.lastNumbers.set(wanted.toLowerCase(), number);
    this.names.add(path.toLowerCase());
    const cause = isInput(wanted) ? "an input" : "another input's";
    return { path, notice: path === wanted ? null : `${input}: goes to ${path}, since ${wanted} is ${cause}` };
  }
}

async function holdsArchive(session: Session): Promise<boolean> {
  for (const source of (await session.start()).map((input) => session.inputs.open(input))) {
    if (source.size !== null && (await isArchiveFile(source))) return true;
  }
  return false;
}

export async function convertEach(
  session: Session,
  conversion: Conversion,
  folderPath: string,
  write: typeof writeOutput,
): Promise<Converted> {
  const { format, formatOptions } = conversion;
  const splits = conversion.filtering?.splitter !== undefined;
  const isTsv = formatOptions.delimiter === "\t" && format.extensions.includes("tsv");
  const extension = isTsv ? "tsv" : (format.extensions[0] ?? format.name);
  const folder = new OutputFolder(folderPath, extension, await session.start(), session.warn);
  const convertOne: Job<Converted & { readonly replaced: string[] }> = async (source, earlier) => {
    folder.reserveFor(earlier);
    const isSaved = source.size !== null;
    /** Each file, with the identity of the one that it had before. */
    const files: [path: string, before: string | null][] = [];
    function switchFile(track?: string): void {
      const path = folder.take(source.name, track?.replaceAll(" ", "-"));
      files.push([path, identityOf(path)]);
      session.flush();
      session.results.switchTo(path);
    }
    const logs: Logs = {
      all: () => [source],
      saved: () => (isSaved ? [source] : []),
      areAllSaved: isSaved,
      isOneInput: true,
      warn: (message) => session.warn(`${source.name}: ${message}`),
      switchFile: splits ? switchFile : undefined,
    };
    if (!splits) switchFile();
    const converted = await write(session, conversion, logs);
    session.flush();
    session.results.close();
    if (!converted.hasWritten) logs.warn("no file was written for it");
    const replaced = files.flatMap(([path, before]) => (before !== null && identityOf(path) !== before ? path : []));
    return { ...converted, replaced };
  };
  // The names of tracks and of an archive's logs are not known beforehand, so no worker could tell which are taken.
  // Nor could a worker read the times of --at again from a pipe.
  const allowsWorkers = IS_WORKER || !(splits || conversion.times || (await holdsArchive(session)));
  const parts: Converted[] = [];
  const replaced: string[] = [];
  try {
    for await (const converted of resultsOf(session, convertOne, allowsWorkers)) {
      parts.push(converted);
      for (const path of converted.replaced) replaced.push(path);
    }
  } finally {
    folder.warnOfReplaced(replaced);
  }
  return together(parts);
}
