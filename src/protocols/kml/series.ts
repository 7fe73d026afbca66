// Many loggers write a track as one stamped point for each fix. Stamped points are also how waypoints are saved.
import { SECONDS_PER_DAY } from "../../model/calendar.js";
import { secondsShown, type UtcTime } from "../../model/utc-time.js";
import type { Location, TrackRecords } from "../track-records.js";
import { timeIn } from "../track-values.js";
import type { Tuple } from "./coordinates.js";
import type { KmlDrawing, Label, PointSeries } from "./drawing.js";

/** This many numbered points in a row, each soon after the last, come from a logger. */
const LOGGED_POINTS = 20;
const LOGGED_STEP_SECONDS = 60;
/** GPSBabel's folder for the points of a track, inside the one that has the track's name. */
const POINTS_FOLDER = "Points";
/** Below this folder of GPSBabel's, such points are a route's, and have names of their own. */
const ROUTES_FOLDER = "Routes";
/** Fewer named points on a line mark something there, such as its ends. */
const FEWEST_TRACK_POINTS = 3;

export interface Folder {
  readonly number: number;
  name?: string;
  readonly parent: Folder | null;
}

/** Groups the points of a file into series. */
export class SeriesBuilder {
  private series: PointSeries | null = null;
  /** What its points' names share. */
  private pattern = "";
  private isInPointsFolder = false;
  private lastTime: UtcTime | null = null;
  private loggedPoints = 0;
  /** Each of its points has come after the last, and within a day. */
  private isInOrder = true;

  constructor(
    private readonly drawing: KmlDrawing,
    private readonly records: TrackRecords,
  ) {}

  /** @param isWaypoint The file says so. */
  point(at: Location, [lon, lat, altitude]: Tuple, label: Label, folder: Folder, isWaypoint: boolean): void {
    const { drawing } = this;
    const { name, when } = label;
    const time = when === undefined || isWaypoint ? null : timeIn(when);
    const isInPointsFolder = folder.name === POINTS_FOLDER;
    const isUnnamedFix = name === undefined && when !== undefined && !isWaypoint && when.length > "2025-06-14Z".length;
    const isVertex =
      when === undefined &&
      !isWaypoint &&
      (isInPointsFolder ? folder.parent?.parent?.name !== ROUTES_FOLDER : (name ?? label.description) === undefined);
    const role = isUnnamedFix ? "track" : isVertex ? "vertices" : time === null ? "waypoints" : "either";
    const pattern = role !== "either" || isInPointsFolder ? role : `named ${name?.replace(/\d+/g, "0")}`;
    let { series } = this;
    if (
      series?.folder !== folder.number ||
      pattern !== this.pattern ||
      series.first + series.count !== drawing.positionCount
    ) {
      this.end();
      const { name } = isInPointsFolder ? (folder.parent ?? folder) : folder;
      const [first, labels] = [drawing.positionCount, drawing.labelsEnd];
      series = { kind: "series", first, count: 0, folder: folder.number, name, role, labels };
      [this.series, this.pattern, this.isInPointsFolder] = [series, pattern, isInPointsFolder];
    }
    series.count++;
    if (series.role === "either" && time !== null && this.isLogged(time)) series.role = "track";
    if (series.role !== "track") drawing.addLabel(label);
    const timeIndex = role === "waypoints" || isVertex ? -1 : drawing.addTime(this.records.time(at, when ?? ""));
    drawing.addPosition(at, lon, lat, altitude, timeIndex);
  }

  end(): void {
    const { series } = this;
    if (series === null) return;
    const mayBeTrack = this.isInPointsFolder || (series.count >= FEWEST_TRACK_POINTS && this.isInOrder);
    if (series.role !== "track" && !mayBeTrack) series.role = "waypoints";
    this.drawing.addPart(series);
    this.series = null;
    this.lastTime = null;
    this.isInOrder = true;
  }

  private isLogged(time: UtcTime): boolean {
    const step = this.lastTime === null ? 0 : secondsShown(this.lastTime, time);
    this.lastTime = time;
    this.isInOrder &&= step >= 0 && step <= SECONDS_PER_DAY;
    this.loggedPoints = step > 0 && step <= LOGGED_STEP_SECONDS ? this.loggedPoints + 1 : 1;
    return this.loggedPoints >= LOGGED_POINTS;
  }
}
