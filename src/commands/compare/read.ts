// Reads the sides of a comparison into recordings.
import { statSync } from "node:fs";
import { Recording } from "../../analysis/comparison/recording.js";
import type { Reference as SurveyedPoint } from "../../analysis/stats/types.js";
import type { Session } from "../../cli/session.js";
import { onlyLogOf, pathInArchive } from "../../input/logs.js";
import { openSource } from "../../input/open.js";
import type { Source } from "../../input/source.js";
import type { Epoch } from "../../model/epoch.js";
import { missingReceiver, noFixCause, receiverList } from "../../pipeline/notices.js";
import { ALL_RECEIVERS, type ReadSummary } from "../../pipeline/types.js";
import type { Against } from "./options.js";
import type { SideName } from "./result.js";

const MAX_FILES_AT_ONCE = 16;

/** One receiver of an input, or its track. */
export interface Log extends SideName {
  readonly recording: Recording;
  readonly summary: ReadSummary;
}

/** Null where there is nothing to compare; that has been said. */
type Pair = readonly [input: Log, reference: Log | SurveyedPoint] | null;

/** Null if it has a fix. */
export function whyNoFix({ recording, summary }: Log): string | null {
  if (recording.fixes.length > 0) return null;
  return summary.fixes === 0 ? noFixCause(summary) : "no fix: this receiver never reported a valid position";
}

/** A log for each receiver if all are asked for. None if it cannot be read or lacks the receiver; that has been said. */
async function readLogs(session: Session, source: Source, receiver: string | undefined): Promise<Log[]> {
  const settings = { ...session.settings, receiver };
  const recordings = new Map<string | null, Recording>();
  const epoch = (read: Epoch): void => {
    const id = receiver === undefined ? null : read.receiver;
    if (!recordings.has(id)) recordings.set(id, new Recording());
    recordings.get(id)?.epoch(read);
  };
  const summary = await session.read(source, { ...Recording.NEEDS, epoch }, undefined, undefined, settings);
  if (summary === null || missingReceiver(summary, settings) !== null) return [];
  // A missing date costs a comparison nothing; its result says that times of day were matched.
  session.warnAbout({ ...summary, dating: { ...summary.dating, undatedFixes: 0 } }, settings);
  if (recordings.size === 0) recordings.set(null, new Recording());
  for (const recording of recordings.values()) recording.end();
  return [...recordings].map(([id, recording]) => ({ file: summary.name, receiver: id, recording, summary }));
}

/** Null if it has no fix; that has been said, and the inputs are stopped. */
async function readReference(session: Session, name: string, receiver: string | undefined): Promise<Log | null> {
  // --baud is for the side that is a serial port.
  const isFile = pathInArchive(name) !== null || statSync(name, { throwIfNoEntry: false })?.isFile();
  const source =
    isFile && session.inputs.baud !== undefined
      ? openSource(name, { signal: session.signal })
      : session.inputs.open(name);
  const [log] = await readLogs(session, await onlyLogOf(source), receiver);
  const cause = log && whyNoFix(log);
  if (cause === null) return log;
  if (log?.summary.failure === null) session.warn(`${log.file}: ${cause}`);
  session.stop();
  return null;
}

/** The other receivers of one log, or the one that --receiver names, each with the reference among them. */
function pairsWithin(session: Session, logs: readonly Log[], referenceId: string): Pair[] {
  const [{ summary }] = logs;
  const { receiver = ALL_RECEIVERS } = session.settings;
  const named = (id: string): Log | undefined => logs.find((log) => log.receiver?.toUpperCase() === id.toUpperCase());
  const refused = (cause: string): Pair[] => {
    session.warn(`${summary.name}: ${cause}`);
    return [null];
  };
  const reference = named(referenceId);
  if (summary.fixes === 0) return refused(noFixCause(summary));
  const missing = [referenceId, receiver].map((id) => missingReceiver(summary, { ...session.settings, receiver: id }));
  if (reference === undefined) return refused(missing[0] ?? `a ${summary.kind.toUpperCase()} file names no receivers`);
  if (missing[1] !== null) return refused(missing[1]);
  if (reference.recording.fixes.length === 0)
    return refused(`the reference has no fix; the log has ${receiverList(summary)}`);
  const inputs = logs.filter((log) => log !== reference && (receiver === ALL_RECEIVERS || log === named(receiver)));
  if (inputs.length === 0)
    return refused(`no other receiver to compare with ${reference.receiver}; the log has ${receiverList(summary)}`);
  return inputs.map((input) => [input, reference]);
}

/** The logs of each file that an input stands for: itself, or those in an archive. */
async function* readInput(session: Session, input: string, receiver: string | undefined): AsyncGenerator<Log[]> {
  for await (const source of session.inputs.logs([input])) yield readLogs(session, source, receiver);
}

async function collected<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const all: Item[] = [];
  for await (const item of items) all.push(item);
  return all;
}

/** A pair's recordings are closed once a pair of another file is asked for. */
export async function* readPairs(session: Session, against: Against): AsyncGenerator<Pair> {
  const inputs = await session.start();
  const receiver = against.kind === "receiver" ? ALL_RECEIVERS : session.settings.receiver;
  // Streams may be live, and then cover the same time only if they are read at once. Ctrl-C ends them and the reading
  // of files alike, so files do not wait for them.
  const isAtOnce = [...inputs, ...(against.kind === "log" ? [against.name] : [])].some(
    (name) => !session.inputs.isSaved(name),
  );
  const [reference, ...started] = await Promise.all([
    against.kind === "log" ? readReference(session, against.name, against.receiver) : null,
    ...inputs.map((input, index) =>
      !session.inputs.isSaved(input) || (isAtOnce && index < MAX_FILES_AT_ONCE)
        ? collected(readInput(session, input, receiver))
        : null,
    ),
  ]);
  const shared = against.kind === "point" ? against.point : reference;
  if (shared === null && against.kind === "log") return yield null;
  for (const [index, input] of inputs.entries()) {
    for await (const logs of started[index] ?? readInput(session, input, receiver)) {
      if (logs.length === 0) yield null;
      else if (against.kind === "receiver") yield* pairsWithin(session, logs, against.receiver);
      else yield* logs.map((log): Pair => shared && [log, shared]);
      for (const { recording } of logs) recording.fixes.close();
    }
  }
}
