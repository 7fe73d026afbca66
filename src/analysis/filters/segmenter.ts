import type { Epoch } from "../../model/epoch.js";
import { TIME_JITTER_SECONDS } from "../../model/instant.js";

/** A step on a track's way to its writer. It may hold epochs back until the end. */
export interface Stage {
  push(epoch: Epoch): void;
  end(): void;
}

/** Takes an epoch that is to be written. */
export type Keep = (epoch: Epoch, startsSegment: boolean) => void;

/** By default a step starts a new segment if it is over a minute and over ten times the log's own interval. */
const SEGMENT_BREAK_SECONDS = 60;
const SEGMENT_BREAK_INTERVALS = 10;
/** Until the interval is known, a slow logger's is assumed. */
const ASSUMED_INTERVAL_SECONDS = 90;
/** Their files say where a segment ends, and their writers leave points out as they see fit. */
const SEGMENTED_PROTOCOLS = ["gpx", "kml"];

/** Passes on every epoch of a track, and says at which fixes its line breaks. */
export class Segmenter implements Stage {
  private lastElapsed: number | null = null;
  private lastStep = 0;
  private interval = ASSUMED_INTERVAL_SECONDS;

  constructor(
    private readonly keep: Keep,
    private readonly splitGap?: number,
  ) {}

  push(epoch: Epoch): void {
    const { fix, starts, cut } = epoch;
    this.keep(epoch, fix !== null && (this.followsGap(epoch) || starts !== null || cut?.isBreak === true));
  }

  end(): void {}

  private followsGap({ elapsedSeconds, time, protocol, cut }: Epoch): boolean {
    if (time === null) return false;
    const step = Math.abs(elapsedSeconds - (this.lastElapsed ?? elapsedSeconds));
    this.lastElapsed = elapsedSeconds;
    if (this.splitGap !== undefined) return step > this.splitGap + TIME_JITTER_SECONDS;
    // Two like steps in a row are a slow rate, not two gaps.
    const isSteady = step <= 1.2 * this.lastStep && step >= 0.8 * this.lastStep;
    const isGap = step > SEGMENT_BREAK_SECONDS && step > SEGMENT_BREAK_INTERVALS * this.interval && !isSteady;
    this.lastStep = step;
    if (!isGap && step > 0) this.interval = step;
    return isGap && (cut !== undefined || !SEGMENTED_PROTOCOLS.includes(protocol));
  }
}
