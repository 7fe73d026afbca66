import type { NmeaError } from "../errors.js";
import type { Epoch } from "../model/epoch.js";
import type { Fault, FaultRule } from "../model/fault.js";
import type { LeapSchedule } from "../model/leap-schedule.js";
import type { Topic } from "../model/observation.js";
import type { InstrumentQuantity } from "../model/readings.js";
import type { LogRecord } from "../model/record.js";
import type { TimeZone } from "../model/time-zone.js";
import type { SentenceDefinition } from "../protocols/nmea/definition.js";
import type { ReaderTotals } from "../protocols/protocol.js";
import type { KnownProtocol } from "../protocols/registry.js";
import type { Dating } from "./dater.js";

export const ALL_RECEIVERS = "all";

/** How to read a log. Days count from 1970-01-01. */
export interface ReadSettings {
  readonly firstFixDay: number | null;
  /** `firstFixDay` is to come from each input's name. */
  readonly datesByName?: boolean;
  /** For times written without a zone. */
  readonly timeZone?: TimeZone | null;
  /** Which column of a table holds what: its heading or number, by the name of the value. */
  readonly csvMap?: Readonly<Record<string, string>> | undefined;
  /** The instruments to take where several measure one quantity, the most wanted first. */
  readonly prefer?: readonly string[] | undefined;
  /** How long an instrument's reading fills later fixes. */
  readonly holdSeconds?: number | undefined;
  readonly rolloverPivot: number | null;
  readonly ignoreChecksum: boolean;
  readonly talkers: readonly string[] | undefined;
  /** A receiver's ID, or `all`. By default the track follows the best. */
  readonly receiver?: string;
  readonly schedule: LeapSchedule;
  readonly definitions: readonly SentenceDefinition[];
}

/** What a command wants from a log. Records and faults come as they are read; epochs follow, once dated. */
export interface LogListener {
  /** What to decode besides what every fix needs. */
  readonly topics?: "all" | readonly Topic[];
  readonly keepsExcerpts?: boolean;
  /** It never looks at the instruments' readings in a fix, which are costly to choose. */
  readonly ignoresReadings?: boolean;
  record?(record: LogRecord): void;
  fault?(fault: Fault): void;
  /** The track: the best receiver's epochs, the chosen one's, or with `all` everyone's, each on its own clock. */
  epoch?(epoch: Epoch): void;
  /** The epochs of every receiver, or of the chosen one, each on its own clock. */
  receiverEpoch?(epoch: Epoch): void;
  /** The input has turned out to be live, so results should not be held back. */
  live?(): void;
}

/** What a receiver sends over and over. */
export interface CycleSummary {
  /** The sentence or message types, from the one that opens an epoch. */
  readonly order: readonly string[];
  /** Those of them that nothing ties to an epoch, so that they join the position before them. */
  readonly assumed: readonly string[];
  readonly intervalSeconds: number | null;
}

/** What one receiver gave. */
export interface ReceiverSummary {
  readonly id: string;
  /** Of its first epoch. */
  readonly line: number;
  readonly epochs: number;
  readonly fixes: number;
  /** Those of its fixes that are on the track. */
  readonly trackFixes: number;
  /** Fixes left off the track although no other receiver had one, because its clock disagrees with theirs. */
  readonly offClockFixes: number;
  /** As it was last learnt. Null if the receiver never went round. */
  readonly cycle: CycleSummary | null;
}

/** The instruments that measured one quantity, and those of them that filled fixes. */
export interface QuantitySources {
  readonly quantity: InstrumentQuantity;
  readonly heard: readonly string[];
  readonly used: readonly string[];
}

export interface Tally {
  count: number;
  readonly firstLine: number;
}

/** What reading one input came to. */
export interface ReadSummary extends ReaderTotals {
  readonly name: string;
  readonly kind: KnownProtocol["name"];
  readonly isCapture: boolean;
  readonly bytes: number;
  /** The records of a capture; a track file has none. */
  readonly sentences: number;
  /** On the track. */
  readonly epochs: number;
  readonly fixes: number;
  /** In order of their first epochs. A track file has none. */
  readonly receivers: readonly ReceiverSummary[];
  /** Sentences that could not be used, by cause. */
  readonly lost: ReadonlyMap<FaultRule, Tally>;
  /** Malformed fields in sentences that were used; in GPX or KML, points or times that could not be read. */
  readonly badFields: Tally | null;
  /** Records of a live input whose values came after their fix had gone out. */
  readonly lateRecords: number;
  /** Readings that were left out, since a logger stamped them far from the epoch in which they stand. */
  readonly distantReadings: number;
  /** Fixes on the track that rest on sentences with status A and mode N. */
  readonly voidByModeFixes: number;
  /** Of the receiver that gave most of the track. */
  readonly instruments: readonly QuantitySources[];
  readonly dating: Dating;
  readonly foreignDatum: string | null;
  readonly wasLive: boolean;
  /** What cut the reading short. All that came before it has been handed on. */
  readonly failure: NmeaError | null;
}
