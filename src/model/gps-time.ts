// GPS time, as milliseconds since 1980-01-06, and UTC.

import { SECONDS_PER_DAY } from "./calendar.js";
import { GPS_EPOCH_DAY, type LeapSchedule } from "./leap-schedule.js";
import { secondsLater } from "./time-scales.js";
import { LAST_MINUTE, toMicroseconds, UtcTime } from "./utc-time.js";

export const MS_PER_DAY = SECONDS_PER_DAY * 1000;
export const MS_PER_WEEK = 7 * MS_PER_DAY;

/** The GPS time with this time of week that lies nearest to `nearMs`. */
export function inNearestWeek(timeOfWeekMs: number, nearMs: number): number {
  return timeOfWeekMs + Math.round((nearMs - timeOfWeekMs) / MS_PER_WEEK) * MS_PER_WEEK;
}

/** Converts by the leap table. */
export class GpsTimeScale {
  /** The day that was asked for last, and the GPS times at which it starts and ends. */
  private day = 0;
  private startMs = 0;
  private endMs = 0;

  constructor(private readonly schedule: LeapSchedule) {}

  toUtc(gpsMs: number): UtcTime {
    if (gpsMs < this.startMs || gpsMs >= this.endMs) {
      this.turnTo(GPS_EPOCH_DAY + Math.floor(gpsMs / MS_PER_DAY));
      if (gpsMs < this.startMs) this.turnTo(this.day - 1);
      else if (gpsMs >= this.endMs) this.turnTo(this.day + 1);
    }
    const msOfDay = gpsMs - this.startMs;
    const minute = Math.min(LAST_MINUTE, Math.floor(msOfDay / 60_000));
    return new UtcTime(this.day, minute, (msOfDay - minute * 60_000) / 1000);
  }

  fromUtc(day: number, secondOfDay: number): number {
    if (day !== this.day) this.turnTo(day);
    return this.startMs + Math.round(secondOfDay * 1000);
  }

  /** By how many seconds a receiver's GPS-UTC offset exceeds the table's. */
  excessOf(offsetSeconds: number, gpsMs: number): number {
    // Receivers change their offset as a leap second starts, or as it ends.
    const excess = offsetSeconds - this.offsetAt(gpsMs);
    if (excess === 0) return 0;
    return [gpsMs - 2000, gpsMs + 2000].some((near) => this.offsetAt(near) === offsetSeconds) ? 0 : excess;
  }

  private offsetAt(gpsMs: number): number {
    this.toUtc(gpsMs);
    return (this.startMs - (this.day - GPS_EPOCH_DAY) * MS_PER_DAY) / 1000;
  }

  private turnTo(day: number): void {
    this.day = day;
    this.startMs = (day - GPS_EPOCH_DAY) * MS_PER_DAY + this.schedule.gpsUtcOffset(day) * 1000;
    this.endMs = this.startMs + MS_PER_DAY + this.schedule.stepOn(day) * 1000;
  }
}

/** UTC, second 60 included, when a clock on GPS time shows this. One without a date is taken to be of today. */
export function fromGpsTime(shown: UtcTime, schedule: LeapSchedule): UtcTime {
  if (shown.day === null) return secondsLater(shown, -schedule.gpsUtcOffset(Number.POSITIVE_INFINITY));
  // The fraction is kept apart, since a count from 1980 has no room for microseconds.
  const wholeMs = (shown.day - GPS_EPOCH_DAY) * MS_PER_DAY + (shown.minuteOfDay * 60 + Math.floor(shown.second)) * 1000;
  const { day, minuteOfDay, second } = new GpsTimeScale(schedule).toUtc(wholeMs);
  return new UtcTime(day, minuteOfDay, toMicroseconds(second + (shown.second % 1)));
}
