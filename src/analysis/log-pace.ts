import { ClockSteps, isClockSetting } from "../model/clock-steps.js";
import { LeapSchedule } from "../model/leap-schedule.js";
import { type Address, type LogRecord, positionIn } from "../model/record.js";
import { timeIn } from "../model/record-time.js";
import { toMicroseconds, type UtcTime } from "../model/utc-time.js";

/** What a record is taken to last in a log without times: about a sentence's time on a 4800 baud line. */
export const UNTIMED_RECORD_SECONDS = 0.1;
/** No epoch has this many records, so the times have stopped. */
const MAX_UNTIMED_RECORDS = 200;
/** A sender may come late by this much. Any more, and another's clock has jumped. */
const MAX_DELAY_SECONDS = 10;

interface Sender {
  readonly clock: ClockSteps;
  /** In seconds since the log began: its last time, its latest, and where the log stood when that last time came. */
  at: number;
  furthest: number;
  seenAt: number;
  /** Whether its last time came before the log's first fix. */
  wasUnset: boolean;
}

/**
 * When each record of a log is due, to play it: by a logger's receive times, else by the receivers' own. Those may
 * disagree by hours, so only the steps within each sender's times count, and the sender that is furthest leads.
 */
export class LogPace {
  elapsedSeconds = 0;
  /** Between epochs, as the last sender to advance has it. */
  intervalSeconds = 1;
  private readonly senders = new Map<Address, Sender>();
  private logger: Sender | null = null;
  private untimed = MAX_UNTIMED_RECORDS;
  /** Null until a position has said whether it is one. */
  private hasHadFix: boolean | null = null;
  /** The sender that marks the epochs while positions come without a time. */
  private counted: Address | null = null;

  /** For a caller that can look ahead. If times are near, the records before them are part of an epoch, and take none. */
  preview(records: readonly LogRecord[]): void {
    const isTimed = (record: LogRecord): boolean =>
      (timeIn(record) ?? positionIn(record) ?? record.receivedAt()) !== null;
    if (this.elapsedSeconds === 0 && records.slice(0, MAX_UNTIMED_RECORDS).some(isTimed)) this.untimed = 0;
  }

  /** How long after the record before this one is due. Null while the log gives no times. */
  stepTo(record: LogRecord): number | null {
    const before = this.elapsedSeconds;
    const receivedAt = record.receivedAt();
    const time = timeIn(record);
    const position = positionIn(record);
    if (position !== null) this.hasHadFix ||= position.isValid;
    if (receivedAt !== null) {
      // Many lines share a stamp, so a repeated one is no leap second. Merged ports come a little out of order.
      this.logger ??= this.newSender(new LeapSchedule([]));
      this.move(this.logger, this.logger.clock.advance(receivedAt), false);
      this.untimed = 0;
    }
    if (time !== null) this.followOwnTime(record.address, time, receivedAt === null);
    else if (position !== null && receivedAt === null) this.countTimelessEpoch(record.address);
    if (++this.untimed <= MAX_UNTIMED_RECORDS) return toMicroseconds(this.elapsedSeconds - before);
    this.elapsedSeconds += UNTIMED_RECORD_SECONDS;
    return null;
  }

  private followOwnTime(address: Address, time: UtcTime, setsPace: boolean): void {
    const sender = this.senders.get(address) ?? this.newSender(null);
    this.senders.set(address, sender);
    const shown = sender.clock.advance(time);
    const step = sender.wasUnset && isClockSetting(shown) ? this.intervalSeconds : shown;
    sender.wasUnset = this.hasHadFix === false;
    if (step !== 0) this.untimed = 0;
    if (step > 0) this.intervalSeconds = Math.min(sender.clock.intervalSeconds ?? step, step);
    if (address === this.counted) this.counted = null;
    // Two devices with one address step back and forth by turns. A clock that was set back stays behind.
    if (setsPace) this.move(sender, step, toMicroseconds(sender.at + step) < sender.furthest);
    else sender.at = sender.furthest = sender.seenAt = this.elapsedSeconds;
  }

  /** A receiver that has just been switched on knows no time, but sends its epochs all the same. */
  private countTimelessEpoch(address: Address): void {
    // An old GLL never has a time, and says nothing of the pace where other types have one.
    if (this.senders.size > 0 && !this.senders.has(address)) return;
    if (address === this.counted) this.elapsedSeconds += this.intervalSeconds;
    this.counted ??= address;
    this.untimed = 0;
  }

  private move(sender: Sender, step: number, wasSetBack: boolean): void {
    sender.at = toMicroseconds(sender.at + step);
    const hasRestarted = wasSetBack || sender.at < this.elapsedSeconds - MAX_DELAY_SECONDS;
    if (step > 0 && hasRestarted) sender.at = Math.max(this.elapsedSeconds, sender.seenAt + step);
    sender.furthest = Math.max(sender.furthest, sender.at);
    sender.seenAt = this.elapsedSeconds = Math.max(this.elapsedSeconds, sender.at);
  }

  private newSender(schedule: LeapSchedule | null): Sender {
    const at = this.elapsedSeconds;
    this.untimed = 0;
    return { clock: new ClockSteps(schedule), at, furthest: at, seenAt: at, wasUnset: false };
  }
}
