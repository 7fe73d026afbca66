import { gpxGen } from "@tmcw/togeojson";
import type { FixValues } from "../../model/observation.js";
import type { Waypoint } from "../../model/places.js";
import type { UtcTime } from "../../model/utc-time.js";
import type { Location, TrackRecords } from "../track-records.js";
import { textOf } from "../track-values.js";
import { XmlElement } from "../xml-element.js";
import type { Attributes } from "../xml-stream.js";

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

/** The children of a waypoint that are kept as text. */
const WAYPOINT_TEXTS = new Set(["name", "cmt", "desc", "sym", "type", "time"]);

/** Gathers what the elements inside a `trkpt`, `wpt` or `rtept` say. */
export class GpxPoint {
  time: UtcTime | null = null;
  readonly values: FixValues = {};
  hasFix = true;
  private hasCourse = false;
  private readonly texts: Record<string, string> = {};

  constructor(
    readonly name: string,
    readonly at: Location,
    readonly attributes: Attributes,
    private readonly records: TrackRecords,
  ) {}

  /** @param isOwn It is a child of the point, and so wins over an extension. */
  element(at: Location, name: string, text: string, isOwn: boolean): void {
    const { values } = this;
    const number = NUMBERS.get(name);
    if (this.name !== "trkpt" && !(isOwn && name === "ele")) {
      if (isOwn && WAYPOINT_TEXTS.has(name)) this.texts[name] = text;
    } else if (number !== undefined) {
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

  /** A route's points go to togeojson as waypoints too: of a route it keeps only the line, and none of one point. */
  asWaypoint(lat: number, lon: number): Waypoint {
    const element = new XmlElement("wpt", "", { lat: String(lat), lon: String(lon) });
    for (const [name, text] of Object.entries(this.texts)) element.add(new XmlElement(name, text));
    const [{ properties }] = gpxGen(element.asDocument());
    return {
      name: textOf(properties?.name) ?? null,
      lat,
      lon,
      altitudeMeters: this.values.altitudeMeters ?? null,
      time: this.records.waypointTime(this.at, properties?.time),
      description: textOf(properties?.desc),
      comment: textOf(properties?.cmt),
      symbol: textOf(properties?.sym),
      type: textOf(properties?.type),
    };
  }

  private number(at: Location, name: string, { key, least }: NumberElement, text: string, isOwn: boolean): void {
    const value = this.records.number(at, name, text);
    if (!(value >= least) || (name === "ele" && this.records.height(at, value) === null)) return;
    // Beside a course, Garmin's bearing is that to the next waypoint.
    const isFirstCourse = name === "course" && !this.hasCourse;
    this.hasCourse ||= isFirstCourse;
    if (isOwn || isFirstCourse || this.values[key] === undefined) this.values[key] = value;
  }
}
