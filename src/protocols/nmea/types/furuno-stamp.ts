import { dayOf, fullYear, UtcDate } from "../../../model/calendar.js";
import { UtcTime } from "../../../model/utc-time.js";
import type { Fields } from "../fields.js";

interface Stamp {
  readonly date: UtcDate | null;
  readonly time: UtcTime | null;
}

const NO_STAMP: Stamp = { date: null, time: null };
const STAMP = /^(\d\d|\d{4})(\d\d)(\d\d)([01]\d|2[0-3])([0-5]\d)([0-5]\d|(?<=59)60)$/;

/** Furuno's date and time in one field: yymmddhhmmss or yyyymmddhhmmss. */
export function parseStamp(text: string): Stamp | null {
  const parts = STAMP.exec(text);
  if (parts === null) return null;
  const [year, month, dayOfMonth, hour, minute, second] = parts.slice(1).map(Number);
  const day = dayOf(parts[1].length === 2 ? fullYear(year) : year, month, dayOfMonth);
  return day === null ? null : { date: new UtcDate(day), time: new UtcTime(null, hour * 60 + minute, second) };
}

/** It is all zeros when unknown. */
export function readStamp(fields: Fields, name: string): Stamp {
  const text = fields.text(name) ?? "";
  if (/^0*$/.test(text)) return NO_STAMP;
  return parseStamp(text) ?? fields.reject(name, "a date and time as yymmddhhmmss or yyyymmddhhmmss") ?? NO_STAMP;
}
