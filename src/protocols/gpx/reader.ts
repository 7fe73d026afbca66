import { gpxGen } from "@tmcw/togeojson";
import { MAX_SAVED_POINTS, type Waypoint } from "../../model/places.js";
import { grouped } from "../../text/words.js";
import type { Reader, ReaderOptions, ReaderTotals, RecordSink } from "../protocol.js";
import { type Location, TrackRecords } from "../track-records.js";
import { DECIMAL_COMMAS, numberIn, quoted, textOf } from "../track-values.js";
import { XmlElement } from "../xml-element.js";
import { type Attributes, type XmlHandler, XmlStream } from "../xml-stream.js";
import { GpxPoint } from "./track-point.js";

/** The children of a waypoint that are kept. */
const WAYPOINT_TEXTS = new Set(["name", "cmt", "desc", "sym", "type", "time"]);

/** A `trkpt`, `wpt` or `rtept` that is open. */
interface OpenPoint extends Location {
  readonly name: string;
  readonly depth: number;
  readonly attributes: Attributes;
  readonly content: GpxPoint;
  /** For a waypoint or a route's point. */
  readonly texts: Map<string, string> | null;
}

interface OpenRoute extends Location {
  name: string | null;
  description?: string;
  readonly points: Waypoint[];
}

export class GpxReader implements Reader, XmlHandler {
  private readonly xml: XmlStream;
  private readonly records: TrackRecords;
  /** The open elements, down to a point. */
  private readonly path: string[] = [];
  private depth = 0;
  /** Of the innermost element. */
  private content = "";
  private readonly start = { line: 1, column: 1 };
  private point: OpenPoint | null = null;
  private route: OpenRoute | null = null;
  private trackHasPoints = false;
  private isHdopInMeters = false;

  constructor(sink: RecordSink, options: ReaderOptions) {
    this.xml = new XmlStream(options.name, this);
    this.records = new TrackRecords("gpx", sink, options);
  }

  push(chunk: Uint8Array): void {
    this.xml.push(chunk);
  }

  end(): void {
    try {
      this.xml.end();
    } finally {
      this.endRoute();
    }
  }

  totals(): ReaderTotals {
    return this.records.totals(this.xml.decoder.hasGuessed);
  }

  open(name: string, attributes: Attributes): void {
    this.depth++;
    this.content = "";
    this.start.line = this.xml.line;
    this.start.column = this.xml.column;
    if (this.point === null) this.openOutsidePoint(name, attributes);
    else if (name === "rpt") this.records.passOver("calculated route point");
    else if (name === "trkpt") this.records.fault(this.start, "a point stands inside another; close the one before");
  }

  text(text: string): void {
    this.content = this.xml.joined(this.content, text);
  }

  close(name: string): void {
    const { point, content } = this;
    const depth = this.depth--;
    this.content = "";
    if (point === null) {
      this.path.pop();
      this.closeOutsidePoint(name, content);
    } else if (depth === point.depth) {
      this.point = null;
      this.endPoint(point);
    } else if (point.texts === null) {
      point.content.element(this.start, name, content, depth === point.depth + 1);
    } else if (depth === point.depth + 1) {
      if (name === "ele") point.content.element(this.start, name, content, true);
      else if (WAYPOINT_TEXTS.has(name)) point.texts.set(name, content);
    }
  }

  private openOutsidePoint(name: string, attributes: Attributes): void {
    const { line, column } = this.start;
    const isExtension = this.path.includes("extensions");
    if (name === "trkpt" || name === "wpt" || name === "rtept") {
      if (!isExtension) {
        const texts = name === "trkpt" ? null : new Map<string, string>();
        const content = new GpxPoint(this.records);
        this.point = { name, line, column, depth: this.depth, attributes, content, texts };
        return;
      }
      this.records.passOver("extension point");
    }
    this.path.push(name);
    if (isExtension) return;
    if (name === "gpx") {
      // OsmAnd writes Android's accuracy there.
      this.isHdopInMeters = /^OsmAnd/i.test(attributes.creator ?? "");
    } else if (name === "trk") {
      this.records.startTrack(null);
      this.trackHasPoints = false;
    } else if (name === "trkseg") {
      this.records.startSegment();
    } else if (name === "rte") {
      this.endRoute();
      this.route = { line, column, name: null, points: [] };
    }
  }

  private closeOutsidePoint(name: string, content: string): void {
    const parent = this.path.at(-1);
    if (name === "rte") {
      this.endRoute();
    } else if (parent === "trk") {
      if (name === "name" && !this.trackHasPoints) this.records.startTrack(textOf(content) ?? null);
    } else if (parent === "rte" && this.route !== null) {
      if (name === "name") this.route.name = textOf(content) ?? null;
      if (name === "desc") this.route.description = textOf(content);
    }
  }

  private endPoint(point: OpenPoint): void {
    const { records, route } = this;
    const { attributes, content, texts } = point;
    const [lat, lon] = [numberIn(attributes.lat), numberIn(attributes.lon)];
    const written = (): string => `lat=${quoted(attributes.lat ?? "")} lon=${quoted(attributes.lon ?? "")}`;
    if (texts === null && !content.hasFix) {
      this.trackHasPoints = true;
      records.noFix(point, content.time);
      return;
    }
    if (Number.isNaN(lat + lon) && /\d,\d/.test(written())) {
      records.fault(point, `position ${written()} ${DECIMAL_COMMAS}`);
      return;
    }
    if (!records.accepts(point, lat, lon, written)) return;
    if (texts === null) {
      if (this.isHdopInMeters) content.values.horizontalErrorMeters ??= content.values.hdop;
      this.trackHasPoints = true;
      records.point(point, content.time, lat, lon, content.values);
    } else if (point.name === "wpt" || route === null) {
      records.waypoint(point, this.waypointOf(point, texts, lat, lon));
    } else if (route.points.length < MAX_SAVED_POINTS) {
      route.points.push(this.waypointOf(point, texts, lat, lon));
    } else {
      records.notice(`left out the points of a route past the limit of ${grouped(MAX_SAVED_POINTS)}`);
    }
  }

  /** A route's points go to togeojson as waypoints too: of a route it keeps only the line, and none of one point. */
  private waypointOf(point: OpenPoint, texts: ReadonlyMap<string, string>, lat: number, lon: number): Waypoint {
    const element = new XmlElement("wpt", "", { lat: String(lat), lon: String(lon) });
    for (const [name, text] of texts) element.add(new XmlElement(name, text));
    const [{ properties }] = gpxGen(element.asDocument());
    return {
      name: textOf(properties?.name) ?? null,
      lat,
      lon,
      altitudeMeters: point.content.values.altitudeMeters ?? null,
      time: this.records.waypointTime(point, properties?.time),
      description: textOf(properties?.desc),
      comment: textOf(properties?.cmt),
      symbol: textOf(properties?.sym),
      type: textOf(properties?.type),
    };
  }

  private endRoute(): void {
    const { route } = this;
    if (route === null) return;
    this.route = null;
    const { name, description, points } = route;
    if (points.length > 0) this.records.route(route, { name, description, points });
    else this.records.passOver("empty route");
  }
}
