import type { EpochLink } from "../../model/epoch.js";
import {
  byQuantity,
  type InstrumentQuantity,
  isCircular,
  isPlausible,
  type Readings,
  wrappedDegrees,
} from "../../model/readings.js";
import type { Address, LogRecord } from "../../model/record.js";
import type { UtcTime } from "../../model/utc-time.js";
import { rounded } from "../../text/words.js";
import { Histogram } from "../histogram.js";
import { arcOf } from "./arc.js";
import type { InstrumentStats, Moment, Stats } from "./types.js";

const DECIMALS = 4;
const MAX_SOURCES = 16;

/** Where a reading stands. Its epoch is dated later. */
interface ReadingPlace {
  readonly line: number;
  readonly link: EpochLink | null | undefined;
  readonly receivedAt: UtcTime | null;
}

function placeOf(record: LogRecord): ReadingPlace {
  return { line: record.line, link: record.link, receivedAt: record.receivedAt() };
}

function momentAt(place: ReadingPlace | null): Moment | null {
  return place && { time: (place.link?.epoch?.time ?? place.receivedAt)?.toString() ?? null, line: place.line };
}

class Readout {
  readonly values = new Histogram();
  readonly sources = new Set<Address>();
  ignored = 0;
  least: ReadingPlace | null = null;
  most: ReadingPlace | null = null;

  constructor(readonly isCircular: boolean) {}

  result(): InstrumentStats {
    const { values, isCircular, ignored } = this;
    const spread = isCircular ? arcOf(values.bins()) : [values.min, values.percentile(50), values.max];
    // An angle that rounds up to 360° is 0°.
    const turn = isCircular ? 360 : Number.POSITIVE_INFINITY;
    const [min, median, max] = spread.map((value) => rounded(value, DECIMALS) % turn);
    const sources = [...this.sources].map(({ text }) => text);
    return {
      min,
      median,
      max,
      minAt: momentAt(this.least),
      maxAt: momentAt(this.most),
      readings: values.count,
      ignored,
      sources,
    };
  }
}

/** What the instruments measured, straight from their records, so that it needs no position and no epoch. */
export class Instruments {
  /** Called with each reading that counts. An angle is from 0° to 360°. */
  onReading: ((quantity: InstrumentQuantity, value: number, record: LogRecord) => void) | null = null;
  private readonly readouts = new Map<InstrumentQuantity, Readout>();

  add(readings: Readings, record: LogRecord): void {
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
      if (!readout.isCircular && value < readout.values.min) readout.least = placeOf(record);
      if (!readout.isCircular && value > readout.values.max) readout.most = placeOf(record);
      readout.values.add(value);
      if (readout.sources.size < MAX_SOURCES) readout.sources.add(record.address);
      this.onReading?.(quantity, value, record);
    }
  }

  result(): Stats["instruments"] {
    const measured = byQuantity<Readout>(Object.fromEntries(this.readouts)).filter(
      ([, { values }]) => values.count > 0,
    );
    if (measured.length === 0) return null;
    return Object.fromEntries(measured.map(([quantity, readout]) => [quantity, readout.result()]));
  }

  private addReadout(quantity: InstrumentQuantity): Readout {
    const readout = new Readout(isCircular(quantity));
    this.readouts.set(quantity, readout);
    return readout;
  }
}
