import type { FixValues } from "../../model/observation.js";
import type { UtcTime } from "../../model/utc-time.js";
import { isStandInHeight } from "../stand-in-height.js";
import type { Location, TrackRecords } from "../track-records.js";
import { textOf } from "../track-values.js";

type NumberKey = { [Key in keyof FixValues]-?: number extends FixValues[Key] ? Key : never }[keyof FixValues];

interface NumberElement {
  readonly key: NumberKey;
  /** A lower value stands for "unknown": phones write -1, and a DOP of 0. */
  readonly least: number;
}

const signed = (key: NumberKey): NumberElement => ({ key, least: Number.NEGATIVE_INFINITY });
const size = (key: NumberKey): NumberElement => ({ key, least: 0 });
const positive = (key: NumberKey): NumberElement => ({ key, least: Number.MIN_VALUE });

/** By name without a prefix, in the point itself or in any extension. */
const NUMBERS = new Map<string, NumberElement>([
  ["ele", signed("altitudeMeters")],
  ["geoidheight", signed("geoidMeters")],
  ["sat", size("satellitesUsed")],
  ["hdop", positive("hdop")],
  ["vdop", positive("vdop")],
  ["pdop", positive("pdop")],
  ["ageofdgpsdata", signed("dgpsAgeSeconds")],
  // GPX 1.0, Garmin, OsmAnd and OpenTracks.
  ["speed", size("speedMps")],
  ["course", size("courseDeg")],
  ["bearing", size("courseDeg")],
  ["heading", size("headingDeg")],
  // Garmin.
  ["depth", signed("depthMeters")],
  ["Depth", signed("depthMeters")],
  ["wtemp", signed("waterTemperatureCelsius")],
  // OpenTracks, Apple Health, and other phone apps.
  ["accuracy_horizontal", positive("horizontalErrorMeters")],
  ["accuracy_vertical", positive("verticalErrorMeters")],
  ["hAcc", positive("horizontalErrorMeters")],
  ["vAcc", positive("verticalErrorMeters")],
  ["accuracy", positive("horizontalErrorMeters")],
]);

/** Gathers what the elements inside a `trkpt` say. */
export class GpxPoint {
  time: UtcTime | null = null;
  readonly values: FixValues = {};
  hasFix = true;
  private hasCourse = false;

  constructor(private readonly records: TrackRecords) {}

  /** @param isOwn It is a child of the point, and so wins over an extension. */
  element(at: Location, name: string, text: string, isOwn: boolean): void {
    const { values } = this;
    const number = NUMBERS.get(name);
    if (number !== undefined) {
      this.number(at, name, number, text, isOwn);
    } else if (name === "time") {
      if (isOwn) this.time = this.records.time(at, text);
    } else if (name === "fix") {
      const kind = text.trim().toLowerCase();
      if (kind === "2d" || kind === "3d") values.mode = kind;
      else if (kind === "dgps" || kind === "pps") values.quality = kind;
      else if (kind === "none" && isOwn) this.hasFix = false;
    } else if (name === "dgpsid") {
      values.dgpsStation = textOf(text);
    }
  }

  private number(at: Location, name: string, { key, least }: NumberElement, text: string, isOwn: boolean): void {
    const value = this.records.number(at, name, text);
    if (!(value >= least) || (name === "ele" && isStandInHeight(this.records, at, value))) return;
    // Beside a course, Garmin's bearing is that to the next waypoint.
    const isFirstCourse = name === "course" && !this.hasCourse;
    this.hasCourse ||= isFirstCourse;
    if (isOwn || isFirstCourse || this.values[key] === undefined) this.values[key] = value;
  }
}
