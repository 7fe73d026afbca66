// AIS messages in the model's terms.
import { createPosition, POSITION_RANKS, type PositionObservation } from "../../model/observation.js";
import { MPS_PER_KNOT, scaled } from "../../model/units.js";
import { secondsShown, type UtcTime } from "../../model/utc-time.js";
import { isMoving, type VesselObservation, type VesselPosition } from "../../model/vessel.js";
import type { AisMessage } from "./messages.js";

const STATIONS: Readonly<Record<number, VesselObservation["station"] | undefined>> = {
  1: "vessel",
  2: "vessel",
  3: "vessel",
  4: "base-station",
  5: "vessel",
  9: "aircraft",
  18: "vessel",
  19: "vessel",
  21: "aid-to-navigation",
  24: "vessel",
  27: "vessel",
  28: "aid-to-navigation",
};
const CORRECTIONS = 17;
const LONG_RANGE = 27;

/** The fields that several kinds of message have. */
interface ReportedValues {
  readonly name?: string | null;
  readonly lat?: number | null;
  readonly lon?: number | null;
  readonly altitudeMeters?: number | null;
  readonly speedKnots?: number | null;
  readonly courseDeg?: number | null;
  readonly headingDeg?: number | null;
  readonly second?: number | null;
  readonly positionMode?: string | null;
  readonly messageType: number;
}

type TimeOf = (second: number | null) => UtcTime | null;

function positionOf(report: ReportedValues, timeOf: TimeOf): VesselPosition | null {
  const { lat = null, lon = null, second = null, positionMode } = report;
  // Corrections give the place of their reference station. Exactly 0,0 is a placeholder, as it is from a receiver.
  if (lat === null || lon === null || (lat === 0 && lon === 0) || report.messageType === CORRECTIONS) return null;
  if (positionMode === "inoperative") return null;
  return {
    time: timeOf(second),
    second,
    lat,
    lon,
    altitudeMeters: report.altitudeMeters ?? null,
    speedMps: scaled(report.speedKnots ?? null, MPS_PER_KNOT),
    courseDeg: report.courseDeg ?? null,
    headingDeg: report.headingDeg ?? null,
    quality: positionMode === "manual" || positionMode === "estimated" ? positionMode : null,
  };
}

/** @param isWhole A payload that is too short may be noise, so it names and places nothing. */
export function vesselOf(message: AisMessage, isWhole: boolean, isOwn: boolean, timeOf: TimeOf): VesselObservation {
  const report: ReportedValues = message;
  return {
    kind: "vessel",
    mmsi: message.mmsi,
    station: isWhole ? (STATIONS[message.messageType] ?? null) : null,
    isOwn,
    name: isWhole ? (report.name ?? null) : null,
    position: isWhole ? positionOf(report, timeOf) : null,
  };
}

/** Turns the own vessel's reports into positions for the own track. */
export class OwnPositions {
  private last: VesselPosition | null = null;

  of({ messageType }: AisMessage, { station, position: reported }: VesselObservation): PositionObservation | null {
    // A long-range report is rounded to a tenth of a mile, and would make the track jump.
    if (reported === null || !isMoving(station) || messageType === LONG_RANGE || this.isRepeat(reported)) return null;
    this.last = reported;
    const position = createPosition(reported.time, reported.lat, reported.lon, true, POSITION_RANKS.withVelocity);
    position.quality = reported.quality;
    position.speedMps = reported.speedMps;
    position.courseDeg = reported.courseDeg;
    position.altitudeMeters = reported.altitudeMeters;
    position.isLastResort = true;
    return position;
  }

  /** A transponder gives its position every second, and once more when it sends it. */
  private isRepeat({ time, second, lat, lon }: VesselPosition): boolean {
    const { last } = this;
    if (last === null) return false;
    if (time !== null && last.time !== null) return secondsShown(last.time, time) === 0;
    return second !== null && second === last.second && lat === last.lat && lon === last.lon;
  }
}
