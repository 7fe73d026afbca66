import type { Fix } from "../model/fix.js";
import type { Places, Waypoint } from "../model/places.js";
import { type ByteWriter, Literal } from "./byte-writer.js";
import type { Format, TrackWriter } from "./format.js";
import { dateTimeOf, nameElement, textElement, XML_DECLARATION, XmlClock } from "./xml.js";

interface Tag {
  readonly open: Literal;
  readonly close: Literal;
}

function tag(name: string): Tag {
  return { open: new Literal(`<${name}>`), close: new Literal(`</${name}>`) };
}

const [ELE, TIME, GEOID, SAT, HDOP, VDOP, PDOP, AGE, STATION, SPEED, COURSE] =
  "ele time geoidheight sat hdop vdop pdop ageofdgpsdata dgpsid speed course".split(" ").map(tag);
const [EXTENSION_SPEED, EXTENSION_COURSE, EXTENSION_DEPTH, EXTENSION_WATER] = ["speed", "course", "depth", "wtemp"].map(
  (name) => tag(`gpxtpx:${name}`),
);
const [FIX_2D, FIX_3D, FIX_DGPS, FIX_PPS] = ["2d", "3d", "dgps", "pps"].map(
  (kind) => new Literal(`<fix>${kind}</fix>`),
);
const POINT_START = new Literal('<trkpt lat="');
const LONGITUDE = new Literal('" lon="');
const ATTRIBUTES_END = new Literal('">');
const POINT_END = new Literal("</trkpt>\n");
const EXTENSIONS_START = new Literal("<extensions><gpxtpx:TrackPointExtension>");
const EXTENSIONS_END = new Literal("</gpxtpx:TrackPointExtension></extensions>");

const EXTENSION_NAMESPACE = "http://www.garmin.com/xmlschemas/TrackPointExtension/v2";
const MAX_STATION = 1023;

/** GPX has no word for RTK, which is differential, nor for positions that are not from satellites at all. */
function fixElement({ quality, mode }: Fix): Literal | null {
  if (quality === "gps" || quality === null) return mode === null ? null : mode === "3d" ? FIX_3D : FIX_2D;
  if (quality === "pps") return FIX_PPS;
  return quality === "dgps" || quality === "rtk-fixed" || quality === "rtk-float" ? FIX_DGPS : null;
}

/** The schema's range stops short of 360, also after rounding. */
function courseOf({ courseDeg }: Fix): number | null {
  if (courseDeg === null || (courseDeg >= 0 && courseDeg < 359.999)) return courseDeg;
  // Such as 999.9, which is no direction at all.
  if (Math.abs(courseDeg) > 360) return null;
  const turned = (courseDeg + 360) % 360;
  return turned >= 359.9995 ? 0 : turned;
}

class GpxWriter implements TrackWriter {
  private readonly clock = new XmlClock();

  constructor(
    private readonly out: ByteWriter,
    private readonly isVersion10: boolean,
  ) {}

  start(): void {
    const namespaces = this.isVersion10
      ? 'xmlns="http://www.topografix.com/GPX/1/0"'
      : `xmlns="http://www.topografix.com/GPX/1/1" xmlns:gpxtpx="${EXTENSION_NAMESPACE}"`;
    this.out.text(XML_DECLARATION);
    this.out.text(`<gpx version="${this.isVersion10 ? "1.0" : "1.1"}" creator="nmea-cli" ${namespaces}>\n`);
  }

  places({ waypoints, routes }: Places): void {
    for (const waypoint of waypoints) this.waypoint("wpt", waypoint);
    for (const { name, description, points } of routes) {
      this.out.text(`<rte>${nameElement(name)}${textElement("desc", description)}\n`);
      for (const point of points) this.waypoint("rtept", point);
      this.out.text("</rte>\n");
    }
  }

  startTrack(name: string): void {
    this.out.text(`<trk>${nameElement(name)}\n`);
  }

  startSegment(): void {
    this.out.text("<trkseg>\n");
  }

  point(fix: Fix, repeatsSecond: boolean): void {
    const { out } = this;
    out.literal(POINT_START);
    this.coordinates(fix);
    this.height(ELE, fix.altitudeMeters);
    if (fix.time !== null && fix.time.day !== null) {
      out.literal(TIME.open).time(this.clock.timeOf(fix.time, repeatsSecond)).literal(TIME.close);
    }
    if (this.isVersion10) {
      this.element(COURSE, courseOf(fix));
      this.element(SPEED, fix.speedMps);
    }
    this.height(GEOID, fix.geoidMeters);
    const kind = fixElement(fix);
    if (kind !== null) out.literal(kind);
    if (fix.satellitesUsed !== null && fix.satellitesUsed >= 0) this.element(SAT, Math.round(fix.satellitesUsed));
    this.element(HDOP, fix.hdop);
    this.element(VDOP, fix.vdop);
    this.element(PDOP, fix.pdop);
    this.element(AGE, fix.dgpsAgeSeconds);
    if (fix.dgpsStation !== null) this.station(fix.dgpsStation);
    if (!this.isVersion10) this.extensions(fix);
    out.literal(POINT_END);
  }

  endSegment(): void {
    this.out.text("</trkseg>\n");
  }

  endTrack(): void {
    this.out.text("</trk>\n");
  }

  end(): void {
    this.out.text("</gpx>\n");
  }

  private coordinates({ lat, lon }: Fix | Waypoint): void {
    // The schema's longitudes stop short of 180, which is the same meridian as -180.
    this.out
      .degrees(lat)
      .literal(LONGITUDE)
      .degrees(lon >= 179.9999999994 ? -180 : lon)
      .literal(ATTRIBUTES_END);
  }

  private waypoint(element: string, waypoint: Waypoint): void {
    this.out.text(`<${element} lat="`);
    this.coordinates(waypoint);
    this.height(ELE, waypoint.altitudeMeters);
    const { time, name, comment, description, symbol, type } = waypoint;
    const texts = { time: dateTimeOf(time), name, cmt: comment, desc: description, sym: symbol, type };
    for (const [tag, text] of Object.entries(texts)) this.out.text(textElement(tag, text));
    this.out.text(`</${element}>\n`);
  }

  private station(station: string): void {
    if (/^\d+$/.test(station) && Number(station) <= MAX_STATION) this.element(STATION, Number(station));
  }

  private extensions(fix: Fix): void {
    const { speedMps, courseDeg, depthMeters, waterTemperatureCelsius } = fix;
    if (speedMps === null && courseDeg === null && depthMeters === null && waterTemperatureCelsius === null) return;
    this.out.literal(EXTENSIONS_START);
    this.element(EXTENSION_WATER, waterTemperatureCelsius);
    this.element(EXTENSION_DEPTH, depthMeters);
    this.element(EXTENSION_SPEED, speedMps);
    this.element(EXTENSION_COURSE, courseOf(fix));
    this.out.literal(EXTENSIONS_END);
  }

  private element({ open, close }: Tag, value: number | null): void {
    if (value !== null) this.out.literal(open).number(value).literal(close);
  }

  private height({ open, close }: Tag, value: number | null): void {
    if (value !== null) this.out.literal(open).height(value).literal(close);
  }
}

export const GPX: Format = {
  name: "gpx",
  description: "GPX 1.1 or 1.0 tracks, waypoints and routes",
  extensions: ["gpx"],
  options: ["gpxVersion"],
  holdsPlaces: true,
  topics: ({ gpxVersion }) => (gpxVersion === "1.0" ? [] : ["water"]),
  quantities: ({ gpxVersion }) => (gpxVersion === "1.0" ? [] : ["depthMeters", "waterTemperatureCelsius"]),
  create: (output, { gpxVersion }) => new GpxWriter(output, gpxVersion === "1.0"),
};
