// Gathers what the page draws of one input: its matched fixes, and their errors.
import type { FixListener, Pairing } from "../../../analysis/comparison/compare.js";
import { FIELD, type FixStore } from "../../../analysis/comparison/fix-store.js";
import { TrackReference } from "../../../analysis/comparison/reference.js";
import type { TimedFixes } from "../../../analysis/comparison/time-scale.js";
import type { FixError } from "../../../analysis/comparison/types.js";
import { Sample, SampleSeries } from "../../../analysis/stats/series.js";
import { STEP, Track } from "../../../cli/html/track.js";
import { FIX_QUALITIES } from "../../../model/fix.js";

const CHANNELS = ["horizontal", "vertical", "crossTrack", "alongTrack"] as const;

function addToTrack(
  track: Track,
  fixes: FixStore,
  index: number,
  seconds: number,
  isCut: boolean,
  value: number | null,
): void {
  const quality = FIX_QUALITIES[fixes.get(index, FIELD.quality)] ?? null;
  const fix = { lat: fixes.get(index, FIELD.lat), lon: fixes.get(index, FIELD.lon), quality, speedMps: null };
  track.add(fix, seconds, fixes.get(index, FIELD.line), isCut ? STEP.gap : STEP.line, value);
}

/** The fixes between two times, and the one either side. */
function trackBetween(timed: TimedFixes, from: number, to: number): Track {
  const { fixes } = timed;
  const track = new Track();
  let [lastIndex, lastSeconds] = [-1, Number.NEGATIVE_INFINITY];
  for (let index = 0; index < fixes.length; index++) {
    const seconds = timed.secondsOf(index);
    const isJoined = fixes.get(index, FIELD.followsBreak) === 0;
    const endsAfter = seconds >= from || (index + 1 < fixes.length && timed.secondsOf(index + 1) > from);
    const startsBefore = seconds <= to || (isJoined && timed.secondsOf(index - 1) < to);
    if (!(endsAfter && startsBefore && seconds > lastSeconds)) continue;
    addToTrack(track, fixes, index, seconds, !isJoined || index !== lastIndex + 1, null);
    [lastIndex, lastSeconds] = [index, seconds];
  }
  return track;
}

export class DrawnInput implements FixListener {
  readonly track = new Track();
  /** Its values are those of CHANNELS. */
  readonly errors = new SampleSeries();
  /** The part of the reference that it was compared with. Null for a point. */
  referenceTrack: Track | null = null;
  /** Matched fixes that are no later than one before them, and so have no place on the time axis. */
  leftOut = 0;
  private lastSeconds = Number.NEGATIVE_INFINITY;
  private isBroken = false;
  private part = 0;

  constructor(
    readonly pairing: Pairing,
    readonly tone: string,
    readonly label: string,
  ) {}

  matched(index: number, error: FixError): void {
    const { input, shiftSeconds } = this.pairing;
    const seconds = input.secondsOf(index) - shiftSeconds;
    this.isBroken ||= input.fixes.get(index, FIELD.followsBreak) === 1;
    if (!(seconds > this.lastSeconds)) {
      this.leftOut++;
      return;
    }
    addToTrack(this.track, input.fixes, index, seconds, this.isBroken, error.horizontal);
    if (this.isBroken) this.part++;
    const [lat, lon, line] = [FIELD.lat, FIELD.lon, FIELD.line].map((field) => input.fixes.get(index, field));
    const values = CHANNELS.map((channel) => (Number.isNaN(error[channel]) ? null : error[channel]));
    this.errors.add(new Sample(seconds, null, line, { lat, lon }, this.part, values));
    this.lastSeconds = seconds;
    this.isBroken = false;
  }

  unmatched(): void {
    this.isBroken = true;
  }

  end(): void {
    const { reference } = this.pairing;
    const first = this.track.points.at(0);
    if (first === undefined || !(reference instanceof TrackReference)) return;
    this.referenceTrack = trackBetween(reference.track, first.seconds, this.lastSeconds);
  }
}
