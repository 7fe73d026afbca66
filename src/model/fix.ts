import type { Readings } from "./readings.js";
import type { UtcTime } from "./utc-time.js";

/** From least to most trustworthy. */
export const FIX_QUALITIES = [
  "simulated",
  "manual",
  "estimated",
  "gps",
  "dgps",
  "pps",
  "rtk-float",
  "rtk-fixed",
] as const;

/** How a position was found. `estimated` is dead reckoning. */
export type FixQuality = (typeof FIX_QUALITIES)[number];

/**
 * A valid position, with all that the log says about the same instant. What it does not say is null, or absent for
 * those of the instruments' readings that are not listed here.
 */
export interface Fix extends Readings {
  time: UtcTime | null;
  /** Degrees, north positive. */
  lat: number;
  /** Degrees, east positive. */
  lon: number;
  /** Above mean sea level. */
  altitudeMeters: number | null;
  /** Height of sea level above the WGS 84 ellipsoid. */
  geoidMeters: number | null;
  /** Only where the log gives a height above the ellipsoid and no geoid. */
  ellipsoidHeightMeters?: number | null;
  speedMps: number | null;
  /** Direction of travel, from true north. */
  courseDeg: number | null;
  mode: "2d" | "3d" | null;
  quality: FixQuality | null;
  satellitesUsed: number | null;
  hdop: number | null;
  vdop: number | null;
  pdop: number | null;
  /** The receiver's own estimate, from GST or PGRME. */
  horizontalErrorMeters: number | null;
  verticalErrorMeters: number | null;
  /** Where the bow or nose points, from true north. */
  headingDeg: number | null;
  dgpsAgeSeconds: number | null;
  dgpsStation: string | null;
  satellitesInView: number | null;
  /** Mean C/N0 of the tracked signals. */
  meanSnrDbHz: number | null;
  /** Below the transducer. */
  depthMeters: number | null;
  /** Apparent wind, clockwise from the bow. */
  windAngleDeg: number | null;
  windSpeedMps: number | null;
  /** Where the true wind blows from, from true north. */
  trueWindDirectionDeg: number | null;
  trueWindSpeedMps: number | null;
  waterTemperatureCelsius: number | null;
  /** The timestamp that a logger wrote beside the first position sentence. It may be local time, or wrong. */
  receivedAt: UtcTime | null;
  /** The line of the first position sentence. */
  line: number | null;
  /** The ID of the receiver that gave it, such as `GP`. Null for a point of a track file. */
  receiver: string | null;
  /** Only where the fix is a vessel's AIS report. */
  mmsi?: number;
}

export function createFix(lat: number, lon: number): Fix {
  return {
    time: null,
    lat,
    lon,
    altitudeMeters: null,
    geoidMeters: null,
    speedMps: null,
    courseDeg: null,
    mode: null,
    quality: null,
    satellitesUsed: null,
    hdop: null,
    vdop: null,
    pdop: null,
    horizontalErrorMeters: null,
    verticalErrorMeters: null,
    headingDeg: null,
    dgpsAgeSeconds: null,
    dgpsStation: null,
    satellitesInView: null,
    meanSnrDbHz: null,
    depthMeters: null,
    windAngleDeg: null,
    windSpeedMps: null,
    trueWindDirectionDeg: null,
    trueWindSpeedMps: null,
    waterTemperatureCelsius: null,
    receivedAt: null,
    line: null,
    receiver: null,
  };
}
