// Thins a series for a chart in bounded memory, so that peaks, dips and breaks survive.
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
  sum = 0;
  private isHighLast = true;

  /** Null and NaN are missing values. */
  add(value: number | null, point: Point): void {
    if (value === null || Number.isNaN(value)) {
      this.missingAt ??= point;
      return;
    }
    this.sum += value;
    this.extend(value, point);
  }

  absorb(next: ChannelSummary<Point>): void {
    for (const { value, point } of next.extremes()) this.extend(value, point);
    this.missingAt ??= next.missingAt;
    this.sum += next.sum;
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
  /** A break lies between two of its points. That happens only where breaks are too many to keep apart. */
  holdsBreak = false;
  private readonly channels: ChannelSummary<Point>[] = [];

  constructor(
    readonly first: Point,
    readonly followsBreak: boolean,
  ) {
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

  absorb(next: Run<Point>): void {
    for (let index = 0; index < next.channels.length; index++) this.channel(index).absorb(next.channels[index]);
    this.last = next.last;
    this.count += next.count;
    this.holdsBreak ||= next.followsBreak || next.holdsBreak;
  }
}

/** Runs hold equal numbers of points rather than equal times, so that a long gap costs no detail. */
export class ThinnedSeries<Point> {
  runs: Run<Point>[] = [];
  private pointsPerRun = 1;

  constructor(private readonly maxRuns = MAX_RUNS) {}

  get isThinned(): boolean {
    return this.pointsPerRun > 1;
  }

  /**
   * Returns the point's run, on which to `set` its values.
   * @param step How it follows the point before: `break` starts a new run, and `same-instant` never does.
   */
  add(point: Point, step: "next" | "break" | "same-instant" = "next"): Run<Point> {
    let run = this.runs.at(-1);
    if (run === undefined || step === "break" || (step === "next" && run.count >= this.pointsPerRun)) {
      if (this.runs.length === this.maxRuns) this.joinPairs();
      run = new Run(point, step === "break");
      this.runs.push(run);
    }
    run.last = point;
    run.count++;
    return run;
  }

  /** No pair is joined across a break, unless there are so many breaks that too little room would be freed. */
  private joinPairs(): void {
    const keepsBreaks = this.runs.filter(({ followsBreak }) => followsBreak).length < this.maxRuns / 4;
    const joined: Run<Point>[] = [];
    for (let index = 0; index < this.runs.length; ) {
      const run = this.runs[index++];
      const next = this.runs.at(index);
      joined.push(run);
      if (next === undefined || (keepsBreaks && next.followsBreak)) continue;
      run.absorb(next);
      index++;
    }
    this.runs = joined;
    this.pointsPerRun *= 2;
  }
}
