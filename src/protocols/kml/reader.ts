import type { Reader, ReaderOptions, ReaderTotals, RecordSink } from "../protocol.js";
import { type Location, TrackRecords } from "../track-records.js";
import { textOf } from "../track-values.js";
import { type Attributes, type XmlHandler, XmlStream } from "../xml-stream.js";
import type { Coordinates } from "./coordinates.js";
import { KmlDrawing } from "./drawing.js";
import { handOn } from "./hand-on.js";
import { type Context, Placemark } from "./placemark.js";
import { type Folder, SeriesBuilder } from "./series.js";

/** Of text in `coordinates` with no space between two numbers. */
const MAX_TUPLE_MB = 1;

/** Elements that are not looked into, and what each is counted as. A view has a time and a mode of its own. */
const PASSED_OVER = new Map([
  ["Polygon", "polygon"],
  ["Model", "3D model"],
  ["GroundOverlay", "ground overlay"],
  ["ScreenOverlay", "screen overlay"],
  ["PhotoOverlay", "photo overlay"],
  ["NetworkLink", "network link"],
  ["NetworkLinkControl", "network update"],
  ["Tour", "tour"],
  ["LookAt", null],
  ["Camera", null],
  ["Region", null],
  ["Style", null],
]);

export class KmlReader implements Reader, XmlHandler {
  private readonly xml: XmlStream;
  private readonly context: Context;
  private readonly path: string[] = [];
  /** How deep it is inside an element that is passed over. */
  private skipped = 0;
  /** How deep it is inside a description, where HTML may stand as elements. */
  private described = 0;
  /** Of the innermost element. */
  private content = "";
  private start: Location = { line: 1, column: 1 };
  private folder: Folder = { number: 0, parent: null };
  private placemark: Placemark | null = null;
  private features = 0;
  private held: Generator<void, void> | null = null;

  constructor(sink: RecordSink, options: ReaderOptions) {
    this.xml = new XmlStream(options.name, this);
    const [drawing, records] = [new KmlDrawing(), new TrackRecords("kml", sink, options)];
    this.context = { drawing, records, series: new SeriesBuilder(drawing, records) };
  }

  get takesLongText(): boolean {
    return this.placemark !== null && this.path.at(-1) === "coordinates";
  }

  push(chunk: Uint8Array): void {
    this.xml.push(chunk);
  }

  end(): void {
    const { drawing, records, series } = this.context;
    try {
      this.xml.end();
    } finally {
      this.placemark?.end(false);
      series.end();
      this.held = handOn(drawing, records);
    }
  }

  handOnNext(): boolean {
    return this.held?.next().done === false;
  }

  dispose(): void {
    this.context.drawing.close();
  }

  totals(): ReaderTotals {
    return this.context.records.totals(this.xml.decoder.hasGuessed);
  }

  open(name: string, attributes: Attributes): void {
    if (this.described > 0) this.described++;
    else if (this.skipped > 0) this.skipped++;
    else if (PASSED_OVER.has(name)) this.passOver(PASSED_OVER.get(name) ?? null);
    else this.enter(name, attributes);
  }

  text(text: string): void {
    const { placemark, xml } = this;
    if (this.skipped > 0) return;
    const coordinates = this.takesLongText ? (placemark?.coordinates ?? placemark?.openCoordinates(xml)) : null;
    if (coordinates) this.readCoordinates(coordinates, text);
    else this.content = xml.joined(this.content, text);
  }

  close(name: string): void {
    if (this.skipped > 0) this.skipped--;
    else if (this.described > 1) this.described--;
    else this.leave(name);
  }

  private readCoordinates(coordinates: Coordinates, text: string): void {
    if (coordinates.rest.length > MAX_TUPLE_MB * 1e6) this.xml.refuse(`a position is longer than ${MAX_TUPLE_MB} MB`);
    coordinates.read(text, false);
  }

  private passOver(what: string | null): void {
    this.skipped = 1;
    if (what === null) return;
    this.context.records.passOver(what);
    if (this.placemark !== null) this.placemark.hasShape = true;
  }

  private enter(name: string, attributes: Attributes): void {
    this.path.push(name);
    this.content = "";
    this.start = { line: this.xml.line, column: this.xml.column };
    if (name === "description") {
      this.described = 1;
    } else if (name === "Placemark") {
      this.placemark?.end(true);
      this.placemark = new Placemark(this.context, ++this.features, this.folder);
    } else if (name === "Folder" || name === "Document") {
      this.folder = { number: ++this.features, parent: this.folder };
    } else if (this.placemark !== null) {
      this.placemark.open(this.start, name, attributes);
    } else if (name === "coordinates" || name === "Track") {
      this.context.records.passOver("stray shape");
    }
  }

  private leave(name: string): void {
    const { placemark, content } = this;
    this.path.pop();
    this.content = "";
    this.described = 0;
    const parent = this.path.at(-1);
    if (name === "Folder" || name === "Document") {
      this.folder = this.folder.parent ?? this.folder;
    } else if (placemark === null) {
      if (name === "name" && parent === "Folder") this.folder.name = textOf(content);
    } else if (name === "Placemark") {
      this.placemark = null;
      placemark.end(true);
      if (!placemark.hasShape) this.context.records.passOver("empty placemark");
    } else {
      placemark.close(this.start, name, parent, content);
    }
  }
}
