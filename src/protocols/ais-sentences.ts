// AIS travels inside NMEA's VDM and VDO sentences. This is where the two protocols meet.

import type { Excerpt } from "../model/excerpt.js";
import type { Fault, FaultRule } from "../model/fault.js";
import type { LogRecord } from "../model/record.js";
import type { UtcTime } from "../model/utc-time.js";
import { Joiner, type Loss, type PartOrigin } from "./ais/joiner.js";
import { decodePayload } from "./ais/messages.js";
import { OwnPositions, vesselOf } from "./ais/observations.js";
import { ReportClock } from "./ais/report-clock.js";
import { isSentenceRecord, type SentenceRecord } from "./nmea/record.js";
import type { DataOf } from "./nmea/registry.js";
import { groupIn, sourceOf, tagsOf } from "./nmea/tag-block.js";
import { VDM, VDO } from "./nmea/types/vdm.js";
import type { Protocol, ReaderOptions, RecordSink } from "./protocol.js";

const MOST_PARTS = 9;

interface SentenceLocation {
  readonly line: number;
  readonly column: number;
  readonly excerpt: Excerpt;
}

function locationOf(record: SentenceRecord): SentenceLocation {
  return { line: record.line, column: record.column, excerpt: record.excerpt() };
}

function faultAt(
  { line, column, excerpt }: SentenceLocation,
  rule: FaultRule,
  loss: Fault["loss"],
  text: string,
): Fault {
  return { rule, line, column, loss, describe: () => text, excerpt: () => excerpt };
}

function lossFault({ location, missingPart, parts, edge }: Loss<SentenceLocation>): Fault {
  return edge === null
    ? faultAt(location, "ais-incomplete", "message", `AIS message lacks part ${missingPart} of ${parts}; not decoded`)
    : faultAt(location, "partial-line", "none", `the capture ${edge} inside an AIS message`);
}

class SentenceOrigin implements PartOrigin<SentenceLocation> {
  readonly address: string;

  constructor(
    private readonly record: SentenceRecord,
    readonly ordinal: number,
  ) {
    this.address = record.address.text;
  }

  station(): string | null {
    return sourceOf(this.record.frame);
  }

  group(): string | null {
    return groupIn(tagsOf(this.record.frame) ?? "")?.id ?? null;
  }

  location(): SentenceLocation {
    return locationOf(this.record);
  }
}

/** Gives the last part of each message its `ais` and its observations. */
class AisSink implements RecordSink {
  private readonly joiner = new Joiner<SentenceLocation>((loss) => this.sink.fault(lossFault(loss)));
  private readonly clock = new ReportClock();
  private readonly ownPositions = new OwnPositions();
  private records = 0;
  /** Finding a stamp is costly, so the own receiver's are looked for at its first date and after stamped AIS. */
  private needsOwnStamp = true;
  /** A tag block's time may stand on the first part alone. */
  private firstPartStamp: UtcTime | null = null;

  constructor(private readonly sink: RecordSink) {}

  record(record: LogRecord): void {
    this.records++;
    if (record.observations.length > 0) this.noteOwnTime(record);
    else if (isSentenceRecord(record) && record.data !== null) {
      const { definition } = record.address;
      if (definition === VDM || definition === VDO) this.addPart(record, record.data as DataOf<"VDM">);
    }
    this.sink.record(record);
  }

  fault(fault: Fault): void {
    this.sink.fault(fault);
  }

  end(): void {
    this.joiner.end(this.records);
  }

  private noteOwnTime(record: LogRecord): void {
    const first = record.observations[0];
    const isTimed = first.kind === "time" || (first.kind === "position" && first.isValid !== false);
    if (!isTimed || first.time === null) return;
    const day = first.time.day ?? (first.kind === "position" ? first.day : null);
    const readsStamp = this.needsOwnStamp && day !== null;
    this.clock.ownTime(first.time, day, readsStamp ? record.receivedAt() : null);
    if (readsStamp) this.needsOwnStamp = false;
  }

  private addPart(record: SentenceRecord, data: DataOf<"VDM">): void {
    const { parts, part, sequenceId, channel, payload, fillBits } = data;
    // A transponder with nothing to report may send an empty sentence, and a malformed one has its fault already.
    if (record.isFlawed || (payload === null && (parts ?? 1) === 1)) return;
    if (parts === null || part === null || part < 1 || part > parts || parts > MOST_PARTS) {
      const text = `AIS sentence is part ${part ?? "(empty)"} of ${parts ?? "(empty)"}, expected 1 to ${MOST_PARTS} parts; not decoded`;
      this.sink.fault(faultAt(locationOf(record), "ais-incomplete", "message", text));
      return;
    }
    const origin = new SentenceOrigin(record, this.records);
    const whole = this.joiner.add({ parts, part, sequenceId, channel, payload: payload ?? "" }, origin);
    if (part === 1 && parts > 1) this.firstPartStamp = record.receivedAt();
    if (whole === null) return;
    const { message, flaw } = decodePayload(whole, Math.min(Math.max(fillBits ?? 0, 0), 5));
    if (flaw !== null)
      this.sink.fault(faultAt(locationOf(record), flaw.isShort ? "ais-incomplete" : "field-range", "none", flaw.text));
    if (message === null) return;
    data.ais = message;
    const isOwn = record.address.definition === VDO;
    const vessel = vesselOf(message, flaw === null, isOwn, (second) => {
      const stamp = record.receivedAt() ?? (parts > 1 ? this.firstPartStamp : null);
      this.needsOwnStamp ||= stamp !== null;
      return this.clock.timeOf(second, stamp);
    });
    const own = isOwn ? this.ownPositions.of(message, vessel) : null;
    record.observations = own === null ? [vessel] : [own, vessel];
  }
}

/** The same protocol, with the AIS in its sentences decoded. */
export function withAis<Name extends string, Options extends ReaderOptions>(
  protocol: Protocol<Name, Options>,
): Protocol<Name, Options> {
  return {
    ...protocol,
    async open(sink, options) {
      const aisSink = new AisSink(sink);
      const reader = await protocol.open(aisSink, options);
      return {
        ...reader,
        end() {
          reader.end();
          aisSink.end();
        },
      };
    },
  };
}
