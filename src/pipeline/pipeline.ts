import type { Liveness } from "../input/liveness.js";
import { type Pace, TICK_MS } from "../input/pace.js";
import type { Epoch } from "../model/epoch.js";
import { weeksBehindLogger } from "../model/epoch.js";
import type { Fault, FaultRule } from "../model/fault.js";
import type { Observation, PositionObservation } from "../model/observation.js";
import { type LogRecord, positionIn } from "../model/record.js";
import { fromUnixSeconds } from "../model/utc-time.js";
import type { ReaderTotals, RecordSink } from "../protocols/protocol.js";
import { summaryOf } from "./cycles/cycle.js";
import { isSatelliteTalker } from "./cycles/slots.js";
import { Window } from "./cycles/window.js";
import { EpochMerger } from "./receivers/epoch-merger.js";
import { Receiver } from "./receivers/receiver.js";
import { type RoutedSink, Router } from "./receivers/router.js";
import { TrackSelector } from "./receivers/track-selector.js";
import type { LogListener, ReadSettings, ReadSummary, Tally } from "./types.js";
import { ALL_RECEIVERS } from "./types.js";

type PipelineTotals = Omit<
  ReadSummary,
  keyof ReaderTotals | "name" | "kind" | "isCapture" | "bytes" | "wasLive" | "failure"
>;

/** What a record tells of the receiver itself, rather than of the vessel or the world around it. */
const RECEIVER_KINDS: readonly Observation["kind"][] = [
  "position",
  "velocity",
  "solution",
  "sky",
  "time",
  "utc-offset",
  "announcement",
  "alarm",
];

/** Records in; each receiver's dated epochs, and the track, out. Everything here is a plain call. */
export class Pipeline implements RoutedSink {
  /** Takes the protocol's records. */
  readonly sink: RecordSink;
  private records = 0;
  private bytes = 0;
  private readonly window: Window | null;
  /** In the order of finding. The first is there from the start, for what comes before any position. */
  private readonly receivers: Receiver[] = [];
  private readonly merger = new EpochMerger(this.receivers, (epoch, receiver) => this.receiverEpoch(epoch, receiver));
  private readonly selector: TrackSelector | null;
  /** The ID that was asked for, if one was. */
  private readonly chosen: string | null;
  private readonly lost = new Map<FaultRule, Tally>();
  private badFields: Tally | null = null;
  private foreignDatum: string | null = null;
  private recordsPassed = 0;
  private silentSeconds = 0;
  /** The last to give a position, and the last epoch on the track. */
  private latest: Receiver;
  private lastOnTrack: Epoch | null = null;
  private epochs = 0;
  private fixes = 0;
  private undatedFixes = 0;
  private voidByModeFixes = 0;
  private isAtLivePace = false;
  private weeksBehindLogger = 0;
  private assembled = 0;
  private secondEpochHasDate = false;

  /** @param isCapture A track file is one receiver's, and has no habits. */
  constructor(
    private readonly settings: ReadSettings,
    private readonly listener: LogListener,
    private readonly liveness: Liveness,
    isCapture: boolean,
    private readonly isPaced = false,
  ) {
    const { receiver = null, schedule } = settings;
    this.chosen = receiver === ALL_RECEIVERS || !isCapture ? null : (receiver?.toUpperCase() ?? null);
    this.selector =
      receiver === null
        ? new TrackSelector(this.receivers, schedule, (epoch, from) => this.trackEpoch(epoch, from))
        : null;
    this.latest = this.receiver(0);
    this.window = isCapture ? new Window(new Router(this)) : null;
    this.sink = this.window ?? {
      record: (record) => this.routed(record, this.latest, positionIn(record)),
      fault: (fault) => this.fault(fault),
    };
  }

  /** What waited in a buffer before the reader first caught up has no time of arrival. */
  beforeChunk(): void {
    if (this.window === null) return;
    const now = this.isAtLivePace && this.liveness.hasWaited && !this.isPaced ? Date.now() : null;
    this.window.arrivedAt = now === null ? null : fromUnixSeconds(Math.floor(now / 1000), (now % 1000) / 1000);
  }

  afterChunk(): void {
    this.silentSeconds = 0;
    this.isAtLivePace = this.liveness.isLive && this.liveness.isAtLivePace();
    if (!this.isAtLivePace) return;
    this.catchUp(0);
    if (this.liveness.hasWaited) this.releaseUndated();
  }

  /** The input has kept the reader waiting for a tick. */
  wait(pace: Pace): void {
    const hadWaited = this.liveness.hasWaited;
    this.isAtLivePace = this.liveness.tick();
    if (!this.isAtLivePace) return;
    if (!hadWaited) this.listener.live?.();
    if (pace === "silent") this.silentSeconds += TICK_MS / 1000;
    this.catchUp(TICK_MS / 1000);
    this.releaseUndated();
  }

  end(): PipelineTotals {
    this.window?.end();
    for (const { cutter } of this.receivers) cutter.end();
    this.releaseAll();
    this.selector?.end();
    const { epochs, fixes, lost, badFields, foreignDatum, undatedFixes, weeksBehindLogger } = this;
    const used = this.receivers.filter(({ counts }) => counts.trackFixes > 0).map(({ dater }) => dater);
    const dating = {
      undatedFixes,
      weeksBehindLogger,
      hasOwnDate: this.receivers.some(({ dater }) => dater.hasOwnDate),
      fallback: used.map(({ fallback }) => (fallback === "neighbour" ? null : fallback)).find(Boolean) ?? null,
    };
    // A transponder's VDO repeats its GPS. Unless the track needed it or it was asked for, it is no second receiver.
    const isUnusedRepeat = ({ isLastResort, counts }: Receiver): boolean =>
      isLastResort && this.selector !== null && fixes > 0 && counts.trackFixes === 0;
    const receivers = this.receivers
      .filter((receiver) => !isUnusedRepeat(receiver))
      .flatMap(({ id, counts, cutter }) =>
        id === null || counts.epochs === 0 ? [] : { id, ...counts, cycle: summaryOf(cutter.cycle) },
      )
      .sort((a, b) => a.line - b.line);
    const [{ cutter, instruments }] = this.receivers.toSorted((a, b) => b.counts.trackFixes - a.counts.trackFixes);
    const counts = {
      sentences: this.window === null ? 0 : this.records,
      lateRecords: cutter.late,
      distantReadings: cutter.distant,
      voidByModeFixes: this.voidByModeFixes,
    };
    return {
      ...counts,
      epochs,
      fixes,
      receivers,
      lost,
      badFields,
      foreignDatum,
      dating,
      instruments: instruments.sources,
    };
  }

  routed(record: LogRecord, sender: Receiver | null, position: PositionObservation | null): void {
    const { receivers } = this;
    const { observations } = record;
    this.records++;
    record.receiver = sender === null ? null : sender.id;
    if (sender !== null && position !== null) this.position(record, sender, position);
    else if (sender !== null) record.link = sender.cutter.record(record, true);
    if (sender === null || receivers.length > 1) this.share(record, sender);
    if (observations.length > 0 && observations[0].kind === "datum") this.foreignDatum ??= observations[0].foreignName;
    if (this.chosen === null || sender === null || this.isChosen(sender) || !isAboutReceiver(record)) {
      this.recordsPassed++;
      this.listener.record?.(record);
    }
    this.bytes += record.byteLength ?? 0;
    if (position !== null && receivers.length > 1) this.merger.release();
  }

  fault(fault: Fault): void {
    this.bytes += fault.byteLength ?? 0;
    if (fault.loss === "record") {
      const tally = this.lost.get(fault.rule) ?? { count: 0, firstLine: fault.line };
      tally.count++;
      this.lost.set(fault.rule, tally);
      for (const { cutter } of this.receivers) cutter.damage();
    } else if (fault.loss === "field") {
      this.badFields ??= { count: 0, firstLine: fault.line };
      this.badFields.count++;
    }
    this.listener.fault?.(fault);
  }

  receiver(index: number): Receiver {
    if (index < this.receivers.length) return this.receivers[index];
    const receiver = new Receiver(this.settings, this.listener, {
      recordsPassed: () => this.recordsPassed,
      assembled: (epoch, from) => {
        this.assembled++;
        if (from === this.receivers[0]) this.liveness.epoch(epoch.time);
        if (this.receivers.length > 1) this.merger.assembled(epoch);
      },
      dated: (epoch, from) => this.merger.dated(epoch, from),
      neighbourTime: (of) => this.merger.neighbourTime(of),
    });
    this.receivers.push(receiver);
    return receiver;
  }

  /** What instruments measure serves every receiver. */
  private share(record: LogRecord, sender: Receiver | null): void {
    for (const receiver of this.receivers) {
      if (receiver === sender) continue;
      const link = sender === null ? receiver.cutter.record(record, false) : receiver.cutter.foreignRecord(record);
      if (receiver === this.latest && (sender === null || record.observations[0]?.kind === "instruments"))
        record.link = link;
    }
  }

  private position(record: LogRecord, sender: Receiver, position: PositionObservation): void {
    record.link = sender.cutter.position(record, position, this.records);
    const { epoch } = record.link;
    if (epoch?.recordNumber === this.records) epoch.bytesBefore = this.bytes;
    sender.isLastResort = position.isLastResort;
    sender.givesHdop ||= position.hdop !== null;
    this.latest = sender;
    if (this.assembled === 1) this.secondEpochHasDate ||= position.day !== null;
  }

  /** A live input has given all that it has for now. */
  private catchUp(waitedSeconds: number): void {
    if (this.window?.catchUp(waitedSeconds) === false) return;
    for (const { cutter } of this.receivers) cutter.pause(this.silentSeconds);
  }

  private isChosen({ id }: Receiver): boolean {
    return this.chosen === null || id?.toUpperCase() === this.chosen;
  }

  private releaseUndated(): void {
    // A stream is joined in mid-epoch, often just after its RMC. The next epoch's date is worth that one wait.
    if (this.assembled !== 1 || !this.secondEpochHasDate) this.releaseAll();
  }

  private releaseAll(): void {
    // Those with a date of their own go first, so that the others can take it.
    const daters = this.receivers.map(({ dater }) => dater).sort((a, b) => Number(b.hasOwnDate) - Number(a.hasOwnDate));
    for (const dater of daters) dater.releaseAll();
    this.merger.release();
  }

  private receiverEpoch(epoch: Epoch, receiver: Receiver): void {
    if (this.selector === null) {
      if (this.isChosen(receiver)) this.lastOnTrack = epoch;
      epoch.trackEpoch = this.lastOnTrack;
    }
    if (!this.isChosen(receiver)) return;
    this.listener.receiverEpoch?.(epoch);
    if (this.selector === null) this.trackEpoch(epoch, receiver);
    else this.selector.push(epoch, receiver);
  }

  private trackEpoch(epoch: Epoch, { counts }: Receiver): void {
    this.epochs++;
    if (epoch.fix !== null) {
      this.fixes++;
      counts.trackFixes++;
      if (epoch.time?.day === null) this.undatedFixes++;
      if (epoch.isVoidByMode) this.voidByModeFixes++;
      if (epoch.receivedAt !== null) this.weeksBehindLogger ||= weeksBehindLogger(epoch);
    }
    this.listener.epoch?.(epoch);
  }
}

function isAboutReceiver({ address, observations }: LogRecord): boolean {
  if (observations.some(({ kind }) => RECEIVER_KINDS.includes(kind))) return true;
  return isSatelliteTalker(address.talker) && !observations.some(({ kind }) => kind !== "details" && kind !== "datum");
}
