import type { Epoch } from "../../model/epoch.js";
import type { LogRecord } from "../../model/record.js";
import { ALL_RECEIVERS, type LogListener, type ReadSettings, type ReadSummary } from "../../pipeline/types.js";
import { PerReceiver } from "../per-receiver.js";
import { StatsCollector, type StatsOptions } from "./collector.js";
import { Instruments } from "./instruments.js";
import { countedTracks } from "./total.js";
import { trafficOf } from "./traffic.js";
import type { Problems, Stats } from "./types.js";
import { VesselCounter } from "./vessels.js";

/** The figures of one track, and the collector that holds what else is known of it. */
export interface TrackResult {
  readonly stats: Stats;
  readonly collector: StatsCollector;
}

/** The statistics of a log: those of its track, or of each receiver's, and those that belong to no receiver. */
export class LogCollector implements LogListener {
  readonly topics = ["sky", "errors", "instruments", "vessels", "health"] as const;
  readonly ignoresReadings = true;
  readonly instruments: Instruments;
  /** Called with each track's collector before that is given anything. */
  onTrack: ((collector: StatsCollector) => void) | null = null;
  private readonly vessels = new VesselCounter();
  private readonly tracks = new PerReceiver(() => this.addTrack());
  private readonly hasTrackPerReceiver: boolean;
  private records = 0;
  private isLive = false;

  constructor(
    { receiver, prefer }: Pick<ReadSettings, "receiver" | "prefer">,
    private readonly options: StatsOptions = {},
  ) {
    this.hasTrackPerReceiver = receiver === ALL_RECEIVERS;
    this.instruments = new Instruments(prefer);
  }

  record(record: LogRecord): void {
    this.records++;
    const { observations } = record;
    for (let index = 0; index < observations.length; index++) {
      const observation = observations[index];
      const { kind } = observation;
      if (kind === "sky" || kind === "solution") this.trackOf(record.receiver).sky.add(observation, this.records);
      else if (kind === "instruments") this.instruments.add(observation.values, record);
      else if (kind === "vessel") this.vessels.add(observation);
      else if (kind === "first-fix") this.trackOf(record.receiver).statedFirstFixSeconds ??= observation.seconds;
    }
  }

  epoch(epoch: Epoch): void {
    this.trackOf(epoch.receiver).epoch(epoch);
  }

  live(): void {
    this.isLive = true;
    for (const { value } of this.tracks.entries) value.live();
  }

  /**
   * Gives at least one result, and several only if each receiver has a track.
   * @param problems What a validator found in the same reading.
   */
  finish(summary: ReadSummary, problems: Problems | null = null): TrackResult[] {
    const { entries } = this.tracks;
    const own = summary.receivers.flatMap(({ id }) => entries.filter((entry) => entry.id === id));
    const tracks = (own.length > 0 ? own : [{ id: null, value: this.trackOf(null) }]).map(({ id, value }) => ({
      id,
      collector: value,
      ...value.finish(summary, problems),
    }));
    const logged = countedTracks(tracks).flatMap(({ collector }) => collector.timing.loggedSeconds() ?? []);
    const whole = {
      ...trafficOf(summary.addresses, logged.length === 0 ? null : logged.reduce((a, b) => a + b)),
      receivers: summary.receivers.map(({ id, epochs, fixes, trackFixes, cycle }) => ({
        id,
        epochs,
        fixes,
        trackFixes,
        cycle,
      })),
      instruments: this.instruments.result(),
      ais: this.vessels.result(),
    };
    return tracks.map(({ id, collector, file, ...figures }) => ({
      stats: { file, ...(id !== null && { receiver: id }), ...figures, ...whole },
      collector,
    }));
  }

  private trackOf(receiver: string | null = null): StatsCollector {
    return this.tracks.of(this.hasTrackPerReceiver ? receiver : null);
  }

  private addTrack(): StatsCollector {
    const collector = new StatsCollector(this.options);
    if (this.isLive) collector.live();
    this.onTrack?.(collector);
    return collector;
  }
}
