import type { Epoch } from "../../model/epoch.js";
import { longitudeDifference, type Position } from "../../model/geodesy.js";
import { rounded } from "../../text/words.js";
import type { Altitude, Bounds, Moment } from "./types.js";

/** A smaller rise or fall is taken for noise. A parked receiver's altitude wanders for as long as it is left. */
const MOVING_NOISE_METERS = 5;
const PARKED_NOISE_METERS = 30;

export function lineOf({ file, line }: { readonly file?: string; readonly line: number }): Omit<Moment, "time"> {
  return file === undefined ? { line } : { file, line };
}

export function momentOf(epoch: Epoch | null): Moment | null {
  return epoch && { time: epoch.time?.toString() ?? null, ...lineOf(epoch) };
}

export class BoundingBox {
  private south = Number.POSITIVE_INFINITY;
  private north = Number.NEGATIVE_INFINITY;
  /** Longitudes are unwrapped: they run on past 180 as the track does. */
  private west = Number.POSITIVE_INFINITY;
  private east = Number.NEGATIVE_INFINITY;
  private lastLon = Number.NaN;
  private turns = 0;

  add({ lat, lon }: Position): void {
    if (Math.abs(lon - this.lastLon) > 180) this.turns += Math.sign(longitudeDifference(this.lastLon, lon));
    this.lastLon = lon;
    this.south = Math.min(this.south, lat);
    this.north = Math.max(this.north, lat);
    this.west = Math.min(this.west, lon + 360 * this.turns);
    this.east = Math.max(this.east, lon + 360 * this.turns);
  }

  result(): Bounds | null {
    if (this.south > this.north) return null;
    const [west, east] = this.east - this.west >= 360 ? [-180, 180] : [this.west, this.east].map(wrappedLongitude);
    return { south: rounded(this.south, 9), west, north: rounded(this.north, 9), east };
  }
}

export function wrappedLongitude(lon: number): number {
  return rounded(Math.abs(lon) > 180 ? lon - 360 * Math.round(lon / 360) : lon, 9);
}

/** Adds up the rises and falls between turning points that stand out from the noise. */
export class AltitudeProfile {
  lowest: Epoch | null = null;
  highest: Epoch | null = null;
  private min = Number.POSITIVE_INFINITY;
  private max = Number.NEGATIVE_INFINITY;
  private climb = 0;
  private descent = 0;
  /** The altitude up to which changes are counted, and whether it was reached going up (1) or down (-1). */
  private level = Number.NaN;
  private direction = 0;

  /** The step to the next altitude is no rise or fall. */
  changeAntenna(): void {
    this.level = Number.NaN;
    this.direction = 0;
  }

  add(meters: number | null, isMoving: boolean, epoch: Epoch | null = null): void {
    if (meters === null) return;
    if (Number.isNaN(this.level)) this.level = meters;
    if (meters < this.min) [this.min, this.lowest] = [meters, epoch];
    if (meters > this.max) [this.max, this.highest] = [meters, epoch];
    const change = meters - this.level;
    const goesOn = change * this.direction > 0;
    if (!goesOn && Math.abs(change) < (isMoving ? MOVING_NOISE_METERS : PARKED_NOISE_METERS)) return;
    if (change > 0) this.climb += change;
    else this.descent -= change;
    this.direction = Math.sign(change);
    this.level = meters;
  }

  result(): Altitude | null {
    if (this.min > this.max) return null;
    return {
      minMeters: rounded(this.min, 4),
      maxMeters: rounded(this.max, 4),
      climbMeters: rounded(this.climb, 3),
      descentMeters: rounded(this.descent, 3),
    };
  }
}
