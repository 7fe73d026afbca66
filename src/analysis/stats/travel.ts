import type { FixEpoch } from "../../model/epoch.js";
import { distanceMeters } from "../../model/geodesy.js";
import { AIRLINER_MPS, isReachable } from "../../model/motion.js";
import { rounded } from "../../text/words.js";
import type { Stats } from "./types.js";

/** Slower than any walk. */
const MOVING_MPS = 0.3;
/** How far a receiver must get before it has gone anywhere; less if its own speed says that it moves. */
const LEG_METERS = 20;
const CONFIRMED_LEG_METERS = 10;
/** Over a longer step, the speeds at its ends say nothing about what happened between them. */
const LONG_STEP_SECONDS = 10;
/** A path this many times as long as the straight line is mostly jitter. */
const CROOKED = 2;
/** Jitter can make a path this many times as long as the receiver's top speed allows. */
const JITTER = 1.05;
/** This long at rest or without data ends a trip. */
export const REST_SECONDS = 600;

/** A stretch of travel. */
export interface Leg {
  readonly from: FixEpoch;
  readonly to: FixEpoch;
  readonly meters: number;
  /** Of moving. */
  readonly seconds: number;
  /** As reported; from positions in a log without speeds. */
  readonly topMps: number;
}

/** Makes a path and a top speed agree, so that the average never exceeds the maximum. */
export function speedFigures(
  pathMeters: number,
  seconds: number,
  topMps: number,
): { movingMeters: number; averageMps: number; fastestMps: number } {
  const mostMeters = topMps * seconds;
  const movingMeters = pathMeters <= JITTER * mostMeters ? Math.min(pathMeters, mostMeters) : pathMeters;
  const averageMps = seconds > 0 ? movingMeters / seconds : 0;
  // Positions can show more than the receiver said: across a gap, or where it rounds or understates its speed.
  return { movingMeters, averageMps, fastestMps: Math.max(topMps, averageMps) };
}

type TravelFigures = Pick<
  Stats,
  "distanceMeters" | "movingDistanceMeters" | "movingSeconds" | "movingSpeedMps" | "maxSpeedMps"
>;

/** Distance and speed. Steps gather into a leg, which counts as travel once it has led far enough from its start. */
export class Travel {
  /** Whether the last leg counted, and nothing has stopped since. */
  isMoving = false;
  /** At the last fix: as reported, or from positions in a log without speeds. */
  speedMps: number | null = null;
  /** Where the open leg began. */
  legStart: FixEpoch | null = null;
  /** The fix with the top speed. */
  fastest: FixEpoch | null = null;
  private previous: FixEpoch | null = null;
  private meters = 0;
  private timedSeconds = 0;
  private movingMeters = 0;
  private movingSeconds = 0;
  private legMeters = 0;
  private legSeconds = 0;
  private legTopMps = 0;
  private fastestLegMps = 0;
  private reportedCount = 0;
  private reportedSum = 0;
  private reportedMax = 0;
  /** The speeds that the last two steps imply. A spike makes only one of them high before its way back. */
  private lastMps = AIRLINER_MPS;
  private earlierMps = AIRLINER_MPS;

  /** @param onLeg Called with each leg that counts, unless it crosses REST_SECONDS without a fix. */
  constructor(private readonly onLeg?: (leg: Leg) => void) {}

  get hasStepSpeeds(): boolean {
    return this.reportedCount === 0 && this.timedSeconds > 0;
  }

  fix(epoch: FixEpoch): void {
    const { previous } = this;
    const { speedMps } = epoch.fix;
    this.previous = epoch;
    this.speedMps = speedMps;
    if (speedMps !== null) {
      this.reportedCount++;
      this.reportedSum += speedMps;
      if (speedMps > this.reportedMax) {
        this.reportedMax = speedMps;
        this.fastest = epoch;
      }
    }
    if (previous === null || epoch.starts !== null || epoch.cut?.isBreak) {
      this.stop(previous ?? epoch, epoch);
      return;
    }
    const meters =
      epoch.receiver === previous.receiver
        ? distanceMeters(previous.fix, epoch.fix)
        : this.handoverMeters(previous, epoch);
    this.meters += meters;
    this.step(previous, epoch, meters);
  }

  /** Whether this fix, which has not been added yet, is another receiver's than the last. */
  isHandover({ receiver }: FixEpoch): boolean {
    return this.previous !== null && this.previous.receiver !== receiver;
  }

  /** Whether the receiver stayed put, but for the odd wander. */
  isStanding(): boolean {
    const isReportedMoving = this.reportedSum > 2 * MOVING_MPS * this.reportedCount;
    return this.timedSeconds > 0 && this.movingSeconds < this.timedSeconds / 10 && !isReportedMoving;
  }

  /** Counts the open leg. */
  end(): void {
    if (this.previous !== null) this.endLeg(this.previous);
  }

  result(): TravelFigures {
    this.end();
    const { movingSeconds: seconds, reportedCount } = this;
    const isTimed = this.timedSeconds > 0;
    const { movingMeters, averageMps, fastestMps } = speedFigures(this.movingMeters, seconds, this.reportedMax);
    const fastest = reportedCount > 0 ? fastestMps : isTimed ? Math.max(this.fastestLegMps, averageMps) : null;
    return {
      distanceMeters: this.previous === null ? null : rounded(this.meters, 3),
      movingDistanceMeters: isTimed ? rounded(movingMeters, 3) : null,
      movingSeconds: isTimed ? rounded(seconds, 3) : null,
      movingSpeedMps: seconds > 0 ? rounded(averageMps, 3) : null,
      maxSpeedMps: fastest === null ? null : rounded(fastest, 3),
    };
  }

  /** The distance between two antennas was not travelled, so a short step is reckoned from the speed instead. */
  private handoverMeters(from: FixEpoch, to: FixEpoch): number {
    const seconds = to.elapsedSeconds - from.elapsedSeconds;
    if (seconds > LONG_STEP_SECONDS) return distanceMeters(from.fix, to.fix);
    const impliedMps = this.isMoving ? Math.min(this.lastMps, this.earlierMps) : 0;
    const [before, after] = [from.fix.speedMps, to.fix.speedMps];
    return (Math.max(0, seconds) * ((before ?? after ?? impliedMps) + (after ?? before ?? impliedMps))) / 2;
  }

  private step(from: FixEpoch, to: FixEpoch, meters: number): void {
    const seconds = to.elapsedSeconds - from.elapsedSeconds;
    if (seconds < 0 || from.time === null || to.time === null) {
      this.stop(from, to);
      return;
    }
    // A receiver faster than its timestamps gives several fixes the same time.
    const impliedMps = meters / (seconds || 1);
    const isJump = !isReachable(from, to, Math.min(this.lastMps, this.earlierMps), meters);
    this.earlierMps = this.lastMps;
    this.lastMps = impliedMps;
    this.timedSeconds += seconds;
    if (this.reportedCount === 0 && seconds > 0 && !isJump) this.speedMps = impliedMps;
    const reportedMps = seconds > LONG_STEP_SECONDS ? null : (to.fix.speedMps ?? from.fix.speedMps);
    if (isJump || (seconds > 0 && (reportedMps ?? impliedMps) < MOVING_MPS)) {
      this.stop(from, to);
      return;
    }
    if (seconds >= REST_SECONDS) {
      this.endLeg(from);
      this.legStart = null;
    }
    this.legTopMps = Math.max(this.legTopMps, to.fix.speedMps ?? 0, from.fix.speedMps ?? 0);
    this.legMeters += meters;
    this.legSeconds += seconds;
    const needed = reportedMps === null ? LEG_METERS : CONFIRMED_LEG_METERS;
    const { legStart } = this;
    const isFromOtherAntenna = legStart !== null && legStart.receiver !== to.receiver;
    const straight =
      legStart === from || legStart === null || isFromOtherAntenna
        ? this.legMeters
        : distanceMeters(legStart.fix, to.fix);
    if (straight >= needed && this.legSeconds > 0) {
      if (reportedMps === null && this.legMeters > CROOKED * straight) this.legMeters = straight;
      if (this.reportedCount === 0) {
        this.legTopMps = this.legMeters / this.legSeconds;
        if (this.legTopMps > this.fastestLegMps) [this.fastestLegMps, this.fastest] = [this.legTopMps, to];
      }
      this.isMoving = true;
      this.endLeg(to);
    } else if (this.legSeconds > needed / MOVING_MPS) {
      this.isMoving = false;
      this.endLeg(to);
    }
  }

  /** The step between the two fixes is no travel. */
  private stop(from: FixEpoch, to: FixEpoch): void {
    this.endLeg(from);
    this.legStart = to;
    this.isMoving = false;
  }

  private endLeg(at: FixEpoch): void {
    const { legStart: from, legMeters: meters, legSeconds: seconds } = this;
    if (this.isMoving) {
      this.movingMeters += meters;
      this.movingSeconds += seconds;
      const topMps = this.legTopMps;
      if (from !== null && from !== at) this.onLeg?.({ from, to: at, meters, seconds, topMps });
    }
    this.legTopMps = 0;
    this.legStart = at;
    this.legMeters = 0;
    this.legSeconds = 0;
  }
}
