import { SECONDS_PER_DAY } from "../../model/calendar.js";
import { ClockSteps, isClockSetting } from "../../model/clock-steps.js";
import { type Address, type LogRecord, positionIn } from "../../model/record.js";
import type { UtcTime } from "../../model/utc-time.js";

/** An undated position further than this from the dated ones is on another clock, such as local time. */
const SAME_CLOCK_SECONDS = 60;

/** The Unix second with this time of day that lies within 12 hours of `near`. */
export function secondNear(near: number, time: UtcTime): number {
  const secondOfDay = Math.floor(time.secondOfDay);
  return secondOfDay + Math.round((near - secondOfDay) / SECONDS_PER_DAY) * SECONDS_PER_DAY;
}

/**
 * Where each time in a log lies from its first epoch. One shift serves all senders, so that their clocks stay as far
 * apart as they were. The log's own leap seconds count, and the setting of a clock before the first fix does not.
 */
export class TimeShift {
  readonly firstFraction: number;
  /** The first epoch in Unix seconds, as the clock has it since it was last set. On day 0 until a date has come. */
  origin: number;
  /** Whether a date has come that the receiver vouches for. */
  isDated = false;
  /** From the first epoch to the last so far, and between the last epochs. */
  spanSeconds = 0;
  intervalSeconds = 1;
  /** From `origin`: the second that was shown last, and the first second after each leap second in the log. */
  private current = 0;
  private readonly leapSeconds: number[] = [];
  private hasHadFix = false;
  private hasDatedPositions = false;
  private readonly clocks = new Map<Address, ClockSteps>();

  /** @param isVoid Whether the log begins without a fix. */
  constructor(
    first: UtcTime,
    private isVoid: boolean,
  ) {
    this.firstFraction = first.second % 1;
    this.origin = Math.floor(first.secondOfDay);
  }

  /** Takes note of a record's own time and date. Call it before asking about that record. */
  follow(record: LogRecord, time: UtcTime, day: number | null, isMarkedVoid: boolean): void {
    const position = positionIn(record);
    const step = this.secondOf(time, null) - this.current;
    if (this.isVoid && !this.hasHadFix && isClockSetting(step)) this.origin += step - 1;
    if (!this.isDated) this.origin += this.secondOf(time, day) - this.secondOf(time, null);
    if (position?.isValid != null) this.isVoid = !position.isValid;
    const isVoid = this.isVoid || isMarkedVoid;
    const clock = this.clocks.get(record.address) ?? new ClockSteps(null);
    this.clocks.set(record.address, clock);
    clock.advance(time);
    const second = this.secondOf(time, day);
    // Two receivers in one log may show the same leap second in different styles, or in local time.
    const isNew = this.leapSeconds.every((leap) => Math.abs(leap - second) >= SECONDS_PER_DAY / 2);
    if (isNew && (time.second >= 60 || clock.repeatsSecond))
      this.leapSeconds.push(second + (time.second >= 60 ? 0 : 1));
    if (isVoid && this.hasHadFix && isClockSetting(second - this.current)) return;
    this.hasHadFix ||= !isVoid;
    this.isDated ||= !isVoid && day !== null;
    this.current = second;
    if (position === null) return;
    const span = this.secondsTo(record, time, day) + (time.second % 1) - this.firstFraction;
    const isFar = Math.abs(span - this.spanSeconds) > SAME_CLOCK_SECONDS;
    this.hasDatedPositions ||= day !== null;
    if (isFar ? day === null && this.hasDatedPositions : span <= this.spanSeconds) return;
    this.spanSeconds = span;
    this.intervalSeconds = clock.intervalSeconds ?? this.intervalSeconds;
  }

  /** The whole seconds from the first epoch to a time in this record. */
  secondsTo(record: LogRecord, time: UtcTime, day: number | null): number {
    const second = this.secondOf(time, day);
    const latest = second + (this.clocks.get(record.address)?.repeatsSecond ? 1 : 0) - (time.second >= 60 ? 1 : 0);
    return second + this.leapSeconds.filter((leap) => leap <= latest).length;
  }

  /** The whole days to add to a date that comes with no time, if the first epoch is to be at this Unix second. */
  daysTo(start: number): number {
    const dayFrom = (first: number): number => Math.floor((first + this.current) / SECONDS_PER_DAY);
    return dayFrom(start) - dayFrom(this.origin);
  }

  private secondOf(time: UtcTime, day: number | null): number {
    if (day === null) return secondNear(this.origin + this.current, time) - this.origin;
    return day * SECONDS_PER_DAY + Math.floor(time.secondOfDay) - this.origin;
  }
}
