import type { Excerpt } from "../../model/excerpt.js";
import type { LogRecord } from "../../model/record.js";
import type { UtcTime } from "../../model/utc-time.js";

/** How a receiver showed a leap second. */
export type LeapStyle = "second-60" | "repeat-59" | "repeat-00" | "skip-59" | "skip-00";

/** `undated`: shown in a log that has no date to hold against the table. */
export type LeapVerdict = "correct" | "unscheduled" | "missed" | "early" | "late" | "not-observed" | "undated";

interface Located {
  /** The input that the line is in, where several are merged. */
  readonly file?: string;
  /** The line that shows it. */
  readonly line: number;
  /** What happened, in plain words. */
  readonly message: string;
  /** Whose clock it is, in a log with several receivers. */
  readonly receiver?: string;
}

/** A leap second that was shown, or was due. */
export interface LeapEvent extends Located {
  readonly kind: "leap";
  /** The UTC day that it ends, or was due to end. */
  readonly date: string | null;
  readonly step: 1 | -1;
  /** Null if it was not shown, or came as a repeat or skip away from midnight. */
  readonly style: LeapStyle | null;
  readonly verdict: LeapVerdict;
  /** For `early` (negative) and `late`: how far from the due instant it came. */
  readonly offsetSeconds: number | null;
}

/** Time ran back by whole seconds away from any leap second, or jumped forward while the receive times ran on. */
export interface ClockStepEvent extends Located {
  readonly kind: "clock-step";
  /** In seconds; negative if it ran back. */
  readonly step: number;
}

/** The date jumped by a multiple of 1024 weeks, or lies that far behind a logger's timestamps. */
export interface RolloverEvent extends Located {
  readonly kind: "week-rollover";
  /** Negative if it fell back. */
  readonly weeks: number;
}

/** The GPS-UTC offset that the receiver reports, in seconds, is wrong for its date. */
export interface OffsetEvent extends Located {
  readonly kind: "utc-offset";
  readonly reported: number;
  readonly expected: number;
}

/** One sentence type keeps another time than the rest, such as GPS time or local time. */
export interface ClockConflictEvent extends Located {
  readonly kind: "clock-conflict";
  /** How many seconds its time is ahead of the others'. */
  readonly step: number;
}

/** The receiver announces a leap second. */
export interface AnnouncementEvent extends Located {
  readonly kind: "announcement";
  /** The UTC day that it is to end. */
  readonly date: string;
  readonly step: 1 | -1;
  readonly verdict: "correct" | "unscheduled";
}

/** Something that the clock audit found. */
export type ClockEvent =
  LeapEvent | ClockStepEvent | RolloverEvent | OffsetEvent | ClockConflictEvent | AnnouncementEvent;

/** The clock audit of one log. */
export interface ClockReport {
  readonly file: string;
  /** The log held times to audit, and every event is `correct` or, unless the audit is strict, `not-observed`. */
  readonly ok: boolean;
  /** The first and last time that was checked, in RFC 3339. */
  readonly start: string | null;
  readonly end: string | null;
  readonly intervalSeconds: number | null;
  readonly events: readonly ClockEvent[];
  /** What the audit could not check and why, and what it noticed that is no fault. */
  readonly notes: readonly string[];
}

/** One line of the log that gives a time. */
export interface Reading {
  readonly time: UtcTime;
  readonly file?: string | undefined;
  readonly line: number;
  readonly column: number;
  readonly offset?: number | undefined;
  readonly excerpt: Excerpt | null;
  readonly receivedAt: UtcTime | null;
}

export function readingOf(record: LogRecord, time: UtcTime): Reading {
  const { file, line, column, offset } = record;
  return { time, file, line, column, offset, excerpt: record.excerpt(), receivedAt: null };
}

/** An event with what the text report shows beside it. */
export interface ExplainedEvent {
  readonly event: ClockEvent;
  /** The line that shows it, and those around it. */
  readonly at: Reading;
  readonly lines: readonly Reading[];
  /** Likely causes, evidence, and what the log cannot show. */
  readonly remarks: string[];
}

/** A remark that does not apply is false. */
export type Remarks = readonly (string | false)[];

export function explained(
  event: ClockEvent,
  at: Reading,
  remarks: Remarks,
  lines: readonly Reading[] = [at],
): ExplainedEvent {
  return {
    event: at.file === undefined ? event : { ...event, file: at.file },
    at,
    lines,
    remarks: remarks.filter((remark) => remark !== false),
  };
}

/** The event, with the name of the clock that it is about. */
export function ofReceiver(found: ExplainedEvent, receiver: string | null): ExplainedEvent {
  if (receiver === null) return found;
  return { ...found, event: { ...found.event, receiver, message: `receiver ${receiver}: ${found.event.message}` } };
}

export function isUnobserved(event: ClockEvent): boolean {
  return event.kind === "leap" && event.verdict === "not-observed";
}

export function passes(event: ClockEvent, isStrict = false): boolean {
  return isUnobserved(event) ? !isStrict : "verdict" in event && event.verdict === "correct";
}

/** It takes two times to see a clock run. */
export function hasCheckedNothing({ start, end, events }: Pick<ClockReport, "start" | "end" | "events">): boolean {
  return start === end && events.length === 0;
}
