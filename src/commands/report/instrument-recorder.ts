// The instruments' readings through the log, in fixed memory. They are kept by line, since they have no time of their own.
import { type Run, ThinnedSeries } from "../../analysis/thinning.js";
import { type InstrumentQuantity, isCircular, wrappedDegrees } from "../../model/readings.js";
import type { LogRecord } from "../../model/record.js";
import type { UtcTime } from "../../model/utc-time.js";
import type { LogListener } from "../../pipeline/types.js";

/** For each quantity. Further talkers are drawn as part of the last instrument. */
const MAX_INSTRUMENTS = 4;
const RADIANS = Math.PI / 180;

/** Where a reading stands in the log. */
export interface ReadingMark {
  readonly line: number;
  /** The logger's stamp, or else the last time that a record of time alone gave. */
  readonly time: UtcTime | null;
}

/** One talker's readings of one quantity. Each gets its own line, because two compasses that differ would make a zigzag of one. */
export class Instrument {
  /** @param channel An angle takes the next channel too: one for its sine, one for its cosine. */
  constructor(
    public label: string,
    private readonly channel: number,
    private readonly isAngle: boolean,
  ) {}

  add(run: Run<ReadingMark>, value: number): void {
    run.set(this.channel, this.isAngle ? Math.sin(value * RADIANS) : value);
    if (this.isAngle) run.set(this.channel + 1, Math.cos(value * RADIANS));
  }

  /** What to draw at a run's start and end: the extremes, or for an angle the mean direction. Empty without readings. */
  ends(run: Run<ReadingMark>): number[] {
    const own = run.channel(this.channel);
    return own
      .extremes()
      .map(({ value }) =>
        this.isAngle ? wrappedDegrees(Math.atan2(own.sum, run.channel(this.channel + 1).sum) / RADIANS) : value,
      );
  }
}

export class InstrumentRecorder implements LogListener {
  readonly topics = ["instruments"] as const;
  readonly instruments = new Map<InstrumentQuantity, Instrument[]>();
  /** A point for each record with readings. */
  readonly thinned = new ThinnedSeries<ReadingMark>();
  private channels = 0;
  private clockTime: UtcTime | null = null;

  record({ observations }: LogRecord): void {
    for (const observation of observations) if (observation.kind === "time") this.clockTime = observation.time;
  }

  add(quantity: InstrumentQuantity, value: number, record: LogRecord): void {
    const { line, address } = record;
    let run = this.thinned.runs.at(-1);
    if (run?.last.line !== line) run = this.thinned.add({ line, time: record.receivedAt() ?? this.clockTime });
    this.instrumentOf(quantity, address.talker ?? address.type).add(run, value);
  }

  private instrumentOf(quantity: InstrumentQuantity, label: string): Instrument {
    const known = this.instruments.get(quantity) ?? [];
    const own = known.find((instrument) => instrument.label === label);
    if (own !== undefined) return own;
    if (known.length < MAX_INSTRUMENTS) {
      known.push(new Instrument(label, this.channels, isCircular(quantity)));
      this.channels += isCircular(quantity) ? 2 : 1;
    } else {
      known[MAX_INSTRUMENTS - 1].label = "others";
    }
    this.instruments.set(quantity, known);
    return known[known.length - 1];
  }
}
