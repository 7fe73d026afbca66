import { type Epoch, hasFix } from "../model/epoch.js";
import { clockSeconds } from "../model/time-scales.js";
import { LAST_MINUTE, nearestDayChange, onDay, type UtcTime } from "../model/utc-time.js";

/** How many epochs wait for a date that comes later in the log. */
export const LOOK_AHEAD_EPOCHS = 10_000;
/** After a longer break the log may have gone on to another day, so the next date is awaited again. */
export const BREAK_SECONDS = 60;

/** Where the dates came from, for the warnings that a command gives. */
export interface Dating {
  readonly undatedFixes: number;
  /** Whether a receiver gave a date that can be trusted. */
  readonly hasOwnDate: boolean;
  /** What dated the fixes that no receiver's own dates reached. */
  readonly fallback: "option" | "early-clock" | "logger" | null;
  /** Not 0 if the logger's stamps show that the receiver's week number has rolled over. */
  readonly weeksBehindLogger: number;
}

/** What a record of time alone showed, if that had a date. */
function datedClock({ clockTime }: Epoch): UtcTime | null {
  return clockTime?.day == null ? null : clockTime;
}

/** `time` on the day that puts it within 12 hours of `neighbour`. */
function near(neighbour: UtcTime, time: UtcTime): UtcTime {
  return onDay(time, (neighbour.day ?? 0) + nearestDayChange(neighbour, time));
}

function setTime(epoch: Epoch, time: UtcTime): void {
  epoch.time = time;
  if (epoch.fix !== null) epoch.fix.time = time;
}

/** Seconds between two times of day, the short way round. */
function distance(from: UtcTime, to: UtcTime): number {
  return Math.abs(clockSeconds(from, to));
}

/** Gives each epoch its date, holding back those that have to wait for one. The order is kept. */
export class Dater {
  hasOwnDate = false;
  fallback: Dating["fallback"] | "neighbour" = null;
  private held: Epoch[] = [];
  /** The last dated time that later epochs can be reckoned from. */
  private anchor: UtcTime | null = null;
  private looksAhead = true;

  /**
   * @param firstFixDay The user's date for the first fix.
   * @param neighbourTime What another receiver's clock shows, for one that has no date of its own.
   */
  constructor(
    private readonly emit: (epoch: Epoch) => void,
    private readonly firstFixDay: number | null,
    private readonly neighbourTime: () => UtcTime | null,
  ) {}

  get firstHeld(): Epoch | null {
    return this.held[0] ?? null;
  }

  epoch(epoch: Epoch): void {
    const own = this.ownTime(epoch);
    if (own !== null) {
      if (this.held.length > 0) this.releaseBefore(own);
      this.hasOwnDate = true;
      this.anchor = own;
      setTime(epoch, own);
      this.emit(epoch);
    } else if (this.looksAhead && (this.held.length > 0 || this.needsLaterDate(epoch))) {
      if (this.held.push(epoch) >= LOOK_AHEAD_EPOCHS) this.giveUpWaiting();
    } else {
      this.reckonForward(epoch);
    }
  }

  private ownTime({ time, positionDay, clockTime, isClockEarly, fix }: Epoch): UtcTime | null {
    if (time === null) return null;
    if (time.day !== null) return time;
    // Until there is a fix, ZDA may hold the firmware's power-on date.
    const trustsClock = clockTime?.day != null && fix !== null && !isClockEarly;
    const own = positionDay !== null ? onDay(time, positionDay) : trustsClock ? near(clockTime, time) : null;
    const { anchor } = this;
    // A leap second belongs to the day that it ends, even if the date field has already moved on.
    const isLeap = time.second >= 60 && time.minuteOfDay === LAST_MINUTE && anchor?.minuteOfDay === LAST_MINUTE;
    return isLeap && own?.day === (anchor.day ?? 0) + 1 ? onDay(time, anchor.day) : own;
  }

  private needsLaterDate({ time }: Epoch): boolean {
    return time !== null && (this.anchor === null || distance(this.anchor, time) > BREAK_SECONDS);
  }

  private giveUpWaiting(): void {
    const firstFix = this.held.findIndex(hasFix);
    if (firstFix > 0 && this.firstFixDay === null) {
      // A long wait for the first fix should not use up the look-ahead that the fixes will need.
      for (const epoch of this.held.splice(0, firstFix)) this.reckonForward(epoch);
      return;
    }
    this.releaseAll();
    if (firstFix >= 0 && !this.hasOwnDate) this.looksAhead = false;
  }

  /** Also for the end of the input, and for a live one, whose fixes must not wait. */
  releaseAll(): void {
    if (this.held.length === 0) return;
    this.takesNeighboursDate();
    const firstFix = this.held.find(({ fix, time }) => fix !== null && time !== null);
    if (this.anchor === null && firstFix?.time != null && this.firstFixDay !== null) {
      this.fallback = "option";
      this.releaseBefore(onDay(firstFix.time, this.firstFixDay), this.held.indexOf(firstFix));
    } else if (this.anchor === null && this.firstFixDay === null) {
      const firstClock = this.held.find((epoch) => datedClock(epoch) !== null);
      if (firstClock?.clockTime != null) this.releaseBefore(firstClock.clockTime, this.held.indexOf(firstClock));
    }
    for (const epoch of this.held.splice(0)) this.reckonForward(epoch);
  }

  /** Dates the first `count` held epochs from `later`, but for those that a smaller break ties to the anchor. */
  private releaseBefore(later: UtcTime, count = this.held.length): void {
    const epochs = this.held.splice(0, count);
    const split = this.anchor === null ? 0 : this.longestBreak(this.anchor, epochs, later);
    let neighbour = later;
    for (const epoch of epochs.slice(split).reverse()) {
      if (epoch.time === null) continue;
      const time = near(neighbour, epoch.time);
      if (epoch.fix !== null || distance(time, neighbour) <= BREAK_SECONDS) neighbour = time;
      setTime(epoch, time);
    }
    for (const epoch of epochs.slice(0, split)) this.reckonForward(epoch);
    for (const epoch of epochs.slice(split)) this.emit(epoch);
    this.anchor = later;
  }

  /** The index of the epoch that follows the longest break on the way from `before` to `after`. */
  private longestBreak(before: UtcTime, epochs: readonly Epoch[], after: UtcTime): number {
    let longest = { index: 0, seconds: -1 };
    let previous = before;
    for (const [index, time] of [...epochs.map((epoch) => epoch.time), after].entries()) {
      if (time === null) continue;
      const seconds = distance(previous, time);
      if (seconds > longest.seconds) longest = { index, seconds };
      previous = time;
    }
    return longest.index;
  }

  private reckonForward(epoch: Epoch): void {
    if (!this.hasOwnDate) this.useFallback(epoch);
    const { anchor } = this;
    if (epoch.time !== null && anchor !== null) {
      const time = near(anchor, epoch.time);
      // Without a fix the time may be nonsense, which must not lead the date astray.
      if (epoch.fix !== null || distance(anchor, time) <= BREAK_SECONDS) this.anchor = time;
      setTime(epoch, time);
    }
    this.emit(epoch);
  }

  private useFallback(epoch: Epoch): void {
    const { time, fix, receivedAt } = epoch;
    if (this.takesNeighboursDate()) return;
    if (this.firstFixDay !== null) {
      if (this.anchor !== null || fix === null || time === null) return;
      this.fallback = "option";
      this.anchor = onDay(time, this.firstFixDay);
    } else if (datedClock(epoch) !== null) {
      this.fallback = "early-clock";
      this.anchor = epoch.clockTime;
    } else if (receivedAt !== null && fix !== null && this.anchor === null) {
      this.fallback = "logger";
      this.anchor = receivedAt;
    }
  }

  private takesNeighboursDate(): boolean {
    if (this.anchor === null) {
      this.anchor = this.neighbourTime();
      if (this.anchor !== null) this.fallback = "neighbour";
    }
    return this.fallback === "neighbour";
  }
}
