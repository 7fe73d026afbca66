import type { Reader, ReaderOptions, ReaderTotals, RecordSink } from "../protocol.js";
import { TrackRecords } from "../track-records.js";
import { textOf } from "../track-values.js";
import { type Attributes, type XmlHandler, XmlStream } from "../xml-stream.js";
import { KmlDrawing } from "./drawing.js";
import { handOn } from "./hand-on.js";
import { Placemark } from "./placemark.js";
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
  private readonly records: TrackRecords;
  private readonly drawing = new KmlDrawing();
  private readonly series: SeriesBuilder;
  private folder: Folder = { number: 0, parent: null };
  private placemark: Placemark | null = null;
  private features = 0;
  private held: Generator<void, void> | null = null;

  constructor(sink: RecordSink, options: ReaderOptions) {
    this.xml = new XmlStream(options.name, this);
    this.records = new TrackRecords("kml", sink, options);
    this.series = new SeriesBuilder(this.drawing, this.records);
  }

  get takesLongText(): boolean {
    return this.placemark !== null && this.xml.path.at(-1) === "coordinates";
  }

  push(chunk: Uint8Array): void {
    this.xml.push(chunk);
  }

  end(): void {
    try {
      this.xml.end();
    } finally {
      this.placemark?.end(false);
      this.series.end();
      this.held = handOn(this.drawing, this.records);
    }
  }

  handOnNext(): boolean {
    return this.held?.next().done === false;
  }

  dispose(): void {
    this.drawing.close();
  }

  totals(): ReaderTotals {
    return this.records.totals(this.xml.decoder.hasGuessed);
  }

  open(name: string, attributes: Attributes): void {
    const { xml, records, placemark } = this;
    if (PASSED_OVER.has(name)) {
      xml.hideChildren(false);
      const what = PASSED_OVER.get(name);
      if (what) records.passOver(what);
      if (what && placemark !== null) placemark.hasShape = true;
    } else if (name === "description") {
      // HTML may stand in it as elements.
      xml.hideChildren(true);
    } else if (name === "Placemark") {
      placemark?.end(true);
      this.placemark = new Placemark(this.drawing, records, this.series, ++this.features, this.folder);
    } else if (name === "Folder" || name === "Document") {
      this.folder = { number: ++this.features, parent: this.folder };
    } else if (placemark !== null) {
      placemark.open(xml.start, name, attributes);
    } else if (name === "coordinates" || name === "Track") {
      records.passOver("stray shape");
    }
  }

  longText(part: string): void {
    const coordinates = this.placemark?.coordinatesAt(this.xml);
    if (!coordinates) return;
    if (coordinates.rest.length > MAX_TUPLE_MB * 1e6) this.xml.refuse(`a position is longer than ${MAX_TUPLE_MB} MB`);
    coordinates.read(part, false);
  }

  close(name: string, text: string): void {
    const { placemark } = this;
    const parent = this.xml.path.at(-1);
    if (name === "Folder" || name === "Document") {
      this.folder = this.folder.parent ?? this.folder;
    } else if (placemark === null) {
      if (name === "name" && parent === "Folder") this.folder.name = textOf(text);
    } else if (name === "Placemark") {
      this.placemark = null;
      placemark.end(true);
      if (!placemark.hasShape) this.records.passOver("empty placemark");
    } else if (!PASSED_OVER.has(name)) {
      placemark.close(this.xml.start, name, parent, text);
    }
  }
}
