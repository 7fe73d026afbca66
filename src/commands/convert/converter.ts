import { KeyedFilters } from "../../analysis/filters/keyed-filters.js";
import type { Filters } from "../../analysis/filters/track-filter.js";
import type { Epoch } from "../../model/epoch.js";
import type { Topic } from "../../model/observation.js";
import type { PlaceCollector } from "../../model/place-collector.js";
import type { RecordCopier } from "../../output/format.js";
import { GroupedTracks } from "../../output/grouped-tracks.js";
import type { TrackLabel, TrackSink } from "../../output/track-sink.js";
import { combined } from "../../pipeline/read-log.js";
import type { LogListener } from "../../pipeline/types.js";
import { isSentenceRecord } from "../../protocols/nmea/record.js";
import { placeListener } from "./find-places.js";
import { type VesselChoice, VesselReports } from "./vessel-reports.js";

export interface TrackOutput {
  readonly sink: TrackSink;
  readonly topics: "all" | readonly Topic[];
  readonly places: PlaceCollector;
  /** Where this input has been searched for waypoints and routes already: whether it had any. */
  readonly hadPlaces: boolean | undefined;
  /** For a format that copies the input's records instead of writing its fixes. */
  readonly copier: RecordCopier | null;
  /** Whether interleaved tracks may stay so. */
  readonly listsPoints?: boolean;
}

/** Which tracks an input gives. By default it is the own track alone. */
export interface TrackChoice {
  readonly vessels?: VesselChoice;
  readonly isPerReceiver?: boolean;
}

/** An MMSI or a receiver's ID. Null where the input has one track at a time. */
type TrackKey = number | string | null;

export function trackName(file: string): string {
  return file.includes("://") ? file : file.replace(/^.*[\\/]/, "").replace(/(?<=.)(\.[a-z]\w{0,7})?(\.gz)?$/i, "");
}

/** Takes one input through the filters to the output. */
export class Converter {
  readonly filter: KeyedFilters<TrackKey>;
  readonly vessels: VesselReports | null;
  readonly listener: LogListener;
  /** Points of a GPX or KML input that became sentences with an empty time. */
  timelessPoints = 0;
  hasPlaces: boolean;
  private readonly grouped = new GroupedTracks<number | string>();
  private label: TrackLabel;
  private isLive = false;

  constructor(
    private readonly file: string,
    filters: Filters,
    private readonly destination: TrackOutput,
    { vessels, isPerReceiver }: TrackChoice = {},
  ) {
    const { topics, places, hadPlaces, copier } = destination;
    this.hasPlaces = hadPlaces ?? false;
    const filter = new KeyedFilters<TrackKey>(filters, (epoch, startsSegment, key) =>
      this.keep(epoch, startsSegment, key),
    );
    this.filter = filter;
    this.label = { name: trackName(file), file };
    this.vessels = vessels === undefined ? null : new VesselReports(vessels, (epoch, mmsi) => filter.push(epoch, mmsi));
    const live = (): void => {
      this.isLive = true;
    };
    const own: LogListener = {
      topics,
      record: copier === null ? undefined : (record) => copier.record(record),
      epoch(epoch) {
        copier?.epoch(epoch);
        filter.push(epoch, isPerReceiver ? epoch.receiver : null);
      },
      live,
    };
    const tracks = this.vessels === null ? own : combined(this.vessels, { live });
    // A copier passes WPL and RTE on like any other sentence.
    const all = placeListener(places, () => {
      this.hasPlaces = true;
    });
    const uncopied: LogListener = { record: (record) => isSentenceRecord(record) || all.record?.(record) };
    this.listener = hadPlaces === undefined ? combined(copier === null ? all : uncopied, tracks) : tracks;
  }

  afterChunk(): void {
    if (this.isLive) this.destination.sink.flush();
  }

  /** Writes all that was held back. @param afterRun Passes the output on, of which there may be a lot. */
  end(afterRun: () => void): void {
    const { file, vessels } = this;
    vessels?.release();
    this.filter.end();
    let lastKey: TrackKey = null;
    for (const [key, points] of this.grouped.drain()) {
      if (key !== lastKey) {
        const name = vessels !== null ? vessels.nameOf(Number(key)) : `${trackName(file)} (${key})`;
        this.label = { name, file };
        lastKey = key;
      }
      for (const { fix, repeatsSecond, startsSegment } of points) {
        this.destination.sink.point(fix, repeatsSecond, this.label, startsSegment);
      }
      afterRun();
    }
  }

  private keep(epoch: Epoch, startsSegment: boolean, key: TrackKey): void {
    const { sink, copier, listsPoints } = this.destination;
    const { fix, starts, repeatsSecond } = epoch;
    if (starts?.isTrack) this.label = { name: starts.trackName ?? trackName(this.file), file: this.file };
    if (!copier?.keep(epoch) && fix !== null) {
      if (copier !== null && fix.time === null) this.timelessPoints++;
      if (key === null || listsPoints || copier !== null) sink.point(fix, repeatsSecond, this.label, startsSegment);
      else this.grouped.add(key, { fix, repeatsSecond, startsSegment });
    }
  }
}
