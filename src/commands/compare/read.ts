// Reads the sides of a comparison into recordings.
import { statSync } from "node:fs";
import { Recording } from "../../analysis/comparison/recording.js";
import { LogFilter } from "../../analysis/filters/log-filter.js";
import type { Filters } from "../../analysis/filters/options.js";
import type { Reference as SurveyedPoint } from "../../analysis/stats/types.js";
import type { Session } from "../../cli/session.js";
import { onlyLogOf, pathInArchive } from "../../input/logs.js";
import { openSource } from "../../input/open.js";
import type { Source } from "../../input/source.js";
import type { Epoch } from "../../model/epoch.js";
import { missingReceiver, noFixCause, receiverList, receiversNotice, skippedNotice } from "../../pipeline/notices.js";
import { ALL_RECEIVERS, type ReadSummary } from "../../pipeline/types.js";
import type { Against } from "./options.js";
import { nameOf, type SideName } from "./result.js";

const MAX_FILES_AT_ONCE = 16;

/** One receiver of an input, or its track. */
export interface Log extends SideName {
  readonly recording: Recording;
  readonly summary: ReadSummary;
  /** Before the filters. */
  readonly fixes: number;
  readonly notices: readonly string[];
}

/** The filters for a receiver's epochs. A reference only loses what is hidden, so that a kept fix finds its neighbours. */
type FiltersOf = (receiver: string | null) => Filters;

/** Null where there is nothing to compare; that has been said. */
type Pair = readonly [input: Log, reference: Log | SurveyedPoint] | null;

/** Null if it has a fix. */
export function whyNoFix({ recording, summary, fixes }: Log): string | null {
  if (recording.fixes.length > 0) return null;
  if (fixes > 0) return "the filters leave no fix; loosen the filters";
  return summary.fixes === 0 ? noFixCause(summary) : "no fix: this receiver never reported a valid position";
}

/** A log for each receiver if all are asked for. None if it cannot be read or lacks the receiver; that has been said. */
async function readLogs(
  session: Session,
  source: Source,
  receiver: string | undefined,
  filtersOf: FiltersOf,
): Promise<Log[]> {
  const settings = { ...session.settings, receiver };
  const sides = new Map<string | null, { recording: Recording; filter: LogFilter; fixes: number }>();
  const add = (id: string | null) => {
    const recording = new Recording();
    const filter = new LogFilter(filtersOf(id), {}, { epoch: (kept) => recording.epoch(kept) });
    const side = { recording, filter, fixes: 0 };
    sides.set(id, side);
    return side;
  };
  const epoch = (read: Epoch): void => {
    const id = receiver === undefined ? null : read.receiver;
    const side = sides.get(id) ?? add(id);
    if (read.fix !== null) side.fixes++;
    side.filter.listener.epoch?.(read);
  };
  const summary = await session.read(source, { ...Recording.NEEDS, epoch }, undefined, undefined, settings);
  if (summary === null || missingReceiver(summary, settings) !== null) return [];
  // A missing date costs a comparison nothing; its result says that times of day were matched.
  session.warnAbout({ ...summary, dating: { ...summary.dating, undatedFixes: 0 } }, settings);
  if (sides.size === 0) add(null);
  return [...sides].map(([id, { recording, filter, fixes }]) => {
    filter.finish({ ...summary, fixes });
    recording.end();
    const filtered = [...filter.notices()];
    for (const notice of filtered) session.warn(`${nameOf({ file: summary.name, receiver: id })}: ${notice}`);
    // A track file's own notices may quote a position.
    const skipped = (filtersOf(id).hide === undefined && summary.notices) || [skippedNotice(summary)];
    const notices = [...skipped, receiversNotice(summary, settings), ...filtered].filter((notice) => notice !== null);
    return { file: summary.name, receiver: id, recording, summary, fixes, notices };
  });
}

/** Null if it has no fix; that has been said, and the inputs are stopped. */
async function readReference(
  session: Session,
  name: string,
  receiver: string | undefined,
  { hide }: Filters,
): Promise<Log | null> {
  // --baud is for the side that is a serial port.
  const isFile = pathInArchive(name) !== null || statSync(name, { throwIfNoEntry: false })?.isFile();
  const source =
    isFile && session.inputs.baud !== undefined
      ? openSource(name, { signal: session.signal })
      : session.inputs.open(name);
  const [log] = await readLogs(session, await onlyLogOf(source), receiver, () => ({ hide }));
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

async function collected<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const all: Item[] = [];
  for await (const item of items) all.push(item);
  return all;
}

/** A pair's recordings are closed once a pair of another file is asked for. */
export async function* readPairs(session: Session, against: Against, filters: Filters): AsyncGenerator<Pair> {
  const inputs = await session.start();
  const receiver = against.kind === "receiver" ? ALL_RECEIVERS : session.settings.receiver;
  const filtersOf: FiltersOf = (id) =>
    against.kind === "receiver" && id?.toUpperCase() === against.receiver.toUpperCase()
      ? { hide: filters.hide }
      : filters;
  /** The logs of each file that an input stands for: itself, or those in an archive. */
  async function* readInput(input: string): AsyncGenerator<Log[]> {
    for await (const source of session.inputs.logs([input])) yield readLogs(session, source, receiver, filtersOf);
  }
  // Streams may be live, and then cover the same time only if they are read at once. Ctrl-C ends them and the reading
  // of files alike, so files do not wait for them.
  const isLive = (name: string): boolean => !session.inputs.isSaved(name);
  const isAtOnce = inputs.some(isLive) || (against.kind === "log" && isLive(against.name));
  const [reference, ...started] = await Promise.all([
    against.kind === "log" ? readReference(session, against.name, against.receiver, filters) : null,
    ...inputs.map((input, index) =>
      isLive(input) || (isAtOnce && index < MAX_FILES_AT_ONCE) ? collected(readInput(input)) : null,
    ),
  ]);
  const shared = against.kind === "point" ? against.point : reference;
  if (shared === null && against.kind === "log") return yield null;
  for (const [index, input] of inputs.entries()) {
    for await (const logs of started[index] ?? readInput(input)) {
      if (logs.length === 0) yield null;
      else if (against.kind === "receiver") yield* pairsWithin(session, logs, against.receiver);
      else yield* logs.map((log): Pair => shared && [log, shared]);
      for (const { recording } of logs) recording.fixes.close();
    }
  }
}
