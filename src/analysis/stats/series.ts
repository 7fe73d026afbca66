import type { Epoch } from "../../model/epoch.js";
import type { UtcTime } from "../../model/utc-time.js";
import { ThinnedSeries } from "../thinning.js";

export const CHANNELS = ["speedMps", "altitudeMeters", "satellitesUsed", "hdop", "meanSnrDbHz"] as const;
export type SeriesName = (typeof CHANNELS)[number];

/** Indexes into CHANNELS, then two that are not drawn: one is missing in an outage, one has the length of each gap. */
const [SPEED, ALTITUDE, SATELLITES, HDOP, SNR, FIX, GAP] = [0, 1, 2, 3, 4, 5, 6];
/** A value that comes less often than the epochs do, as GSV's may, is repeated for this long. */
const HOLD_SECONDS = 10;

/** Columns of equal length, as uPlot takes them. A null value is a break in the line. */
export interface Series extends Record<SeriesName, (number | null)[]> {
  /** Rising, on the axis of `StatsCollector.seconds`. */
  seconds: number[];
  /** What the clock showed there. Null at a break, and where it showed nothing. */
  times: (UtcTime | null)[];
  /** Where the epoch stands in the log. A break has the line of the point before it. */
  lines: number[];
}

/** Where an epoch stands on the axis, on the clock and in the log. */
interface EpochPoint {
  readonly seconds: number;
  readonly time: UtcTime | null;
  readonly line: number;
}

/** Which channels may repeat their last value at a point that has none. */
type Holds = "all" | "snr" | "none";

/** The values of a track's epochs over time, thinned. */
export class SeriesRecorder {
  private readonly thinned = new ThinnedSeries<EpochPoint>();
  private lastSeconds = 0;

  add({ fix, time, line, meanSnrDbHz }: Epoch, seconds: number, followsGap: boolean, speedMps: number | null): void {
    const step = seconds - this.lastSeconds;
    this.lastSeconds = seconds;
    const run = this.thinned.add({ seconds, time, line }, step > 0 ? "next" : "same-instant");
    if (followsGap && step > 0) run.set(GAP, step);
    // A mean of 0 says that nothing is tracked, which breaks the line.
    if (meanSnrDbHz !== null) run.set(SNR, meanSnrDbHz || null);
    if (fix === null) {
      run.set(FIX, null);
      return;
    }
    run.set(SPEED, speedMps);
    run.set(ALTITUDE, fix.altitudeMeters);
    run.set(SATELLITES, fix.satellitesUsed);
    run.set(HDOP, fix.hdop);
  }

  /** Each run gives its extremes at its two ends, and a break where it holds a gap or an outage. */
  result(): Series {
    const seconds: number[] = [];
    const times: Series["times"] = [];
    const lines: number[] = [];
    const columns: (number | null)[][] = CHANNELS.map(() => []);
    const givenAt = CHANNELS.map(() => Number.NEGATIVE_INFINITY);
    const addRow = ({ seconds: at, time, line }: EpochPoint, values: (number | null)[], holds: Holds): void => {
      seconds.push(at);
      times.push(time);
      lines.push(line);
      for (const [index, column] of columns.entries()) {
        const mayHold = holds === "all" || (holds === "snr" && index === SNR);
        if (values[index] !== null) givenAt[index] = at;
        column.push(values[index] ?? (mayHold && at - givenAt[index] <= HOLD_SECONDS ? (column.at(-1) ?? null) : null));
      }
    };
    const breakAt = (at: number): EpochPoint => ({ seconds: at, time: null, line: lines.at(-1) ?? 0 });
    const nothing: (number | null)[] = CHANNELS.map(() => null);
    for (const run of this.thinned.runs) {
      const [start, end] = [run.first.seconds, run.last.seconds];
      const gap = run.channel(GAP);
      const gapAt = gap.highAt && gap.highAt.seconds - gap.high / 2;
      const hasOutage = run.channel(FIX).missingAt !== null;
      const holds = run.channel(SNR).missingAt !== null ? "none" : hasOutage ? "snr" : "all";
      const [firsts, lasts] = [0, 1].map((which) =>
        CHANNELS.map((_, index) => run.channel(index).extremes().at(which)?.value ?? null),
      );
      if (gapAt !== null && gapAt < start) addRow(breakAt(gapAt), nothing, "none");
      addRow(run.first, firsts, holds);
      if (end === start) continue;
      if (gapAt !== null && gapAt > start) addRow(breakAt(gapAt), nothing, "none");
      else if (hasOutage) addRow(breakAt((start + end) / 2), nothing.with(SNR, firsts[SNR]), holds);
      addRow(run.last, lasts, holds);
    }
    const [speedMps, altitudeMeters, satellitesUsed, hdop, meanSnrDbHz] = columns;
    return { seconds, times, lines, speedMps, altitudeMeters, satellitesUsed, hdop, meanSnrDbHz };
  }
}
