// How late the input's stamps are: the shift that brings its fixes closest to the reference.

import { distanceMeters } from "../../model/geodesy.js";
import { median } from "../../model/percentile.js";
import { rounded } from "../../text/words.js";
import { Histogram } from "../histogram.js";
import { dot, lengthOf, lessLeverArm, offsetBetween } from "./geometry.js";
import { MOVING_MPS, type ReferencePosition, type TrackReference } from "./reference.js";
import type { TimedFixes, TimedPosition } from "./time-scale.js";
import type { LagFinding, LeverArm } from "./types.js";

/** A minute, and room for the error of a lag of just that. */
const REACH_SECONDS = 61;
/** Each whole second is tried. */
const GRID_SIZE = 2 * REACH_SECONDS + 1;
const SAMPLED_FIXES = 1024;
/** A lag is tried only if it matches this share of the most fixes that any does, and no fewer than LEAST_FIXES. */
const LEAST_SHARE = 0.1;
const LEAST_FIXES = 3;
const MAX_CANDIDATES = 6;
const MAX_REFINEMENTS = 8;
/** On laps of one course several lags fit. The smallest wins, unless another fits this much better. */
const CLEARLY_BETTER = 0.7;
/** Smaller differences come from the rounding of positions. */
const PRECISION_METERS = 0.01;
/** A shift that leaves the tracks farther apart than this has explained nothing. */
const FARTHEST_FIT_METERS = 100;

/** The fastest third of the fixes must be this much faster than the slowest to tell a lag from a fixed offset. */
const VARIED_SPEEDS = 1.3;
const FARTHEST_ANTENNA_METERS = 30;

interface Search {
  readonly sample: readonly TimedPosition[];
  readonly reference: TrackReference;
  readonly arm: LeverArm;
}

/** What is left of a moving fix's error at some lag. */
interface Residual {
  readonly meters: number;
  readonly aheadMeters: number;
  readonly speedMps: number;
}

interface Fit {
  readonly seconds: number;
  /** The median distance that is left. */
  readonly meters: number;
  readonly residuals: readonly Residual[];
}

function medianOf(residuals: readonly Residual[], value: (residual: Residual) => number): number {
  return median(residuals.map(value)) ?? Number.NaN;
}

/** The whole seconds of lag that fit better than their neighbours, the best first. */
function candidates(sample: readonly TimedPosition[], reference: TrackReference, centre: number): number[] {
  const lagAt = (step: number): number => centre - REACH_SECONDS + step;
  const sums = new Float64Array(GRID_SIZE);
  const counts = new Float64Array(GRID_SIZE);
  for (const fix of sample) {
    let previous: ReferencePosition | null = null;
    for (let step = -1; step < GRID_SIZE; step++) {
      const position = reference.positionAt(fix.seconds - lagAt(step));
      const isMatched = typeof position !== "string";
      // Fixes at rest are left out, because every lag fits them.
      if (isMatched && previous !== null && distanceMeters(previous, position) >= MOVING_MPS) {
        // The logarithm keeps a few wild fixes from deciding.
        sums[step] += Math.log1p(distanceMeters(position, fix));
        counts[step]++;
      }
      previous = isMatched ? position : null;
    }
  }
  const least = Math.max(LEAST_FIXES, LEAST_SHARE * Math.max(...counts));
  const costs = sums.map((sum, step) => (counts[step] < least ? Number.POSITIVE_INFINITY : sum / counts[step]));
  return [...costs.keys()]
    .filter((step) => Number.isFinite(costs[step]) && !(costs[step - 1] < costs[step] || costs[step + 1] < costs[step]))
    .sort((a, b) => costs[a] - costs[b])
    .slice(0, MAX_CANDIDATES)
    .map(lagAt);
}

function residualsAt({ sample, reference, arm }: Search, lagSeconds: number): Residual[] {
  const residuals: Residual[] = [];
  for (const fix of sample) {
    const position = reference.positionAt(fix.seconds - lagSeconds);
    if (typeof position === "string") continue;
    const velocity = reference.velocityAt(fix.seconds - lagSeconds, position);
    const speedMps = lengthOf(velocity);
    if (speedMps < MOVING_MPS) continue;
    const error = lessLeverArm(offsetBetween(position, fix), arm, velocity);
    residuals.push({ meters: lengthOf(error), aheadMeters: dot(error, velocity) / speedMps, speedMps });
  }
  return residuals;
}

/** Each fix's along-track error, divided by the speed, gives the lag that is left. Fast fixes weigh more, since noise matters less there. */
function refined(search: Search, start: number): Fit | null {
  for (let seconds = start, round = 1; ; round++) {
    const residuals = residualsAt(search, seconds);
    if (residuals.length < LEAST_FIXES) return null;
    const changes = new Histogram();
    for (const { aheadMeters, speedMps } of residuals) changes.add(-aheadMeters / speedMps, speedMps);
    const change = changes.percentile(50);
    if (Math.abs(change) < 1e-4 || round === MAX_REFINEMENTS) {
      return { seconds, meters: medianOf(residuals, ({ meters }) => meters), residuals };
    }
    seconds += change;
  }
}

/** A lag's error grows with the speed, and that of an antenna mounted ahead or behind does not. */
function withoutAntennaOffset({ seconds, residuals }: Fit): LagFinding {
  const bySpeed = residuals.toSorted((a, b) => a.speedMps - b.speedMps);
  const third = Math.floor(bySpeed.length / 3);
  const middleOf = (part: readonly Residual[], key: keyof Residual): number => medianOf(part, (one) => one[key]);
  const [slow, fast] = [bySpeed.slice(0, third), bySpeed.slice(-third)];
  const [slowMps, usualMps, fastMps] = [slow, bySpeed, fast].map((part) => middleOf(part, "speedMps"));
  const isVaried = fastMps > VARIED_SPEEDS * slowMps;
  const scatterOf = (slope: number, offset: number): number =>
    medianOf(residuals, ({ aheadMeters, speedMps }) => Math.abs(aheadMeters - offset - slope * speedMps));
  const slope = isVaried ? (middleOf(fast, "aheadMeters") - middleOf(slow, "aheadMeters")) / (fastMps - slowMps) : 0;
  const offset = medianOf(residuals, ({ aheadMeters, speedMps }) => aheadMeters - slope * speedMps);
  const [plain, withOffset] = [scatterOf(0, 0), scatterOf(slope, offset)];
  const hasOffset =
    isVaried && withOffset + PRECISION_METERS < CLEARLY_BETTER * plain && Math.abs(offset) < FARTHEST_ANTENNA_METERS;
  const lagSeconds = rounded(hasOffset ? seconds - slope : seconds, 3);
  const meters = Math.abs(lagSeconds) * usualMps;
  return {
    kind: "found",
    seconds: lagSeconds,
    aheadMeters: hasOffset ? offset : null,
    equalMeters: isVaried ? null : meters,
    isClear: meters > 2 * (hasOffset ? withOffset : plain) + PRECISION_METERS,
  };
}

/** @param centre The lag to search around. */
export function findLag(input: TimedFixes, reference: TrackReference, centre: number, arm: LeverArm): LagFinding {
  if (!reference.hasMoved) return { kind: "at-rest" };
  const [from, to] = [reference.from + centre - REACH_SECONDS, reference.to + centre + REACH_SECONDS];
  const sample = input.sample(SAMPLED_FIXES, (seconds) => seconds >= from && seconds <= to);
  const starts = candidates(sample, reference, centre);
  if (starts.length === 0) return { kind: "at-rest" };
  const size = ({ seconds }: Fit): number => Math.abs(seconds - centre);
  const fits = starts
    .flatMap((start) => refined({ sample, reference, arm }, start) ?? [])
    .filter((fit) => size(fit) <= REACH_SECONDS && fit.meters <= FARTHEST_FIT_METERS)
    .sort((a, b) => size(a) - size(b));
  const closest = Math.min(...fits.map(({ meters }) => meters));
  const fit = fits.find(({ meters }) => CLEARLY_BETTER * meters <= closest + PRECISION_METERS);
  return fit === undefined ? { kind: "no-fit" } : withoutAntennaOffset(fit);
}
