import { EXIT, type ExitCode } from "../../cli/exit.js";
import { withNoDataWarning } from "../../cli/no-data-warning.js";
import { isStandardOutput, isTerminal } from "../../cli/output.js";
import type { Session } from "../../cli/session.js";
import type { SharedValues } from "../../cli/shared-options.js";
import { refuseSelection } from "../../cli/whole-input.js";
import { NmeaError } from "../../errors.js";
import type { Source } from "../../input/source.js";
import { readLog } from "../../pipeline/read-log.js";
import type { LogListener } from "../../pipeline/types.js";
import { counted, fixCount, grouped } from "../../text/words.js";
import { CHECK_MS, Recorder } from "./recorder.js";

const STATUS_MS = 500;

/** Saves each chunk before anything else looks at it. A failure of the input or the file ends it. */
async function* saved(source: Source, recorder: Recorder, fail: (error: unknown) => void): AsyncGenerator<Uint8Array> {
  try {
    for await (const chunk of source.chunks()) {
      await recorder.add(chunk, Date.now());
      yield chunk;
    }
  } catch (error) {
    fail(error);
  }
}

/** Reads the chunks for the tally alone. What the reader gives up on, such as broken gzip, is saved all the same. */
async function count(session: Session, source: Source, chunks: AsyncGenerator<Uint8Array>, tally: LogListener) {
  const unclosable = { [Symbol.asyncIterator]: () => ({ next: () => chunks.next() }) };
  const observed = withNoDataWarning({ ...source, chunks: () => unclosable }, session.settings, session.warn);
  await readLog(observed, session.settings, tally);
  while (!(await chunks.next()).done);
}

export async function runRecord(session: Session, options: SharedValues & { stamp?: boolean }): Promise<ExitCode> {
  const { output: pattern, stamp: stamps = false } = options;
  if (pattern === undefined) throw new NmeaError("name the file to record to, as in -o drive.nmea");
  refuseSelection("record", options);
  const [input] = await session.start();
  const source = session.inputs.open(input);
  const recorder = await Recorder.start({ pattern, input, stamps, notify: session.warn }, Date.now());
  let fixes = 0;
  let damaged = 0;
  const tally: LogListener = {
    ignoresReadings: true,
    epoch({ fix }) {
      if (fix !== null) fixes++;
    },
    fault({ loss }) {
      if (loss === "record") damaged++;
    },
  };
  const status = (): string =>
    `${counted(recorder.bytes, "byte")}, ${fixCount(fixes)}, ${grouped(damaged)} damaged: ${recorder.path}`;
  const failures: unknown[] = [];
  const fail = (error: unknown): void => {
    failures.push(error);
    session.stop();
  };
  const writeOverdue = (): void => {
    try {
      recorder.writeOverdue(Date.now());
    } catch (error) {
      fail(error);
    }
  };
  const hasStatus = isTerminal(2) && !(isStandardOutput(pattern) && isTerminal(1));
  const writing = setInterval(writeOverdue, CHECK_MS);
  const showing = hasStatus ? setInterval(() => session.messages.showStatus(status()), STATUS_MS) : undefined;
  try {
    await count(session, source, saved(source, recorder, fail), tally);
  } finally {
    clearInterval(writing);
    clearInterval(showing);
    recorder.close();
  }
  if (failures.length > 0) throw failures[0];
  session.warnOfEnd(source);
  if (recorder.bytes > 0) {
    if (hasStatus) session.warn(`recorded ${status()}`);
    return EXIT.ok;
  }
  session.warn(`nothing arrived from ${source.name}; check that it is sending`);
  return EXIT.checkFailed;
}
