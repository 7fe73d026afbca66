// The one definition of a gap: a step of the trusted clock that is long for the log's own recent rate.

import { rolloverWeeks } from "../model/calendar.js";
import type { Epoch } from "../model/epoch.js";
import { isSameInstant } from "../model/instant.js";
import { secondsShown } from "../model/utc-time.js";

export const GAP_INTERVALS = 1.5;
/** Devices and apps that write GPX or KML leave points out as they see fit. */
export const TRACK_FILE_GAP_INTERVALS = 10;
/** The usual step is the upper quartile of this many, so that an uneven rate raises no alarm. */
const RECENT_STEPS = 9;
/** The first steps wait until the usual one is known; on a live input, only this many. */
const LIVE_WARM_UP_STEPS = 3;
/** This many like steps in a row are a rate of their own, however slow. */
const STEADY_RUN = 3;
const MAX_WAITING_EPOCHS = 1000;

/** A long step between two epochs. */
export interface LongStep {
  readonly from: Epoch;
  readonly seconds: number;
  readonly usualSeconds: number;
  /** False where another finding explains it: a week rollover, or one epoch lost to a damaged line. */
  readonly isGap: boolean;
  /** A gap or a week rollover: no line is drawn or interpolated across it. */
  readonly isBreak: boolean;
}

interface WaitingStep {
  readonly epoch: Epoch;
  /** Null if the epoch makes no step forward on the trusted clock. */
  readonly from: Epoch | null;
  readonly seconds: number;
  readonly followsDamage: boolean;
}

function upperQuartile(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(0.75 * (values.length - 1))];
}

export function isAlike(seconds: number, other: number): boolean {
  return Math.abs(seconds - other) <= other / 10;
}

/** Passes epochs on in order, each with the long step that leads to it. Telling one may take a few more epochs. */
export class GapDetector {
  private readonly waiting: WaitingStep[] = [];
  private readonly recent: number[] = [];
  private decided = 0;
  private trusted: Epoch | null = null;
  private followsDamage = false;
  private lastSeconds = 0;
  private likeSteps = 0;
  private ordinarySeconds = 0;
  private intervals = GAP_INTERVALS;
  private isLive = false;

  constructor(private readonly emit: (epoch: Epoch, longStep: LongStep | null) => void) {}

  epoch(epoch: Epoch): void {
    const seconds = epoch.stepSeconds ?? 0;
    const isTrusted = epoch.isClockTrusted && epoch.time !== null;
    const from = isTrusted && seconds > 0 && !isSameInstant(seconds, "epochs") ? this.trusted : null;
    const { followsDamage, waiting } = this;
    if (isTrusted) this.trusted = epoch;
    if (epoch.starts !== null) this.intervals = TRACK_FILE_GAP_INTERVALS;
    this.followsDamage = epoch.isDamaged;
    if (waiting.length === 0 && (from === null || this.isOrdinary(seconds))) {
      if (from !== null) this.remember(seconds, true);
      this.emit(epoch, null);
    } else {
      this.release(waiting.push({ epoch, from, seconds, followsDamage }) > MAX_WAITING_EPOCHS);
    }
  }

  live(): void {
    this.isLive = true;
    this.release(false);
  }

  end(): void {
    this.release(true);
  }

  private isOrdinary(seconds: number): boolean {
    return seconds <= this.intervals * this.ordinarySeconds;
  }

  private release(isFinal: boolean): void {
    const { waiting } = this;
    while (waiting.length > 0) {
      const step = waiting[0];
      const longStep = step.from === null ? null : this.classify(step, step.from, isFinal);
      if (longStep === undefined) return;
      if (step.from !== null) this.remember(step.seconds, longStep === null);
      waiting.shift();
      this.emit(step.epoch, longStep);
    }
  }

  /** Undefined while more steps are needed to tell. */
  private classify(
    { epoch, seconds, followsDamage }: WaitingStep,
    from: Epoch,
    isFinal: boolean,
  ): LongStep | null | undefined {
    if (this.isOrdinary(seconds)) return null;
    const ahead = this.waiting.slice(1).flatMap((step) => (step.from === null ? [] : step.seconds));
    if (!isFinal && this.decided + 1 + ahead.length < (this.isLive ? LIVE_WARM_UP_STEPS : RECENT_STEPS))
      return undefined;
    const usualSeconds = upperQuartile([...this.recent, ...ahead].slice(0, RECENT_STEPS));
    if (rolloverWeeks(seconds) !== 0) return { from, seconds, usualSeconds, isGap: false, isBreak: true };
    // A leap second that the receiver missed lengthens the step, though no epoch is missing.
    const silence =
      from.time === null || epoch.time === null
        ? seconds
        : Math.min(seconds, Math.abs(secondsShown(from.time, epoch.time)));
    if (!(silence > this.intervals * usualSeconds)) return null;
    const unlike = ahead.findIndex((later) => !isAlike(later, seconds));
    const run = (isAlike(seconds, this.lastSeconds) ? this.likeSteps : 0) + 1 + (unlike < 0 ? ahead.length : unlike);
    if (run >= STEADY_RUN) return null;
    if (unlike < 0 && !isFinal && !this.isLive) return undefined;
    const isGap = !followsDamage || silence > (this.intervals + 1) * usualSeconds;
    return { from, seconds, usualSeconds, isGap, isBreak: isGap };
  }

  private remember(seconds: number, isOrdinary: boolean): void {
    this.likeSteps = isAlike(seconds, this.lastSeconds) ? this.likeSteps + 1 : 1;
    this.lastSeconds = seconds;
    this.recent[this.decided++ % RECENT_STEPS] = seconds;
    if (isOrdinary) this.ordinarySeconds = seconds;
  }
}
