import type { EpochLink } from "./epoch.js";
import type { Excerpt } from "./excerpt.js";
import type { Observation, PositionObservation } from "./observation.js";
import { instrumentName } from "./readings.js";
import type { UtcTime } from "./utc-time.js";

/** One type of record from one talker, such as GPRMC. There is one object for each in a log. */
export interface Address {
  readonly protocol: string;
  readonly text: string;
  readonly talker: string | null;
  readonly type: string;
  /** Whether the type has a definition. */
  readonly isKnown: boolean;
  /** Its place among the log's addresses, for keeping something about each in an array. */
  index: number;
  /** Its valid records so far. */
  count: number;
}

/** How a device writes a position. Equal layouts are the same object. */
export interface Layout {
  readonly fieldCount: number;
  /** Null where the field is empty. */
  readonly timeDecimals: number | null;
  /** Of the minutes of arc. */
  readonly positionDecimals: number | null;
}

/** A sentence, a binary message or a point of a track file. The object may be reused: to keep it, call `copy`. */
export interface LogRecord {
  readonly address: Address;
  readonly line: number;
  readonly column: number;
  /** Where several inputs are merged: the one that `line` is in. */
  file?: string | undefined;
  /** Another of the merged inputs gives the same address at the same time. */
  hasTwin?: boolean | undefined;
  /** When the machine read it from a live input. Unlike a logger's stamp it dates nothing. */
  arrivedAt?: UtcTime | undefined;
  /** Of a binary frame in the input, in bytes from 0. */
  readonly offset?: number;
  /** Empty if it tells nothing on the topics that were asked for. A position comes before what belongs to it. */
  readonly observations: readonly Observation[];
  /** What it takes on a serial line: without a logger's stamp, with a sentence's CR LF. */
  readonly byteLength?: number;
  /** Whether a field was malformed. */
  readonly isFlawed: boolean;
  /** Set by the pipeline. Null for what no receiver sent, such as a sounder's depth. */
  receiver?: string | null;
  /** Set by the pipeline. For an instrument's reading, it is an epoch of the receiver that spoke last. */
  link?: EpochLink | null;
  /** The name that a multiplexer gave its sender. */
  source?(): string | null;
  /** For a position, where devices differ in how they write one. */
  layout?(): Layout;
  excerpt(): Excerpt | null;
  /** The time that a logger wrote beside it. */
  receivedAt(): UtcTime | null;
  copy(): LogRecord;
}

export function instrumentOf(record: LogRecord): string {
  return instrumentName(record.address.text, record.source?.() ?? (record.hasTwin ? record.file : null));
}

export function positionIn({ observations }: LogRecord): PositionObservation | null {
  for (let index = 0; index < observations.length; index++) {
    const observation = observations[index];
    if (observation.kind === "position") return observation;
  }
  return null;
}
