// Local time, by an IANA zone or a fixed offset.
import { NmeaError } from "../errors.js";
import { secondsLater } from "./time-scales.js";
import type { UtcTime } from "./utc-time.js";

const MINUTES_PER_DAY = 1440;
const MAX_OFFSET_MINUTES = 14 * 60;
const MAX_DAYS_KEPT = 1000;

/** The minutes ahead of UTC of `Z`, `UTC`, `+02:00`, `-0330` or `UTC+2`. Null for any other text. */
export function parseOffset(text: string): number | null {
  const parts = /^(?:Z|UTC|GMT|(?:UTC|GMT)?([+\-−])(\d\d?)(?::?([0-5]\d))?)$/i.exec(text);
  if (parts === null) return null;
  const minutes = Number(parts[2] ?? 0) * 60 + Number(parts[3] ?? 0);
  return minutes > MAX_OFFSET_MINUTES ? null : parts[1] === "+" ? minutes : 0 - minutes;
}

function unixMinuteOf({ day, minuteOfDay }: UtcTime): number {
  return (day ?? 0) * MINUTES_PER_DAY + minuteOfDay;
}

export class TimeZone {
  /** The offset at the start of each UTC day. Intl takes microseconds, and a log asks for every fix. */
  private readonly offsets = new Map<number, number>();

  /** @param rule Minutes ahead of UTC, or what tells them for an instant. */
  constructor(
    readonly name: string,
    private readonly rule: number | Intl.DateTimeFormat,
  ) {}

  /**
   * The UTC time at which the zone's clocks show `local`. Null if they skip it, or if it has no date and the zone is no
   * fixed offset. In the hour that they show twice it is the first pass, unless that lies before `previous`.
   */
  toUtc(local: UtcTime, previous: UtcTime | null = null): UtcTime | null {
    if (typeof this.rule === "number") return secondsLater(local, -60 * this.rule);
    if (local.day === null) return null;
    const minute = unixMinuteOf(local);
    const [first = null, second = null] = [...new Set([this.offsetOn(local.day - 1), this.offsetOn(local.day + 2)])]
      .filter((offset) => this.offsetAt(minute - offset) === offset)
      .map((offset) => secondsLater(local, -60 * offset));
    if (first === null || second === null || previous === null) return first;
    const ahead = (unixMinuteOf(first) - unixMinuteOf(previous)) * 60 + first.second - previous.second;
    return ahead < 0 ? second : first;
  }

  /** What the zone's clocks show at a UTC time. Null if that has no date and the zone is no fixed offset. */
  toLocal(time: UtcTime): UtcTime | null {
    if (time.day === null && typeof this.rule !== "number") return null;
    return secondsLater(time, 60 * this.offsetAt(unixMinuteOf(time)));
  }

  /** The zone's date at a UTC time, as days since 1970-01-01. Null for a time without a date. */
  localDay(time: UtcTime): number | null {
    const minute = unixMinuteOf(time);
    return time.day === null ? null : Math.floor((minute + this.offsetAt(minute)) / MINUTES_PER_DAY);
  }

  private offsetAt(unixMinute: number): number {
    const day = Math.floor(unixMinute / MINUTES_PER_DAY);
    const offset = this.offsetOn(day);
    return offset === this.offsetOn(day + 1) ? offset : this.lookUp(unixMinute);
  }

  private offsetOn(day: number): number {
    if (this.offsets.size > MAX_DAYS_KEPT) this.offsets.clear();
    if (!this.offsets.has(day)) this.offsets.set(day, this.lookUp(day * MINUTES_PER_DAY));
    return this.offsets.get(day) ?? 0;
  }

  private lookUp(unixMinute: number): number {
    if (typeof this.rule === "number") return this.rule;
    return parseOffset(/GMT(?:.\d\d:\d\d)?/.exec(this.rule.format(unixMinute * 60_000))?.[0] ?? "") ?? 0;
  }
}

export function parseTimeZone(text: string): TimeZone {
  const offset = parseOffset(text);
  if (offset !== null) return new TimeZone(text, offset);
  // Intl also takes abbreviations, but reads BST as Bangladesh and EST as a zone without summer time.
  if (!/^[a-z]{3,4}$/i.test(text)) {
    try {
      return new TimeZone(text, new Intl.DateTimeFormat("en-US", { timeZone: text, timeZoneName: "longOffset" }));
    } catch {}
  }
  throw new NmeaError(`"${text}" is not a time zone; give a name such as Europe/Berlin, or an offset such as +02:00`);
}
