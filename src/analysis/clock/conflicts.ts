// Other clocks in the log that disagree with a receiver's own: one of its sentence types', or a logger's.
import { weeksBehindLogger } from "../../model/epoch.js";
import { clockSeconds, likeliestOffset, timeScaleOf } from "../../model/time-scales.js";
import type { UtcTime } from "../../model/utc-time.js";
import type { TimedEpoch } from "./ticks.js";

/** A ZDA may be written some seconds off the fix, as the AC12's is, and may belong to the next epoch. */
const CLOCK_SLACK_SECONDS = 3.5;
/** A time alone must disagree in this many epochs in a row; in a shorter log, in all. */
const CONFIRMING_EPOCHS = 3;
const MAX_CONFLICTS = 100;

export type Conflict =
  | {
      readonly kind: "clock-conflict";
      readonly at: TimedEpoch;
      readonly type: string;
      readonly aheadSeconds: number;
      /** The clock that it is held against, unless that is the receiver's own. */
      readonly against?: string | undefined;
    }
  | { readonly kind: "logger-rollover"; readonly at: TimedEpoch; readonly weeks: number };

export class ClockConflicts {
  readonly found: Conflict[] = [];
  /** The offset of each type whose spell has been reported. */
  private readonly spells = new Map<string, number>();
  private previous: TimedEpoch | null = null;
  private run: (Conflict & { kind: "clock-conflict" })[] = [];
  private hasAgreed = false;
  private hasComparedLogger = false;

  constructor(private readonly against?: string) {}

  epoch(epoch: TimedEpoch): void {
    const { previous } = this;
    if (epoch.otherClock !== null) this.report({ kind: "clock-conflict", at: epoch, ...epoch.otherClock });
    if (previous?.clockTime != null && previous.fix !== null)
      this.compare(previous, previous.clockType, previous.clockTime, previous.time, epoch.time);
    if (!this.hasComparedLogger && epoch.receivedAt !== null && epoch.time.day !== null && epoch.fix !== null) {
      // A rollover later in the log shows as a jump of the date.
      this.hasComparedLogger = true;
      const weeks = weeksBehindLogger(epoch);
      if (weeks > 0) this.found.push({ kind: "logger-rollover", at: epoch, weeks });
    }
    this.previous = epoch;
  }

  end(): void {
    if (!this.hasAgreed && this.run.length > 0 && timeScaleOf(this.run[0].aheadSeconds) !== null)
      this.report(this.run[0]);
  }

  /** Holds a reading of another clock against the times before and after it. */
  compare(at: TimedEpoch, type: string, clock: UtcTime, own: UtcTime, next: UtcTime): void {
    const [sinceOwn, sinceNext] = [clockSeconds(own, clock), clockSeconds(next, clock)];
    if (Math.max(sinceOwn, sinceNext) >= -CLOCK_SLACK_SECONDS && Math.min(sinceOwn, sinceNext) <= CLOCK_SLACK_SECONDS) {
      this.hasAgreed = true;
      if (this.run.length > 0) this.run = [];
      if (this.spells.size > 0) this.spells.delete(type);
      return;
    }
    const aheadSeconds = likeliestOffset([Math.round(sinceOwn), Math.round(sinceNext)]);
    if (this.run.length > 0 && Math.abs(aheadSeconds - this.run[0].aheadSeconds) > CLOCK_SLACK_SECONDS) this.run = [];
    if (this.run.length < CONFIRMING_EPOCHS)
      this.run.push({ kind: "clock-conflict", at, type, aheadSeconds, against: this.against });
    if (this.run.length === CONFIRMING_EPOCHS) this.report(this.run[0]);
  }

  private report(conflict: Conflict & { kind: "clock-conflict" }): void {
    const known = this.spells.get(conflict.type);
    if (known !== undefined && Math.abs(known - conflict.aheadSeconds) <= CLOCK_SLACK_SECONDS) return;
    this.spells.set(conflict.type, conflict.aheadSeconds);
    if (this.found.length < MAX_CONFLICTS) this.found.push(conflict);
  }
}
