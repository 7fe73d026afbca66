// Puts the audit's entries into words, claiming no more than the log can show.

import { formatDay, ROLLOVER_DAYS, SECONDS_PER_DAY } from "../../model/calendar.js";
import type { LeapSchedule, LeapSecond } from "../../model/leap-schedule.js";
import { timeScaleOf } from "../../model/time-scales.js";
import { onDay, secondsShown, type UtcTime } from "../../model/utc-time.js";
import { rounded, spelledDuration, spelledRate } from "../../text/words.js";
import type { Announcement } from "./announcements.js";
import type { Conflict } from "./conflicts.js";
import type { Entry, EventContext, LeapEntry, StepEntry } from "./event-classifier.js";
import type { ClockEvent, ExplainedEvent, LeapStyle } from "./events.js";
import type { WrongOffset } from "./offsets.js";
import type { TimelineAudit } from "./timeline-audit.js";

/** The satellites send GPS-UTC every 12.5 minutes, and a receiver may miss it once. */
const STALE_OFFSET_SECONDS = 25 * 60;
const USE_ROLLOVER = "--fix-rollover moves the dates forward by 1024 weeks.";

const STYLES: Readonly<Record<LeapStyle, string>> = {
  "second-60": "23:59:60",
  "repeat-59": "23:59:59 sent twice",
  "repeat-00": "00:00:00 sent twice",
  "skip-59": "23:59:59 left out",
  "skip-00": "00:00:00 left out",
};

interface Background {
  readonly schedule: LeapSchedule;
  readonly timeline: TimelineAudit;
}

type Explained = readonly [event: ClockEvent, remarks: (string | false)[]];

function clockOf(time: UtcTime): string {
  return String(onDay(time, null)).slice(0, 8);
}

function epochBefore({ at, lines }: EventContext): EventContext["at"] | undefined {
  return lines[lines.indexOf(at) - 1];
}

function loggerEvidence(context: EventContext): string | false {
  const [from, to] = [context.lines[0], context.lines[context.lines.length - 1]];
  if (from === to || from.receivedAt === null || to.receivedAt === null) return false;
  const logged = rounded(secondsShown(from.receivedAt, to.receivedAt), 2);
  const shown = rounded(secondsShown(onDay(from.time, null), onDay(to.time, null)), 2);
  return `From line ${from.line} to line ${to.line} the logger's timestamps advance by ${logged} s, and the receiver's clock by ${shown} s (not counting a second 60).`;
}

function patternOf({ style, step, at }: LeapEntry): string {
  if (style === "second-60") return clockOf(at.time);
  if (style !== null) return STYLES[style];
  return step === 1 ? `${clockOf(at.time)} sent twice` : `the second before ${clockOf(at.time)} left out`;
}

function hiddenCause(entry: LeapEntry): string {
  const { hiddenBy, interval, at } = entry;
  if (hiddenBy === "format") return "GPX and KML have no second 60; audit the receiver's own log";
  if (hiddenBy === "slow") return `the log has only ${spelledRate(interval ?? 0)}`;
  if (hiddenBy === "damage") return "a damaged line stands where it would be";
  if (hiddenBy === "end") return "the log ends at 00:00:00, which some receivers repeat";
  const before = epochBefore(entry)?.time;
  return before && secondsShown(before, at.time) > 2
    ? `the log has a gap from ${before} to ${at.time}`
    : "an epoch is missing at midnight";
}

function leapMessage(entry: LeapEntry): string {
  const { day, step, verdict, offsetSeconds } = entry;
  const kind = step === 1 ? "leap second" : "negative leap second";
  const date = day === null ? "" : formatDay(day);
  const pattern = patternOf(entry);
  switch (verdict) {
    case "correct":
      return `the ${kind} of ${date} was handled correctly (${pattern})`;
    case "unscheduled":
      return `a ${kind} was shown on ${date} (${pattern}), where the table has none`;
    case "undated":
      return `a ${kind} was shown (${pattern}), but the log has no date to check it by; give one with --date`;
    case "missed":
      return `the ${kind} of ${date} was missed: the clock ran through midnight without it`;
    case "not-observed":
      return `the ${kind} of ${date} could not be observed: ${hiddenCause(entry)}`;
    default:
      return `the ${kind} of ${date} came ${spelledDuration(Math.abs(offsetSeconds ?? 0))} ${verdict} (${pattern})`;
  }
}

/** A slow logger that keeps its own interval shows a leap second as one odd step. */
function shiftsPhase(entry: LeapEntry): boolean {
  const before = epochBefore(entry);
  if (entry.hiddenBy !== "slow" || before === undefined || entry.interval === null) return false;
  return Math.abs(secondsShown(before.time, entry.at.time) + entry.step - entry.interval) < 0.1;
}

/** Why a receiver may show or announce a leap second that the table does not have. */
function unscheduledRemarks({ day, step }: LeapSecond, schedule: LeapSchedule): (string | false)[] {
  return [
    schedule.stepOn(day + ROLLOVER_DAYS) === step && `One was due 1024 weeks later: ${USE_ROLLOVER}`,
    `If a simulator sent it, add --expect ${formatDay(day)}:${step === 1 ? "+1" : "-1"}.`,
  ];
}

function explainLeap(entry: LeapEntry, { schedule }: Background): Explained {
  const { day, step, style, verdict, offsetSeconds, at } = entry;
  const date = day === null ? null : formatDay(day);
  const isUnscheduled = verdict === "unscheduled" && day !== null;
  const isSkip = step === -1 && verdict !== "missed" && verdict !== "not-observed";
  return [
    { kind: "leap", date, step, style, verdict, offsetSeconds, line: at.line, message: leapMessage(entry) },
    [
      isSkip &&
        "A second that is left out looks just like a second of lost epochs; the log alone cannot tell which it was.",
      verdict === "missed" &&
        step === 1 &&
        "A receiver that stays silent for the leap second looks just the same; the log alone cannot tell which it was.",
      shiftsPhase(entry) &&
        `The step across midnight is one second ${step === 1 ? "shorter" : "longer"} than the others, as the leap second would make it.`,
      day !== null &&
        offsetSeconds === -schedule.gpsUtcOffset(day) - 1 &&
        "That is midnight in GPS time: the receiver changed its offset by the wrong clock.",
      ...(isUnscheduled ? unscheduledRemarks({ day, step }, schedule) : []),
      loggerEvidence(entry),
    ],
  ];
}

function explainStep(entry: StepEntry, background: Background): Explained {
  const { step, at, isRepeat, isFlip = false } = entry;
  const [from, to] = [epochBefore(entry)?.time, at.time].map(String);
  const how = isRepeat || from === to ? `${clockOf(at.time)} was sent again` : `from ${from} to ${to}`;
  const message =
    step < 0
      ? `the clock stepped back by ${spelledDuration(-step)} (${how})`
      : `the clock stepped forward by ${spelledDuration(step)} (${how}) while the receive times ran on`;
  const sinceStart = background.timeline.secondsSinceStart(epochBefore(entry) ?? at);
  const mostStale = background.schedule.gpsUtcOffset(at.time.day ?? Number.POSITIVE_INFINITY);
  const isStale = step < 0 && !isFlip && -step <= mostStale && sinceStart <= STALE_OFFSET_SECONDS;
  return [
    { kind: "clock-step", step, line: at.line, message },
    [
      isStale &&
        `Likely cause: a stale GPS-UTC offset. The step came ${spelledDuration(Math.max(0, sinceStart))} after the first fix, and until the satellites send the true offset (every 12.5 minutes) a receiver uses its firmware's. If so, the times before it are ${-step} s fast.`,
      isFlip && "Repeated and left-out seconds take turns: the receiver flips between two GPS-UTC offsets.",
      isRepeat && !isFlip && "An epoch that was recorded twice looks just the same.",
      Math.abs(step) === SECONDS_PER_DAY && "The time of day runs on, so it is the date that is wrong on one side.",
      -step > 60 && step !== -SECONDS_PER_DAY && "Recordings that were joined out of order look just the same.",
      loggerEvidence(entry),
    ],
  ];
}

function explainOffset(wrong: WrongOffset, { schedule }: Background): Explained {
  const { type, day, reported, expected, at, correctedAtLine } = wrong;
  const message = `${type} reports GPS-UTC as ${reported} s, but on ${formatDay(day)} it was ${expected} s`;
  const isRolledOver = reported > expected && schedule.gpsUtcOffset(day + ROLLOVER_DAYS) === reported;
  return [
    { kind: "utc-offset", reported, expected, line: at.line, message },
    [
      wrong.isFirmwareDefault &&
        "The receiver marks it as its firmware's default: the satellites have not sent the true one yet.",
      isRolledOver
        ? `The offset fits the date 1024 weeks later, so it may be the date that is wrong: ${USE_ROLLOVER}`
        : `While it uses that offset, its UTC times are ${Math.abs(expected - reported)} s ${reported < expected ? "fast" : "slow"}.`,
      correctedAtLine !== null && `From line ${correctedAtLine} it reports the right one.`,
    ],
  ];
}

function explainAnnouncement({ type, leap: { day, step }, at }: Announcement, { schedule }: Background): Explained {
  const date = formatDay(day);
  const isDue = schedule.stepOn(day) === step;
  const message = `${type} announces a ${step === 1 ? "" : "negative "}leap second for the end of ${date}, ${isDue ? "as the table has it" : "where the table has none"}`;
  return [
    { kind: "announcement", date, step, verdict: isDue ? "correct" : "unscheduled", line: at.line, message },
    isDue ? [] : unscheduledRemarks({ day, step }, schedule),
  ];
}

function explainConflict(conflict: Conflict): Explained {
  const { line, time, receivedAt } = conflict.at;
  if (conflict.kind === "logger-rollover") {
    const [own, logged] = [time, receivedAt].map((dated) => String(dated).slice(0, 10));
    const message = `the date is ${own}, ${conflict.weeks} weeks behind the logger's ${logged}`;
    return [
      { kind: "week-rollover", weeks: -conflict.weeks, line, message },
      ["The receiver's 10-bit GPS week number has wrapped. --fix-rollover moves its dates to the logger's."],
    ];
  }
  const { type, aheadSeconds: step, against } = conflict;
  const scale = timeScaleOf(step);
  const offset = `${spelledDuration(Math.abs(step))} ${step > 0 ? "ahead of" : "behind"} ${against ?? "the other sentences'"}`;
  const message = `${type} time is ${offset}${scale === null ? "" : `, as ${scale} would be`}${against === undefined ? "; that clock is ignored" : ""}`;
  return [
    { kind: "clock-conflict", step, line, message },
    [scale !== null && `Set the device to send ${type} in UTC.`],
  ];
}

function rolloverMessage(weeks: number, from: UtcTime | undefined, to: UtcTime): string {
  const dates = `from ${String(from).slice(0, 10)} to ${String(to).slice(0, 10)}`;
  return `the date ${weeks < 0 ? "fell back" : "jumped ahead"} by ${Math.abs(weeks)} weeks, ${dates}`;
}

type ClockFinding = Entry | WrongOffset | Conflict | Announcement;

function explained(entry: ClockFinding, background: Background): Explained {
  if (entry.kind === "leap") return explainLeap(entry, background);
  if (entry.kind === "clock-step") return explainStep(entry, background);
  if (entry.kind === "utc-offset") return explainOffset(entry, background);
  if (entry.kind === "announcement") return explainAnnouncement(entry, background);
  if (entry.kind === "clock-conflict" || entry.kind === "logger-rollover") return explainConflict(entry);
  const { weeks, at } = entry;
  const before = epochBefore(entry)?.time;
  const laterDay = Math.max(at.time.day ?? 0, before?.day ?? 0);
  return [
    { kind: "week-rollover", weeks, line: at.line, message: rolloverMessage(weeks, before, at.time) },
    [
      `The receiver's 10-bit GPS week number wrapped. --fix-rollover ${formatDay(laterDay - 366)} moves the earlier dates forward.`,
    ],
  ];
}

export function explain(entry: ClockFinding, schedule: LeapSchedule, timeline: TimelineAudit): ExplainedEvent {
  const [event, remarks] = explained(entry, { schedule, timeline });
  const lines = "lines" in entry ? entry.lines : [entry.at];
  const { file } = entry.at;
  return {
    event: file === undefined ? event : { ...event, file },
    at: entry.at,
    lines,
    remarks: remarks.filter((remark) => remark !== false),
  };
}
