import type { Epoch } from "../../model/epoch.js";
import { TIME_JITTER_SECONDS } from "../../model/instant.js";
import { secondsShown, toMicroseconds } from "../../model/utc-time.js";
import type { LongStep } from "../gaps.js";
import { Histogram } from "../histogram.js";
import { lineOf } from "./extent.js";
import type { Interruptions, Stats } from "./types.js";

/** Steps within 1% of each other are averaged, so that steps of 0.333 s and 0.334 s give an interval of a third. */
const STEP_BIN_WIDTH = 0.01;

/** The gaps or the outages of a log so far. */
interface InterruptionTotals {
  readonly count: number;
  readonly seconds: number;
  readonly longest: { readonly from: Epoch; readonly to: Epoch | null; readonly seconds: number } | null;
}

const NO_INTERRUPTIONS: InterruptionTotals = { count: 0, seconds: 0, longest: null };

function withInterruption(
  totals: InterruptionTotals,
  from: Epoch,
  to: Epoch | null,
  seconds: number,
): InterruptionTotals {
  const longest = seconds > (totals.longest?.seconds ?? 0) ? { from, to, seconds } : totals.longest;
  return { count: totals.count + 1, seconds: totals.seconds + seconds, longest };
}

function described({ count, seconds, longest }: InterruptionTotals): Interruptions {
  const start = longest?.from.time?.toString() ?? null;
  return {
    count,
    totalSeconds: toMicroseconds(seconds),
    longest: longest && {
      start,
      ...lineOf(longest.from),
      endLine: longest.to !== null && longest.to.file === longest.from.file ? longest.to.line : null,
      seconds: toMicroseconds(longest.seconds),
    },
  };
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
  /** Those of them that repeated its time, and the steps up to the first fix in which the clock ran. */
  private repeatsBeforeFix = 0;
  private stepsBeforeFix = 0;
  /** How often each time was repeated. A receiver faster than its timestamps repeats every one. */
  private readonly repeatCounts = new Histogram();
  private repeats = 0;
  private backSteps = 0;
  /** A track file, or a log whose start a filter took out, does not show when the receiver began. */
  private lacksStart = false;
  private unloggedSteps = 0;
  private unloggedSeconds = 0;
  private gapTotals = NO_INTERRUPTIONS;
  private endedOutages = NO_INTERRUPTIONS;
  private outage: Epoch | null = null;
  private outageStartSeconds = 0;

  epoch(epoch: Epoch, longStep: LongStep | null = null): void {
    if (this.previous !== null) this.step(this.previous, epoch);
    if (longStep?.isBreak) this.countAsInterval(longStep.seconds);
    if (longStep?.isGap) this.gapTotals = withInterruption(this.gapTotals, longStep.from, epoch, longStep.seconds);
    this.previous = epoch;
    this.lacksStart ||= epoch.starts !== null || (epoch.cut !== undefined && this.firstFix === null);
    if (epoch.cut !== undefined) {
      if (epoch.stepSeconds === null && epoch.cut.seconds > 0) this.countAsInterval(epoch.cut.seconds);
      else this.unloggedSeconds += epoch.cut.seconds;
      this.outageStartSeconds += epoch.cut.seconds;
    }
    this.extendSpan(epoch);
    if (epoch.fix !== null) {
      this.firstFix ??= epoch;
      this.endedOutages = this.outagesUntil(this.seconds, epoch);
      this.outage = null;
    } else if (this.firstFix !== null && this.outage === null && !epoch.hasNullIsland) {
      // As for the rule fix-lost, a position of 0,0 is a fault of its own.
      this.outage = epoch;
      this.outageStartSeconds = this.seconds;
    }
  }

  /** The time during which data came, for rates. */
  loggedSeconds(): number | null {
    const interval = this.interval();
    if (interval === null) return null;
    return (
      this.seconds -
      this.unloggedSeconds +
      (1 + this.unloggedSteps + this.untimedIntervals() + this.backSteps) * interval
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
    const interval = this.interval();
    // An outage that is still open at the end of the log includes the interval of the last epoch.
    const totals = this.outagesUntil(this.seconds + (interval ?? 0), null);
    if (interval === null && totals.count > 0) return { count: totals.count, totalSeconds: null, longest: null };
    return described(totals);
  }

  gaps(): Interruptions {
    return described(this.gapTotals);
  }

  private interval(): number | null {
    return this.steps.count === 0 ? null : toMicroseconds(this.steps.percentile(50));
  }

  private timeToFirstFix(interval: number | null): number | null {
    if (this.firstFix === null || this.lacksStart || (interval === null && this.untimedSteps > 0)) return null;
    return toMicroseconds(this.firstFix.elapsedSeconds + this.untimedIntervals() * (interval ?? 0));
  }

  /** On a coarse clock several epochs share an interval, and the usual repeats take no time beyond the clock's. */
  private untimedIntervals(): number {
    const usualRepeats = this.repeatCounts.count < 2 ? 0 : this.repeatCounts.percentile(50);
    const covered = Math.min(this.repeatsBeforeFix, usualRepeats * (this.stepsBeforeFix + 1));
    return (this.untimedSteps - covered) / (usualRepeats + 1);
  }

  private step(previous: Epoch, epoch: Epoch): void {
    const { stepSeconds } = epoch;
    if (epoch.elapsedSeconds > previous.elapsedSeconds) this.seconds += epoch.elapsedSeconds - previous.elapsedSeconds;
    const isRepeat =
      !stepSeconds && previous.time !== null && epoch.time !== null && secondsShown(previous.time, epoch.time) === 0;
    if (isRepeat) this.repeats++;
    if (stepSeconds === null) {
      if (this.firstFix === null) this.untimedSteps++;
      if (this.firstFix === null && isRepeat) this.repeatsBeforeFix++;
    } else if (stepSeconds > 0) {
      if (this.firstFix === null) this.stepsBeforeFix++;
      this.repeatCounts.add(this.repeats);
      this.repeats = 0;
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

  private extendSpan(epoch: Epoch): void {
    if (epoch.time === null) return;
    const hasTrueClock = this.last?.isClockTrusted === true;
    if (hasTrueClock && !epoch.isClockTrusted) return;
    // Before a fix, a jump may be the receiver setting its clock, so the span starts again after it.
    // A repeated time is no jump.
    const isRepeat = !hasTrueClock && this.last?.time != null && secondsShown(this.last.time, epoch.time) === 0;
    if (this.first === null || (!hasTrueClock && epoch.stepSeconds === null && !isRepeat)) {
      this.first = epoch;
      this.firstSeconds = this.seconds;
    }
    this.last = epoch;
    this.lastSeconds = this.seconds;
  }

  /** With the open outage, if there is one, taken to end then. */
  private outagesUntil(seconds: number, end: Epoch | null): InterruptionTotals {
    const { endedOutages, outage } = this;
    return outage === null
      ? endedOutages
      : withInterruption(endedOutages, outage, end, seconds - this.outageStartSeconds);
  }
}
