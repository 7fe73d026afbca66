import { knownDop } from "../model/dop.js";
import type { Epoch, EpochLink } from "../model/epoch.js";
import type { Fix } from "../model/fix.js";
import { createFix, type FixQuality } from "../model/fix.js";
import type {
  FixValues,
  InstrumentObservation,
  Observation,
  PositionObservation,
  SkyObservation,
  SolutionObservation,
  VelocityObservation,
} from "../model/observation.js";
import { MAX_SNR_DB_HZ, POSITION_RANKS } from "../model/observation.js";
import type { Address } from "../model/record.js";
import { SatelliteSet, satelliteKey } from "../model/satellites.js";
import { nearestDayChange } from "../model/utc-time.js";

/** An epoch stays open while its receiver is silent. Past this it takes readings of further instruments only. */
const MAX_READINGS = 200;

/** RMC often says only A or D of a fix that GGA calls RTK or dead reckoning. */
function specificity(quality: FixQuality | null): number {
  if (quality === null) return 0;
  if (quality === "gps") return 1;
  if (quality === "dgps") return 2;
  return quality === "pps" ? 3 : 4;
}

function fillMissing(fix: Fix, values: FixValues): void {
  const members: Partial<Record<keyof FixValues, unknown>> = fix;
  for (const name in values) {
    const key = name as keyof FixValues;
    if (values[key] != null) members[key] ??= values[key];
  }
}

function differ(one: number | null, other: number | null): boolean {
  return one !== null && other !== null && Math.abs(one - other) > 0.051;
}

/** Too large to make for each epoch. */
export class SatelliteSets {
  readonly used = new SatelliteSet();
  readonly supplementUsed = new SatelliteSet();
  readonly inView = new SatelliteSet();
}

/** Merges the observations of one epoch. Where several give a value, one with a time beats one without, then the first. */
export class EpochBuilder implements EpochLink {
  /** The epoch's time is one that was rounded to the second, until a finer one comes. */
  hasRoundedTime = false;
  /** The same for a time that came with a supplement. */
  private hasSupplementTime = false;
  private readonly fix = createFix(0, 0);
  /** 0 until there is a position. */
  private positionRank = 0;
  /** The first to say that there is a fix, and that there is none. */
  private validAddress: Address | null = null;
  private voidAddress: Address | null = null;
  private velocity: VelocityObservation | null = null;
  private supplements: FixValues[] | null = null;
  private supplementPositions: PositionObservation[] | null = null;
  private voidByMode: [PositionObservation, Address][] | null = null;
  private hasNoSolution = false;
  private supplementViews: SkyObservation[] | null = null;
  /** A record that can name every quality has named one. */
  private isQualitySettled = false;
  private solutionHdop: number | null = null;
  private declaredInView = -1;
  private snrSum = 0;
  private snrCount = 0;

  /** @param sets They are emptied, and serve this epoch. */
  constructor(
    readonly epoch: Epoch,
    private readonly sets: SatelliteSets,
  ) {
    sets.used.clear();
    sets.supplementUsed.clear();
    sets.inView.clear();
  }

  /** So far the epoch's position records have only said that there is no fix. */
  get isVoid(): boolean {
    return this.validAddress === null && this.voidAddress !== null;
  }

  get hasFix(): boolean {
    return this.validAddress !== null;
  }

  /** GSA's HDOP is not GGA's, or VTG's speed not RMC's, by more than rounding explains. */
  get hasUnlikeTwins(): boolean {
    const { fix, solutionHdop, velocity } = this;
    return differ(fix.hdop, solutionHdop) || differ(fix.speedMps, velocity === null ? null : velocity.speedMps);
  }

  addTime({ time, rank, isRevision }: PositionObservation, isRounded: boolean): void {
    const isSupplement = rank === POSITION_RANKS.supplement;
    const isBetter = !isRounded && (this.hasRoundedTime || (this.hasSupplementTime && (!isSupplement || isRevision)));
    if (time === null || (this.epoch.time !== null && !isBetter)) return;
    this.epoch.time = time;
    this.hasRoundedTime = isRounded;
    this.hasSupplementTime = isSupplement;
  }

  addPosition(position: PositionObservation, address: Address): void {
    const { epoch, fix } = this;
    const { lat, lon, isValid, rank, quality } = position;
    if (rank !== POSITION_RANKS.supplement) epoch.protocol = address.protocol;
    if (position.isRevision) this.withdrawSupplement();
    epoch.isFixUnstated = isValid === null && lat !== null && this.voidAddress === null;
    if (position.isVoidByModeAlone) {
      this.voidByMode ??= [];
      this.voidByMode.push([position, address]);
      return;
    }
    if (isValid === false) {
      // Status V is how RMC and GLL must mark dead reckoning and simulation, so it contradicts nothing.
      if (specificity(quality) < 4) this.voidAddress ??= address;
      else this.addMotion(position, false);
      return;
    }
    if (isValid) epoch.positionDay ??= position.day;
    if (lat === 0 && lon === 0) {
      epoch.hasNullIsland ||= isValid === true;
      return;
    }
    if (isValid && lat !== null && lon !== null) {
      this.validAddress ??= address;
      if (rank > this.positionRank) {
        this.positionRank = rank;
        fix.lat = lat;
        fix.lon = lon;
      }
    }
    if (rank !== POSITION_RANKS.supplement) this.addValues(position);
    else if (this.supplementPositions === null) this.supplementPositions = [position];
    else this.supplementPositions.push(position);
  }

  add(observation: Observation, address: Address): void {
    switch (observation.kind) {
      case "solution":
        this.addSolution(observation);
        break;
      case "sky":
        if (!observation.isSupplement) this.addSky(observation);
        else if (this.supplementViews === null) this.supplementViews = [observation];
        else this.supplementViews.push(observation);
        break;
      case "velocity":
        if (this.velocity?.speedMps == null) this.velocity = observation;
        break;
      case "time":
        if (this.epoch.clockTime?.day != null) break;
        this.epoch.clockTime = observation.time;
        this.epoch.clockType = address.type;
        break;
      case "details":
        if (observation.isSupplement) this.supplement(observation.values);
        else fillMissing(this.fix, observation.values);
        break;
      case "instruments":
        this.addReadings(observation);
        break;
    }
  }

  /** Values that fill what is still missing when the epoch ends. */
  private supplement(values: FixValues): void {
    this.supplements ??= [];
    this.supplements.push(values);
  }

  finish(): Epoch {
    if (this.voidByMode !== null && this.voidAddress === null && !this.hasNoSolution)
      this.useVoidByMode(this.voidByMode);
    const { epoch, fix, validAddress, voidAddress } = this;
    if (this.supplementViews !== null) this.addUnlisted(this.supplementViews);
    if (this.declaredInView >= 0) epoch.meanSnrDbHz = this.snrSum / Math.max(1, this.snrCount);
    if (validAddress === null) return epoch;
    // A talker for one constellation may lack the fix that another has.
    if (voidAddress?.talker === validAddress.talker) {
      epoch.conflict = { valid: validAddress.type, void: voidAddress.type };
    }
    if (this.sets.used.size > (fix.satellitesUsed ?? 0)) fix.satellitesUsed = this.sets.used.size;
    if (this.declaredInView >= 0) fix.satellitesInView = Math.max(this.sets.inView.size, this.declaredInView);
    if (this.snrCount > 0) fix.meanSnrDbHz = epoch.meanSnrDbHz;
    if (this.velocity !== null) this.addMotion(this.velocity, false);
    fix.hdop ??= this.solutionHdop;
    if (this.supplementPositions !== null)
      for (const position of this.supplementPositions) this.supplementWith(position);
    if (this.supplements !== null) for (const values of this.supplements) fillMissing(fix, values);
    if (this.sets.supplementUsed.size > 0) fix.satellitesUsed ??= this.sets.supplementUsed.size;
    epoch.hasUnknownHdop &&= fix.hdop === null;
    fix.time = epoch.time;
    fix.receivedAt = epoch.receivedAt;
    fix.line = epoch.line || null;
    epoch.fix = fix;
    return epoch;
  }

  private useVoidByMode(positions: readonly [PositionObservation, Address][]): void {
    const hadFix = this.hasFix;
    for (const [position, address] of positions)
      this.addPosition({ ...position, isValid: true, isVoidByModeAlone: false }, address);
    const [[, { type }]] = positions;
    this.epoch.isVoidByMode = this.hasFix && !hadFix;
    if (this.hasFix)
      this.epoch.conflict = {
        valid: hadFix ? (this.validAddress?.type ?? type) : `${type}'s status`,
        void: `${type}'s mode`,
      };
  }

  private addReadings(told: InstrumentObservation): void {
    this.epoch.readings ??= [];
    const { readings } = this.epoch;
    if (readings.length < MAX_READINGS || !readings.some(({ instrument }) => instrument === told.instrument))
      readings.push(told);
  }

  private addMotion({ quality, speedMps, courseDeg }: Omit<VelocityObservation, "kind">, winsTies: boolean): void {
    const { fix } = this;
    if (quality !== null && specificity(quality) + (winsTies ? 1 : 0) > specificity(fix.quality)) fix.quality = quality;
    fix.speedMps ??= speedMps;
    fix.courseDeg ??= courseDeg;
  }

  private addValues(position: PositionObservation): void {
    const { fix } = this;
    const isFullest = position.rank === POSITION_RANKS.withHeight;
    this.addMotion(position, isFullest);
    this.isQualitySettled ||= isFullest && position.quality !== null;
    fix.altitudeMeters ??= position.altitudeMeters;
    fix.geoidMeters ??= position.geoidMeters;
    fix.dgpsAgeSeconds ??= position.dgpsAgeSeconds;
    fix.dgpsStation ??= position.dgpsStation;
    if ((position.satellitesUsed ?? -1) > (fix.satellitesUsed ?? -1)) fix.satellitesUsed = position.satellitesUsed;
    fix.hdop ??= this.knownHdop(position.hdop);
  }

  private supplementWith(position: PositionObservation): void {
    const { epoch, fix } = this;
    const { time, quality } = position;
    if (!this.isQualitySettled && specificity(quality) > specificity(fix.quality)) fix.quality = quality;
    fix.speedMps ??= position.speedMps;
    fix.courseDeg ??= position.courseDeg;
    fix.altitudeMeters ??= position.altitudeMeters;
    fix.geoidMeters ??= position.geoidMeters;
    fix.satellitesUsed ??= position.satellitesUsed;
    fix.dgpsAgeSeconds ??= position.dgpsAgeSeconds;
    fix.hdop ??= knownDop(position.hdop);
    if (time?.day != null && epoch.time?.day === null)
      epoch.positionDay ??= time.day + nearestDayChange(time, epoch.time);
  }

  private withdrawSupplement(): void {
    this.supplementPositions?.pop();
    if (this.positionRank !== POSITION_RANKS.supplement) return;
    this.positionRank = 0;
    this.validAddress = null;
  }

  private knownHdop(hdop: number | null): number | null {
    const known = knownDop(hdop);
    if (known !== hdop) this.epoch.hasUnknownHdop = true;
    return known;
  }

  private addSolution({ mode, system, satelliteIds, hdop, vdop, pdop, isSupplement }: SolutionObservation): void {
    const { fix } = this;
    this.hasNoSolution ||= mode === "none" && fix.mode === null;
    if (mode === "none") return;
    this.hasNoSolution = false;
    if (fix.mode !== "3d") fix.mode = mode ?? fix.mode;
    const used = isSupplement ? this.sets.supplementUsed : this.sets.used;
    for (let index = 0; index < satelliteIds.length; index++) used.add(satelliteKey(system, satelliteIds[index]));
    this.solutionHdop ??= this.knownHdop(hdop);
    fix.vdop ??= knownDop(vdop);
    fix.pdop ??= knownDop(pdop);
  }

  private addUnlisted(views: readonly SkyObservation[]): void {
    const isUnlisted = (system: number, id: number): boolean => !this.sets.inView.has(satelliteKey(system, id));
    const unlisted =
      this.sets.inView.size === 0
        ? views
        : views.map((view) => ({
            ...view,
            satellites: view.satellites.filter(({ id }) => isUnlisted(view.system, id)),
          }));
    for (const view of unlisted) this.addSky(view);
  }

  private addSky({ system, declaredCount, satellites }: SkyObservation): void {
    // The declared count covers a set that is spread over epochs.
    this.declaredInView = Math.max(this.declaredInView, declaredCount ?? 0);
    for (let index = 0; index < satellites.length; index++) {
      const { id, snrDbHz } = satellites[index];
      this.sets.inView.add(satelliteKey(system, id));
      if (snrDbHz === null || snrDbHz <= 0 || snrDbHz > MAX_SNR_DB_HZ) continue;
      this.snrSum += snrDbHz;
      this.snrCount++;
    }
  }
}
