import { type Epoch, type FixEpoch, hasFix } from "../../model/epoch.js";
import { TIME_JITTER_SECONDS } from "../../model/instant.js";
import { EpochFilter } from "./epoch-filter.js";
import type { FilterCounts } from "./filter-counts.js";
import { type Filters, hasFilters } from "./options.js";
import { type Keep, Segmenter, type Stage } from "./segmenter.js";
import { Simplifier } from "./simplifier.js";

/** The filters of every command, and how a written track is thinned and broken. */
export interface TrackFilters extends Filters {
  readonly every?: number;
  /** In metres. */
  readonly simplify?: number;
  readonly splitGap?: number;
}

export type StageMaker = (next: (epoch: Epoch) => void) => Stage;

/** Selects a track's epochs, breaks it into segments and thins it. Epochs without a fix pass unless a filter asks for one. */
export class TrackFilter implements Stage {
  /** Those before the thinning, in order. */
  private readonly stages: Stage[];
  private readonly simplifier: Simplifier | null;
  private readonly needsFix: boolean;
  private lastKept: FixEpoch | null = null;
  private isBreakDue = true;

  /** @param between Makes a stage that takes the selected epochs, before they are thinned. */
  constructor(
    private readonly filters: TrackFilters,
    private readonly keep: Keep,
    private readonly counts: FilterCounts,
    between?: StageMaker,
  ) {
    const { every, simplify, splitGap, ...selection } = filters;
    const { maxHdop, minSats, minQuality, hide } = selection;
    this.needsFix = [maxHdop, minSats, minQuality, every, simplify].some((value) => value !== undefined);
    this.simplifier =
      simplify === undefined ? null : new Simplifier(simplify, hide, keep, () => counts.leaveOut("by --simplify"));
    // Gaps are found before thinning, which must not break the track.
    this.stages = [new Segmenter((epoch, followsBreak) => this.thin(epoch, followsBreak), splitGap)];
    if (between !== undefined) this.prepend(between);
    if (hasFilters(selection)) this.prepend((next) => new EpochFilter(selection, next, counts));
  }

  push(epoch: Epoch): void {
    this.stages[0].push(epoch);
  }

  end(): void {
    for (const stage of this.stages) stage.end();
    this.simplifier?.end();
  }

  private prepend(makeStage: StageMaker): void {
    const [next] = this.stages;
    this.stages.unshift(makeStage((epoch) => next.push(epoch)));
  }

  private thin(epoch: Epoch, followsBreak: boolean): void {
    if (!hasFix(epoch)) {
      if (!this.needsFix) this.keep(epoch, false);
      return;
    }
    this.isBreakDue ||= followsBreak;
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

  private isTooSoon({ elapsedSeconds, time, starts }: Epoch): boolean {
    const { every } = this.filters;
    if (every === undefined || this.lastKept === null || starts !== null) return false;
    if (time === null) this.counts.passUnjudged("--every");
    return time !== null && Math.abs(elapsedSeconds - this.lastKept.elapsedSeconds) < every - TIME_JITTER_SECONDS;
  }
}
