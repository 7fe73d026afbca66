// The track for the map, in bounded memory. Each point also describes the step that leads to it.
import type { Area } from "../../analysis/filters/area.js";
import { sampledIndexes } from "../../analysis/random.js";
import { FIX_QUALITIES, type Fix } from "../../model/fix.js";
import { metersPerDegree } from "../../model/geodesy.js";
import { percentile } from "../../model/percentile.js";

const MAX_TRACK_POINTS = 18_000;
/** The rank of a fix that states no quality. Others have their index in FIX_QUALITIES. */
const UNSTATED = FIX_QUALITIES.length;
/** How many costs are sorted to find the cheaper third. */
const SAMPLED_POINTS = 2000;
const METERS_PER_DEGREE = metersPerDegree(90).north;

/**
 * What lies between two fixes, the gravest last. At a gap epochs are missing, or a segment of a GPX or KML track
 * begins. Across what a filter left out not even a dotted line is drawn, since that may be a hidden place.
 */
export const STEP = { line: 0, gap: 1, outage: 2, leftOut: 3 } as const;
export type TrackStep = (typeof STEP)[keyof typeof STEP];

export function graver(one: TrackStep, other: TrackStep): TrackStep {
  return one > other ? one : other;
}

class TrackPoint {
  seconds = 0;
  lat = 0;
  /** Runs on past ±180, so that a line across the antimeridian stays short. */
  lon = 0;
  eastMetersPerDegree = 0;
  line = 0;
  /** The worst quality and the highest value (-1 for none) of the fixes that the step stands for. */
  rank = 0;
  value = 0;
  /** The gravest of what the step holds. */
  step: TrackStep = STEP.line;
  /** How many fixes were dropped from the step, and how far at most they lay from it. */
  dropped = 0;
  errorMeters = 0;
}

export type TrackFix = Pick<Fix, "lat" | "lon" | "quality">;

export interface Spot {
  readonly seconds: number;
  readonly lat: number;
  readonly lon: number;
}

/** The same meridian, within 180° of `near`. */
export function unwrapped(lon: number, near: number): number {
  return lon + 360 * Math.round((near - lon) / 360);
}

function isBreak({ step }: TrackPoint): boolean {
  return step !== STEP.line;
}

/** How far `point` is from where steady motion between its neighbours would be at its time. */
function offsetMeters(before: TrackPoint, point: TrackPoint, after: TrackPoint): number {
  const span = after.seconds - before.seconds;
  const share = span > 0 ? (point.seconds - before.seconds) / span : 0.5;
  const north = (before.lat + (after.lat - before.lat) * share - point.lat) * METERS_PER_DEGREE;
  const east = (before.lon + (after.lon - before.lon) * share - point.lon) * point.eastMetersPerDegree;
  return Math.sqrt(north * north + east * east);
}

/**
 * When it is full, it drops the points whose loss moves the line least. Measuring that at equal times keeps stops and
 * changes of speed as well as corners, so the cursor can interpolate.
 */
export class Track {
  readonly points: TrackPoint[] = [];
  private readonly costs: Float64Array;
  /** Dropped points are used again. They live too long for the collector to free them cheaply. */
  private readonly spare: TrackPoint[] = [];

  constructor(private readonly capacity = MAX_TRACK_POINTS) {
    this.costs = new Float64Array(capacity);
  }

  get isThinned(): boolean {
    return this.points.some(({ dropped }) => dropped > 0);
  }

  /** No fix lies farther than this from the line. */
  get errorMeters(): number {
    return this.points.reduce((worst, { errorMeters }) => Math.max(worst, errorMeters), 0);
  }

  /**
   * @param seconds Never less than the last fix's.
   * @param value What the track can be coloured by.
   */
  add(fix: TrackFix, seconds: number, line: number, step: TrackStep, value: number | null = null): void {
    if (this.points.length === this.capacity) this.thin();
    const last = this.points.at(-1);
    const point = this.spare.pop() ?? new TrackPoint();
    point.seconds = seconds;
    point.lat = fix.lat;
    point.lon = last === undefined ? fix.lon : unwrapped(fix.lon, last.lon);
    point.eastMetersPerDegree = METERS_PER_DEGREE * Math.cos((fix.lat * Math.PI) / 180);
    point.line = line;
    point.rank = fix.quality === null ? UNSTATED : FIX_QUALITIES.indexOf(fix.quality);
    point.value = value ?? -1;
    point.step = last === undefined ? STEP.line : step;
    point.dropped = 0;
    point.errorMeters = 0;
    this.points.push(point);
  }

  /** Thinning can lay a line through a hidden place that the fixes went round, so this comes last. */
  breakAt(hidden: Area): void {
    const places = this.points.map(({ lat, lon }) => ({ lat, lon: unwrapped(lon, 0) }));
    for (let index = 1; index < places.length; index++)
      if (hidden.crosses(places[index - 1], places[index])) this.points[index].step = STEP.leftOut;
  }

  /** The indexes of the points that no line leads to. */
  breaks(): number[] {
    return [...this.points.keys()].filter((index) => isBreak(this.points[index]));
  }

  /** Its unbroken parts. */
  lines(): TrackPoint[][] {
    return [0, ...this.breaks()].map((start, index, starts) => this.points.slice(start, starts[index + 1]));
  }

  /** The fix that a line of the log belongs to, or the nearer end of its outage. A dropped fix is interpolated. */
  spotAt(line: number): Spot | null {
    const { points } = this;
    if (points.length === 0) return null;
    const next = points.findIndex((point) => point.line > line);
    if (next <= 0) return points[next === 0 ? 0 : points.length - 1];
    const [from, to] = [points[next - 1], points[next]];
    if (to.step === STEP.leftOut) return from;
    const steps = to.dropped + 1;
    const share =
      Math[to.step === STEP.outage ? "round" : "floor"](((line - from.line) * steps) / (to.line - from.line)) / steps;
    const between = (key: keyof Spot): number => from[key] + (to[key] - from[key]) * share;
    return { seconds: between("seconds"), lat: between("lat"), lon: between("lon") };
  }

  private thin(): void {
    const { points, costs } = this;
    const limit = this.price();
    let kept = 1;
    // A cost holds only while both neighbours stay.
    let mayDrop = true;
    for (let index = 1; index < points.length; index++) {
      const point = points[index];
      mayDrop &&= costs[index] <= limit;
      if (mayDrop) {
        const next = points[index + 1];
        next.rank = Math.min(next.rank, point.rank);
        next.value = Math.max(next.value, point.value);
        next.step = graver(next.step, point.step);
        next.dropped += point.dropped + 1;
        next.errorMeters = costs[index];
        this.spare.push(point);
      } else {
        points[kept++] = point;
      }
      mayDrop = !mayDrop;
    }
    points.length = kept;
  }

  /** Sets the error that dropping each point would leave. Returns the most that the cheaper third costs. */
  private price(): number {
    const { points, costs } = this;
    const last = points.length - 1;
    let breaks = 0;
    let changes = 0;
    for (let index = 1; index <= last; index++) {
      if (isBreak(points[index])) breaks++;
      if (points[index].rank !== points[index - 1].rank) changes++;
    }
    // The ends of breaks and changes of quality stay, unless there are so many that they would crowd out the shape.
    const keepsBreaks = 2 * breaks < last / 2;
    const keepsChanges = 2 * breaks + changes < last / 2;
    const free: number[] = [];
    for (let index = 1; index < last; index++) {
      const point = points[index];
      const next = points[index + 1];
      const endsLine = isBreak(point) || isBreak(next);
      if ((keepsBreaks && endsLine) || (keepsChanges && point.rank !== next.rank)) {
        costs[index] = Number.POSITIVE_INFINITY;
        continue;
      }
      costs[index] = Math.max(point.errorMeters, next.errorMeters) + offsetMeters(points[index - 1], point, next);
      free.push(index);
    }
    costs[last] = Number.POSITIVE_INFINITY;
    const sample = sampledIndexes(free.length, SAMPLED_POINTS).map((index) => costs[free[index]]);
    return percentile(sample, 100 / 3) ?? 0;
  }
}
