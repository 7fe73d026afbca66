// Finds the times and dates of a sentence by reading it through its definition, and writes others in their place.
import { formatDay, SECONDS_PER_DAY, UtcDate } from "../../model/calendar.js";
import { GPS_EPOCH_DAY } from "../../model/leap-schedule.js";
import { twoDigits, type UtcTime } from "../../model/utc-time.js";
import { findAddressEnd } from "./addresses.js";
import { withChecksum } from "./checksum.js";
import { FieldReader } from "./field-reader.js";
import type { DateForm } from "./fields.js";
import { type Frame, NO_CHECKSUM } from "./frame.js";
import type { Quantity } from "./quantities.js";
import type { SentenceRecord } from "./record.js";
import { parseStamp } from "./types/furuno-stamp.js";

const WEEK_SECONDS = 7 * SECONDS_PER_DAY;

/** A time of day, a date or both, as a sentence gives them. */
export interface SentenceTime {
  readonly time: UtcTime | null;
  readonly day: number | null;
  /** How many decimals of a second its field has. */
  readonly decimals: number;
}

export interface MovedMoment {
  readonly time: UtcTime | null;
  readonly day: number | null;
  /** By how much GPS-UTC differs at the new time. */
  readonly gpsUtcChange?: number;
}

/** How a sentence's first date and time have moved. */
interface Change {
  readonly utcSeconds: number;
  readonly gpsUtcSeconds: number;
  /** The week that has the new time, given the new time of week. */
  readonly week: number;
}

const withinWeek = (seconds: number): number => ((seconds % WEEK_SECONDS) + WEEK_SECONDS) % WEEK_SECONDS;

const GPS_UTC = "GPS-UTC";
/** Numbers that say the time over again, under the names that definitions read them by. */
const CLOCK_NUMBERS: ReadonlyMap<string, (value: number, change: Change) => number> = new Map([
  ["UTC time of week", (value: number, change: Change) => withinWeek(value + change.utcSeconds)],
  ["GPS time of week", (value, change) => withinWeek(value + change.utcSeconds + change.gpsUtcSeconds)],
  ["UTC week", (_, { week }) => week],
  ["GPS week", (value, { week }) => (value < 1024 ? week % 1024 : week)],
  ["UTC seconds since 1980-01-06", (value, change) => value + change.utcSeconds],
  // Zero stands for unknown.
  [GPS_UTC, (value, change) => value && value + change.gpsUtcSeconds],
]);
/** The name of a field that holds both in one run of digits. */
const STAMP = "date and time";

/** This has a day and month of its own and no year, so it cannot be moved. */
const ETA = "time of arrival";

interface SentenceField<Value> {
  readonly name: string;
  /** Indexes into the frame's bytes. */
  readonly start: number;
  readonly end: number;
  readonly text: string;
  readonly value: Value;
  readonly form?: DateForm;
}

/** Reads as the parser does, and notes where each time stands. */
class TimeFinder extends FieldReader {
  readonly times: SentenceField<UtcTime>[] = [];
  readonly dates: SentenceField<UtcDate>[] = [];
  readonly numbers: SentenceField<number>[] = [];

  constructor(private readonly sentence: Frame) {
    super();
    this.open(sentence, findAddressEnd(sentence));
  }

  override time(name: string): UtcTime | null {
    return name === ETA ? super.time(name) : this.note(this.times, name, this.nextByte, super.time(name));
  }

  override date(name: string, form?: DateForm): UtcDate | null {
    return this.note(this.dates, name, this.nextByte, super.date(name, form), form);
  }

  override dayMonthYear(name: string): UtcDate | null {
    return this.note(this.dates, name, this.nextByte, super.dayMonthYear(name));
  }

  override number(name: string, quantity?: Quantity): number | null {
    const start = this.nextByte;
    const value = super.number(name, quantity);
    return CLOCK_NUMBERS.has(name) ? this.note(this.numbers, name, start, value) : value;
  }

  override text(name: string): string | null {
    const start = this.nextByte;
    const text = super.text(name);
    if (text !== null && CLOCK_NUMBERS.has(name)) this.note(this.numbers, name, start, Number.parseFloat(text));
    const stamp = text !== null && name === STAMP ? parseStamp(text) : null;
    this.note(this.dates, name, start, stamp?.date ?? null);
    this.note(this.times, name, start, stamp?.time ?? null);
    return text;
  }

  private note<Value>(
    fields: SentenceField<Value>[],
    name: string,
    start: number,
    value: Value | null,
    form?: DateForm,
  ): Value | null {
    if (value === null) return null;
    const end = Math.min(this.nextByte - 1, this.sentence.bodyEnd);
    fields.push({ name, start, end, text: this.sentence.slice(start, end), value, form });
    return value;
  }
}

function decimalsOf(text: string): number {
  return /\.(\d*)/.exec(text)?.[1].length ?? 0;
}

function timeLike(old: string, { minuteOfDay, second }: UtcTime): string {
  const decimals = decimalsOf(old);
  const [whole, fraction = ""] = second.toFixed(Math.min(decimals, 9)).split(".");
  const clock = `${twoDigits(Math.floor(minuteOfDay / 60))}${twoDigits(minuteOfDay % 60)}${whole.padStart(2, "0")}`;
  return old.includes(".") ? `${clock}.${fraction.padEnd(decimals, "0")}` : clock;
}

function dateLike({ name, text, form }: SentenceField<UtcDate>, day: number): string {
  const [year, month, dayOfMonth] = formatDay(day).split("-");
  if (name === STAMP) return `${year.slice(text.length === 12 ? 2 : 0)}${month}${dayOfMonth}`;
  const parts = text.split(",");
  const digits = form === "mmddyy" ? month + dayOfMonth : dayOfMonth + month;
  if (parts.length === 1) return digits + year.slice(text.length > 6 ? 0 : 2);
  const isPadded = parts[0].length > 1 && parts[1].length > 1;
  const dayAndMonth = [dayOfMonth, month].map((part) => (isPadded ? part : Number(part)));
  return [...dayAndMonth, year.slice(parts[2].length <= 2 ? 2 : 0)].join(",");
}

/** Keeps the width, the decimals, and any sign or letter around the digits. */
function numberLike(old: string, value: number): string {
  return old.replace(/-?([\d.]+)/, (_, digits: string) => {
    const text = Math.abs(value).toFixed(Math.min(decimalsOf(digits), 9));
    return `${value < 0 ? "-" : ""}${text.padStart(digits.length, "0")}`;
  });
}

/** The times and dates of one sentence. The first date belongs to the first time, and so on. */
export class SentenceTimes {
  /** Dates are as the record has them, so --fix-rollover has moved them already. */
  readonly moments: readonly SentenceTime[];
  private readonly found: TimeFinder;

  constructor(private readonly record: SentenceRecord) {
    const { frame, address, data } = record;
    this.found = new TimeFinder(frame);
    const { times, dates } = this.found;
    address.definition?.read(this.found);
    const readDay = data !== null && "date" in data && data.date instanceof UtcDate ? data.date.day : null;
    this.moments = Array.from({ length: Math.max(times.length, dates.length) }, (_, index) => ({
      time: times.at(index)?.value ?? null,
      day: index >= dates.length ? null : ((index === 0 ? readDay : null) ?? dates[index].value.day),
      decimals: Math.min(decimalsOf(times.at(index)?.text ?? ""), 9),
    }));
  }

  get gpsUtcSeconds(): number | null {
    return this.found.numbers.find(({ name }) => name === GPS_UTC)?.value ?? null;
  }

  /** The sentence with one of these for each moment, in the same layout, and with a checksum if it had one. */
  rewritten(moved: readonly MovedMoment[] = this.moments): string {
    const { frame } = this.record;
    const edits = [...this.momentEdits(moved), ...this.numberEdits(moved.at(0))].filter(
      ([old, text]) => old.text !== text,
    );
    if (edits.length === 0) return frame.text;
    let body = frame.slice(frame.bodyStart, frame.bodyEnd);
    for (const [{ start, end }, text] of edits.sort(([a], [b]) => b.start - a.start)) {
      body = body.slice(0, start - frame.bodyStart) + text + body.slice(end - frame.bodyStart);
    }
    const mark = frame.slice(frame.start, frame.bodyStart);
    return mark + (frame.sentChecksum === NO_CHECKSUM ? body : withChecksum(body).slice(1));
  }

  private *momentEdits(moved: readonly MovedMoment[]): Generator<[SentenceField<unknown>, string]> {
    for (const [index, { time, day }] of moved.entries()) {
      const oldTime = this.found.times.at(index);
      const oldDate = this.found.dates.at(index);
      const clock = oldTime === undefined || time === null ? null : timeLike(oldTime.text, time);
      if (oldDate?.name === STAMP) {
        if (day !== null && clock !== null) yield [oldDate, dateLike(oldDate, day) + clock];
        continue;
      }
      if (oldTime !== undefined && clock !== null && time !== this.moments[index].time) yield [oldTime, clock];
      if (oldDate !== undefined && day !== null && day !== oldDate.value.day) yield [oldDate, dateLike(oldDate, day)];
    }
  }

  private numberEdits(moved: MovedMoment | undefined): [SentenceField<unknown>, string][] {
    const { times, dates, numbers } = this.found;
    if (moved?.time == null || moved.day === null || times.length === 0 || dates.length === 0) return [];
    const sinceGpsEpoch = (day: number, time: UtcTime): number =>
      (day - GPS_EPOCH_DAY) * SECONDS_PER_DAY + time.secondOfDay;
    const now = sinceGpsEpoch(moved.day, moved.time);
    const utcSeconds = now - sinceGpsEpoch(dates[0].value.day, times[0].value);
    const step = { utcSeconds, gpsUtcSeconds: moved.gpsUtcChange ?? 0, week: Math.floor(now / WEEK_SECONDS) };
    if (utcSeconds === 0 && step.gpsUtcSeconds === 0) return [];
    const moveBy = ({ name, value }: SentenceField<number>, change: Change): number =>
      CLOCK_NUMBERS.get(name)?.(value, change) ?? value;
    const timeOfWeek = numbers.find(({ name }) => name.endsWith("time of week"));
    // GPS time enters a week some seconds before UTC does.
    const week = timeOfWeek === undefined ? step.week : Math.round((now - moveBy(timeOfWeek, step)) / WEEK_SECONDS);
    return numbers.map((field) => [field, numberLike(field.text, moveBy(field, { ...step, week }))]);
  }
}
