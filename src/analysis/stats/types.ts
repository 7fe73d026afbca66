import type { FixQuality } from "../../model/fix.js";
import type { InstrumentQuantity } from "../../model/readings.js";
import type { Constellation } from "../../model/satellites.js";
import type { TimingStats } from "../latency.js";

/** What one log holds and how good its fix was, in SI units. What the log does not say is null. */
export interface Stats {
  readonly file: string;
  /** Only if each receiver was asked for: whose the figures of the track are. */
  readonly receiver?: string;
  readonly kind: "nmea" | "gpx" | "kml" | "csv" | "pos";
  /** Sentences that could be used. */
  readonly sentences: number;
  readonly epochs: number;
  readonly fixes: number;
  /** RFC 3339, or a time of day in an undated log. Times that a power-on clock showed are passed over. */
  readonly start: string | null;
  readonly end: string | null;
  /** From `start` to `end`, leap seconds counted. If the clock ran back so far that this is less than the moving time, the time that it ran forward. */
  readonly durationSeconds: number | null;
  /** The median time between epochs. */
  readonly intervalSeconds: number | null;
  /** The share of epochs that have a fix. */
  readonly fixRatePercent: number | null;
  /** The share of the span's expected epochs that have a fix: the fix rate, less the time without data. */
  readonly coveragePercent: number | null;
  /** From the first epoch to the first fix. */
  readonly timeToFirstFixSeconds: number | null;
  /** By the receiver's own count from its start, which may lie before the log. UBX-NAV-STATUS gives it. */
  readonly receiverTimeToFirstFixSeconds: number | null;
  /** The sum of the WGS 84 distances between consecutive fixes, jitter and jumps included. */
  readonly distanceMeters: number | null;
  /** The part of the distance that was travel. */
  readonly movingDistanceMeters: number | null;
  readonly movingSeconds: number | null;
  /** Moving distance over moving time. */
  readonly movingSpeedMps: number | null;
  /** As the receiver reported it; from positions if it reported none. Never less than the average. */
  readonly maxSpeedMps: number | null;
  /** Distinct satellites in GSV, or in GSA if the log has no GSV. */
  readonly satellitesSeen: number | null;
  /** What validation found. Null if it was not run. */
  readonly problems: Problems | null;
  /** Fixes of each quality that occurs, the best first. */
  readonly qualities: readonly { readonly quality: FixQuality | null; readonly fixes: number }[];
  /** Fixes that the receiver called two-dimensional. Null if it never stated a mode. */
  readonly fixes2d: number | null;
  /** Runs of epochs without a fix, after the first fix. */
  readonly outages: Interruptions;
  /** Stretches in which epochs are missing. */
  readonly gaps: Interruptions;
  readonly trips: readonly Trip[];
  /** Where the track first reached each extreme. The values are in the fields that the names point to. */
  readonly extremes: {
    readonly [Name in "maxSpeed" | "minAltitude" | "maxAltitude" | "maxHdop" | "minSatellitesUsed"]: Moment | null;
  };
  readonly altitude: Altitude | null;
  readonly bounds: Bounds | null;
  readonly hdop: Distribution | null;
  readonly vdop: Distribution | null;
  readonly pdop: Distribution | null;
  /** The receiver's own estimates. */
  readonly horizontalErrorMeters: Distribution | null;
  readonly verticalErrorMeters: Distribution | null;
  readonly satellitesUsed: Distribution | null;
  /** The mean over the signals of `constellations`, each weighted by its satellites. */
  readonly meanSnrDbHz: number | null;
  readonly constellations: readonly ConstellationStats[];
  /** For a standing receiver, or any receiver if a reference was given. */
  readonly accuracy: Accuracy | null;
  /** Latency and line load. Null for a track file. */
  readonly timing: TimingStats | null;
  /** Each pair of talker and type, the most frequent first. */
  readonly sentenceTypes: readonly (Traffic & { readonly type: string })[];
  readonly talkers: readonly Traffic[];
  /** Every receiver in the log. The other figures are those of the track. */
  readonly receivers: readonly ReceiverStats[];
  /** Only the quantities that the log holds. */
  readonly instruments: { readonly [Name in InstrumentQuantity]?: InstrumentStats } | null;
  readonly ais: AisStats | null;
}

/** A place in the log, and the time of its epoch. */
export interface Moment {
  readonly time: string | null;
  /** Only where inputs are merged: the one that `line` is in. */
  readonly file?: string;
  readonly line: number;
}

/** Travel that leads somewhere, until ten minutes at rest or without data. */
export interface Trip {
  readonly start: string;
  readonly end: string;
  readonly durationSeconds: number;
  /** Travel alone, as in `movingDistanceMeters`. */
  readonly distanceMeters: number;
  readonly movingSeconds: number;
  readonly movingSpeedMps: number;
  readonly maxSpeedMps: number;
  readonly from: { readonly lat: number; readonly lon: number } & Pick<Moment, "file" | "line">;
  readonly to: Trip["from"];
}

/** For a heading, a direction or a wind angle, the shortest arc that holds every reading runs clockwise from `min` to `max`. */
export interface InstrumentStats {
  readonly min: number;
  readonly median: number;
  readonly max: number;
  /** Null for angles that wrap. */
  readonly minAt: Moment | null;
  readonly maxAt: Moment | null;
  readonly readings: number;
  /** Further readings that no instrument could have made, such as a depth of 0. */
  readonly ignored: number;
  /** The addresses of the sentences that the figures come from, such as `SDDPT`. */
  readonly sources: readonly string[];
  /** Every instrument that measured it, the main one first. */
  readonly bySource: readonly SourceStats[];
}

export interface SourceStats extends Pick<InstrumentStats, "min" | "median" | "max" | "readings"> {
  /** The name that `prefer` takes. */
  readonly source: string;
  /** How far it reads above the main one on average. Null for that one, and if the two were not heard side by side. */
  readonly offset: number | null;
  /** False if it disagrees with the main one, or that one was preferred. */
  readonly isUsed: boolean;
}

export interface AisStats {
  /** Whole messages, the own vessel's included. */
  readonly messages: number;
  /** Distinct MMSIs, without the own vessel and the other stations. */
  readonly vessels: number;
  /** Base stations, aids to navigation and aircraft. */
  readonly otherStations: number;
}

export interface ReceiverStats {
  readonly id: string;
  readonly epochs: number;
  readonly fixes: number;
  /** Those of its fixes that are on the track. */
  readonly trackFixes: number;
  /** Null if it never went round. */
  readonly cycle: {
    /** Its sentence or message types, from the one that opens an epoch. */
    readonly order: readonly string[];
    /** Those that nothing in the log ties to an epoch. They join the position before them. */
    readonly assumed: readonly string[];
    readonly intervalSeconds: number | null;
  } | null;
}

export interface Problems {
  readonly errors: number;
  readonly warnings: number;
  /** Errors first, then the most frequent. Notes are left out. */
  readonly rules: readonly { readonly rule: string; readonly severity: "error" | "warning"; readonly count: number }[];
}

export interface Interruptions {
  readonly count: number;
  readonly totalSeconds: number | null;
  readonly longest: Interruption | null;
}

export interface Interruption extends Pick<Moment, "file"> {
  /** The time and line of an outage's first epoch, or of the last epoch before a gap. */
  readonly start: string | null;
  readonly line: number;
  /** Of the first epoch after it. Null if there is none in the same file. */
  readonly endLine: number | null;
  readonly seconds: number;
}

/** Above mean sea level. */
export interface Altitude {
  readonly minMeters: number;
  readonly maxMeters: number;
  /** Rises and falls that are too small to tell from noise are left out. */
  readonly climbMeters: number;
  readonly descentMeters: number;
}

/** In degrees. Across the antimeridian `west` is greater than `east`, as in GeoJSON. */
export interface Bounds {
  readonly south: number;
  readonly west: number;
  readonly north: number;
  readonly east: number;
}

/** Over the fixes that have the value. Percentiles are by nearest rank. */
export interface Distribution {
  readonly min: number;
  readonly median: number;
  readonly p95: number;
  readonly max: number;
}

export interface ConstellationStats {
  readonly constellation: Constellation;
  /** The satellites seen, by names such as G07. */
  readonly satellites: readonly string[];
  /** How many of them a GSA ever listed. Null if the log has no GSA. */
  readonly satellitesUsed: number | null;
  readonly signals: readonly SignalStats[];
}

export interface SignalStats {
  /** Such as `L1 C/A`. Null before NMEA 4.10, which does not name signals. */
  readonly signal: string | null;
  /** Satellites that had a C/N0 on this signal. */
  readonly satellitesTracked: number;
  readonly meanSnrDbHz: number;
  readonly maxSnrDbHz: number;
}

/** A known position, in degrees and metres above mean sea level. */
export interface Reference {
  readonly lat: number;
  readonly lon: number;
  readonly altitudeMeters?: number | null;
}

export interface Accuracy {
  /** The centre that errors are measured from. About the mean they tell precision, not accuracy. */
  readonly about: "mean" | "reference";
  readonly mean: Required<Reference>;
  readonly reference: Required<Reference> | null;
  /** The radii about the centre that hold 50% and 95% of the fixes. */
  readonly cep50Meters: number;
  readonly cep95Meters: number;
  /** The fixes that the two radii come from: all, except that about the mean it is a random sample of at most 65,536. */
  readonly sampledFixes: number;
  /** Twice the root mean square of the horizontal distances from the centre. */
  readonly twoDrmsMeters: number;
  readonly east: AxisError;
  readonly north: AxisError;
  readonly up: AxisError | null;
}

export interface AxisError {
  /** The mean less the reference. Null without one. */
  readonly biasMeters: number | null;
  /** The standard deviation about the mean. */
  readonly deviationMeters: number;
}

export interface Traffic {
  /** Null for vendors' sentences. */
  readonly talker: string | null;
  readonly count: number;
  /** Over the time logged, gaps left out. */
  readonly rateHz: number | null;
}
