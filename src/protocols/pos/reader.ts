// RTKLIB's solution files:
//   %  GPST          latitude(deg) longitude(deg)  height(m)   Q  ns   sdn(m)   sde(m)   sdu(m) ...
//   2371 555318.000   59.418723333   24.742796667    49.6000   1   9   0.0058   0.0044   0.0136 ...
import { NmeaError } from "../../errors.js";
import { SECONDS_PER_DAY } from "../../model/calendar.js";
import { fromEcef, groundMotion, type Position } from "../../model/geodesy.js";
import { fromGpsTime } from "../../model/gps-time.js";
import { GPS_EPOCH_DAY } from "../../model/leap-schedule.js";
import type { FixValues } from "../../model/observation.js";
import { wrappedDegrees } from "../../model/readings.js";
import { secondsLater } from "../../model/time-scales.js";
import { UtcTime } from "../../model/utc-time.js";
import { Lines, MAX_LINE_LENGTH } from "../../text/lines.js";
import { rounded } from "../../text/words.js";
import type { Reader, ReaderOptions, ReaderTotals, RecordSink } from "../protocol.js";
import { ELLIPSOID_NOTICE, type Location, TrackRecords } from "../track-records.js";
import { numberIn, quoted, timeIn } from "../track-values.js";

const FIELD = /[^\s,;|]+/g;
const RADIANS = Math.PI / 180;
const JST_SECONDS = 9 * 3600;
/** By Q: none, fixed, float, SBAS, DGPS, single, PPP, dead reckoning. RTKLIB's own NMEA gives PPP as PPS. */
const QUALITIES = [null, "rtk-fixed", "rtk-float", "dgps", "dgps", "gps", "pps", "estimated"] as const;

/** A column's value by its name; NaN if the file lacks it. */
type Row = (name: string) => number;

/** The standard deviations, level and upward. */
function errorsOf(row: Row, { lat, lon }: Position): [horizontal: number, vertical: number] {
  if (Number.isNaN(row("sdx"))) return [Math.hypot(row("sdn"), row("sde")), row("sdu")];
  // A covariance is written as its square root, with its sign.
  const [xx, yy, zz, xy, yz, zx] = ["x", "y", "z", "xy", "yz", "zx"].map(
    (axes) => row(`sd${axes}`) * Math.abs(row(`sd${axes}`)),
  );
  const level = Math.cos(lat * RADIANS);
  const [x, y, z] = [level * Math.cos(lon * RADIANS), level * Math.sin(lon * RADIANS), Math.sin(lat * RADIANS)];
  const up = x * x * xx + y * y * yy + z * z * zz + 2 * (x * y * xy + y * z * yz + z * x * zx);
  return [Math.sqrt(xx + yy + zz - up), Math.sqrt(up)];
}

function motionOf(row: Row, position: Position): FixValues {
  if (!Number.isNaN(row("vx"))) return groundMotion([row("vx"), row("vy"), row("vz")], position);
  const speedMps = Math.hypot(row("vn"), row("ve"));
  if (Number.isNaN(speedMps)) return {};
  return { speedMps, courseDeg: speedMps === 0 ? null : wrappedDegrees(Math.atan2(row("ve"), row("vn")) / RADIANS) };
}

export class PosReader implements Reader {
  private readonly records: TrackRecords;
  private readonly lines = new Lines();
  private line = 0;
  /** GPST, UTC or JST. Null before the header. */
  private scale: string | null = null;
  /** Each column's first field. The time takes two, and an angle in degrees, minutes and seconds three. */
  private columns = new Map<string, number>();
  private fieldCount = 0;
  private hasMinutes = false;
  private isAboveSeaLevel = false;

  constructor(
    sink: RecordSink,
    private readonly options: ReaderOptions,
  ) {
    this.records = new TrackRecords("pos", sink, options, null);
  }

  push(chunk: Uint8Array): void {
    for (const text of this.lines.push(Buffer.from(chunk).toString("latin1"))) this.read(text);
  }

  end(): void {
    this.read(this.lines.end());
  }

  totals(): ReaderTotals {
    return this.records.totals();
  }

  private read(text: string): void {
    const at = { line: ++this.line, column: 1 };
    const fields = text.slice(0, MAX_LINE_LENGTH).match(FIELD);
    if (text.startsWith("%")) this.header(at, text);
    else if (fields === null) return;
    else if (this.scale === null) this.records.passOver("line before the header");
    else if (fields.length === this.fieldCount) this.solution(at, fields);
    else this.records.fault(at, `the line has ${fields.length} fields, and the header calls for ${this.fieldCount}`);
  }

  private header(at: Location, text: string): void {
    const [, datum, height] = /lat\/lon\/height=(\w+)\/(\w+)/.exec(text) ?? [];
    if (height !== undefined) this.isAboveSeaLevel = height === "geodetic";
    if (datum !== undefined && datum !== "WGS84") this.records.datum(at, datum);
    const [scale = "", ...headings] = text.slice(1).match(FIELD) ?? [];
    if (!/^(GPST|UTC|JST)$/.test(scale) || headings.length < 3) return;
    this.scale = null;
    if (headings[0].includes("baseline")) {
      throw new NmeaError(
        `${this.options.name}: this RTKLIB solution is a baseline, east, north and up from the base, and has no positions; write it again with the solution format llh or xyz`,
      );
    }
    this.scale = scale;
    this.hasMinutes = headings[0].includes("(d'");
    this.columns = new Map();
    this.fieldCount = 2;
    for (const heading of headings) {
      this.columns.set(heading.split("(")[0], this.fieldCount);
      this.fieldCount += heading.includes("(d'") ? 3 : 1;
    }
  }

  private solution(at: Location, fields: readonly string[]): void {
    const { records, columns } = this;
    const row: Row = (name) => numberIn(fields[columns.get(name) ?? fields.length]);
    const time = this.timeOf(fields[0], fields[1]);
    const wrong =
      time === null
        ? `${fields[0]} ${fields[1]}`
        : fields.find((text, index) => index > 1 && Number.isNaN(numberIn(text)));
    if (wrong !== undefined) {
      records.fault(at, `${quoted(wrong)} is no ${time === null ? "time" : "number"}`);
      return;
    }
    if (row("Q") === 0) {
      records.noFix(at, time);
      return;
    }
    const isEcef = columns.has("x-ecef");
    const position = isEcef
      ? fromEcef([row("x-ecef"), row("y-ecef"), row("z-ecef")])
      : {
          lat: this.degrees(fields, "latitude"),
          lon: this.degrees(fields, "longitude"),
          ellipsoidHeightMeters: row("height"),
        };
    if (!records.accepts(at, position.lat, position.lon, () => quoted(fields.slice(2, 5).join(" ")))) return;
    const known = (value: number): number | null => (Number.isNaN(value) ? null : rounded(value, 4));
    const [horizontal, vertical] = errorsOf(row, position);
    const values: FixValues = {
      quality: QUALITIES[row("Q")],
      satellitesUsed: known(row("ns")),
      horizontalErrorMeters: known(horizontal) || null,
      verticalErrorMeters: known(vertical) || null,
      dgpsAgeSeconds: [1, 2, 4].includes(row("Q")) ? known(row("age")) : null,
      ...motionOf(row, position),
    };
    const isAltitude = this.isAboveSeaLevel && !isEcef;
    values[isAltitude ? "altitudeMeters" : "ellipsoidHeightMeters"] = known(position.ellipsoidHeightMeters);
    if (!isAltitude) records.notice(ELLIPSOID_NOTICE);
    records.point(at, time, position.lat, position.lon, values);
  }

  private degrees(fields: readonly string[], name: string): number {
    const first = this.columns.get(name) ?? fields.length;
    if (!this.hasMinutes) return Number(fields[first]);
    const size = Math.abs(Number(fields[first])) + Number(fields[first + 1]) / 60 + Number(fields[first + 2]) / 3600;
    // The degrees may be -0.
    return fields[first]?.startsWith("-") ? -size : size;
  }

  /** A date and a time of day, or a GPS week and its second. Either is on the header's scale. */
  private timeOf(first: string, second: string): UtcTime | null {
    const seconds = numberIn(second);
    const isWeek = /^\d{1,4}$/.test(first) && seconds >= 0 && seconds <= 7 * SECONDS_PER_DAY;
    const shown = isWeek
      ? secondsLater(new UtcTime(GPS_EPOCH_DAY + 7 * Number(first), 0, 0), seconds)
      : timeIn(`${first} ${second}`);
    if (shown === null || this.scale === "UTC") return shown;
    return this.scale === "JST" ? secondsLater(shown, -JST_SECONDS) : fromGpsTime(shown, this.options.schedule);
  }
}
