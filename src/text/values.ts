// Values as users write them, on the command line or in a config file.
import { NmeaError } from "../errors.js";

const SECONDS_PER: Readonly<Record<string, number>> = { ms: 0.001, s: 1, m: 60, min: 60, h: 3600, d: 86400 };
const DURATION_PART = /(\d+(?:\.\d+)?|\.\d+) ?(ms|min|s|m|h|d) ?/g;

export function readNumber(text: string, min = 0, max = Number.POSITIVE_INFINITY): number {
  const value = /^[+-]?(\d+\.?\d*|\.\d+)$/.test(text.trim()) ? Number(text) : Number.NaN;
  if (value >= min && value <= max) return value;
  const range = Number.isFinite(max) ? `from ${min} to ${max}` : `of ${min} or more`;
  throw new NmeaError(`expected a number ${range}, not "${text}"`);
}

export function readCount(text: string, min = 0): number {
  if (/^\d{1,15}$/.test(text) && Number(text) >= min) return Number(text);
  throw new NmeaError(`expected a whole number of ${min} or more, not "${text}"`);
}

/** In seconds. A bare number is seconds too. */
export function readDuration(text: string): number {
  const spelled = /^[\d.]+$/.test(text) ? `${text}s` : text;
  const parts = [...spelled.matchAll(DURATION_PART)];
  if (parts.length === 0 || spelled.replace(DURATION_PART, "") !== "") {
    throw new NmeaError(`expected a length of time such as 500ms, 30s, 5m or 1h30m, not "${text}"`);
  }
  return parts.reduce((sum, [, amount, unit]) => sum + Number(amount) * SECONDS_PER[unit], 0);
}

const METERS_PER: Readonly<Record<string, number>> = { m: 1, km: 1000, ft: 0.3048, mi: 1609.344, nm: 1852, nmi: 1852 };

/** In metres, and over 0. A bare number is metres too. */
export function readDistance(text: string): number {
  const [, amount, unit = "m"] = /^(\d+\.?\d*|\.\d+) ?([a-z]{1,3})?$/.exec(text.toLowerCase()) ?? [];
  const meters = Number(amount) * METERS_PER[unit];
  if (meters > 0) return meters;
  throw new NmeaError(`expected a distance over 0, such as 5m, 1.5km, 300ft, 2mi or 0.5nm, not "${text}"`);
}
