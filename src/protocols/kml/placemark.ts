import { kmlGen } from "@tmcw/togeojson";
import type { Location, TrackRecords } from "../track-records.js";
import { textOf } from "../track-values.js";
import { XmlElement } from "../xml-element.js";
import type { Attributes } from "../xml-stream.js";
import { Coordinates, type Tuple } from "./coordinates.js";
import type { KmlDrawing, Label, Path } from "./drawing.js";
import { areAltitudes, OpenPath } from "./geometry.js";
import type { Folder, SeriesBuilder } from "./series.js";

/** Shapes wait for the placemark's name, which may follow them, up to this many. */
const MAX_WAITING = 1000;
const PATH_KINDS = new Map<string, Path["kind"]>([
  ["LineString", "line"],
  ["LinearRing", "line"],
  ["Track", "track"],
]);
/** The extended data that our own KML gives a waypoint. */
const DATA_NAMES = new Set(["kind", "comment", "symbol", "type"]);

/** Reads the elements inside one Placemark. */
export class Placemark {
  /** It has a geometry, whether that is read or not. */
  hasShape = false;
  /** Its `coordinates` element, while that is open. */
  private coordinates: Coordinates | null = null;
  private readonly texts = new Map<string, string>();
  private readonly data = new Map<string, string>();
  private dataName = "";
  private path: OpenPath | null = null;
  private pathName = "";
  private point: [Location, Tuple][] | null = null;
  private mode: string | undefined;
  private sharedMode: string | undefined;
  private readonly paths: Path[] = [];
  private readonly points: [Location, Tuple][] = [];

  constructor(
    private readonly drawing: KmlDrawing,
    private readonly records: TrackRecords,
    private readonly series: SeriesBuilder,
    private readonly number: number,
    private readonly folder: Folder,
  ) {}

  open(at: Location, name: string, attributes: Attributes): void {
    const kind = PATH_KINDS.get(name);
    if (kind !== undefined || name === "Point") {
      this.endShape(true);
      this.hasShape = true;
      this.pathName = name;
      if (kind === undefined) this.point = [];
      else this.path = new OpenPath(kind, at, this.drawing, this.records);
    } else if (name === "SimpleArrayData") {
      this.path?.startArray(attributes.name);
    } else if (name === "Data") {
      this.dataName = attributes.name ?? "";
    }
  }

  /** Those of the open shape. @param at Where their text starts, if this is its first part. */
  coordinatesAt(at: Location): Coordinates | null {
    const { path, point, records } = this;
    if (this.coordinates !== null || (path === null && point === null)) return this.coordinates;
    this.coordinates = new Coordinates(records, at, point !== null, (where, tuple) => {
      if (path !== null) path.position(where, tuple);
      else if (point?.length === 0) point.push([where, tuple]);
      else records.fault(where, "a Point has a second position, which is not used");
    });
    if (path !== null) path.coordinates = this.coordinates;
    return this.coordinates;
  }

  close(at: Location, name: string, parent: string | undefined, text: string): void {
    const { path } = this;
    if (parent === "Track" && name === "when") path?.when(at, text);
    else if (parent === "Track" && name === "coord") path?.coord(at, text);
    else if (parent === "SimpleArrayData") path?.value(at, text);
    else if (name === "SimpleArrayData") path?.endArray(at);
    else if (name === "coordinates") this.endCoordinates(true);
    else if (name === this.pathName) this.endShape(true);
    else if (name === "altitudeMode" && parent === this.pathName) this.mode = text.trim();
    else if (name === "altitudeMode") this.sharedMode = text.trim();
    else if (parent === "Placemark" && (name === "name" || name === "description")) this.texts.set(name, text);
    else if (parent === "TimeStamp" || (parent === "TimeSpan" && name === "begin")) this.texts.set(parent, text);
    else if (parent === "Data" && name === "value" && DATA_NAMES.has(this.dataName)) this.data.set(this.dataName, text);
  }

  /** @param isWhole Otherwise the file was cut inside it. */
  end(isWhole: boolean): void {
    this.endShape(isWhole);
    this.release();
  }

  private endCoordinates(isWhole: boolean): void {
    this.coordinates?.end(isWhole);
    this.coordinates = null;
  }

  private endShape(isWhole: boolean): void {
    this.endCoordinates(isWhole);
    const mode = this.mode ?? this.sharedMode;
    if (this.path !== null) this.paths.push(this.path.end(mode, isWhole));
    for (const [at, [lon, lat, height]] of this.point ?? []) {
      this.points.push([at, [lon, lat, areAltitudes(mode, height === 0) ? height : Number.NaN]]);
    }
    [this.path, this.point, this.mode, this.pathName] = [null, null, undefined, ""];
    if (this.paths.length + this.points.length >= MAX_WAITING) this.release();
  }

  private release(): void {
    if (this.paths.length + this.points.length === 0) return;
    const { drawing, series } = this;
    const [label, isWaypoint] = this.label();
    for (const [at, tuple] of this.points.splice(0)) series.point(at, tuple, label, this.folder, isWaypoint);
    for (const path of this.paths.splice(0)) {
      series.end();
      if (path.count > 0) drawing.addPart({ ...path, name: label.name, placemark: this.number });
    }
  }

  /** Also tells whether it calls itself a waypoint. Positions do not go to togeojson, which would guess at bad ones. */
  private label(): [Label, boolean] {
    const element = new XmlElement("Placemark");
    for (const [name, text] of this.texts) {
      if (!name.startsWith("Time")) element.add(new XmlElement(name, text));
      else element.add(new XmlElement(name)).add(new XmlElement(name === "TimeStamp" ? "when" : "begin", text));
    }
    const extended = element.add(new XmlElement("ExtendedData"));
    for (const [name, text] of this.data)
      extended.add(new XmlElement("Data", "", { name })).add(new XmlElement("value", text));
    const [{ properties }] = kmlGen(element.asDocument());
    const label = {
      name: textOf(properties?.name),
      description: textOf(properties?.description),
      comment: textOf(properties?.comment),
      symbol: textOf(properties?.symbol),
      type: textOf(properties?.type),
      when: textOf(properties?.timestamp || properties?.timespan?.begin),
    };
    return [label, properties?.kind === "waypoint"];
  }
}
