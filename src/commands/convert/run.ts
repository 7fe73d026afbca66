import { refuseTerminal } from "../../cli/binary-output.js";
import { EXIT, type ExitCode } from "../../cli/exit.js";
import type { Session } from "../../cli/session.js";
import type { Conversion, Converted } from "./conversion.js";
import { writeOutput } from "./write-output.js";

/** @param folder Where each log gets a file of its own. Null for one output of them all. */
export async function runConversion(
  session: Session,
  conversion: Conversion,
  folder: string | null,
): Promise<ExitCode> {
  const write = conversion.times === undefined ? writeOutput : (await import("./given-times.js")).writeTimes;
  const { hasWritten, hadFixes, datedLogs } = await (folder === null
    ? convertAll(session, conversion, write)
    : (await import("./folder.js")).convertEach(session, conversion, folder, write));
  if (datedLogs > 1) {
    session.warn(`--date gave ${datedLogs} logs the same date; --date name takes each one's from its file's name`);
  }
  if (hasWritten) return EXIT.ok;
  if (hadFixes) session.warn("nothing is left to write; loosen the filters");
  return EXIT.checkFailed;
}

async function convertAll(session: Session, conversion: Conversion, write: typeof writeOutput): Promise<Converted> {
  const inputs = await session.start();
  session.results.open();
  if (conversion.format.isBinary) refuseTerminal(session, conversion.format.name);
  return write(session, conversion, {
    all: () => session.inputs.logs(inputs),
    saved: () => session.inputs.savedLogs(inputs),
    areAllSaved: inputs.every((input) => session.inputs.isSaved(input)),
    isOneInput: inputs.length === 1,
    warn: session.warn,
  });
}
