// Other clocks in the log that disagree with a receiver's own: one of its sentence types', or a logger's.
import { weeksBehindLogger } from "../../model/epoch.js";
import { clockSeconds, likeliestOffset, timeScaleOf } from "../../model/time-scales.js";
import type { UtcTime } from "../../model/utc-time.js";
import { spelledDuration } from "../../text/words.js";
import { type ExplainedEvent, explained } from "./events.js";
import type { TimedEpoch } from "./ticks.js";

/** A ZDA may be written some seconds off the fix, as the AC12's is, and may belong to the next epoch. */
const CLOCK_SLACK_SECONDS = 3.5;
/** A time alone must disagree in this many epochs in a row; in a shorter log, in all. */
const CONFIRMING_EPOCHS = 3;
const MAX_CONFLICTS = 100;

interface Conflict {
  readonly at: TimedEpoch;
  readonly type: string;
  readonly aheadSeconds: number;
}

function rolloverBehindLogger(at: TimedEpoch, weeks: number): ExplainedEvent {
  const [own, logged] = [at.time, at.receivedAt].map((dated) => String(dated).slice(0, 10));
  const message = `the date is ${own}, ${weeks} weeks behind the logger's ${logged}`;
  return explained({ kind: "week-rollover", weeks: -weeks, line: at.line, message }, at, [
    "The receiver's 10-bit GPS week number has wrapped. --fix-rollover moves its dates to the logger's.",
  ]);
}

export class ClockConflicts {
  readonly found: ExplainedEvent[] = [];
  /** The offset of each type whose spell has been reported. */
  private readonly spells = new Map<string, number>();
  private previous: TimedEpoch | null = null;
  private run: Conflict[] = [];
  private hasAgreed = false;
  private hasComparedLogger = false;

  /** @param against The clock that others are held against, unless that is the receiver's own. */
  constructor(private readonly against?: string) {}

  epoch(epoch: TimedEpoch): void {
    const { previous } = this;
    if (epoch.otherClock !== null) this.report({ at: epoch, ...epoch.otherClock });
    if (previous?.clockTime != null && previous.fix !== null)
      this.compare(previous, previous.clockType, previous.clockTime, previous.time, epoch.time);
    if (!this.hasComparedLogger && epoch.receivedAt !== null && epoch.time.day !== null && epoch.fix !== null) {
      // A rollover later in the log shows as a jump of the date.
      this.hasComparedLogger = true;
      const weeks = weeksBehindLogger(epoch);
      if (weeks > 0) this.found.push(rolloverBehindLogger(epoch, weeks));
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
    if (this.run.length < CONFIRMING_EPOCHS) this.run.push({ at, type, aheadSeconds });
    if (this.run.length === CONFIRMING_EPOCHS) this.report(this.run[0]);
  }

  private report({ at, type, aheadSeconds: step }: Conflict): void {
    const { against, spells, found } = this;
    const known = spells.get(type);
    if (known !== undefined && Math.abs(known - step) <= CLOCK_SLACK_SECONDS) return;
    spells.set(type, step);
    if (found.length >= MAX_CONFLICTS) return;
    const scale = timeScaleOf(step);
    const offset = `${spelledDuration(Math.abs(step))} ${step > 0 ? "ahead of" : "behind"} ${against ?? "the other sentences'"}`;
    const message = `${type} time is ${offset}${scale === null ? "" : `, as ${scale} would be`}${against === undefined ? "; that clock is ignored" : ""}`;
    const remark = scale !== null && `Set the device to send ${type} in UTC.`;
    found.push(explained({ kind: "clock-conflict", step, line: at.line, message }, at, [remark]));
  }
}
