// Compares each fix of one recording with where the reference was at its time.
import type { LeapSchedule } from "../../model/leap-schedule.js";
import type { Filters } from "../filters/options.js";
import type { Reference as SurveyedPoint } from "../stats/types.js";
import { aligned, timedAlone } from "./alignment.js";
import { coveragePercent, Spans } from "./coverage.js";
import { DirectionOfTravel } from "./direction.js";
import { FIELD, type FixStore } from "./fix-store.js";
import { dot, lengthOf, lessLeverArm, offsetBetween, type Vector } from "./geometry.js";
import { findLag } from "./lag.js";
import { Recording } from "./recording.js";
import { pointReference, type ReferencePosition, type ReferenceSource, TrackReference } from "./reference.js";
import { type ErrorTally, QualityTally, StatedTally } from "./tally.js";
import type { TimedFixes } from "./time-scale.js";
import {
  type Comparison,
  type FixError,
  type HeightKind,
  type LagFinding,
  type LeverArm,
  type Miss,
  NO_LEVER_ARM,
} from "./types.js";

/** Seconds to take off the input's times, or the lag that is found. */
export type Shift = number | "auto";

/** An input and its reference, on one time scale. */
export interface Pairing {
  readonly input: TimedFixes;
  readonly reference: ReferenceSource;
  readonly lag: LagFinding;
  readonly shiftSeconds: number;
  readonly arm: LeverArm;
}

/** Takes each fix in the log's order, by its index in the input. */
export interface FixListener {
  matched(index: number, error: FixError, position: ReferencePosition): void;
  unmatched(index: number, miss: Miss): void;
  /** The last moment at which the recordings are sure to be open. */
  end?(): void;
}

export interface Compared {
  readonly comparison: Comparison;
  readonly lag: LagFinding;
  readonly errors: ErrorTally;
  /** The longest time that a moving reference was interpolated over. */
  readonly longestStepSeconds: number;
  /** Where heights were compared above sea level: the geoid's height, if one side gave it. */
  readonly loneGeoid: { readonly side: "input" | "reference"; readonly meters: number } | null;
  readonly unusedReferenceFixes: number;
  /** Matched fixes where the reference gave no direction of travel. */
  readonly undirectedFixes: number;
  /** Matched fixes whose height is above the ellipsoid on one side and above sea level on the other. */
  readonly unlikeHeights: number;
}

export function paired(
  recording: Recording,
  against: Recording | SurveyedPoint,
  schedule: LeapSchedule,
  shift: Shift = 0,
  arm = NO_LEVER_ARM,
): Pairing {
  const given = shift === "auto" ? 0 : shift;
  if (!(against instanceof Recording)) {
    const reference = pointReference(against, against.altitudeMeters ?? null);
    return { input: timedAlone(recording, schedule), reference, lag: { kind: "at-rest" }, shiftSeconds: given, arm };
  }
  const [input, reference] = aligned(recording, against, schedule, given);
  let lag = findLag(input, reference, given, arm);
  // A shift that is far off is no reason to miss a small lag.
  if (lag.kind !== "found" && given !== 0) {
    const unshifted = findLag(input, reference, 0, arm);
    if (unshifted.kind === "found") lag = unshifted;
  }
  return { input, reference, lag, shiftSeconds: shift === "auto" && lag.kind === "found" ? lag.seconds : given, arm };
}

function errorOf(
  fixes: FixStore,
  index: number,
  position: ReferencePosition,
  direction: Vector | null,
  arm: LeverArm,
): FixError {
  const fix = { lat: fixes.get(index, FIELD.lat), lon: fixes.get(index, FIELD.lon) };
  const offset = lessLeverArm(offsetBetween(position, fix), arm, direction);
  const { east, north } = offset;
  // Receivers' geoid models differ by metres, so heights above sea level are the second choice.
  const aboveSea = fixes.get(index, FIELD.altitude) - position.altitude - arm.up;
  const aboveEllipsoid = fixes.get(index, FIELD.ellipsoid) - position.ellipsoid - arm.up;
  const isOnEllipsoid = !Number.isNaN(aboveEllipsoid);
  const length = direction === null ? Number.NaN : lengthOf(direction);
  return {
    east,
    north,
    horizontal: lengthOf(offset),
    vertical: isOnEllipsoid ? aboveEllipsoid : aboveSea,
    crossTrack: direction === null ? Number.NaN : (east * direction.north - north * direction.east) / length,
    alongTrack: direction === null ? Number.NaN : dot(offset, direction) / length,
    heightKind: isOnEllipsoid ? "ellipsoid" : Number.isNaN(aboveSea) ? null : "sea-level",
  };
}

function loneGeoidOf(input: number, reference: number): Compared["loneGeoid"] {
  if (!Number.isNaN(input)) return { side: "input", meters: input };
  return Number.isNaN(reference) ? null : { side: "reference", meters: reference };
}

export function compare(
  { input, reference, lag, shiftSeconds, arm }: Pairing,
  listener?: FixListener,
  filters: Filters = {},
): Compared {
  const { fixes } = input;
  const qualities = new QualityTally();
  const stated = { horizontal: new StatedTally(), vertical: new StatedTally() };
  const unmatchedReasons: Partial<Record<Miss, number>> = {};
  const heights: Partial<Record<HeightKind, number>> = {};
  const travel = new DirectionOfTravel(reference);
  const covered = new Spans();
  const { steps } = input.recording;
  // A fix stands for half an interval on either side.
  const reach = steps.count === 0 ? 0 : steps.percentile(50) / 2;
  let wasCovered = false;
  let undirectedFixes = 0;
  let unlikeHeights = 0;
  let interpolated = 0;
  let longestStepSeconds = 0;
  let loneGeoid: Compared["loneGeoid"] = null;
  for (let index = 0; index < fixes.length; index++) {
    const seconds = input.secondsOf(index) - shiftSeconds;
    const position = reference.positionAt(seconds);
    // A fix beyond the reference's ends covers the time from its neighbour up to there.
    const isCovered = position !== "no-time" && position !== "reference-gap";
    if (isCovered)
      covered.add(seconds - reach, seconds + reach, wasCovered && fixes.get(index, FIELD.followsBreak) === 0);
    wasCovered = isCovered;
    if (typeof position === "string") {
      unmatchedReasons[position] = (unmatchedReasons[position] ?? 0) + 1;
      listener?.unmatched(index, position);
      continue;
    }
    const direction = travel.at(seconds, position);
    const error = errorOf(fixes, index, position, direction, arm);
    if (direction === null) undirectedFixes++;
    qualities.add(fixes.get(index, FIELD.quality), error);
    stated.horizontal.add(error.horizontal, fixes.get(index, FIELD.statedHorizontal));
    stated.vertical.add(error.vertical, fixes.get(index, FIELD.statedVertical));
    if (error.heightKind !== null) heights[error.heightKind] = (heights[error.heightKind] ?? 0) + 1;
    if (error.heightKind !== "ellipsoid") {
      const [altitude, ellipsoid] = [fixes.get(index, FIELD.altitude), fixes.get(index, FIELD.ellipsoid)];
      if (error.heightKind !== null)
        loneGeoid ??= loneGeoidOf(ellipsoid - altitude, position.ellipsoid - position.altitude);
      else if (!Number.isNaN(ellipsoid + position.altitude) || !Number.isNaN(altitude + position.ellipsoid))
        unlikeHeights++;
    }
    if (position.stepSeconds > 0) interpolated++;
    if (direction !== null && position.stepSeconds > longestStepSeconds) longestStepSeconds = position.stepSeconds;
    listener?.matched(index, error, position);
  }
  listener?.end?.();
  const errors = qualities.total();
  const matched = errors.horizontalMeters.sizes.count;
  const log = reference instanceof TrackReference ? reference : null;
  const coverage = log && coveragePercent(matched === 0 ? new Spans() : covered, log, filters);
  const comparison: Comparison = {
    matched,
    unmatched: fixes.length - matched,
    unmatchedReasons,
    interpolated,
    coveragePercent: coverage,
    lagSeconds: lag.kind === "found" ? lag.seconds : null,
    shiftSeconds,
    ...errors.figures(),
    heights,
    statedAccuracy: { horizontal: stated.horizontal.figures(), vertical: stated.vertical.figures() },
    qualities: qualities.figures(),
    span: input.span(),
    referenceSpan: log?.track.span() ?? null,
  };
  return {
    comparison,
    lag,
    errors,
    longestStepSeconds,
    loneGeoid,
    unusedReferenceFixes: log?.unusedFixes ?? 0,
    undirectedFixes,
    unlikeHeights,
  };
}
