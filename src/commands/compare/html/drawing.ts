// Gathers what the page draws of one input: its matched fixes, and their errors.

import type { FixListener, Pairing } from "../../../analysis/comparison/compare.js";
import { FIELD, type FixStore } from "../../../analysis/comparison/fix-store.js";
import { TrackReference } from "../../../analysis/comparison/reference.js";
import type { TimedFixes } from "../../../analysis/comparison/time-scale.js";
import type { FixError } from "../../../analysis/comparison/types.js";
import type { Area } from "../../../analysis/filters/area.js";
import { Sample, SampleSeries } from "../../../analysis/stats/series.js";
import { STEP, Track, type TrackFix } from "../../../cli/html/track.js";
import { FIX_QUALITIES } from "../../../model/fix.js";
import type { Request, Result } from "../result.js";

/** One for each input that is drawn, or for each measure of a single input. */
export const TONES = ["accent", "estimated", "second", "third", "rtk-float", "simulated"];
const CHANNELS = ["horizontal", "vertical", "crossTrack", "alongTrack"] as const;

function fixAt(fixes: FixStore, index: number): TrackFix {
  const quality = FIX_QUALITIES[fixes.get(index, FIELD.quality)] ?? null;
  return { lat: fixes.get(index, FIELD.lat), lon: fixes.get(index, FIELD.lon), quality };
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
    const step = isJoined && index === lastIndex + 1 ? STEP.line : STEP.gap;
    track.add(fixAt(fixes, index), seconds, fixes.get(index, FIELD.line), step);
    [lastIndex, lastSeconds] = [index, seconds];
  }
  return track;
}

/** What each part of the page is made from. */
export interface Page extends Request {
  readonly results: readonly Result[];
  /** Of the inputs that have a matched fix with a place on the time axis. */
  readonly drawings: readonly DrawnInput[];
  /** There is one input. */
  readonly isAlone: boolean;
  /** Of every error. */
  readonly decimals: number;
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
    private readonly hide: Area | undefined,
  ) {}

  matched(index: number, error: FixError): void {
    const { input, shiftSeconds } = this.pairing;
    const seconds = input.secondsOf(index) - shiftSeconds;
    this.isBroken ||= input.fixes.get(index, FIELD.followsBreak) === 1;
    if (!(seconds > this.lastSeconds)) {
      this.leftOut++;
      return;
    }
    const fix = fixAt(input.fixes, index);
    const line = input.fixes.get(index, FIELD.line);
    this.track.add(fix, seconds, line, this.isBroken ? STEP.gap : STEP.line, error.horizontal);
    if (this.isBroken) this.part++;
    const values = CHANNELS.map((channel) => (Number.isNaN(error[channel]) ? null : error[channel]));
    this.errors.add(new Sample(seconds, null, line, fix, this.part, values));
    this.lastSeconds = seconds;
    this.isBroken = false;
  }

  unmatched(): void {
    this.isBroken = true;
  }

  end(): void {
    const { reference } = this.pairing;
    const first = this.track.points.at(0);
    if (first !== undefined && reference instanceof TrackReference)
      this.referenceTrack = trackBetween(reference.track, first.seconds, this.lastSeconds);
    if (this.hide !== undefined) for (const track of [this.track, this.referenceTrack]) track?.breakAt(this.hide);
  }
}
