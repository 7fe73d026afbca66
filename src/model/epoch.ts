import { rolloverWeeks, SECONDS_PER_DAY } from "./calendar.js";
import type { Excerpt } from "./excerpt.js";
import type { Fix } from "./fix.js";
import type { InstrumentObservation } from "./observation.js";
import type { UtcTime } from "./utc-time.js";

/** What the receiver said about one instant, with or without a position. */
export interface Epoch {
  time: UtcTime | null;
  fix: Fix | null;
  /** Where its first position record stands. */
  line: number;
  column: number;
  /** Where several inputs are merged: the one that `line` is in. */
  file: string | undefined;
  /** In bytes from 0, if that is a binary frame. */
  offset: number | undefined;
  /** That record's text, for commands that show it. */
  excerpt: Excerpt | null;
  /** That record's address. */
  leader: string;
  /** Of its main position record. */
  protocol: string;
  /** The ID of the receiver; null in a track file. */
  receiver: string | null;
  receivedAt: UtcTime | null;
  /** When its first record came, which may be before its position: by a logger's stamp, or live by the machine's clock. */
  firstReceivedAt: UtcTime | null;
  /** The byte lengths of all the log's records before its first position record, whoever sent them. */
  bytesBefore: number;
  positionRecords: number;
  /** The number of that record in the log, which orders the epochs of several receivers. */
  recordNumber: number;
  /** How many records the listener had been given before the next epoch's first. */
  recordsRead: number;
  /** The date that came with a valid position. */
  positionDay: number | null;
  /** What a record of time alone, such as ZDA, showed. It may be off the epoch's own time by seconds. */
  clockTime: UtcTime | null;
  /** The type of that record. */
  clockType: string;
  /** A position of this type kept another clock, which was ignored. */
  otherClock: { readonly type: string; readonly aheadSeconds: number } | null;
  /** That record came before the log's first position. */
  isClockEarly: boolean;
  /** A sentence was lost to damage between this epoch's start and the next one's. */
  isDamaged: boolean;
  /** A sentence called exactly 0,0 a valid position. */
  hasNullIsland: boolean;
  /** The receiver sent a stand-in such as 99.99 for HDOP. */
  hasUnknownHdop: boolean;
  /** Sentences of one talker that disagree on whether there is a fix. */
  conflict: { readonly valid: string; readonly void: string } | null;
  /** It has a position, but nothing says whether that is a fix, as when UBX's status frame was lost. */
  isFixUnstated: boolean;
  /** Its fix rests on sentences with status A and mode N. */
  isVoidByMode: boolean;
  readings: InstrumentObservation[] | null;
  /** Mean C/N0 of the tracked signals, also without a fix. 0 if none is tracked; null if no sky was reported. */
  meanSnrDbHz: number | null;
  /** A GPX or KML input starts a track or a segment here. */
  starts: { readonly trackName: string | null; readonly isTrack: boolean } | null;

  /** Itself if it is on the track, else the last epoch that was. Undefined until it has been dated and handed on. */
  trackEpoch: Epoch | null | undefined;

  // Set by the timeline.
  /** Since the log's first epoch, leap seconds counted. An estimate where the clock is not trusted. */
  elapsedSeconds: number;
  /** Since the epoch before, leap seconds counted. Null where that cannot be told. */
  stepSeconds: number | null;
  /** It has a fix, or follows on from one. Otherwise the time is the on-board clock's. */
  isClockTrusted: boolean;
  /** It lies in the second pass of a repeated 23:59:59 or 00:00:00. */
  repeatsSecond: boolean;

  /** Set by the filters, on the first epoch after those that they took out. That time is no gap and no outage. */
  cut?: Cut;
}

export interface Cut {
  /** By how much the time since the last epoch exceeds `stepSeconds`. 0 at the start of the log. */
  readonly seconds: number;
  /** No line, distance or interpolation leads across it. The next fix is marked too. */
  readonly isBreak: boolean;
}

/** The epoch that a record belongs to. */
export interface EpochLink {
  /** Undefined until the next position has shown which. Null if there is none, as when its positions were lost. */
  epoch: Epoch | null | undefined;
}

export function createEpoch(line: number, column: number, leader: string, protocol = ""): Epoch {
  return {
    time: null,
    fix: null,
    line,
    column,
    file: undefined,
    offset: undefined,
    excerpt: null,
    leader,
    protocol,
    receiver: null,
    receivedAt: null,
    firstReceivedAt: null,
    bytesBefore: 0,
    positionRecords: 0,
    recordNumber: 0,
    recordsRead: 0,
    positionDay: null,
    clockTime: null,
    clockType: "",
    otherClock: null,
    isClockEarly: false,
    isDamaged: false,
    hasNullIsland: false,
    hasUnknownHdop: false,
    conflict: null,
    isFixUnstated: false,
    isVoidByMode: false,
    readings: null,
    meanSnrDbHz: null,
    starts: null,
    trackEpoch: undefined,
    elapsedSeconds: 0,
    stepSeconds: null,
    isClockTrusted: false,
    repeatsSecond: false,
  };
}

/** An epoch that has a fix. */
export interface FixEpoch extends Epoch {
  fix: Fix;
}

export function hasFix(epoch: Epoch): epoch is FixEpoch {
  return epoch.fix !== null;
}

/** The weeks by which a fix's date is behind the logger's stamp, if a week rollover explains that. Otherwise 0. */
export function weeksBehindLogger({ fix, time, receivedAt }: Epoch): number {
  if (fix === null || time?.day == null || receivedAt?.day == null) return 0;
  return Math.max(0, rolloverWeeks((receivedAt.day - time.day) * SECONDS_PER_DAY));
}
