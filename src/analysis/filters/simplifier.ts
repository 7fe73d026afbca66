// Cone intersection, after Sklansky and Gonzalez: each fix narrows the directions in which a line from the last kept
// fix passes near it. The line ends at the last fix that lay in those directions.
import type { FixEpoch } from "../../model/epoch.js";
import { geodesicBetween, longitudeDifference, metersPerDegree, type Position } from "../../model/geodesy.js";
import type { Area } from "./area.js";

/** Fixes past the end of the line that wait for a better end. This bounds the memory, and the work for each fix. */
const MAX_WAITING = 200;

/** The lines from one point that pass within the tolerance of every point added. Angles are in radians. */
class Cone {
  /** No later point can be the end of such a line, or the track has turned back. */
  isClosed = false;
  private axis = 0;
  private left = -Math.PI;
  private right = Math.PI;
  /** Of the points that the start is not near enough to. */
  private furthest = 0;

  /** Whether a line may end at this point. */
  add(meters: number, azimuth: number, tolerance: number): boolean {
    if (this.furthest === 0) this.axis = azimuth;
    const turn = azimuth - this.axis;
    const angle = turn - 2 * Math.PI * Math.round(turn / (2 * Math.PI));
    const isEnd = meters >= this.furthest && angle >= this.left && angle <= this.right;
    if (meters > tolerance) {
      const spread = Math.asin(tolerance / meters);
      this.left = Math.max(this.left, angle - spread);
      this.right = Math.min(this.right, angle + spread);
      this.furthest = Math.max(this.furthest, meters);
    }
    this.isClosed = this.left > this.right || meters < this.furthest - 2 * tolerance;
    return isEnd;
  }
}

/** The lines from one fix. Some programs draw a geodesic and others a line straight in degrees, so both must do. */
class Lines {
  private readonly geodesics = new Cone();
  private readonly straight = new Cone();
  private readonly scale: ReturnType<typeof metersPerDegree>;

  constructor(readonly start: Position) {
    this.scale = metersPerDegree(start.lat);
  }

  get isClosed(): boolean {
    return this.geodesics.isClosed || this.straight.isClosed;
  }

  add(point: Position, tolerance: number): boolean {
    const { start, scale } = this;
    const { meters, azimuthDeg } = geodesicBetween(start, point);
    const east = longitudeDifference(start.lon, point.lon) * scale.east;
    const north = (point.lat - start.lat) * scale.north;
    const there = metersPerDegree(point.lat);
    const stretch = Math.max(there.east / scale.east, there.north / scale.north);
    const endsGeodesic = this.geodesics.add(meters, (azimuthDeg * Math.PI) / 180, tolerance);
    return this.straight.add(Math.hypot(east, north), Math.atan2(east, north), tolerance / stretch) && endsGeodesic;
  }
}

/** Drops the fixes that lie within the tolerance of the line between their kept neighbours. */
export class Simplifier {
  private lines: Lines | null = null;
  /** The best end of the line so far, and the fixes after it. */
  private waiting: FixEpoch[] = [];

  /** @param hide No shortcut leads through it. */
  constructor(
    private readonly toleranceMeters: number,
    private readonly hide: Area | undefined,
    private readonly keep: (epoch: FixEpoch, startsSegment: boolean) => void,
    private readonly drop: () => void,
  ) {}

  push(epoch: FixEpoch, startsSegment: boolean): void {
    if (startsSegment) this.end();
    const { lines, waiting } = this;
    if (lines === null) {
      this.lines = new Lines(epoch.fix);
      this.keep(epoch, true);
      return;
    }
    if (lines.add(epoch.fix, this.toleranceMeters) && !this.hide?.crosses(lines.start, epoch.fix)) {
      for (const _ of waiting.splice(0)) this.drop();
    }
    if (waiting.push(epoch) > MAX_WAITING || lines.isClosed) this.endLine();
  }

  /** Ends the segment. */
  end(): void {
    while (this.waiting.length > 0) this.endLine();
    this.lines = null;
  }

  private endLine(): void {
    const [end, ...later] = this.waiting;
    this.waiting = [];
    this.lines = new Lines(end.fix);
    this.keep(end, false);
    for (const epoch of later) this.push(epoch, false);
  }
}
