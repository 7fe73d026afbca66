// Numbers, times and names as track files have them.
import { dayOf } from "../model/calendar.js";
import { onDay, parseUtcTime, UtcTime } from "../model/utc-time.js";

const USUAL_TIME = /^\d{4}-\d\d-\d\dT[0-2]\d:[0-5]\d:[0-5]\d(?:\.\d{1,9})?Z$/;
const LOOSE_TIME = /^(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[T_]|\s+)(\d\d?):(\d\d?)(?::(\d\d?)([.,]\d+)?)?\s*(.*)$/i;
const BASIC_TIME = /^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)([.,]\d+)?(.*)$/i;
const LONGEST_TIME = 80;
/** A double holds this many digits exactly. */
const EXACT_DIGITS = 15;
const ZERO = 0x30;

export const DECIMAL_COMMAS = "has decimal commas; export the file again with decimal points";

/** NaN unless the text is a decimal number of a plausible size. */
export function numberIn(text = ""): number {
  // Most are a few digits with at most a point, which this loop reads faster than Number does.
  let digits = 0;
  let divisor = 0;
  let index = 0;
  for (; index < text.length; index++) {
    const digit = text.charCodeAt(index) - ZERO;
    if (digit >= 0 && digit <= 9) {
      digits = digits * 10 + digit;
      divisor *= 10;
    } else if (text[index] === "." && divisor === 0 && index > 0) divisor = 1;
    else break;
  }
  if (index === text.length && index > 0 && index <= EXACT_DIGITS) return digits / (divisor || 1);
  const value = Number(text);
  if (!(Math.abs(value) < 1e15)) return Number.NaN;
  // Number also reads blank text, and 0x1F.
  return Number.isInteger(value) && !/^\s*[-+]?[\d.]+(e[-+]?\d+)?\s*$/i.test(text) ? Number.NaN : value;
}

/** Whether text that is no number says that there is none. */
export function isBlank(text: string): boolean {
  return /^(NaN|null)?$/i.test(text.trim());
}

/** Trimmed, and copied: a part of a string keeps the whole of it in memory. */
export function textOf(value: unknown): string | undefined {
  return typeof value === "string" ? Buffer.from(value.trim()).toString() || undefined : undefined;
}

export function quoted(text: string): string {
  const plain = text.trim().slice(0, 200).replace(/\s+/g, " ");
  return `"${plain.length > 40 ? `${plain.slice(0, 40)}...` : plain}"`;
}

function pairAt(text: string, index: number): number {
  return (text.charCodeAt(index) - ZERO) * 10 + text.charCodeAt(index + 1) - ZERO;
}

// A track names the same day many thousands of times in a row.
let lastDate = 0;
let lastDay: number | null = null;

function usualTime(text: string): UtcTime | null {
  const year = pairAt(text, 0) * 100 + pairAt(text, 2);
  const date = year * 10_000 + pairAt(text, 5) * 100 + pairAt(text, 8);
  if (date !== lastDate) [lastDate, lastDay] = [date, dayOf(year, pairAt(text, 5), pairAt(text, 8))];
  const hour = pairAt(text, 11);
  if (lastDay === null || hour > 23) return null;
  const second = text.length === 20 ? pairAt(text, 17) : Number(text.slice(17, -1));
  return new UtcTime(lastDay, hour * 60 + pairAt(text, 14), second);
}

function looseTime(text: string): UtcTime | null {
  if (text.length > LONGEST_TIME) return null;
  const parts = LOOSE_TIME.exec(text) ?? BASIC_TIME.exec(text);
  if (parts === null) return parseUtcTime(text);
  const [year, month, day, hour, minute, second] = parts.slice(1, 7).map((part = "") => part.padStart(2, "0"));
  const zone = parts[8].replace(/^(GMT|UTC)(?=[-+])/i, "").replace(/^([-+])(\d(:|$))/, "$10$2");
  // XML Schema allows 24:00:00 for the end of a day.
  const endsDay = `${hour}${minute}${second}` === "240000";
  const clock = `${endsDay ? "00" : hour}:${minute}:${second}${parts[7] ?? ""}`;
  const time = parseUtcTime(`${year}-${month}-${day}T${clock}${/^GMT$/i.test(zone) ? "Z" : zone}`);
  return endsDay && time?.day != null ? onDay(time, time.day + 1) : time;
}

/** ISO 8601, also without leading zeros or with a space. One without a zone is taken as UTC. */
export function timeIn(text: string): UtcTime | null {
  return (USUAL_TIME.test(text) ? usualTime(text) : null) ?? looseTime(text.trim());
}

/** The first instant of a day, a month or a year, which KML allows in place of a time. */
export function startOfDate(text: string): UtcTime | null {
  const [, year, month = 1, dayOfMonth = 1] = /^(\d{4})(?:-(\d\d?)(?:-(\d\d?))?)?Z?$/.exec(text.trim()) ?? [];
  const day = dayOf(Number(year), Number(month), Number(dayOfMonth));
  return day === null ? null : new UtcTime(day, 0, 0);
}
