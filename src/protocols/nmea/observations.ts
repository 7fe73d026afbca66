// What several sentence types share in telling their fields in the model's terms.

import type { UtcDate } from "../../model/calendar.js";
import type { FixQuality } from "../../model/fix.js";
import type { FixValues, Observation, PositionObservation } from "../../model/observation.js";
import { createPosition, POSITION_RANKS } from "../../model/observation.js";
import { onDay, type UtcTime } from "../../model/utc-time.js";
import type { PositionMode } from "./choices.js";
import type { SentenceContext } from "./sentence-context.js";

export function qualityOfMode(mode: PositionMode | null): FixQuality | null {
  switch (mode) {
    case "autonomous":
      return "gps";
    case "differential":
      return "dgps";
    case "precise":
      return "pps";
    case "invalid":
      return null;
    default:
      return mode;
  }
}

/** True for a fix, false for none, null if the status and mode do not say. */
export function validityOf(status: "valid" | "void" | null, mode: PositionMode | null): boolean | null {
  if (status === "void" || mode === "invalid") return false;
  return status === "valid" ? true : null;
}

/** For RMC and GLL: where the status cannot be read, the mode may still say that there is a fix. */
export function validityByMode(mode: PositionMode | null, sentence: Readonly<SentenceContext>): true | null {
  // Dead reckoning, manual input and simulation come with status V.
  const isMeasured = mode !== null && mode !== "estimated" && mode !== "manual" && mode !== "simulated";
  return isMeasured && !sentence.isDamaged && sentence.unreadable("status") !== null ? true : null;
}

/** For a sentence whose field `name` should say whether there is a fix: if it cannot be read, satellites in use say so. */
export function validityBySatellites(
  satellitesUsed: number | null,
  name: string,
  sentence: Readonly<SentenceContext>,
): true | null {
  const text = sentence.isDamaged ? null : sentence.unreadable(name);
  // Gateways from NMEA 2000 have written the quality in words, "no GNSS" among them.
  return text !== null && (satellitesUsed ?? 0) > 0 && !/^\s*(no|inv|void|v$|n$|0|-)/i.test(text) ? true : null;
}

type FixData = Pick<
  PositionObservation,
  | "time"
  | "lat"
  | "lon"
  | "altitudeMeters"
  | "geoidMeters"
  | "satellitesUsed"
  | "hdop"
  | "dgpsAgeSeconds"
  | "dgpsStation"
>;

/** For GGA and GNS. */
export function observeFixData(data: FixData, isValid: boolean | null, quality: FixQuality | null): Observation[] {
  const position = createPosition(data.time, data.lat, data.lon, isValid, POSITION_RANKS.withHeight);
  position.quality = quality;
  position.altitudeMeters = data.altitudeMeters;
  position.geoidMeters = data.geoidMeters;
  position.satellitesUsed = data.satellitesUsed;
  position.hdop = data.hdop;
  position.dgpsAgeSeconds = data.dgpsAgeSeconds;
  position.dgpsStation = data.dgpsStation;
  return [position];
}

/** For a vendor's sentence, which gives way to the standard ones of its epoch. */
export function observeSupplement(values: FixValues): Observation {
  return { kind: "details", values, isSupplement: true };
}

export function observeErrors(horizontalErrorMeters: number | null, verticalErrorMeters: number | null): Observation[] {
  return [{ kind: "details", values: { horizontalErrorMeters, verticalErrorMeters }, isSupplement: false }];
}

interface OffsetData {
  readonly time: UtcTime | null;
  readonly date: UtcDate | null;
  readonly gpsUtcSeconds: number | null;
}

export function observeUtcOffset({ time, date, gpsUtcSeconds }: OffsetData, isFirmwareDefault = false): Observation[] {
  if (time === null || date === null || gpsUtcSeconds === null) return [];
  return [{ kind: "utc-offset", time: onDay(time, date.day), seconds: gpsUtcSeconds, isFirmwareDefault }];
}
