import type { LeapStyle } from "../../analysis/clock/events.js";
import { ROLLOVER_DAYS, SECONDS_PER_DAY } from "../../model/calendar.js";
import type { LeapSchedule } from "../../model/leap-schedule.js";
import { positionIn } from "../../model/record.js";
import { timeIn } from "../../model/record-time.js";
import { fromUnixSeconds, LAST_MINUTE, secondsShown, toMicroseconds, UtcTime } from "../../model/utc-time.js";
import { isSentenceRecord, type SentenceRecord } from "../../protocols/nmea/record.js";
import type { Piece } from "../../protocols/nmea/splitter.js";
import { type MovedMoment, type SentenceTime, SentenceTimes } from "../../protocols/nmea/time-fields.js";
import { withMovedStamps } from "../../protocols/nmea/time-stamps.js";
import { LEAP_STYLES } from "./leap-styles.js";
import { secondNear, TimeShift } from "./time-shift.js";

/** A logger's clock that is further than this from the receiver's is set to another zone, or not set. */
const MAX_RECEIVE_DELAY_SECONDS = 60;

/** A Unix time in two parts, since one number cannot hold nanoseconds too. */
export interface Instant {
  readonly second: number;
  readonly fraction: number;
}

interface RetimeOptions {
  /** When the first epoch is to be. It is asked for as that epoch comes, and told the fraction that the epoch has. */
  readonly start: ((fraction: number) => Instant) | null;
  readonly leap: LeapStyle | null;
  readonly rollover: Instant | null;
  readonly schedule: LeapSchedule;
}

function midnightAfter(second: number): number {
  return (Math.floor(second / SECONDS_PER_DAY) + 1) * SECONDS_PER_DAY;
}

/** Gives the sentences of a log the times that --start, --leap and --rollover ask for. */
export class Retimer {
  hasShownLeap = false;
  hasRolledOver = false;
  private source: TimeShift | null = null;
  /** Of this lap. */
  private start: Instant | null = null;
  /** Where --start has put the leap second. It comes once, however many laps there are. */
  private midnight: number | null = null;
  private stampShiftSeconds: number | null = null;
  private firstPosition: { readonly time: UtcTime; readonly isVoid: boolean } | null = null;

  constructor(private readonly options: RetimeOptions) {}

  get hasFoundTime(): boolean {
    return this.source !== null;
  }

  /** Looks ahead for the first epoch, since sentences before it may carry other times. */
  preview(pieces: readonly Piece[]): void {
    for (const { record } of this.firstPosition === null ? pieces : []) {
      const position = record && positionIn(record);
      if (position?.time != null) this.firstPosition ??= { time: position.time, isVoid: position.isValid === false };
    }
  }

  retime({ bytes, sentenceAt, record }: Piece): Uint8Array {
    if (record === null || !isSentenceRecord(record)) return bytes;
    const times = new SentenceTimes(record);
    const sentence = times.moments.length === 0 ? record.frame.text : times.rewritten(this.moved(record, times));
    const before = bytes.toString("latin1", 0, sentenceAt);
    const after = bytes.toString("latin1", sentenceAt + record.frame.end - record.frame.start);
    return Buffer.from(this.withMovedStamps(before, record) + sentence + after, "latin1");
  }

  /** The log starts again. Returns by how much time moves on from lap to lap, or null if it does not. */
  nextLap(): number | null {
    const { source, start } = this;
    this.source = null;
    if (source === null || start === null) return null;
    const lapSeconds = toMicroseconds(source.spanSeconds + source.intervalSeconds);
    const later = toMicroseconds(start.fraction + lapSeconds);
    this.start = { second: start.second + Math.floor(later), fraction: later - Math.floor(later) };
    if (this.stampShiftSeconds !== null) this.stampShiftSeconds += lapSeconds;
    return lapSeconds;
  }

  private sourceFrom(time: UtcTime): TimeShift {
    const first = this.firstPosition ?? { time, isVoid: false };
    this.source ??= new TimeShift(first.time, first.isVoid);
    this.start ??= this.options.start?.(this.source.firstFraction) ?? null;
    if (this.start !== null) this.midnight ??= midnightAfter(this.start.second);
    return this.source;
  }

  private moved(record: SentenceRecord, { moments, gpsUtcSeconds }: SentenceTimes): MovedMoment[] {
    const [{ time, day }] = moments;
    if (this.options.start === null && this.options.leap === null)
      return moments.map((moment) => this.rolledOver(moment));
    const isVoid = record.data !== null && (record.address.definition?.isVoid?.(record.data) ?? false);
    // Other times are not the clock's, but those of a radar target, an alarm or a stored waypoint.
    const isClock = timeIn(record) !== null || gpsUtcSeconds !== null;
    if (time !== null && isClock) this.sourceFrom(time).follow(record, time, day, isVoid);
    return moments.map((moment) => this.rolledOver(this.shifted(record, moment, gpsUtcSeconds)));
  }

  private shifted(
    record: SentenceRecord,
    { time, day, decimals }: SentenceTime,
    gpsUtcSeconds: number | null,
  ): MovedMoment {
    if (time === null) {
      const days = this.start === null || this.source === null ? 0 : this.source.daysTo(this.start.second);
      return { time, day: day === null ? null : day + days };
    }
    const source = this.sourceFrom(time);
    const start = this.start ?? { second: source.origin, fraction: source.firstFraction };
    const scale = 10 ** decimals;
    // A field without decimals names the second that its epoch lies in.
    const shift = decimals === 0 ? 0 : Math.round((start.fraction - source.firstFraction) * scale);
    const ticks = Math.round((time.second % 1) * scale) + shift;
    const carry = Math.floor(ticks / scale);
    const second = start.second + source.secondsTo(record, time, day) + carry;
    const midnight = this.midnight ?? midnightAfter(start.second);
    const { shown, leapSeconds } = this.show(second, (ticks - carry * scale) / scale, midnight);
    if (day === null || gpsUtcSeconds === null || !source.isDated)
      return { time: shown, day: day === null ? null : shown.day };
    const { schedule } = this.options;
    // Around a leap second, the offset changes a moment before or after the date does.
    const offsetDay = [day - 1, day + 1].find((near) => schedule.gpsUtcOffset(near) === gpsUtcSeconds) ?? day;
    const gpsUtcChange = schedule.secondsBetween(offsetDay, midnight / SECONDS_PER_DAY - 1) + leapSeconds;
    return { time: shown, day: shown.day, gpsUtcChange };
  }

  /** What a receiver shows at a second of a clock that has no leap second, and by how much it has changed GPS-UTC. */
  private show(second: number, fraction: number, midnight: number): { shown: UtcTime; leapSeconds: number } {
    const { leap } = this.options;
    if (leap === null || second < midnight + LEAP_STYLES[leap].from) {
      return { shown: fromUnixSeconds(second, fraction), leapSeconds: 0 };
    }
    this.hasShownLeap = true;
    if (leap === "second-60" && second === midnight) {
      return { shown: new UtcTime(midnight / SECONDS_PER_DAY - 1, LAST_MINUTE, 60 + fraction), leapSeconds: 0 };
    }
    const { step } = LEAP_STYLES[leap];
    return { shown: fromUnixSeconds(second - step, fraction), leapSeconds: step };
  }

  private rolledOver(moment: MovedMoment): MovedMoment {
    const { rollover } = this.options;
    const { time, day } = moment;
    if (rollover === null || day === null) return moment;
    const at = new UtcTime(day, time?.minuteOfDay ?? 0, time?.second ?? 0);
    const from = fromUnixSeconds(rollover.second, rollover.fraction);
    // Second 60 belongs to the day that it ends.
    if (day < Number(from.day) || secondsShown(from, at) < 0) return moment;
    this.hasRolledOver = true;
    return { ...moment, day: day - ROLLOVER_DAYS };
  }

  private withMovedStamps(before: string, record: SentenceRecord): string {
    if (this.options.start === null || !before.includes("c:")) return before;
    const receivedAt = record.receivedAt();
    if (receivedAt?.day == null) return before;
    const first = this.firstPosition?.time ?? receivedAt;
    const { firstFraction } = this.sourceFrom(first);
    if (this.stampShiftSeconds === null && this.start !== null) {
      const received = receivedAt.day * SECONDS_PER_DAY + Math.floor(receivedAt.secondOfDay);
      const sent = secondNear(received, first);
      const origin = Math.abs(received - sent) <= MAX_RECEIVE_DELAY_SECONDS ? sent : received;
      this.stampShiftSeconds = this.start.second - origin + this.start.fraction - firstFraction;
    }
    return withMovedStamps(before, this.stampShiftSeconds ?? 0);
  }
}
