import { toMicroseconds, type UtcTime } from "../../../model/utc-time.js";
import type { Fields } from "../fields.js";

const HHMMSS = /^(\d{2,})([0-5]\d)([0-5]\d(?:\.\d*)?)$/;

/** Bridge equipment that has no clock, or no time to give, writes hour 24 as AIS does. */
export function readOptionalTime(fields: Fields, name: string): UtcTime | null {
  const isUnknown = /^24\d{4}|^\d\d60\d\d/.test(fields.peek());
  if (!isUnknown) return fields.time(name);
  fields.skip(name);
  return null;
}

/** A length of time as hhmmss, whose hours may pass 24. Gives seconds. */
export function readHhmmssDuration(fields: Fields, name: string): number | null {
  const text = fields.text(`${name}, as hhmmss`)?.trim();
  if (!text) return null;
  const parts = HHMMSS.exec(text.padStart(6, "0"));
  if (parts === null) return fields.reject(name, "a length of time as hhmmss");
  return toMicroseconds(Number(parts[1]) * 3600 + Number(parts[2]) * 60 + Number(parts[3]));
}
