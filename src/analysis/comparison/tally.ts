import { FIX_QUALITIES } from "../../model/fix.js";
import { rounded } from "../../text/words.js";
import { Histogram } from "../histogram.js";
import { METER_DECIMALS } from "../stats/accuracy.js";
import {
  type ErrorFigures,
  type Errors,
  type FixError,
  MEASURES,
  type QualityErrors,
  type StatedAccuracy,
} from "./types.js";

/** The errors of one measure. */
class MeasureTally {
  readonly sizes = new Histogram();
  private signedSum = 0;
  private squares = 0;

  /** NaN means that the error is unknown, and is left out. */
  add(meters: number): void {
    if (Number.isNaN(meters)) return;
    this.sizes.add(Math.abs(meters));
    this.signedSum += meters;
    this.squares += meters * meters;
  }

  absorb(other: MeasureTally): void {
    this.sizes.absorb(other.sizes);
    this.signedSum += other.signedSum;
    this.squares += other.squares;
  }

  figures(): ErrorFigures | null {
    const { sizes } = this;
    if (sizes.count === 0) return null;
    const [p50, p68, p95, max, rms, mean] = [
      ...[50, 68, 95].map((percent) => sizes.percentile(percent)),
      sizes.max,
      Math.sqrt(this.squares / sizes.count),
      this.signedSum / sizes.count,
    ].map((meters) => rounded(meters, METER_DECIMALS));
    return { p50, p68, p95, max, rms, mean };
  }
}

export class ErrorTally {
  readonly horizontalMeters = new MeasureTally();
  readonly verticalMeters = new MeasureTally();
  readonly crossTrackMeters = new MeasureTally();
  readonly alongTrackMeters = new MeasureTally();

  add(error: FixError): void {
    this.horizontalMeters.add(error.horizontal);
    this.verticalMeters.add(error.vertical);
    this.crossTrackMeters.add(error.crossTrack);
    this.alongTrackMeters.add(error.alongTrack);
  }

  figures(): Errors {
    return {
      horizontalMeters: this.horizontalMeters.figures(),
      verticalMeters: this.verticalMeters.figures(),
      crossTrackMeters: this.crossTrackMeters.figures(),
      alongTrackMeters: this.alongTrackMeters.figures(),
    };
  }
}

export class QualityTally {
  private readonly tallies = new Map<number, ErrorTally>();

  /** @param rank An index into FIX_QUALITIES, or -1. */
  add(rank: number, error: FixError): void {
    let tally = this.tallies.get(rank);
    if (tally === undefined) {
      tally = new ErrorTally();
      this.tallies.set(rank, tally);
    }
    tally.add(error);
  }

  total(): ErrorTally {
    const total = new ErrorTally();
    for (const tally of this.tallies.values()) for (const measure of MEASURES) total[measure].absorb(tally[measure]);
    return total;
  }

  /** The best quality first. */
  figures(): QualityErrors[] {
    return [...this.tallies]
      .sort(([a], [b]) => b - a)
      .map(([rank, tally]) => ({
        quality: FIX_QUALITIES[rank] ?? null,
        matched: tally.horizontalMeters.sizes.count,
        ...tally.figures(),
      }));
  }
}

export class StatedTally {
  private fixes = 0;
  private within = 0;
  private withinTwice = 0;

  /** A stated error of 0 is a receiver's way of stating none. */
  add(errorMeters: number, statedMeters: number): void {
    if (!(statedMeters > 0) || Number.isNaN(errorMeters)) return;
    // Allows for floating-point rounding, so that an error of exactly the stated size counts as within it.
    const size = Math.abs(errorMeters) - 1e-9;
    this.fixes++;
    if (size <= statedMeters) this.within++;
    if (size <= 2 * statedMeters) this.withinTwice++;
  }

  figures(): StatedAccuracy | null {
    const { fixes } = this;
    const share = (count: number): number => rounded((100 * count) / fixes, 4);
    return fixes === 0
      ? null
      : { fixes, withinPercent: share(this.within), withinTwicePercent: share(this.withinTwice) };
  }
}
