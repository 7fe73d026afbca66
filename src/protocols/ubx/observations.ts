// Tells an epoch's solution in the model's terms. All of it is a supplement: where there is NMEA too, that stands.

import { knownDop } from "../../model/dop.js";
import type { FixQuality } from "../../model/fix.js";
import { type EcefVector, fromEcef, groundMotion } from "../../model/geodesy.js";
import type { FixValues, Observation, PositionObservation, SkyObservation } from "../../model/observation.js";
import { createPosition, POSITION_RANKS } from "../../model/observation.js";
import { rounded } from "../../text/words.js";
import type { Solution, Status, TrackedSatellite } from "./solution.js";

/** A receiver with no position may send the earth's centre. */
const LEAST_RADIUS_METERS = 6_000_000;
/** What the receiver sends for an accuracy that it does not know is beyond this: 32 bits of 0.1 mm. */
const LARGEST_ERROR_METERS = 429_496;

export function isFix({ fixType, isFixOk }: Status): boolean {
  return isFixOk && fixType !== null && fixType !== "none";
}

function qualityOf({ fixType, isDifferential, carrierSolution }: Status): FixQuality {
  if (fixType === "dead-reckoning") return "estimated";
  if (carrierSolution === "fixed") return "rtk-fixed";
  if (carrierSolution === "float") return "rtk-float";
  return isDifferential ? "dgps" : "gps";
}

/** A timing receiver's `time-only` fix holds the 3D position that it has surveyed. */
function modeOf(status: Status | null): "2d" | "3d" | null {
  if (status === null || status.fixType === "dead-reckoning") return null;
  return status.fixType === "2d" ? "2d" : "3d";
}

function knownError(meters: number | undefined): number | null {
  return meters === undefined || meters > LARGEST_ERROR_METERS ? null : meters;
}

function placeFromEcef(position: PositionObservation, ecef: EcefVector | null): void {
  if (ecef === null || Math.hypot(...ecef) < LEAST_RADIUS_METERS) return;
  const { lat, lon, ellipsoidHeightMeters } = fromEcef(ecef);
  position.lat = lat;
  position.lon = lon;
  // ECEF tells nothing of sea level.
  if (position.geoidMeters !== null) position.altitudeMeters = rounded(ellipsoidHeightMeters - position.geoidMeters, 4);
}

/** The finest position counts. Of two as fine, the geodetic one, which has its height above sea level. */
function place(position: PositionObservation, solution: Solution): void {
  const geodetic = solution.preciseGeodetic ?? solution.geodetic;
  if (geodetic !== null) {
    position.lat = geodetic.lat;
    position.lon = geodetic.lon;
    position.altitudeMeters = geodetic.altitudeMeters;
    position.geoidMeters = Math.round((geodetic.ellipsoidHeightMeters - geodetic.altitudeMeters) * 1e4) / 1e4;
  }
  if (solution.preciseGeodetic !== null) return;
  placeFromEcef(position, solution.preciseEcefMeters ?? (geodetic === null ? solution.ecefMeters : null));
}

/** @param isValid Null if nothing says whether there is a fix. */
export function observePosition(
  solution: Solution,
  status: Status | null,
  isValid: boolean | null,
): PositionObservation {
  const position = createPosition(solution.time, null, null, isValid, POSITION_RANKS.supplement);
  if (isValid === false) return position;
  place(position, solution);
  position.quality = status && qualityOf(status);
  position.speedMps = solution.speedMps;
  position.courseDeg = solution.courseDeg;
  const { lat, lon } = position;
  if (solution.speedMps === null && solution.ecefMps !== null && lat !== null && lon !== null) {
    const { speedMps, courseDeg } = groundMotion(solution.ecefMps, { lat, lon });
    position.speedMps = rounded(speedMps, 3);
    position.courseDeg = courseDeg && rounded(courseDeg, 2);
  }
  return position;
}

export function observeDetails(solution: Solution, status: Status | null): Observation {
  const geodetic = solution.preciseGeodetic ?? solution.geodetic;
  const values: FixValues = {
    mode: modeOf(status),
    satellitesUsed: solution.satellitesUsed ?? countUsed(solution),
    hdop: knownDop(solution.hdop),
    vdop: knownDop(solution.vdop),
    pdop: knownDop(solution.pdop),
    horizontalErrorMeters: knownError(geodetic?.horizontalErrorMeters),
    verticalErrorMeters: knownError(geodetic?.verticalErrorMeters),
    headingDeg: solution.headingDeg,
  };
  return { kind: "details", values, isSupplement: true };
}

function keyOf({ system, id }: TrackedSatellite): number {
  return system * 256 + id;
}

/** An entry for each signal where NAV-SIG lists them, else for each satellite. */
function trackedIn({ satellites, signals }: Solution): TrackedSatellite[] {
  const inView = satellites?.() ?? [];
  if (signals === null) return inView;
  const byKey = new Map(inView.map((satellite) => [keyOf(satellite), satellite]));
  const tracked = signals().map((signal) => {
    const { elevationDeg, azimuthDeg, isUsed } = byKey.get(keyOf(signal)) ?? signal;
    return { ...signal, elevationDeg, azimuthDeg, isUsed };
  });
  for (const signal of tracked) byKey.delete(keyOf(signal));
  return [...tracked, ...byKey.values()];
}

function countUsed(solution: Solution): number | null {
  if (solution.satellites === null && solution.signals === null) return null;
  return new Set(trackedIn(solution).flatMap((satellite) => (satellite.isUsed ? keyOf(satellite) : []))).size;
}

/** A view for each system and signal, and the satellites used of each system. */
export function observeSky(solution: Solution): Observation[] {
  const views: (SkyObservation & { satellites: TrackedSatellite[] })[] = [];
  const used = new Map<number, number[]>();
  for (const satellite of trackedIn(solution)) {
    const { system, id, signalId, isUsed } = satellite;
    const view = views.findLast((other) => other.system === system && other.signalId === signalId);
    if (view !== undefined) view.satellites.push(satellite);
    else
      views.push({ kind: "sky", system, signalId, declaredCount: null, satellites: [satellite], isSupplement: true });
    const ids = used.get(system) ?? [];
    if (isUsed && !ids.includes(id)) ids.push(id);
    if (view === undefined) used.set(system, ids);
  }
  const uses = Array.from(used, ([system, satelliteIds]): Observation => {
    return {
      kind: "solution",
      mode: null,
      system,
      satelliteIds,
      hdop: null,
      vdop: null,
      pdop: null,
      isSupplement: true,
    };
  });
  return [...views, ...uses];
}
