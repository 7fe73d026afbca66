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

function readPercent(text: string): number {
  return readNumber(text.replace(/%$/, ""), 0, 100);
}

export function readQualityShare(text: string): { readonly quality: FixQuality; readonly percent: number } {
  const [quality, percent = "100"] = text.split(/:(.*)/);
  return { quality: oneOf("quality", quality, FIX_QUALITIES), percent: readPercent(percent) };
}

function readMinQuality(text: string) {
  const { quality, percent } = readQualityShare(text);
  return `${quality}:${percent}` as const;
}

function readSentenceNames(text: string): string[] {
  return text === "" ? [] : text.split(",").map((name) => readSentenceName(name.trim()));
}

/** As the command line's options are defined. */
function limit<Value>(value: string, help: string, read: (text: string) => Value, choices?: readonly string[]) {
  return { value, help, choices, parse: (text: string) => read(text) };
}

export const LIMITS = {
  minFixRate: limit("PERCENT", "fail if fewer epochs have a fix", readPercent),
  minCoverage: limit("PERCENT", "fail if fewer of the expected epochs have a fix, missing ones counted", readPercent),
  minQuality: limit(
    "QUALITY[:PERCENT]",
    "fail if fewer epochs (default: all) have a fix this good, such as rtk-fixed:95",
    readMinQuality,
    FIX_QUALITIES,
  ),
  minDuration: limit("DURATION", "fail if the log is shorter, such as 1m", readDuration),
  maxGap: limit("DURATION", "fail if two epochs are further apart", readDuration),
  maxOutage: limit("DURATION", "fail if the fix is lost for longer", readDuration),
  maxHdop: limit("N", "fail if a fix has a higher HDOP", readNumber),
  minSats: limit("N", "fail if a fix uses fewer satellites", readCount),
  maxTtff: limit("DURATION", "fail if the first fix comes later", readDuration),
  maxLatency: limit("DURATION", "fail if over 5% of the epochs arrive later than this after their time", readDuration),
  require: limit("TYPE,...", "fail if one of these sentences never comes, such as GGA,RMC", readSentenceNames),
} satisfies { readonly [Key in keyof Required<Limits>]: { parse(text: string): Limits[Key] } };
