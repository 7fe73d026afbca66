import { formatDay } from "../../model/calendar.js";
import type { LeapSchedule } from "../../model/leap-schedule.js";
import type { AnnouncementObservation } from "../../model/observation.js";
import type { LogRecord } from "../../model/record.js";
import { type ExplainedEvent, explained, readingOf } from "./events.js";
import { unscheduledRemarks } from "./explain.js";

const MAX_ANNOUNCEMENTS = 100;

/** The leap seconds that a receiver announces. It repeats each for months, so only the first time is kept. */
export class Announcements {
  readonly found = new Map<string, ExplainedEvent>();

  constructor(private readonly schedule: LeapSchedule) {}

  add({ leap, time }: AnnouncementObservation, record: LogRecord): void {
    const { day, step } = leap;
    const key = `${day} ${step}`;
    if (this.found.has(key) || this.found.size >= MAX_ANNOUNCEMENTS) return;
    const date = formatDay(day);
    const isDue = this.schedule.stepOn(day) === step;
    const message = `${record.address.type} announces a ${step === 1 ? "" : "negative "}leap second for the end of ${date}, ${isDue ? "as the table has it" : "where the table has none"}`;
    const verdict = isDue ? "correct" : "unscheduled";
    const event = { kind: "announcement", date, step, verdict, line: record.line, message } as const;
    this.found.set(
      key,
      explained(event, readingOf(record, time), isDue ? [] : unscheduledRemarks(leap, this.schedule)),
    );
  }
}
