// How validate's settings are written, the same on the command line and in the config file.
import { NmeaError } from "../../errors.js";
import { FIX_QUALITIES, type FixQuality } from "../../model/fix.js";
import { oneOf } from "../../text/nearest.js";
import { readCount, readDuration, readNumber } from "../../text/values.js";
import { type Limits, SEVERITIES, type Severity } from "./rule.js";

export const CONFIG_NAME = "nmea.config.json";

export function readSeverity(name: string): Severity | "off" {
  return oneOf("severity", name, ["off", ...SEVERITIES]);
}

export function readSentenceName(name: string): string {
  if (/^[a-z][a-z\d]{2,}$/i.test(name)) return name.toUpperCase();
  throw new NmeaError(`"${name}" is not a sentence name such as GGA, GNRMC or PGRME`);
}

export function readPercent(text: string): number {
  return readNumber(text.replace(/%$/, ""), 0, 100);
}

export function readQualityShare(text: string): { readonly quality: FixQuality; readonly percent: number } {
  const [quality, percent = "100"] = text.split(/:(.*)/);
  return { quality: oneOf("quality", quality, FIX_QUALITIES), percent: readPercent(percent) };
}

export const LIMIT_READERS = {
  minFixRate: readPercent,
  minCoverage: readPercent,
  minQuality(text: string) {
    const { quality, percent } = readQualityShare(text);
    return `${quality}:${percent}` as const;
  },
  minDuration: readDuration,
  maxGap: readDuration,
  maxOutage: readDuration,
  maxHdop: (text: string) => readNumber(text),
  minSats: (text: string) => readCount(text),
  maxTtff: readDuration,
  maxLatency: readDuration,
  require: (text: string) => (text === "" ? [] : text.split(",").map((name) => readSentenceName(name.trim()))),
} satisfies { readonly [Key in keyof Required<Limits>]: (text: string) => Limits[Key] };
