// One input's errors over time, thinned.
import type { FixError } from "../../../analysis/comparison/types.js";
import { MAX_RUNS, ThinnedSeries } from "../../../analysis/thinning.js";

const CHANNELS = ["horizontal", "vertical", "crossTrack", "alongTrack"] as const;

/** Ascending times, and for each a value of every channel. NaN breaks the line. */
export interface ErrorSeries {
  readonly seconds: number[];
  readonly values: (readonly number[])[];
  /** The indexes that no line leads to. */
  readonly breaks: ReadonlySet<number>;
}

export class ErrorSeriesRecorder {
  /** A point is a fix's time. */
  readonly thinned = new ThinnedSeries<number>(2 * MAX_RUNS);

  /** @param seconds Later than the last fix's. */
  add(seconds: number, error: FixError, followsBreak: boolean): void {
    const run = this.thinned.add(seconds, followsBreak ? "break" : "next");
    for (let channel = 0; channel < CHANNELS.length; channel++) run.set(channel, error[CHANNELS[channel]]);
  }

  /** Each run gives its extremes at its two ends. */
  series(): ErrorSeries {
    const seconds: number[] = [];
    const values: number[][] = [];
    const breaks = new Set<number>();
    for (const run of this.thinned.runs) {
      for (const [which, time] of [...new Set([run.first, run.last])].entries()) {
        if (which === 0 ? run.followsBreak : run.holdsBreak) breaks.add(seconds.length);
        seconds.push(time);
        values.push(CHANNELS.map((_, channel) => run.channel(channel).extremes().at(which)?.value ?? Number.NaN));
      }
    }
    return { seconds, values, breaks };
  }
}
