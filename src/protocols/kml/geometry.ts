import type { Location, TrackRecords } from "../track-records.js";
import { type Coordinates, readCoord, type Tuple } from "./coordinates.js";
import type { ArrayKey, KmlDrawing, Path } from "./drawing.js";

/** The arrays of a track, as OpenTracks and My Tracks name them. */
const ARRAYS = new Map<string, ArrayKey>([
  ["altitude", "altitudeMeters"],
  ["speed", "speedMps"],
  ["bearing", "courseDeg"],
  ["course", "courseDeg"],
  ["accuracy", "horizontalErrorMeters"],
  ["accuracy_horizontal", "horizontalErrorMeters"],
  ["accuracy_vertical", "verticalErrorMeters"],
]);

/** Heights above the ground are no altitudes, nor are the zeros that Google Earth gives what is drawn on it. */
export function areAltitudes(mode: string | undefined, areAllZero: boolean): boolean {
  return mode === "absolute" || !(mode?.startsWith("relative") || areAllZero);
}

/** A LineString or a Track that is being read into the drawing. */
export class OpenPath {
  private readonly path: Path;
  private readonly firstTime: number;
  private areAllZero = true;
  private timesBeforeFirst = 0;
  private lastTime = -1;
  private array: { readonly name: string; readonly key: ArrayKey; readonly first: number } | null = null;
  /** Of a line. */
  coordinates: Coordinates | null = null;

  constructor(
    kind: Path["kind"],
    private readonly at: Location,
    private readonly drawing: KmlDrawing,
    private readonly records: TrackRecords,
  ) {
    this.path = { kind, first: drawing.positionCount, count: 0, hasAltitudes: false, times: null, arrays: {} };
    this.firstTime = drawing.timeCount;
  }

  position(at: Location, [lon, lat, altitude]: Tuple): void {
    if (this.path.count++ === 0) this.timesBeforeFirst = this.drawing.timeCount - this.firstTime;
    if (altitude) this.areAllZero = false;
    this.drawing.addPosition(at, lon, lat, altitude, this.lastTime);
    this.lastTime = -1;
  }

  when(at: Location, text: string): void {
    this.lastTime = this.drawing.addTime(this.records.time(at, text));
  }

  /** One that is empty or cannot be read still takes its place among the times. */
  coord(at: Location, text: string): void {
    const isEmpty = text.trim() === "";
    if (isEmpty) this.records.passOver("empty track point");
    this.position(at, (isEmpty ? null : readCoord(this.records, at, text)) ?? [Number.NaN, Number.NaN, Number.NaN]);
  }

  startArray(name = ""): void {
    const key = ARRAYS.get(name.toLowerCase());
    this.array = key === undefined ? null : { name, key, first: this.drawing.values.length };
  }

  value(at: Location, text: string): void {
    if (this.array !== null) this.drawing.values.add(this.records.number(at, this.array.name, text));
  }

  endArray(at: Location): void {
    const { array, path } = this;
    if (array === null) return;
    this.array = null;
    const count = this.drawing.values.length - array.first;
    if (count === path.count) path.arrays[array.key] = array.first;
    else
      this.records.fault(
        at,
        `a track has ${path.count} positions but ${count} values of ${array.name}, which are not used`,
      );
  }

  /** @param isWhole Otherwise the file was cut inside it. */
  end(mode: string | undefined, isWhole: boolean): Path {
    const { path } = this;
    // A track with no mode is how a receiver at sea level is written too.
    path.hasAltitudes = areAltitudes(mode, this.areAllZero && (path.kind === "line" || mode !== undefined));
    if (this.coordinates?.hasDecimalCommas) {
      for (; path.count > 0; path.count--)
        this.records.fault(this.at, "a position is not used, because others of its line have decimal commas");
    }
    const times = this.drawing.timeCount - this.firstTime;
    if (times === 0) return path;
    const isInterleaved = this.timesBeforeFirst === 1 && times > 1;
    if (times === path.count || (!isWhole && !isInterleaved && times > path.count)) {
      path.times = this.firstTime;
    } else if (isInterleaved) {
      path.times = "adjacent";
    }
    if (isWhole && times !== path.count) {
      const outcome = isInterleaved ? "each position takes the time just before it" : "the times are not used";
      this.records.fault(this.at, `a track has ${path.count} positions but ${times} times; ${outcome}`);
    }
    return path;
  }
}
