import { SECONDS_PER_DAY } from "../../model/calendar.js";
import type { Position } from "../../model/geodesy.js";
import { LeapSchedule } from "../../model/leap-schedule.js";
import { LAST_MINUTE, toMicroseconds, UtcTime } from "../../model/utc-time.js";
import { sampledIndexes } from "../random.js";
import { FIELD, type FixStore } from "./fix-store.js";
import type { Recording } from "./recording.js";
import type { TimeRange } from "./types.js";

/** Seconds that run on through midnights and leap seconds, so that the times of two logs can be subtracted. */
export class TimeScale {
  private readonly schedule: LeapSchedule;
  private readonly isDated: boolean;
  private day = Number.NaN;
  private dayStart = 0;

  /** @param logs Each with the day that it is taken to begin on. A leap second that one shows counts for all. */
  constructor(known: LeapSchedule, logs: readonly (readonly [Recording, firstDay: number])[]) {
    this.isDated = logs.some(([{ firstDay }]) => firstDay !== null);
    this.schedule = logs
      .flatMap(([{ leapDays }, firstDay]) => [...leapDays].map((day) => firstDay + day))
      .reduce((schedule, day) => schedule.with({ day, step: 1 }), this.isDated ? known : new LeapSchedule([]));
  }

  startOf(day: number): number {
    if (day !== this.day) {
      this.day = day;
      this.dayStart = day * SECONDS_PER_DAY + this.schedule.secondsBetween(Number.NEGATIVE_INFINITY, day);
    }
    return this.dayStart;
  }

  /** What a right UTC clock shows then. */
  timeAt(seconds: number): UtcTime {
    let day = Math.floor(seconds / SECONDS_PER_DAY);
    if (toMicroseconds(seconds - this.startOf(day)) < 0) day--;
    return utcTime(this.isDated ? day : null, toMicroseconds(seconds - this.startOf(day)));
  }
}

function utcTime(day: number | null, secondOfDay: number): UtcTime {
  const minute = Math.min(Math.floor(secondOfDay / 60), LAST_MINUTE);
  return new UtcTime(day, minute, toMicroseconds(secondOfDay - minute * 60));
}

export interface TimedPosition extends Position {
  readonly seconds: number;
}

/** A recording's fixes, placed on a time scale. */
export class TimedFixes {
  readonly fixes: FixStore;

  constructor(
    readonly recording: Recording,
    readonly scale: TimeScale,
    private readonly firstDay: number,
  ) {
    this.fixes = recording.fixes;
  }

  /** NaN for a fix without a time. */
  secondsOf(index: number): number {
    const { fixes } = this;
    return this.scale.startOf(this.firstDay + fixes.get(index, FIELD.day)) + fixes.get(index, FIELD.secondOfDay);
  }

  /** As the log gives it, with no date but its own. */
  timeOf(index: number): UtcTime | null {
    const { firstDay } = this.recording;
    const secondOfDay = this.fixes.get(index, FIELD.secondOfDay);
    if (Number.isNaN(secondOfDay)) return null;
    return utcTime(firstDay === null ? null : firstDay + this.fixes.get(index, FIELD.day), secondOfDay);
  }

  /** From the earliest fix to the latest. Null if none has a time. */
  span(): TimeRange | null {
    let [earliest, latest] = [-1, -1];
    let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
    for (let index = 0; index < this.fixes.length; index++) {
      const seconds = this.secondsOf(index);
      if (seconds < low) {
        low = seconds;
        earliest = index;
      }
      if (seconds > high) {
        high = seconds;
        latest = index;
      }
    }
    return earliest < 0 ? null : { start: String(this.timeOf(earliest)), end: String(this.timeOf(latest)) };
  }

  /** At most `limit` of the fixes whose time is wanted, in order and spread over the log. */
  sample(limit: number, isWanted: (seconds: number) => boolean): TimedPosition[] {
    const { fixes } = this;
    let total = 0;
    for (let index = 0; index < fixes.length; index++) if (isWanted(this.secondsOf(index))) total++;
    const chosen = sampledIndexes(total, limit);
    const sample: TimedPosition[] = [];
    for (let index = 0, wanted = 0; sample.length < chosen.length; index++) {
      const seconds = this.secondsOf(index);
      if (!isWanted(seconds) || wanted++ !== chosen[sample.length]) continue;
      sample.push({ seconds, lat: fixes.get(index, FIELD.lat), lon: fixes.get(index, FIELD.lon) });
    }
    return sample;
  }
}
