import { SECONDS_PER_DAY } from "../../model/calendar.js";
import { createEpoch, type Epoch } from "../../model/epoch.js";
import type { Fault } from "../../model/fault.js";
import { createFix } from "../../model/fix.js";
import type { LogRecord } from "../../model/record.js";
import { fromUnixSeconds, nearestDayChange, onDay, secondsShown, type UtcTime } from "../../model/utc-time.js";
import { atSecond, formatMmsi, isMoving, type VesselObservation, type VesselPosition } from "../../model/vessel.js";
import type { LogListener, ReadSummary, Tally } from "../../pipeline/types.js";
import { counted, listed } from "../../text/words.js";

/** How many reports wait for the log's first date. */
const MOST_UNDATED = 1000;
const MOST_LISTED = 8;

interface VesselReport {
  readonly epoch: Epoch;
  readonly mmsi: number;
  readonly second: number | null;
}

interface VesselTrack {
  name: string | null;
  reports: number;
  lastTime: UtcTime | null;
  elapsedSeconds: number;
}

function epochOf(record: LogRecord, mmsi: number, position: VesselPosition): Epoch {
  const epoch = createEpoch(record.line, record.column, record.address.text, record.address.protocol);
  const fix = createFix(position.lat, position.lon);
  fix.altitudeMeters = position.altitudeMeters;
  fix.speedMps = position.speedMps;
  fix.courseDeg = position.courseDeg;
  fix.headingDeg = position.headingDeg;
  fix.quality = position.quality;
  fix.receivedAt = record.receivedAt();
  fix.line = record.line;
  fix.mmsi = mmsi;
  epoch.fix = fix;
  epoch.time = position.time;
  return epoch;
}

function onNearestDay(time: UtcTime, dated: UtcTime): UtcTime {
  return onDay(time, (dated.day ?? 0) + nearestDayChange(dated, time));
}

/** Turns the AIS reports of the chosen vessels into epochs, each on its vessel's own timeline. */
export class VesselReports implements LogListener {
  readonly topics = ["vessels"] as const;
  readonly ignoresReadings = true;
  count = 0;
  private readonly chosen: ReadonlySet<number> | null;
  private readonly vessels = new Map<number, VesselTrack>();
  /** Some of the vessels that were not chosen, to name when a chosen one is missing. */
  private readonly others = new Set<number>();
  private readonly undated: VesselReport[] = [];
  private lastDated: UtcTime | null = null;
  private isLive = false;
  private withoutTime = 0;
  private withoutDate = 0;
  private incomplete: Tally | null = null;

  constructor(
    choice: readonly ("all" | number)[],
    private readonly emit: (epoch: Epoch, mmsi: number) => void,
  ) {
    this.chosen = choice.includes("all") ? null : new Set(choice.map(Number));
  }

  record(record: LogRecord): void {
    for (const observation of record.observations) if (observation.kind === "vessel") this.add(observation, record);
  }

  /** The own track knows dates that its sentences do not, such as that of --date. */
  epoch({ time, fix }: Epoch): void {
    if (fix !== null && time?.day != null) this.dated(time);
  }

  fault({ rule, line }: Fault): void {
    if (rule !== "ais-incomplete") return;
    this.incomplete ??= { count: 0, firstLine: line };
    this.incomplete.count++;
  }

  live(): void {
    this.isLive = true;
    this.release();
  }

  release(): void {
    for (const report of this.undated.splice(0)) this.pass(report);
  }

  /** The name may come at any point of the log, so ask at its end. */
  nameOf(mmsi: number): string {
    const name = this.vessels.get(mmsi)?.name ?? null;
    return name === null ? formatMmsi(mmsi) : `${name} (${formatMmsi(mmsi)})`;
  }

  *notices({ diagnosis }: ReadSummary): Generator<string> {
    const { incomplete, withoutTime, withoutDate, others } = this;
    if (incomplete !== null) {
      yield `skipped ${counted(incomplete.count, "incomplete AIS message")} (first at line ${incomplete.firstLine}; nmea validate lists them)`;
    }
    if (withoutTime > 0) {
      yield `no time for ${counted(withoutTime, "report")}: AIS gives only the second, and no receiver or receive time gives the minute; nmea record --stamp saves receive times`;
    }
    if (withoutDate > 0)
      yield `no date for ${counted(withoutDate, "report")}; give the date of the first fix with --date YYYY-MM-DD`;
    const missing = [...(this.chosen ?? [])].filter((mmsi) => !this.vessels.get(mmsi)?.reports);
    if (diagnosis !== null) {
      yield `no NMEA sentences: ${diagnosis}`;
    } else if (this.count === 0 && others.size === 0) {
      yield "no AIS report gives a vessel's position; without --vessels, the own track is converted";
    } else if (missing.length > 0) {
      const some = [...others].slice(0, MOST_LISTED).map(formatMmsi).join(", ");
      const found = others.size === 0 ? "" : `; the log has ${some}${others.size > MOST_LISTED ? " and more" : ""}`;
      yield `no position of ${listed(missing.map(formatMmsi))}${found}`;
    }
  }

  private add({ mmsi, station, name, position }: VesselObservation, record: LogRecord): void {
    const moves = isMoving(station);
    if (!(this.chosen?.has(mmsi) ?? moves)) {
      if (moves && position !== null && this.others.size <= MOST_LISTED) this.others.add(mmsi);
      return;
    }
    if (name !== null) this.vesselOf(mmsi).name = name;
    if (position === null) return;
    const report = { epoch: epochOf(record, mmsi, position), mmsi, second: position.second };
    const { time } = position;
    if (time?.day != null) this.dated(time);
    else if (time !== null && this.lastDated !== null) report.epoch.time = onNearestDay(time, this.lastDated);
    if (report.epoch.time?.day != null || this.isLive) this.pass(report);
    else if (this.undated.push(report) >= 2 * MOST_UNDATED)
      for (const old of this.undated.splice(0, MOST_UNDATED)) this.pass(old);
  }

  /** Works back from the first date through the reports that came before it. */
  private dated(time: UtcTime): void {
    this.lastDated = time;
    if (this.undated.length === 0) return;
    let next = time;
    for (const { epoch, second } of this.undated.toReversed()) {
      if (epoch.time !== null) epoch.time = onNearestDay(epoch.time, next);
      else if (second !== null)
        epoch.time = fromUnixSeconds(atSecond((next.day ?? 0) * SECONDS_PER_DAY + next.secondOfDay, second));
      next = epoch.time ?? next;
    }
    this.release();
  }

  private pass({ epoch, mmsi }: VesselReport): void {
    const vessel = this.vesselOf(mmsi);
    const { time, fix } = epoch;
    if (fix !== null) fix.time = time;
    if (time === null) this.withoutTime++;
    else if (time.day === null) this.withoutDate++;
    if (time !== null && vessel.lastTime !== null) {
      epoch.stepSeconds = secondsShown(vessel.lastTime, time);
      vessel.elapsedSeconds += epoch.stepSeconds;
    }
    epoch.elapsedSeconds = vessel.elapsedSeconds;
    epoch.isClockTrusted = time !== null;
    vessel.lastTime = time ?? vessel.lastTime;
    vessel.reports++;
    this.count++;
    this.emit(epoch, mmsi);
  }

  private vesselOf(mmsi: number): VesselTrack {
    let vessel = this.vessels.get(mmsi);
    if (vessel === undefined) {
      vessel = { name: null, reports: 0, lastTime: null, elapsedSeconds: 0 };
      this.vessels.set(mmsi, vessel);
    }
    return vessel;
  }
}
