// The one definition of coverage: the share of the span's expected epochs that have a fix.
import { rolloverWeeks } from "../../model/calendar.js";
import type { Epoch } from "../../model/epoch.js";
import { isSameInstant } from "../../model/instant.js";
import { secondsShown } from "../../model/utc-time.js";
import { rounded } from "../../text/words.js";
import { GAP_INTERVALS, isAlike, TRACK_FILE_GAP_INTERVALS } from "../gaps.js";
import { Histogram } from "../histogram.js";

/** This many like steps in a row are a rate of their own. Epochs lost at random make shorter runs by chance. */
const STEADY_RUN = 10;
const STEP_BIN_WIDTH = 0.01;

/** Judges each step by the median of the whole log, so it also counts losses too frequent to stand out as gaps. */
export class Coverage {
  private readonly steps = new Histogram(STEP_BIN_WIDTH);
  private readonly unsteadySteps = new Histogram(STEP_BIN_WIDTH);
  private previous: Epoch | null = null;
  private epochs = 0;
  private fixes = 0;
  private seconds = 0;
  private hasTrueClock = false;
  private unmeasuredSteps = 0;
  private backSeconds = 0;
  private runSeconds = 0;
  private runSteps = 0;
  private gapIntervals = GAP_INTERVALS;

  epoch(epoch: Epoch): void {
    const { previous, backSeconds } = this;
    this.previous = epoch;
    this.epochs++;
    if (epoch.fix !== null) this.fixes++;
    if (epoch.starts !== null) this.gapIntervals = TRACK_FILE_GAP_INTERVALS;
    let seconds = epoch.stepSeconds ?? 0;
    this.backSeconds = Math.max(0, -seconds);
    // After an old sentence that was sent again, the clock only returns to where it was.
    if (seconds >= backSeconds) seconds -= backSeconds;
    // Up to the first fix a step may be the clock being set, so its length says nothing.
    const isMeasured = this.hasTrueClock && epoch.isClockTrusted && epoch.stepSeconds !== null;
    this.hasTrueClock ||= epoch.isClockTrusted;
    if (!isMeasured) this.unmeasuredSteps++;
    if (!isMeasured || seconds <= 0 || isSameInstant(seconds, "epochs")) return;
    if (!isAlike(seconds, this.runSeconds)) {
      // Neither a week rollover nor a missed leap second is time without data.
      if (rolloverWeeks(seconds) !== 0) return;
      if (previous?.time && epoch.time)
        seconds = Math.min(seconds, Math.abs(secondsShown(previous.time, epoch.time)) || seconds);
      this.endRun();
      this.runSeconds = seconds;
    }
    this.runSteps++;
    this.seconds += seconds;
  }

  /** Null if the log has no two times to tell its rate by. Call it after the last epoch. */
  percent(): number | null {
    this.endRun();
    if (this.epochs > 0 && this.fixes === 0) return 0;
    if (this.steps.count === 0) return null;
    const interval = this.steps.percentile(50);
    const missingSeconds = this.unsteadySteps
      .bins()
      .filter(({ value }) => value > this.gapIntervals * interval)
      .reduce((sum, { value, count }) => sum + (value - interval) * count, 0);
    const spanSeconds = this.seconds + this.unmeasuredSteps * interval;
    return rounded(((100 * this.fixes) / this.epochs) * (1 - missingSeconds / spanSeconds), 6);
  }

  private endRun(): void {
    const { runSeconds, runSteps } = this;
    if (runSteps === 0) return;
    this.steps.add(runSeconds, runSteps);
    if (runSteps < STEADY_RUN) this.unsteadySteps.add(runSeconds, runSteps);
    this.runSteps = 0;
  }
}
