import type { Fix } from "../model/fix.js";
import type { Places, Waypoint } from "../model/places.js";
import type { UtcTime } from "../model/utc-time.js";
import { safeJson } from "../text/escape.js";
import { crossesAntimeridian, cutAtAntimeridian, type Vertex } from "./antimeridian.js";
import type { ByteWriter } from "./byte-writer.js";
import { FixJson, WHOLE_FIX_TOPICS, writeJsonTime } from "./fix-json.js";
import type { Format, FormatOutput, TrackWriter } from "./format.js";
import { Spool } from "./spool.js";

/**
 * A geometry's type comes before its positions, so this many are held to see whether the line must be cut, and
 * whether all of them have heights.
 */
export const HELD_POSITIONS = 2000;
const [LF, COMMA, OPEN, CLOSE] = [0x0a, 0x2c, 0x5b, 0x5d];

/** A fix, or a point of a route. */
type TimedVertex = Vertex & Partial<Omit<Waypoint, "time">> & { readonly time?: UtcTime | null };

const POINT_TEXTS = ["name", "description", "comment", "symbol", "type"] as const;

/** A list in `coordinateProperties`, with a member for each position. It is left out if all are null. */
class PropertyList {
  readonly spool = new Spool();
  hasValues = false;

  constructor(
    readonly name: string,
    /** Writes the vertex's member, and returns whether it has a value. */
    readonly write: (writer: ByteWriter, vertex: TimedVertex) => boolean,
  ) {}
}

function textList(key: (typeof POINT_TEXTS)[number]): PropertyList {
  return new PropertyList(`${key}s`, (writer, vertex) => {
    writer.text(safeJson(vertex[key] ?? null));
    return vertex[key] != null;
  });
}

class FeatureWriter implements TrackWriter {
  private name: string | null = null;
  private features = 0;
  private held: TimedVertex[] = [];
  private geometry: "LineString" | "MultiLineString" | null = null;
  private previous: TimedVertex | null = null;
  /** Whether the line's positions have three numbers. A line never mixes two and three. */
  private hasHeights = false;
  private readonly times = new PropertyList("times", (writer, { time = null }) => {
    writeJsonTime(writer, time);
    return time !== null;
  });
  private readonly altitudes = new PropertyList("altitudes", (writer, { altitudeMeters }) => {
    if (altitudeMeters === null) writer.word("null");
    else writer.height(altitudeMeters);
    return altitudeMeters !== null;
  });
  /** The open line's. They go in the properties, after all the positions. */
  private lists: PropertyList[] = [];
  /** While a route is being written. */
  private route: { readonly description?: string; readonly lists: PropertyList[] } | null = null;

  constructor(protected readonly out: FormatOutput) {}

  start(): void {
    this.out.text('{"type":"FeatureCollection","features":[');
  }

  places({ waypoints, routes }: Places): void {
    for (const waypoint of waypoints) {
      const { name, time, description, comment, symbol, type } = waypoint;
      this.startPoint(waypoint);
      this.out.text(`${safeJson({ name, kind: "waypoint", time, description, comment, symbol, type })}}`);
    }
    const lists = routes.length === 0 ? [] : POINT_TEXTS.map(textList);
    for (const { name, description, points } of routes) {
      this.name = name;
      this.route = { description, lists };
      this.held = [...points];
      this.endSegment();
    }
    this.route = null;
  }

  startTrack(name: string, _file: string): void {
    this.name = name;
  }

  point(fix: Fix): void {
    if (this.geometry !== null) this.addVertex(fix);
    else if (this.held.push(fix) >= HELD_POSITIONS) this.flush();
  }

  flush(): void {
    const { held } = this;
    if (held.length < 2) return;
    const isCut = held.some((vertex, index) => index > 0 && crossesAntimeridian(held[index - 1], vertex));
    this.hasHeights = held.every(({ altitudeMeters }) => altitudeMeters !== null);
    this.startLine(isCut ? "MultiLineString" : "LineString");
    for (const vertex of held.splice(0)) this.addVertex(vertex);
  }

  endSegment(): void {
    this.flush();
    const [lone] = this.held.splice(0);
    if (lone === undefined) {
      if (this.geometry !== null) this.endLine();
      return;
    }
    const texts = POINT_TEXTS.flatMap((key) => (lone[key] == null ? [] : [[`${key}s`, [lone[key]]]]));
    const coordinateProperties = texts.length === 0 ? undefined : Object.fromEntries(texts);
    this.startPoint(lone);
    this.out.text(`${safeJson({ ...this.properties(), time: lone.time ?? undefined, coordinateProperties })}}`);
  }

  end(): void {
    this.out.text("\n]}\n");
  }

  /** Writes a Point feature up to its properties. */
  protected startPoint(vertex: Vertex): void {
    this.startFeature("Point");
    this.position(vertex, vertex.altitudeMeters);
    this.out.word('},"properties":');
  }

  private startFeature(type: string): void {
    this.out.word(this.features++ > 0 ? ",\n" : "\n").word('{"type":"Feature","geometry":{"type":"');
    this.out.word(type).word('","coordinates":');
  }

  private startLine(type: "LineString" | "MultiLineString"): void {
    this.geometry = type;
    this.previous = null;
    this.lists = [this.times, ...(this.hasHeights ? [] : [this.altitudes]), ...(this.route?.lists ?? [])];
    this.startFeature(type);
    this.writeToAll(type === "LineString" ? "[" : "[[");
  }

  private properties(): object {
    return { name: this.name, kind: this.route === null ? "track" : "route", description: this.route?.description };
  }

  private endLine(): void {
    const { out } = this;
    this.writeToAll(this.geometry === "LineString" ? "]" : "]]");
    this.geometry = null;
    out.text(`},"properties":${safeJson(this.properties()).slice(0, -1)}`);
    let written = 0;
    for (const list of this.lists) {
      if (list.hasValues) {
        out.text(`${written++ === 0 ? ',"coordinateProperties":{' : ","}"${list.name}":`);
        list.spool.moveTo(out);
      } else {
        list.spool.discard();
      }
      list.hasValues = false;
    }
    out.text(written > 0 ? "}}}" : "}}");
  }

  private addVertex(vertex: TimedVertex): void {
    if (this.hasHeights && vertex.altitudeMeters === null && this.previous !== null) {
      // Too late to leave the heights out of this feature, so the line goes on in another.
      const { lat, lon } = this.previous;
      this.endLine();
      this.hasHeights = false;
      this.startLine(
        crossesAntimeridian({ lat, lon, altitudeMeters: null }, vertex) ? "MultiLineString" : "LineString",
      );
      this.writeVertex({ lat, lon, altitudeMeters: null });
    }
    if (this.previous !== null && crossesAntimeridian(this.previous, vertex)) {
      const [leaving, entering] = cutAtAntimeridian(this.previous, vertex);
      this.writeVertex(leaving);
      if (this.geometry === "LineString") {
        // Too late to change this feature's type, so the line goes on in another.
        this.endLine();
        this.startLine("MultiLineString");
      } else {
        this.writeToAll("],[");
        this.previous = null;
      }
      this.writeVertex(entering);
    }
    this.writeVertex(vertex);
  }

  private writeVertex(vertex: TimedVertex): void {
    const isFirst = this.previous === null;
    this.previous = vertex;
    if (!isFirst) this.out.byte(COMMA);
    this.out.byte(LF);
    this.position(vertex, this.hasHeights ? vertex.altitudeMeters : null);
    for (const list of this.lists) {
      const { spool } = list;
      if (!isFirst) spool.writer.byte(COMMA);
      if (list.write(spool.writer, vertex)) list.hasValues = true;
      spool.spillIfFull();
    }
  }

  private writeToAll(brackets: string): void {
    this.out.word(brackets);
    for (const { spool } of this.lists) spool.writer.word(brackets);
  }

  private position({ lon, lat }: Vertex, altitudeMeters: number | null): void {
    this.out.byte(OPEN).degrees(lon).byte(COMMA).degrees(lat);
    if (altitudeMeters !== null) this.out.byte(COMMA).height(altitudeMeters);
    this.out.byte(CLOSE);
  }
}

/** A feature for each fix, with the whole fix as its properties. */
class PointWriter extends FeatureWriter {
  private readonly json = new FixJson(this.out);

  override startTrack(_name: string, file: string): void {
    this.json.setFile(file);
  }

  override point(fix: Fix): void {
    this.startPoint(fix);
    this.json.write(fix);
    this.out.word("}");
  }
}

export const GEOJSON: Format = {
  name: "geojson",
  description: "GeoJSON (RFC 7946): a line for each segment, or a point for each fix",
  extensions: ["geojson", "json"],
  options: ["points"],
  holdsPlaces: true,
  topics: ({ points }) => (points ? WHOLE_FIX_TOPICS : []),
  create: (output, { points }) => (points ? new PointWriter(output) : new FeatureWriter(output)),
};
