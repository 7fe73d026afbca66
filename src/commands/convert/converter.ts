import { KeyedFilters } from "../../analysis/filters/keyed-filters.js";
import { type Filters, type Stage, TrackFilter } from "../../analysis/filters/track-filter.js";
import { PerReceiver } from "../../analysis/per-receiver.js";
import { ResendFilter } from "../../analysis/resend-filter.js";
import type { Epoch } from "../../model/epoch.js";
import type { Topic } from "../../model/observation.js";
import type { PlaceCollector } from "../../model/place-collector.js";
import type { LabelledFix, RecordCopier } from "../../output/format.js";
import { GroupedTracks } from "../../output/grouped-tracks.js";
import type { TrackLabel, TrackSink } from "../../output/track-sink.js";
import { combined } from "../../pipeline/read-log.js";
import type { LogListener } from "../../pipeline/types.js";
import { isSentenceRecord } from "../../protocols/nmea/record.js";
import { placeListener } from "./find-places.js";
import { type VesselChoice, VesselReports } from "./vessel-reports.js";

/** Epochs without a fix that wait for the first track's file. */
const MAX_EPOCHS_BEFORE_TRACK = 20_000;

export interface TrackOutput {
  readonly sink: TrackSink;
  /** Where each track gets a file of its own: opens that, and gives what takes the place of `sink`. */
  readonly openFile?: (track: TrackLabel) => Promise<TrackSink>;
  readonly topics: "all" | readonly Topic[];
  readonly places: PlaceCollector;
  /** Where this input has been searched for waypoints and routes already: whether it had any. */
  readonly hadPlaces?: boolean;
  /** For a format that copies the input's records instead of writing its fixes. */
  readonly copier: RecordCopier | null;
  /** Whether interleaved tracks may stay so. */
  readonly listsPoints?: boolean;
  /** Whether each point says which file it is from. */
  readonly namesFiles?: boolean;
}

/** Which tracks an input gives. By default it is the own track alone. */
export interface TrackChoice {
  readonly vessels?: VesselChoice;
  readonly isPerReceiver?: boolean;
  /** Makes the stage between selecting and thinning. A track that it starts is a named part of the whole. */
  readonly stage?: (next: (epoch: Epoch) => void) => Stage;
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
  /** Fixes made of old sentences that came again. They are written, since nothing is filtered unless asked. */
  readonly resent = { count: 0, firstLine: 0 };
  private readonly resends = new PerReceiver(
    () =>
      new ResendFilter(
        () => {},
        ({ fix, line }) => {
          if (fix !== null && this.resent.count++ === 0) this.resent.firstLine = line;
        },
      ),
  );
  /** Interleaved tracks are sorted apart before they are filtered, so that only one at a time holds fixes back. */
  private readonly grouped = new GroupedTracks<number | string>();
  private isGrouping: boolean;
  private label: TrackLabel;
  /** The trip or day that each track has come to. */
  private readonly parts = new Map<TrackKey, string>();
  private sink: TrackSink;
  /** Opening a file is asynchronous, so with a file for each track the epochs wait for the end of their chunk. */
  private readonly waiting: [epoch: Epoch, startsSegment: boolean, key: TrackKey][] = [];
  private isLive = false;

  constructor(
    private readonly file: string,
    private readonly filters: Filters,
    private readonly destination: TrackOutput,
    private readonly tracks: TrackChoice = {},
  ) {
    const { topics, places, hadPlaces, copier, listsPoints, openFile } = destination;
    const { vessels, isPerReceiver, stage } = tracks;
    const holdsBack = filters.dropSpikes || filters.simplify !== undefined || stage !== undefined;
    const needsGrouping = copier === null && (!listsPoints || openFile !== undefined);
    this.isGrouping = needsGrouping || (vessels !== undefined && holdsBack);
    this.hasPlaces = hadPlaces ?? false;
    this.sink = destination.sink;
    this.filter = new KeyedFilters(filters, (epoch, startsSegment, key) => this.keep(epoch, startsSegment, key), stage);
    this.label = { name: trackName(file), file };
    this.vessels = vessels === undefined ? null : new VesselReports(vessels, (epoch, mmsi) => this.push(epoch, mmsi));
    const live = (): void => {
      this.isLive = true;
      if (needsGrouping) return;
      this.isGrouping = false;
      for (const [key, epochs] of this.grouped.drain()) for (const epoch of epochs) this.push(epoch, key);
    };
    const own: LogListener = {
      topics,
      record: copier === null ? undefined : (record) => copier.record(record),
      epoch: (epoch) => {
        copier?.epoch(epoch);
        this.resends.of(epoch.receiver).epoch(epoch);
        this.push(epoch, isPerReceiver ? epoch.receiver : null);
      },
      live,
    };
    const track = this.vessels === null ? own : combined(this.vessels, { live });
    const all = placeListener(places, () => {
      this.hasPlaces = true;
    });
    // A copier passes WPL and RTE on like any other sentence.
    const uncopied: LogListener = { record: (record) => isSentenceRecord(record) || all.record?.(record) };
    this.listener = hadPlaces === undefined ? combined(copier === null ? all : uncopied, track) : track;
  }

  async afterChunk(): Promise<void> {
    await this.writeWaiting();
    if (this.isLive) this.sink.flush();
  }

  /** Writes all that was held back. @param afterRun Passes the output on, of which there may be a lot. */
  async end(afterRun: () => void): Promise<void> {
    this.vessels?.release();
    for (const { value } of this.resends.entries) value.end();
    this.filter.end();
    let filter: Stage | null = null;
    let lastKey: TrackKey = null;
    for (const [key, epochs] of this.grouped.drain()) {
      if (filter === null || key !== lastKey) {
        filter?.end();
        lastKey = key;
        this.label = { name: this.nameOf(key), file: this.file };
        const keep = (epoch: Epoch, startsSegment: boolean): void => this.keep(epoch, startsSegment, key);
        filter = new TrackFilter(this.filters, keep, this.filter, this.tracks.stage);
      }
      for (const epoch of epochs) filter.push(epoch);
      if (this.waiting.length > 0) await this.writeWaiting();
      afterRun();
    }
    filter?.end();
    await this.writeWaiting();
  }

  private nameOf(key: TrackKey): string {
    if (key === null) return trackName(this.file);
    return this.vessels?.nameOf(Number(key)) ?? `${trackName(this.file)} (${key})`;
  }

  private push(epoch: Epoch, key: TrackKey): void {
    if (key !== null && this.isGrouping) this.grouped.add(key, epoch);
    else this.filter.push(epoch, key);
  }

  private keep(epoch: Epoch, startsSegment: boolean, key: TrackKey): void {
    if (this.destination.openFile !== undefined) {
      this.waiting.push([epoch, startsSegment, key]);
      return;
    }
    if (epoch.starts?.isTrack) this.startTrack(epoch.starts.trackName, key);
    this.write(epoch, startsSegment, key);
  }

  private startTrack(name: string | null, key: TrackKey): void {
    const isPart = this.tracks.stage !== undefined;
    this.label = { name: isPart ? `${this.nameOf(key)} ${name}` : (name ?? this.nameOf(key)), file: this.file };
    if (isPart) this.parts.set(key, this.label.name);
  }

  private async writeWaiting(): Promise<void> {
    const { waiting, destination } = this;
    if (destination.openFile === undefined) return;
    // What comes before the first fix goes in the first file.
    const first = this.sink === destination.sink ? waiting.findIndex(([epoch]) => epoch.starts?.isTrack) : 0;
    if (first < 0) {
      waiting.splice(0, waiting.length - MAX_EPOCHS_BEFORE_TRACK);
      return;
    }
    const leading = waiting.splice(0, first);
    for (const [epoch, startsSegment, key] of waiting.splice(0)) {
      if (epoch.starts?.isTrack) {
        this.startTrack(epoch.starts.trackName, key);
        this.sink = await destination.openFile(this.label);
        for (const early of leading.splice(0)) this.write(...early);
      }
      this.write(epoch, startsSegment, key);
    }
  }

  private write(epoch: Epoch, startsSegment: boolean, key: TrackKey): void {
    const { copier, namesFiles } = this.destination;
    const { file } = epoch;
    const fix: LabelledFix | null = epoch.fix;
    if (copier?.keep(epoch) || fix === null) return;
    if (copier !== null && fix.time === null) this.timelessPoints++;
    if (this.parts.size > 0) fix.label = this.parts.get(key);
    if (namesFiles && file !== undefined && file !== this.label.file) this.label = { name: this.label.name, file };
    this.sink.point(fix, epoch.repeatsSecond, this.label, startsSegment);
  }
}
