import { EXIT, type ExitCode } from "../../cli/exit.js";
import { withNoDataWarning } from "../../cli/no-data-warning.js";
import { isTerminal } from "../../cli/output.js";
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

class Tally implements LogListener {
  readonly ignoresSky = true;
  private fixes = 0;
  private damaged = 0;

  readonly epoch: LogListener["epoch"] = ({ fix }) => {
    if (fix !== null) this.fixes++;
  };

  readonly fault: LogListener["fault"] = ({ loss }) => {
    if (loss === "record") this.damaged++;
  };

  line({ bytes, path }: Recorder): string {
    return `${counted(bytes, "byte")}, ${fixCount(this.fixes)}, ${grouped(this.damaged)} damaged: ${path}`;
  }
}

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
async function count(
  session: Session,
  source: Source,
  chunks: AsyncGenerator<Uint8Array>,
  tally: Tally,
): Promise<void> {
  const unclosable = { [Symbol.asyncIterator]: () => ({ next: () => chunks.next() }) };
  const warn = (message: string): void => session.warn(message);
  const observed = withNoDataWarning({ ...source, chunks: () => unclosable }, session.settings, warn);
  await readLog(observed, session.settings, tally);
  while (!(await chunks.next()).done);
}

export async function runRecord(session: Session, options: SharedValues & { stamp?: boolean }): Promise<ExitCode> {
  const { output: pattern, stamp: stamps = false } = options;
  if (pattern === undefined) throw new NmeaError("name the file to record to, as in -o drive.nmea");
  refuseSelection("record", options);
  const [input] = await session.start();
  const source = session.inputs.open(input);
  const notify = (message: string): void => session.warn(message);
  const recorder = await Recorder.start({ pattern, input, stamps, notify }, Date.now());
  const tally = new Tally();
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
  const hasStatus = isTerminal(2) && !(pattern === "-" && isTerminal(1));
  const writing = setInterval(writeOverdue, CHECK_MS);
  const showing = hasStatus
    ? setInterval(() => session.messages.showStatus(tally.line(recorder)), STATUS_MS)
    : undefined;
  try {
    await count(session, source, saved(source, recorder, fail), tally);
  } finally {
    clearInterval(writing);
    clearInterval(showing);
    recorder.close();
  }
  if (failures.length > 0) throw failures[0];
  const notice = source.endNotice?.();
  if (notice) notify(`${source.name}: ${notice}`);
  if (recorder.bytes > 0) {
    if (hasStatus) session.warn(`recorded ${tally.line(recorder)}`);
    return EXIT.ok;
  }
  notify(`nothing arrived from ${source.name}; check that it is sending`);
  return EXIT.checkFailed;
}
