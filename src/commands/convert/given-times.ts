// --at: a point for each time of a list, in place of the track.
import { Interpolator } from "../../analysis/comparison/interpolator.js";
import type { Miss } from "../../analysis/comparison/types.js";
import type { Filters, Stage } from "../../analysis/filters/track-filter.js";
import { createEpoch } from "../../model/epoch.js";
import { createFix } from "../../model/fix.js";
import type { LeapSchedule } from "../../model/leap-schedule.js";
import type { Waypoint } from "../../model/places.js";
import type { UtcTime } from "../../model/utc-time.js";
import type { LabelledFix } from "../../output/format.js";
import type { TrackLabel, TrackSink } from "../../output/track-sink.js";
import { counted, grouped, listed } from "../../text/words.js";

export interface GivenTime {
  readonly time: UtcTime;
  readonly label: string | null;
  readonly line: number;
}

interface Found {
  readonly fix: LabelledFix;
  readonly track: TrackLabel;
}

const CAUSES: Readonly<Record<Miss, string>> = {
  "reference-gap": "in a gap",
  "before-reference": "before the track",
  "after-reference": "after the track",
  "no-time": "that without a date could be on several days",
};
const NO_TRACK: TrackLabel = { name: "", file: "" };

/** The first input that has a position for a time gives it. */
export class GivenTimes {
  private readonly results: (Found | Miss | undefined)[] = [];
  private first: UtcTime | null = null;
  private last: UtcTime | null = null;

  constructor(
    private readonly times: readonly GivenTime[],
    private readonly schedule: LeapSchedule,
    private readonly hide: Filters["hide"],
  ) {}

  get placed(): number {
    return this.results.filter((result) => typeof result === "object").length;
  }

  /** Takes the epochs of one track. */
  stageFor(track: TrackLabel): Stage {
    const interpolator = new Interpolator(this.schedule);
    return {
      push: (epoch) => {
        // What a filter took out is a gap here, and an epoch without a fix marks one.
        if (epoch.cut?.isBreak || epoch.cut?.seconds) interpolator.epoch(createEpoch(epoch.line, 1, ""));
        interpolator.epoch(epoch);
        this.last = epoch.fix?.time ?? this.last;
        this.first ??= this.last;
      },
      end: () => {
        interpolator.end();
        for (const [index, { time }] of this.times.entries()) {
          const before = this.results[index];
          if (typeof before === "object") continue;
          const fix = interpolator.fixAt(time);
          // After one input and before another is a gap too.
          if (typeof fix === "string") this.results[index] = (before ?? fix) === fix ? fix : "reference-gap";
          else this.results[index] = this.hide?.contains(fix) ? "reference-gap" : { fix, track };
        }
        interpolator.close();
      },
    };
  }

  /** @param keepsUnplaced Whether a time that has no position gets a row. */
  writePoints(sink: TrackSink, keepsUnplaced: boolean, afterEach: () => void): void {
    for (const [index, { time, label }] of this.times.entries()) {
      const result = this.results[index];
      if (typeof result !== "object" && !keepsUnplaced) continue;
      const { fix, track }: Found =
        typeof result === "object" ? result : { fix: createFix(Number.NaN, Number.NaN), track: NO_TRACK };
      fix.time = time;
      fix.label = label ?? undefined;
      sink.point(fix, false, track, false);
      afterEach();
    }
  }

  waypoints(): Waypoint[] {
    return this.times.flatMap(({ time, label }, index) => {
      const result = this.results[index];
      if (typeof result !== "object") return [];
      const { lat, lon, altitudeMeters } = result.fix;
      return { name: label ?? String(time), lat, lon, altitudeMeters, time };
    });
  }

  *notices(): Generator<string> {
    const { times, results, first, last } = this;
    const firstMiss = results.findIndex((result) => typeof result === "string");
    if (firstMiss < 0) return;
    const causes = Object.entries(CAUSES).flatMap(([miss, cause]) => {
      const count = results.filter((result) => result === miss).length;
      return count === 0 ? [] : `${grouped(count)} ${cause}`;
    });
    const isOutside = results.includes("before-reference") || results.includes("after-reference");
    const remedy =
      first === null
        ? "; no fix has a time"
        : isOutside
          ? `; the track runs from ${first} to ${last}; check the times' zone, which --time-zone sets`
          : "";
    const missing = `${grouped(times.length - this.placed)} of ${counted(times.length, "time")}`;
    yield `--at: no position for ${missing}: ${listed(causes, "and")} (first at line ${times[firstMiss].line})${remedy}`;
  }
}
