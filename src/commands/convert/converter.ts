import { FilterCounts } from "../../analysis/filters/filter-counts.js";
import { type Keep, Segmenter, type Stage } from "../../analysis/filters/segmenter.js";
import { PerReceiver } from "../../analysis/per-receiver.js";
import { ResendFilter } from "../../analysis/resend-filter.js";
import type { Epoch } from "../../model/epoch.js";
import type { PlaceCollector } from "../../model/place-collector.js";
import type { LogRecord } from "../../model/record.js";
import type { FormatOutput, LabelledFix, RecordCopier } from "../../output/format.js";
import { GroupedTracks } from "../../output/grouped-tracks.js";
import type { TrackLabel, TrackSink } from "../../output/track-sink.js";
import { combined } from "../../pipeline/read-log.js";
import { ALL_RECEIVERS, type LogListener } from "../../pipeline/types.js";
import { isSentenceRecord } from "../../protocols/nmea/record.js";
import { type Conversion, trackName } from "./conversion.js";
import { tellsOfPlace } from "./find-places.js";
import type { VesselReports } from "./vessel-reports.js";

/** Epochs without a fix that wait for the first track's file. */
const MAX_EPOCHS_BEFORE_TRACK = 20_000;

export interface TrackOutput {
  readonly sink: TrackSink;
  /** Where each track gets a file of its own: opens that, and gives what takes the place of `sink`. */
  readonly openFile?: (track: TrackLabel) => Promise<TrackSink>;
  readonly places: PlaceCollector;
  /** Where this input has been searched for waypoints and routes already: whether it had any. */
  readonly hadPlaces?: boolean;
}

/** An MMSI or a receiver's ID. Null where the input has one track at a time. */
type TrackKey = number | string | null;

/** Takes one input through the filters to the output. */
export class Converter {
  readonly listener: LogListener;
  readonly vessels: VesselReports | undefined;
  /** For a format that copies the input's records instead of writing its fixes. */
  readonly copier: RecordCopier | undefined;
  readonly counts = new FilterCounts();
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
  /** Each track has filters of its own: a step from one vessel to another is no spike and no gap. */
  private readonly stages = new Map<TrackKey, Stage>();
  /** Interleaved tracks are sorted apart before they are filtered, so that only one at a time holds fixes back. */
  private readonly grouped = new GroupedTracks<number | string>();
  private isGrouping: boolean;
  private label: TrackLabel;
  /** Whether each point says which file it is from. */
  private readonly namesFiles: boolean;
  /** The trip or day that each track has come to. */
  private readonly parts = new Map<TrackKey, string>();
  private sink: TrackSink;
  /** Opening a file is asynchronous, so with a file for each track the epochs wait for the end of their chunk. */
  private readonly waiting: [epoch: Epoch, startsSegment: boolean, key: TrackKey][] = [];
  private isLive = false;

  constructor(
    private readonly file: string,
    private readonly conversion: Conversion,
    private readonly destination: TrackOutput,
    out: FormatOutput,
  ) {
    const { format, formatOptions, settings, filtering, vesselReports, times } = conversion;
    const { sink, hadPlaces, openFile } = destination;
    const copying = { movesDates: settings.rolloverPivot !== null, isFiltered: false, ...filtering?.copyOptions() };
    const copier = vesselReports || times ? undefined : format.copier?.(out, copying);
    const needsGrouping = copier === undefined && (!format.listsPoints || openFile !== undefined);
    this.copier = copier;
    this.vessels = vesselReports?.((epoch, mmsi) => this.push(epoch, mmsi));
    this.isGrouping = needsGrouping || (this.vessels !== undefined && filtering?.holdsBack === true);
    this.namesFiles = format.listsPoints === true || formatOptions.points === true;
    this.hasPlaces = hadPlaces ?? false;
    this.sink = sink;
    this.label = { name: trackName(file), file };

    const isPerReceiver = settings.receiver === ALL_RECEIVERS;
    const own: LogListener = {
      topics: copier && copying.admits ? "all" : (format.topics?.(formatOptions) ?? []),
      record: copier && ((record) => copier.record(record)),
      epoch: (epoch) => {
        if (copier === undefined) this.resends.of(epoch.receiver).epoch(epoch);
        else copier.epoch(epoch);
        this.push(epoch, isPerReceiver ? epoch.receiver : null);
      },
    };
    const live = (): void => {
      this.isLive = true;
      if (needsGrouping) return;
      this.isGrouping = false;
      for (const [key, epochs] of this.grouped.drain()) for (const epoch of epochs) this.push(epoch, key);
    };
    const places: LogListener = { topics: ["places"], record: (record) => this.place(record) };
    this.listener = combined(hadPlaces === undefined ? places : {}, this.vessels ?? own, { live });
  }

  async afterChunk(): Promise<void> {
    await this.writeWaiting();
    if (this.isLive) this.sink.flush();
  }

  /** Writes all that was held back. @param afterRun Passes the output on, of which there may be a lot. */
  async end(afterRun: () => void): Promise<void> {
    this.vessels?.release();
    for (const { value } of this.resends.entries) value.end();
    for (const [key, epochs] of this.grouped.drain()) {
      if (!this.stages.has(key)) {
        await this.endTracks();
        this.label = { name: this.nameOf(key), file: this.file };
      }
      const stage = this.stages.get(key) ?? this.open(key);
      for (const epoch of epochs) stage.push(epoch);
      if (this.waiting.length > 0) await this.writeWaiting();
      afterRun();
    }
    await this.endTracks();
  }

  private async endTracks(): Promise<void> {
    for (const stage of this.stages.values()) stage.end();
    this.stages.clear();
    await this.writeWaiting();
  }

  private place(record: LogRecord): void {
    // A copier passes WPL and RTE on like any other sentence.
    if (!tellsOfPlace(record) || (this.copier !== undefined && isSentenceRecord(record))) return;
    this.hasPlaces = true;
    this.destination.places.record(record);
  }

  private nameOf(key: TrackKey): string {
    if (key === null) return trackName(this.file);
    return this.vessels?.nameOf(Number(key)) ?? `${trackName(this.file)} (${key})`;
  }

  private push(epoch: Epoch, key: TrackKey): void {
    if (key !== null && this.isGrouping) this.grouped.add(key, epoch);
    else (this.stages.get(key) ?? this.open(key)).push(epoch);
  }

  private open(key: TrackKey): Stage {
    const keep: Keep =
      this.destination.openFile === undefined
        ? (epoch, startsSegment) => {
            if (epoch.starts?.isTrack) this.startTrack(epoch.starts.trackName, key);
            this.write(epoch, startsSegment, key);
          }
        : (epoch, startsSegment) => this.waiting.push([epoch, startsSegment, key]);
    const stage = this.conversion.filtering?.stageFor(keep, this.counts) ?? new Segmenter(keep);
    this.stages.set(key, stage);
    return stage;
  }

  private startTrack(name: string | null, key: TrackKey): void {
    const isPart = this.conversion.filtering?.splitter !== undefined;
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
    const { copier } = this;
    const { file } = epoch;
    const fix: LabelledFix | null = epoch.fix;
    if (copier?.keep(epoch) || fix === null) return;
    if (copier !== undefined && fix.time === null) this.timelessPoints++;
    if (this.parts.size > 0) fix.label = this.parts.get(key);
    if (file !== undefined && this.namesFiles && file !== this.label.file) this.label = { name: this.label.name, file };
    this.sink.point(fix, epoch.repeatsSecond, this.label, startsSegment);
  }
}
