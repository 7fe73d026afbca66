import type { Fix } from "../../model/fix.js";
import { longitudeDifference, metersPerDegree, type Position } from "../../model/geodesy.js";
import { percentile } from "../../model/percentile.js";
import { rounded } from "../../text/words.js";
import { Histogram } from "../histogram.js";
import { sampledIndexes, seededRandom } from "../random.js";
import { wrappedLongitude } from "./extent.js";
import type { Accuracy, AxisError, Reference } from "./types.js";

export const MAX_SAMPLE = 65_536;
/** Tenths of a millimetre, for RTK. */
export const METER_DECIMALS = 4;

/** A fix's offset from the centre of the accuracy figures, in metres. */
export type Offset = readonly [east: number, north: number];

/** Mean and variance by Welford's method, which loses no digits however long the log. */
class Moments {
  count = 0;
  mean = 0;
  private squares = 0;

  add(value: number): void {
    const before = value - this.mean;
    this.mean += before / ++this.count;
    this.squares += before * (value - this.mean);
  }

  meanSquareAbout(centre: number): number {
    return this.squares / this.count + (this.mean - centre) ** 2;
  }

  errorAbout(reference: number | null): AxisError {
    return {
      biasMeters: reference === null ? null : rounded(this.mean - reference, METER_DECIMALS),
      deviationMeters: rounded(Math.sqrt(this.squares / this.count), METER_DECIMALS),
    };
  }
}

/** How fixes scatter on the plane that touches the ellipsoid at the first of them. */
export class Scatter {
  private origin: Position = { lat: 0, lon: 0 };
  private scale = metersPerDegree(0);
  private readonly east = new Moments();
  private readonly north = new Moments();
  private readonly up = new Moments();
  /** East and north of a random sample of the fixes. The mean is known only at the end, so radii about it need this. */
  private readonly sample = new Float64Array(2 * MAX_SAMPLE);
  private readonly random = seededRandom();
  /** Every fix's distance from the reference, if there is one. */
  private readonly radii = new Histogram();

  constructor(private readonly reference: Reference | null) {}

  get fixes(): number {
    return this.east.count;
  }

  add(fix: Fix): void {
    const index = this.east.count;
    if (index === 0) {
      this.origin = { lat: fix.lat, lon: fix.lon };
      this.scale = metersPerDegree(fix.lat);
    }
    const east = this.eastOf(fix);
    const north = this.northOf(fix);
    this.east.add(east);
    this.north.add(north);
    if (fix.altitudeMeters !== null) this.up.add(fix.altitudeMeters);
    if (this.reference !== null) this.radii.add(this.radiusOf(east, north));
    // Reservoir sampling: every fix so far is equally likely to be in the sample.
    const slot = index < MAX_SAMPLE ? index : Math.floor(this.random() * (index + 1));
    if (slot >= MAX_SAMPLE) return;
    this.sample[2 * slot] = east;
    this.sample[2 * slot + 1] = north;
  }

  /** The root mean square distance from the mean. */
  spreadMeters(): number {
    return Math.sqrt(this.east.meanSquareAbout(this.east.mean) + this.north.meanSquareAbout(this.north.mean));
  }

  /** At most `limit` fixes, chosen at random. */
  offsets(limit: number): Offset[] {
    const [east, north] = this.centre();
    const indexes = sampledIndexes(Math.min(this.fixes, MAX_SAMPLE), limit);
    return indexes.map((index) => [this.sample[2 * index] - east, this.sample[2 * index + 1] - north]);
  }

  result(): Accuracy | null {
    const { east, north, up, reference, origin, scale } = this;
    if (this.fixes === 0) return null;
    const [centreEast, centreNorth] = this.centre();
    const drms = Math.sqrt(east.meanSquareAbout(centreEast) + north.meanSquareAbout(centreNorth));
    const altitudeMeters = reference?.altitudeMeters ?? null;
    return {
      about: reference === null ? "mean" : "reference",
      mean: {
        lat: rounded(origin.lat + north.mean / scale.north, 9),
        lon: wrappedLongitude(origin.lon + east.mean / scale.east),
        altitudeMeters: up.count === 0 ? null : rounded(up.mean, METER_DECIMALS),
      },
      reference: reference && { lat: reference.lat, lon: reference.lon, altitudeMeters },
      ...this.circles(),
      twoDrmsMeters: rounded(2 * drms, METER_DECIMALS),
      east: east.errorAbout(reference && centreEast),
      north: north.errorAbout(reference && centreNorth),
      up: up.count === 0 ? null : up.errorAbout(altitudeMeters),
    };
  }

  private circles(): Pick<Accuracy, "cep50Meters" | "cep95Meters" | "sampledFixes"> {
    const { fixes, sample } = this;
    const sampled = new Float64Array(Math.min(fixes, MAX_SAMPLE)).map((_, index) =>
      this.radiusOf(sample[2 * index], sample[2 * index + 1]),
    );
    // The sample is exact while it holds every fix. After that the histogram is better, since it counts them all.
    const usesHistogram = this.radii.count > MAX_SAMPLE;
    const [cep50Meters, cep95Meters] = [50, 95].map((percent) =>
      rounded(usesHistogram ? this.radii.percentile(percent) : (percentile(sampled, percent) ?? 0), METER_DECIMALS),
    );
    return { cep50Meters, cep95Meters, sampledFixes: usesHistogram ? fixes : sampled.length };
  }

  private radiusOf(east: number, north: number): number {
    const centre = this.centre();
    return Math.sqrt((east - centre[0]) ** 2 + (north - centre[1]) ** 2);
  }

  private centre(): Offset {
    const { reference } = this;
    return reference === null ? [this.east.mean, this.north.mean] : [this.eastOf(reference), this.northOf(reference)];
  }

  private eastOf({ lon }: Position): number {
    return longitudeDifference(this.origin.lon, lon) * this.scale.east;
  }

  private northOf({ lat }: Position): number {
    return (lat - this.origin.lat) * this.scale.north;
  }
}
