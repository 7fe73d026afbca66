import type { Epoch } from "../../model/epoch.js";
import { isSameInstant, TIME_JITTER_SECONDS } from "../../model/instant.js";
import type { LeapSchedule } from "../../model/leap-schedule.js";
import { secondsShown, toMicroseconds } from "../../model/utc-time.js";
import { classOf, detailOf } from "./rating.js";
import type { Receiver } from "./receiver.js";

/** The followed receiver is replaced once it has had no fix for this long, and for this many of its own intervals. */
const HANDOVER_SECONDS = 3;
const HANDOVER_INTERVALS = 2.5;
const LONGEST_INTERVAL_SECONDS = 60;
const MAX_LOOK_AHEAD_EPOCHS = 1000;
/** A receiver further off than this is not late, but keeps another clock or date. */
const LONGEST_LAG_SECONDS = 60;

interface Candidate {
  readonly receiver: Receiver;
  /** The class of its last fix, and the most detail that any had. */
  rating: number;
  detail: number;
  /** Its last two steps; the shorter is its rate, since one may be a gap. */
  steps: readonly [number, number];
  /** It has been sending beside the followed receiver. Otherwise its log was joined on, and none of it is a duplicate. */
  isConcurrent: boolean;
  aheadSeconds: number;
}

interface WaitingEpoch {
  readonly epoch: Epoch;
  readonly candidate: Candidate;
}

/** Makes one track of several receivers' epochs: it follows the best that has a fix, and never steps back at a change. */
export class TrackSelector {
  private readonly candidates = new Map<Receiver, Candidate>();
  private readonly waiting: WaitingEpoch[] = [];
  private followed: Receiver | null = null;
  private last: Epoch | null = null;
  /** What turns the followed receiver's elapsed time into the track's. */
  private shiftSeconds = 0;

  constructor(
    private readonly receivers: readonly Receiver[],
    private readonly schedule: LeapSchedule,
    private readonly emit: (epoch: Epoch, receiver: Receiver) => void,
  ) {}

  push(epoch: Epoch, receiver: Receiver): void {
    if (this.receivers.length === 1) {
      this.followed = receiver;
      this.last = epoch;
      epoch.trackEpoch = epoch;
      this.emit(epoch, receiver);
      return;
    }
    if (this.candidates.size === 0 && this.followed !== null && this.last !== null) this.rate(this.last, this.followed);
    this.waiting.push({ epoch, candidate: this.rate(epoch, receiver) });
    this.release(false);
  }

  end(): void {
    this.release(true);
  }

  private rate({ fix, stepSeconds }: Epoch, receiver: Receiver): Candidate {
    const candidate = this.candidates.get(receiver) ?? {
      receiver,
      rating: 0,
      detail: 0,
      steps: [0, 0],
      isConcurrent: false,
      aheadSeconds: 0,
    };
    this.candidates.set(receiver, candidate);
    if (fix !== null) {
      candidate.detail = Math.max(candidate.detail, detailOf(fix, receiver));
      candidate.rating = classOf(fix, receiver) + candidate.detail;
    }
    if (stepSeconds !== null && stepSeconds > 0) candidate.steps = [candidate.steps[1] || stepSeconds, stepSeconds];
    return candidate;
  }

  private release(isFinal: boolean): void {
    while (this.waiting.length > 0) {
      const entry = this.waiting[0];
      const isOnTrack = this.decide(entry, isFinal);
      if (isOnTrack === null) return;
      this.waiting.shift();
      entry.epoch.trackEpoch = isOnTrack ? entry.epoch : (this.last?.trackEpoch ?? null);
      if (isOnTrack) this.follow(entry);
      entry.candidate.isConcurrent = !isOnTrack;
    }
  }

  /** Null while later epochs are needed to tell. */
  private decide(entry: WaitingEpoch, isFinal: boolean): boolean | null {
    const { epoch, candidate } = entry;
    const current = this.followed === null ? undefined : this.candidates.get(this.followed);
    if (candidate === current && epoch.fix !== null) return true;
    // Its own clock has started anew, as where another log begins.
    if ((epoch.stepSeconds ?? 0) < -LONGEST_LAG_SECONDS) candidate.aheadSeconds = 0;
    const { ahead, isWhole } = this.lookAhead(current);
    if (current !== undefined && ahead.some((next) => next.candidate === current && next.epoch.fix !== null)) {
      if (candidate === current) return true;
      candidate.isConcurrent = true;
      candidate.aheadSeconds = this.secondsSinceLast(epoch) ?? 0;
      const takesOver = epoch.fix !== null && candidate.rating > current.rating && this.canFollow(entry, current);
      return takesOver;
    }
    if (!isWhole && !isFinal) return null;
    // A receiver that ran beside the followed one does not take over just because the log ends.
    if (!isWhole && candidate.isConcurrent && current !== undefined) return candidate === current;

    const lastOwn = ahead.findLastIndex((next) => next.candidate === candidate);
    const isAlongside = (next: WaitingEpoch, index: number): boolean =>
      index <= lastOwn ||
      candidate.isConcurrent ||
      candidate === current ||
      (index === 1 && this.overlaps(epoch, next.epoch));
    const fixes = ahead.filter(
      (next, index) => next.epoch.fix !== null && isAlongside(next, index) && this.canFollow(next, current),
    );
    const best = fixes.reduce<Candidate | undefined>(
      (top, next) => (next.candidate.rating > (top?.rating ?? 0) ? next.candidate : top),
      undefined,
    );
    if (best !== undefined)
      return (
        best === candidate &&
        this.canFollow(entry, current) &&
        (epoch.fix !== null || !candidate.isConcurrent || current === undefined)
      );
    if (epoch.fix !== null && Math.abs(candidate.aheadSeconds) > LONGEST_LAG_SECONDS)
      candidate.receiver.counts.offClockFixes++;
    // Nobody has a fix. That is the followed receiver's outage, unless another log has begun.
    return candidate === current || (!candidate.isConcurrent && !ahead.some((next) => next.candidate === current));
  }

  /** The waiting epochs within which the followed receiver must give a fix, and whether they have all come. */
  private lookAhead(current: Candidate | undefined): { readonly ahead: WaitingEpoch[]; readonly isWhole: boolean } {
    const interval = Math.min(...(current?.steps ?? [0]), LONGEST_INTERVAL_SECONDS);
    const limit = Math.max(HANDOVER_SECONDS, HANDOVER_INTERVALS * interval);
    const passed = new Map<Candidate, number>();
    const end = this.waiting.findIndex(({ epoch, candidate }, index) => {
      // An epoch with no time counts as a tenth of a second, which most receivers cannot outrun.
      const seconds = passed.has(candidate) ? Number(passed.get(candidate)) + Math.abs(epoch.stepSeconds ?? 0.1) : 0;
      passed.set(candidate, seconds);
      return seconds > limit || index >= MAX_LOOK_AHEAD_EPOCHS;
    });
    return { ahead: end < 0 ? this.waiting : this.waiting.slice(0, end + 1), isWhole: end >= 0 };
  }

  private overlaps({ time }: Epoch, { time: later }: Epoch): boolean {
    return time !== null && later !== null && isSameInstant(secondsShown(time, later), "types");
  }

  private secondsSinceLast({ time }: Epoch): number | null {
    const { last } = this;
    if (last?.time == null || time === null || !last.isClockTrusted) return null;
    const leapSeconds =
      last.time.day === null || time.day === null || last.time.second >= 60
        ? 0
        : this.schedule.secondsBetween(last.time.day, time.day);
    return secondsShown(last.time, time) + leapSeconds;
  }

  private canFollow({ epoch, candidate }: WaitingEpoch, current: Candidate | undefined): boolean {
    if (!candidate.isConcurrent || current === undefined) return true;
    const step = this.secondsSinceLast(epoch) ?? 1;
    const isAhead = step > TIME_JITTER_SECONDS;
    // After a jump ahead to a worse receiver's clock, the track could never return to the better.
    if (Math.abs(candidate.aheadSeconds) > LONGEST_LAG_SECONDS) return isAhead && candidate.rating > current.rating;
    // The two clocks agreed, so a time long past is that of another log.
    return isAhead || step < -LONGEST_LAG_SECONDS;
  }

  private follow({ epoch, candidate: { receiver } }: WaitingEpoch): void {
    let onTrack = epoch;
    if (receiver !== this.followed && this.last !== null) {
      const stepSeconds = epoch.isClockTrusted ? this.secondsSinceLast(epoch) : null;
      this.shiftSeconds = this.last.elapsedSeconds + (stepSeconds ?? 0) - epoch.elapsedSeconds;
      onTrack = { ...epoch, stepSeconds };
      const replaced = this.followed && this.candidates.get(this.followed);
      if (replaced) replaced.isConcurrent = true;
    }
    if (this.shiftSeconds !== 0)
      onTrack = { ...onTrack, elapsedSeconds: toMicroseconds(epoch.elapsedSeconds + this.shiftSeconds) };
    this.followed = receiver;
    this.last = onTrack;
    this.emit(onTrack, receiver);
  }
}
