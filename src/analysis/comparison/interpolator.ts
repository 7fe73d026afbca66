// A whole fix at any time of a track, found as a comparison finds its reference's position.
import { Scratch } from "../../input/scratch.js";
import { SECONDS_PER_DAY } from "../../model/calendar.js";
import type { Epoch } from "../../model/epoch.js";
import { createFix, FIX_QUALITIES, type Fix } from "../../model/fix.js";
import type { LeapSchedule } from "../../model/leap-schedule.js";
import {
  type InstrumentQuantity,
  isCircular,
  QUANTITIES,
  type Readings,
  wrappedDegrees,
} from "../../model/readings.js";
import type { UtcTime } from "../../model/utc-time.js";
import { timedAlone } from "./alignment.js";
import { FIELD } from "./fix-store.js";
import { Recording } from "./recording.js";
import { type ReferencePosition, TrackReference } from "./reference.js";
import type { Miss } from "./types.js";

const READINGS = Object.keys(QUANTITIES) as InstrumentQuantity[];
const KEYS = [
  ...(["altitudeMeters", "geoidMeters", "speedMps", "courseDeg", "hdop", "vdop", "pdop"] as const),
  ...(["horizontalErrorMeters", "verticalErrorMeters", "meanSnrDbHz", "dgpsAgeSeconds"] as const),
  ...(["satellitesUsed", "satellitesInView", "ellipsoidHeightMeters"] as const),
  ...READINGS,
];
const ANGLES = new Set<string>(["courseDeg", ...READINGS.filter(isCircular)]);
const MODES = ["2d", "3d"] as const;
/** After its values, each fix has the index of its mode and of its receiver. */
const [MODE, RECEIVER, CELLS] = [KEYS.length, KEYS.length + 1, KEYS.length + 2];

function valueBetween(key: (typeof KEYS)[number], from: number, to: number, share: number): number {
  if (share === 0) return from;
  if (key === "satellitesUsed" || key === "satellitesInView") return Math.min(from, to);
  if (ANGLES.has(key)) return wrappedDegrees(from + wrappedDegrees(to - from, -180) * share);
  return from + (to - from) * share;
}

/** Takes a track's epochs. After `end`, it answers for times in any order. */
export class Interpolator {
  private readonly recording = new Recording();
  private readonly cells = new Scratch();
  private readonly receivers: (string | null)[] = [];
  private track: TrackReference | null = null;

  constructor(private readonly schedule: LeapSchedule) {}

  epoch(epoch: Epoch): void {
    this.recording.epoch(epoch);
    const fix: (Fix & Readings) | null = epoch.fix;
    if (fix === null) return;
    for (const key of KEYS) this.cells.add(fix[key] ?? Number.NaN);
    if (!this.receivers.includes(fix.receiver)) this.receivers.push(fix.receiver);
    this.cells.add(fix.mode === null ? -1 : MODES.indexOf(fix.mode));
    this.cells.add(this.receivers.indexOf(fix.receiver));
  }

  end(): void {
    this.recording.end();
    this.track = new TrackReference(timedAlone(this.recording, this.schedule));
  }

  /**
   * Between two fixes, a value needs both, and the quality, the mode and the satellite counts are the lower one's.
   * Where the time or the log has no date, the time of day is matched, and gives "no-time" if it fits several days.
   */
  fixAt(time: UtcTime): Fix | Miss {
    const position = this.positionAt(time);
    if (typeof position === "string") return position;
    const { cells, recording } = this;
    const { index, share } = position;
    const next = share === 0 ? index : index + 1;
    const fix: Fix & Readings = createFix(position.lat, position.lon);
    for (const [cell, key] of KEYS.entries()) {
      const value = valueBetween(key, cells.at(index * CELLS + cell), cells.at(next * CELLS + cell), share);
      if (!Number.isNaN(value)) fix[key] = value;
    }
    const rank = Math.min(recording.fixes.get(index, FIELD.quality), recording.fixes.get(next, FIELD.quality));
    fix.time = time;
    fix.quality = FIX_QUALITIES[rank] ?? null;
    fix.mode = MODES[Math.min(cells.at(index * CELLS + MODE), cells.at(next * CELLS + MODE))] ?? null;
    fix.receiver = this.receivers[cells.at(index * CELLS + RECEIVER)];
    fix.line = recording.fixes.get(index, FIELD.line);
    return fix;
  }

  close(): void {
    this.recording.fixes.close();
    this.cells.close();
  }

  private positionAt({ day, secondOfDay }: UtcTime): ReferencePosition | Miss {
    const { track } = this;
    if (track === null || track.from > track.to) return "reference-gap";
    const on = (tried: number): ReferencePosition | Miss =>
      track.positionAt(track.track.scale.startOf(tried) + secondOfDay);
    if (day !== null && this.recording.firstDay !== null) return on(day);
    const first = Math.floor(track.from / SECONDS_PER_DAY) - 1;
    const days = Array.from(
      { length: Math.floor(track.to / SECONDS_PER_DAY) - first + 1 },
      (_, count) => first + count,
    );
    const found = days.map(on).filter((one) => one !== "before-reference" && one !== "after-reference");
    return found.length > 1 ? "no-time" : (found[0] ?? on(Math.floor(track.from / SECONDS_PER_DAY)));
  }
}
