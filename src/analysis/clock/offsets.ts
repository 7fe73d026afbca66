// The GPS-UTC offset that some receivers report, held against the table.

import { formatDay, ROLLOVER_DAYS, undoRollover } from "../../model/calendar.js";
import type { Observation, UtcOffsetObservation } from "../../model/observation.js";
import type { LogRecord } from "../../model/record.js";
import { dayEndingNear, onDay } from "../../model/utc-time.js";
import type { ReadSettings } from "../../pipeline/types.js";
import { type ExplainedEvent, explained, readingOf } from "./events.js";
import { USE_ROLLOVER } from "./explain.js";
import { secondFromMidnight } from "./patterns.js";

/** Around a leap second receivers change the offset a moment before or after midnight. */
const CHANGEOVER_SECONDS = 2;
const MAX_WRONG_OFFSETS = 100;

export class OffsetCheck {
  readonly wrong: ExplainedEvent[] = [];
  /** The last offset that agreed with the table. */
  confirmed: number | null = null;
  /** Null until a position sentence has come. Before the first fix, date and offset are the on-board clock's. */
  private hasHadFix: boolean | null = null;
  /** A wrong offset that came before the first position sentence, and counts only if that has a fix. */
  private waiting: ExplainedEvent | null = null;
  /** The last wrong offset, until the receiver reports the right one. */
  private uncorrected: ExplainedEvent | null = null;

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
    if (reported === expected || isChanging) {
      this.confirmed = reported;
      this.uncorrected?.remarks.push(`From line ${record.line} it reports the right one.`);
      this.uncorrected = null;
      return;
    }
    const isKnown = ({ event }: ExplainedEvent): boolean =>
      event.kind === "utc-offset" && event.reported === reported && event.expected === expected;
    if (this.waiting !== null || this.wrong.some(isKnown) || this.wrong.length >= MAX_WRONG_OFFSETS) return;
    const message = `${record.address.type} reports GPS-UTC as ${reported} s, but on ${formatDay(day)} it was ${expected} s`;
    const isRolledOver = reported > expected && schedule.gpsUtcOffset(day + ROLLOVER_DAYS) === reported;
    const event = { kind: "utc-offset", reported, expected, line: record.line, message } as const;
    this.waiting = explained(event, readingOf(record, time), [
      isFirmwareDefault &&
        "The receiver marks it as its firmware's default: the satellites have not sent the true one yet.",
      isRolledOver
        ? `The offset fits the date 1024 weeks later, so it may be the date that is wrong: ${USE_ROLLOVER}`
        : `While it uses that offset, its UTC times are ${Math.abs(expected - reported)} s ${reported < expected ? "fast" : "slow"}.`,
    ]);
    this.uncorrected = this.waiting;
    if (this.hasHadFix) this.end();
  }
}
