import type { EpochLink } from "../../model/epoch.js";
import {
  byQuantity,
  type Dimension,
  type InstrumentQuantity,
  isCircular,
  isNamed,
  isPlausible,
  QUANTITIES,
  type Readings,
  wrappedDegrees,
} from "../../model/readings.js";
import { instrumentOf, type LogRecord } from "../../model/record.js";
import type { UtcTime } from "../../model/utc-time.js";
import { rounded } from "../../text/words.js";
import { Histogram } from "../histogram.js";
import { arcOf } from "./arc.js";
import { lineOf } from "./extent.js";
import type { InstrumentStats, Moment, SourceStats, Stats } from "./types.js";

const DECIMALS = 4;
const MAX_SOURCES = 16;
/** Two sources disagree if they differ by more than this on average, which is more than their rounding explains. */
const TOLERANCES: Record<Dimension, number> = {
  length: 0.2,
  speed: 0.2,
  direction: 0.5,
  "bow-angle": 1,
  tilt: 0.5,
  "turn-rate": 2,
  temperature: 0.5,
  pressure: 1,
  percent: 2,
};
/** With fewer pairs of readings, a difference may as well be a change. */
const LEAST_PAIRS = 4;
/** A source with less than this share of the busiest one's readings is not taken just for being heard first. */
const LEAST_SHARE = 0.1;

/** Where a reading stands. Its epoch is dated later. */
interface ReadingPlace {
  readonly at: Omit<Moment, "time">;
  readonly link: EpochLink | null | undefined;
  readonly receivedAt: UtcTime | null;
}

function placeOf(record: LogRecord): ReadingPlace {
  return { at: lineOf(record), link: record.link, receivedAt: record.receivedAt() };
}

function momentAt(place: ReadingPlace | null | undefined): Moment | null {
  if (!place) return null;
  const epoch = place.link?.epoch;
  return { time: (epoch?.trackEpoch?.time ?? epoch?.time ?? place.receivedAt)?.toString() ?? null, ...place.at };
}

/** One instrument's readings of one quantity. */
class Source {
  readonly values = new Histogram();
  /** How far its readings lay above those that another source gave just before, by that source's index. */
  readonly differences = Array.from({ length: MAX_SOURCES }, () => ({ sum: 0, pairs: 0 }));
  least: ReadingPlace | null = null;
  most: ReadingPlace | null = null;
  last = 0;
  /** The number of its last reading, among those of all sources. */
  heardAt = 0;

  constructor(
    readonly name: string,
    readonly address: string,
    readonly index: number,
  ) {}

  /** Null if the two were not heard side by side. */
  offsetFrom(other: Source): number | null {
    const [above, below] = [this.differences[other.index], other.differences[this.index]];
    const pairs = above.pairs + below.pairs;
    return pairs < LEAST_PAIRS ? null : rounded((above.sum - below.sum) / pairs, DECIMALS);
  }
}

class Readout {
  readonly sources: Source[] = [];
  readonly isCircular: boolean;
  ignored = 0;
  private readings = 0;

  constructor(private readonly quantity: InstrumentQuantity) {
    this.isCircular = isCircular(quantity);
  }

  add(value: number, instrument: string, record: LogRecord): void {
    const source = this.sourceNamed(instrument, record);
    for (const other of this.sources) {
      if (other.heardAt <= source.heardAt) continue;
      const difference = source.differences[other.index];
      difference.sum += this.isCircular ? wrappedDegrees(value - other.last, -180) : value - other.last;
      difference.pairs++;
    }
    if (!this.isCircular && value < source.values.min) source.least = placeOf(record);
    if (!this.isCircular && value > source.values.max) source.most = placeOf(record);
    source.values.add(value);
    source.last = value;
    source.heardAt = ++this.readings;
  }

  /** Of the preferred source alone; or else of the first heard, with those that do not disagree with it. */
  result(prefer: readonly string[]): InstrumentStats {
    const { sources, ignored } = this;
    const preferred = prefer.flatMap((name) => sources.filter((source) => isNamed(source.name, name))).at(0);
    const most = Math.max(...sources.map(({ values }) => values.count));
    const main = preferred ?? sources.filter(({ values }) => values.count >= LEAST_SHARE * most)[0];
    const tolerance = TOLERANCES[QUANTITIES[this.quantity].dimension];
    const agrees = (source: Source): boolean => Math.abs(source.offsetFrom(main) ?? 0) <= tolerance;
    const used = preferred === undefined ? sources.filter(agrees) : [preferred];
    const values = used.length === 1 ? main.values : new Histogram();
    if (used.length > 1) for (const source of used) values.absorb(source.values);
    return {
      ...this.spreadOf(values),
      minAt: momentAt(used.find((source) => source.values.min === values.min)?.least),
      maxAt: momentAt(used.find((source) => source.values.max === values.max)?.most),
      ignored,
      sources: [...new Set(used.map(({ address }) => address))],
      bySource: [main, ...sources.filter((source) => source !== main)].map((source) => ({
        source: source.name,
        ...this.spreadOf(source.values),
        offset: source.offsetFrom(main),
        isUsed: used.includes(source),
      })),
    };
  }

  private spreadOf(values: Histogram): Pick<SourceStats, "min" | "median" | "max" | "readings"> {
    const spread = this.isCircular ? arcOf(values.bins()) : [values.min, values.percentile(50), values.max];
    // An angle that rounds up to 360° is 0°.
    const turn = this.isCircular ? 360 : Number.POSITIVE_INFINITY;
    const [min, median, max] = spread.map((value) => rounded(value, DECIMALS) % turn);
    return { min, median, max, readings: values.count };
  }

  private sourceNamed(name: string, record: LogRecord): Source {
    const { sources } = this;
    for (const source of sources) if (source.name === name) return source;
    if (sources.length < MAX_SOURCES)
      sources.push(new Source(sources.length < MAX_SOURCES - 1 ? name : "others", record.address.text, sources.length));
    return sources[sources.length - 1];
  }
}

/** What the instruments measured, straight from their records, so that it needs no position and no epoch. */
export class Instruments {
  /** Called with each reading that counts, and its source's name. An angle is from 0° to 360°. */
  onReading: ((quantity: InstrumentQuantity, value: number, record: LogRecord, source: string) => void) | null = null;
  private readonly readouts = new Map<InstrumentQuantity, Readout>();

  constructor(private readonly prefer: readonly string[] = []) {}

  add(readings: Readings, record: LogRecord): void {
    const instrument = instrumentOf(record);
    for (const name in readings) {
      const quantity = name as InstrumentQuantity;
      const sent = readings[quantity];
      if (sent == null) continue;
      const readout = this.readouts.get(quantity) ?? this.addReadout(quantity);
      if (!isPlausible(quantity, sent)) {
        readout.ignored++;
        continue;
      }
      const value = readout.isCircular ? wrappedDegrees(sent) : sent;
      readout.add(value, instrument, record);
      this.onReading?.(quantity, value, record, instrument);
    }
  }

  result(): Stats["instruments"] {
    const measured = byQuantity<Readout>(Object.fromEntries(this.readouts)).filter(
      ([, { sources }]) => sources.length > 0,
    );
    if (measured.length === 0) return null;
    return Object.fromEntries(measured.map(([quantity, readout]) => [quantity, readout.result(this.prefer)]));
  }

  private addReadout(quantity: InstrumentQuantity): Readout {
    const readout = new Readout(quantity);
    this.readouts.set(quantity, readout);
    return readout;
  }
}
