// A drawing into records: its waypoints, then each of its tracks once. GPSBabel and many loggers draw a track twice or
// thrice: as a Track, as stamped points, and as a plain line.
import type { FixValues } from "../../model/observation.js";
import { grouped } from "../../text/words.js";
import type { TrackRecords } from "../track-records.js";
import type { ArrayKey, KmlDrawing, Path, PointSeries } from "./drawing.js";
import { MAX_COMPARED_POINTS, PointSet } from "./point-set.js";

type DrawnPart = Path | PointSeries;

function isTimed(part: DrawnPart): boolean {
  return part.kind !== "series" && part.times !== null;
}

/** Decides what each part is. A set of points is made only if the file gives cause to ask about it. */
class Copies {
  private drawn: PointSet | null = null;
  private trackInstants: PointSet | null = null;
  private timedPlaces: PointSet | null = null;

  constructor(
    private readonly drawing: KmlDrawing,
    private readonly records: TrackRecords,
  ) {}

  isTrack(series: PointSeries): boolean {
    return series.role === "track" || (series.role === "either" && this.isDrawn(series));
  }

  isWaypoints(series: PointSeries): boolean {
    return series.role === "waypoints" || (series.role !== "track" && !this.isDrawn(series));
  }

  private isDrawn(series: PointSeries): boolean {
    this.drawn ??= this.setOf((part) => part.kind !== "series", false);
    return this.holdsAll(this.drawn, series);
  }

  /** The instants that the file's Tracks hold. */
  instants(): PointSet {
    this.trackInstants ??= this.setOf(isTimed, true);
    return this.trackInstants;
  }

  isCopy(path: Path): boolean {
    if (isTimed(path)) return false;
    this.timedPlaces ??= this.setOf((part) => (part.kind === "series" ? this.isTrack(part) : isTimed(part)), false);
    return this.holdsAll(this.timedPlaces, path);
  }

  private holdsAll(set: PointSet, part: DrawnPart): boolean {
    for (const [position] of this.drawing.pointsOf(part)) if (!set.has(position)) return false;
    return true;
  }

  private setOf(isWanted: (part: DrawnPart) => boolean, hasTimes: boolean): PointSet {
    const { drawing } = this;
    let count = 0;
    for (const part of drawing.parts()) if (isWanted(part)) count += part.count;
    const set = new PointSet(count);
    for (const part of count === 0 ? [] : drawing.parts()) {
      if (isWanted(part))
        for (const [position, time] of drawing.pointsOf(part)) set.add(position, hasTimes ? time : null);
    }
    if (set.hasOverflowed) {
      this.records.notice(
        `a track that is drawn twice may be read twice past its first ${grouped(MAX_COMPARED_POINTS)} points`,
      );
    }
    return set;
  }
}

function* waypoints(drawing: KmlDrawing, records: TrackRecords, series: PointSeries): Generator<void, void> {
  let index = 0;
  for (const { when, name = null, ...texts } of drawing.labelsFrom(series.labels)) {
    const position = drawing.position(series.first + index);
    const { lat, lon } = position;
    const time = records.waypointTime(position, when);
    records.waypoint(position, {
      name,
      lat,
      lon,
      altitudeMeters: records.height(position, position.altitude),
      time,
      ...texts,
    });
    yield;
    if (++index === series.count) return;
  }
}

function* pathPoints(drawing: KmlDrawing, records: TrackRecords, path: Path): Generator<void, void> {
  const arrays = Object.entries(path.arrays) as [ArrayKey, number][];
  for (const [position, time, index] of drawing.pointsOf(path)) {
    const values: FixValues = {
      altitudeMeters: path.hasAltitudes ? records.height(position, position.altitude) : null,
    };
    for (const [key, first] of arrays) {
      const value = drawing.values.at(first + index);
      if (key === "altitudeMeters") values[key] = records.height(position, value) ?? values[key];
      else if (value >= 0) values[key] = value;
    }
    records.point(position, time, position.lat, position.lon, values);
    yield;
  }
}

/** Pauses after each record. */
export function* handOn(drawing: KmlDrawing, records: TrackRecords): Generator<void, void> {
  const copies = new Copies(drawing, records);
  for (const part of drawing.parts()) {
    if (part.kind === "series" && copies.isWaypoints(part)) yield* waypoints(drawing, records, part);
  }
  let last: DrawnPart | null = null;
  for (const part of drawing.parts()) {
    if (part.kind !== "series") {
      if (copies.isCopy(part)) continue;
      const goesOn =
        last?.kind !== "series" &&
        last?.name === part.name &&
        (part.name !== undefined || (last !== null && last.placemark === part.placemark));
      if (goesOn) records.startSegment();
      else records.startTrack(part.name ?? null);
      last = part;
      yield* pathPoints(drawing, records, part);
    } else if (copies.isTrack(part)) {
      if (last?.kind !== "series" || last.folder !== part.folder) records.startTrack(part.name ?? null);
      last = part;
      for (const [position, time] of drawing.pointsOf(part)) {
        if (copies.instants().has(position, time)) continue;
        records.point(position, time, position.lat, position.lon, {
          altitudeMeters: records.height(position, position.altitude),
        });
        yield;
      }
    }
  }
}
