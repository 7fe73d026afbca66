import type { Fault } from "../model/fault.js";
import type { LeapSchedule } from "../model/leap-schedule.js";
import type { Topic } from "../model/observation.js";
import type { Address, LogRecord } from "../model/record.js";
import type { TimeZone } from "../model/time-zone.js";

/** Takes what a protocol finds, in the order of the input. The faults of a record come just before it. */
export interface RecordSink {
  record(record: LogRecord): void;
  fault(fault: Fault): void;
}

export interface ReaderOptions {
  /** Of the input, for messages. */
  readonly name: string;
  /** What to decode besides `fix`. `all` also decodes the fields that tell nothing, so that their faults show. */
  readonly topics: "all" | readonly Topic[];
  /** Dates before this day are moved forward by 1024 weeks until they are not. */
  readonly rolloverPivot: number | null;
  /** For a protocol that gives GPS time: the leap seconds, and the user's date for a log that has none. */
  readonly schedule: LeapSchedule;
  readonly firstFixDay: number | null;
  /** For a table: the zone of times written without one, and the heading or number of each value's column. */
  readonly timeZone?: TimeZone | null;
  readonly csvMap?: Readonly<Record<string, string>> | undefined;
  readonly talkers: readonly string[] | undefined;
  readonly ignoreChecksum: boolean;
}

/** What a reader has counted. */
export interface ReaderTotals {
  /** Of the sentences or messages that were used, in order of first appearance. A track file has none. */
  readonly addresses: readonly Address[];
  /** Valid sentences that gave no record, since nothing asked for them. */
  readonly skipped?: number;
  /** Valid sentences of talkers that were not asked for. */
  readonly unselected: number;
  /** Lines of each kind of other data, and frames of each binary protocol. */
  readonly otherCounts: ReadonlyMap<string, number>;
  /** Of those frames, how many there were of each kind, such as "RTCM 3 1005". */
  readonly otherFrames?: ReadonlyMap<string, number>;
  /** Fields that can be read in two ways, of which one was taken. */
  readonly ambiguous?: { readonly count: number; readonly firstLine: number; readonly firstMessage: string };
  /** The likely cause, when the input held no record. */
  readonly diagnosis: string | null;
  /** What a track file's reader skipped, passed over or assumed. */
  readonly notices?: readonly string[];
  /** A track file's waypoints and routes. */
  readonly places?: number;
  /** Why its binary messages could give no fix, if the choice of messages is the cause. */
  readonly binaryDiagnosis?: string | null;
}

/** Turns the bytes of one input into records. `push` and `end` throw an NmeaError if the rest cannot be read. */
export interface Reader {
  push(chunk: Uint8Array): void;
  /** A live input is keeping the reader waiting, so nothing should be held back for long. */
  wait?(isSilent: boolean): void;
  end(): void;
  /** For a reader that holds its records until `end`: hands on the next. False once there is none. */
  handOnNext?(): boolean;
  /** Gives up its temporary files. */
  dispose?(): void;
  totals(): ReaderTotals;
}

export interface Protocol<Name extends string = string, Options extends ReaderOptions = ReaderOptions> {
  readonly name: Name;
  /** Whether its records come from receivers as they ran, rather than from a program that saved a track. */
  readonly isCapture: boolean;
  /** Text that every input with waypoints or routes holds. */
  readonly placeMarks: readonly string[];
  /** Text that starts a track point, where places usually stand before the first. */
  readonly trackMark?: string;
  /** Its reader gives all places before the first track point, wherever they stand. */
  readonly givesPlacesFirst?: boolean;
  /** @param head The first bytes, one character each. Null if more are needed to tell. */
  recognizes(head: string): boolean | null;
  open(sink: RecordSink, options: Options): Reader | Promise<Reader>;
}
