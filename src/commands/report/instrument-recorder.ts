// Gathers the instruments' readings into rounds, in which each instrument speaks at most once.
import { CHANNELS, Sample, SampleSeries, type Value, ValueSpacing } from "../../analysis/stats/series.js";
import type { EpochLink } from "../../model/epoch.js";
import {
  type InstrumentQuantity,
  isCircular,
  isPlausible,
  type Readings,
  wrappedDegrees,
} from "../../model/readings.js";
import { type Address, instrumentOf, type LogRecord } from "../../model/record.js";
import type { UtcTime } from "../../model/utc-time.js";
import type { LogListener } from "../../pipeline/types.js";

/** A sample's values are those of CHANNELS, then the latency, then the instruments'. */
export const LATENCY = CHANNELS.length;
export const FIRST_INSTRUMENT = LATENCY + 1;
/** For each quantity. Further sources are not drawn. */
const MAX_INSTRUMENTS = 4;
/** Instruments keep a pace of their own, so an epoch may well pass without a reading. */
const INSTRUMENT_PATIENCE = 4;

/** Consecutive records that belong to one epoch. */
export class Round {
  readonly link: EpochLink | null;
  readonly line: number;
  readonly column: number;
  readonly address: Address;
  /** Of its first reading: the logger's stamp, or else the last time that a record of time alone gave. */
  time: UtcTime | null = null;
  hasPosition = false;
  /** By channel. Null if it has no reading. */
  values: Value[] | null = null;

  /** Of the records before its first: how many there are, and the line of the last. */
  constructor(
    first: LogRecord,
    readonly number: number,
    readonly lineBefore: number,
  ) {
    this.link = first.link ?? null;
    this.line = first.line;
    this.column = first.column;
    this.address = first.address;
  }
}

/** One source's readings of one quantity. Each gets its own line, because two compasses that differ would make a zigzag of one. */
export interface Instrument {
  readonly source: string;
  /** Its index in a sample's values. */
  readonly channel: number;
  /** An angle runs on past 360°, so that its low and high are the ends of its swing. */
  last: number;
}

/** Says of each instrument that gave no reading in a sample whether one was due. */
export class InstrumentPaces {
  private readonly paces: ValueSpacing[] = [];

  apply(values: Value[]): Value[] {
    const { paces } = this;
    while (FIRST_INSTRUMENT + paces.length < values.length) paces.push(new ValueSpacing(INSTRUMENT_PATIENCE));
    for (let index = 0; index < paces.length; index++) {
      const channel = FIRST_INSTRUMENT + index;
      if (values[channel] !== null) values[channel] = paces[index].next(values[channel]);
    }
    return values;
  }
}

export class InstrumentRecorder implements LogListener {
  readonly topics = ["instruments"] as const;
  readonly instruments = new Map<InstrumentQuantity, Instrument[]>();
  /** Called when a round begins. Its readings follow. */
  onRound: (round: Round) => void = () => {};
  /** A sample for each round with readings, with its line as `seconds`. It is drawn if the epochs cannot time them. */
  readonly byLine = new SampleSeries();
  private readonly paces = new InstrumentPaces();
  /** One for each channel so far. */
  private readonly noValues: Value[] = Array.from({ length: FIRST_INSTRUMENT });
  private round: Round | null = null;
  private lastLine = 0;
  private records = 0;
  private clockTime: UtcTime | null = null;

  /** Must have each record before `add` has its readings. */
  record(record: LogRecord): void {
    const { link = null, observations } = record;
    const round = this.round !== null && link === this.round.link ? this.round : this.startRound(record);
    this.lastLine = record.line;
    this.records++;
    for (let index = 0; index < observations.length; index++) {
      const observation = observations[index];
      if (observation.kind === "position") round.hasPosition = true;
      else if (observation.kind === "time") this.clockTime = observation.time;
      else if (observation.kind === "instruments") this.addMissing(observation.values, record);
    }
  }

  add(quantity: InstrumentQuantity, value: number, record: LogRecord, source: string): void {
    const known = this.instruments.get(quantity) ?? [];
    let instrument = known.find((one) => one.source === source);
    if (instrument === undefined) {
      if (known.length === MAX_INSTRUMENTS) return;
      instrument = { source, channel: this.noValues.push(undefined) - 1, last: value };
      this.instruments.set(quantity, [...known, instrument]);
    }
    instrument.last = isCircular(quantity) ? wrappedDegrees(value, instrument.last - 180) : value;
    this.set(instrument.channel, instrument.last, record);
  }

  end(): void {
    const { round } = this;
    this.round = null;
    if (round?.values == null) return;
    const { line, time, values } = round;
    this.byLine.add(new Sample(line, time, line, null, 0, this.paces.apply(values.slice())));
  }

  /** A sentence that has given a quantity now leaves it empty, or gives an impossible value. */
  private addMissing(readings: Readings, record: LogRecord): void {
    for (const name in readings) {
      const quantity = name as InstrumentQuantity;
      const value = readings[quantity];
      if (value != null && isPlausible(quantity, value)) continue;
      const instrument = this.instruments.get(quantity)?.find(({ source }) => source === instrumentOf(record));
      if (instrument !== undefined) this.set(instrument.channel, null, record);
    }
  }

  private set(channel: number, value: number | null, record: LogRecord): void {
    const time = record.receivedAt() ?? this.clockTime;
    let { round } = this;
    const isLater = round?.values != null && Math.floor(time?.second ?? 0) !== Math.floor(round.time?.second ?? 0);
    if (round === null || isLater || round.values?.[channel] !== undefined) round = this.startRound(record);
    if (round.values === null) round.time = time;
    round.values ??= this.noValues.slice();
    round.values[channel] = value;
  }

  private startRound(record: LogRecord): Round {
    this.end();
    this.round = new Round(record, this.records, this.lastLine);
    this.onRound(this.round);
    return this.round;
  }
}
