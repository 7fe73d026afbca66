import type { EcefVector } from "../../model/geodesy.js";
import type { LogRecord } from "../../model/record.js";
import { onDay, type UtcTime } from "../../model/utc-time.js";

export const FIX_TYPES = ["none", "dead-reckoning", "2d", "3d", "gnss-and-dead-reckoning", "time-only"] as const;
export const CARRIER_SOLUTIONS = ["none", "float", "fixed"] as const;

export interface Status {
  readonly fixType: (typeof FIX_TYPES)[number] | null;
  /** The fix lies within the receiver's DOP and accuracy masks. */
  readonly isFixOk: boolean;
  readonly isDifferential: boolean;
  readonly carrierSolution: (typeof CARRIER_SOLUTIONS)[number] | null;
}

export interface GeodeticPosition {
  readonly lat: number;
  readonly lon: number;
  readonly ellipsoidHeightMeters: number;
  readonly altitudeMeters: number;
  readonly horizontalErrorMeters: number;
  readonly verticalErrorMeters: number;
}

/** What the NAV messages of one epoch have said. Old receivers spread it over several, in any order. */
export class Solution {
  status: Status | null = null;

  geodetic: GeodeticPosition | null = null;
  preciseGeodetic: GeodeticPosition | null = null;
  ecefMeters: EcefVector | null = null;
  preciseEcefMeters: EcefVector | null = null;
  /** Of a high-precision message that calls its own position valid. */
  preciseErrorMeters: number | null = null;

  speedMps: number | null = null;
  courseDeg: number | null = null;
  ecefMps: EcefVector | null = null;
  headingDeg: number | null = null;
  satellitesUsed: number | null = null;
  hdop: number | null = null;
  vdop: number | null = null;
  pdop: number | null = null;

  /** UTC as the receiver gave it, and the signed fraction that is still to be added. */
  utc: UtcTime | null = null;
  utcNanoseconds = 0;
  week: number | null = null;
  /** To be added to the time of week. */
  gpsNanoseconds = 0;
  gpsUtcSeconds: number | null = null;
  /** A message has marked its time as not valid. */
  hasInvalidTime = false;
  /** Worked out from the above, and from earlier epochs. */
  time: UtcTime | null = null;
  /** The record that has told the position, and so is linked to the epoch. */
  positionRecord: LogRecord | null = null;

  /** Long lists, which are read only if something needs them. Valid until the epoch's records are handed on. */
  satellites: (() => TrackedSatellite[]) | null = null;
  signals: (() => TrackedSatellite[]) | null = null;

  /** What a message called valid, but cannot be. The reader reports and clears it. */
  problem: string | null = null;

  constructor(readonly timeOfWeekMs: number) {}

  setUtc(time: UtcTime | null, nanoseconds: number, isDateValid: boolean): void {
    if (time === null || Math.abs(nanoseconds) > 1e9) {
      this.problem = "time is marked valid, but no clock shows it; the time is not used";
      this.hasInvalidTime = true;
      return;
    }
    if (isDateValid && time.day === null)
      this.problem = "date is marked valid, but does not exist; the date is not used";
    if (this.utc?.day != null) return;
    this.utc = isDateValid ? time : onDay(time, null);
    this.utcNanoseconds = nanoseconds;
  }

  /** For a message whose time of week is valid. */
  setGpsTime(week: number, nanoseconds: number, isWeekValid: boolean): void {
    if (Math.abs(nanoseconds) <= 1e6) this.gpsNanoseconds = nanoseconds;
    if (isWeekValid && week >= 0) this.week = week;
  }
}

/** A satellite, or one of its signals, numbered as NMEA 4.11 does. */
export interface TrackedSatellite {
  readonly system: number;
  readonly id: number;
  readonly signalId: number | null;
  readonly elevationDeg: number | null;
  readonly azimuthDeg: number | null;
  readonly snrDbHz: number | null;
  readonly isUsed: boolean;
}
