import { type Epoch, type FixEpoch, hasFix } from "../../model/epoch.js";
import { TIME_JITTER_SECONDS } from "../../model/instant.js";
import { EpochFilter } from "./epoch-filter.js";
import { FilterCounts } from "./filter-counts.js";
import { hasFilters, type Filters as Selection } from "./options.js";
import { Simplifier } from "./simplifier.js";

/** The filters of every command, and how a written track is thinned and broken. */
export interface Filters extends Selection {
  readonly every?: number;
  /** In metres. */
  readonly simplify?: number;
  readonly splitGap?: number;
}

/** It may hold epochs back until the end. */
export interface Stage {
  push(epoch: Epoch): void;
  end(): void;
}

/** By default a step starts a new segment if it is over a minute and over ten times the log's own interval. */
const SEGMENT_BREAK_SECONDS = 60;
const SEGMENT_BREAK_INTERVALS = 10;
/** Until the interval is known, a slow logger's is assumed. */
const ASSUMED_INTERVAL_SECONDS = 90;
/** Their files say where a segment ends, and their writers leave points out as they see fit. */
const SEGMENTED_PROTOCOLS = ["gpx", "kml"];

export function dropsEpochs({ splitGap: _, ...others }: Filters): boolean {
  return hasFilters(others);
}

/** Selects a track's epochs, breaks it into segments and thins it. Epochs without a fix pass unless a filter asks for one. */
export class TrackFilter implements Stage {
  /** Those before the thinning, in order. */
  private readonly stages: Stage[] = [];
  private readonly simplifier: Simplifier | null;
  private readonly needsFix: boolean;
  private lastElapsed: number | null = null;
  private lastStep = 0;
  private interval = ASSUMED_INTERVAL_SECONDS;
  private lastKept: FixEpoch | null = null;
  private isBreakDue = true;

  /** @param between Makes a stage that takes the selected epochs, before they are thinned. */
  constructor(
    private readonly filters: Filters,
    private readonly keep: (epoch: Epoch, startsSegment: boolean) => void,
    readonly counts = new FilterCounts(),
    between?: (next: (epoch: Epoch) => void) => Stage,
  ) {
    const { every, simplify, splitGap: _, ...selection } = filters;
    const { maxHdop, minSats, minQuality, hide } = selection;
    this.needsFix = [maxHdop, minSats, minQuality, every, simplify].some((value) => value !== undefined);
    this.simplifier =
      simplify === undefined ? null : new Simplifier(simplify, hide, keep, () => counts.leaveOut("by --simplify"));
    const thin = (epoch: Epoch): void => this.thin(epoch);
    const middle = between?.(thin);
    if (hasFilters(selection)) this.stages.push(new EpochFilter(selection, middle?.push.bind(middle) ?? thin, counts));
    if (middle !== undefined) this.stages.push(middle);
  }

  push(epoch: Epoch): void {
    if (this.stages.length === 0) this.thin(epoch);
    else this.stages[0].push(epoch);
  }

  end(): void {
    for (const stage of this.stages) stage.end();
    this.simplifier?.end();
  }

  private thin(epoch: Epoch): void {
    if (!hasFix(epoch)) {
      if (!this.needsFix) this.keep(epoch, false);
      return;
    }
    // Gaps are found before thinning, which must not break the track.
    if (this.followsBreak(epoch) || epoch.starts !== null || epoch.cut?.isBreak) this.isBreakDue = true;
    if (this.isTooSoon(epoch)) {
      this.counts.leaveOut("by --every");
      return;
    }
    const { lastKept, simplifier } = this;
    const startsSegment =
      this.isBreakDue || (lastKept !== null && this.filters.hide?.crosses(lastKept.fix, epoch.fix) === true);
    this.lastKept = epoch;
    this.isBreakDue = false;
    if (simplifier === null) this.keep(epoch, startsSegment);
    else simplifier.push(epoch, startsSegment);
  }

  private followsBreak({ elapsedSeconds, time, protocol, cut }: Epoch): boolean {
    if (time === null) return false;
    const step = Math.abs(elapsedSeconds - (this.lastElapsed ?? elapsedSeconds));
    this.lastElapsed = elapsedSeconds;
    if (this.filters.splitGap !== undefined) return step > this.filters.splitGap + TIME_JITTER_SECONDS;
    // Two like steps in a row are a slow rate, not two gaps.
    const isSteady = step <= 1.2 * this.lastStep && step >= 0.8 * this.lastStep;
    const isBreak = step > SEGMENT_BREAK_SECONDS && step > SEGMENT_BREAK_INTERVALS * this.interval && !isSteady;
    this.lastStep = step;
    if (!isBreak && step > 0) this.interval = step;
    return isBreak && (cut !== undefined || !SEGMENTED_PROTOCOLS.includes(protocol));
  }

  private isTooSoon({ elapsedSeconds, time, starts }: Epoch): boolean {
    const { every } = this.filters;
    if (every === undefined || this.lastKept === null || starts !== null) return false;
    if (time === null) this.counts.passUnjudged("--every");
    return time !== null && Math.abs(elapsedSeconds - this.lastKept.elapsedSeconds) < every - TIME_JITTER_SECONDS;
  }
}
