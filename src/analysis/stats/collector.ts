import { type Epoch, type FixEpoch, hasFix } from "../../model/epoch.js";
import { FIX_QUALITIES } from "../../model/fix.js";
import type { ReadSummary } from "../../pipeline/types.js";
import { rounded } from "../../text/words.js";
import type { Area } from "../filters/area.js";
import { GapDetector, type LongStep } from "../gaps.js";
import { Histogram } from "../histogram.js";
import { TimingMeter } from "../latency.js";
import { PerReceiver } from "../per-receiver.js";
import { ResendFilter } from "../resend-filter.js";
import { Trips } from "../trips.js";
import { METER_DECIMALS, type Offset, Scatter } from "./accuracy.js";
import { Coverage } from "./coverage.js";
import { AltitudeProfile, BoundingBox, momentOf } from "./extent.js";
import { SeriesRecorder, type SeriesValues } from "./series.js";
import { meanSnrOf, Sky } from "./sky.js";
import { Timing } from "./timing.js";
import { Travel } from "./travel.js";
import type { Distribution, Problems, Reference, Stats } from "./types.js";

/** Accuracy about the mean is given only for at least this many fixes, which spread no wider than this. */
const MIN_STANDING_FIXES = 10;
const MAX_STANDING_SPREAD_METERS = 100;
const QUALITIES = [...FIX_QUALITIES.toReversed(), null];

export interface StatsOptions {
  /** The true position of the antenna, to measure accuracy from. */
  readonly reference?: Reference;
  /** The mean of the fixes around a hidden place can lie in it, and is then not given. */
  readonly hide?: Area;
  /** Nothing will be drawn, so no series is recorded. */
  readonly ignoresSeries?: boolean;
}

/** The figures of one track. */
type TrackStats = Omit<Stats, "receiver" | "sentenceTypes" | "talkers" | "receivers" | "instruments" | "ais">;

function distributionOf(values: Histogram): Distribution | null {
  if (values.count === 0) return null;
  const figures = [values.min, values.percentile(50), values.percentile(95), values.max];
  const [min, median, p95, max] = figures.map((value) => rounded(value, METER_DECIMALS));
  return { min, median, p95, max };
}

/** The streaming analyses of one track. Its memory does not grow with the log. */
export class StatsCollector {
  /** Called with each epoch once `seconds` has reached it. */
  onEpoch: ((epoch: Epoch, followsGap: boolean) => void) | null = null;
  /** The first that the receiver stated. */
  statedFirstFixSeconds: number | null = null;
  /** `sky.satellites()` gives each satellite's signals and trail, and whether it was used. */
  readonly sky = new Sky();
  private readonly gaps = new GapDetector((epoch, longStep) => this.add(epoch, longStep));
  /** An old sentence that was sent again counts as an epoch, but took no time and went nowhere. */
  private readonly resends = new ResendFilter((epoch) => {
    this.gaps.epoch(epoch);
    const own = this.meters.of(epoch.receiver);
    own.epochs++;
    own.meter.epoch(epoch);
  });
  readonly timing = new Timing();
  /** Each receiver has its own latency too, and a handover is no drift. */
  private readonly meters = new PerReceiver(() => ({ epochs: 0, meter: new TimingMeter() }));
  private readonly coverage = new Coverage();
  private readonly trips = new Trips();
  private readonly travel = new Travel((leg) => this.trips.leg(leg));
  private readonly box = new BoundingBox();
  private readonly altitude = new AltitudeProfile();
  readonly recorder = new SeriesRecorder();
  /** Each receiver has its own scatter, because each has its own antenna position. */
  private readonly scatters = new PerReceiver(() => new Scatter(this.options.reference ?? null));
  private readonly hdop = new Histogram();
  private readonly vdop = new Histogram();
  private readonly pdop = new Histogram();
  private readonly horizontalError = new Histogram();
  private readonly verticalError = new Histogram();
  private readonly satellitesUsed = new Histogram();
  private readonly qualityCounts = QUALITIES.map(() => 0);
  private worstHdop: Epoch | null = null;
  private fewestSatellites: Epoch | null = null;
  private epochs = 0;
  private fixes = 0;
  private fixes2d: number | null = null;

  constructor(private readonly options: StatsOptions = {}) {}

  /** Of the receiver that gave the most fixes. */
  private get scatter(): Scatter {
    return this.scatters.most(({ fixes }) => fixes);
  }

  /** Where the last epoch lies on the axis of `series`: elapsed time, but never running back. */
  get seconds(): number {
    return this.timing.seconds;
  }

  /** Whether the speeds in `series` are computed from fix to fix, because the log reports none. */
  get hasStepSpeeds(): boolean {
    return this.travel.hasStepSpeeds;
  }

  epoch(epoch: Epoch): void {
    const { fix } = epoch;
    this.epochs++;
    if (fix !== null) {
      this.fixes++;
      this.qualityCounts[QUALITIES.indexOf(fix.quality)]++;
      if (fix.mode !== null) this.fixes2d = (this.fixes2d ?? 0) + (fix.mode === "2d" ? 1 : 0);
    }
    this.coverage.epoch(epoch);
    this.resends.epoch(epoch);
  }

  live(): void {
    this.gaps.live();
  }

  /** Speed, altitude, satellites used, HDOP and mean C/N0 over time, thinned so that peaks and breaks survive. */
  series(): SeriesValues {
    return this.recorder.result();
  }

  /** At most `limit` fixes as metres east and north of the centre of `Stats.accuracy`, for a scatter plot. */
  offsets(limit: number): Offset[] {
    return this.scatter.offsets(limit);
  }

  /** @param problems What a validator found in the same reading. */
  finish(summary: ReadSummary, problems: Problems | null = null): TrackStats {
    this.resends.end();
    this.gaps.end();
    const { name, kind, isCapture, sentences } = summary;
    const { timing, travel, scatter, sky, epochs, fixes } = this;
    const travelled = travel.result();
    const { timeToFirstFixSeconds, ...span } = timing.span(travelled.movingSeconds ?? 0);
    const satellitesUsed = distributionOf(this.satellitesUsed);
    const constellations = sky.constellations(fixes > 0);
    const isStanding =
      fixes >= MIN_STANDING_FIXES && travel.isStanding() && scatter.spreadMeters() <= MAX_STANDING_SPREAD_METERS;
    const accuracy = isStanding || this.options.reference !== undefined ? scatter.result() : null;
    return {
      file: name,
      kind,
      sentences,
      epochs,
      fixes,
      ...span,
      fixRatePercent: epochs === 0 || !isCapture ? null : rounded((100 * fixes) / epochs, 6),
      coveragePercent: this.coverage.percent(),
      timeToFirstFixSeconds,
      receiverTimeToFirstFixSeconds: this.statedFirstFixSeconds,
      ...travelled,
      satellitesSeen: sky.count(fixes > 0),
      problems,
      qualities: QUALITIES.map((quality, index) => ({ quality, fixes: this.qualityCounts[index] })).filter(
        (share) => share.fixes > 0,
      ),
      fixes2d: this.fixes2d,
      outages: timing.outages(),
      gaps: timing.gaps(),
      trips: this.trips.result(),
      extremes: {
        maxSpeed: momentOf(travel.fastest),
        minAltitude: momentOf(this.altitude.lowest),
        maxAltitude: momentOf(this.altitude.highest),
        maxHdop: momentOf(this.worstHdop),
        minSatellitesUsed: satellitesUsed?.max ? momentOf(this.fewestSatellites) : null,
      },
      altitude: this.altitude.result(),
      bounds: this.box.result(),
      hdop: distributionOf(this.hdop),
      vdop: distributionOf(this.vdop),
      pdop: distributionOf(this.pdop),
      horizontalErrorMeters: distributionOf(this.horizontalError),
      verticalErrorMeters: distributionOf(this.verticalError),
      // Some gateways send a count of 0 with every fix.
      satellitesUsed: satellitesUsed?.max ? satellitesUsed : null,
      meanSnrDbHz: meanSnrOf(constellations),
      constellations,
      accuracy: accuracy !== null && this.options.hide?.contains(accuracy.mean) ? null : accuracy,
      timing: this.meters.most(({ epochs }) => epochs).meter.finish(),
    };
  }

  private add(epoch: Epoch, longStep: LongStep | null): void {
    const { timing } = this;
    const followsGap = longStep?.isBreak ?? false;
    timing.epoch(epoch, longStep);
    if (hasFix(epoch)) this.addFix(epoch);
    if (!this.options.ignoresSeries) this.recorder.add(epoch, timing.seconds, followsGap, this.travel.speedMps);
    this.onEpoch?.(epoch, followsGap);
  }

  private addFix(epoch: FixEpoch): void {
    const { fix } = epoch;
    if (this.travel.isHandover(epoch) || epoch.cut?.isBreak) this.altitude.changeAntenna();
    this.travel.fix(epoch);
    this.box.add(fix);
    // Without times, rest cannot be told from movement, so every change of altitude counts.
    this.altitude.add(fix.altitudeMeters, this.travel.isMoving || fix.time === null, epoch);
    this.scatters.of(epoch.receiver).add(fix);
    if (fix.hdop !== null && fix.hdop > this.hdop.max) this.worstHdop = epoch;
    if (fix.satellitesUsed !== null && fix.satellitesUsed < this.satellitesUsed.min) this.fewestSatellites = epoch;
    this.hdop.add(fix.hdop);
    this.vdop.add(fix.vdop);
    this.pdop.add(fix.pdop);
    this.horizontalError.add(fix.horizontalErrorMeters);
    this.verticalError.add(fix.verticalErrorMeters);
    this.satellitesUsed.add(fix.satellitesUsed);
  }
}
