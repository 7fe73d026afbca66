import { undoRollover } from "../../model/calendar.js";
import { GpsTimeScale, inNearestWeek, MS_PER_DAY, MS_PER_WEEK } from "../../model/gps-time.js";
import { GPS_EPOCH_DAY, type LeapSchedule } from "../../model/leap-schedule.js";
import { LAST_MINUTE, onDay, secondsShown, UtcTime } from "../../model/utc-time.js";
import type { ReaderOptions } from "../protocol.js";
import type { Solution } from "./solution.js";

/** After a longer break the log may have gone on to another week. */
const WEEK_KNOWN_FOR_MS = 600_000;
/** No firmware's GPS-UTC offset is further out. */
const MAX_EXCESS_SECONDS = 60;

/** Gives each epoch its UTC, to the millisecond, from whichever of its messages tell the time. */
export class SolutionTimes {
  private readonly schedule: LeapSchedule;
  private readonly scale: GpsTimeScale;
  /** The GPS time of the last epoch whose week was known. */
  private lastGpsMs: number | null = null;
  /** By how much the receiver's GPS-UTC offset exceeds the table's. Null until it has shown its own. */
  private excessSeconds: number | null = null;
  private lastReading: UtcTime | null = null;
  /** Of the log's other protocols. */
  private otherTime: UtcTime | null = null;
  private otherDate: UtcTime | null = null;

  constructor(private readonly options: ReaderOptions) {
    this.schedule = options.schedule;
    this.scale = new GpsTimeScale(options.schedule);
  }

  /** The receiver has given a position at this time in another protocol. */
  sawOther(time: UtcTime, day: number | null): void {
    this.otherTime = time;
    if (day !== null) this.otherDate = onDay(time, day);
  }

  /** @param next The time of the position that follows in another protocol. */
  timeOf(solution: Solution, next: UtcTime | null): UtcTime | null {
    const { utc, timeOfWeekMs } = solution;
    if (utc?.day != null) return this.fromReading(solution, utc, utc.day);
    if (utc !== null && solution.week === null) return this.rounded(utc, solution.utcNanoseconds);
    if ((solution.hasInvalidTime && solution.week === null) || timeOfWeekMs > MS_PER_WEEK) return null;
    const time = this.fromTimeOfWeek(solution);
    return this.excessSeconds === null && solution.gpsUtcSeconds === null && this.isBehindOther(time, next)
      ? null
      : time;
  }

  private fromReading({ timeOfWeekMs, utcNanoseconds }: Solution, reading: UtcTime, day: number): UtcTime {
    const time = this.rounded(reading, utcNanoseconds);
    const sentDay = time.day ?? day;
    const movedDay = undoRollover(sentDay, this.options.rolloverPivot ?? sentDay);
    const byTable = this.scale.fromUtc(movedDay, time.secondOfDay);
    this.lastGpsMs = inNearestWeek(timeOfWeekMs, byTable);
    const excess = Math.round((this.lastGpsMs - byTable) / 1000);
    this.excessSeconds = Math.abs(excess) <= MAX_EXCESS_SECONDS ? excess : null;
    return movedDay === sentDay ? time : onDay(time, movedDay);
  }

  /** The fraction is signed, so it may reach into the minute before, and with that into the day before. */
  private rounded(reading: UtcTime, nanoseconds: number): UtcTime {
    let { day, minuteOfDay: minute } = reading;
    let ms = reading.second * 1000 + Math.round(nanoseconds / 1e6);
    if (ms < 0) {
      if (--minute < 0) [day, minute] = [day === null ? null : day - 1, LAST_MINUTE];
      ms += this.secondsInEndedMinute(day, minute) * 1000;
    } else if (ms >= 60_000) {
      const seconds =
        reading.second === 60 ? 61 : 60 + (minute === LAST_MINUTE ? Math.max(0, this.schedule.stepOn(day)) : 0);
      if (ms >= seconds * 1000) {
        ms -= seconds * 1000;
        if (++minute > LAST_MINUTE) [day, minute] = [day === null ? null : day + 1, 0];
      }
    }
    this.lastReading = reading;
    return new UtcTime(day, minute, ms / 1000);
  }

  /** The receiver's last reading tells if it was of the minute's end. It may have missed a leap second, or made one up. */
  private secondsInEndedMinute(day: number | null, minute: number): number {
    if (minute !== LAST_MINUTE) return 60;
    const last = this.lastReading;
    const sawEnd = last?.day === day && last.minuteOfDay === minute && last.second >= 59;
    return sawEnd ? last.second + 1 : 60 + this.schedule.stepOn(day);
  }

  private fromTimeOfWeek(solution: Solution): UtcTime {
    const { week, gpsUtcSeconds } = solution;
    const timeOfWeekMs = solution.timeOfWeekMs + Math.round(solution.gpsNanoseconds / 1e6);
    const gpsMs =
      week === null ? this.inKnownWeek(timeOfWeekMs) : this.withoutRollover(week * MS_PER_WEEK + timeOfWeekMs);
    if (gpsMs === null) return this.timeOfDay(timeOfWeekMs, gpsUtcSeconds);
    this.lastGpsMs = gpsMs;
    if (gpsUtcSeconds !== null) this.excessSeconds = this.scale.excessOf(gpsUtcSeconds, gpsMs);
    return this.scale.toUtc(gpsMs - (this.excessSeconds ?? 0) * 1000);
  }

  private withoutRollover(gpsMs: number): number {
    const day = GPS_EPOCH_DAY + Math.floor(gpsMs / MS_PER_DAY);
    return gpsMs + (undoRollover(day, this.options.rolloverPivot ?? day) - day) * MS_PER_DAY;
  }

  private inKnownWeek(timeOfWeekMs: number): number | null {
    const { otherDate } = this;
    const otherMs = otherDate?.day == null ? null : this.scale.fromUtc(otherDate.day, otherDate.secondOfDay);
    for (const knownMs of [this.lastGpsMs, otherMs]) {
      const gpsMs = inNearestWeek(timeOfWeekMs, knownMs ?? 0);
      if (knownMs !== null && Math.abs(gpsMs - knownMs) <= WEEK_KNOWN_FOR_MS) return gpsMs;
    }
    return null;
  }

  /** With no week there is no date. The offset is then the table's for `--date`, or else its latest. */
  private timeOfDay(timeOfWeekMs: number, ownOffsetSeconds: number | null): UtcTime {
    const day = this.options.firstFixDay ?? this.lastReading?.day ?? this.otherDate?.day ?? Number.POSITIVE_INFINITY;
    const offsetSeconds = ownOffsetSeconds ?? this.schedule.gpsUtcOffset(day) + (this.excessSeconds ?? 0);
    const msOfDay = (timeOfWeekMs - offsetSeconds * 1000 + MS_PER_WEEK) % MS_PER_DAY;
    return new UtcTime(null, Math.floor(msOfDay / 60_000), (msOfDay % 60_000) / 1000);
  }

  /**
   * After a cold start the sentences run ahead by the error in the firmware's offset. Where UBX does not say what
   * that is, the table's time would split each epoch in two, so the messages go without and join the sentences.
   */
  private isBehindOther(time: UtcTime, next: UtcTime | null): boolean {
    const other = this.otherTime ?? next;
    const ahead = other === null ? 0 : secondsShown(time, other);
    return ahead > (this.otherTime === null ? 1.5 : 0.5) && ahead <= MAX_EXCESS_SECONDS;
  }
}
