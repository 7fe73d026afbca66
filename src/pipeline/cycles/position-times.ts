import { isSameInstant } from "../../model/instant.js";
import { POSITION_RANKS, type PositionObservation } from "../../model/observation.js";
import type { Address } from "../../model/record.js";
import { clockSeconds, secondsLater, timeScaleOf } from "../../model/time-scales.js";
import { onDay, type UtcTime } from "../../model/utc-time.js";
import { type Clock, type Cycle, TRUSTED_CLOCK } from "./cycle.js";
import { isSamePosition } from "./samples.js";

/** How far a time may be past the expected one and still be the next. */
const SLACK_SECONDS = 2;

/** The positions of one address. */
export interface Series {
  clock: Clock;
  last: PositionObservation | null;
  /** How often the last has come again. */
  repeats: number;
  /** Of the last: it is one of the habitual copies, and its time was corrected. */
  isCopy: boolean;
  isCorrected: boolean;
}

function isRepeat({ last }: Series, { time }: PositionObservation): boolean {
  return last?.time != null && time !== null && isSameInstant(clockSeconds(last.time, time), "epochs");
}

/** Brings a receiver's positions onto its own clock, by what its cycle says of each sentence's. */
export class PositionTimes {
  /** Of the receiver's last epoch that had one. */
  time: UtcTime | null = null;
  private intervalSeconds = 0;
  private centuryDays = 0;
  /** By address index. */
  private readonly series: Series[] = [];

  follow(cycle: Cycle): void {
    this.intervalSeconds = cycle.intervalSeconds ?? 0;
    this.centuryDays = cycle.centuryDays;
    for (const [address, clock] of cycle.clocks) this.seriesOf(address).clock = clock;
  }

  seriesOf({ index }: Address): Series {
    this.series[index] ??= { clock: TRUSTED_CLOCK, last: null, repeats: 0, isCopy: false, isCorrected: false };
    return this.series[index];
  }

  /** Whether the time follows on as the cycle has it. */
  fits(address: Address, position: PositionObservation): boolean {
    const { time: sent } = position;
    if (sent === null || this.time === null) return true;
    const series = this.seriesOf(address);
    const { copies, isRounded, aheadSeconds } = series.clock;
    const interval = this.intervalSeconds;
    const step = clockSeconds(this.time, this.keepsOtherClock(series, sent) ? secondsLater(sent, -aheadSeconds) : sent);
    // A jump ahead is a gap, unless it is one to another time scale.
    if (step > SLACK_SECONDS + interval)
      return (timeScaleOf(Math.round(step)) ?? timeScaleOf(Math.round(step - interval))) === null;
    if (isSameInstant(step, "types")) return copies > 1 || isRounded || !isRepeat(series, position);
    const lacksCopies = copies > 1 && Number.isFinite(copies) && series.repeats === 0;
    return step >= (isRounded ? -1 : 0) && !lacksCopies;
  }

  read(series: Series, position: PositionObservation): PositionObservation {
    const { copies, aheadSeconds } = series.clock;
    const { centuryDays } = this;
    const { time: sent } = position;
    const isAgain =
      copies > 1 && series.last !== null && isRepeat(series, position) && isSamePosition(series.last, position);
    series.repeats = isAgain ? series.repeats + 1 : 0;
    // One set of copies more than usual is a repeated second.
    series.isCopy = isAgain && series.repeats % copies !== 0;
    series.last = position;
    series.isCorrected = sent !== null && this.keepsOtherClock(series, sent);
    const dated =
      centuryDays === 0 || position.day === null ? position : { ...position, day: position.day + centuryDays };
    if (sent === null || !series.isCorrected) return dated;
    const time = secondsLater(onDay(sent, dated.day ?? sent.day), -aheadSeconds);
    // A sentence that merely lags holds an earlier position, which must not replace the epoch's own.
    const rank = timeScaleOf(aheadSeconds) === null ? POSITION_RANKS.supplement : position.rank;
    return { ...position, time: onDay(time, null), day: time.day, rank };
  }

  /** The other clock may have been set right since it was found, or not have been wrong yet. */
  private keepsOtherClock({ clock: { aheadSeconds } }: Series, time: UtcTime): boolean {
    if (aheadSeconds === 0 || this.time === null) return aheadSeconds !== 0;
    const asSent = clockSeconds(this.time, time);
    const follows = (step: number): boolean => step > -1 && step <= SLACK_SECONDS + this.intervalSeconds;
    return !follows(asSent) || follows(asSent - aheadSeconds);
  }
}
