// The track's rows on the charts' axis, and where on that a line of the log stands.
import type { Sample } from "../../analysis/stats/series.js";
import type { Moment } from "../../analysis/stats/types.js";
import type { Target } from "../../cli/html/page-data.js";
import { rising, withBreaks } from "../../cli/html/rows.js";
import { indexAt } from "../../cli/html/search.js";
import { TimeAxis } from "../../cli/html/time-axis.js";
import { type Spot, unwrapped } from "../../cli/html/track.js";
import { SECONDS_PER_DAY } from "../../model/calendar.js";
import type { Position } from "../../model/geodesy.js";
import { parseUtcTime, secondsShown, toMicroseconds } from "../../model/utc-time.js";
import type { Results } from "./analysis.js";
import { ReportRow } from "./row-recorder.js";

export class ReportTimeline {
  readonly rows: readonly Sample[];
  readonly axis: TimeAxis;
  private readonly placeOfRow: ReadonlyMap<Sample, number>;
  private readonly trackSeconds: readonly number[];

  constructor(private readonly results: Pick<Results, "rows" | "track">) {
    this.rows = withBreaks(results.rows, (before, after) => before.part !== after.part && !before.bridgesGap);
    const seconds = rising(this.rows.map((row) => row.seconds));
    const hasReadings = this.rows.map((row) => row instanceof ReportRow && row.bridgesGap);
    this.axis = new TimeAxis({ seconds, times: this.rows.map((row) => row.time), hasReadings });
    this.placeOfRow = new Map(this.rows.map((row, index) => [row, this.axis.places[index]]));
    this.trackSeconds = results.track.points.map((point) => point.seconds);
  }

  /** The log has two moments. */
  get hasLength(): boolean {
    return this.rows.at(0)?.seconds !== this.rows.at(-1)?.seconds;
  }

  /** By its time, since a line may hold many epochs; where the clock showed that more than once, by its line too. */
  targetOf(moment: Moment | null, chart?: string): Target | null {
    const near = moment && this.hasLength ? this.spotAt(moment.line)?.seconds : undefined;
    if (moment === null || near === undefined) return null;
    const [seconds = near] = this.placesOf(moment.time).sort((a, b) => Math.abs(a - near) - Math.abs(b - near));
    return { seconds, chart };
  }

  /** Null unless the target is a row with a fix. */
  positionAt({ seconds }: Target): Position | null {
    const { lat = null, lon = null } = this.rows.find((_, row) => this.axis.places[row] === seconds) ?? {};
    return lat === null || lon === null ? null : { lat, lon };
  }

  /** The place on the axis of a line's epoch, with its fix or else the nearest. Null if the log has no fix. */
  spotAt(line: number): Spot | null {
    const { track, rows } = this.results;
    const onTrack = track.spotAt(line);
    if (onTrack === null) return null;
    const row = rows.find((one) => one.line <= line && line < one.nextLine);
    const seconds = (row && this.placeOfRow.get(row)) ?? this.axis.placeOf(onTrack.seconds);
    if (row === undefined || row.lat === null || row.lon === null) return { ...onTrack, seconds };
    const near = track.points[indexAt(this.trackSeconds, row.seconds)];
    return { seconds, lat: row.lat, lon: unwrapped(row.lon, near.lon) };
  }

  /** Those of the rows that have the time, or if they were thinned out, where the clock passed it. */
  private placesOf(shown: string | null): number[] {
    const time = parseUtcTime(shown ?? "");
    if (time === null) return [];
    const isThen = (row: Sample): boolean => row.time !== null && secondsShown(row.time, time) === 0;
    const kept = this.axis.places.filter((_, row) => isThen(this.rows[row]));
    if (kept.length > 0) return kept;
    return this.axis.stretches().flatMap(({ from, to, offset }) => {
      const place = toMicroseconds((time.day ?? 0) * SECONDS_PER_DAY + time.secondOfDay - offset);
      return from <= place && place <= to ? place : [];
    });
  }
}
