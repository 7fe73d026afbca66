// Puts the classifier's entries into words, claiming no more than the log can show.

import { formatDay, ROLLOVER_DAYS, SECONDS_PER_DAY } from "../../model/calendar.js";
import type { LeapSchedule, LeapSecond } from "../../model/leap-schedule.js";
import { onDay, secondsShown, type UtcTime } from "../../model/utc-time.js";
import { rounded, spelledDuration, spelledRate } from "../../text/words.js";
import type { Entry, EventContext, LeapEntry, RolloverEntry, StepEntry } from "./event-classifier.js";
import { type ExplainedEvent, explained, type LeapStyle, type Remarks } from "./events.js";
import type { TimedEpoch } from "./ticks.js";

/** The satellites send GPS-UTC every 12.5 minutes, and a receiver may miss it once. */
const STALE_OFFSET_SECONDS = 25 * 60;
export const USE_ROLLOVER = "--fix-rollover moves the dates forward by 1024 weeks.";

const STYLES: Readonly<Record<LeapStyle, string>> = {
  "second-60": "23:59:60",
  "repeat-59": "23:59:59 sent twice",
  "repeat-00": "00:00:00 sent twice",
  "skip-59": "23:59:59 left out",
  "skip-00": "00:00:00 left out",
};

function clockOf(time: UtcTime): string {
  return String(onDay(time, null)).slice(0, 8);
}

function epochBefore({ at, lines }: EventContext): TimedEpoch | undefined {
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
export function unscheduledRemarks({ day, step }: LeapSecond, schedule: LeapSchedule): Remarks {
  return [
    schedule.stepOn(day + ROLLOVER_DAYS) === step && `One was due 1024 weeks later: ${USE_ROLLOVER}`,
    `If a simulator sent it, add --expect ${formatDay(day)}:${step === 1 ? "+1" : "-1"}.`,
  ];
}

function explainLeap(entry: LeapEntry, schedule: LeapSchedule): ExplainedEvent {
  const { day, step, style, verdict, offsetSeconds, at, lines } = entry;
  const { line } = at;
  const date = day === null ? null : formatDay(day);
  const isUnscheduled = verdict === "unscheduled" && day !== null;
  const isSkip = step === -1 && verdict !== "missed" && verdict !== "not-observed";
  const message = leapMessage(entry);
  const remarks = [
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
  ];
  return explained({ kind: "leap", date, step, style, verdict, offsetSeconds, line, message }, at, remarks, lines);
}

function explainStep(entry: StepEntry, schedule: LeapSchedule, sinceStart: number): ExplainedEvent {
  const { step, at, lines, isRepeat, isFlip = false } = entry;
  const [from, to] = [epochBefore(entry)?.time, at.time].map(String);
  const how = isRepeat || from === to ? `${clockOf(at.time)} was sent again` : `from ${from} to ${to}`;
  const message =
    step < 0
      ? `the clock stepped back by ${spelledDuration(-step)} (${how})`
      : `the clock stepped forward by ${spelledDuration(step)} (${how}) while the receive times ran on`;
  const mostStale = schedule.gpsUtcOffset(at.time.day ?? Number.POSITIVE_INFINITY);
  const isStale = step < 0 && !isFlip && -step <= mostStale && sinceStart <= STALE_OFFSET_SECONDS;
  const remarks = [
    isStale &&
      `Likely cause: a stale GPS-UTC offset. The step came ${spelledDuration(Math.max(0, sinceStart))} after the first fix, and until the satellites send the true offset (every 12.5 minutes) a receiver uses its firmware's. If so, the times before it are ${-step} s fast.`,
    isFlip && "Repeated and left-out seconds take turns: the receiver flips between two GPS-UTC offsets.",
    isRepeat && !isFlip && "An epoch that was recorded twice looks just the same.",
    Math.abs(step) === SECONDS_PER_DAY && "The time of day runs on, so it is the date that is wrong on one side.",
    -step > 60 && step !== -SECONDS_PER_DAY && "Recordings that were joined out of order look just the same.",
    loggerEvidence(entry),
  ];
  return explained({ kind: "clock-step", step, line: at.line, message }, at, remarks, lines);
}

function explainRollover(entry: RolloverEntry): ExplainedEvent {
  const { weeks, at, lines } = entry;
  const before = epochBefore(entry)?.time;
  const dates = `from ${String(before).slice(0, 10)} to ${String(at.time).slice(0, 10)}`;
  const message = `the date ${weeks < 0 ? "fell back" : "jumped ahead"} by ${Math.abs(weeks)} weeks, ${dates}`;
  const laterDay = Math.max(at.time.day ?? 0, before?.day ?? 0);
  const remark = `The receiver's 10-bit GPS week number wrapped. --fix-rollover ${formatDay(laterDay - 366)} moves the earlier dates forward.`;
  return explained({ kind: "week-rollover", weeks, line: at.line, message }, at, [remark], lines);
}

/** @param secondsSinceStart At an epoch: since the receiver last started from its on-board clock. */
export function explain(
  entry: Entry,
  schedule: LeapSchedule,
  secondsSinceStart: (at: TimedEpoch) => number,
): ExplainedEvent {
  if (entry.kind === "leap") return explainLeap(entry, schedule);
  if (entry.kind === "week-rollover") return explainRollover(entry);
  return explainStep(entry, schedule, secondsSinceStart(epochBefore(entry) ?? entry.at));
}
