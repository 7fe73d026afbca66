// Holds what a log shows against the schedule, and keeps one entry for each leap second.
import { rolloverWeeks, SECONDS_PER_DAY } from "../../model/calendar.js";
import type { LeapSchedule, LeapSecond } from "../../model/leap-schedule.js";
import { dayEndingNear, daysBetween, LAST_MINUTE } from "../../model/utc-time.js";
import type { LeapStyle, LeapVerdict } from "./events.js";
import { FlipCounter } from "./flips.js";
import { gainOnLogger, stepForward } from "./logger.js";
import {
  type ClockShift,
  isCopy,
  repeatsWhole,
  secondFromMidnight,
  skip,
  standstill,
  stepBack,
  whyUnobservable,
} from "./patterns.js";
import { type Surroundings, type Tick, TickWindow, type TimedEpoch } from "./ticks.js";

export const MAX_CLOCK_EVENTS = 1000;
const NEAR_SECONDS = 48 * 3600;
/** More lone repeats than this are a habit of the logger, not steps of the clock. */
const MOST_LONE_REPEATS = 2;
/** In a log that loses more of its epochs than this, one more loss at midnight means nothing. */
const MOST_LOSSES = 0.01;

export interface EventContext {
  readonly at: TimedEpoch;
  readonly lines: readonly TimedEpoch[];
  readonly interval: number | null;
}

export interface LeapEntry extends EventContext {
  readonly kind: "leap";
  readonly day: number | null;
  readonly step: 1 | -1;
  readonly style: LeapStyle | null;
  readonly verdict: LeapVerdict;
  readonly offsetSeconds: number | null;
  readonly hiddenBy?: ReturnType<typeof whyUnobservable>;
}

export interface StepEntry extends EventContext {
  readonly kind: "clock-step";
  readonly step: number;
  /** A time came again, and no receive times show that the clock lost a second by it. */
  readonly isRepeat: boolean;
  readonly isFlip?: boolean;
}

export interface RolloverEntry extends EventContext {
  readonly kind: "week-rollover";
  readonly weeks: number;
}

export type Entry = LeapEntry | StepEntry | RolloverEntry;

function contextOf(around: Surroundings, at: TimedEpoch): EventContext {
  return { at, lines: around.linesAround(at), interval: around.interval };
}

function startsSecond60({ epoch, step }: Tick, previous: Tick | undefined): boolean {
  return epoch.time.second >= 60 && !(previous !== undefined && previous.epoch.time.second >= 60 && Math.abs(step) < 1);
}

export class EventClassifier {
  readonly window = new TickWindow(
    (tick, previous) => this.isCandidate(tick, previous),
    (around) => this.classify(around),
  );
  private overflow = 0;
  private readonly others: Entry[] = [];
  private readonly due = new Map<LeapSecond, LeapEntry>();
  /** For a negative leap second, the nearest left-out second. It counts only if midnight itself shows none. */
  private readonly skips = new Map<LeapSecond, LeapEntry>();
  private loneRepeats = 0;
  private readonly flips = new FlipCounter();
  /** The repeats that are steps if the receiver turns out to flip. */
  private readonly flipsBack: StepEntry[] = [];

  constructor(private readonly schedule: LeapSchedule) {}

  /** Events past MAX_CLOCK_EVENTS. */
  get omitted(): number {
    return this.overflow + (this.flips.isFlipping ? this.flips.repeats - this.flipsBack.length : 0);
  }

  /** Repeats that were too many to be steps of the clock. */
  get habitualRepeats(): number {
    return this.loneRepeats > MOST_LONE_REPEATS && !this.flips.isFlipping ? this.loneRepeats : 0;
  }

  entries(): Entry[] {
    const due = [...this.due].map(([leap, entry]) => (entry.verdict === "missed" && this.skips.get(leap)) || entry);
    const flipsBack = this.flips.isFlipping ? this.flipsBack : [];
    const keepsRepeats = flipsBack.length === 0 && this.habitualRepeats === 0;
    const others = this.others.filter((entry) => keepsRepeats || entry.kind !== "clock-step" || !entry.isRepeat);
    return [...due, ...others, ...flipsBack];
  }

  private isCandidate(tick: Tick, previous: Tick | undefined): boolean {
    const { time } = tick.epoch;
    if (tick.step < 0 || time.second >= 60 || tick.count > (previous?.count ?? 1)) return true;
    if (previous === undefined) return false;
    if (daysBetween(previous.epoch.time, time) !== 0) return true;
    return tick.step > previous.step + 0.5;
  }

  private classify(around: Surroundings): void {
    const { tick, previous } = around;
    // The next track or segment of a file may be from any time.
    const isSeam = tick.epoch.starts !== null;
    const weeks = isSeam ? 0 : rolloverWeeks(tick.step);
    if (weeks !== 0) {
      this.add({ kind: "week-rollover", weeks, ...contextOf(around, tick.epoch) });
      return;
    }
    if (startsSecond60(tick, previous)) this.shown(contextOf(around, tick.epoch), 1, "second-60");
    for (const shift of [isSeam ? null : stepBack(around), standstill(around)])
      if (shift !== null) this.classifyRepeat(around, shift);
    if (!isSeam) this.classifyJump(around);
    const [from, to] = [previous?.epoch.time.day, tick.epoch.time.day];
    if (from == null || to === null) return;
    for (const leap of this.schedule.between(from, to)) {
      if (this.due.has(leap)) continue;
      const hiddenBy = whyUnobservable(around);
      const verdict = hiddenBy === null ? "missed" : "not-observed";
      const context = contextOf(around, tick.epoch);
      this.due.set(leap, { kind: "leap", ...leap, style: null, verdict, offsetSeconds: null, hiddenBy, ...context });
    }
  }

  private classifyRepeat(around: Surroundings, { at, seconds, isDoubtful }: ClockShift): void {
    if (at.time.second >= 60 && seconds === -1) return;
    const context = contextOf(around, at);
    const second = secondFromMidnight(at.time);
    const style = seconds !== -1 ? null : second === 0 ? "repeat-00" : second === -1 ? "repeat-59" : null;
    const isDue = style !== null && this.schedule.stepOn(dayEndingNear(at.time)) === 1;
    if ((!isDoubtful || isDue) && seconds === -1 && this.shown(context, 1, style)) return;
    if (isCopy(around, at)) return;
    const entry: StepEntry = { kind: "clock-step", step: seconds, isRepeat: false, ...context };
    const gain = at === around.tick.epoch ? undefined : gainOnLogger(around, around.index + 1);
    if (gain === null) this.classifyUnproven(around, { ...entry, isRepeat: true }, isDoubtful);
    else if (!isDoubtful && gain !== 0) this.add(entry);
  }

  /** A repeat that may be the receiver's, or a habit of whatever recorded it. */
  private classifyUnproven(around: Surroundings, entry: StepEntry, isDoubtful: boolean): void {
    if (entry.step === -1 && repeatsWhole(around)) {
      this.flips.add(-1, around.tick.number);
      if (this.flipsBack.length < MAX_CLOCK_EVENTS) this.flipsBack.push({ ...entry, isFlip: true });
    }
    if (!isDoubtful && ++this.loneRepeats <= MOST_LONE_REPEATS) this.add(entry);
  }

  private classifyJump(around: Surroundings): void {
    const skipped = skip(around);
    if (skipped !== null && this.isNegativeLeap(around, skipped)) return;
    if (skipped !== null) this.flips.add(1, around.tick.number);
    const step = stepForward(around);
    if (step !== null) this.add({ kind: "clock-step", step, isRepeat: false, ...contextOf(around, around.tick.epoch) });
  }

  private isNegativeLeap(around: Surroundings, { at, isDoubtful }: ClockShift): boolean {
    const second = secondFromMidnight(at.time);
    const style = second === 0 ? "skip-59" : second === 1 ? "skip-00" : null;
    const dueStep = style === null ? 0 : this.schedule.stepOn(dayEndingNear(at.time));
    const isLossy = this.window.losses - 1 > MOST_LOSSES * this.window.count;
    // Where a second is due to be added, a missing one is far more likely lost than removed.
    const isPlausible = dueStep === -1 || (dueStep === 0 && !isDoubtful && !isLossy);
    return isPlausible && this.shown(contextOf(around, at), -1, style);
  }

  /** Enters a second that was added or left out. False if it is no leap second. */
  private shown(context: EventContext, step: 1 | -1, style: LeapStyle | null): boolean {
    const { time } = context.at;
    const isAtMidnight = style !== null && (style !== "second-60" || time.minuteOfDay === LAST_MINUTE);
    const day = isAtMidnight ? dayEndingNear(time) : time.day;
    const entry = { kind: "leap", day, step, style, offsetSeconds: null, ...context } as const;
    const sinceDue = (leap: LeapSecond): number =>
      isAtMidnight
        ? ((day ?? Number.NaN) - leap.day) * SECONDS_PER_DAY
        : ((time.day ?? Number.NaN) - leap.day - 1) * SECONDS_PER_DAY + Math.floor(time.secondOfDay);
    const leap = this.schedule.leapSeconds.find((due) => due.step === step && Math.abs(sinceDue(due)) <= NEAR_SECONDS);
    const earlier = leap && this.due.get(leap);
    const isOpen = earlier === undefined || earlier.verdict === "missed" || earlier.verdict === "not-observed";
    if (leap?.day === day && isAtMidnight && earlier?.verdict !== "correct") {
      if (earlier !== undefined && !isOpen) this.demote(earlier);
      this.due.set(leap, { ...entry, verdict: "correct" });
    } else if (leap !== undefined && isOpen) {
      const offsetSeconds = sinceDue(leap);
      const off: LeapEntry = { ...entry, day: leap.day, verdict: offsetSeconds < 0 ? "early" : "late", offsetSeconds };
      const nearest = Math.abs(this.skips.get(leap)?.offsetSeconds ?? Number.POSITIVE_INFINITY);
      if (step === 1 || isAtMidnight) this.due.set(leap, off);
      else if (Math.abs(offsetSeconds) < nearest) this.skips.set(leap, off);
    } else if (leap?.day === day && isAtMidnight && earlier?.style === style) {
      // The same midnight again, as when simulator runs are recorded into one file.
      this.add({ ...entry, verdict: "correct" });
    } else if (style === "second-60" || (isAtMidnight && leap?.day !== day)) {
      this.add({ ...entry, verdict: day === null ? "undated" : "unscheduled" });
    } else {
      return false;
    }
    return true;
  }

  /** The leap second came on time after all, so what was taken for an early one was something else. */
  private demote(entry: LeapEntry): void {
    const { at, lines, interval, style, step } = entry;
    if (style !== null)
      this.add({ ...entry, day: dayEndingNear(at.time), verdict: "unscheduled", offsetSeconds: null });
    else this.add({ kind: "clock-step", step: -step, isRepeat: false, at, lines, interval });
  }

  private add(entry: Entry): void {
    if (this.others.length < MAX_CLOCK_EVENTS) this.others.push(entry);
    else this.overflow++;
  }
}
