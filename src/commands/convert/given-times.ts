// --at: a point for each time of a list, in place of the track.
import { readFileSync } from "node:fs";
import { Interpolator } from "../../analysis/comparison/interpolator.js";
import type { Miss } from "../../analysis/comparison/types.js";
import type { Area } from "../../analysis/filters/area.js";
import type { Stage } from "../../analysis/filters/segmenter.js";
import type { Session } from "../../cli/session.js";
import { attempt } from "../../errors.js";
import { unpacked } from "../../input/content.js";
import { iterableSource } from "../../input/source.js";
import { createEpoch } from "../../model/epoch.js";
import { createFix } from "../../model/fix.js";
import type { LeapSchedule } from "../../model/leap-schedule.js";
import { PlaceCollector } from "../../model/place-collector.js";
import type { Waypoint } from "../../model/places.js";
import type { UtcTime } from "../../model/utc-time.js";
import type { LabelledFix } from "../../output/format.js";
import { type TrackLabel, TrackSink } from "../../output/track-sink.js";
import { type ListedTime, readTimeList } from "../../protocols/csv/time-list.js";
import { counted, grouped, listed } from "../../text/words.js";
import { type Conversion, type Converted, together, trackName } from "./conversion.js";
import { Filtering } from "./filtering.js";
import { convertInput, createWriter, type Logs } from "./write-output.js";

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
class GivenTimes {
  private readonly results: (Found | Miss | undefined)[] = [];
  private first: UtcTime | null = null;
  private last: UtcTime | null = null;

  constructor(
    private readonly times: readonly ListedTime[],
    private readonly schedule: LeapSchedule,
    private readonly hide: Area | undefined,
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

export async function readTimeFile(session: Session, path: string): Promise<readonly ListedTime[]> {
  session.results.protect([path]);
  const packed = attempt(`cannot read ${path}`, () => readFileSync(path));
  const chunks: Buffer[] = [];
  for await (const chunk of await unpacked(path, iterableSource(path, [packed]).chunks()))
    chunks.push(Buffer.from(chunk));
  const { entries, notices } = readTimeList(path, Buffer.concat(chunks), session.settings.timeZone ?? null);
  for (const notice of notices) session.warn(`${path}: ${notice}`);
  return entries;
}

export async function writeTimes(session: Session, conversion: Conversion, logs: Logs): Promise<Converted> {
  const { format, formatOptions, settings } = conversion;
  const filters = conversion.filtering?.filters ?? {};
  const times = new GivenTimes(conversion.times ?? [], settings.schedule, filters.hide);
  const writer = await createWriter(session, conversion);
  const asWaypoints = writer.places !== undefined && !formatOptions.points;
  const waypoints = { take: () => ({ waypoints: times.waypoints(), routes: [] }) };
  const sink = new TrackSink(writer, asWaypoints ? waypoints : null);
  const output = { sink, places: new PlaceCollector(), hadPlaces: false };
  const parts: Converted[] = [];
  for await (const source of logs.all()) {
    const filtering = new Filtering(filters, () => times.stageFor({ name: trackName(source.name), file: source.name }));
    parts.push(await convertInput(session, source, { ...conversion, filtering }, output));
  }
  const hasWritten = times.placed > 0;
  if (hasWritten && !asWaypoints) times.writePoints(sink, format.listsPoints ?? false, () => session.flush());
  sink.end();
  for (const notice of [...times.notices(), ...sink.notices()]) logs.warn(notice);
  return { ...together(parts), hasWritten, hadFixes: false };
}
