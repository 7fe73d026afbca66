// Latency and line load in words, for stats, the report and watch.
import type { TimingStats } from "../analysis/latency.js";
import { BITS_PER_BYTE } from "../analysis/line-load.js";
import { grouped, rounded, spelledDuration } from "../text/words.js";
import { type Fact, joined } from "./style.js";

/** From here on, a little more delay puts a sentence into the next second. */
const RISKY_SECONDS = 0.9;
/** Less drift than this, or than half the spread, is lost in the jitter. */
const LEAST_DRIFT_SECONDS = 0.01;
/** Drift of this much brings the wrong second within a few more runs of the same length. */
const LARGE_DRIFT_SECONDS = 0.25;
const YEAR_SECONDS = 365.25 * 86_400;

export function spelledLatency(seconds: number): string {
  const size = Math.abs(seconds);
  return `${seconds < 0 ? "-" : ""}${size < 1 ? `${Math.round(size * 1000)} ms` : spelledDuration(rounded(size, 2))}`;
}

function latencyFigures({ latencySeconds, driftSeconds: drift, hasWholeSecondStamps }: TimingStats): string | null {
  if (latencySeconds === null) return null;
  const { min, median, p95, max } = latencySeconds;
  const [least, typical, most, greatest] = [min, median, p95, max].map(spelledLatency);
  return joined(
    [
      least === greatest
        ? `${typical} throughout`
        : `typically ${typical}, 95% within ${most} (${least} to ${greatest})`,
      drift !== null &&
        Math.abs(drift) >= Math.max(LEAST_DRIFT_SECONDS, (p95 - min) / 2) &&
        `${drift > 0 ? "grows" : "falls"} by ${spelledLatency(Math.abs(drift))} from start to end`,
      hasWholeSecondStamps && "receive times are whole seconds, so it may be up to 1 s more",
    ],
    "; ",
  );
}

function otherClock({ otherClockSeconds: ahead, latencySeconds }: TimingStats): string | null {
  if (ahead === null) return null;
  const size = Math.abs(ahead);
  const distance = size < 2 * YEAR_SECONDS ? spelledDuration(size) : `${rounded(size / YEAR_SECONDS, 1)} years`;
  const which = latencySeconds === null ? "not measured: the receive times" : "some receive times are left out: they";
  return `${which} are another clock's, ${distance} ${ahead > 0 ? "ahead of" : "behind"} the receiver's`;
}

function spelledLoad({ bytesPerSecond, peakBytesPerSecond: peak, baudNeeded }: TimingStats): string | null {
  if (bytesPerSecond === null || peak === null) return null;
  const mean = Math.round(bytesPerSecond);
  const needs = baudNeeded === null ? "too much for a serial line" : `needs ${baudNeeded} baud`;
  return `${grouped(mean)} bytes a second${peak > mean ? `, ${grouped(peak)} at the busiest` : ""}; ${needs}`;
}

function wrongSecond({ latencySeconds, hasWholeSecondStamps }: TimingStats): string | null {
  if (latencySeconds === null) return null;
  const { median, p95 } = latencySeconds;
  if (median + (hasWholeSecondStamps ? 1 : 0) < 0 || median <= -1)
    return "sentences arrive before the time that they name, so a time server would take the wrong second, unless it is the logger's clock that is behind";
  if (median >= 1)
    return `sentences arrive ${spelledLatency(median)} after the time that they name, so a time server would take the wrong second`;
  if (p95 >= 1)
    return "some sentences arrive over a second late, so a time server would at times take the wrong second";
  return p95 < RISKY_SECONDS
    ? null
    : "sentences arrive nearly a second late, so a time server may take the wrong second";
}

function slowLine({ fullAtBaud, baudNeeded, driftSeconds }: TimingStats): string | null {
  if (fullAtBaud !== null)
    return `the line is too slow: ${fullAtBaud} baud carries ${grouped(fullAtBaud / BITS_PER_BYTE)} bytes a second, and sentences queue up; ${baudNeeded === null ? "" : `use ${baudNeeded} baud or `}turn some off`;
  return (driftSeconds ?? 0) < LARGE_DRIFT_SECONDS
    ? null
    : "the latency grows: the line is too slow, or the logger's clock gains on the receiver's";
}

/** What makes this a poor time source, each as a clause in lower case. */
export function timingWarnings(timing: TimingStats): string[] {
  return [wrongSecond(timing), timing.hasWholeSecondStamps ? null : slowLine(timing)].filter((text) => text !== null);
}

/** The figures, and then the warnings. */
export function timingFacts(timing: TimingStats | null): Fact[] {
  if (timing === null) return [];
  return [
    ["Latency", joined([latencyFigures(timing), otherClock(timing)], "; ") || null],
    ["Line", spelledLoad(timing)],
    ...timingWarnings(timing).map((warning): Fact => ["Timing", warning, "yellow"]),
  ];
}
