// Thins a series for a chart in bounded memory, so that peaks, dips and missing values survive.
// A `Point` is whatever identifies one sample: its time, line or position. A channel is one line of the chart.

export const MAX_RUNS = 1024;

/** A value, with the point that had it. */
interface Extreme<Point> {
  readonly value: number;
  readonly point: Point;
}

/** What is kept of one channel in one run. */
class ChannelSummary<Point> {
  low = Number.POSITIVE_INFINITY;
  high = Number.NEGATIVE_INFINITY;
  lowAt: Point | null = null;
  highAt: Point | null = null;
  /** The first point at which the value was missing. */
  missingAt: Point | null = null;
  private isHighLast = true;

  /** Null and NaN are missing values. */
  add(value: number | null, point: Point): void {
    if (value === null || Number.isNaN(value)) {
      this.missingAt ??= point;
      return;
    }
    this.extend(value, point);
  }

  absorb(next: ChannelSummary<Point>): void {
    for (const { value, point } of next.extremes()) this.extend(value, point);
    this.missingAt ??= next.missingAt;
  }

  /** The low and the high in the order that they came. Empty if there was no value. */
  extremes(): Extreme<Point>[] {
    if (this.lowAt === null || this.highAt === null) return [];
    const low = { value: this.low, point: this.lowAt };
    const high = { value: this.high, point: this.highAt };
    return this.isHighLast ? [low, high] : [high, low];
  }

  private extend(value: number, point: Point): void {
    if (value < this.low) {
      this.low = value;
      this.lowAt = point;
      this.isHighLast = false;
    }
    if (value > this.high) {
      this.high = value;
      this.highAt = point;
      this.isHighLast = true;
    }
  }
}

/** Consecutive points. */
export class Run<Point> {
  last: Point;
  count = 0;
  private readonly channels: ChannelSummary<Point>[] = [];

  constructor(readonly first: Point) {
    this.last = first;
  }

  /** Records a channel's value at the last point. */
  set(channel: number, value: number | null): void {
    this.channel(channel).add(value, this.last);
  }

  channel(index: number): ChannelSummary<Point> {
    while (this.channels.length <= index) this.channels.push(new ChannelSummary());
    return this.channels[index];
  }

  /** Its ends, and the points of each channel's low, high and first missing value. */
  points(): Set<Point> {
    const telling = this.channels.flatMap(({ lowAt, highAt, missingAt }) => [lowAt, highAt, missingAt]);
    return new Set([this.first, ...telling.filter((point) => point !== null), this.last]);
  }

  absorb(next: Run<Point>): void {
    for (let index = 0; index < next.channels.length; index++) this.channel(index).absorb(next.channels[index]);
    this.last = next.last;
    this.count += next.count;
  }
}

/** Runs hold equal numbers of points rather than equal times, so that a long gap costs no detail. */
export class ThinnedSeries<Point> {
  runs: Run<Point>[] = [];
  private pointsPerRun = 1;

  constructor(private readonly maxRuns = MAX_RUNS) {}

  /** Returns the point's run, on which to `set` its values. */
  add(point: Point): Run<Point> {
    let run = this.runs.at(-1);
    if (run === undefined || run.count >= this.pointsPerRun) {
      if (this.runs.length === this.maxRuns) this.joinPairs();
      run = new Run(point);
      this.runs.push(run);
    }
    run.last = point;
    run.count++;
    return run;
  }

  /** The points that the runs keep, in no order within a run. Runs are joined until there are at most `most`. */
  points(most = Number.POSITIVE_INFINITY): Point[] {
    for (;;) {
      const points = this.runs.flatMap((run) => [...run.points()]);
      if (points.length <= most || this.runs.length === 1) return points;
      this.joinPairs();
    }
  }

  private joinPairs(): void {
    const { runs } = this;
    for (let index = 1; index < runs.length; index += 2) runs[index - 1].absorb(runs[index]);
    this.runs = runs.filter((_, index) => index % 2 === 0);
    this.pointsPerRun *= 2;
  }
}
