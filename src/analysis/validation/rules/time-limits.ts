// Limits on when a log's epochs and fixes come.
import { type Epoch, type FixEpoch, hasFix } from "../../../model/epoch.js";
import { toMicroseconds } from "../../../model/utc-time.js";
import { percentText, spelledDuration } from "../../../text/words.js";
import { GapDetector, type LongStep } from "../../gaps.js";
import { TimingMeter, whyNoLatency } from "../../latency.js";
import { ResendFilter } from "../../resend-filter.js";
import { Coverage } from "../../stats/coverage.js";
import { Timing } from "../../stats/timing.js";
import type { Report, RuleDefinition, Watcher } from "../rule.js";
import { limit, reportUnchecked } from "./limit.js";

const NO_STEP = "the log has no two epochs with a known time between them";

/** Keeps from a watcher the epochs that old sentences, sent again, have made. */
function withoutResends(watcher: Pick<Watcher, "epoch" | "live" | "end">): Watcher {
  const resends = new ResendFilter((epoch) => watcher.epoch?.(epoch));
  return {
    ...watcher,
    epoch: (epoch) => resends.epoch(epoch),
    end(summary) {
      resends.end();
      watcher.end?.(summary);
    },
  };
}

function isRollover({ isBreak, isGap }: LongStep): boolean {
  return isBreak && !isGap;
}

function watchDuration(least: number, report: Report): Watcher {
  const timing = new Timing();
  let rolloverSeconds = 0;
  const gaps = new GapDetector((epoch, longStep) => {
    timing.epoch(epoch, longStep);
    if (longStep !== null && isRollover(longStep)) rolloverSeconds += longStep.seconds - longStep.usualSeconds;
  });
  return {
    epoch: (epoch) => gaps.epoch(epoch),
    end() {
      gaps.end();
      const shown = timing.span().durationSeconds;
      const seconds = shown !== null && shown >= rolloverSeconds ? toMicroseconds(shown - rolloverSeconds) : shown;
      if (seconds === null) reportUnchecked(report, "no epoch has a time");
      else if (seconds < least)
        report(null, () => `the log lasts ${spelledDuration(seconds)}, expected at least ${spelledDuration(least)}`);
    },
  };
}

function watchGaps(most: number, report: Report): Watcher {
  let wasChecked = false;
  return {
    epoch(epoch) {
      const seconds = epoch.stepSeconds ?? 0;
      if (seconds <= 0 || epoch.starts?.isTrack) return;
      wasChecked = true;
      if (seconds > most)
        report(epoch, () => `no epoch for ${spelledDuration(seconds)}, expected at most ${spelledDuration(most)}`);
    },
    end() {
      if (!wasChecked) reportUnchecked(report, NO_STEP);
    },
  };
}

/** An outage lasts from when a fix was due until the next one, whether the receiver says that it has none or is silent. */
function watchOutages(most: number, report: Report): Watcher {
  let hadFix = false;
  let elapsed = 0;
  let interval: number | null = null;
  let start: Epoch | null = null;
  let outageSeconds = 0;
  function close(until = ""): void {
    const seconds = toMicroseconds(outageSeconds);
    if (start !== null && seconds > most)
      report(start, () => `no fix for ${spelledDuration(seconds)}${until}, expected at most ${spelledDuration(most)}`);
    start = null;
    outageSeconds = 0;
  }
  const gaps = new GapDetector((epoch, longStep) => {
    const step =
      longStep !== null && isRollover(longStep) ? longStep.usualSeconds : Math.max(0, epoch.elapsedSeconds - elapsed);
    elapsed = epoch.elapsedSeconds;
    if (epoch.starts?.isTrack) close();
    else if (step > 0) {
      // Like gaps in a row pass for a slower rate, but a receiver that keeps restarting makes them too.
      if (interval === null || step - interval <= most) interval = longStep?.usualSeconds ?? step;
      if (start !== null) outageSeconds += step;
      else if (hadFix && step > interval) [start, outageSeconds] = [epoch, step - interval];
    }
    hadFix ||= hasFix(epoch);
    if (hasFix(epoch)) close();
    else if (hadFix) start ??= epoch;
  });
  return {
    epoch: (epoch) => gaps.epoch(epoch),
    live: () => gaps.live(),
    end() {
      gaps.end();
      outageSeconds += interval ?? 0;
      if (!hadFix) reportUnchecked(report, "there is no fix");
      else if (interval === null) reportUnchecked(report, NO_STEP);
      else close(" up to the end of the log");
    },
  };
}

function watchFirstFix(most: number, report: Report): Watcher {
  const timing = new Timing();
  let epochsSinceFix = 0;
  const expected = `expected one within ${spelledDuration(most)}`;
  let firstFix: FixEpoch | null = null;
  let isChecked = false;
  function check(): void {
    const seconds = timing.span().timeToFirstFixSeconds;
    isChecked = true;
    if (firstFix === null) report(null, () => `there is no fix, ${expected}`);
    else if (seconds === null) reportUnchecked(report, "the log does not show how long the first fix took");
    else if (seconds > most)
      report(firstFix, () => `the first fix comes after ${spelledDuration(seconds)}, ${expected}`);
  }
  return {
    epoch(epoch) {
      if (isChecked) return;
      timing.epoch(epoch);
      if (hasFix(epoch)) firstFix ??= epoch;
      // Epochs without a time are counted by the log's interval, which the next few show.
      if (firstFix !== null && ++epochsSinceFix > 3) check();
    },
    end() {
      if (!isChecked) check();
    },
  };
}

function watchCoverage(least: number, report: Report): Watcher {
  const coverage = new Coverage();
  return {
    epoch: (epoch) => coverage.epoch(epoch),
    end() {
      const percent = coverage.percent();
      if (percent === null) reportUnchecked(report, NO_STEP);
      else if (percent < least)
        report(null, () => `${percentText(percent)} of the expected epochs have a fix, expected at least ${least}%`);
    },
  };
}

function watchLatency(most: number, report: Report): Watcher {
  const meter = new TimingMeter();
  return {
    epoch: (epoch) => meter.epoch(epoch),
    end() {
      const timing = meter.finish();
      const seconds = timing?.latencySeconds?.p95;
      const expected = `expected at most ${spelledDuration(most)}`;
      const [cause, remedy] = whyNoLatency(timing).split("; ");
      if (seconds === undefined) reportUnchecked(report, cause, remedy);
      else if (seconds > most)
        report(null, () => `latency is ${spelledDuration(seconds)} at the 95th percentile, ${expected}`);
      else if (seconds < -most)
        reportUnchecked(
          report,
          `epochs are received ${spelledDuration(-seconds)} before their time`,
          "one of the two clocks is wrong",
        );
      else if (timing?.hasWholeSecondStamps && seconds + 1 > most)
        reportUnchecked(report, "the receive times are in whole seconds", "record with nmea record --stamp");
    },
  };
}

export const TIME_LIMIT_RULES: readonly RuleDefinition[] = [
  limit(
    "minCoverage",
    {
      id: "min-coverage",
      summary: "Too little of the log's span has a fix",
      details: "Void epochs and missing ones both count against it; see [stats](stats.md).",
    },
    watchCoverage,
  ),
  limit(
    "minDuration",
    {
      id: "min-duration",
      summary: "The log is too short",
      details: "Counted from the first epoch to the last, so 60 epochs at 1 Hz last 59 s.",
    },
    watchDuration,
  ),
  limit(
    "maxGap",
    {
      id: "max-gap",
      summary: "Two epochs are too far apart",
      details: "Epochs count with or without a fix; `--max-outage` bounds the time without one.",
    },
    (most, report) => withoutResends(watchGaps(most, report)),
  ),
  limit(
    "maxOutage",
    {
      id: "max-outage",
      summary: "The fix is lost for too long",
      details:
        "Counted from when a fix was due to the next one, through void epochs and silence alike. The wait for the first fix is no outage; `--max-ttff` bounds that.",
    },
    (most, report) => withoutResends(watchOutages(most, report)),
  ),
  limit(
    "maxTtff",
    {
      id: "max-ttff",
      summary: "The first fix comes too late",
      details: "Counted from the first epoch. A log with no fix fails.",
    },
    watchFirstFix,
  ),
  limit(
    "maxLatency",
    {
      id: "max-latency",
      summary: "Epochs arrive too late",
      details: "It bounds the 95th percentile, and needs a live input or a log with receive times.",
    },
    watchLatency,
  ),
];
