import { formatDay, parseDay, SECONDS_PER_DAY } from "./calendar.js";

export const LAST_MINUTE = 24 * 60 - 1;

export function twoDigits(value: number): string {
  return String(value).padStart(2, "0");
}

/** A UTC time as the receiver named it, second 60 included. `String(time)` and JSON give RFC 3339. */
export class UtcTime {
  constructor(
    /** Days since 1970-01-01, or null where only the time of day is known. */
    readonly day: number | null,
    /** 0 to 1439. */
    readonly minuteOfDay: number,
    /** With its fraction; 60 or more only in a leap second. */
    readonly second: number,
  ) {}

  /** Seconds since midnight; 86400 or more in a leap second. */
  get secondOfDay(): number {
    return this.minuteOfDay * 60 + this.second;
  }

  /** `2016-12-31T23:59:60.5Z`, or `23:59:60.5Z` without a date. */
  toString(): string {
    const second = this.second
      .toFixed(9)
      .padStart(12, "0")
      .replace(/\.?0*$/, "");
    const clock = `${twoDigits(Math.floor(this.minuteOfDay / 60))}:${twoDigits(this.minuteOfDay % 60)}:${second}Z`;
    return this.day === null ? clock : `${formatDay(this.day)}T${clock}`;
  }

  toJSON(): string {
    return this.toString();
  }
}

export function onDay(time: UtcTime, day: number | null): UtcTime {
  return new UtcTime(day, time.minuteOfDay, time.second);
}

/** For formats that have no second 60: where it goes, in order, within the last millisecond of second 59. */
export function beforeLeapSecond(second: number): number {
  return 59.999 + (second - 60) / 1000;
}

export function fromUnixSeconds(whole: number, fraction = 0): UtcTime {
  const day = Math.floor(whole / SECONDS_PER_DAY);
  const secondOfDay = whole - day * SECONDS_PER_DAY;
  return new UtcTime(day, Math.floor(secondOfDay / 60), (secondOfDay % 60) + fraction);
}

/** -1, 0 or 1: the change of date that puts `to` within 12 hours of `from`. */
export function nearestDayChange(from: UtcTime, to: UtcTime): number {
  const difference = to.secondOfDay - from.secondOfDay;
  if (difference < -SECONDS_PER_DAY / 2) return 1;
  return difference > SECONDS_PER_DAY / 2 ? -1 : 0;
}

/** The day that ends at the nearest midnight. */
export function dayEndingNear({ day, secondOfDay }: UtcTime): number | null {
  return day === null || secondOfDay >= SECONDS_PER_DAY / 2 ? day : day - 1;
}

/** Days from one time to the next; where either has no date, they are taken to be within 12 hours. */
export function daysBetween(from: UtcTime, to: UtcTime): number {
  return from.day === null || to.day === null ? nearestDayChange(from, to) : to.day - from.day;
}

/** Rounds away the noise that subtracting fractions of a second leaves. */
export function toMicroseconds(seconds: number): number {
  return Number.isInteger(seconds) ? seconds : Math.round(seconds * 1e6) / 1e6;
}

/** The difference that the two clock readings show. It counts a leap second only if `from` lies in one. */
export function secondsShown(from: UtcTime, to: UtcTime): number {
  const isSameMinute = from.minuteOfDay === to.minuteOfDay && (from.day === to.day || to.day === null);
  return toMicroseconds(isSameMinute ? to.second - from.second : secondsAcrossMinutes(from, to));
}

function secondsAcrossMinutes(from: UtcTime, to: UtcTime): number {
  const minutes = daysBetween(from, to) * 1440 + to.minuteOfDay - from.minuteOfDay;
  const leap = from.second >= 60 && minutes > 0 ? 1 : 0;
  return minutes * 60 + leap + to.second - from.second;
}

const ISO_TIME =
  /^(?:(\d{4}-\d\d-\d\d)[T _])?(\d\d):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?(?:Z|UTC|([+-])(\d\d):?(\d\d)?)?$/i;

/** Reads an ISO 8601 time or time of day. One without a zone is taken as UTC. */
export function parseUtcTime(text: string): UtcTime | null {
  const parts = ISO_TIME.exec(text);
  if (!parts) return null;
  const [, date, hour, minute, seconds = "0", zoneSign, zoneHours = "0", zoneMinutes = "0"] = parts;
  const day = date === undefined ? undefined : parseDay(date);
  const second = Number(seconds.replace(",", ".").slice(0, 12));
  if (day === null || Number(hour) > 23 || Number(minute) > 59 || second >= 61) return null;
  const zone = (zoneSign === "-" ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes));
  const minutes = Number(hour) * 60 + Number(minute) - zone;
  const carry = Math.floor(minutes / 1440);
  return new UtcTime(day === undefined ? null : day + carry, minutes - carry * 1440, second);
}
