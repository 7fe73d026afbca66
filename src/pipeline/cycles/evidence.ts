// Whether a record that stands between two epochs' positions belongs to the one before it or the one after.

import { longitudeDifference, metersPerDegree } from "../../model/geodesy.js";
import { TIME_JITTER_SECONDS } from "../../model/instant.js";
import type { Observation, PositionObservation } from "../../model/observation.js";
import { countOf, inWholeSteps, MOST, stepBetween, withNeighbours } from "./samples.js";
import { hasPosition, type PositionSample, type Sample } from "./slots.js";

export type Side = "before" | "after";

/** A value that a record and a position of the same epoch both state. */
interface Twin {
  inRecord(observation: Observation): number | null;
  inPosition(position: PositionObservation): number | null;
  /** What rounding to fewer digits may change. */
  readonly tolerance: number;
}

export const OWN_TIME: Twin = {
  inRecord: (told) => (told.kind === "time" || told.kind === "instant" ? told.time.secondOfDay : null),
  inPosition: ({ time }) => time?.secondOfDay ?? null,
  tolerance: TIME_JITTER_SECONDS,
};

const hdopIn = (told: Observation): number | null => (told.kind === "solution" ? told.hdop : null);
const countIn = (told: Observation): number | null => (told.kind === "solution" ? told.satelliteIds.length : null);
const speedIn = (told: Observation): number | null => (told.kind === "velocity" ? told.speedMps : null);

export const TWIN_FIELDS: readonly Twin[] = [
  { inRecord: hdopIn, inPosition: ({ hdop }) => hdop, tolerance: 0 },
  { inRecord: hdopIn, inPosition: ({ hdop }) => hdop, tolerance: 0.051 },
  { inRecord: countIn, inPosition: ({ satellitesUsed }) => satellitesUsed, tolerance: 0 },
  { inRecord: speedIn, inPosition: ({ speedMps }) => speedMps, tolerance: 0 },
  { inRecord: speedIn, inPosition: ({ speedMps }) => speedMps, tolerance: 0.03 },
];

/** Below this, the noise of the positions is as large as the motion. */
export const MOVING_MPS = 1;
const FEWEST_MOVING = 8;
/** On real u-blox logs the wrong side's error is 2 to 9 times the right one's. On a phone's the right one's is 1.3 times. */
const MOTION_MARGIN = 1.6;

/**
 * Holds a record's values against the positions before and after it.
 * `fit` is 1 if they agree with either, -1 if they agree with neither, and 0 if there is nothing to compare.
 */
export function agreement(
  samples: readonly Sample[],
  isOwn: (sample: Sample) => boolean,
  isNeighbour: (sample: Sample) => boolean,
  twins: readonly Twin[] = [OWN_TIME, ...TWIN_FIELDS],
): { readonly fit: number; readonly side: Side | null } {
  const told = samples.find((sample) => isOwn(sample) && sample.observations.length > 0)?.observations[0];
  const compared = twins.filter((twin) => told !== undefined && twin.inRecord(told) !== null);
  if (compared.length === 0) return { fit: 0, side: null };
  // Both neighbours have one address, since GGA and GNS count the satellites differently.
  const addresses = new Set(
    samples
      .filter(hasPosition)
      .filter(isNeighbour)
      .map(({ slot }) => slot.address),
  );
  let fit = 0;
  for (const { inRecord, inPosition, tolerance } of compared) {
    const valueIn = ({ observations: [first] }: Sample): number | null => (first ? inRecord(first) : null);
    const agrees = (sample: Sample, other: PositionSample | null): boolean =>
      other !== null && Math.abs(Number(valueIn(sample)) - Number(inPosition(other.position))) <= tolerance;
    for (const address of addresses) {
      const isTwin = (sample: PositionSample): boolean =>
        sample.slot.address === address && isNeighbour(sample) && inPosition(sample.position) !== null;
      const found = inWholeSteps(
        withNeighbours(samples, (sample) => isOwn(sample) && valueIn(sample) !== null, isTwin),
      );
      const before = countOf(found, (one) => agrees(one.sample, one.before));
      const after = countOf(found, (one) => agrees(one.sample, one.after));
      const isTwinned = Math.max(before, after) >= Math.max(1, MOST * found.length);
      if (found.length > 0) fit = isTwinned ? 1 : fit || -1;
      // One change is too little to move the cut: Garmin's GPS 25 counts no satellites in the GGA of its first fix.
      const fewest = before > after || inRecord === OWN_TIME.inRecord ? 1 : 2;
      const margin = Math.max(fewest, found.length - Math.max(before, after));
      if (isTwinned && Math.abs(before - after) >= margin) return { fit, side: before > after ? "before" : "after" };
    }
  }
  return { fit, side: null };
}

/** How far a stated velocity is from that at `anchors[index]`, by the positions on either side of it. */
function velocityError(told: Observation, anchors: readonly PositionSample[], index: number): number | null {
  const [from, to] = [anchors[index - 1], anchors[index + 1]];
  if (told.kind !== "velocity" || Number(told.speedMps) < MOVING_MPS || from === undefined || to === undefined)
    return null;
  const [since, until] = [stepBetween(from, anchors[index]), stepBetween(anchors[index], to)];
  if (!since || Math.abs(since - Number(until)) > TIME_JITTER_SECONDS) return null;
  const scale = metersPerDegree(Number(from.position.lat));
  const north = (scale.north * (Number(to.position.lat) - Number(from.position.lat))) / (2 * since);
  const east = (scale.east * longitudeDifference(Number(from.position.lon), Number(to.position.lon))) / (2 * since);
  const course = told.courseDeg === null ? Math.atan2(east, north) : (told.courseDeg * Math.PI) / 180;
  return Math.hypot(north - Number(told.speedMps) * Math.cos(course), east - Number(told.speedMps) * Math.sin(course));
}

/** Which side's motion a velocity fits clearly better. */
export function sideByMotion(
  samples: readonly Sample[],
  isOwn: (sample: Sample) => boolean,
  anchors: readonly PositionSample[],
): Side | null {
  if (!samples.some((sample) => isOwn(sample) && sample.observations[0]?.kind === "velocity")) return null;
  const fixes = anchors.filter(({ position }) => position.isValid && position.lat !== null && position.lon !== null);
  const indexOf = new Map<Sample | null, number>(fixes.map((fix, index) => [fix, index]));
  const sums = { before: 0, after: 0, count: 0 };
  for (const { sample, before } of withNeighbours(samples, isOwn, (other) => indexOf.has(other))) {
    const [told] = sample.observations;
    const index = indexOf.get(before);
    if (told === undefined || index === undefined) continue;
    const errors = [velocityError(told, fixes, index), velocityError(told, fixes, index + 1)];
    if (errors[0] === null || errors[1] === null) continue;
    sums.before += errors[0];
    sums.after += errors[1];
    sums.count++;
  }
  if (sums.count < FEWEST_MOVING) return null;
  if (sums.before > MOTION_MARGIN * sums.after) return "after";
  return sums.after > MOTION_MARGIN * sums.before ? "before" : null;
}
