import { refuseTerminal } from "../../cli/binary-output.js";
import { EXIT, type ExitCode } from "../../cli/exit.js";
import { IS_WORKER, type Job } from "../../cli/jobs/protocol.js";
import { resultsOf } from "../../cli/jobs/results.js";
import { identityOf } from "../../cli/output.js";
import type { Session } from "../../cli/session.js";
import { isArchiveFile } from "../../input/logs.js";
import { OutputFolder } from "./folder.js";
import { type Conversion, type Converted, type Logs, together, writeOutput } from "./write-output.js";

/** @param folder Where each log gets a file of its own. Null for one output of them all. */
export async function runConversion(
  session: Session,
  conversion: Conversion,
  folder: string | null,
): Promise<ExitCode> {
  const { hasWritten, hadFixes, datedLogs } = await (folder === null
    ? convertAll(session, conversion)
    : convertEach(session, conversion, folder));
  if (datedLogs > 1) {
    session.warn(`--date gave ${datedLogs} logs the same date; --date name takes each one's from its file's name`);
  }
  if (hasWritten) return EXIT.ok;
  if (hadFixes) session.warn("nothing is left to write; loosen the filters");
  return EXIT.checkFailed;
}

async function convertAll(session: Session, conversion: Conversion): Promise<Converted> {
  const inputs = await session.start();
  session.results.open();
  if (conversion.format.isBinary) refuseTerminal(session, conversion.format.name);
  return writeOutput(session, conversion, {
    all: () => session.inputs.logs(inputs),
    saved: () => session.inputs.savedLogs(inputs),
    areAllSaved: inputs.every((input) => session.inputs.isSaved(input)),
    isOneInput: inputs.length === 1,
    warn: session.warn,
  });
}

async function holdsArchive(session: Session): Promise<boolean> {
  for (const source of (await session.start()).map((input) => session.inputs.open(input))) {
    if (source.size !== null && (await isArchiveFile(source))) return true;
  }
  return false;
}

async function convertEach(session: Session, conversion: Conversion, folderPath: string): Promise<Converted> {
  const { format, formatOptions } = conversion;
  const splits = conversion.tracks.stage !== undefined;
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
      async *all() {
        yield source;
      },
      async *saved() {
        if (isSaved) yield source;
      },
      areAllSaved: isSaved,
      isOneInput: true,
      warn: (message) => session.warn(`${source.name}: ${message}`),
      switchFile: splits ? switchFile : undefined,
    };
    if (!splits) switchFile();
    const converted = await writeOutput(session, conversion, logs);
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
