// The track's rows on the charts' axis, and where on that a line of the log stands.

import type { Sample } from "../../analysis/stats/series.js";
import type { Moment } from "../../analysis/stats/types.js";
import type { ShownFinding } from "../../analysis/validation/rule.js";
import type { Target } from "../../cli/html/page-data.js";
import { rising, withBreaks } from "../../cli/html/rows.js";
import { TimeAxis } from "../../cli/html/time-axis.js";
import { type Spot, type Track, unwrapped } from "../../cli/html/track.js";
import type { Position } from "../../model/geodesy.js";
import { parseUtcTime } from "../../model/utc-time.js";
import { exactLine, ReportRow } from "./row-recorder.js";

export class ReportTimeline {
  readonly rows: readonly Sample[];
  readonly axis: TimeAxis;

  constructor(
    private readonly recorded: readonly ReportRow[],
    private readonly track: Track,
  ) {
    this.rows = withBreaks(recorded, (before, after) => before.part !== after.part && !before.bridgesGap);
    const seconds = rising(this.rows.map((row) => row.seconds));
    const hasReadings = this.rows.map((row) => row instanceof ReportRow && row.bridgesGap);
    this.axis = new TimeAxis({ seconds, times: this.rows.map((row) => row.time), hasReadings });
  }

  /** The log has two moments. */
  get hasLength(): boolean {
    return this.rows.at(0)?.seconds !== this.rows.at(-1)?.seconds;
  }

  /** By its time, since a line may hold many epochs; where the clock showed that more than once, by its line too. */
  targetOf(moment: Moment | null, chart?: string): Target | null {
    const near = moment && this.hasLength ? this.spotAt(moment.line)?.seconds : undefined;
    if (moment === null || near === undefined) return null;
    const time = parseUtcTime(moment.time ?? "");
    const places = time === null ? [] : this.axis.placesAt(time);
    const [seconds = near] = places.sort((a, b) => Math.abs(a - near) - Math.abs(b - near));
    return { seconds, chart };
  }

  /** Null unless the target is a row with a fix. */
  positionAt({ seconds = Number.NaN }: Target): Position | null {
    const { lat = null, lon = null } = this.rows[this.axis.places.indexOf(seconds)] ?? {};
    return lat === null || lon === null ? null : { lat, lon };
  }

  /** Null for a note, and for a finding about the whole log or in a merged one. */
  spotOf(finding: ShownFinding): Spot | null {
    const { severity, file, line, excerpt } = finding;
    if (severity === "note" || file !== undefined || (line === 1 && excerpt === null)) return null;
    return this.spotAt(exactLine(finding));
  }

  /** The place on the axis of a line's epoch, with its fix or else the nearest. Null if the log has no fix. */
  private spotAt(line: number): Spot | null {
    const onTrack = this.track.spotAt(line);
    if (onTrack === null) return null;
    const row = this.recorded.find((one) => one.line <= line && line < one.nextLine);
    if (row === undefined) return { ...onTrack, seconds: this.axis.placeOf(onTrack.seconds) };
    const seconds = this.axis.places[this.rows.indexOf(row)];
    return { seconds, lat: row.lat ?? onTrack.lat, lon: unwrapped(row.lon ?? onTrack.lon, onTrack.lon) };
  }
}
