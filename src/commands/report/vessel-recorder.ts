// Other vessels' tracks for the map, in bounded memory.
import { isOtherStation } from "../../analysis/stats/vessels.js";
import type { Position } from "../../model/geodesy.js";
import type { LogRecord } from "../../model/record.js";
import type { VesselObservation, VesselPosition } from "../../model/vessel.js";
import type { LogListener } from "../../pipeline/types.js";

export const MAX_VESSELS = 1000;
const MAX_POINTS = 20_000;

export class Vessel {
  name: string | null = null;
  reports = 0;
  maxSpeedMps: number | null = null;
  latest: VesselPosition | null = null;
  /** Of the latest. Null in a merged log. */
  line: number | null = null;
  /** Every `stride`th place that it moved to. */
  points: Position[] = [];
  private moves = 0;
  private stride = 1;

  constructor(readonly mmsi: number) {}

  /** From its first position to its last. */
  get track(): Position[] {
    const { points, latest } = this;
    return latest === null || (this.moves - 1) % this.stride === 0 ? points : [...points, latest];
  }

  add(position: VesselPosition): void {
    const { lat, lon, speedMps } = position;
    const hasMoved = lat !== this.latest?.lat || lon !== this.latest.lon;
    this.reports++;
    this.latest = position;
    if (speedMps !== null) this.maxSpeedMps = Math.max(this.maxSpeedMps ?? 0, speedMps);
    if (hasMoved && this.moves++ % this.stride === 0) this.points.push({ lat, lon });
  }

  thin(): void {
    this.points = this.points.filter((_, index) => index % 2 === 0);
    this.stride *= 2;
  }
}

export class VesselRecorder implements LogListener {
  readonly topics = ["vessels"] as const;
  /** More vessels came than are kept. */
  isFull = false;
  isThinned = false;
  private readonly byMmsi = new Map<number, Vessel>();
  private points = 0;

  record({ observations, line, file }: LogRecord): void {
    for (const observation of observations)
      if (observation.kind === "vessel") this.add(observation, file === undefined ? line : null);
  }

  /** Those that gave a position, the most often heard first. */
  vessels(): Vessel[] {
    return [...this.byMmsi.values()].filter(({ reports }) => reports > 0).sort((a, b) => b.reports - a.reports);
  }

  private add(message: VesselObservation, line: number | null): void {
    const { mmsi, name, position } = message;
    if (message.isOwn || isOtherStation(message) || (name === null && position === null)) return;
    const vessel = this.byMmsi.get(mmsi) ?? this.addVessel(mmsi);
    if (vessel === null) return;
    vessel.name = name ?? vessel.name;
    if (position === null) return;
    const before = vessel.points.length;
    vessel.add(position);
    vessel.line = line;
    this.points += vessel.points.length - before;
    if (this.points > MAX_POINTS) this.thin();
  }

  private addVessel(mmsi: number): Vessel | null {
    this.isFull = this.byMmsi.size === MAX_VESSELS;
    if (this.isFull) return null;
    const vessel = new Vessel(mmsi);
    this.byMmsi.set(mmsi, vessel);
    return vessel;
  }

  /** Halves the tracks that have at least their share of the points. */
  private thin(): void {
    const vessels = [...this.byMmsi.values()];
    const share = this.points / vessels.length;
    for (const vessel of vessels) if (vessel.points.length >= share) vessel.thin();
    this.points = vessels.reduce((total, { points }) => total + points.length, 0);
    this.isThinned = true;
  }
}
