// How late a receiver's epochs arrive, and how much of a serial line its data takes.
import type { Epoch } from "../model/epoch.js";
import { median } from "../model/percentile.js";
import { secondsShown } from "../model/utc-time.js";
import type { LogListener } from "../pipeline/types.js";
import { rounded } from "../text/words.js";
import { Histogram } from "./histogram.js";
import { LineLoad } from "./line-load.js";

/** No line or buffer holds a sentence this long, and no time zone is this close to UTC. */
export const OTHER_CLOCK_SECONDS = 600;
/** Drift compares the medians of up to this many epochs at each end, so that one stale sentence is none. */
const END_EPOCHS = 15;
/** The latency on a line that is full has grown by more than this. */
const BACKLOG_SECONDS = 0.25;

/** When the data arrives, and the serial line that it needs. What the log cannot show is null. */
export interface TimingStats {
  /** The receive time of an epoch's first sentence less the epoch's own time. */
  readonly latencySeconds: {
    readonly min: number;
    readonly median: number;
    readonly p95: number;
    readonly max: number;
  } | null;
  /** The latency at the end of the log less that at its start. */
  readonly driftSeconds: number | null;
  /** No receive time has a fraction, so the latency may be up to a second more than it shows. */
  readonly hasWholeSecondStamps: boolean;
  /** How far ahead the receive times are that lie over ten minutes from their epochs. They give no latency. */
  readonly otherClockSeconds: number | null;
  readonly bytesPerSecond: number | null;
  /** The bytes of the busiest second that comes regularly. */
  readonly peakBytesPerSecond: number | null;
  /** The lowest standard rate that carries that second. */
  readonly baudNeeded: number | null;
  /** The rate of a line that the receive times show to be full. */
  readonly fullAtBaud: number | null;
}

/** How long after its own time an epoch was received. Null in a leap second, which a logger's clock cannot name. */
export function latencyOf({ time, firstReceivedAt: receivedAt, repeatsSecond }: Epoch): number | null {
  return time === null || receivedAt === null || time.second >= 60 || repeatsSecond
    ? null
    : secondsShown(time, receivedAt);
}

/** Measures the epochs of one track. */
export class TimingMeter implements LogListener {
  private readonly load = new LineLoad();
  private readonly latencies = new Histogram();
  private readonly otherClock = new Histogram();
  private readonly first: number[] = [];
  private readonly last: number[] = [];
  private hasFractions = false;

  /** Without this method, the pipeline would not count the bytes of records that tell nothing. */
  record(): void {}

  epoch(epoch: Epoch): void {
    this.load.epoch(epoch);
    // Of the epochs that show one time, only the first is that time's.
    if (epoch.firstReceivedAt === null || !epoch.isClockTrusted || (epoch.stepSeconds ?? 1) <= 0) return;
    const latency = latencyOf(epoch);
    if (latency === null) return;
    this.hasFractions ||= !Number.isInteger(epoch.firstReceivedAt.second);
    if (Math.abs(latency) > OTHER_CLOCK_SECONDS) {
      this.otherClock.add(Math.round(latency));
      return;
    }
    this.latencies.add(Math.round(latency * 1000) / 1000 + 0);
    if (this.first.length < END_EPOCHS) this.first.push(latency);
    if (this.last.push(latency) > END_EPOCHS) this.last.shift();
  }

  live(): void {
    this.load.live();
  }

  /** The figures at the end of the log. Null if there are none, as for a track file. */
  finish(): TimingStats | null {
    this.load.end();
    return this.soFar();
  }

  soFar(): TimingStats | null {
    const { latencies, otherClock, load } = this;
    const { min, max, count } = latencies;
    const figures = load.figures();
    if (count === 0 && otherClock.count === 0 && figures.bytesPerSecond === null) return null;
    const p95 = latencies.percentile(95);
    return {
      latencySeconds: count === 0 ? null : { min, median: latencies.percentile(50), p95, max },
      driftSeconds: this.drift(),
      hasWholeSecondStamps: count > 0 && !this.hasFractions,
      otherClockSeconds: otherClock.count === 0 ? null : otherClock.percentile(50),
      ...figures,
      fullAtBaud: p95 - min > BACKLOG_SECONDS && this.hasFractions ? load.limitingBaud() : null,
    };
  }

  private drift(): number | null {
    const epochs = Math.floor(this.latencies.count / 4);
    const [from, to] = [median(this.first.slice(0, epochs)), median(this.last.slice(-epochs))];
    return from === null || to === null ? null : rounded(to - from, 3);
  }
}

/** Why there is no latency. */
export function whyNoLatency(timing: TimingStats | null): string {
  return timing?.otherClockSeconds == null
    ? "no fix has a receive time; read the receiver live, or record it with nmea record --stamp"
    : "the receive times are another clock's, over ten minutes from the receiver's";
}
