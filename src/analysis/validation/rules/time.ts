// Rules on the step from one epoch's time to the next.

import { rolloverWeeks } from "../../../model/calendar.js";
import type { Epoch } from "../../../model/epoch.js";
import { isSameInstant } from "../../../model/instant.js";
import { secondsShown, type UtcTime } from "../../../model/utc-time.js";
import { grouped, spelledDuration } from "../../../text/words.js";
import { GapDetector } from "../../gaps.js";
import type { RuleContext, RuleDefinition, Watcher } from "../rule.js";
import { HABIT, Habit } from "./habit.js";

/** A step of up to this many intervals has skipped one epoch or two. A longer gap is never part of a habit. */
const LONGEST_SKIP_INTERVALS = 3.5;

interface ClockStep {
  readonly epoch: Epoch;
  readonly from: UtcTime;
  readonly to: UtcTime;
  readonly seconds: number;
}

/** Calls `onStep` for each step of the trusted clock that `isOfInterest`. */
function watchSteps(isOfInterest: (seconds: number) => boolean, onStep: (step: ClockStep) => void) {
  let from: UtcTime | null = null;
  return {
    epoch(epoch: Epoch): void {
      const { time: to, stepSeconds: seconds } = epoch;
      // The next track or segment of a file may be from any time.
      if (epoch.starts !== null) from = null;
      if (!epoch.isClockTrusted || to === null) return;
      if (from !== null && seconds !== null && isOfInterest(seconds)) onStep({ epoch, from, to, seconds });
      from = to;
    },
  };
}

function watchGaps({ report }: RuleContext): Watcher {
  const habit = new Habit(report, "an epoch or two is skipped", "a bus resamples the receiver, or the line drops data");
  const gaps = new GapDetector((epoch, step) => {
    habit.epoch();
    if (!step?.isGap || epoch.starts !== null) return;
    const { seconds, usualSeconds } = step;
    const describe = (): string =>
      `no epoch for ${spelledDuration(seconds)} before ${epoch.time}, expected one every ${spelledDuration(usualSeconds)}`;
    if (seconds <= LONGEST_SKIP_INTERVALS * usualSeconds) habit.add(epoch, describe);
    else report(epoch, describe);
  });
  return {
    epoch: (epoch) => gaps.epoch(epoch),
    live() {
      habit.live();
      gaps.live();
    },
    end() {
      gaps.end();
      habit.end();
    },
  };
}

function watchRepeats({ report }: RuleContext): Watcher {
  const habit = new Habit(
    report,
    "the time repeats",
    "a bus resamples the receiver, or the clock is coarser than the rate",
  );
  let first: Epoch | null = null;
  let timedEpochs = 0;
  let hasOneTime = true;
  const steps = watchSteps(
    (seconds) => isSameInstant(seconds, "epochs"),
    ({ epoch, to }) => {
      const describe = (): string => `${epoch.leader} time is ${to} again, expected a later one`;
      // A second repeated at midnight may be a leap second.
      if (epoch.repeatsSecond && !hasOneTime) report(epoch, describe);
      else habit.add(epoch, describe);
    },
  );
  return {
    epoch(epoch) {
      if (hasOneTime && epoch.time !== null) {
        first ??= epoch;
        timedEpochs++;
        hasOneTime = secondsShown(first.time ?? epoch.time, epoch.time) === 0;
      }
      habit.epoch();
      steps.epoch(epoch);
    },
    live: () => habit.live(),
    end({ isCapture }) {
      if (isCapture || !hasOneTime || timedEpochs < 2) habit.end();
      else report(first, () => `all ${grouped(timedEpochs)} times are ${first?.time}, so speeds cannot be told`);
    },
  };
}

const HABIT_DETAILS = `that comes ${HABIT.times} times within ${HABIT.epochs} epochs is a habit: one finding, with its count`;

export const TIME_RULES: readonly RuleDefinition[] = [
  {
    id: "time-gap",
    severity: "warning",
    isPerReceiver: true,
    summary: "Epochs are missing",
    details: `A step is over 1.5 times the log's own recent interval; in GPX and KML, 10 times. A slow but steady rate is no gap, and nor is anything before the first fix, or one epoch lost to a damaged line. A skip of one or two epochs ${HABIT_DETAILS}. To set a bound of your own, use \`--max-gap\`.`,
    watch: watchGaps,
  },
  {
    id: "time-repeat",
    severity: "warning",
    isPerReceiver: true,
    summary: "Two epochs have the same time",
    details: `A line was recorded twice, the clock stood still, or the receiver is faster than its timestamps. A repeat ${HABIT_DETAILS}. So is a track file whose points all have one time. A leap second that is due is not reported.`,
    watch: watchRepeats,
  },
  {
    id: "time-backwards",
    severity: "warning",
    isPerReceiver: true,
    summary: "Time runs back",
    details: "The receiver set its clock, or recordings were joined out of order. `nmea leap` names the likely cause.",
    watch: ({ report }) =>
      watchSteps(
        (seconds) => seconds < 0 && !isSameInstant(seconds, "epochs") && rolloverWeeks(seconds) === 0,
        ({ epoch, from, to, seconds }) =>
          report(
            epoch,
            () => `${epoch.leader} time is ${to}, ${spelledDuration(-seconds)} before the previous epoch's ${from}`,
          ),
      ),
  },
];
