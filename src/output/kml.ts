import type { Fix } from "../model/fix.js";
import type { Places, Route, Waypoint } from "../model/places.js";
import { counted } from "../text/words.js";
import { type ByteWriter, Literal } from "./byte-writer.js";
import type { Format, FormatOutput, TrackWriter } from "./format.js";
import { Spool } from "./spool.js";
import { dateTimeOf, nameElement, textElement, XML_DECLARATION, XmlClock } from "./xml.js";

const HEADER = `${XML_DECLARATION}<kml xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="http://www.google.com/kml/ext/2.2">
<Document>
<Style id="track"><LineStyle><color>ffeb6325</color><width>3</width></LineStyle></Style>
`;
const WHEN_START = new Literal("<when>");
const WHEN_END = new Literal("</when>\n");
const COORD_START = new Literal("<gx:coord>");
const COORD_END = new Literal("</gx:coord>\n");
const [LF, SPACE, COMMA] = [0x0a, 0x20, 0x2c];

function writePosition(out: ByteWriter, { lon, lat, altitudeMeters }: Fix | Waypoint, separator: number): ByteWriter {
  out.degrees(lon).byte(separator).degrees(lat);
  return altitudeMeters === null ? out : out.byte(separator).height(altitudeMeters);
}

const GEOMETRIES = {
  track: { start: "<gx:MultiTrack><gx:interpolate>1</gx:interpolate>\n", end: "</gx:MultiTrack></Placemark>\n" },
  line: {
    start: "<LineString><tessellate>1</tessellate><coordinates>\n",
    end: "</coordinates></LineString></Placemark>\n",
  },
};

/** A track's positions without their heights, and then the heights as an array. */
const HEIGHTS_APART = [
  (coords: string) => coords.replace(/( \S+) \S+(?=<)/g, "$1"),
  '<ExtendedData><SchemaData><gx:SimpleArrayData name="altitude">\n',
  (coords: string) => coords.replace(/<gx:coord>\S+ [^ <]+ ?([^<]*)<\/gx:coord>/g, "<gx:value>$1</gx:value>"),
  "</gx:SimpleArrayData></SchemaData></ExtendedData>\n",
];

/**
 * A dated segment is a gx:Track, which Google Earth plays; an undated one is a plain line. A placemark never mixes
 * positions of two and three numbers, since GDAL would read the missing heights as 0.
 */
class KmlWriter implements TrackWriter {
  private readonly clock = new XmlClock();
  /** The schema wants all of a gx:Track's times before its positions. Those of a line wait until it is known whether all have heights. */
  private readonly positions = new Spool();
  private waiting = 0;
  private waitingHeights = 0;
  private trackName = "";
  private placemark: keyof typeof GEOMETRIES | null = null;
  /** Whether the positions that the placemark has so far have three numbers. Null while it has none. */
  private hasHeights: boolean | null = null;
  /** The segment's last undated fix. The first waits for a second one, since a line needs two. */
  private lastUndated: Fix | null = null;
  private lostHeights = 0;
  /** A plotter's route goes through its waypoints, which need no second pin. */
  private readonly pinned = new WeakSet<Waypoint>();

  constructor(private readonly out: FormatOutput) {}

  start(): void {
    this.out.text(HEADER);
  }

  places({ waypoints, routes }: Places): void {
    for (const waypoint of waypoints) this.waypoint(waypoint);
    for (const route of routes) this.route(route);
  }

  startTrack(name: string): void {
    this.trackName = name;
    this.out.text(`<Folder>${nameElement(name)}\n`);
  }

  point(fix: Fix, repeatsSecond: boolean): void {
    const { out } = this;
    if (fix.time === null || fix.time.day === null) {
      this.undatedPoint(fix);
      return;
    }
    if (this.placemark !== "track" || (this.hasHeights && fix.altitudeMeters === null)) {
      this.endSegment();
      this.startPlacemark("track", this.trackName);
    }
    if (this.waiting === 0) out.text("<gx:Track>\n");
    out.literal(WHEN_START).time(this.clock.timeOf(fix.time, repeatsSecond)).literal(WHEN_END);
    writePosition(this.positions.writer.literal(COORD_START), fix, SPACE).literal(COORD_END);
    this.countPosition(fix);
  }

  /** Writes the positions that wait. That ends a gx:Track, which the gx:MultiTrack joins to the next. */
  flush(): void {
    const { out, positions, waiting, waitingHeights } = this;
    if (waiting === 0) return;
    this.hasHeights ??= waitingHeights === waiting;
    if (this.hasHeights || waitingHeights === 0) positions.moveTo(out);
    else if (this.placemark === "track") positions.rewriteTo(out, ...HEIGHTS_APART);
    else {
      positions.rewriteTo(out, (lines) => lines.replace(/(,.*),.*/g, "$1"));
      this.lostHeights += waitingHeights;
    }
    if (this.placemark === "track") out.text("</gx:Track>\n");
    this.waiting = 0;
    this.waitingHeights = 0;
  }

  endSegment(): void {
    this.flush();
    if (this.placemark !== null) this.out.text(GEOMETRIES[this.placemark].end);
    else if (this.lastUndated !== null) this.pointPlacemark(nameElement(this.trackName), this.lastUndated);
    this.placemark = null;
    this.hasHeights = null;
    this.lastUndated = null;
  }

  endTrack(): void {
    this.out.text("</Folder>\n");
  }

  end(): void {
    this.out.text("</Document>\n</kml>\n");
  }

  *notices(): Generator<string> {
    if (this.lostHeights === 0) return;
    yield `left out ${counted(this.lostHeights, "height")} of lines whose other points have none; GPX and GeoJSON keep them`;
  }

  private undatedPoint(fix: Fix): void {
    const last = this.lastUndated;
    if (this.placemark === "track" || (this.hasHeights && fix.altitudeMeters === null)) this.endSegment();
    this.lastUndated = fix;
    if (last === null) return;
    if (this.placemark === null) {
      this.startPlacemark("line", this.trackName);
      this.linePoint(last);
    }
    this.linePoint(fix);
  }

  private linePoint(point: Fix | Waypoint): void {
    writePosition(this.positions.writer, point, COMMA).byte(LF);
    this.countPosition(point);
  }

  private countPosition({ altitudeMeters }: Fix | Waypoint): void {
    this.waiting++;
    if (altitudeMeters !== null) this.waitingHeights++;
    this.positions.spillIfFull();
  }

  private waypoint(waypoint: Waypoint): void {
    this.pinned.add(waypoint);
    this.pointPlacemark(labelOf(waypoint), waypoint);
  }

  /** A line has no room for what its points are called, so those that have something to say get pins beside it. */
  private route({ name, description, points }: Route): void {
    const pins = points.filter((point) => points.length === 1 || (!this.pinned.has(point) && labelOf(point) !== ""));
    if (pins.length > 0) this.out.text(`<Folder>${nameElement(name)}${textElement("description", description)}\n`);
    if (points.length > 1) {
      this.startPlacemark("line", name, description);
      for (const point of points) this.linePoint(point);
      this.endSegment();
    }
    for (const pin of pins) this.waypoint(pin);
    if (pins.length > 0) this.out.text("</Folder>\n");
  }

  private startPlacemark(kind: keyof typeof GEOMETRIES, name: string | null, description?: string): void {
    this.placemark = kind;
    const label = `${nameElement(name)}${textElement("description", description)}`;
    this.out.text(`<Placemark>${label}<styleUrl>#track</styleUrl>${GEOMETRIES[kind].start}`);
  }

  private pointPlacemark(label: string, position: Fix | Waypoint): void {
    this.out.text(`<Placemark>${label}<Point><coordinates>`);
    writePosition(this.out, position, COMMA).text("</coordinates></Point></Placemark>\n");
  }
}

/** A stamped point could also be a fix of a track, so it says that it is a waypoint. */
function labelOf({ name, description, time, comment, symbol, type }: Waypoint): string {
  const when = textElement("when", dateTimeOf(time));
  const data = Object.entries({ kind: when ? "waypoint" : undefined, comment, symbol, type })
    .map(([key, text]) => (text === undefined ? "" : `<Data name="${key}">${textElement("value", text)}</Data>`))
    .join("");
  const stamp = when && `<TimeStamp>${when}</TimeStamp>`;
  return `${nameElement(name)}${textElement("description", description)}${stamp}${data && `<ExtendedData>${data}</ExtendedData>`}`;
}

export const KML: Format = {
  name: "kml",
  description: "KML 2.2 for Google Earth and its time slider",
  extensions: ["kml"],
  holdsPlaces: true,
  create: (output) => new KmlWriter(output),
};
