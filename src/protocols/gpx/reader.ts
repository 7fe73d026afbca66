import { MAX_SAVED_POINTS, type Waypoint } from "../../model/places.js";
import { grouped } from "../../text/words.js";
import type { Reader, ReaderOptions, ReaderTotals, RecordSink } from "../protocol.js";
import { type Location, TrackRecords } from "../track-records.js";
import { DECIMAL_COMMAS, numberIn, quoted, textOf } from "../track-values.js";
import { type Attributes, type XmlHandler, XmlStream } from "../xml-stream.js";
import { GpxPoint } from "./point.js";

export class GpxReader implements Reader, XmlHandler {
  private readonly xml: XmlStream;
  private readonly records: TrackRecords;
  private point: GpxPoint | null = null;
  /** How many elements are open inside the point. */
  private depthInPoint = 0;
  private route: { at: Location; name: string | null; description?: string; points: Waypoint[] } | null = null;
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
    const { records, xml } = this;
    const isPoint = name === "trkpt" || name === "wpt" || name === "rtept";
    if (this.point !== null) {
      this.depthInPoint++;
      if (name === "rpt") records.passOver("calculated route point");
      if (name === "trkpt") records.fault(xml.start, "a point stands inside another; close the one before");
    } else if (xml.path.includes("extensions")) {
      if (isPoint) records.passOver("extension point");
    } else if (isPoint) {
      this.point = new GpxPoint(name, xml.start, attributes, records);
    } else if (name === "gpx") {
      // OsmAnd writes Android's accuracy there.
      this.isHdopInMeters = /^OsmAnd/i.test(attributes.creator ?? "");
    } else if (name === "trk") {
      records.startTrack(null);
      this.trackHasPoints = false;
    } else if (name === "trkseg") {
      records.startSegment();
    } else if (name === "rte") {
      this.endRoute();
      this.route = { at: xml.start, name: null, points: [] };
    }
  }

  close(name: string, text: string): void {
    const { point, route, xml } = this;
    if (point !== null) {
      if (this.depthInPoint > 0) point.element(xml.start, name, text, --this.depthInPoint === 0);
      else this.endPoint(point);
    } else if (name === "rte") {
      this.endRoute();
    } else if (xml.path.at(-1) === "trk") {
      if (name === "name" && !this.trackHasPoints) this.records.startTrack(textOf(text) ?? null);
    } else if (xml.path.at(-1) === "rte" && route !== null) {
      if (name === "name") route.name = textOf(text) ?? null;
      if (name === "desc") route.description = textOf(text);
    }
  }

  private endPoint(point: GpxPoint): void {
    const { records, route } = this;
    const { name, at, attributes, time, values } = point;
    this.point = null;
    if (!point.hasFix) {
      this.trackHasPoints = true;
      records.noFix(at, time);
      return;
    }
    const [lat, lon] = [numberIn(attributes.lat), numberIn(attributes.lon)];
    const written = (): string => `lat=${quoted(attributes.lat ?? "")} lon=${quoted(attributes.lon ?? "")}`;
    if (Number.isNaN(lat + lon) && /\d,\d/.test(written())) {
      records.fault(at, `position ${written()} ${DECIMAL_COMMAS}`);
      return;
    }
    if (!records.accepts(at, lat, lon, written)) return;
    if (name === "trkpt") {
      if (this.isHdopInMeters) values.horizontalErrorMeters ??= values.hdop;
      this.trackHasPoints = true;
      records.point(at, time, lat, lon, values);
    } else if (name === "wpt" || route === null) {
      records.waypoint(at, point.asWaypoint(lat, lon));
    } else if (route.points.length < MAX_SAVED_POINTS) {
      route.points.push(point.asWaypoint(lat, lon));
    } else {
      records.notice(`left out the points of a route past the limit of ${grouped(MAX_SAVED_POINTS)}`);
    }
  }

  private endRoute(): void {
    if (this.route === null) return;
    const { at, name, description, points } = this.route;
    this.route = null;
    if (points.length > 0) this.records.route(at, { name, description, points });
    else this.records.passOver("empty route");
  }
}
