import { createEpoch, type Epoch, type EpochLink } from "../../model/epoch.js";
import { isSameInstant } from "../../model/instant.js";
import { isForFix, NO_OBSERVATIONS, type Observation, type PositionObservation } from "../../model/observation.js";
import { type Address, instrumentOf, type LogRecord } from "../../model/record.js";
import { secondsShown, type UtcTime } from "../../model/utc-time.js";
import { BREAK_SECONDS } from "../dater.js";
import { EpochBuilder, SatelliteSets } from "../epoch-builder.js";
import { type Cycle, NO_CYCLE, PROVING_TURNS, type Step } from "./cycle.js";
import { PositionTimes, type Series } from "./position-times.js";
import { isSamePosition, SKIP_INTERVALS } from "./samples.js";

/** At least this many of the last records wait for a position. */
const MAX_WAITING = 200;
/** Stamps in whole seconds, and a logger that reads several ports in turn, put a cycle's lines this far apart. */
const NEAR_SECONDS = 3;
/** After this many epochs in a row out of order, the order has changed. */
const LASTING_MISFITS = 3;
/** What comes at its own pace is awaited for this many intervals of silence. */
const SILENT_INTERVALS = 2.5;

/** A record whose epoch the next position will show. */
interface Waiting extends EpochLink {
  readonly address: Address;
  readonly observations: readonly Observation[];
  /** The epoch that it names itself. */
  readonly time: UtcTime | null;
  readonly isOwn: boolean;
  readonly receivedAt: UtcTime | null;
  readonly number: number;
}

const NO_EPOCH: EpochLink = { epoch: null };

function isAt(time: UtcTime | null, named: UtcTime): boolean {
  return time === null || isSameInstant(secondsShown(time, named), "types");
}

/**
 * Cuts one receiver's records into epochs. A position starts a new one when its time changes or its sentence comes
 * again. Any other record joins the open epoch while its place in the cycle rises, and else waits for the next position.
 */
export class Cutter {
  cycle = NO_CYCLE;
  readonly times = new PositionTimes();
  /** Epochs in a row whose records did not come in the cycle's order. */
  private misfits = 0;
  /** Epochs in a row whose sentences agreed on the values that two of them state. */
  private agreeing = 0;
  /** Records whose values came after a live epoch had gone out. */
  late = 0;
  /** Readings that a logger stamped far from the epoch in which they stand. */
  distant = 0;
  private readonly sets = new SatelliteSets();
  private builder = new EpochBuilder(createEpoch(0, 0, ""), this.sets);
  private open: Epoch | null = null;
  private state: "open" | "sent-early" | "ended" = "ended";
  /** By address index: its step, and the number of the epoch that it last joined. */
  private steps: (Step | undefined)[] = [];
  private readonly lastEpochOf: number[] = [];
  private epochs = 0;
  private lastStep: Step | undefined;
  private lastPosition: PositionObservation | null = null;
  private waiting: Waiting[] = [];
  /** The index of the waiting record at which the place last failed to rise; -1 if it has not since the last position. */
  private turnAt = -1;
  private followsDamage = false;
  /** From before the log's first position. They fill what the first epoch leaves unsaid. */
  private beforeFirst: Waiting[] = [];
  private starts: Epoch["starts"] = null;

  /** @param recordsPassed How many records the listener has been given. */
  constructor(
    private readonly emit: (epoch: Epoch) => void,
    private readonly recordsPassed: () => number,
    private readonly needs: { readonly keepsExcerpts: boolean; readonly ignoresReadings: boolean },
  ) {}

  /** The epoch that has begun and not gone out. */
  get unfinished(): Epoch | null {
    return this.state === "open" ? this.open : null;
  }

  follow(cycle: Cycle): void {
    this.cycle = cycle;
    this.times.follow(cycle);
    this.misfits = 0;
    this.steps = [];
    for (const step of cycle.steps) this.steps[step.address.index] = step;
    this.lastStep &&= this.steps[this.lastStep.address.index];
  }

  stepOf({ index }: Address): Step | undefined {
    return index < this.steps.length ? this.steps[index] : undefined;
  }

  /** The cycle was learnt from few turns, or the records no longer come in its order. */
  get isInDoubt(): boolean {
    return this.misfits >= LASTING_MISFITS || this.cycle.turns < PROVING_TURNS;
  }

  position(record: LogRecord, sent: PositionObservation, recordNumber: number): EpochLink {
    const { address, observations } = record;
    const { isValid, lat, lon } = sent;
    if (record.isFlawed && isValid !== false && (isValid === null || lat === null || lon === null)) {
      this.damage();
      return NO_EPOCH;
    }
    const series = this.times.seriesOf(address);
    const position = this.times.read(series, sent);
    const { open } = this;
    const step = open?.time == null || position.time === null ? 0 : secondsShown(open.time, position.time);
    const isOnTime = this.isOnTime(position, series, step);
    if (series.isCopy && !isOnTime) return NO_EPOCH;
    const isSentAgain = this.lastEpochOf[address.index] === this.epochs && !series.isCopy;
    // Garmin's Foretrex 201 sends no time until it has a fix, so a timed fix is later than a timeless void.
    const endsSearch = open?.time === null && position.time !== null && isValid === true && this.builder.isVoid;
    if (open === null || isSentAgain || endsSearch || !isOnTime) this.start(record, position, step, recordNumber);
    if (this.waiting.length > 0) this.joinWaiting(position.time);

    const { builder } = this;
    this.lastEpochOf[address.index] = this.epochs;
    this.lastStep = this.stepOf(address) ?? this.lastStep;
    this.lastPosition = position;
    this.turnAt = -1;
    this.followsDamage = false;
    if (this.state !== "open") {
      if (!series.isCopy) this.countLate(observations);
      return builder;
    }
    builder.addTime(position, series.clock.isRounded);
    builder.addPosition(position, address);
    if (!series.isCopy && !position.isRevision) builder.epoch.positionRecords++;
    if (series.isCorrected)
      builder.epoch.otherClock ??= { type: address.type, aheadSeconds: series.clock.aheadSeconds };
    this.times.time = builder.epoch.time ?? this.times.time;
    if (observations.length > 1) this.add(address, this.observationsOf(record));
    return builder;
  }

  /** @param isOwn Whether the receiver sent it, rather than an instrument. */
  record(record: LogRecord, isOwn: boolean): EpochLink {
    const { address } = record;
    const observations = this.observationsOf(record);
    const step = this.stepOf(address);
    const { open, lastStep } = this;
    const told = observations.length === 0 ? null : observations[0];
    if (told?.kind === "segment") this.starts = told;
    // A clock that never names an epoch, as when it is rounded, says less than the record's place.
    const time = told?.kind === "instant" && step?.isTimed !== false ? told.time : null;
    if (step !== undefined) {
      const rises = step === lastStep ? step.isRepeated : step.place > (lastStep?.place ?? -1);
      if (!rises) this.turnAt = this.waiting.length;
      this.lastStep = step;
    }
    const hasTurned = this.turnAt >= 0;
    const isNext = step === undefined ? this.followsDamage || (isOwn && hasTurned) : hasTurned;
    if (open !== null && (time === null ? !isNext : isAt(open.time, time))) {
      this.add(address, observations);
      return this.builder;
    }
    const receivedAt = record.receivedAt() ?? record.arrivedAt ?? null;
    return this.wait(
      { epoch: undefined, address, observations, time, isOwn, receivedAt, number: this.recordsPassed() },
      step,
    );
  }

  private wait(waiting: Waiting, step: Step | undefined): EpochLink {
    const { observations, time } = waiting;
    const hasNoEpoch = this.open === null && step === undefined && time === null;
    if (hasNoEpoch && !observations.some(isForFix)) return NO_EPOCH;
    if (this.waiting.push(waiting) > 2 * MAX_WAITING) {
      for (const oldest of this.waiting.splice(0, MAX_WAITING)) this.settle(oldest, true);
      if (this.turnAt > 0) this.turnAt = Math.max(0, this.turnAt - MAX_WAITING);
    }
    return hasNoEpoch ? NO_EPOCH : waiting;
  }

  /** Another receiver's record. Instruments measure the whole vessel, so their readings serve this one too. */
  foreignRecord(record: LogRecord): EpochLink {
    for (const told of this.observationsOf(record)) if (told.kind === "instruments") this.add(record.address, [told]);
    return this.open === null ? NO_EPOCH : this.builder;
  }

  /** A record was lost here. */
  damage(): void {
    if (this.open === null) return;
    this.open.isDamaged = true;
    this.followsDamage = true;
  }

  /** A live input has given all that it has, and nothing for this long. An epoch that is whole need not wait. */
  pause(silentSeconds: number): void {
    const { steps, hasFreeValues, intervalSeconds, turns } = this.cycle;
    const { lastStep } = this;
    if (this.state !== "open" || lastStep === undefined || this.turnAt >= 0) return;
    const isLast = lastStep === steps.at(-1) && !lastStep.isRepeated && turns >= PROVING_TURNS;
    const hasAllRegular = steps.every(({ place, isOptional }) => place <= lastStep.place || isOptional);
    const isWhole = silentSeconds > 0 ? hasAllRegular : isLast;
    if (!isWhole || (hasFreeValues && silentSeconds <= SILENT_INTERVALS * (intervalSeconds ?? 1))) return;
    this.finish();
    this.state = "sent-early";
  }

  /** The log has ended, or the receiver has fallen silent. */
  end(): void {
    if (this.open === null) return;
    for (const one of this.waiting.splice(0)) this.settle(one, this.isSentAgain(one));
    this.finish();
    this.state = "ended";
  }

  /** Readings get the name of their instrument, and when they came. */
  private observationsOf(record: LogRecord): readonly Observation[] {
    const { observations } = record;
    const last = observations.length === 0 ? null : observations[observations.length - 1];
    if (last?.kind !== "instruments") return observations;
    const others = observations.length === 1 ? NO_OBSERVATIONS : observations.slice(0, -1);
    if (this.needs.ignoresReadings) return others;
    const named = {
      kind: last.kind,
      values: last.values,
      instrument: instrumentOf(record),
      receivedAt: record.receivedAt(),
    };
    return others.length === 0 ? [named] : [...others, named];
  }

  private isOnTime(position: PositionObservation, { clock }: Series, step: number): boolean {
    if (isSameInstant(step, "types")) return true;
    if (clock.isRounded !== this.builder.hasRoundedTime) return Math.abs(step) < 1;
    return clock.mayBeLate && step === 1 && this.lastPosition !== null && isSamePosition(this.lastPosition, position);
  }

  private start(record: LogRecord, { time }: PositionObservation, step: number, recordNumber: number): void {
    const { address } = record;
    if (this.waiting.length > 0) this.keepLeading(address, time, step);
    else this.misfits = 0;
    // After a long break the log may be another receiver's.
    if (step > BREAK_SECONDS + SKIP_INTERVALS * (this.cycle.intervalSeconds ?? 0)) this.misfits = LASTING_MISFITS;
    this.finish();
    const epoch = createEpoch(record.line, record.column, address.text, address.protocol);
    epoch.offset = record.offset;
    epoch.receivedAt = record.receivedAt();
    epoch.firstReceivedAt =
      (this.waiting.length === 0 ? null : this.waiting.find(({ isOwn }) => isOwn)?.receivedAt) ??
      epoch.receivedAt ??
      record.arrivedAt ??
      null;
    epoch.file = record.file;
    epoch.recordNumber = recordNumber;
    epoch.starts = this.starts;
    if (this.needs.keepsExcerpts) epoch.excerpt = record.excerpt();
    this.builder = new EpochBuilder(epoch, this.sets);
    this.open = epoch;
    this.epochs++;
    this.state = "open";
    this.starts = null;
  }

  /** Leaves those records waiting that belong with a position that starts an epoch, and settles the others. */
  private keepLeading(opener: Address, time: UtcTime | null, stepSeconds: number): void {
    const { open, cycle, followsDamage, turnAt } = this;
    const hasSkipped = stepSeconds > SKIP_INTERVALS * (cycle.intervalSeconds ?? Number.POSITIVE_INFINITY);
    const openerPlace = this.stepOf(opener)?.place ?? cycle.firstPosition;
    // Last time another sentence came before this one, so the damaged line was this epoch's first.
    let leads = followsDamage && this.lastEpochOf[opener.index] === this.epochs && opener.text !== open?.leader;
    const count = this.waiting.length;
    this.waiting = this.waiting.filter((one, index) => {
      const step = this.stepOf(one.address);
      if (step !== undefined) leads = step.place < openerPlace && (index >= turnAt || (open !== null && !hasSkipped));
      if (one.time === null ? leads : isAt(time, one.time)) return true;
      if (open === null && step?.isAssumed !== false && one.time === null) this.beforeFirst.push(one);
      this.settle(one, hasSkipped && (followsDamage || this.isSentAgain(one)));
      return false;
    });
    this.misfits = this.waiting.length < count && turnAt >= 0 && !hasSkipped ? this.misfits + 1 : 0;
  }

  private isSentAgain({ isOwn, address }: Waiting): boolean {
    return isOwn && this.lastEpochOf[address.index] === this.epochs;
  }

  /** A record that came out of order joins the open epoch. One of a turn whose positions were lost joins none. */
  private settle(one: Waiting, isOfLostTurn: boolean): void {
    const isLeading = (this.stepOf(one.address)?.place ?? Number.POSITIVE_INFINITY) < this.cycle.firstPosition;
    one.epoch = null;
    if (this.open !== null && !isOfLostTurn && !isLeading && one.time === null) this.joinsOpen(one, null);
  }

  private joinWaiting(time: UtcTime | null): void {
    this.waiting = this.waiting.filter((one) => !this.joinsOpen(one, time));
  }

  private joinsOpen(one: Waiting, time: UtcTime | null): boolean {
    if (one.time !== null && !isAt(time, one.time)) return false;
    one.epoch = this.open;
    this.add(one.address, one.observations);
    return true;
  }

  private add(address: Address, observations: readonly Observation[]): void {
    const { builder } = this;
    this.lastEpochOf[address.index] = this.epochs;
    if (this.state !== "open") {
      this.countLate(observations);
      return;
    }
    for (let index = 0; index < observations.length; index++) {
      const told = observations[index];
      if (told.kind !== "instruments" || this.isNear(told.receivedAt)) builder.add(told, address);
      else this.distant++;
    }
  }

  /** A logger's stamps show that a reading is of another time, as where the files of several sensors were joined. */
  private isNear(receivedAt: UtcTime | null | undefined): boolean {
    const opened = this.builder.epoch.receivedAt;
    const limit = Math.max(NEAR_SECONDS, SKIP_INTERVALS * (this.cycle.intervalSeconds ?? 0));
    return receivedAt == null || opened === null || Math.abs(secondsShown(opened, receivedAt)) <= limit;
  }

  private countLate(observations: readonly Observation[]): void {
    if (this.state === "sent-early" && this.open?.fix != null && observations.some(isForFix)) this.late++;
  }

  /** Where the first epoch has a record with the same address, the earlier ones were about an earlier instant. */
  private fillFirst(first: Epoch): void {
    const unsaid = this.beforeFirst.splice(0).filter(({ address }) => this.lastEpochOf[address.index] !== this.epochs);
    first.isClockEarly = unsaid.some(({ observations: [told] }) => told?.kind === "time" && told.time.day !== null);
    for (const { address, observations } of unsaid) this.add(address, observations);
  }

  private finish(): void {
    const { open, builder } = this;
    if (open === null || this.state !== "open") return;
    if (this.beforeFirst.length > 0) this.fillFirst(open);
    // The same order may have come to be cut elsewhere, which only the values show.
    const disagrees = builder.hasUnlikeTwins;
    if (disagrees && this.agreeing >= PROVING_TURNS) this.misfits = LASTING_MISFITS;
    this.agreeing = disagrees ? 0 : this.agreeing + 1;
    // The oldest GLL has no time but that of the ZDA in its cycle.
    if (this.times.time === null && builder.hasFix) open.time = open.clockTime;
    open.recordsRead = this.waiting.length > 0 ? this.waiting[0].number : this.recordsPassed();
    this.state = "ended";
    this.emit(builder.finish());
  }
}
