import { rolloverWeeks } from "../../model/calendar.js";
import type { Epoch } from "../../model/epoch.js";
import { TIME_JITTER_SECONDS } from "../../model/instant.js";
import { secondsShown, toMicroseconds } from "../../model/utc-time.js";
import type { LongStep } from "../gaps.js";
import { Histogram } from "../histogram.js";
import type { Interruption, Interruptions, Stats } from "./types.js";

/** Steps within 1% of each other are averaged, so that steps of 0.333 s and 0.334 s give an interval of a third. */
const STEP_BIN_WIDTH = 0.01;

interface RawInterruption {
  readonly from: Epoch;
  readonly seconds: number;
}

function described(interruption: RawInterruption | null): Interruption | null {
  if (interruption === null) return null;
  const { from, seconds } = interruption;
  return { start: from.time?.toString() ?? null, line: from.line, seconds: toMicroseconds(seconds) };
}

function longer(longest: RawInterruption | null, interruption: RawInterruption): RawInterruption | null {
  return interruption.seconds > (longest?.seconds ?? 0) ? interruption : longest;
}

type SpanFigures = Pick<Stats, "start" | "end" | "durationSeconds" | "intervalSeconds" | "timeToFirstFixSeconds">;

/** The span of a log, its rate, and where the fix or the data stopped. */
export class Timing {
  /** Where the last epoch lies on an axis that starts at 0 and, unlike `elapsedSeconds`, never runs back. */
  seconds = 0;
  private readonly steps = new Histogram(STEP_BIN_WIDTH);
  private previous: Epoch | null = null;
  private first: Epoch | null = null;
  private firstSeconds = 0;
  private last: Epoch | null = null;
  private lastSeconds = 0;
  private firstFix: Epoch | null = null;
  /** Epochs up to the first fix that came an unknown time after the one before. */
  private untimedSteps = 0;
  private backSteps = 0;
  private isTrack = false;
  private unloggedSteps = 0;
  private unloggedSeconds = 0;
  private gapCount = 0;
  private gapSeconds = 0;
  private longestGap: RawInterruption | null = null;
  private outage: Epoch | null = null;
  private outageStartSeconds = 0;
  private outageCount = 0;
  private outageSeconds = 0;
  private longestOutage: RawInterruption | null = null;

  epoch(epoch: Epoch, longStep: LongStep | null = null): void {
    if (this.previous !== null) this.step(this.previous, epoch);
    if (longStep !== null) this.addLongStep(longStep);
    this.previous = epoch;
    this.isTrack ||= epoch.starts !== null;
    this.extendSpan(epoch);
    if (epoch.fix !== null) {
      this.firstFix ??= epoch;
      if (this.outage !== null) this.endOutage(this.outage);
    } else if (this.firstFix !== null && this.outage === null && !epoch.hasNullIsland) {
      // As for the rule fix-lost, a position of 0,0 is a fault of its own.
      this.outage = epoch;
      this.outageStartSeconds = this.seconds;
      this.outageCount++;
    }
  }

  /** The time during which data came, for rates. */
  loggedSeconds(): number | null {
    const interval = this.interval();
    if (interval === null) return null;
    return (
      this.seconds - this.unloggedSeconds + (1 + this.unloggedSteps + this.untimedSteps + this.backSteps) * interval
    );
  }

  /** @param leastSeconds Time that is known to have passed. If the span is shorter, the clock ran back. */
  span(leastSeconds = 0): SpanFigures {
    const { first, last } = this;
    const intervalSeconds = this.interval();
    const shown = first === null || last === null ? null : last.elapsedSeconds - first.elapsedSeconds;
    return {
      start: first?.time?.toString() ?? null,
      end: last?.time?.toString() ?? null,
      durationSeconds:
        shown === null
          ? null
          : toMicroseconds(shown < leastSeconds - TIME_JITTER_SECONDS ? this.lastSeconds - this.firstSeconds : shown),
      intervalSeconds,
      timeToFirstFixSeconds: this.timeToFirstFix(intervalSeconds),
    };
  }

  outages(): Interruptions {
    const { outage, outageCount: count } = this;
    const interval = this.interval();
    if (interval === null && count > 0) return { count, totalSeconds: null, longest: null };
    // An outage that is still open at the end of the log includes the interval of the last epoch.
    const open = outage === null ? 0 : this.seconds - this.outageStartSeconds + (interval ?? 0);
    const longest = described(
      outage === null ? this.longestOutage : longer(this.longestOutage, { from: outage, seconds: open }),
    );
    return { count, totalSeconds: toMicroseconds(this.outageSeconds + open), longest };
  }

  gaps(): Interruptions {
    return { count: this.gapCount, totalSeconds: toMicroseconds(this.gapSeconds), longest: described(this.longestGap) };
  }

  private interval(): number | null {
    return this.steps.count === 0 ? null : toMicroseconds(this.steps.percentile(50));
  }

  private timeToFirstFix(interval: number | null): number | null {
    if (this.firstFix === null || this.isTrack || (interval === null && this.untimedSteps > 0)) return null;
    return toMicroseconds(this.firstFix.elapsedSeconds + this.untimedSteps * (interval ?? 0));
  }

  private step(previous: Epoch, epoch: Epoch): void {
    const { stepSeconds } = epoch;
    if (epoch.elapsedSeconds > previous.elapsedSeconds) this.seconds += epoch.elapsedSeconds - previous.elapsedSeconds;
    if (stepSeconds === null) {
      if (this.firstFix === null) this.untimedSteps++;
    } else if (stepSeconds > 0) {
      this.steps.add(stepSeconds);
      // Before a fix, a step may be the receiver setting its clock, so its length is not counted as time logged.
      if (!epoch.isClockTrusted) this.countAsInterval(stepSeconds);
    } else if (stepSeconds < 0) {
      this.backSteps++;
    }
  }

  /** For rates, a step in which data did not keep coming counts as one ordinary interval. */
  private countAsInterval(seconds: number): void {
    this.unloggedSteps++;
    this.unloggedSeconds += seconds;
  }

  private addLongStep(step: LongStep): void {
    if (step.isGap || rolloverWeeks(step.seconds) !== 0) this.countAsInterval(step.seconds);
    if (!step.isGap) return;
    this.gapCount++;
    this.gapSeconds += step.seconds;
    this.longestGap = longer(this.longestGap, step);
  }

  private extendSpan(epoch: Epoch): void {
    if (epoch.time === null) return;
    const hasTrueClock = this.last?.isClockTrusted === true;
    if (hasTrueClock && !epoch.isClockTrusted) return;
    // Before a fix, a jump may be the receiver setting its clock, so the span starts again after it.
    // A repeated time is no jump.
    const isRepeat = !hasTrueClock && this.last?.time != null && secondsShown(this.last.time, epoch.time) === 0;
    if (!hasTrueClock && epoch.stepSeconds === null && !isRepeat) {
      this.first = epoch;
      this.firstSeconds = this.seconds;
    }
    this.last = epoch;
    this.lastSeconds = this.seconds;
  }

  private endOutage(from: Epoch): void {
    const seconds = this.seconds - this.outageStartSeconds;
    this.outageSeconds += seconds;
    this.longestOutage = longer(this.longestOutage, { from, seconds });
    this.outage = null;
  }
}
