// What the readers of track files share: points, places and faults into records.
import { undoRollover } from "../model/calendar.js";
import type { FaultRule } from "../model/fault.js";
import { createPosition, type FixValues, type Observation, POSITION_RANKS } from "../model/observation.js";
import type { Route, Waypoint } from "../model/places.js";
import type { Readings } from "../model/readings.js";
import type { Address, LogRecord } from "../model/record.js";
import { onDay, type UtcTime } from "../model/utc-time.js";
import { printable } from "../text/escape.js";
import { counted, listed } from "../text/words.js";
import type { ReaderOptions, ReaderTotals, RecordSink } from "./protocol.js";
import { DECIMAL_COMMAS, isBlank, numberIn, quoted, startOfDate, timeIn } from "./track-values.js";

/** A table may change its header any number of times. */
const MAX_NOTICES = 50;
const NAMES_ZONE = /[ZC]\s*$|GMT|[:T][\d.,]+\s*(UTC)?[-+]/i;

/** What devices write for an unknown height: the largest numbers of 15 and 16 bits, rows of nines, or one out of reach. */
const STAND_IN_HEIGHTS = [-9999, 32_767, 65_535, 99_999, 999_999];
const LOWEST_METERS = -12_000;
const HIGHEST_METERS = 2_000_000;

export const ELLIPSOID_NOTICE =
  "heights are above the ellipsoid, so there is no altitude above sea level; compare uses them, and so does convert --columns default,ellipsoid_m";

export interface Location {
  readonly line: number;
  readonly column: number;
}

class TrackRecord implements LogRecord {
  readonly isFlawed = false;

  constructor(
    readonly address: Address,
    readonly line: number,
    readonly column: number,
    readonly observations: readonly Observation[],
    private readonly received: UtcTime | null,
  ) {}

  excerpt(): null {
    return null;
  }

  receivedAt(): UtcTime | null {
    return this.received;
  }

  copy(): LogRecord {
    return this;
  }
}

export class TrackRecords {
  private readonly address: Address;
  private readonly passedOver = new Map<string, number>();
  private readonly notices = new Set<string>();
  private faults = 0;
  private firstFault = "";
  private places = 0;
  /** The last local time, which tells the two passes of a repeated hour apart. */
  private previous: UtcTime | null = null;
  private trackName: string | null = null;

  /** @param starts What the next point starts. A file without tracks has a steady rate, so that short gaps count. */
  constructor(
    protocol: string,
    private readonly sink: RecordSink,
    private readonly options: ReaderOptions,
    private starts: "track" | "segment" | null = "track",
  ) {
    const text = protocol.toUpperCase();
    this.address = { protocol, text, talker: null, type: text, isKnown: true, index: 0, count: 0 };
  }

  startTrack(name: string | null): void {
    this.trackName = name;
    this.starts = "track";
  }

  startSegment(): void {
    this.starts ??= "segment";
  }

  point(
    at: Location,
    time: UtcTime | null,
    lat: number,
    lon: number,
    values: FixValues,
    readings: Readings | null = null,
    received: UtcTime | null = null,
  ): void {
    if (this.starts !== null) {
      this.record(at, [{ kind: "segment", trackName: this.trackName, isTrack: this.starts === "track" }]);
      this.starts = null;
    }
    const position = createPosition(this.moved(time), lat, lon, true, POSITION_RANKS.bare);
    const observations: Observation[] = [position, { kind: "details", values, isSupplement: false }];
    if (readings !== null) observations.push({ kind: "instruments", values: readings });
    this.record(at, observations, received);
  }

  /** A row that says that there was no fix. */
  noFix(at: Location, time: UtcTime | null): void {
    this.record(at, [createPosition(this.moved(time), null, null, false, POSITION_RANKS.bare)]);
  }

  datum(at: Location, foreignName: string): void {
    this.record(at, [{ kind: "datum", foreignName }]);
  }

  waypoint(at: Location, waypoint: Waypoint): void {
    this.places++;
    this.record(at, [{ kind: "waypoint", waypoint, isSaved: true }]);
  }

  route(at: Location, route: Route): void {
    this.places++;
    this.record(at, [{ kind: "route", route }]);
  }

  /** Whether a position can be used. If not, that is reported. @param written The position as the file has it. */
  accepts(at: Location, lat: number, lon: number, written: () => string): boolean {
    if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 180)) {
      const cause = Number.isNaN(lat + lon) ? "cannot be read" : "is outside -90 to 90 north or -180 to 180 east";
      this.fault(at, `position ${written()} ${cause}`);
      return false;
    }
    if (lat === 0 && lon === 0) this.fault(at, "position is exactly 0,0, which is a placeholder", "null-island");
    return lat !== 0 || lon !== 0;
  }

  /** Null if the text is blank, or is no time, which is reported. */
  time(at: Location, text: string): UtcTime | null {
    const time = timeIn(text);
    if (time === null && text.trim() !== "") {
      this.fault(at, `time ${quoted(text)} cannot be read; expected one such as 2025-06-14T10:15:00Z`);
    }
    const { timeZone } = this.options;
    if (time === null || timeZone == null || NAMES_ZONE.test(text)) return time;
    const utc = timeZone.toUtc(time, this.previous);
    if (utc === null) this.fault(at, `time ${quoted(text)} cannot be placed in ${timeZone.name}; check --time-zone`);
    this.previous = utc ?? this.previous;
    return utc;
  }

  /** A waypoint's time may be a date alone. */
  waypointTime(at: Location, text = ""): UtcTime | undefined {
    const start = startOfDate(text);
    if (start !== null) this.notice("waypoints that have only a day, month or year are given its first instant");
    return this.moved(start ?? this.time(at, text)) ?? undefined;
  }

  /** NaN if the text is blank, or is no number, which is reported. */
  number(at: Location, what: string, text: string): number {
    const value = numberIn(text);
    if (Number.isNaN(value) && !isBlank(text)) {
      const cause = /^\s*[-+]?\d+,\d+\s*$/.test(text) ? DECIMAL_COMMAS : "is not a number";
      this.fault(at, `${what} ${quoted(text)} ${cause}`);
    }
    return value;
  }

  /** Null for NaN, and for a stand-in, which is reported. */
  height(at: Location, meters: number): number | null {
    if (Number.isNaN(meters)) return null;
    if (meters >= LOWEST_METERS && meters <= HIGHEST_METERS && !STAND_IN_HEIGHTS.includes(meters)) return meters;
    this.fault(at, `height ${meters} m is a stand-in for an unknown one; not used`, "field-range");
    return null;
  }

  fault({ line, column }: Location, cause: string, rule: FaultRule = "field-invalid"): void {
    const message = printable(cause);
    if (this.faults++ === 0) this.firstFault = `line ${line}: ${message}`;
    const excerpt = { text: "", column };
    this.sink.fault({ rule, line, column, loss: "field", describe: () => message, excerpt: () => excerpt });
  }

  /** Counts something that is neither a track nor a place. */
  passOver(what: string): void {
    this.passedOver.set(what, (this.passedOver.get(what) ?? 0) + 1);
  }

  notice(text: string): void {
    if (this.notices.size < MAX_NOTICES) this.notices.add(text);
  }

  totals(hasGuessedEncoding = false): ReaderTotals {
    const skipped = counted(this.faults, "point or value", "points or values");
    const others = [...this.passedOver].map(([what, count]) =>
      counted(count, what, /^(row|line) /.test(what) ? what.replace(" ", "s ") : undefined),
    );
    const notices = [
      this.faults > 0 &&
        `skipped ${skipped} that could not be read (${this.faults > 1 ? "first " : ""}at ${this.firstFault})`,
      others.length > 0 && `passed over ${listed(others, "and")}`,
      hasGuessedEncoding &&
        'some text is not UTF-8 and was read as Windows-1252; if names look wrong, declare the encoding, as in <?xml version="1.0" encoding="windows-1251"?>',
      ...this.notices,
    ].filter((notice) => notice !== false);
    return { addresses: [], unselected: 0, otherCounts: new Map(), diagnosis: null, notices, places: this.places };
  }

  /** With --fix-rollover applied. */
  moved(time: UtcTime | null): UtcTime | null {
    const { rolloverPivot } = this.options;
    return time?.day != null && rolloverPivot !== null ? onDay(time, undoRollover(time.day, rolloverPivot)) : time;
  }

  private record(
    { line, column }: Location,
    observations: readonly Observation[],
    received: UtcTime | null = null,
  ): void {
    this.sink.record(new TrackRecord(this.address, line, column, observations, received));
  }
}
