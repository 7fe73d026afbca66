import type { EpochLink } from "../../model/epoch.js";
import type { Excerpt } from "../../model/excerpt.js";
import { NO_OBSERVATIONS } from "../../model/observation.js";
import type { Layout, LogRecord } from "../../model/record.js";
import type { UtcTime } from "../../model/utc-time.js";
import type { SentenceAddress } from "./addresses.js";
import { excerptOf } from "./faults.js";
import type { Frame } from "./frame.js";
import { LayoutReader } from "./layout.js";
import { type FromLocal, receiveTimeOf } from "./receive-time.js";
import type { DataOf, SentenceType } from "./registry.js";
import { sourceOf } from "./tag-block.js";

/** What the records of one log have in common. */
export interface SharedByRecords {
  readonly layouts: LayoutReader[];
  readonly fromLocal: FromLocal | undefined;
}

/** A valid sentence. The parser reuses its frame. */
export class SentenceRecord implements LogRecord {
  /** Null for a type that is unknown, or whose fields nothing asked for. */
  data: object | null = null;
  observations = NO_OBSERVATIONS;
  isFlawed = false;
  receiver: string | null = null;
  link: EpochLink | null = null;
  /** Read once, since a local stamp is read by those before it. */
  private stamp: UtcTime | null | undefined = undefined;

  constructor(
    readonly frame: Frame,
    readonly address: SentenceAddress,
    private readonly shared: SharedByRecords,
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
    const { address } = this;
    const { layouts } = this.shared;
    layouts[address.index] ??= new LayoutReader();
    return layouts[address.index].read(this.frame);
  }

  excerpt(): Excerpt {
    return excerptOf(this.frame);
  }

  receivedAt(): UtcTime | null {
    if (this.stamp === undefined) this.stamp = receiveTimeOf(this.frame, this.shared.fromLocal);
    return this.stamp;
  }

  copy(): SentenceRecord {
    const copy = new SentenceRecord(this.frame.copy(), this.address, this.shared);
    copy.data = this.data;
    copy.observations = this.observations;
    copy.stamp = this.stamp;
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
