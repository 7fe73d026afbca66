// The track's rows on the charts' axis, and where on that a line of the log stands.
import type { Sample } from "../../analysis/stats/series.js";
import { rising, withBreaks } from "../../cli/html/rows.js";
import { indexAt } from "../../cli/html/search.js";
import { TimeAxis } from "../../cli/html/time-axis.js";
import { type Spot, unwrapped } from "../../cli/html/track.js";
import type { Results } from "./analysis.js";

export class Timeline {
  readonly rows: readonly Sample[];
  readonly axis: TimeAxis;
  private readonly placeOfRow: ReadonlyMap<Sample, number>;
  private readonly trackSeconds: readonly number[];

  constructor(private readonly results: Pick<Results, "rows" | "track">) {
    this.rows = withBreaks(results.rows, (before, after) => before.part !== after.part && !before.bridgesGap);
    const seconds = rising(this.rows.map((row) => row.seconds));
    this.axis = new TimeAxis({ seconds, times: this.rows.map((row) => row.time) });
    this.placeOfRow = new Map(this.rows.map((row, index) => [row, this.axis.places[index]]));
    this.trackSeconds = results.track.points.map((point) => point.seconds);
  }

  /** The log has two moments. */
  get hasLength(): boolean {
    return this.rows.at(0)?.seconds !== this.rows.at(-1)?.seconds;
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
}
