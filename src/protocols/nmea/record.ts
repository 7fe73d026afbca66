import type { EpochLink } from "../../model/epoch.js";
import type { Excerpt } from "../../model/excerpt.js";
import { NO_OBSERVATIONS } from "../../model/observation.js";
import type { Layout, LogRecord } from "../../model/record.js";
import type { UtcTime } from "../../model/utc-time.js";
import type { SentenceAddress } from "./addresses.js";
import { excerptOf } from "./faults.js";
import type { Frame } from "./frame.js";
import { LayoutReader } from "./layout.js";
import { receiveTimeOf } from "./receive-time.js";
import type { DataOf, SentenceType } from "./registry.js";
import { sourceOf } from "./tag-block.js";

/** A valid sentence. The parser reuses its frame. */
export class SentenceRecord implements LogRecord {
  /** Null for a type that is unknown, or whose fields nothing asked for. */
  data: object | null = null;
  observations = NO_OBSERVATIONS;
  isFlawed = false;
  receiver: string | null = null;
  link: EpochLink | null = null;

  constructor(
    readonly frame: Frame,
    readonly address: SentenceAddress,
    private readonly layouts: LayoutReader[],
  ) {}

  get talker(): string | null {
    return this.address.talker;
  }

  get line(): number {
    return this.frame.line;
  }

  get column(): number {
    return this.frame.column;
  }

  get byteLength(): number {
    return this.frame.end - this.frame.start + 2;
  }

  source(): string | null {
    return sourceOf(this.frame);
  }

  layout(): Layout {
    const { layouts, address } = this;
    layouts[address.index] ??= new LayoutReader();
    return layouts[address.index].read(this.frame);
  }

  excerpt(): Excerpt {
    return excerptOf(this.frame);
  }

  receivedAt(): UtcTime | null {
    return receiveTimeOf(this.frame);
  }

  copy(): SentenceRecord {
    const copy = new SentenceRecord(this.frame.copy(), this.address, this.layouts);
    copy.data = this.data;
    copy.observations = this.observations;
    copy.isFlawed = this.isFlawed;
    return copy;
  }
}

export function isSentenceRecord(record: LogRecord): record is SentenceRecord {
  return record.address.protocol === "nmea";
}

/** The decoded fields, if the sentence is of this type. */
export function dataOf<Type extends SentenceType>({ address, data }: SentenceRecord, type: Type): DataOf<Type> | null {
  // The address chose the definition, so its type and the data belong together.
  return address.type === type ? (data as DataOf<Type> | null) : null;
}
