import { NmeaError } from "../../errors.js";
import type { Epoch } from "../../model/epoch.js";
import { copyOfFault, type Fault } from "../../model/fault.js";
import type { Position } from "../../model/geodesy.js";
import type { Observation } from "../../model/observation.js";
import { Queue } from "../../model/queue.js";
import type { LogRecord } from "../../model/record.js";
import { ALL_RECEIVERS, type LogListener, type ReadSettings, type ReadSummary } from "../../pipeline/types.js";
import { isSentenceRecord } from "../../protocols/nmea/record.js";
import { PerReceiver } from "../per-receiver.js";
import { Cuts } from "./cuts.js";
import { EpochFilter, placeRejection, type Rejection, timeRejection } from "./epoch-filter.js";
import { FilterCounts } from "./filter-counts.js";
import { type Filters, hasFilters } from "./options.js";
import { showsPlace } from "./sentence-filter.js";

/** It is 30 for each epoch that may wait for a date. Past it, a record is judged without its epoch. */
const MAX_WAITING = 300_000;
const WITHHELD = "the details are left out because of --hide";

type Event =
  | { readonly kind: "record"; readonly record: LogRecord }
  | { readonly kind: "fault"; readonly fault: Fault }
  | { readonly kind: "epoch" | "receiverEpoch"; readonly epoch: Epoch };

/** Null for what is kept, and undefined until that is known. */
type Verdict = Rejection | null | undefined;

function positionOf(observation: Observation): Position | null {
  if (observation.kind === "position")
    return observation.lat === null || observation.lon === null ? null : { lat: observation.lat, lon: observation.lon };
  return observation.kind === "waypoint"
    ? observation.waypoint
    : observation.kind === "vessel"
      ? observation.position
      : null;
}

/** A damaged line may hold any position, and its message may quote that. */
function withheld(fault: Fault): Fault {
  return { ...fault, describe: () => WITHHELD, excerpt: () => ({ text: "", column: fault.column }) };
}

function withoutQuotes(summary: ReadSummary): ReadSummary {
  const { ambiguous, notices, failure } = summary;
  const blanked = (message: string): string => message.replace(/".*"/s, '"..."');
  return {
    ...summary,
    ambiguous: ambiguous && { ...ambiguous, firstMessage: WITHHELD },
    notices: notices?.map(blanked),
    failure: failure && new NmeaError(blanked(failure.message)),
  };
}

/** Puts the filters before a listener. All that a log gives waits for its epoch's verdict, and goes on in its order. */
export class LogFilter {
  /** Read the log with this. */
  readonly listener: LogListener;
  private readonly counts = new FilterCounts();
  private readonly tracks = new PerReceiver(() => this.addTrack());
  private readonly receivers = new PerReceiver(() => ({
    cuts: new Cuts(this.filters.hide),
    kept: { epochs: 0, fixes: 0, trackFixes: 0 },
  }));
  private readonly waiting = new Queue<Event>();
  /** By `trackEpoch`, since the track may hold a copy of the epoch that records are linked to. */
  private readonly verdicts = new WeakMap<Epoch, Rejection | null>();
  /** For what belongs to no epoch: the verdict on what came before it, or at the start on the first epoch. */
  private nearby: Verdict;
  private readonly kept = { sentences: 0, epochs: 0, fixes: 0 };
  /** Records kept, by address index. */
  private readonly keptOf: number[] = [];
  private fixes = 0;

  constructor(
    private readonly filters: Filters,
    { receiver }: Pick<ReadSettings, "receiver">,
    private readonly inner: LogListener,
  ) {
    const { waiting } = this;
    const filtering: LogListener = {
      topics: inner.topics,
      keepsExcerpts: inner.keepsExcerpts && filters.hide === undefined,
      ignoresReadings: inner.ignoresReadings,
      record:
        inner.record &&
        ((record) => {
          const copy = Object.assign(record.copy(), { receiver: record.receiver, link: record.link });
          this.wait({ kind: "record", record: copy });
        }),
      fault:
        inner.fault &&
        ((fault) => this.wait({ kind: "fault", fault: filters.hide ? withheld(fault) : copyOfFault(fault) })),
      receiverEpoch: (epoch) => waiting.push({ kind: "receiverEpoch", epoch }),
      epoch: (epoch) => {
        waiting.push({ kind: "epoch", epoch });
        this.tracks.of(receiver === ALL_RECEIVERS ? epoch.receiver : null).push(epoch);
        this.release(MAX_WAITING);
      },
      live: () => inner.live?.(),
    };
    this.listener = hasFilters(filters) ? filtering : inner;
  }

  /** Hands on what still waits. */
  end(): void {
    for (const { value } of this.tracks.entries) value.end();
    this.release(0);
  }

  /** Ends the log, and gives its summary with the counts of what was kept. */
  finish(summary: ReadSummary): ReadSummary {
    if (this.listener === this.inner) return summary;
    this.end();
    this.fixes = summary.fixes;
    const { sentences, epochs, fixes } = this.kept;
    const receivers = summary.receivers.map((whole) => {
      const own = this.receivers.entries.find(({ id }) => id === whole.id);
      return { ...whole, ...own?.value.kept };
    });
    const addresses = summary.addresses
      .map((address) => ({ ...address, count: this.keptOf[address.index] ?? 0 }))
      .filter(({ count }) => count > 0);
    return {
      ...(this.filters.hide === undefined ? summary : withoutQuotes(summary)),
      epochs,
      fixes,
      receivers,
      ...(summary.isCapture && this.inner.record && { sentences, addresses }),
    };
  }

  /** After `finish`: how much was left out, and why. */
  notices(): Iterable<string> {
    return this.counts.notices(this.fixes);
  }

  private addTrack(): EpochFilter {
    const judge = (epoch: Epoch, rejection: Rejection | null = null): void => {
      this.verdicts.set(epoch.trackEpoch ?? epoch, rejection);
      if (this.nearby === undefined) this.nearby = rejection;
    };
    return new EpochFilter(this.filters, judge, this.counts, judge);
  }

  private wait(event: Event): void {
    this.waiting.push(event);
    if (this.waiting.length > MAX_WAITING) this.release(MAX_WAITING);
  }

  private release(mostWaiting: number): void {
    const { waiting } = this;
    for (let event = waiting.at(0); event !== undefined; event = waiting.at(0)) {
      let verdict = this.verdictOn(event);
      if (verdict === undefined) {
        // An epoch of the track is never handed on unjudged.
        if (waiting.length <= mostWaiting || event.kind === "epoch") return;
        verdict = this.nearby === undefined ? this.withoutEpoch(event) : this.nearby;
      } else {
        this.nearby = verdict;
      }
      waiting.drop();
      if (event.kind === "record") this.record(event.record, verdict);
      else if (event.kind === "receiverEpoch") this.receiverEpoch(event.epoch, verdict);
      else if (verdict !== null) continue;
      else if (event.kind === "fault") this.inner.fault?.(event.fault);
      else this.epoch(event.epoch);
    }
  }

  private verdictOn(event: Event): Verdict {
    if (event.kind === "fault") return this.nearby;
    const link = event.kind === "record" ? event.record.link : event;
    if (link == null || link.epoch === null || link.epoch?.trackEpoch === null) return this.nearby;
    const onTrack = link.epoch?.trackEpoch;
    return onTrack && this.verdicts.get(onTrack);
  }

  /** A log of instruments or AIS alone has only its receive times. */
  private withoutEpoch(event: Event): Rejection | null {
    const time = event.kind === "record" ? event.record.receivedAt() : null;
    return timeRejection(this.filters, time) ?? placeRejection(this.filters, null);
  }

  private record(record: LogRecord, verdict: Rejection | null): void {
    const { hide } = this.filters;
    // A rule's message may quote its fields.
    if (hide !== undefined && isSentenceRecord(record) && showsPlace(record, hide)) return;
    let isKept = verdict === null;
    for (const observation of record.observations) {
      // Another vessel is judged by its own position, and by the epoch for its time alone.
      if (observation.kind === "vessel" && !observation.isOwn && verdict?.kind !== "time") {
        isKept = observation.position === null || placeRejection(this.filters, observation.position) === null;
      } else if (this.isHidden(positionOf(observation))) {
        return;
      }
    }
    if (!isKept) return;
    this.kept.sentences++;
    this.keptOf[record.address.index] = (this.keptOf[record.address.index] ?? 0) + 1;
    this.inner.record?.(record);
  }

  private isHidden(position: Position | null): boolean {
    return position !== null && this.filters.hide?.contains(position) === true;
  }

  private epoch(epoch: Epoch): void {
    this.kept.epochs++;
    if (epoch.fix !== null) {
      this.kept.fixes++;
      this.receivers.of(epoch.receiver).kept.trackFixes++;
    }
    this.inner.epoch?.(epoch);
  }

  private receiverEpoch(epoch: Epoch, verdict: Rejection | null): void {
    const { cuts, kept } = this.receivers.of(epoch.receiver);
    if (verdict !== null || this.isHidden(epoch.fix)) {
      cuts.drop(epoch, verdict?.breaks ?? true);
      return;
    }
    kept.epochs++;
    if (epoch.fix !== null) kept.fixes++;
    const marks = cuts.keep(epoch);
    this.inner.receiverEpoch?.(marks === null ? epoch : { ...epoch, ...marks });
  }
}
