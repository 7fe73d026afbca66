import { ClockSteps, isClockSetting } from "../model/clock-steps.js";
import type { Epoch } from "../model/epoch.js";
import type { LeapSchedule } from "../model/leap-schedule.js";
import { secondsShown, toMicroseconds, type UtcTime } from "../model/utc-time.js";

/** Gives a receiver's epochs their elapsed time: by its clock where a fix vouches for that, and else by estimate. */
export class Timeline {
  /** Of the trusted times alone. */
  private readonly clock: ClockSteps;
  private trustedElapsed = 0;
  /** The last time shown, trusted or not. */
  private previous: UtcTime | null = null;
  private elapsed = 0;
  private lastStep = 0;

  constructor(schedule: LeapSchedule) {
    this.clock = new ClockSteps(schedule);
  }

  place(epoch: Epoch): void {
    const { time, fix } = epoch;
    const isTrusted = time !== null && (fix !== null || this.followsOn(time));
    if (!isTrusted || this.clock.last === null) this.estimate(epoch);
    if (isTrusted) this.measure(epoch, time);
    epoch.elapsedSeconds = this.elapsed;
  }

  /** Some receivers freeze the time while they have no fix, so only a due leap second may repeat it. */
  private followsOn(time: UtcTime): boolean {
    if (this.previous === null || this.previous !== this.clock.last) return false;
    const shown = secondsShown(this.previous, time);
    return shown > 0 ? !isClockSetting(shown) : this.clock.isRepeatDue(time);
  }

  private measure(epoch: Epoch, time: UtcTime): void {
    const isFirst = this.clock.last === null;
    const sinceTrusted = this.clock.advance(time);
    if (!isFirst) {
      // The estimate for the epochs in between is not part of this step. A rest within its error is no known step.
      const covered = this.elapsed - this.trustedElapsed;
      const step = toMicroseconds(sinceTrusted > 0 ? sinceTrusted - covered : sinceTrusted);
      if (covered === 0 || sinceTrusted <= 0 || step > this.lastStep + covered / 5) epoch.stepSeconds = step;
      if (covered === 0 && step > 0) this.lastStep = step;
      this.elapsed = toMicroseconds(this.trustedElapsed + sinceTrusted);
    }
    epoch.isClockTrusted = true;
    epoch.repeatsSecond = this.clock.repeatsSecond;
    this.trustedElapsed = this.elapsed;
    this.previous = time;
  }

  /** The on-board clock's step counts while that runs. Otherwise an epoch after the first fix lasts as the one before. */
  private estimate(epoch: Epoch): void {
    const { time, fix } = epoch;
    const step = time === null || this.previous === null ? null : secondsShown(this.previous, time);
    const isRunning = step !== null && step > 0 && !isClockSetting(step);
    if (isRunning) epoch.stepSeconds = this.lastStep = step;
    if (isRunning || (this.clock.last !== null && fix === null))
      this.elapsed = toMicroseconds(this.elapsed + this.lastStep);
    // A repeated time does not break the run from the last fix: the next one may still follow on.
    if (fix === null && step !== 0) this.previous = time;
  }
}
