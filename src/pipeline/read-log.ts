import { NmeaError } from "../errors.js";
import { Liveness } from "../input/liveness.js";
import { withPace } from "../input/pace.js";
import type { Source } from "../input/source.js";
import type { LogRecord } from "../model/record.js";
import { NMEA_PROTOCOL } from "../protocols/nmea/protocol.js";
import type { Reader } from "../protocols/protocol.js";
import type { KnownProtocol } from "../protocols/registry.js";
import { openContent } from "../protocols/registry.js";
import type { MergedSource } from "./merge.js";
import { Pipeline } from "./pipeline.js";
import { dayInName } from "./settings.js";
import type { LogListener, ReadSettings, ReadSummary } from "./types.js";

/** A log that is being played pauses after each instead. */
const HELD_RECORDS_PER_STEP = 500;

function asFailure(error: unknown): NmeaError {
  if (error instanceof NmeaError) return error;
  throw error;
}

/** Reads one input, pausing after each chunk so that the caller can pass results on at its reader's pace. */
export async function* readInSteps(
  source: Source & Partial<MergedSource>,
  given: ReadSettings,
  listener: LogListener,
): AsyncGenerator<void, ReadSummary> {
  const { name } = source;
  const settings = given.datesByName ? { ...given, firstFixDay: dayInName(name) } : given;
  const liveness = new Liveness(source);
  // A live epoch ends with its last sentence, whatever that tells.
  const skipsUndecoded = listener.record === undefined && source.isLive === false;
  const { topics: wanted = [] } = listener;
  // A preferred instrument is looked for among all, whichever of them the listener needs.
  const topics = wanted === "all" || settings.prefer === undefined ? wanted : [...wanted, "instruments" as const];
  const options = { ...settings, name, topics, skipsUndecoded, isRefused: source.isRefused };
  let protocol: KnownProtocol = NMEA_PROTOCOL;
  let pipeline: Pipeline | null = null;
  let reader: Reader | null = null;
  let bytes = 0;
  let failure: NmeaError | null = null;
  try {
    const content = await openContent(source, settings);
    protocol = content.protocol;
    pipeline = new Pipeline(settings, listener, liveness, protocol.isCapture, source.isPaced);
    reader = await protocol.open(source.relocating?.(pipeline.sink) ?? pipeline.sink, options);
    for await (const next of source.isLive === false ? content.chunks : withPace(content.chunks)) {
      if (typeof next === "string") {
        reader.wait?.(next === "silent");
        pipeline.wait(next);
      } else {
        bytes += next.length;
        pipeline.beforeChunk();
        reader.push(next);
        pipeline.afterChunk();
      }
      yield;
    }
  } catch (error) {
    failure = asFailure(error);
  }
  pipeline ??= new Pipeline(settings, listener, liveness, protocol.isCapture);
  reader ??= await protocol.open(pipeline.sink, options);
  try {
    reader.end();
  } catch (error) {
    const late = asFailure(error);
    failure ??= late;
  }
  try {
    for (let count = 1; reader.handOnNext?.(); count++) if (source.isLive || count % HELD_RECORDS_PER_STEP === 0) yield;
  } finally {
    reader.dispose?.();
  }
  const { name: kind, isCapture } = protocol;
  const totals = { ...pipeline.end(), ...reader.totals() };
  return {
    name,
    kind,
    isCapture,
    bytes,
    ...totals,
    sentences: totals.sentences + (totals.skipped ?? 0),
    diagnosis: source.emptyCause ?? totals.diagnosis,
    wasLive: liveness.isLive,
    failure,
  };
}

export async function readLog(
  source: Source,
  settings: ReadSettings,
  listener: LogListener,
  afterChunk?: () => Promise<void>,
): Promise<ReadSummary> {
  const steps: AsyncGenerator<void, ReadSummary | undefined> = readInSteps(source, settings, listener);
  try {
    for (;;) {
      const step = await steps.next();
      if (step.done && step.value !== undefined) return step.value;
      await afterChunk?.();
    }
  } finally {
    await steps.return(undefined);
  }
}

/** One listener that serves several. */
export function combined(...listeners: readonly LogListener[]): LogListener {
  const [forRecords, forEpochs, forReceivers] = (["record", "epoch", "receiverEpoch"] as const).map((method) =>
    listeners.filter((listener) => listener[method]),
  );
  const record = (record: LogRecord): void => {
    for (let index = 0; index < forRecords.length; index++) forRecords[index].record?.(record);
  };
  return {
    topics: listeners.some(({ topics }) => topics === "all")
      ? "all"
      : listeners.flatMap(({ topics = [] }) => (topics === "all" ? [] : topics)),
    keepsExcerpts: listeners.some(({ keepsExcerpts }) => keepsExcerpts),
    ignoresReadings: forEpochs.every(({ ignoresReadings }) => ignoresReadings),
    record: forRecords.length === 0 ? undefined : record,
    epoch(epoch) {
      for (let index = 0; index < forEpochs.length; index++) forEpochs[index].epoch?.(epoch);
    },
    receiverEpoch(epoch) {
      for (let index = 0; index < forReceivers.length; index++) forReceivers[index].receiverEpoch?.(epoch);
    },
    fault(fault) {
      for (const listener of listeners) listener.fault?.(fault);
    },
    live() {
      for (const listener of listeners) listener.live?.();
    },
  };
}
