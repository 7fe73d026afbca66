// The GPS-UTC offset that some receivers report, held against the table.

import { undoRollover } from "../../model/calendar.js";
import type { Observation, UtcOffsetObservation } from "../../model/observation.js";
import type { LogRecord } from "../../model/record.js";
import { dayEndingNear, onDay } from "../../model/utc-time.js";
import type { ReadSettings } from "../../pipeline/types.js";
import { type Reading, readingOf } from "./events.js";
import { secondFromMidnight } from "./patterns.js";

/** Around a leap second receivers change the offset a moment before or after midnight. */
const CHANGEOVER_SECONDS = 2;
const MAX_WRONG_OFFSETS = 100;

export interface WrongOffset {
  readonly kind: "utc-offset";
  readonly at: Reading;
  readonly type: string;
  readonly day: number;
  readonly reported: number;
  readonly expected: number;
  readonly isFirmwareDefault: boolean;
  /** Where the receiver first reported the right offset afterwards. */
  correctedAtLine: number | null;
}

export class OffsetCheck {
  readonly wrong: WrongOffset[] = [];
  /** The last offset that agreed with the table. */
  confirmed: number | null = null;
  /** Null until a position sentence has come. Before the first fix, date and offset are the on-board clock's. */
  private hasHadFix: boolean | null = null;
  private waiting: WrongOffset | null = null;

  constructor(private readonly settings: ReadSettings) {}

  observe(observation: Observation, record: LogRecord): void {
    if (observation.kind === "utc-offset") {
      if (this.hasHadFix !== false) this.check(observation, record);
    } else if (!this.hasHadFix && observation.kind === "position") {
      this.hasHadFix = observation.isValid === true;
      if (this.hasHadFix) this.end();
      this.waiting = null;
    }
  }

  end(): void {
    if (this.waiting !== null) this.wrong.push(this.waiting);
    this.waiting = null;
  }

  private check({ time: clock, seconds: reported, isFirmwareDefault }: UtcOffsetObservation, record: LogRecord): void {
    const { schedule, rolloverPivot } = this.settings;
    if (clock.day === null) return;
    const day = undoRollover(
      clock.day,
      rolloverPivot ?? clock.day,
      rolloverPivot === null ? null : record.receivedAt()?.day,
    );
    const time = onDay(clock, day);
    const expected = schedule.gpsUtcOffset(day);
    const ending = Math.abs(secondFromMidnight(time)) <= CHANGEOVER_SECONDS ? dayEndingNear(time) : null;
    const isChanging = ending !== null && [ending, ending + 1].some((near) => schedule.gpsUtcOffset(near) === reported);
    const last = this.waiting ?? this.wrong.at(-1);
    if (reported === expected || isChanging) {
      this.confirmed = reported;
      if (last !== undefined) last.correctedAtLine ??= record.line;
      return;
    }
    const isKnown = (wrong: WrongOffset): boolean => wrong.reported === reported && wrong.expected === expected;
    if (this.waiting !== null || this.wrong.some(isKnown) || this.wrong.length >= MAX_WRONG_OFFSETS) return;
    const at = readingOf(record, time);
    const { type } = record.address;
    this.waiting = { kind: "utc-offset", at, type, day, reported, expected, isFirmwareDefault, correctedAtLine: null };
    if (this.hasHadFix) this.end();
  }
}
