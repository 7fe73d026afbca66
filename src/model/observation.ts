// What a record can tell, whatever its protocol. Observations are never changed, so a listener may keep them.
import type { Fix, FixQuality } from "./fix.js";
import type { LeapSecond } from "./leap-schedule.js";
import type { Route, Waypoint } from "./places.js";
import type { Readings } from "./readings.js";
import type { UtcTime } from "./utc-time.js";
import type { VesselObservation } from "./vessel.js";

/**
 * What a listener can ask a protocol to decode. `fix` is always decoded: position, time, velocity and DOPs.
 * `binary-sky` is the part of `sky` that does not come in sentences.
 * `water` is the part of `instruments` that gives the depth or the temperature of the water.
 * `fields` is for a listener that shows records and needs no epochs: every sentence is decoded, but tells nothing.
 * With `faults` every sentence is decoded too, which checks its fields, and tells on the other topics alone.
 */
export type Topic = "fields" | "faults" | (typeof OBSERVED_TOPICS)[number];

export const OBSERVED_TOPICS = [
  "fix",
  "sky",
  "binary-sky",
  "errors",
  "instruments",
  "water",
  "places",
  "clock",
  "vessels",
  "health",
] as const;

/** A position, or the statement that there is none. It opens or joins an epoch. */
export interface PositionObservation {
  readonly kind: "position";
  /** It may have a date. */
  time: UtcTime | null;
  /** The date, where that comes apart from the time. */
  day: number | null;
  /** True for a fix, false for none, null if the record does not say. */
  isValid: boolean | null;
  lat: number | null;
  lon: number | null;
  /** Of several positions in one epoch, the one with the highest rank is used. */
  rank: number;
  quality: FixQuality | null;
  speedMps: number | null;
  courseDeg: number | null;
  altitudeMeters: number | null;
  geoidMeters: number | null;
  satellitesUsed: number | null;
  /** As sent, so it may be a stand-in such as 99.99. */
  hdop: number | null;
  dgpsAgeSeconds: number | null;
  dgpsStation: string | null;
  /** It makes the track only where no receiver does. */
  isLastResort: boolean;
  /** Its status says that there is a fix, and only its mode that there is none. Some instrument buses always send so. */
  isVoidByModeAlone: boolean;
  /** It replaces the supplement that came earlier in its epoch, when less was known. */
  isRevision: boolean;
}

export const POSITION_RANKS = {
  /** Its values only fill what the epoch's other records leave missing. */
  supplement: 1,
  bare: 2,
  withVelocity: 3,
  /** Such a record often has more digits than the others, and its quality wins a tie. */
  withHeight: 4,
} as const;

export function createPosition(
  time: UtcTime | null,
  lat: number | null,
  lon: number | null,
  isValid: boolean | null,
  rank: number,
): PositionObservation {
  return {
    kind: "position",
    time,
    day: null,
    isValid,
    lat,
    lon,
    rank,
    quality: null,
    speedMps: null,
    courseDeg: null,
    altitudeMeters: null,
    geoidMeters: null,
    satellitesUsed: null,
    hdop: null,
    dgpsAgeSeconds: null,
    dgpsStation: null,
    isLastResort: false,
    isVoidByModeAlone: false,
    isRevision: false,
  };
}

/** Motion over ground, with no time of its own. */
export interface VelocityObservation {
  readonly kind: "velocity";
  readonly speedMps: number | null;
  readonly courseDeg: number | null;
  readonly quality: FixQuality | null;
}

/** The satellites that a solution uses, and its DOPs as sent. */
export interface SolutionObservation {
  readonly kind: "solution";
  readonly mode: "none" | "2d" | "3d" | null;
  /** With an ID, this gives a `satelliteKey`. */
  readonly system: number;
  readonly satelliteIds: readonly number[];
  readonly hdop: number | null;
  readonly vdop: number | null;
  readonly pdop: number | null;
  /** It only fills what the epoch's other records leave missing. */
  readonly isSupplement?: boolean;
}

/** GSV has two digits for C/N0. */
export const MAX_SNR_DB_HZ = 99;

export interface SatelliteInView {
  id: number;
  elevationDeg: number | null;
  azimuthDeg: number | null;
  /** Null while the satellite is not tracked. */
  snrDbHz: number | null;
}

/** Some of the satellites in view, all of one system and on one signal. */
export interface SkyObservation {
  readonly kind: "sky";
  readonly system: number;
  /** As NMEA 4.10 numbers signals. */
  readonly signalId: number | null;
  /** How many the receiver says are in view, listed here or not. */
  readonly declaredCount: number | null;
  readonly satellites: readonly SatelliteInView[];
  /** It only adds the satellites that the receiver's other records leave out. */
  readonly isSupplement?: boolean;
}

/** The receiver's clock, with or without a date. It may be off the epoch's own time by seconds. */
export interface TimeObservation {
  readonly kind: "time";
  readonly time: UtcTime;
}

/** The receiver's own GPS-UTC offset. */
export interface UtcOffsetObservation {
  readonly kind: "utc-offset";
  /** With its date. */
  readonly time: UtcTime;
  readonly seconds: number;
  readonly isFirmwareDefault: boolean;
}

/** The receiver expects a leap second. */
export interface AnnouncementObservation {
  readonly kind: "announcement";
  /** When it said so, with the date. */
  readonly time: UtcTime;
  readonly leap: LeapSecond;
}

/** The receiver's own count from its start to its first fix. */
interface FirstFixObservation {
  readonly kind: "first-fix";
  readonly seconds: number;
}

export type Alarm = "interference" | "spoofing" | "antenna-fault";

/** The state of one of the receiver's own monitors. */
export interface AlarmObservation {
  readonly kind: "alarm";
  readonly alarm: Alarm;
  /** What it detects, such as "jamming". Null if all is well. */
  readonly condition: string | null;
}

/** The rest of the record is about this instant. It joins the epoch of that time, open or next, and starts none. */
export interface InstantObservation {
  readonly kind: "instant";
  readonly time: UtcTime;
}

export type FixValues = Partial<Omit<Fix, "time" | "lat" | "lon" | "receivedAt" | "line">>;

/** Further values of the open epoch's fix, such as its estimated error. The first to give a value counts. */
export interface DetailsObservation {
  readonly kind: "details";
  readonly values: FixValues;
  /** They only fill what the epoch's other records leave missing. */
  readonly isSupplement: boolean;
}

/** What a vessel's instruments measure. It holds for every receiver on board. */
export interface InstrumentObservation {
  readonly kind: "instruments";
  readonly values: Readings;
  /** Added by the pipeline. */
  readonly instrument?: string;
  readonly receivedAt?: UtcTime | null;
}

export interface DatumObservation {
  readonly kind: "datum";
  /** Null for WGS 84. */
  readonly foreignName: string | null;
}

/** The next position starts a track or a segment. */
export interface SegmentObservation {
  readonly kind: "segment";
  readonly trackName: string | null;
  readonly isTrack: boolean;
}

export type PlaceObservation =
  /** One that `isSaved` stands in a track file, where a repeat is meant. A plotter sends each again and again. */
  | { readonly kind: "waypoint"; readonly waypoint: Waypoint; readonly isSaved?: boolean }
  | { readonly kind: "route"; readonly route: Route }
  /** Part of a route that names its waypoints; their positions come apart. */
  | {
      readonly kind: "route-part";
      readonly name: string | null;
      readonly part: number;
      readonly parts: number;
      readonly waypointNames: readonly string[];
    };

export type Observation =
  | PositionObservation
  | VelocityObservation
  | SolutionObservation
  | SkyObservation
  | TimeObservation
  | UtcOffsetObservation
  | AnnouncementObservation
  | FirstFixObservation
  | AlarmObservation
  | InstantObservation
  | DetailsObservation
  | InstrumentObservation
  | DatumObservation
  | SegmentObservation
  | VesselObservation
  | PlaceObservation;

const FIX_KINDS: readonly Observation["kind"][] = [
  "position",
  "velocity",
  "solution",
  "sky",
  "time",
  "details",
  "instruments",
];

/** Whether it can give a fix one of its values. */
export function isForFix({ kind }: Observation): boolean {
  return FIX_KINDS.includes(kind);
}

export const NO_OBSERVATIONS: readonly Observation[] = [];
