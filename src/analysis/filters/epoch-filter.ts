import type { Epoch } from "../../model/epoch.js";
import { FIX_QUALITIES } from "../../model/fix.js";
import type { Position } from "../../model/geodesy.js";
import { Queue } from "../../model/queue.js";
import type { UtcTime } from "../../model/utc-time.js";
import { Cuts } from "./cuts.js";
import type { FilterCounts } from "./filter-counts.js";
import type { Bound, Filters } from "./options.js";
import { SpikeFilter } from "./spike-filter.js";

/** Epochs that wait behind a possible spike. */
const MAX_WAITING = 10_000;

/** Why an epoch is left out. */
export interface Rejection {
  readonly kind: "time" | "place" | "quality";
  readonly words: string;
  /** The track breaks where a fix is left out for this. */
  readonly breaks: boolean;
}

const NO_TIME: Rejection = { kind: "time", words: "with no time", breaks: false };
const NO_DATE: Rejection = { kind: "time", words: "with no date to compare (see --date)", breaks: false };
const EARLY: Rejection = { kind: "time", words: "before --since", breaks: true };
const LATE: Rejection = { kind: "time", words: "after --until", breaks: true };
const BETWEEN: Rejection = { kind: "time", words: "outside --since and --until", breaks: true };
const HIDDEN: Rejection = { kind: "place", words: "inside --hide", breaks: true };
const OUTSIDE: Rejection = { kind: "place", words: "outside --within", breaks: true };
const HIGH_HDOP: Rejection = { kind: "quality", words: "over --max-hdop", breaks: false };
const FEW_SATELLITES: Rejection = { kind: "quality", words: "under --min-sats", breaks: false };
const LOW_QUALITY: Rejection = { kind: "quality", words: "under --min-quality", breaks: false };
const SPIKE: Rejection = { kind: "quality", words: "as spikes", breaks: false };

function compare(time: UtcTime, bound: UtcTime): number {
  return (
    (bound.day === null ? 0 : (time.day ?? 0) - bound.day) ||
    time.minuteOfDay - bound.minuteOfDay ||
    time.second - bound.second
  );
}

/** Negative before the bound. NaN where that takes a date which the time lacks. */
function compareWith(time: UtcTime, bound: Bound): number {
  const local = bound.zone === null ? time : bound.zone.toLocal(time);
  return local === null || (local.day === null && bound.time.day !== null) ? Number.NaN : compare(local, bound.time);
}

export function timeRejection({ since, until }: Filters, time: UtcTime | null): Rejection | null {
  if (since === undefined && until === undefined) return null;
  if (time === null) return NO_TIME;
  const afterSince = since === undefined ? 0 : compareWith(time, since);
  const afterUntil = until === undefined ? 0 : compareWith(time, until);
  if (Number.isNaN(afterSince + afterUntil)) return NO_DATE;
  const isEarly = afterSince < 0;
  const isLate = afterUntil > 0;
  const spansMidnight = since?.time.day === null && until?.time.day === null && compare(since.time, until.time) > 0;
  if (spansMidnight) return isEarly && isLate ? BETWEEN : null;
  return isEarly ? EARLY : isLate ? LATE : null;
}

/** @param position Null where none is known. */
export function placeRejection({ within, hide }: Filters, position: Position | null): Rejection | null {
  if (position !== null && hide?.contains(position)) return HIDDEN;
  return within === undefined || (position !== null && within.contains(position)) ? null : OUTSIDE;
}

/** Decides which epochs of one track stay, in their order, and marks the cuts. One without a fix is where the last fix was. */
export class EpochFilter {
  private readonly spikes: SpikeFilter | null;
  /** Undefined stands for an epoch that the spike filter holds. */
  private readonly waiting = new Queue<{ readonly epoch: Epoch; readonly rejection: Rejection } | undefined>();
  private readonly cuts: Cuts;
  private place: Rejection | null;
  private time: Rejection | null;

  constructor(
    private readonly filters: Filters,
    private readonly keep: (epoch: Epoch) => void,
    private readonly counts: FilterCounts,
    private readonly drop?: (epoch: Epoch, rejection: Rejection) => void,
  ) {
    this.cuts = new Cuts(filters.hide);
    this.place = placeRejection(filters, null);
    this.time = timeRejection(filters, null);
    this.spikes = filters.dropSpikes
      ? new SpikeFilter(
          (epoch) => this.release(epoch, null),
          (epoch) => this.release(epoch, SPIKE),
        )
      : null;
  }

  push(epoch: Epoch): void {
    const { spikes, waiting } = this;
    const rejection = this.timeRejection(epoch) ?? this.qualityRejection(epoch);
    if (spikes !== null && rejection === null) {
      if (epoch.fix !== null && epoch.time === null) this.counts.passUnjudged("--drop-spikes");
      waiting.push(undefined);
      spikes.push(epoch);
      return;
    }
    if (epoch.starts !== null || waiting.length > MAX_WAITING) spikes?.end();
    if (rejection === null || waiting.length === 0) this.pass(epoch, rejection);
    else waiting.push({ epoch, rejection });
  }

  end(): void {
    this.spikes?.end();
  }

  /** Many receivers send no time while they have no fix. Such an epoch goes with the one before. */
  private timeRejection({ fix, time }: Epoch): Rejection | null {
    const own = timeRejection(this.filters, time);
    if (fix !== null || (own !== NO_TIME && own !== NO_DATE)) this.time = own;
    return this.time;
  }

  private qualityRejection({ fix, hasUnknownHdop }: Epoch): Rejection | null {
    const { maxHdop, minSats, minQuality } = this.filters;
    if (fix === null) return null;
    if (maxHdop !== undefined && (hasUnknownHdop || (fix.hdop ?? 0) > maxHdop)) return HIGH_HDOP;
    if (minSats !== undefined && (fix.satellitesUsed ?? minSats) < minSats) return FEW_SATELLITES;
    if (minQuality !== undefined && FIX_QUALITIES.indexOf(fix.quality ?? "gps") < FIX_QUALITIES.indexOf(minQuality)) {
      return LOW_QUALITY;
    }
    if (maxHdop !== undefined && fix.hdop === null) this.counts.passUnjudged("--max-hdop");
    if (minSats !== undefined && fix.satellitesUsed === null) this.counts.passUnjudged("--min-sats");
    return null;
  }

  /** The spike filter has judged the oldest epoch. */
  private release(epoch: Epoch, rejection: Rejection | null): void {
    const { waiting } = this;
    waiting.drop();
    this.pass(epoch, rejection);
    for (let next = waiting.at(0); next !== undefined; next = waiting.at(0)) {
      waiting.drop();
      this.pass(next.epoch, next.rejection);
    }
  }

  /** The place is judged last, so that a spike out of an area is found among its neighbours. */
  private pass(epoch: Epoch, earlier: Rejection | null): void {
    const { fix } = epoch;
    if (fix !== null && earlier?.kind !== "quality") this.place = placeRejection(this.filters, fix);
    const rejection = earlier ?? this.place;
    if (rejection === null) {
      const marks = this.cuts.keep(epoch);
      this.keep(marks === null ? epoch : Object.assign(epoch, marks));
      return;
    }
    if (fix !== null) this.counts.leaveOut(rejection.words);
    this.cuts.drop(epoch, rejection.breaks && fix !== null);
    this.drop?.(epoch, rejection);
  }
}
