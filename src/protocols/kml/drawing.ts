// What a KML file draws. It waits until the file has ended: a track's times, positions, speeds and altitude mode come
// one after another, and a later placemark may show that an earlier one was a copy.
import { Scratch } from "../../input/scratch.js";
import { UtcTime } from "../../model/utc-time.js";
import type { Location } from "../track-records.js";

const POSITION_CELLS = 6;
const TIME_CELLS = 3;

/** NaN stands for what is missing. */
export interface DrawnPosition extends Location {
  readonly lon: number;
  readonly lat: number;
  readonly altitude: number;
  /** The index of the time that stood just before it, or -1. */
  readonly time: number;
}

export type ArrayKey = "altitudeMeters" | "speedMps" | "courseDeg" | "horizontalErrorMeters" | "verticalErrorMeters";

/** A LineString or a Track: `count` positions from `first` on. */
export interface Path {
  readonly kind: "line" | "track";
  readonly first: number;
  count: number;
  name?: string;
  /** The number of its placemark. */
  placemark?: number;
  hasAltitudes: boolean;
  /** Where its times start, if there is one for each position; else each position names its own, or none counts. */
  times: number | "adjacent" | null;
  /** Where the values of each array start. */
  readonly arrays: Partial<Record<ArrayKey, number>>;
}

/** Points that follow one another in one folder, and are named alike. */
export interface PointSeries {
  readonly kind: "series";
  readonly first: number;
  count: number;
  /** Its folder's number and name. */
  readonly folder: number;
  readonly name?: string;
  /** `either`: a track if the file also draws a line through its points. `vertices`: a copy of that line, if so. */
  role: "waypoints" | "track" | "either" | "vertices";
  /** Where its labels start. A track has none. */
  readonly labels: number;
}

export interface Label {
  readonly name?: string;
  readonly description?: string;
  readonly comment?: string;
  readonly symbol?: string;
  readonly type?: string;
  readonly when?: string;
}

export class KmlDrawing {
  /** The values of tracks' arrays. */
  readonly values = new Scratch();
  private readonly positions = new Scratch();
  private readonly times = new Scratch();
  private readonly labels = new Scratch();
  private readonly partList = new Scratch();

  get positionCount(): number {
    return this.positions.length / POSITION_CELLS;
  }

  get timeCount(): number {
    return this.times.length / TIME_CELLS;
  }

  get labelsEnd(): number {
    return this.labels.length;
  }

  addPosition({ line, column }: Location, lon: number, lat: number, altitude: number, time: number): void {
    for (const cell of [lon, lat, altitude, time, line, column]) this.positions.add(cell);
  }

  position(index: number): DrawnPosition {
    const { positions } = this;
    const cell = index * POSITION_CELLS;
    return {
      lon: positions.at(cell),
      lat: positions.at(cell + 1),
      altitude: positions.at(cell + 2),
      time: positions.at(cell + 3),
      line: positions.at(cell + 4),
      column: positions.at(cell + 5),
    };
  }

  /** Returns its index. */
  addTime(time: UtcTime | null): number {
    this.times.add(time?.day ?? Number.NaN);
    this.times.add(time?.minuteOfDay ?? Number.NaN);
    this.times.add(time?.second ?? Number.NaN);
    return this.timeCount - 1;
  }

  time(index: number): UtcTime | null {
    const { times } = this;
    const cell = index * TIME_CELLS;
    if (index < 0 || Number.isNaN(times.at(cell + 1))) return null;
    const day = times.at(cell);
    return new UtcTime(Number.isNaN(day) ? null : day | 0, times.at(cell + 1) | 0, times.at(cell + 2));
  }

  addLabel(label: Label): void {
    this.labels.addText(JSON.stringify(label));
  }

  *labelsFrom(start: number): Generator<Label, void> {
    for (const text of this.labels.texts(start)) yield JSON.parse(text);
  }

  addPart(part: Path | PointSeries): void {
    this.partList.addText(JSON.stringify(part));
  }

  *parts(): Generator<Path | PointSeries, void> {
    for (const text of this.partList.texts()) yield JSON.parse(text);
  }

  /** The positions of a part that could be read, each with its time and its place in the part. */
  *pointsOf(part: Path | PointSeries): Generator<[DrawnPosition, UtcTime | null, number], void> {
    const times = part.kind === "series" ? "adjacent" : part.times;
    for (let index = 0; index < part.count; index++) {
      const position = this.position(part.first + index);
      if (Number.isNaN(position.lat)) continue;
      yield [position, times === null ? null : this.time(times === "adjacent" ? position.time : times + index), index];
    }
  }

  close(): void {
    for (const scratch of [this.values, this.positions, this.times, this.labels, this.partList]) scratch.close();
  }
}
