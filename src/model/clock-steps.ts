import { isSameInstant } from "./instant.js";
import type { LeapSchedule } from "./leap-schedule.js";
import { dayEndingNear, daysBetween, LAST_MINUTE, secondsShown, type UtcTime } from "./utc-time.js";

const LONGEST_VOID_STEP_SECONDS = 600;
/** How far from its due time an epoch of a repeated second may be. */
const REPEAT_SLACK_SECONDS = 0.1;

/** Without a fix a receiver shows its on-board clock, so a step this long is that clock being set, not time passing. */
export function isClockSetting(voidStepSeconds: number): boolean {
  return Math.abs(voidStepSeconds) > LONGEST_VOID_STEP_SECONDS;
}

/** Whether both times lie in 23:59:59, or both in 00:00:00: the seconds that receivers repeat for a leap second. */
function shareMidnightSecond(from: UtcTime, to: UtcTime): boolean {
  const second = to.minuteOfDay === 0 ? 0 : to.minuteOfDay === LAST_MINUTE ? 59 : null;
  return from.minuteOfDay === to.minuteOfDay && Math.floor(from.second) === second && Math.floor(to.second) === second;
}

/** The time that passes between the readings of one clock, with leap seconds counted in any of their styles. */
export class ClockSteps {
  last: UtcTime | null = null;
  /** Whether the last reading lay in the second pass of 23:59:59 or 00:00:00. */
  repeatsSecond = false;
  /** The shorter of the last two steps forward, since one of them may be a gap. */
  intervalSeconds: number | null = null;
  private lastStep = Number.POSITIVE_INFINITY;
  /** How often the last reading has come, and the one before it. Some receivers send everything twice. */
  private count = 0;
  private countBefore = 0;
  /** The day whose leap second has been counted already. */
  private countedDay: number | null = null;
  /** A leap second is due, but is not counted until 00:00:00 is over, since Garmin receivers repeat that for it. */
  private owesSecond = false;

  /** @param schedule Null to count just the leap seconds that the clock shows, on whatever day. */
  constructor(private readonly schedule: LeapSchedule | null) {}

  /** The seconds since the last reading; negative if the clock ran back. */
  advance(time: UtcTime): number {
    const from = this.last;
    if (time.second >= 60) this.countedDay = time.day;
    const shown = from === null ? 0 : secondsShown(from, time);
    const step = from === null ? 0 : shown + this.leapSeconds(from, time, shown);
    this.last = time;
    if (isSameInstant(step, "epochs")) this.count++;
    else {
      this.countBefore = this.count;
      this.count = 1;
      if (step < 0) return step;
      this.intervalSeconds = Math.min(this.lastStep, step);
      this.lastStep = step;
    }
    return step;
  }

  /** Whether this reading stays in a second that the schedule lets the clock repeat. */
  isRepeatDue(time: UtcTime): boolean {
    if (this.last === null || !shareMidnightSecond(this.last, time)) return false;
    const day = dayEndingNear(time);
    return this.schedule?.stepOn(day) === 1 && this.countedDay !== day;
  }

  /** The seconds that passed between two readings beyond those that they show. */
  private leapSeconds(from: UtcTime, to: UtcTime, shown: number): number {
    if (shareMidnightSecond(from, to)) return this.repeatsSecond ? 0 : this.repeatedSeconds(to, shown);
    const { schedule } = this;
    const owed = this.owesSecond ? 1 : 0;
    this.repeatsSecond = false;
    this.owesSecond = false;
    if (schedule === null || from.day === null || to.day === null || daysBetween(from, to) === 0) return owed;
    const counted = this.countedDay === from.day && to.day > from.day ? schedule.stepOn(from.day) : 0;
    const due = schedule.secondsBetween(from.day, to.day) - counted;
    this.owesSecond = due === 1 && to.secondOfDay < 1 && shown <= 1;
    // A receiver that misses a negative leap second still does not stand still.
    return this.owesSecond || (shown > 0 && shown + due <= 0) ? owed : owed + due;
  }

  /** Any step back is a repeat, and the schedule says if it counts. With none, just one second must be missing. */
  private repeatedSeconds(to: UtcTime, shown: number): number {
    const { schedule, intervalSeconds: interval } = this;
    const isHabit = isSameInstant(shown, "epochs") && this.count < this.countBefore;
    this.repeatsSecond =
      schedule === null
        ? interval !== null && Math.abs(shown + 1 - interval) < REPEAT_SLACK_SECONDS && !isHabit
        : shown < 0 || (shown === 0 && (interval ?? 1) > 1 - REPEAT_SLACK_SECONDS);
    if (!this.repeatsSecond || (schedule !== null && !this.isRepeatDue(to))) return 0;
    this.countedDay = dayEndingNear(to);
    this.owesSecond = false;
    return 1;
  }
}
