import type { Excerpt } from "../../model/excerpt.js";
import type { LeapSchedule } from "../../model/leap-schedule.js";
import { NO_OBSERVATIONS } from "../../model/observation.js";
import type { Address, LogRecord } from "../../model/record.js";
import { timeIn } from "../../model/record-time.js";
import { hexByte } from "../../text/escape.js";
import type { BinaryFrame } from "../framed-protocol.js";
import { decodePayload, type MessageDefinition } from "./definition.js";
import type { Payload } from "./fields.js";
import { HEADER_BYTES, OVERHEAD_BYTES } from "./frame.js";
import type { Solution } from "./solution.js";

export interface MessageAddress extends Address {
  readonly definition: MessageDefinition | null;
}

/** A valid frame. It is its own payload, which lies in the scanner's buffer until `copy` is called. */
export class MessageRecord implements LogRecord, Payload {
  observations = NO_OBSERVATIONS;
  /** Null if the payload cannot be decoded: its type or version is unknown, it is too short, or it is a poll. */
  definition: MessageDefinition | null = null;
  /** What is wrong in the payload. */
  problem: string | null = null;
  /** Of the epoch whose time of week it has, where all topics are asked for. */
  solution: Solution | null = null;
  readonly line: number;
  readonly column: number;
  readonly offset: number;
  start: number;
  readonly length: number;

  constructor(
    readonly address: MessageAddress,
    frame: BinaryFrame,
    public view: DataView,
    readonly schedule: LeapSchedule,
  ) {
    this.line = frame.line;
    this.column = frame.column;
    this.offset = frame.offset;
    this.start = frame.start + HEADER_BYTES;
    this.length = frame.end - frame.start - OVERHEAD_BYTES;
  }

  get isFlawed(): boolean {
    return this.problem !== null;
  }

  /** With the frame's header and checksum. */
  get byteLength(): number {
    return this.length + OVERHEAD_BYTES;
  }

  get bytes(): Buffer {
    return Buffer.from(this.view.buffer, this.view.byteOffset + this.start, this.length);
  }

  /** A frame has no text, so this names it, with its epoch's time if it stands for that. */
  excerpt(): Excerpt {
    const time = timeIn(this);
    return {
      text: `${this.address.type} at byte ${this.offset}${time === null ? "" : `, ${time}`}`,
      column: this.column,
    };
  }

  receivedAt(): null {
    return null;
  }

  /** The record is not reused, so it only has to move its payload to a buffer of its own. */
  copy(): MessageRecord {
    if (this.view.byteLength > this.length) {
      this.view = new DataView(new Uint8Array(this.bytes).buffer);
      this.start = 0;
    }
    return this;
  }
}

export function isMessageRecord(record: LogRecord): record is MessageRecord {
  return record.address.protocol === "ubx";
}

export function hexBytes(bytes: Uint8Array): string {
  return Array.from(bytes, hexByte).join(" ");
}

/** Its fields by their JSON names. A payload that is not decoded is given in hex. */
export function messageValues(record: MessageRecord): object {
  const { definition } = record;
  const values = definition === null ? {} : decodePayload(definition, record);
  if (definition === null || definition.keepsPayload?.(record)) values.payload = record.bytes.toString("hex");
  return values;
}
