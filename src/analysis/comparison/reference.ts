// Where the reference was at any time.
import type { Position } from "../../model/geodesy.js";
import { isSameInstant } from "../../model/instant.js";
import { FIELD, type StoredField } from "./fix-store.js";
import { between, offsetBetween, type Vector } from "./geometry.js";
import type { TimedFixes } from "./time-scale.js";
import type { Miss } from "./types.js";

/** Slower than this, a direction of travel is mostly noise. */
export const MOVING_MPS = 0.5;
/** Velocity is taken from this long before to this long after, so that a fast reference's noise does not turn it. */
const VELOCITY_SECONDS = 0.5;
/** The floating-point error of adding a time of day to a date. */
const PRECISION_SECONDS = 1e-6;
/** A time that is the same instant as a fix, and this near it as a share of the step, does not count as interpolated. */
const AT_FIX_SHARE = 0.01;
const MAX_RUNS = 1000;
/** Bounds the search in a log that repeats itself, where many runs cover one time. */
const MAX_RUNS_TRIED = 8;

/** The reference at one time. It is a class because V8 is slow with literals whose field changes from 0 to a fraction. */
export class ReferencePosition implements Position {
  constructor(
    readonly lat: number,
    readonly lon: number,
    /** NaN where the reference gives none. */
    readonly altitude: number,
    readonly ellipsoid: number,
    /** The time between the two fixes that it is interpolated from; 0 at a fix. */
    readonly stepSeconds = 0,
    /** It lies `share` of the way from the fix with this index to the next. */
    readonly index = 0,
    readonly share = 0,
  ) {}
}

export interface ReferenceSource {
  readonly hasMoved: boolean;
  positionAt(seconds: number): ReferencePosition | Miss;
  /** In metres a second. Zero at a fix that stands alone between two gaps. */
  velocityAt(seconds: number, position: ReferencePosition): Vector;
}

export function pointReference({ lat, lon }: Position, altitudeMeters: number | null): ReferenceSource {
  const position = new ReferencePosition(lat, lon, altitudeMeters ?? Number.NaN, Number.NaN);
  return { hasMoved: false, positionAt: () => position, velocityAt: () => ({ east: 0, north: 0 }) };
}

/** Consecutive fixes whose time never steps back. */
interface ForwardRun {
  readonly first: number;
  last: number;
  readonly from: number;
  to: number;
  /** Where the last search ended. The next starts there, since times are mostly asked for in order. */
  hint: number;
}

function runsOf(track: TimedFixes): ForwardRun[] {
  const runs: ForwardRun[] = [];
  let run: ForwardRun | null = null;
  for (let index = 0; index < track.fixes.length; index++) {
    const seconds = track.secondsOf(index);
    if (run !== null && seconds >= run.to) {
      run.last = index;
      run.to = seconds;
    } else if (Number.isNaN(seconds)) {
      run = null;
    } else {
      if (runs.length === 2 * MAX_RUNS) runs.sort((a, b) => b.last - b.first - (a.last - a.first)).length = MAX_RUNS;
      run = { first: index, last: index, from: seconds, to: seconds, hint: index };
      runs.push(run);
    }
  }
  return runs;
}

function covers({ from, to }: ForwardRun, seconds: number): boolean {
  return seconds < from ? isSameInstant(from - seconds, "epochs") : isSameInstant(Math.max(0, seconds - to), "epochs");
}

/** A reference log. It need not be in order, since files get joined in any order and clocks step back. */
export class TrackReference implements ReferenceSource {
  readonly hasMoved: boolean;
  readonly from: number;
  readonly to: number;
  /** Fixes that have no time, or lie in one of too many runs. */
  readonly unusedFixes: number;
  private readonly runs: readonly ForwardRun[];
  private run: ForwardRun | undefined;

  constructor(readonly track: TimedFixes) {
    const runs = runsOf(track);
    this.hasMoved = track.recording.hasMoved;
    this.runs = runs;
    this.run = runs.at(0);
    this.from = Math.min(...runs.map(({ from }) => from));
    this.to = Math.max(...runs.map(({ to }) => to));
    this.unusedFixes = runs.reduce((left, { first, last }) => left - (last - first + 1), track.fixes.length);
  }

  positionAt(seconds: number): ReferencePosition | Miss {
    if (Number.isNaN(seconds)) return "no-time";
    if (this.run === undefined) return "reference-gap";
    const position = covers(this.run, seconds) ? this.positionIn(this.run, seconds) : null;
    if (position !== null) return position;
    let tries = MAX_RUNS_TRIED;
    for (const run of this.runs) {
      if (run === this.run || !covers(run, seconds)) continue;
      const other = this.positionIn(run, seconds);
      if (other !== null) {
        this.run = run;
        return other;
      }
      if (--tries === 0) break;
    }
    return seconds < this.from ? "before-reference" : seconds > this.to ? "after-reference" : "reference-gap";
  }

  velocityAt(seconds: number, position: ReferencePosition): Vector {
    const before = this.positionAt(seconds - VELOCITY_SECONDS);
    const after = this.positionAt(seconds + VELOCITY_SECONDS);
    const hasBefore = typeof before !== "string";
    const hasAfter = typeof after !== "string";
    // Both from `position`, since near a pole the direction of north differs between the three.
    const back = offsetBetween(position, hasBefore ? before : position);
    const forth = offsetBetween(position, hasAfter ? after : position);
    const span = (hasBefore && hasAfter ? 2 : 1) * VELOCITY_SECONDS;
    return { east: (forth.east - back.east) / span, north: (forth.north - back.north) / span };
  }

  /** Null in a gap. */
  private positionIn(run: ForwardRun, seconds: number): ReferencePosition | null {
    const { track } = this;
    const next = this.search(run, seconds - PRECISION_SECONDS);
    const ahead = track.secondsOf(next) - seconds;
    if (ahead <= PRECISION_SECONDS || next === run.first) return this.positionOf(next);
    const behind = seconds - track.secondsOf(next - 1);
    if (track.fixes.get(next, FIELD.followsBreak) === 1) {
      if (isSameInstant(ahead, "epochs")) return this.positionOf(next);
      return isSameInstant(behind, "epochs") ? this.positionOf(next - 1) : null;
    }
    const stepSeconds = behind + ahead;
    const share = behind / stepSeconds;
    const { lat, lon } = between(this.positionOf(next - 1), this.positionOf(next), share);
    const altitude = this.valueBefore(next, FIELD.altitude, share);
    const ellipsoid = this.valueBefore(next, FIELD.ellipsoid, share);
    // RTKLIB may stamp an epoch .999 that its NMEA stamps .00.
    const nearest = Math.min(behind, ahead);
    const isAtFix = isSameInstant(nearest, "epochs") && nearest < stepSeconds * AT_FIX_SHARE;
    return new ReferencePosition(lat, lon, altitude, ellipsoid, isAtFix ? 0 : stepSeconds, next - 1, share);
  }

  private valueBefore(next: number, field: StoredField, share: number): number {
    const { fixes } = this.track;
    return fixes.get(next - 1, field) * (1 - share) + fixes.get(next, field) * share;
  }

  private positionOf(index: number): ReferencePosition {
    const { fixes } = this.track;
    return new ReferencePosition(
      fixes.get(index, FIELD.lat),
      fixes.get(index, FIELD.lon),
      fixes.get(index, FIELD.altitude),
      fixes.get(index, FIELD.ellipsoid),
      0,
      index,
    );
  }

  /** The run's first fix at or after a time, or else its last. It widens from the hint, then bisects. */
  private search(run: ForwardRun, seconds: number): number {
    const { track } = this;
    let low = run.hint;
    let high = run.hint;
    for (let reach = 1; high < run.last && track.secondsOf(high) < seconds; reach *= 2) {
      low = high + 1;
      high = Math.min(run.last, high + reach);
    }
    for (let reach = 1; low > run.first && track.secondsOf(low - 1) >= seconds; reach *= 2) {
      high = low - 1;
      low = Math.max(run.first, low - reach);
    }
    while (low < high) {
      const middle = (low + high) >> 1;
      if (track.secondsOf(middle) < seconds) low = middle + 1;
      else high = middle;
    }
    run.hint = low;
    return low;
  }
}
