// The values of a track over time, thinned. What is kept is whole epochs, so that time, position and values agree.
import type { Epoch } from "../../model/epoch.js";
import type { UtcTime } from "../../model/utc-time.js";
import { type Run, ThinnedSeries } from "../thinning.js";

export const CHANNELS = ["speedMps", "altitudeMeters", "satellitesUsed", "hdop", "meanSnrDbHz"] as const;
export type SeriesName = (typeof CHANNELS)[number];

/** Two channels that are not drawn come first. They have the length of a gap at its two ends, so that those are kept. */
const [BEFORE_GAP, AFTER_GAP, FIRST_VALUE] = [0, 1, 2];
/** A receiver's value is missing once it is this many of its usual steps late. */
const RECEIVER_PATIENCE = 1.5;

/** Null is a missing value, which breaks a line. Undefined is one that was not due, as when GSV comes every 5 s. */
export type Value = number | null | undefined;

/**
 * One moment of a log. It is a class, and its values come from `Array.of`, because V8 would see the first literals
 * survive and then put every later one in the old generation: 35 MB more on a log of 100 MB.
 */
export class Sample {
  readonly lat: number | null;
  readonly lon: number | null;

  constructor(
    /** On the axis of `StatsCollector.seconds`. */
    readonly seconds: number,
    readonly time: UtcTime | null,
    readonly line: number,
    position: { readonly lat: number | null; readonly lon: number | null } | null,
    /** How many gaps came before it. No line joins two parts. */
    readonly part: number,
    /** Those of CHANNELS first. */
    readonly values: Value[],
  ) {
    this.lat = position?.lat ?? null;
    this.lon = position?.lon ?? null;
  }
}

/** Tells a value that is missing from one that comes less often than the samples do. */
export class ValueSpacing {
  /** In samples. Negative while there has been no value. */
  private waited = -1;
  private usualStep = 0;
  private lastStep = 0;
  private earlierStep = 0;

  /** @param patience How many usual steps may lie between two values that a line joins. */
  constructor(private readonly patience: number) {}

  next(value: number | null | undefined): Value {
    if (typeof value !== "number") {
      if (this.waited < 0) return null;
      return ++this.waited + 1 > this.patience * (this.usualStep || 1) ? null : undefined;
    }
    if (this.waited >= 0) this.learn(this.waited + 1);
    this.waited = 0;
    return value;
  }

  /** The usual step is the median of the last three. */
  private learn(step: number): void {
    const [last, earlier] = [this.lastStep || step, this.earlierStep || step];
    this.usualStep = Math.max(Math.min(step, last), Math.min(Math.max(step, last), earlier));
    this.earlierStep = last;
    this.lastStep = step;
  }
}

export class SampleSeries<Point extends Sample = Sample> {
  private readonly thinned = new ThinnedSeries<Point>();
  private run: Run<Point> | null = null;
  count = 0;

  add(sample: Point): void {
    const { run: before } = this;
    const gap = before !== null && sample.part !== before.last.part ? sample.seconds - before.last.seconds : null;
    if (gap !== null) before?.set(BEFORE_GAP, gap);
    const run = this.thinned.add(sample);
    if (gap !== null) run.set(AFTER_GAP, gap);
    const { values } = sample;
    for (let channel = 0; channel < values.length; channel++) {
      const value = values[channel];
      if (value !== undefined) run.set(FIRST_VALUE + channel, value);
    }
    this.run = run;
    this.count++;
  }

  /** In order: at most `most`, among them those with the lowest and the highest value of each channel, and `others`. */
  kept(most: number, others: readonly Point[] = []): Point[] {
    return [...new Set([...this.thinned.points(most), ...others])].sort(
      (a, b) => a.seconds - b.seconds || a.line - b.line,
    );
  }

  /** For a sparkline: the low and the high of equal shares of the samples, and null for a gap or a missing value. */
  outline(channel: number): (number | null)[] {
    const values: (number | null)[] = [];
    for (const run of this.thinned.runs) {
      const summary = run.channel(FIRST_VALUE + channel);
      const extremes = summary.extremes();
      const otherwise = summary.missingAt === null ? (values.at(-1) ?? null) : null;
      if (run.channel(AFTER_GAP).highAt !== null) values.push(null);
      for (let end = 0; end < Math.min(run.count, 2); end++) values.push(extremes.at(end)?.value ?? otherwise);
    }
    return values;
  }
}

export type SeriesValues = Record<SeriesName, (number | null)[]>;

/** Makes a sample of each epoch. */
export class SeriesRecorder {
  /** Takes the samples instead, if set. */
  onSample: ((sample: Sample, epoch: Epoch) => void) | null = null;
  private readonly series = new SampleSeries();
  private readonly paces = CHANNELS.map(() => new ValueSpacing(RECEIVER_PATIENCE));
  private part = 0;

  add(epoch: Epoch, seconds: number, followsGap: boolean, speedMps: number | null): void {
    const { fix, time, line, meanSnrDbHz } = epoch;
    const { paces } = this;
    if (followsGap || epoch.starts !== null || epoch.cut?.isBreak) this.part++;
    // A mean of 0 says that nothing is tracked.
    const snr = meanSnrDbHz === 0 ? null : paces[4].next(meanSnrDbHz);
    const values = Array.of(
      fix && paces[0].next(speedMps),
      fix && paces[1].next(fix.altitudeMeters),
      fix && paces[2].next(fix.satellitesUsed),
      fix && paces[3].next(fix.hdop),
      snr,
    );
    const sample = new Sample(seconds, time, line, fix, this.part, values);
    if (this.onSample === null) this.series.add(sample);
    else this.onSample(sample, epoch);
  }

  result(): SeriesValues {
    const [speedMps, altitudeMeters, satellitesUsed, hdop, meanSnrDbHz] = CHANNELS.map((_, channel) =>
      this.series.outline(channel),
    );
    return { speedMps, altitudeMeters, satellitesUsed, hdop, meanSnrDbHz };
  }
}
